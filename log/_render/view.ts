/** What one handler shows of a record, apart from the values of its fields, which a walk decides. */
import { isObject } from "../_base/checks.ts";
import type { LogFields, LogRecord } from "../_base/types.ts";
import { addErrors, isErrorField, summarize, withOwnClass } from "../_value/errors.ts";
import { copyFields } from "../_value/fields.ts";
import { type Bag, isReadableError, readProperty } from "../_value/kinds.ts";
import { cutText, MAX_SIZE, MAX_STRING, REDACTED, withoutCutMark } from "../_value/limits.ts";
import {
  censored,
  hides,
  NO_SECRETS,
  pathsBelow,
  scrubbed,
  type Secrets,
} from "../_value/secrets.ts";
import { safeTextOf, snapshot } from "../_value/snapshot.ts";
import { inspect } from "./inspect.ts";
import {
  joinParts,
  type MessageParts,
  partsOf,
  pinoErrorsOf,
  type ShownObject,
} from "./message_parts.ts";

export type Serialize = (fields: LogFields) => LogFields;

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
    message = hideErrorTexts(message, fields, secrets);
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
  return Object.fromEntries(Object.entries(all).filter(([key, value]) => value !== fields[key]));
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
