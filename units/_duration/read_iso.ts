/** Reads an ISO 8601 period: `P1Y2M3W4DT5H6M7.5S`, or with Java's signs, `PT-1H-30M`. */
import { COMMA, LOWER_CASE_BIT, PLUS, type QuantityReader } from "../_quantity_reader.ts";
import type { DurationTotal } from "./total.ts";
import { DAY, HOUR, MINUTE, MONTH, SECOND, WEEK, YEAR } from "./units.ts";

const DESIGNATORS = "ymwdhms";
const DESIGNATED_UNITS: readonly number[] = [YEAR, MONTH, WEEK, DAY, HOUR, MINUTE, SECOND];
const FIRST_TIME_PART = 4;

const LOWER_P = 0x70;
const LOWER_T = 0x74;

/** Adds the parts of the period at the cursor, and tells whether there is one with any parts. */
export function readPeriod(reader: QuantityReader, total: DurationTotal, signed: boolean): boolean {
  if ((reader.peek() | LOWER_CASE_BIT) !== LOWER_P) return false;
  const start = reader.at++;
  let end = start;
  let inTime = false;
  let firstAllowed = 0;
  for (;;) {
    if (!inTime && (reader.peek() | LOWER_CASE_BIT) === LOWER_T) {
      reader.at++;
      inTime = true;
      firstAllowed = FIRST_TIME_PART;
    }
    const maySign = signed || (reader.isWhole && reader.peek() === PLUS);
    total.subtracts = maySign && reader.readSign();
    if (!reader.readDecimal(false, COMMA)) break;
    const word = reader.wordAt(reader.at).toLowerCase();
    // In `P1DT2H`, the run of letters `DT` is a designator and the start of the time.
    const designator = !inTime && word.length === 2 && word[1] === "t" ? word[0] : word;
    const part = designator.length === 1 ? DESIGNATORS.indexOf(designator, firstAllowed) : -1;
    if (part < 0 || (!inTime && part >= FIRST_TIME_PART)) break;
    total.add(reader, DESIGNATED_UNITS[part]);
    reader.endAt(end = reader.at + 1);
    firstAllowed = part + 1;
    // Only the last part may have a fraction.
    if (reader.exponent < 0) break;
  }
  reader.at = end;
  return end > start;
}
