/** Keeps the pieces of a message beside its record, so that each handler can hide its own secrets. */
import { isObject } from "../_base/checks.ts";
import type { LogFields, LogRecord } from "../_base/types.ts";
import { cutText, MAX_SIZE, MAX_STRING } from "../_value/limits.ts";
import { inspect } from "./inspect.ts";

export type Show = (copy: unknown) => string;

/** An argument in which a handler may find secrets. Release 0.2 knows the first three members. */
interface ShownValue {
  /** A snapshot, or a string. */
  readonly copy: unknown;
  readonly show: Show;
  /** As it stands in the record's message. */
  readonly text: string;
  readonly isAppended?: boolean;
}

export type MessagePart = string | ShownValue;

/** `message` is what the parts were joined to. Comparing with that very string costs nothing. */
export type MessageParts = readonly MessagePart[] & { readonly message?: string };

// These are registered, because a handler may come from another copy of the package than the record.
/** Enumerable, so that `{ ...record }` keeps it. */
const PARTS = /* @__PURE__ */ Symbol.for("@plinth/log/message-parts/2");
/**
 * What release 0.1 writes and reads: strings and snapshots, to be joined by spaces. Not enumerable,
 * since that release would prefer it to the changed message of a copy.
 */
const WORDS = /* @__PURE__ */ Symbol.for("@plinth/log/message-parts/1");

/** See `pinoErrorsOf`. */
export const PINO_ERRORS = /* @__PURE__ */ Symbol.for("@plinth/log/pino-errors/1");

/** For the snapshot of an error that was passed for `%j`, the error itself. */
export const originalErrors = /* @__PURE__ */ new WeakMap<object, Error>();

interface WithParts extends LogRecord {
  [PINO_ERRORS]?: LogFields;
  [PARTS]?: MessageParts | undefined;
  [WORDS]?: readonly unknown[];
}

/** The snapshot is kept with its text, unless it can hold no secret. */
export function showValue(copy: unknown, show: Show, isAppended = false): MessagePart {
  const text = show(copy);
  return isObject(copy) || typeof copy === "string" ? { copy, show, text, isAppended } : text;
}

export function textOfPart(part: MessagePart): string {
  return typeof part === "string" ? part : part.text;
}

export function valuesOf(parts: MessageParts): ShownValue[] {
  return parts.filter((part) => typeof part !== "string");
}

/** With `+`, which copies nothing until the result is read. A handler never reads a huge one. */
export function joinParts(parts: readonly MessagePart[]): string {
  return parts.reduce<string>((text, part) => text + textOfPart(part), "");
}

/**
 * The parts that can be shown, and a mark for the rest. One string's worth more is kept, so that a
 * handler sees all of a secret that its own cut would halve.
 */
export function withinLimit(parts: readonly MessagePart[]): MessagePart[] {
  const kept: MessagePart[] = [];
  let room = MAX_SIZE + MAX_STRING;
  let omitted = 0;
  for (const part of parts) {
    const start = room <= 0 ? "" : typeof part === "string" ? part.slice(0, room) : part;
    kept.push(start);
    room -= textOfPart(start).length;
    omitted += textOfPart(part).length - textOfPart(start).length;
  }
  return [...kept, cutText("", 0, omitted)];
}

/** Whether a handler on the way has given the record another message than its parts make. */
export function isRewritten({ message }: LogRecord, parts: MessageParts): boolean {
  return message !== (parts.message ?? joinParts(parts));
}

/** The fields, with its snapshot for each error that the message has read, so that none is read again. */
export function withErrorsRead(fields: LogFields, parts: MessageParts): LogFields {
  for (const { copy } of valuesOf(parts)) {
    const error = originalErrors.get(copy as object);
    const key = error && Object.keys(fields).find((key) => fields[key] === error);
    if (key) fields = { ...fields, [key]: copy };
  }
  return fields;
}

/** `record.message` must be the joined parts, or else hold their objects' text. */
export function attachParts(record: WithParts, parts: MessageParts): LogRecord {
  record[PARTS] = parts;
  if (!parts.some(isObject)) return record;
  return Object.defineProperty(record, WORDS, { get: () => wordsOf(parts) });
}

export function partsOf(record: WithParts): MessageParts | undefined {
  return record[PARTS] ?? record[WORDS]?.flatMap((word, index) => [
    index > 0 ? " " : "",
    typeof word === "string" ? word : showValue(word, inspect),
  ]);
}

/**
 * The fields `err` and `error` that a caller of `asPino` gave, each as `{ message }` from before the
 * serializers. The line's message may quote those, and such a field keeps its name, as in pino.
 */
export function pinoErrorsOf(record: WithParts): LogFields | undefined {
  return record[PINO_ERRORS];
}

function wordsOf(parts: MessageParts): unknown[] {
  const words: unknown[] = [];
  let text = "";
  for (const part of parts) {
    if (typeof part === "string" || !isObject(part.copy)) {
      const more = textOfPart(part);
      text += words.length > 0 && text === "" ? more.replace(/^ /, "") : more;
      continue;
    }
    if (text !== "" && text !== " ") words.push(text.replace(/ $/, ""));
    words.push(part.copy);
    text = "";
  }
  return text === "" ? words : [...words, text];
}
