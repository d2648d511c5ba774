import { POWERS_OF_TEN } from "../_decimal.ts";
import {
  isDigit,
  isMinus,
  type QuantityReader,
  type ScannedQuantity,
  scanReader,
  wholeReader,
} from "../_quantity_reader.ts";
import { readSimpleTerms } from "../_simple_terms.ts";
import { durationNames } from "./names.ts";
import { PARSE_DURATION, type ParseDurationOptions, type ParseRules, rulesOf } from "./options.ts";
import { COLON } from "./read_clock.ts";
import { readPeriod } from "./read_iso.ts";
import { isBeforeDigitGroup, readTerms } from "./read_terms.ts";
import { DurationTotal } from "./total.ts";
import { type DurationUnit, exponentOf } from "./units.ts";

/** Reads a sign and a duration in any notation. */
function readDuration(reader: QuantityReader, rules: ParseRules): DurationTotal | undefined {
  const total = new DurationTotal(reader.readSign());
  return readTerms(reader, total, rules) || readPeriod(reader, total, rules.signed)
    ? total
    : undefined;
}

function minusError(reader: QuantityReader, index: number): Error {
  return reader.error(RangeError, "a minus", index, "the duration cannot be negative");
}

/** Says why the text cannot be read past the cursor. `found` is whether a duration precedes it. */
function unreadable(reader: QuantityReader, found: boolean, signed: boolean): Error {
  const text = reader.slice(reader.start);
  const next = reader.afterSpace();
  const fail = (problem: string, advice: string) =>
    reader.error(SyntaxError, problem, next, advice);
  const period = /^[-−+]?p(?![a-su-z])((\w*[ymwdth])?[-−](?=\d))?/i.exec(text);
  if (period?.[1] && !signed) return minusError(reader, reader.start + period[0].length - 1);
  if (period) {
    const form = "write P1Y2M3W4DT5H6M7S, with a fraction only on the last part";
    return fail("malformed ISO 8601 period", form);
  }
  if (found && isMinus(reader.peek(next)) && isDigit(reader.peek(next + 1))) {
    return signed ? fail("a minus", "write one sign, in front") : minusError(reader, next);
  }
  if (found && reader.peek() === COLON) {
    return /^[^:]*:\d+(?![\d:])/.test(text)
      ? fail("ambiguous clock time", "write h:mm:ss, as in 1:30:00 or 0:01:30")
      : fail("malformed clock time", "write h:mm:ss alone or after days, with mm and ss below 60");
  }
  if (found && isBeforeDigitGroup(reader)) {
    return fail("ambiguous digit group", `write "_" between thousands, or give each number a unit`);
  }
  return reader.unreadable(found);
}

/**
 * Reads a duration as the nearest number of `unit`. Less than a nanosecond is dropped. Takes time
 * linear in the text, which may be:
 *
 * - terms that are added up, such as `15min30s`, `1.5h` or `1 hour, 30 minutes and 5 secs`. Case
 *   is ignored, except that `m` is a minute and `M` a month. Any number with no unit counts
 *   `bareUnit`, so `1h30` is an hour and 30 seconds. Pass `strict` to refuse both;
 * - an ISO 8601 period, such as `PT1H30M`, or Java's `PT-1H-30M`;
 * - clock time with three parts, such as `1:30:00`, which may follow days as Postgres, Python and
 *   .NET write them: `3 days 04:05:06`, `1 day, 2:03:04`, `1.02:03:04`.
 *
 * ```ts
 * import { parseDuration } from "@plinth/units/duration";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * assertEquals(parseDuration("1h 30min", "s", { strict: true }), 5400);
 * assertThrows(() => parseDuration("1h30", "s", { strict: true }), SyntaxError, "no unit");
 *
 * // A bare number is seconds, whatever unit the result is in.
 * assertEquals(parseDuration("90", "ms"), 90_000);
 * assertEquals(parseDuration("90", "ms", { bareUnit: "ms" }), 90);
 *
 * assertEquals(parseDuration("3 days 04:05:06", "s"), 273_906);
 * assertEquals(parseDuration("-PT1.5S", "ms", { signed: true }), -1500);
 * assertThrows(() => parseDuration("1:30", "s"), SyntaxError, "ambiguous");
 * ```
 *
 * The finer rules:
 *
 * - A term's number is written as for `parseSize`. Terms come in any order, and repeats add up.
 *   Spaces, a comma and a space, or `and` may stand between them.
 * - Without `strict`, a number with no unit counts `bareUnit` wherever it stands, as in systemd. So
 *   `1h 30` and `30 1h` are an hour and 30 seconds, `1d12` is a day and 12 seconds, and `1, 5h` is
 *   a second and five hours.
 * - An `M` straight after a smaller unit or before seconds is refused, unless the text has minutes
 *   of its own, as `2d 1M 5min` has.
 * - An ISO 8601 period may be in any case. Weeks mix with other parts, and only the last part may
 *   have a fraction. With `signed`, any part may have a sign, and one in front negates the sum.
 * - Clock time has minutes and seconds below 60. It stands alone, or ends the text after days or a
 *   larger unit.
 * - A minus in front covers the whole, as in `-1h30m` and `-1.02:03:04`, but not a clock time after
 *   terms, nor a term with a sign of its own. After days or a larger unit, a space and a sign may
 *   begin a clock time or another such term.
 *
 * @throws {SyntaxError} If the text is not one duration, or is ambiguous: `1:30`, `2d 30M`,
 * `1,500 ms`, `1 000 ms`.
 * @throws {RangeError} If it has a minus and `signed` is off, the result is beyond
 * `Number.MAX_SAFE_INTEGER`, or it is written with over 1,024 characters or an exponent beyond
 * ±1,024.
 */
