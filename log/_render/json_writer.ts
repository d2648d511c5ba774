/** Writes JSON: straight from a walk, or from a snapshot. */
import { isObject } from "../_base/checks.ts";
import { escapeJson } from "../_base/escape.ts";
import type { ErrorCopy } from "../_value/errors.ts";
import type { Bag } from "../_value/kinds.ts";
import type { Key, ValueWriter } from "../_value/writer.ts";
import {
  copyAscii,
  copyDigits,
  copyEscaped,
  copyPlain,
  copyThreeDigits,
  createBytes,
  textOfBytes,
} from "./json_bytes.ts";

/** Writes an error's members in another form than its properties. */
export type ErrorForm = (out: JsonWriter, error: ErrorCopy) => void;

const CAPACITY = 8192;
/** A longer string is cheaper to copy by words than by characters. */
const MAX_SHORT = 128;
/** Past this, the bytes may not hold a short key and a short value, with their punctuation. */
const FULL = CAPACITY - 2 * MAX_SHORT - 16;

const QUOTE = 0x22;
const COMMA = 0x2c;
const COLON = 0x3a;

/**
 * Joining many short strings is most of what a line would cost. So text is gathered as bytes, in the
 * same loop that checks it for escapes, and made a string in one step.
 */
export class JsonWriter implements ValueWriter {
  /** The errors among the members of the outermost object. */
  errors: Error[] | undefined;
  #text = "";
  /** What follows the text. Each member ends in a comma, and the last one's is taken back. */
  readonly #bytes = createBytes(CAPACITY);
  readonly #words = new DataView(this.#bytes.buffer, this.#bytes.byteOffset);
  #length = 0;
  /** How many values have been begun and not ended. */
  #unfinished = 0;
  readonly #errorForm: ErrorForm | undefined;

  constructor(errorForm?: ErrorForm) {
    this.#errorForm = errorForm;
  }

  /** Starts a line with a copy of `head`, in which the three digits from `at` on become `milliseconds`. */
  startWithBytes(head: Uint8Array, at: number, milliseconds: number): void {
    this.#bytes.set(head);
    copyThreeDigits(this.#bytes, at, milliseconds);
    this.#length = head.length;
  }

  startWithText(head: string): void {
    this.#text = head;
  }

  /** What JSON has no form for becomes a string, where `JSON.stringify` would drop it or throw. */
  add(key: Key, value: unknown): void {
    let at;
    if (typeof value === "string") {
      at = this.#quoted(this.#begin(key), value);
    } else if (typeof value === "number" && value === (value & 0x3fffffff)) {
      at = copyDigits(this.#bytes, this.#begin(key), value | 0);
    } else if (isObject(value)) {
      return this.#object(key, value);
    } else if (Number.isFinite(value) || typeof value === "boolean" || value === null) {
      // V8 would keep `${value}` in a cache that costs a server more than it saves.
      at = copyAscii(this.#bytes, this.#begin(key), JSON.stringify(value));
    } else {
      if (value !== undefined) this.add(key, String(value));
      else if (typeof key === "number") this.add(key, null);
      return;
    }
    this.#bytes[at] = COMMA;
    this.#length = at + 1;
    this.#unfinished--;
  }

  open(key: Key, isList: boolean): this {
    const at = this.#begin(key);
    this.#bytes[at] = isList ? 0x5b : 0x7b;
    this.#length = at + 1;
    return this;
  }

  close(isList: boolean): void {
    const bytes = this.#bytes;
    let at = this.#length;
    if (bytes[at - 1] === COMMA) at--;
    if (at > FULL) at = this.#flush(at);
    bytes[at] = isList ? 0x5d : 0x7d;
    bytes[at + 1] = COMMA;
    this.#length = at + 2;
    this.#unfinished--;
  }

  /** The text, and then `ending`. The writer is then as new. */
  end(ending: string): string {
    // A walk goes on after an exception, and a full stack can throw one in the middle of a value.
    if (this.#unfinished > 0) throw new RangeError("Cannot write JSON: the stack is full");
    const rest = textOfBytes(this.#bytes, copyAscii(this.#bytes, this.#length - 1, ending));
    const text = this.#text;
    this.#text = "";
    this.#length = 0;
    this.errors = undefined;
    return text === "" ? rest : text + rest;
  }

  /** Writes the key, and gives the place for its value. */
  #begin(key: Key): number {
    this.#unfinished++;
    let at = this.#length;
    if (at > FULL) at = this.#flush(at);
    if (typeof key === "number") return at;
    at = this.#quoted(at, key);
    this.#bytes[at] = COLON;
    return at + 1;
  }

  /** Gives the place after the string. */
  #quoted(at: number, text: string): number {
    const bytes = this.#bytes;
    bytes[at++] = QUOTE;
    let end = text.length <= MAX_SHORT ? copyPlain(bytes, at, text) : -1;
    if (end < 0) end = this.#escaped(at, text);
    bytes[end] = QUOTE;
    return end + 1;
  }

  #escaped(at: number, text: string): number {
    const fits = at + 2 * text.length <= FULL;
    const end = fits ? copyEscaped(this.#bytes, this.#words, at, text) : -1;
    return end < 0 ? this.#flush(at, escapeJson(text)) : end;
  }

  /** Moves the bytes up to `end` to the text, and adds `more`. Gives the place for the next byte. */
  #flush(end: number, more = ""): number {
    this.#text += textOfBytes(this.#bytes, end) + more;
    return 0;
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

/** Taken while in use, so that one which an exception has spoiled is not used again. */
let idleWriter: JsonWriter | undefined;

export function json(snapshot: unknown): string {
  const writer = idleWriter ?? new JsonWriter();
  idleWriter = undefined;
  writer.add(0, snapshot);
  const text = writer.end("");
  idleWriter = writer;
  return text;
}
