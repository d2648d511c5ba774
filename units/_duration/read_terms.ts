/** Reads numbers with units, and a clock time after days: `15min30s`, `1 day, 2:03:04`. */
import {
  COMMA,
  isDigit,
  isSign,
  LOWER_CASE_BIT,
  POINT,
  type QuantityReader,
} from "../_quantity_reader.ts";
import { durationNames } from "./names.ts";
import type { ParseRules } from "./options.ts";
import { isClock, readClock } from "./read_clock.ts";
import type { DurationTotal } from "./total.ts";
import { DAY, MINUTE, MONTH, SECOND } from "./units.ts";

const UPPER_M = 0x4d;
const LOWER_A = 0x61;

/** Moves over what may stand between two terms: spaces, `, ` and `and`. */
function skipSeparator(reader: QuantityReader): void {
  const end = reader.at;
  // A scan leaves a full-width comma to its caller, whose list it may divide.
  const hasComma = reader.isWhole ? reader.peek() === COMMA : reader.text[end] === ",";
  if (hasComma) reader.at++;
  reader.skipSpace();
  if (hasComma && reader.at === end + 1) {
    // Without a space, a comma ends the duration, as in the list `1h,2h`.
    reader.at = end;
  } else if (
    (reader.peek() | LOWER_CASE_BIT) === LOWER_A && /^and$/i.test(reader.wordAt(reader.at))
  ) {
    reader.at += 3;
    reader.skipSpace();
  }
}

/** Whether the number that ends at the cursor seems to go on, as in `1 000 ms` or `1, 000 ms`. */
export function isBeforeDigitGroup(reader: QuantityReader): boolean {
  return /^,?\s+\d{3}(?!\d)/.test(reader.slice(reader.at));
}

function ambiguousM(reader: QuantityReader, index: number): Error {
  return reader.error(SyntaxError, `ambiguous "M"`, index, `write "min" or "months"`);
}

/** Adds the terms at the cursor to `total`, and tells whether there are any. */
export function readTerms(
  reader: QuantityReader,
  total: DurationTotal,
  rules: ParseRules,
): boolean {
  const units = durationNames();
  const start = reader.at;
  let end = start;
  // The last term's unit, if it had one, and the index of that unit if it was `M`.
  let previousUnit = 0;
  let previousM = -1;
  // The indexes of faults, or -1. They are thrown only at the end, since later text may excuse one
  // or hold a worse fault.
  let doubtfulM = -1;
  let missingUnit = -1;
  let hasMinutes = false;
  // The index after the last sign inside the duration, as in `1 mon -2 days`, or -1.
  let afterSign = -1;

  for (let from = start; reader.readNumber(); from = reader.at) {
    const isFirst = from === start;
    if ((isFirst || (previousUnit >= DAY && reader.exponent === 0)) && isClock(reader, from)) {
      // In `-1 day, 23:00:00`, the minus covers the days and not the clock time.
      if (!isFirst && from !== afterSign) total.setPartSign(false);
      readClock(reader, total, from);
      end = reader.at;
      hasMinutes = true;
      break;
    }

    const namedUnit = reader.readUnit(units);
    // Only Postgres writes signs inside a duration, and only on months, days and clock time. Any
    // other term after such a sign ends the duration, since the sign might be meant to cover it.
    if (afterSign >= 0 && (from !== afterSign || namedUnit < DAY)) break;
    if (rules.strict && !namedUnit) {
      const isZero = reader.digits === 0;
      const mayStandAlone = isFirst && (isZero || rules.bareUnit > 0);
      if (!reader.isWhole) {
        if (!mayStandAlone) break;
        total.add(reader, rules.bareUnit);
        return true;
      }
      if (!isZero && !(mayStandAlone && reader.isDone())) missingUnit = from;
    }
    end = reader.at;

    const isM = namedUnit === MINUTE && reader.peek(end - 1) === UPPER_M;
    const unit = isM ? MONTH : namedUnit || rules.bareUnit || SECOND;
    if (isM && rules.strict) throw ambiguousM(reader, end - 1);
    // An `M` before seconds or after a smaller unit was probably meant as minutes.
    if (doubtfulM < 0 && unit === SECOND) doubtfulM = previousM;
    if (doubtfulM < 0 && isM && previousUnit > 0 && previousUnit < MONTH) doubtfulM = end - 1;
    total.add(reader, unit);
    previousUnit = namedUnit && unit;
    previousM = isM ? end - 1 : -1;
    hasMinutes ||= previousUnit === MINUTE;
    if (end === reader.text.length || (!namedUnit && isBeforeDigitGroup(reader))) break;

    if (isDigit(reader.peek())) continue;
    if (namedUnit) end = reader.readFullStop();
    // A point that touches a term, as in `1hr.30min` or `123.45.67`, does not start a fraction.
    if (reader.peek() === POINT) break;
    skipSeparator(reader);
    // After a minus in front, inner signs are read even without `signed`. The caller then refuses
    // that minus, which is a clearer error than stopping here would give.
    const maySign = rules.signed || total.negative;
    if (maySign && previousUnit >= DAY && reader.at > end && isSign(reader.peek())) {
      total.setPartSign(reader.readSign());
      afterSign = reader.at;
    }
  }

  reader.at = end;
  if (doubtfulM >= 0 && !hasMinutes) throw ambiguousM(reader, doubtfulM);
  if (missingUnit >= 0 && reader.isDone()) {
    const advice = `write one after it, such as "s", "min" or "h"`;
    throw reader.error(SyntaxError, "a number with no unit", missingUnit, advice);
  }
  return end > start;
}
