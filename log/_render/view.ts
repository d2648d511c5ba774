/**
 * What one handler shows of a record, by its options `redact`, `scrub`, `censor` and `serializers`.
 * The message is settled here, and the values of the fields are left to a walk.
 */
import { checkOptions, checkType, describe, isObject, wrongType } from "../_base/checks.ts";
import { shared } from "../_base/shared.ts";
import type { LogFields, LogHandler, LogRecord } from "../_base/types.ts";
import { addErrors, isErrorField, summarize, withOwnClass } from "../_value/errors.ts";
import { copyFields } from "../_value/fields.ts";
import { type Bag, isReadableError, readProperty } from "../_value/kinds.ts";
import { cutText, MAX_SIZE, MAX_STRING, REDACTED, withoutCutMark } from "../_value/limits.ts";
import {
  type Aliases,
  censored,
  compileRedact,
  hides,
  NO_SECRETS,
  pathsBelow,
  scrubbed,
  type Secrets,
} from "../_value/secrets.ts";
import { applySerializers, checkedSerializers } from "../_value/serializers.ts";
import { safeTextOf, snapshot, snapshotFields } from "../_value/snapshot.ts";
import { complain } from "../_write/output.ts";
import { inspect } from "./inspect.ts";
import {
  joinParts,
  type MessageParts,
  partsOf,
  pinoErrorsOf,
  type ShownObject,
} from "./message_parts.ts";

type Serialize = (fields: LogFields) => LogFields;

interface ViewOptions extends Pick<Secrets, "scrub" | "censor"> {
  readonly redact?: readonly string[] | undefined;
  readonly serializers?: object | undefined;
}

/** The names that an output gives to things, which `redact` and `serializers` may then use. */
export interface Naming {
  readonly aliases?: Aliases;
  /** What it calls the message, if not `msg`. */
  readonly messageKey?: string;
  /** Renames the field `error` to `err`. */
  arrange?(fields: LogFields): LogFields;
}

/** Applies one handler's secrets to a report on stderr, or to the error that a fatal record throws. */
export interface Concealer {
  message(record: LogRecord): string;
  error(error: unknown): unknown;
}

/** The serializers that a handler, or one behind it, applies. */
export const serializersOf = /* @__PURE__ */ new WeakMap<LogHandler, readonly Serialize[]>();
/** For the fields of a held record, what each serializer made of the originals. */
export const serializedEarly = /* @__PURE__ */ new WeakMap<LogFields, Map<Serialize, LogFields>>();

/**
 * Checks the options, and makes a handler whose records go through `viewOf`.
 *
 * @param create Makes what writes those records, which must hide `secrets` in their fields.
 */
export function viewingHandler(
  action: string,
  options: ViewOptions,
  create: (secrets: Secrets) => LogHandler,
  naming: Naming = {},
): LogHandler {
  checkOptions(action, options);
  const serialize = serializerFrom(action, options, naming);
  const secrets = secretsFrom(action, options, naming);
  const write = create(secrets);
  const concealer: Concealer = {
    message: (record) => viewOf(record, secrets).message,
    error: (error) => snapshotFields({ error }, secrets).error,
  };
  const handler: LogHandler = (record) => {
    if (secrets !== NO_SECRETS) announce(concealer);
    return write(viewOf(record, secrets, serialize));
  };
  if (serialize) serializersOf.set(handler, [serialize]);
  return handler;
}

function announce(concealer: Concealer): void {
  const state = shared();
  if (state.concealers?.includes(concealer) === false) {
    state.concealers = [...state.concealers, concealer];
  }
}

