/** Where records go when no handler can take them: plain text on stderr. */
import { onRejection } from "../_base/rejection.ts";
import { shared } from "../_base/shared.ts";
import type { LogHandler, LogRecord } from "../_base/types.ts";
import { inspect } from "../_render/inspect.ts";
import { withMessage } from "../_render/message_parts.ts";
import { textLines } from "../_render/text.ts";
import { type Concealer, viewOf } from "../_render/view.ts";
import type { Secrets } from "../_value/secrets.ts";
import { snapshot } from "../_value/snapshot.ts";
import { complain, writeStderr } from "../_write/output.ts";

// Which names the handlers redact is not always known here. So no field but `error` is shown, of an
// error only what says what went wrong, and no named value in the message.
const ERROR_BASICS = ["error", "name", "message", "stack", "cause"];
const ERROR_DETAILS: Secrets = { hidesName: (name) => !ERROR_BASICS.includes(name) };
const ALL_NAMES: Secrets = { hidesName: () => true, isBlind: true };

let isReporting = false;

/** Those of the handlers that have had the record which is being delivered. */
export function currentConcealers(): readonly Concealer[] {
  return shared().concealers as Concealer[] | undefined ?? [];
}

/** The record's message, with no more in it than any of those handlers shows. */
export function concealedMessage(record: LogRecord, concealers: readonly Concealer[]): string {
  return concealers.reduce(
    (message, each) => each.message(withMessage(record, message)),
    viewOf(record, ALL_NAMES).message,
  );
}

export function concealedError(error: unknown, concealers: readonly Concealer[]): unknown {
  return concealers.reduce((shown, each) => each.error(shown), error);
}

/** Writes the record's level, domain and message, after `note`, and then `error` if there is one. */
export function writeFallback(
  note: string,
  record: LogRecord,
  error: unknown,
  concealers = currentConcealers(),
): void {
  // Reading the error runs its getters, which may log in turn.
  const wasReporting = isReporting;
  isReporting = true;
  try {
    const isShown = error !== undefined && !wasReporting;
    const fields = isShown ? { error: concealedError(error, concealers) } : {};
    const plain = { ...record, message: concealedMessage(record, concealers), fields };
    const text = textLines(plain, { color: false, timestamps: false, secrets: ERROR_DETAILS });
    writeStderr(`@plinth/log: ${note}: ${text}`);
  } catch {
    // The stack is full. There is nobody left to tell.
  } finally {
    isReporting = wasReporting;
  }
}

/** Reports what a program's function threw, which may be any value. */
export function reportError(problem: string, error: unknown): void {
  complain(problem, inspect(snapshot(error, ERROR_DETAILS)));
}

/** Calls a handler on behalf of another. If it throws or rejects, the record and the error go to stderr. */
export function deliver(handler: LogHandler, record: LogRecord): void {
  try {
    watchResult(handler(record), record);
  } catch (error) {
    reportFailure(record, error);
  }
}

/** Reports the rejection of what an async handler has returned. */
export function watchResult(result: unknown, record: LogRecord): void {
  if (result === undefined) return;
  const concealers = currentConcealers();
  onRejection(result, (error) => reportFailure(record, error, concealers));
}

export function reportFailure(
  record: LogRecord,
  error: unknown,
  concealers?: readonly Concealer[],
): void {
  writeFallback("A handler failed on", record, error, concealers);
}
