/**
 * Follows how much of a needle the bytes seen so far end with (Knuth, Morris and Pratt). It carries
 * a match from one chunk to the next in amortised O(1) a byte, however small the chunks are.
 */
export class PartialMatch {
  /** How many of the needle's first bytes have just been seen. */
  length = 0;
  #needle: Uint8Array;
  /** For each prefix's last offset, the length of the longest shorter prefix that it ends with. */
  #borders: Uint32Array;

  constructor(needle: Uint8Array) {
    this.#needle = needle;
    this.#borders = new Uint32Array(needle.length);
    for (let i = 1; i < needle.length; i++) {
      this.advance(needle[i]);
      this.#borders[i] = this.length;
    }
    this.length = 0;
  }

  /** Takes the next byte, and says whether it completes the needle. */
  advance(byte: number): boolean {
    let { length } = this;
    while (length > 0 && this.#needle[length] !== byte) length = this.#borders[length - 1];
    if (this.#needle[length] === byte) length++;
    this.length = length;
    return length === this.#needle.length;
  }
}