function secretsFrom(action: string, options: ViewOptions, naming: Naming): Secrets {
  const { redact = [], scrub, censor } = options;
  if (!Array.isArray(redact)) throw wrongType(action, "redact", "an array of names", redact);
  for (const name of redact) checkType(action, "each name in redact", name, "string");
  if (scrub !== undefined) checkType(action, "scrub", scrub, "function");
  if (censor !== undefined && typeof censor !== "string" && typeof censor !== "function") {
    throw wrongType(action, "censor", "a string or a function", censor);
  }
  if (redact.length === 0 && !scrub && censor === undefined) return NO_SECRETS;

  const warn = (entry: string) =>
    complain(
      `${describe(entry)} in redact is not a path`,
      "only a key of that very name is hidden",
    );
  // A bare `*` stands for every field, and the message is not one.
  const named = compileRedact(redact.filter((entry) => /[^*.[\]]|^$/.test(entry)), () => {});
  const hidesMessage = ["msg", naming.messageKey].some((key) =>
    key && hides(named, named.paths, key)
  );
  return { ...compileRedact(redact, warn), aliases: naming.aliases, hidesMessage, scrub, censor };
}

function serializerFrom(
  action: string,
  { serializers = {} }: ViewOptions,
  { arrange }: Naming,
): Serialize | undefined {
  const table = checkedSerializers(action, serializers);
  if (table.size === 0) return undefined;
  const renames = arrange && table.has("err") && !table.has("error");
  const serialize: Serialize = (fields) =>
    serializedEarly.get(fields)?.get(serialize) ??
      applySerializers(renames ? arrange(copyFields(fields)) : fields, table);
  return serialize;
}

/** Notes that `handler` passes its records on to `targets`. */
export function leadingTo(targets: readonly LogHandler[], handler: LogHandler): LogHandler {
  serializersOf.set(handler, targets.flatMap((target) => serializersOf.get(target) ?? []));
  return handler;
}

/**
 * The record with a message that has no secrets and a bounded size, and with its fields serialized.
 * An error inside an appended object becomes a field here, where it is known not to be hidden.
 */
export function viewOf(record: LogRecord, secrets: Secrets, serialize?: Serialize): LogRecord {
  const parts = partsOf(record);
  let { message, fields } = record;
  if (!parts && !serialize && secrets === NO_SECRETS && message.length <= MAX_SIZE) return record;

  let omitted = 0;
  const nested: Error[] = [];
  if (parts) [message, omitted] = showParts(record, parts, secrets, nested);
  const added = nested.length > 0 ? fieldsFor(nested, fields) : undefined;
  if (secrets.hidesName && !secrets.isBlind) {
    const given = pinoErrorsOf(record);
    try {
      message = hideErrorTexts(message, fields, secrets);
    } catch {
      // The fields cannot be listed, and the walk will say so.
    }
    if (given) message = hideErrorTexts(message, given, secrets);
    if (added) message = hideErrorTexts(message, added, secrets);
  }
  if (secrets.hidesMessage) [message, omitted] = [markFor(secrets, message, ["msg"]), 0];
  message = cutText(scrubbed(secrets, message), MAX_SIZE, omitted);

  if (serialize) fields = serialize(fields);
  if (added) fields = { ...copyFields(fields), ...serialize?.(added) ?? added };
  const isSame = !parts && message === record.message && fields === record.fields;
  return isSame ? record : { ...record, message, fields };
}

/** The start of the message, and how many characters follow. Adds to `nested`. */
function showParts(
  record: LogRecord,
  parts: MessageParts,
  secrets: Secrets,
  nested: Error[],
): [text: string, omitted: number] {
  const show = (part: ShownObject) => {
    const copy = secrets === NO_SECRETS ? part.copy : redacted(part.copy, record.fields, secrets);
    if (part.isAppended) findErrors(copy, nested);
    return copy === part.copy ? part.text : part.show(copy);
  };
  let text = record.message;
  if (text !== (parts.message ?? joinParts(parts))) {
    // A handler on the way has changed the message. The longest text goes first: it may hold another.
    const objects = parts.filter((part) => typeof part !== "string");
    for (const part of objects.sort((a, b) => b.text.length - a.text.length)) {
      if (part.text !== "") text = text.split(part.text).join(show(part));
    }
    return [text, 0];
  }
  let omitted = 0;
  text = "";
  for (const part of parts) {
    const whole = typeof part === "string" ? part : show(part);
    // More is kept than can be shown, so that `scrub` sees all of a secret that the cut would halve.
    const kept = whole.slice(0, MAX_SIZE + MAX_STRING - text.length);
    text += kept;
    omitted += whole.length - kept.length;
  }
  return [text, omitted];
}

