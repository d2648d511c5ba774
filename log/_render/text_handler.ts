/** Joins text lines to their streams. */
import { severitiesOf } from "../_base/levels.ts";
import type { LogHandler, LogWriter } from "../_base/types.ts";
import type { Secrets } from "../_value/secrets.ts";
import { recordWriter } from "../_write/destination.ts";
import { type StreamName, wantsColor } from "../_write/runtime.ts";
import { atLeast, Level } from "../level.ts";
import { textLines } from "./text.ts";

interface TextSettings {
  readonly write?: LogWriter | undefined;
  readonly secrets: Secrets;
  readonly color?: boolean | undefined;
  readonly timestamps?: boolean | undefined;
  readonly stderrOnly?: boolean | undefined;
  readonly buffer?: number | undefined;
}

/**
 * Takes records that have been through `viewOf`. It is apart from the other handlers, so that a
 * program that only logs does not load them.
 */
export function createTextHandler(
  { write, secrets, color, timestamps = true, stderrOnly, buffer }: TextSettings,
): LogHandler {
  const handlerOn = (stream: StreamName): LogHandler => {
    const send = recordWriter(write ?? stream, buffer);
    const style = { color: color ?? (!write && wantsColor(stream)), timestamps, secrets };
    return (record) => send(textLines(record, style), record);
  };
  const severe = handlerOn("stderr");
  if (write || stderrOnly) return severe;
  const routine = handlerOn("stdout");
  const severeLevels = atLeast(Level.Warning);
  return (record) => (severitiesOf(record.level) & severeLevels ? severe : routine)(record);
}
