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

/** A loop moves a range in blocks of this size, and so may read and write that far past its end. */
const BLOCK = 16;

/** The loop moves this much in the time that it takes to call `copyWithin`. */
const MAX_MOVED_BY_LOOP = 8 * BLOCK;

/** A draft with more room is not kept for the next output. */
const MAX_SPARE_DRAFT = 256 * 1024;

/** Where bytes are collected until their number is known. */
interface Draft {
  bytes: Uint8Array<ArrayBuffer>;
  view: DataView;
}

/** An output takes it away while at work, since a replacement function may make another. */
let spareDraft: Draft | undefined;

/**
 * The text is put at the back of a draft, and the result grows from the front, at least a block
 * behind it. A range then moves inside one array, which needs no view of the range. See
 * "MultiFinder: match and replace 2,500 words in bytes".
 */
class BytesOutput implements Output {
  #draft: Draft;
  #length = 0;
  /** Where the text starts in the draft, and how much of it is no longer needed. */
  #textStart: number;
  #consumed = 0;

  constructor(text: Uint8Array) {
    const size = BLOCK + text.length + BLOCK;
    this.#draft = spareDraft && spareDraft.bytes.length >= size ? spareDraft : draftFor(size);
    spareDraft = undefined;
    this.#textStart = this.#draft.bytes.length - BLOCK - text.length;
    this.#draft.bytes.set(text, this.#textStart);
  }

  copy(start: number, end: number): void {
    const { bytes, view } = this.#draft;
    const stop = this.#textStart + end;
    let from = this.#textStart + start;
    if (end - start > MAX_MOVED_BY_LOOP) {
      bytes.copyWithin(this.#length, from, stop);
    } else {
      for (let to = this.#length; from < stop; from += BLOCK, to += BLOCK) {
        view.setInt32(to, view.getInt32(from, true), true);
        view.setInt32(to + 4, view.getInt32(from + 4, true), true);
        view.setInt32(to + 8, view.getInt32(from + 8, true), true);
        view.setInt32(to + 12, view.getInt32(from + 12, true), true);
      }
    }
    this.#length += end - start;
    this.#consumed = end;
  }

  copyHeld(held: NumberQueue, start: number, end: number): void {
    const draft = this.#withRoomFor(end - start);
    for (let at = start; at < end; at++) draft[this.#length++] = held.at(at);
  }

  add(replacement: StringOrBytes): void {
    if (typeof replacement === "string") return this.#encode(replacement);
    const { length } = replacement;
    const draft = this.#withRoomFor(length);
    if (length > BLOCK) draft.set(replacement, this.#length);
    else for (let i = 0, to = this.#length; i < length; i++) draft[to + i] = replacement[i];
    this.#length += length;
  }

  finish(): Uint8Array<ArrayBuffer> {
    const { bytes } = this.#draft;
    if (bytes.length <= MAX_SPARE_DRAFT) spareDraft = this.#draft;
    return bytes.slice(0, this.#length);
  }

  /** `TextEncoder` takes longer to call than this takes to encode a short replacement. */
  #encode(text: string): void {
    const draft = this.#withRoomFor(3 * text.length);
    let length = this.#length;
    for (let at = 0; at < text.length; at++) {
      const code = text.codePointAt(at)!;
      if (code > 0xffff) at++;
      if (code < 0x80) draft[length++] = code;
      else for (const byte of unitsOf(wellFormed(code), "utf8")) draft[length++] = byte;
    }
    this.#length = length;
  }

  /** The draft's bytes, with room for `count` more in the result. */
  #withRoomFor(count: number): Uint8Array {
    if (this.#length + count + BLOCK > this.#textStart + this.#consumed) this.#grow(count);
    return this.#draft.bytes;
  }

  #grow(count: number): void {
    const old = this.#draft.bytes;
    const { bytes } = this.#draft = draftFor(old.length + count);
    const rest = this.#textStart + this.#consumed;
    bytes.set(old.subarray(0, this.#length));
    bytes.set(old.subarray(rest), rest + bytes.length - old.length);
    this.#textStart += bytes.length - old.length;
  }
}

/** The margin is a share of the size, so that growing takes linear time. */
function draftFor(size: number): Draft {
  const bytes = new Uint8Array(size + Math.ceil(size / 4));
  return { bytes, view: new DataView(bytes.buffer) };
}
