/** Reads clock time: `1:30:00`, `100:00:00.25`, and with days as .NET writes them, `1.02:03:04`. */
import { COMMA, POINT, type QuantityReader } from "../_quantity_reader.ts";
import type { DurationTotal } from "./total.ts";
import { DAY, HOUR, MINUTE, SECOND } from "./units.ts";

export const COLON = 0x3a;

/** Whether the number that `reader` has just read from `start` begins a clock time. */
export function isClock(reader: QuantityReader, start: number): boolean {
  return reader.peek() === COLON &&
    /^\d+(\.([01]\d|2[0-3]))?(:[0-5]?\d){2}(?!\d)/.test(
      reader.slice(start, reader.at + ":00:000".length),
    );
}

/** Adds the clock time that `isClock` found. */
export function readClock(reader: QuantityReader, total: DurationTotal, start: number): void {
  let unit = HOUR;
  // What was read as the fraction in `1.02` is the hours, after a count of days.
  if (reader.exponent < 0) {
    reader.takeNumber(start, reader.at - ".00".length);
    unit = DAY;
  }
  total.add(reader, unit);
  for (const next of [HOUR, MINUTE, SECOND]) {
    if (next === unit) continue;
    reader.at++;
    reader.readDecimal(false, reader.isWhole ? COMMA : POINT);
    total.add(reader, next);
  }
}
