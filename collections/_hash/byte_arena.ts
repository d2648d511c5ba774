/**
 * Holds short byte keys end to end in one array of words, each after its length. A `Uint8Array` for
 * each key would take several times the memory. From "HashMap: set 100,000 16-byte keys".
 */
import { packColumn, writePadded } from "./columns.ts";
import { wordAt } from "./word_at.ts";

/** A longer key is large enough to pay for an array of its own. */
export const LONGEST_IN_ARENA = 256;

export class ByteArena {
  #words = new Int32Array(0);
  #end = 0;
  /** By slot: where its key starts in `#words`. */
  readonly #offsets: (number | undefined)[] = [];

  write(slot: number, key: Uint8Array): void {
    const { length } = key;
    if (this.#end + wordsFor(length) > this.#words.length) this.#compact();
    writePadded(this.#offsets, slot, this.#end, undefined);
    const words = this.#words;
    words[this.#end++] = length;
    for (let i = 0; i < length; i += 4) words[this.#end++] = wordAt(key, i, length);
  }

  holds(slot: number, key: Uint8Array): boolean {
    const { length } = key;
    const words = this.#words;
    let at = this.#offsets[slot]!;
    if (words[at] !== length) return false;
    for (let i = 0; i < length; i += 4) if (words[++at] !== wordAt(key, i, length)) return false;
    return true;
  }

  /** A new array each time. */
  read(slot: number): Uint8Array {
    const words = this.#words;
    const at = this.#offsets[slot]!;
    const key = new Uint8Array(words[at]);
    for (let i = 0; i < key.length; i++) key[i] = words[at + 1 + (i >> 2)] >> 8 * (i & 3);
    return key;
  }

  erase(slot: number): void {
    this.#offsets[slot] = undefined;
  }

  pack(kept: number[]): void {
    packColumn(this.#offsets, kept);
    this.#compact();
  }

  /** Moves the keys to a new array, with enough spare room to pay for the next move. */
  #compact(): void {
    const old = this.#words;
    const offsets = this.#offsets;
    let used = wordsFor(LONGEST_IN_ARENA);
    for (const at of offsets) if (at !== undefined) used += wordsFor(old[at]);
    const words = this.#words = new Int32Array(used + Math.max(used, offsets.length));
    let end = 0;
    for (let slot = 0; slot < offsets.length; slot++) {
      let at = offsets[slot];
      if (at === undefined) continue;
      offsets[slot] = end;
      for (let count = wordsFor(old[at]); count > 0; count--) words[end++] = old[at++];
    }
    this.#end = end;
  }
}

/** The words that a key of `length` bytes takes, with the one for its length. */
function wordsFor(length: number): number {
  return (length + 7) >> 2;
}
