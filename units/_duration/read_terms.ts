/** Reads numbers with units: `15min30s`, `1 hour, 30 minutes and 5 secs`. */
import { MAX_LENGTH } from "../_check.ts";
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

/** Whether the number that ends at the cursor seems to go on, as in `1 000 ms` or `1, 000 ms`. */
export function isBeforeDigitGroup({ text, at }: Reader): boolean {
  return /^,?\s+\d{3}(?!\d)/.test(text.slice(at, at + MAX_LENGTH));
}

/** Adds terms to `total`, starting with the number that `reader` has just read. */
export function readTerms(reader: Reader, total: Total, bareUnit: number): void {
  const units = durationNames();
  let previous = 0;
  let previousM = -1;
  for (;;) {
    const named = reader.readUnit(units);
    const end = reader.at;
    const isM = named === MINUTE && reader.peek(end - 1) === UPPER_M;
    const unit = isM ? MONTH : named || bareUnit;
    if (isM && previous === HOUR) throw ambiguousM(reader, end - 1);
    if (previousM >= 0 && unit === SECOND) throw ambiguousM(reader, previousM);
    total.add(reader, unit);
    if (end === reader.text.length || (!named && isBeforeDigitGroup(reader))) return;
    previous = unit;
    previousM = isM ? end - 1 : -1;
    const next = reader.peek();
    if (!isDigit(next)) skipSeparator(reader);
    // A point that touches a term, as in `1hr.30min` or `123.45.67`, does not start a fraction.
    if (next === POINT || !reader.readNumber()) {
      reader.at = end;
      return;
    }
  }
}
