/**
 * Crochemore and Perrin's Two-Way search: linear time and constant space, on any input.
 * A backward search is the same algorithm on the mirror image of needle and haystack.
 */
export class TwoWay {
  /** The needle in reading order, so reversed for a backward search. */
  #needle: Uint8Array;
  #step: number;
  /** The critical position. The part from here on is compared first, then the part before it. */
  #split: number;
  /** How far to move when only the part before the split differs. */
  #shift: number;
  /** How many leading bytes are known to match after that move. */
  #overlap: number;
  /** Horspool's rule: how far to move for each byte under the needle's last one. */
  #skips = new Uint32Array(256);

  /** `step` is 1 to search forward and -1 to search backward. */
  constructor(needle: Uint8Array, step: number) {
    if (step < 0) needle = new Uint8Array(needle).reverse();
    const ascending = maximalSuffix(needle, 1);
    const descending = maximalSuffix(needle, -1);
    const [split, period] = ascending[0] > descending[0] ? ascending : descending;
    let periodic = true;
    for (let i = 0; i < split && periodic; i++) periodic = needle[i] === needle[i + period];

    this.#skips.fill(needle.length);
    for (let i = 0; i < needle.length; i++) this.#skips[needle[i]] = needle.length - 1 - i;

    this.#needle = needle;
    this.#step = step;
    this.#split = split;
    this.#shift = periodic ? period : Math.max(split, needle.length - split) + 1;
    this.#overlap = periodic ? needle.length - period : 0;
  }

  /** The first match among `positions` positions, stepping from `from`, or -1. */
  find(haystack: Uint8Array, from: number, positions: number): number {
    const needle = this.#needle;
    const { length } = needle;
    const step = this.#step;
    const split = this.#split;
    const skips = this.#skips;
    // One step before the first byte read, since -1 * 0 is -0 and would turn indices into floats.
    const origin = step < 0 ? from + length : from - 1;
    let known = 0;
    for (let place = 1; place <= positions;) {
      // Skipping would forget what is known to match, and the linear bound rests on that.
      const skip = known === 0 ? skips[haystack[origin + step * (place + length - 1)]] : 0;
      if (skip > 0) {
        place += skip;
        continue;
      }
      let i = Math.max(split, known);
      while (i < length && needle[i] === haystack[origin + step * (place + i)]) i++;
      if (i < length) {
        place += i - split + 1;
        known = 0;
        continue;
      }
      i = split - 1;
      while (i >= known && needle[i] === haystack[origin + step * (place + i)]) i--;
      if (i < known) return from - step + step * place;
      place += this.#shift;
      known = this.#overlap;
    }
    return -1;
  }
}

/** Where the greatest suffix starts, with bytes ordered by `sign`, and that suffix's period. */
function maximalSuffix(needle: Uint8Array, sign: number): [start: number, period: number] {
  let start = 0;
  let period = 1;
  for (let i = 1; i < needle.length; i++) {
    const order = sign * (needle[i] - needle[i - period]);
    if (order < 0) {
      period = i - start + 1;
    } else if (order > 0) {
      // The unfinished repeat beats the suffix so far. Going back to it costs no more than `start`
      // gains, so the whole stays linear.
      i = start = i - (i - start) % period;
      period = 1;
    }
  }
  return [start, period];
}
