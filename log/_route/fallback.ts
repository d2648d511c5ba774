/** Where records go when no handler can take them: plain text on stderr. */
import { onRejection } from "../_base/rejection.ts";
import { shared } from "../_base/shared.ts";
import type { LogHandler, LogRecord } from "../_base/types.ts";
import { inspect } from "../_render/inspect.ts";
import { textLines } from "../_render/text.ts";
import { announce, concealedMessage, viewsOf } from "../_render/view.ts";
import type { Secrets } from "../_value/secrets.ts";
import { snapshot, snapshotFields } from "../_value/snapshot.ts";
import { complain, writeStderr } from "../_write/output.ts";

// Which names the handlers redact is not always known here. So no field but `error` is shown, of an
// error only what says what went wrong, and no named value in the message.
const ERROR_BASICS = ["error", "name", "message", "stack", "cause"];
const ERROR_DETAILS: Secrets = { hidesName: (name) => !ERROR_BASICS.includes(name) };

let isReporting = false;

/** Those of the handlers that the record which is being delivered has been sent towards. */
export function currentSecrets(): readonly Secrets[] {
  return shared().concealers as Secrets[] | undefined ?? [];
}

/** A copy of the error, with no more in it than any handler with these secrets shows. */
export function concealedError(error: unknown, all: readonly Secrets[]): unknown {
  return all.reduce((error, secrets) => snapshotFields({ error }, secrets).error, error);
}

/** Writes the record's level, domain and message, after `note`, and then `error` if there is one. */
export function writeFallback(
  note: string,
  record: LogRecord,
  error: unknown,
  secrets = currentSecrets(),
): void {
  // Reading the error runs its getters, which may log in turn.
  const wasReporting = isReporting;
  isReporting = true;
  try {
    const isShown = error !== undefined && !wasReporting;
    const fields = isShown ? { error: concealedError(error, secrets) } : {};
    const plain = { ...record, message: concealedMessage(record, secrets), fields };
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

/**
 * Makes a handler that passes records on to `targets`, through the `deliver` that `route` is given.
 * If a target throws or rejects, the record and the error go to stderr.
 */
export function forwardingHandler(
  targets: readonly LogHandler[],
  route: (record: LogRecord, deliver: LogHandler) => void,
): LogHandler {
  const views = targets.flatMap((target) => viewsOf.get(target) ?? []);
  const deliver: LogHandler = (record) => {
    const outcomes = targets.map((target) => {
      try {
        return { result: target(record) };
      } catch (error) {
        return { error };
      }
    });
    // A target may wrap a built-in handler, whose secrets are known only once it has had the record.
    for (const outcome of outcomes) {
      if ("error" in outcome) reportFailure(record, outcome.error);
      else watchResult(outcome.result, record);
    }
  };
  const handler: LogHandler = (record) => {
    for (const { secrets } of views) announce(secrets);
    route(record, deliver);
  };
  viewsOf.set(handler, views);
  return handler;
}

/** Reports the rejection of what an async handler has returned. */
export function watchResult(result: unknown, record: LogRecord): void {
  if (result === undefined) return;
  const secrets = currentSecrets();
  onRejection(result, (error) => reportFailure(record, error, secrets));
}

export function reportFailure(
  record: LogRecord,
  error: unknown,
  secrets?: readonly Secrets[],
): void {
  writeFallback("A handler failed on", record, error, secrets);
}
