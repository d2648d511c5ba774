/** Collects the result of a replacement, as the kind of text that was searched. */
import { unitsOf, wellFormed } from "../_search/multi/characters.ts";
import type { NumberQueue } from "../_search/multi/number_queue.ts";
import { TextBuilder } from "../_text/builder.ts";
import { tooLong } from "../_text/checks.ts";
import type { StringOrBytes } from "../_text/kinds.ts";
import { stringOfUnits } from "../_text/utf16.ts";
import { ACTION, asString } from "./replacement.ts";

export interface Output {
  /** Adds a range of the text that the output was made for. */
  copy(start: number, end: number): void;
  /** Adds a range of the units that were held back from earlier chunks. */
  copyHeld(held: NumberQueue, start: number, end: number): void;
  /** Adds a replacement, of either kind. */
  add(replacement: StringOrBytes): void;
  finish(): StringOrBytes;
}

export function outputFor(text: StringOrBytes): Output {
  return typeof text === "string" ? new StringOutput(text) : new BytesOutput(text);
}

class StringOutput implements Output {
  readonly #text: string;
  readonly #builder = new TextBuilder();

  constructor(text: string) {
    this.#text = text;
  }

  copy(start: number, end: number): void {
    this.#append(this.#text.slice(start, end));
  }

  copyHeld(held: NumberQueue, start: number, end: number): void {
    this.#append(stringOfUnits(new Uint16Array(end - start).map((_, i) => held.at(start + i))));
  }

  add(replacement: StringOrBytes): void {
    this.#append(asString(replacement));
  }

  finish(): string {
    return this.#builder.end("");
  }

  #append(text: string): void {
    try {
      this.#builder.add(text);
    } catch (cause) {
      throw tooLong(ACTION, cause);
    }
  }
}

/** A loop copies this many bytes in the time that it takes to make a view of them. */
const MAX_COPIED_BY_LOOP = 64;

class BytesOutput implements Output {
  readonly #text: Uint8Array;
  #bytes: Uint8Array<ArrayBuffer>;
  #length = 0;

  constructor(text: Uint8Array) {
    this.#text = text;
    this.#bytes = new Uint8Array(text.length);
  }

  copy(start: number, end: number): void {
    this.#copy(this.#text, start, end);
  }

  copyHeld(held: NumberQueue, start: number, end: number): void {
    const bytes = this.#withRoomFor(end - start);
    for (let at = start; at < end; at++) bytes[this.#length++] = held.at(at);
  }

  add(replacement: StringOrBytes): void {
    if (typeof replacement !== "string") return this.#copy(replacement, 0, replacement.length);
    // `TextEncoder` takes longer to call than this takes to encode a short replacement.
    const bytes = this.#withRoomFor(3 * replacement.length);
    for (let at = 0; at < replacement.length; at++) {
      const code = replacement.codePointAt(at)!;
      if (code > 0xffff) at++;
      if (code < 0x80) bytes[this.#length++] = code;
      else for (const byte of unitsOf(wellFormed(code), "utf8")) bytes[this.#length++] = byte;
    }
  }

  /** The result fills its buffer, so that `result.buffer` is safe to pass on. */
  finish(): Uint8Array<ArrayBuffer> {
    return this.#length === this.#bytes.length ? this.#bytes : this.#bytes.slice(0, this.#length);
  }

  #copy(source: Uint8Array, start: number, end: number): void {
    const bytes = this.#withRoomFor(end - start);
    if (end - start > MAX_COPIED_BY_LOOP) {
      // Not `subarray`, which on a Node `Buffer` runs a slow constructor.
      bytes.set(
        new Uint8Array(source.buffer, source.byteOffset + start, end - start),
        this.#length,
      );
    } else {
      for (let from = start, to = this.#length; from < end;) bytes[to++] = source[from++];
    }
    this.#length += end - start;
  }

  #withRoomFor(count: number): Uint8Array {
    if (this.#length + count > this.#bytes.length) {
      const larger = new Uint8Array(Math.max(this.#length + count, 2 * this.#bytes.length));
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    return this.#bytes;
  }
}