export function parseDuration(
  text: string,
  unit: "s" | "ms" | "us",
  options?: ParseDurationOptions,
): number;
/**
 * Reads a duration as a bigint of nanoseconds, which has no upper limit.
 *
 * ```ts
 * import { parseDuration } from "@plinth/units/duration";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parseDuration("1y 1ns", "ns"), 31_557_600_000_000_001n);
 * ```
 */
export function parseDuration(text: string, unit: "ns", options?: ParseDurationOptions): bigint;
/** Reads a duration as a count of `unit`: a bigint for `"ns"`, and a number for the others. */
export function parseDuration(
  text: string,
  unit: DurationUnit,
  options?: ParseDurationOptions,
): number | bigint;
export function parseDuration(
  text: string,
  unit: DurationUnit,
  options?: ParseDurationOptions,
): number | bigint {
  const exponent = exponentOf(PARSE_DURATION, unit);
  const rules = rulesOf(options);
  const simple = exponent > 0
    ? readSimpleTerms(text, durationNames(), POWERS_OF_TEN[exponent], true)
    : -1;
  return simple >= 0 ? simple : parseInFull(text, unit, exponent, rules);
}

function parseInFull(
  text: string,
  unit: DurationUnit,
  exponent: number,
  rules: ParseRules,
): number | bigint {
  const reader = wholeReader(PARSE_DURATION, text);
  const total = readDuration(reader, rules);
  if (!total || !reader.isDone()) throw unreadable(reader, !!total, rules.signed);
  if (total.negative && !rules.signed) throw minusError(reader, reader.start);

  if (unit === "ns") return total.toBigint();
  const count = total.toNumber(exponent);
  if (count !== Infinity) return count;
  const problem = `more than Number.MAX_SAFE_INTEGER ${unit}`;
  throw reader.error(RangeError, problem, reader.start, `ask for "ns" to get a bigint`);
}

/**
 * Reads the duration at `start`, after any white space, as a bigint of nanoseconds. It takes the
 * notations of {@linkcode parseDuration}, but stops at a full stop and at a comma in a number. If
 * the letters after a number are not a unit, it counts the number in `bareUnit` and stops after it.
 * So it does at `1:30`, `1,5h` and `1 000 ms`. A strict scan stops before such a number, unless
 * that comes first and is zero or has a `bareUnit`. Takes time linear in what it looks at, however
 * long the text is.
 *
 * It also stops after the `1` of `1:75:00`, after the `hr` of `1 hr. 30 min.`, at a full-width
 * comma, and without `signed` at a sign inside the duration.
 *
 * ```ts
 * import { scanDuration } from "@plinth/units/duration";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(scanDuration("wait 1min 30s, then retry", 5), { value: 90_000_000_000n, end: 13 });
 * assertEquals(scanDuration("5s 3 times", 0, { strict: true }), { value: 5_000_000_000n, end: 2 });
 * assertEquals(scanDuration("never"), undefined);
 * ```
 *
 * @returns `undefined` if no duration starts there.
 * @throws {SyntaxError} For an ambiguous `M`, as in `1H30M`, and under `strict` for any.
 * @throws {RangeError} If the duration has a minus in front and `signed` is off, or is past the
 * limits, or `start` is outside the text.
 */
export function scanDuration(
  text: string,
  start?: number,
  options?: ParseDurationOptions,
): ScannedQuantity<bigint> | undefined;
/** Reads the duration at `start` with the default options. This form suits a callback. */
export function scanDuration(text: string, start?: number): ScannedQuantity<bigint> | undefined;
export function scanDuration(
  text: string,
  start?: number,
  options?: ParseDurationOptions,
): ScannedQuantity<bigint> | undefined {
  const reader = scanReader(PARSE_DURATION, text, start);
  // As a callback it is given more arguments, such as the index that `map` passes.
  const rules = rulesOf(options && typeof options === "object" ? options : undefined);
  const total = readDuration(reader, rules);
  if (!total) return undefined;
  if (total.negative && !rules.signed) throw minusError(reader, reader.start);
  return { value: total.toBigint(), end: reader.at };
}
