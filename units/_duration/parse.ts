import { checkFlag, checkOptions } from "../_check.ts";
import { POWERS_OF_TEN } from "../_decimal.ts";
import {
  isDigit,
  isMinus,
  type Reader,
  type ScannedQuantity,
  scanReader,
  wholeReader,
} from "../_reader.ts";
import { readSimpleTerm } from "../_simple_term.ts";
import { durationNames } from "./names.ts";
import { COLON, readClock } from "./read_clock.ts";
import { readPeriod } from "./read_iso.ts";
import { isBeforeDigitGroup, readTerms, UPPER_M } from "./read_terms.ts";
import { Total } from "./total.ts";
import { type DurationUnit, exponentOf, SECOND } from "./units.ts";

/** Options for {@linkcode parseDuration}. */
export interface ParseDurationOptions {
  /**
   * Allow one leading minus, which covers the whole duration.
   *
   * @default {false}
   */
  signed?: boolean | undefined;
  /**
   * What a number with no unit counts. The unit of the result has no bearing on it.
   *
   * @default {"s"}
   */
  bareUnit?: DurationUnit | undefined;
}

const ACTION = "parse duration";

/** Reads what follows the sign, in whichever of the three notations it is. */
function readMagnitude(reader: Reader, bareUnit: number): Total | undefined {
  const total = new Total();
  const start = reader.at;
  if (!reader.readNumber()) return readPeriod(reader, total) ? total : undefined;
  if (reader.peek() !== COLON || !readClock(reader, total, start)) {
    readTerms(reader, total, bareUnit);
  }
  return total;
}

function minusError(reader: Reader, index: number): Error {
  return reader.error(RangeError, "a minus", index, "the duration cannot be negative");
}

/** Says why the duration whose magnitude begins at `start` cannot be read past the cursor. */
function unreadable(reader: Reader, start: number, found: boolean, signed: boolean): Error {
  const { text } = reader;
  const next = reader.afterSpace();
  const fail = (problem: string, advice: string) =>
    reader.error(SyntaxError, problem, next, advice);
  if (found && isMinus(reader.peek(next)) && isDigit(reader.peek(next + 1))) {
    return signed ? fail("a minus", "only the whole may have a sign") : minusError(reader, next);
  }
  if (/^p(?![a-su-z])/i.test(text.slice(start))) {
    const form = "write P1Y2M3W4DT5H6M7S, with a fraction only on the last part";
    return fail("malformed ISO 8601 period", form);
  }
  if (found && reader.peek() === COLON) {
    return /^\d+:\d+(?![\d:])/.test(text.slice(start))
      ? fail("ambiguous clock time", "write h:mm:ss, as in 1:30:00 or 0:01:30")
      : fail("malformed clock time", "write h:mm:ss alone, with mm and ss below 60");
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
 *   `bareUnit`, so `1h30` is an hour and 30 seconds;
 * - an ISO 8601 period, such as `PT1H30M`;
 * - clock time with three parts, such as `1:30:00`.
 *
 * ```ts
 * import { parseDuration } from "@plinth/units/duration";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * // A bare number is seconds, whatever unit the result is in.
 * assertEquals(parseDuration("90", "ms"), 90_000);
 * assertEquals(parseDuration("90", "ms", { bareUnit: "ms" }), 90);
 *
 * assertEquals(parseDuration("1h 30min", "s"), 5400);
 * assertEquals(parseDuration("-PT1.5S", "ms", { signed: true }), -1500);
 * assertThrows(() => parseDuration("1:30", "s"), SyntaxError, "ambiguous");
 * ```
 *
 * @throws {SyntaxError} If the text is not one duration, or is ambiguous: `1:30`, `1H30M`, `1,5h`,
 * `1 000 ms`.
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
  const exponent = exponentOf(ACTION, "unit", unit);
  let signed = false;
  let bare = SECOND;
  if (options !== undefined) {
    checkOptions(ACTION, options);
    const { bareUnit = "s" } = options;
    signed = checkFlag(ACTION, "signed", options.signed);
    bare = POWERS_OF_TEN[exponentOf(ACTION, "bareUnit", bareUnit)];
  }

  const simple = exponent > 0 ? readSimpleTerm(text, durationNames(), POWERS_OF_TEN[exponent]) : -1;
  if (simple >= 0 && text.charCodeAt(text.length - 1) !== UPPER_M) return simple;
  return parseInFull(text, unit, exponent, signed, bare);
}

function parseInFull(
  text: string,
  unit: DurationUnit,
  exponent: number,
  signed: boolean,
  bare: number,
): number | bigint {
  const reader = wholeReader(ACTION, text);
  const negative = reader.readSign();
  const start = reader.at;
  const total = readMagnitude(reader, bare);
  if (!total || !reader.isDone()) throw unreadable(reader, start, !!total, signed);
  if (negative && !signed) throw minusError(reader, reader.start);

  if (unit === "ns") return negative ? -total.toBigint() : total.toBigint();
  const count = total.toNumber(exponent);
  if (count === Infinity) {
    const problem = `more than Number.MAX_SAFE_INTEGER ${unit}`;
    throw reader.error(RangeError, problem, start, `ask for "ns" to get a bigint`);
  }
  // Subtracting never gives negative zero.
  return negative ? 0 - count : count;
}

/**
 * Reads the duration at `start`, after any white space, as a bigint of nanoseconds. It takes the
 * notations of {@linkcode parseDuration}. If the letters after a number are not a unit, it counts
 * the number as seconds and stops after it. So it does at `1:30`, `1,5h` and `1 000 ms`. Takes time
 * linear in what it looks at, however long the text is.
 *
 * ```ts
 * import { scanDuration } from "@plinth/units/duration";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(scanDuration("wait 1min 30s, then retry", 5), { value: 90_000_000_000n, end: 13 });
 * assertEquals(scanDuration("never"), undefined);
 * ```
 *
 * @returns `undefined` if no duration starts there.
 * @throws {SyntaxError} For an `M` straight after hours or before seconds, as in `1H30M`.
 * @throws {RangeError} If the duration has a minus or is past the limits, or `start` is outside
 * the text.
 */
export function scanDuration(text: string, start?: number): ScannedQuantity<bigint> | undefined {
  const reader = scanReader(ACTION, text, start);
  const negative = reader.readSign();
  const total = readMagnitude(reader, SECOND);
  if (!total) return undefined;
  if (negative) throw minusError(reader, reader.start);
  return { value: total.toBigint(), end: reader.at };
}
