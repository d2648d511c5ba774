/**
 * Follows how much of a needle the text seen so far ends with (Knuth, Morris and Pratt), in
 * amortised O(1) a unit. A unit is a byte, or a string's UTF-16 unit.
 */
export class PartialMatch {
  /** How many of the needle's first units have just been seen. */
  length = 0;
  #needle: ArrayLike<number>;
  /** After a mismatch that follows `n` matched units, `#borders[n - 1]` of them still match. */
  #borders: Uint32Array;

  constructor(needle: ArrayLike<number>) {
    this.#needle = needle;
    this.#borders = new Uint32Array(needle.length);
    for (let i = 1; i < needle.length; i++) {
      this.advance(needle[i]);
      this.#borders[i] = this.length;
    }
    this.length = 0;
  }

  /** Takes the next unit, and says whether it completes the needle. */
  advance(unit: number): boolean {
    let { length } = this;
    while (length > 0 && this.#needle[length] !== unit) length = this.#borders[length - 1];
    if (this.#needle[length] === unit) length++;
    this.length = length;
    return length === this.#needle.length;
  }
}
