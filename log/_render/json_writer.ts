/** Writes JSON: straight from a walk, or from a snapshot. */
import { isObject } from "../_base/checks.ts";
import { escapeJson } from "../_base/escape.ts";
import type { ErrorCopy } from "../_value/errors.ts";
import type { Bag } from "../_value/kinds.ts";
import type { Key, ValueWriter } from "../_value/writer.ts";
import { builtIn } from "../_write/runtime.ts";

/** Writes an error's members in another form than its properties. */
export type ErrorForm = (out: JsonWriter, error: ErrorCopy) => void;

/** A `Buffer` where the runtime has them, since one becomes a string far sooner. */
type Bytes = Uint8Array & { latin1Slice?(start: number, end: number): string };

const CAPACITY = 2048;
/** A longer string is cheaper to join than to copy ("Log: a request, with its own logger and two lines"). */
const MAX_COPIED = 128;
/** Holds a key and a value of that length, with their punctuation. */
const MEMBER_ROOM = 2 * MAX_COPIED + 16;

const QUOTE = 0x22;
const COMMA = 0x2c;
const ZERO = 0x30;
const COLON = 0x3a;

/** 1 for each character of Latin-1 that needs no escape. */
const IS_COPIED = /* @__PURE__ */ Uint8Array.from(
  { length: 0x100 },
  (_, code) =>
    code < 0x20 || code === QUOTE || code === 0x5c || (code > 0x7e && code < 0xa0) ? 0 : 1,
);

/**
 * Joining many short strings is most of what a line would cost. So short Latin-1 text is gathered as
 * bytes, in the same loop that checks it for escapes, and made a string in one step.
 */
export class JsonWriter implements ValueWriter {
  /** The errors among the members of the outermost object. */
  errors: Error[] | undefined;
  #text = "";
  /** What follows the text. */
  readonly #bytes = createBytes();
  #length = 0;
  /** How many values have been begun and not ended. */
  #unfinished = 0;
  #isFirst = true;
  readonly #errorForm: ErrorForm | undefined;

  constructor(errorForm?: ErrorForm) {
    this.#errorForm = errorForm;
  }

  /** Starts a line with a copy of `head`, in which the three digits from `at` on become `milliseconds`. */
  startLine(head: Uint8Array, at: number, milliseconds: number): void {
    const bytes = this.#bytes;
    bytes.set(head);
    bytes[at] = ZERO + milliseconds / 100;
    bytes[at + 1] = ZERO + (milliseconds / 10 | 0) % 10;
    bytes[at + 2] = ZERO + milliseconds % 10;
    this.#length = head.length;
  }

  /** What JSON has no form for becomes a string, where `JSON.stringify` would drop it or throw. */
  add(key: Key, value: unknown): void {
    if (typeof value === "string") {
      this.#begin(key);
      this.#quoted(value);
      this.#unfinished--;
    } else if (typeof value === "number" && value === (value & 0x3fffffff)) {
      this.#begin(key);
      this.#digits(value | 0);
      this.#unfinished--;
    } else if (isObject(value)) {
      this.#object(key, value);
    } else if (Number.isFinite(value) || typeof value === "boolean" || value === null) {
      this.#begin(key);
      // V8 would keep `${value}` in a cache that costs a server more than it saves.
      this.addAscii(JSON.stringify(value));
      this.#unfinished--;
    } else if (value !== undefined || typeof key === "number") {
      this.add(key, value === undefined ? null : String(value));
    }
  }

  open(key: Key, isList: boolean): this {
    this.#begin(key);
    this.#bytes[this.#length++] = isList ? 0x5b : 0x7b;
    this.#isFirst = true;
    return this;
  }

  close(isList: boolean): void {
    if (this.#length > CAPACITY - MEMBER_ROOM) this.flush();
    this.#bytes[this.#length++] = isList ? 0x5d : 0x7d;
    this.#isFirst = false;
    this.#unfinished--;
  }

  /** Adds a number or some punctuation, after a key or a whole member. */
  addAscii(text: string): void {
    const bytes = this.#bytes;
    const start = this.#length;
    for (let index = 0; index < text.length; index++) bytes[start + index] = text.charCodeAt(index);
    this.#length = start + text.length;
  }

  /** Adds text that is JSON already, and gives all the text so far. */
  flush(more = ""): string {
    const bytes = this.#bytes;
    const length = this.#length;
    if (length > 0) {
      this.#text += bytes.latin1Slice?.(0, length) ??
        String.fromCharCode(...bytes.subarray(0, length));
      this.#length = 0;
    }
    return this.#text += more;
  }

  /** The text. The writer is then as new. */
  end(): string {
    // A walk goes on after an exception, and a full stack can throw one in the middle of a value.
    if (this.#unfinished > 0) throw new RangeError("Cannot write JSON: the stack is full");
    const text = this.flush();
    this.#text = "";
    this.#isFirst = true;
    this.errors = undefined;
    return text;
  }

  #begin(key: Key): void {
    this.#unfinished++;
    if (this.#length > CAPACITY - MEMBER_ROOM) this.flush();
    if (!this.#isFirst) this.#bytes[this.#length++] = COMMA;
    this.#isFirst = false;
    if (typeof key === "number") return;
    this.#quoted(key);
    this.#bytes[this.#length++] = COLON;
  }

  #digits(value: number): void {
    let end = this.#length + 1;
    for (let power = 10; power <= value; power *= 10) end++;
    const start = this.#length;
    this.#length = end;
    for (; end > start; value = value / 10 | 0) this.#bytes[--end] = ZERO + value % 10;
  }

  #quoted(text: string): void {
    const bytes = this.#bytes;
    const { length } = text;
    const start = ++this.#length;
    bytes[start - 1] = QUOTE;
    let index = 0;
    if (length <= MAX_COPIED) {
      for (; index < length; index++) {
        const code = text.charCodeAt(index);
        if (code > 0xff || IS_COPIED[code] === 0) break;
        bytes[start + index] = code;
      }
    }
    if (index === length) this.#length = start + length;
    else this.flush(escapeJson(text));
    bytes[this.#length++] = QUOTE;
  }

  #object(key: Key, value: object): void {
    if (value instanceof Date) return this.add(key, value.toJSON() ?? "Invalid Date");
    if (value instanceof Set) return this.add(key, [...value]);
    if (value instanceof Map) {
      const entries = [...value];
      const hasNames = entries.every(([name]) => typeof name === "string");
      return this.add(key, hasNames ? Object.fromEntries(entries) : entries);
    }
    const isList = Array.isArray(value);
    const isError = value instanceof Error;
    if (isError && this.#unfinished === 0) (this.errors ??= []).push(value);
    this.open(key, isList);
    if (isList) value.forEach((item, index) => this.add(index, item));
    else if (isError && this.#errorForm) this.#errorForm(this, value as ErrorCopy);
    else for (const name of Object.keys(value)) this.add(name, (value as Bag)[name]);
    this.close(isList);
  }
}

function createBytes(): Bytes {
  const buffers = builtIn("node:buffer")?.Buffer as { alloc?(size: number): Bytes } | undefined;
  return buffers?.alloc?.(CAPACITY) ?? new Uint8Array(CAPACITY);
}

/** Taken while in use, so that one which an exception has spoiled is not used again. */
let idleWriter: JsonWriter | undefined;

export function json(snapshot: unknown): string {
  const writer = idleWriter ?? new JsonWriter();
  idleWriter = undefined;
  writer.add(0, snapshot);
  const text = writer.end();
  idleWriter = writer;
  return text;
}
