/**
 * What one handler shows of a record, by its options `redact`, `scrub`, `censor` and `serializers`.
 * The message is settled here, and the values of the fields are left to a walk.
 */
import { checkOptions, isObject } from "../_base/checks.ts";
import { escapeControls } from "../_base/escape.ts";
import { shared } from "../_base/shared.ts";
import type { LentRecord, LogFields, LogHandler, LogRecord } from "../_base/types.ts";
import { addErrors, isErrorField, summarize, withOwnClass } from "../_value/errors.ts";
import { copyFields } from "../_value/fields.ts";
import { type Bag, isReadableError, readProperty } from "../_value/kinds.ts";
import { cutText, MAX_SIZE, MAX_STRING, REDACTED, splitAtCut } from "../_value/limits.ts";
import {
  type Aliases,
  censored,
  hides,
  type HidingOptions,
  NO_SECRETS,
  pathsBelow,
  scrubbed,
  type Secrets,
  secretsFrom,
} from "../_value/secrets.ts";
import { type Serialize, serializerFrom } from "../_value/serializers.ts";
import { safeTextOf, snapshot } from "../_value/snapshot.ts";
import { inspect } from "./inspect.ts";
import {
  isRewritten,
  joinParts,
  type MessagePart,
  type MessageParts,
  partsOf,
  pinoErrorsOf,
  valuesOf,
  withErrorsRead,
  withinLimit,
} from "./message_parts.ts";

/** The names that an output gives to things, which `redact` and `serializers` may then use. */
export interface Naming {
  readonly aliases?: Aliases;
  /** What it calls the message, if not `msg`. */
  readonly messageKey?: string;
  /** Renames the field `error` to `err`. */
  arrange?(fields: LogFields): LogFields;
}

/** A built-in handler's options, compiled. */
interface View {
  readonly secrets: Secrets;
  readonly serialize: Serialize | undefined;
}

/** Which names a handler of the program's own would hide is not known, so a report hides them all. */
const ALL_NAMES: Secrets = { hidesName: () => true };

/** The view of a built-in handler, or those of the handlers behind a `tee` or a `bufferUntil`. */
export const viewsOf = /* @__PURE__ */ new WeakMap<LogHandler, readonly View[]>();

/**
 * Checks the options, and makes a handler whose records go through `viewOf`.
 *
 * @param create Makes what writes those records, which must hide `secrets` in their fields.
 */
export function viewingHandler(
  action: string,
  options: HidingOptions & { readonly serializers?: object | undefined },
  create: (secrets: Secrets) => LogHandler,
  naming: Naming = {},
): LogHandler {
  checkOptions(action, options);
  const serialize = serializerFrom(action, options.serializers, naming.arrange);
  const secrets = secretsFrom(action, options, naming.aliases, naming.messageKey);
  const write = create(secrets);
  const handler: LogHandler = (record) => {
    announce(secrets);
    return write(viewOf(record, secrets, serialize));
  };
  viewsOf.set(handler, [{ secrets, serialize }]);
  return handler;
}

/** Makes any report about the record that is being delivered hide these secrets too. */
export function announce(secrets: Secrets): void {
  if (secrets === NO_SECRETS) return;
  const state = shared();
  if (state.concealers?.includes(secrets) === false) {
    state.concealers = [...state.concealers, secrets];
  }
}

/**
 * The record with a message that has no secrets and a bounded size, and with its fields serialized.
 * An error inside an appended object becomes a field here, where it is known not to be hidden.
 */
export function viewOf(record: LogRecord, secrets: Secrets, serialize?: Serialize): LogRecord {
  const parts = partsOf(record);
  let { message, fields } = record;
  if (!parts && !serialize && secrets === NO_SECRETS && message.length <= MAX_SIZE) return record;

  const nested: Error[] = [];
  if (parts) {
    message = showParts(record, parts, (copy, isAppended) => {
      if (secrets !== NO_SECRETS) copy = redacted(copy, fields, secrets);
      if (isAppended) findErrors(copy, nested);
      return copy;
    });
  }
  const added = nested.length > 0 ? fieldsFor(nested, fields) : undefined;
  if (secrets.hidesMessage || (secrets.hidesName && (added || mayQuoteError(record)))) {
    // Lent fields may have getters, which must not run both for the message and in the walk.
    if (!serialize && hasErrorField(fields)) fields = copyFields(fields);
    message = hideInMessage(hideErrorTexts(message, added, secrets), record, fields, secrets);
  }
  message = finished(message, secrets);

  const copies = parts && withErrorsRead(fields, parts);
  fields = serialize?.(fields, copies) ?? copies ?? fields;
  if (added) fields = { ...fields, ...serialize?.(added) ?? added };
  const isSame = !parts && message === record.message && fields === record.fields;
  return isSame ? record : { ...record, message, fields };
}

