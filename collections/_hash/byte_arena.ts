/**
 * Holds short byte keys end to end in one array, as `Hasher.hashBytes` spells them: a length, then
 * the bytes four to a word. A `Uint8Array` for each would take some 200 bytes and an allocation.
 */

const FIRST_WORDS = 64;

export class ByteArena {
  /** Offset 0 holds a length that no key has, so it can stand for "not a byte key". */
  #words = new Int32Array(FIRST_WORDS).fill(-1, 0, 1);
  #end = 1;

  /** Copies in the key that starts at `source[start]`, and gives its offset. */
  add(source: Int32Array, start = 0): number {
    const offset = this.#end;
    const count = wordCount(source[start]);
    if (offset + count > this.#words.length) this.#resize(offset + count);
    const words = this.#words;
    for (let i = 0; i < count; i++) words[offset + i] = source[start + i];
    this.#end += count;
    return offset;
  }

  /** Keeps only the keys at these offsets, which rise apart from any zeros, and updates them. */
  compact(offsets: Int32Array): void {
    this.#end = 1;
    for (let i = 0; i < offsets.length; i++) {
      if (offsets[i] !== 0) offsets[i] = this.add(this.#words, offsets[i]);
    }
    if (this.#end < this.#words.length / 4) this.#resize(this.#end);
  }

  matches(offset: number, key: Int32Array): boolean {
    const words = this.#words;
    const count = wordCount(key[0]);
    for (let i = 0; i < count; i++) if (words[offset + i] !== key[i]) return false;
    return true;
  }

  read(offset: number): Uint8Array {
    const words = this.#words;
    const bytes = new Uint8Array(words[offset]);
    for (let i = 0; i < bytes.length; i++) bytes[i] = words[offset + 1 + (i >> 2)] >> 8 * (i & 3);
    return bytes;
  }

  #resize(needed: number): void {
    const words = new Int32Array(Math.ceil(needed * 1.5) + FIRST_WORDS);
    words.set(this.#words.subarray(0, this.#end));
    this.#words = words;
  }
}

function wordCount(byteLength: number): number {
  return 1 + ((byteLength + 3) >> 2);
}
