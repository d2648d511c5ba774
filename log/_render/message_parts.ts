/** Keeps the pieces of a message beside its record, so that each handler can hide its own secrets. */
import { isObject } from "../_base/checks.ts";
import type { LogFields, LogRecord } from "../_base/types.ts";
import { inspect } from "./inspect.ts";

/** An object in a message. Release 0.2 reads and writes the first three members. */
export interface ShownObject {
  readonly copy: object;
  readonly show: (copy: unknown) => string;
  /** As it stands in the record's message. */
  readonly text: string;
  readonly isAppended?: boolean;
}

export type MessagePart = string | ShownObject;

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

interface WithParts extends LogRecord {
  [PINO_ERRORS]?: LogFields;
  [PARTS]?: MessageParts | undefined;
  [WORDS]?: readonly unknown[];
}

export function showObject(
  copy: unknown,
  show: ShownObject["show"],
  isAppended = false,
): MessagePart {
  return isObject(copy) ? { copy, show, text: show(copy), isAppended } : show(copy);
}

export function textOfPart(part: MessagePart): string {
  return typeof part === "string" ? part : part.text;
}

/** With `+`, which copies nothing until the result is read. A handler never reads a huge one. */
export function joinParts(parts: readonly MessagePart[]): string {
  return parts.reduce<string>((text, part) => text + textOfPart(part), "");
}

/** `record.message` must be the joined parts, or else hold their objects' text. */
export function attachParts(record: WithParts, parts: MessageParts): LogRecord {
  record[PARTS] = parts;
  if (!parts.some(isObject)) return record;
  return Object.defineProperty(record, WORDS, { get: () => wordsOf(parts) });
}

/** A copy of the record whose message is just text. */
export function withMessage(record: LogRecord, message: string): LogRecord {
  const copy: WithParts = { ...record, message };
  delete copy[PARTS];
  return copy;
}

export function partsOf(record: WithParts): MessageParts | undefined {
  return record[PARTS] ?? record[WORDS]?.flatMap((word, index) => [
    index > 0 ? " " : "",
    typeof word === "string" ? word : showObject(word, inspect),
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
    if (typeof part === "string") {
      text += words.length > 0 && text === "" ? part.replace(/^ /, "") : part;
      continue;
    }
    if (text !== "" && text !== " ") words.push(text.replace(/ $/, ""));
    words.push(part.copy);
    text = "";
  }
  return text === "" ? words : [...words, text];
}
