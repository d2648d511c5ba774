/** Builds a record from the arguments of a call, whatever they are. */
import { isObject, owns } from "../_base/checks.ts";
import type { LentRecord, LogFields, LogHandler } from "../_base/types.ts";
import { formatMessage } from "../_render/message.ts";
import { attachParts, joinParts, PINO_ERRORS } from "../_render/message_parts.ts";
import { addErrors, summarize } from "../_value/errors.ts";
import { copyFields, readFields } from "../_value/fields.ts";
import { MAX_SIZE } from "../_value/limits.ts";
import { applySerializers, type Serializers } from "../_value/serializers.ts";
import { safeTextOf } from "../_value/snapshot.ts";

/** What a logger adds to each of its records. */
export interface Origin {
  readonly name: string;
  readonly fields: LogFields | undefined;
  /** Whether `%d` keeps a fraction, and a call at `Level.Fatal` returns. */
  readonly likePino: boolean;
  /** Applied to the fields of each call. Only an adapter has any. */
  readonly serializers?: Serializers | undefined;
}

const BORROWS = /* @__PURE__ */ Symbol("borrows");

/**
 * Marks a handler that neither changes nor keeps a record, and guards its own reading of the fields.
 * It can be lent the caller's object and the logger's, which spares copying and merging them.
 */
export function asBorrower(handler: (record: LentRecord) => void): LogHandler {
  return Object.defineProperty(handler, BORROWS, { value: true });
}

export function isBorrower(handler: LogHandler): boolean {
  return (handler as { [BORROWS]?: true })[BORROWS] === true;
}

/** @param bound The fields of the context and of the logger. */
export function createRecord(
  origin: Origin,
  bound: LogFields | undefined,
  level: number,
  levelName: string,
  fatal: boolean,
  args: unknown[],
  mayLend: boolean,
): LentRecord {
  const time = Date.now();
  const domain = origin.name;
  const first = args[0];
  // Lent fields may have a getter that throws, so they are kept from the paths that read them here.
  let own = isObject(first) ? readFields(first, mayLend && typeof args[1] === "string") : undefined;
  const start = own || ((first === undefined || first === null) && args.length > 1) ? 1 : 0;
  const message = own && args[1] === undefined && args.length <= 2
    ? own.error === first ? messageOfError(first as Error) : ""
    : formatMessage(args, start, origin.likePino);

  const { serializers } = origin;
  const hasErrors = origin.likePino && own && (owns(own, "err") || owns(own, "error"));
  const given = hasErrors ? errorsGiven(own = copyFields(own!)) : undefined;
  if (typeof message === "string" && mayLend && !given) {
    const fields = own ?? {};
    return { time, domain, level, levelName, message, fields, fatal, bound, serializers };
  }
  if (own && serializers) own = applySerializers(own, serializers);
  else if (own === first) own &&= copyFields(own);
  const fields = bound ? { ...bound, ...own } : own ?? {};
  const text = typeof message === "string" ? message : joinParts(message.parts);
  const record = { time, domain, level, levelName, message: text, fields, fatal };
  if (given) Object.assign(record, { [PINO_ERRORS]: given });
  if (typeof message === "string") return record;

  const { parts, errors } = message;
  // The message has room for an error's text only. As a field it keeps its stack and causes.
  if (errors.length > 0) addErrors(fields, errors);
  if (text.length <= MAX_SIZE && !parts.some(isObject)) return record;
  return attachParts(record, Object.assign(parts, { message: text }));
}

/** What `pinoErrorsOf` gives. */
function errorsGiven({ err, error }: LogFields): LogFields {
  const quote = (value: unknown) =>
    isObject(value) && { message: safeTextOf(value as Error, "message") };
  return { err: quote(err), error: quote(error) };
}

/** The message of a record that has only an error. Never throws. */
export function messageOfError(error: Error): string {
  return safeTextOf(error, "message") || summarize(error, safeTextOf);
}
