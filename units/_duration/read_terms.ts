/** Reads numbers with units: `15min30s`, `1 hour, 30 minutes and 5 secs`. */
import { COMMA, isDigit, LOWER_CASE, POINT, type Reader } from "../_reader.ts";
import { durationNames } from "./names.ts";
import type { Total } from "./total.ts";
import { HOUR, MINUTE, MONTH, SECOND } from "./units.ts";

export const UPPER_M = 0x4d;
const LOWER_A = 0x61;

/** Moves over what may stand between two terms: spaces, `, ` and `and`. */
function skipSeparator(reader: Reader): void {
  const end = reader.at;
  const hasComma = reader.peek() === COMMA;
  if (hasComma) reader.at++;
  reader.skipSpace();
  if (hasComma && reader.at === end + 1) {
    // Without a space, a comma ends the duration, as in the list `1h,2h`.
    reader.at = end;
  } else if ((reader.peek() | LOWER_CASE) === LOWER_A && /^and$/i.test(reader.wordAt(reader.at))) {
    reader.at += 3;
    reader.skipSpace();
  }
}

function ambiguousM(reader: Reader, index: number): Error {
  return reader.error(SyntaxError, `ambiguous "M"`, index, `write "min" or "months"`);
}

/** Adds terms to `total`, starting with the number that `reader` has just read. */
export function readTerms(reader: Reader, total: Total, bareUnit: number): void {
  const units = durationNames();
  let previous = 0;
  let previousEnd = -1;
  let previousIsM = false;
  let numberStart = reader.start;
  for (;;) {
    const named = reader.readUnit(units);
    const end = reader.at;
    const isM = named === MINUTE && reader.peek(end - 1) === UPPER_M;
    const unit = isM ? MONTH : named || bareUnit;
    // Letters that touch a number are an unknown unit, and that is the error to give.
    const isMeant = named !== 0 || reader.wordAt(end) === "";
    if (isM && previous === HOUR) throw ambiguousM(reader, end - 1);
    if (previousIsM && unit === SECOND && isMeant) {
      throw ambiguousM(reader, previousEnd - 1);
    }
    total.add(reader, unit);
    // A bare number ends the duration, or `1 000 ms` would be one second and no milliseconds.
    if (!named) {
      // People write `1h30` for 90 minutes. In `1min30` the bare unit is the one they mean.
      if (numberStart === previousEnd && previous > 60 * unit && isMeant) {
        throw reader.error(SyntaxError, "ambiguous number", numberStart, "give it a unit");
      }
      return;
    }
    if (end === reader.text.length) return;
    previous = unit;
    previousEnd = end;
    previousIsM = isM;
    const next = reader.peek();
    if (!isDigit(next)) skipSeparator(reader);
    numberStart = reader.at;
    // The point in `1hr.30min` ends an abbreviation. It does not start a fraction.
    if (next === POINT || !reader.readNumber()) {
      reader.at = end;
      return;
    }
  }
}
