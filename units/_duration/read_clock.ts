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
  if (!/^\d+:\d\d?:\d\d?(?!\d)/.test(reader.text.slice(start, reader.at + ":00:000".length))) {
    return false;
  }
  total.add(reader, HOUR);
  for (const unit of [MINUTE, SECOND]) {
    const at = ++reader.at;
    if (parseInt(reader.text.slice(at, at + 2)) > 59) {
      throw reader.error(SyntaxError, `${unit === MINUTE ? "minutes" : "seconds"} above 59`, at);
    }
    reader.readDecimal(false);
    total.add(reader, unit);
  }
  return true;
}