/** An error in the message is also a field, so the paths that name that field apply to it too. */
function redacted(copy: object, fields: LogFields, secrets: Secrets): unknown {
  if (!(copy instanceof Error) || secrets.isBlind) return snapshot(copy, secrets);
  const paths = [...secrets.paths ?? []];
  for (const key of new Set(["error", ...Object.keys(fields).filter(isErrorField)])) {
    if (hides(secrets, secrets.paths, key, "fields")) return markFor(secrets, copy, [key]);
    paths.push(...pathsBelow(secrets, secrets.paths, key, "fields") ?? []);
  }
  return snapshot(copy, { ...secrets, paths });
}

function findErrors(copy: unknown, found: Error[]): void {
  if (copy instanceof Error) found.push(copy);
  else if (isObject(copy)) {
    const items = Symbol.iterator in copy ? copy as Iterable<unknown> : Object.values(copy);
    for (const item of items) findErrors(item, found);
  }
}

/** The errors, under the names that are still free among the fields. */
function fieldsFor(errors: Error[], fields: LogFields): Bag {
  const all = copyFields(fields);
  addErrors(all, errors.map((error) => snapshot(error, NO_SECRETS, withOwnClass) as Error));
  const isAdded = ([key, value]: [string, unknown]) => !Object.is(value, fields[key]);
  return Object.fromEntries(Object.entries(all).filter(isAdded));
}

/** Where `redact` hides the message or the name of an error in a field, the message cannot quote it. */
function hideErrorTexts(message: string, fields: LogFields, secrets: Secrets): string {
  for (const key in fields) {
    if (key !== "err" && !isErrorField(key)) continue;
    const isHidden = hides(secrets, secrets.paths, key, "fields");
    const paths = pathsBelow(secrets, secrets.paths, key, "fields");
    for (const part of ["name", "message"] as const) {
      const error = (isHidden || hides(secrets, paths, part)) && readProperty(fields, key) as Error;
      if (!isObject(error) || (part === "name" && !isReadableError(error))) continue;
      const text = safeTextOf(error, part);
      // A name is a common word, so it counts only as the start of `TypeError: why`.
      const quoted = part === "name" ? summarize(error, safeTextOf) : text;
      if (text === "" || !message.includes(withoutCutMark(quoted))) continue;
      const mark = isHidden
        ? markFor(secrets, error, [key])
        : markFor(secrets, text, [key, part]) + quoted.slice(text.length);
      message = replaceText(message, quoted, mark);
    }
  }
  return message;
}

/** Replaces `text` everywhere, except where a very short one is just a piece of a longer word. */
function replaceText(message: string, text: string, mark: string): string {
  // The message may have more of a text that was cut, and nothing tells where that ends.
  if (!message.includes(text)) {
    return message.slice(0, message.indexOf(withoutCutMark(text))) + mark;
  }
  const joinsWord = (at: number) =>
    text.length < 4 && at > 0 && /^[a-z]{2}/i.test(message.slice(at - 1, at + 1));
  return message.replaceAll(
    text,
    (_, at: number) => joinsWord(at) || joinsWord(at + text.length) ? text : mark,
  );
}

/** What stands in the message for a hidden value. */
function markFor(secrets: Secrets, value: unknown, path: string[]): string {
  const mark = typeof secrets.censor === "function"
    ? censored(secrets, value, path) ?? ""
    : REDACTED;
  return typeof mark === "string" ? mark : inspect(snapshot(mark));
}
