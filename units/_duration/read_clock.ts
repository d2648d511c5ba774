/** Reads clock time: `1:30:00`, `100:00:00.25`. */
import type { Reader } from "../_reader.ts";
import type { Total } from "./total.ts";
import { HOUR, MINUTE, SECOND } from "./units.ts";

export const COLON = 0x3a;

/**
 * Adds clock time to `total`, if that is what begins at `start`. The reader has just read the
 * hours, and is at the colon after them.
 */
export function readClock(reader: Reader, total: Total, start: number): boolean {
  const text = reader.text.slice(start, reader.at + ":00:000".length);
  if (!/^\d+(:[0-5]?\d){2}(?!\d)/.test(text)) return false;
  total.add(reader, HOUR);
  for (const unit of [MINUTE, SECOND]) {
    reader.at++;
    reader.readDecimal(false);
    total.add(reader, unit);
  }
  return true;
}