/** The record's message for a report, with no more in it than any handler with these secrets shows. */
export function concealedMessage(record: LogRecord, all: readonly Secrets[]): string {
  const hide = (copy: unknown) => [ALL_NAMES, ...all].reduce(concealed, copy);
  let message = showParts(record, partsOf(record) ?? [record.message], hide);
  for (const secrets of all) message = hideInMessage(message, record, record.fields, secrets);
  // Every `scrub` comes last, since a text that it has changed could no longer be found and hidden.
  return [...all, NO_SECRETS].reduce(finished, message);
}

/** The message after `scrub`, and within its limit. */
function finished(message: string, secrets: Secrets): string {
  // A short message was never cut, though it may quote a mark.
  return cutText(scrubbed(secrets, message, message.length > MAX_STRING / 2), MAX_SIZE);
}

/** The message, with what `hide` makes of each snapshot in it. */
function showParts(
  record: LogRecord,
  parts: MessageParts,
  hide: (copy: unknown, isAppended?: boolean) => unknown,
): string {
  const show = (part: MessagePart) => {
    if (typeof part === "string") return part;
    const copy = hide(part.copy, part.isAppended);
    return copy === part.copy ? part.text : part.show(copy);
  };
  if (!isRewritten(record, parts)) return joinParts(withinLimit(parts.map(show)));
  // The longest text goes first, since it may hold another.
  const values = valuesOf(parts).sort((a, b) => b.text.length - a.text.length);
  let { message } = record;
  for (const part of values) {
    if (part.text !== "") message = message.split(part.text).join(show(part));
  }
  return message;
}

/** A part's string is not cut as a field's would be. */
function concealed(copy: unknown, secrets: Secrets): unknown {
  return typeof copy === "string" ? scrubbed(secrets, copy) : snapshot(copy, secrets);
}

/** An error in the message is also a field, so the paths that name that field apply to it too. */
function redacted(copy: unknown, fields: LogFields, secrets: Secrets): unknown {
  if (!(copy instanceof Error)) return concealed(copy, secrets);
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

/** Hides what `redact` names in the message: all of it, or what it quotes of the record's errors. */
function hideInMessage(
  message: string,
  record: LentRecord,
  fields: LogFields,
  secrets: Secrets,
): string {
  message = hideErrorTexts(message, fields, secrets);
  message = hideErrorTexts(message, record.bound, secrets);
  message = hideErrorTexts(message, pinoErrorsOf(record), secrets);
  return secrets.hidesMessage ? markFor(secrets, message, ["msg"]) : message;
}

function mayQuoteError({ fields, bound }: LentRecord): boolean {
  return hasErrorField(fields) || (bound !== undefined && hasErrorField(bound));
}

function hasErrorField(fields: LogFields): boolean {
  try {
    for (const key in fields) if (key === "err" || isErrorField(key)) return true;
  } catch {
    // The fields cannot be listed, and the walk will say so.
  }
  return false;
}

/** Where `redact` hides the message or the name of an error in a field, the message cannot quote it. */
function hideErrorTexts(message: string, fields: LogFields | undefined, secrets: Secrets): string {
  if (!fields || !hasErrorField(fields)) return message;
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
      // Inside an object, an error's text stands with its newlines escaped.
      const forms = text === "" ? [] : [...new Set([quoted, escapeControls(quoted)])];
      const found = forms.filter((form) => message.includes(splitAtCut(form)[0]));
      if (found.length === 0) continue;
      const mark = isHidden
        ? markFor(secrets, error, [key])
        : markFor(secrets, text, [key, part]) + quoted.slice(text.length);
      for (const form of found) message = replaceText(message, form, mark);
    }
  }
  return message;
}

/** Replaces `text` everywhere, except where a very short one is just a piece of a longer word. */
function replaceText(message: string, text: string, mark: string): string {
  // The message may have more of a text that was cut, and nothing tells where that ends.
  if (!message.includes(text)) return message.split(splitAtCut(text)[0], 1)[0] + mark;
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
