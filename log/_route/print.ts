/** Formatted text that is not a record. */
import { onRejection } from "../_base/rejection.ts";
import type { LogWriter } from "../_base/types.ts";
import { formatMessage } from "../_render/message.ts";
import { joinParts } from "../_render/message_parts.ts";
import type { Printer } from "./domains.ts";
import { reportError } from "./fallback.ts";

/** `stream` takes the text if the printer's handler cannot: it has thrown, or is the caller. */
export function printTo(printer: Printer, stream: LogWriter, args: unknown[]): void {
  const formatted = formatMessage(args, 0, false, Infinity);
  const text = typeof formatted === "string" ? formatted : joinParts(formatted.parts);
  if (printer.busy) return stream(text);
  const fail = (error: unknown) => {
    reportError("A print handler failed", error);
    stream(text);
  };
  const { handler } = printer;
  printer.busy = true;
  try {
    onRejection(handler(text), fail);
  } catch (error) {
    fail(error);
  } finally {
    printer.busy = false;
  }
}
