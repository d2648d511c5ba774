/**
 * Holds the spellings of short keys end to end in one array, each after its number of words. An
 * object for each key would take several times the memory, and a search would miss the cache more.
 */
import { readKey } from "./spelling.ts";

const SPARE_WORDS = 64;

export class KeyArena {
  /** Offset 0 holds no words, as no key does, so it can stand for "not in the arena". */
  #words = new Int32Array(SPARE_WORDS);
  #end = 1;

  /** Copies in the `count` words from `source[start]` on, and gives their offset. */
  add(source: Int32Array, start: number, count: number): number {
    const offset = this.#end;
    if (offset + 1 + count > this.#words.length) this.#resize(offset + 1 + count);
    const words = this.#words;
    words[offset] = count;
    for (let i = 0; i < count; i++) words[offset + 1 + i] = source[start + i];
    this.#end += 1 + count;
    return offset;
  }

  /** Keeps only the keys at these offsets, which rise apart from any zeros, and updates them. */
  compact(offsets: Int32Array): void {
    const words = this.#words;
    this.#end = 1;
    for (let i = 0; i < offsets.length; i++) {
      if (offsets[i] !== 0) offsets[i] = this.add(words, offsets[i] + 1, words[offsets[i]]);
    }
    if (this.#end < words.length / 4) this.#resize(this.#end);
  }

  matches(offset: number, key: Int32Array, count: number): boolean {
    const words = this.#words;
    if (words[offset] !== count) return false;
    for (let i = 0; i < count; i++) if (words[offset + 1 + i] !== key[i]) return false;
    return true;
  }

  read(offset: number): unknown {
    return readKey(this.#words, offset + 1);
  }

  #resize(needed: number): void {
    // An offset has to fit in an `Int32Array`.
    if (needed >= 2 ** 31) throw new RangeError("Cannot add an entry: the keys take over 8 GiB");
    const words = new Int32Array(Math.min(Math.ceil(needed * 1.5) + SPARE_WORDS, 2 ** 31 - 1));
    words.set(this.#words.subarray(0, this.#end));
    this.#words = words;
  }
}
