/**
 * Picks the algorithm for each stretch of a haystack. A search tries `positions` places for the
 * needle, starting at `from` and moving by `step`: 1 forward, -1 backward.
 */
import { chooseFilter, type Filter, MAX_WINDOW } from "./filter.ts";
import { GAVE_UP, type Kernel, loadKernel, PIECE } from "./kernel.ts";
import { type ByteSearch, loadByteSearch } from "./native_byte.ts";
import { TwoWay } from "./two_way.ts";

/** Positions tried in place before anything is copied. Chosen by the line-end benchmark. */
export const NEAR = 128;

/** Pieces double from this size, so that the bytes copied are in proportion to those searched. */
export const FIRST_PIECE = 1024;

/** Node's `Buffer` methods hold positions in 32 signed bits. */
const MAX_NATIVE_LENGTH = 2 ** 31 - 1;

/** The fast paths, each `null` where the runtime lacks it. They are asked for only when needed. */
export interface FastPaths {
  kernel(): Kernel | null;
  byteSearch(): ByteSearch | null;
}

const DETECTED: FastPaths = { kernel: loadKernel, byteSearch: loadByteSearch };

/** A needle, and whatever has been worked out about it so far. */
export class Searcher {
  readonly needle: Uint8Array;
  #paths: FastPaths;
  #filter: Filter | undefined;
  #forward: TwoWay | undefined;
  #backward: TwoWay | undefined;

  constructor(needle: Uint8Array, paths: FastPaths = DETECTED) {
    this.needle = needle;
    this.#paths = paths;
  }

  /** The first match inside `[start, end)` in the direction of `step`, or -1. */
  search(haystack: Uint8Array, start: number, end: number, step: number): number {
    const { length } = this.needle;
    const positions = end - start - length + 1;
    if (positions <= 0) return -1;
    const from = step > 0 ? start : end - length;
    if (length === 0) return from;
    const found = this.#findInPlace(haystack, from, Math.min(positions, NEAR), step);
    if (found >= 0 || positions <= NEAR) return found;
    return this.#findFar(haystack, from + step * NEAR, positions - NEAR, step);
  }

  /** The number of matches without overlaps. */
  count(haystack: Uint8Array): number {
    const { length } = this.needle;
    const limit = haystack.length - length + 1;
    if (length === 0) return limit;
    const kernel = limit > NEAR && length <= MAX_WINDOW ? this.#preparedKernel() : null;
    let total = 0;
    for (let from = 0; from < limit;) {
      const positions = Math.min(limit - from, kernel ? PIECE : limit);
      const pieceEnd = from + positions;
      const counted = kernel ? kernel.count(haystack, from, positions) : GAVE_UP;
      if (counted !== GAVE_UP) {
        total += counted;
        from += kernel!.matchEnd;
      } else {
        for (let at; (at = this.search(haystack, from, pieceEnd + length - 1, 1)) >= 0; total++) {
          from = at + length;
        }
      }
      from = Math.max(from, pieceEnd);
    }
    return total;
  }

  /** Needs no preparation. Hands over to Two-Way once false starts outweigh the ground covered. */
  #findInPlace(haystack: Uint8Array, from: number, positions: number, step: number): number {
    const { needle } = this;
    const { length } = needle;
    const first = needle[0];
    const stop = from + step * positions;
    let wasted = 0;
    for (let at = from; at !== stop; at += step) {
      if (haystack[at] !== first) continue;
      let i = 1;
      while (i < length && haystack[at + i] === needle[i]) i++;
      if (i === length) return at;
      wasted += i;
      const covered = step * (at - from);
      if (wasted > 2 * covered + NEAR) return this.#twoWay(haystack, at, positions - covered, step);
    }
    return -1;
  }

  #findFar(haystack: Uint8Array, from: number, positions: number, step: number): number {
    const { needle } = this;
    const byteSearch = needle.length === 1 && positions <= MAX_NATIVE_LENGTH &&
      this.#paths.byteSearch();
    if (byteSearch) {
      const low = step > 0 ? from : from - positions + 1;
      const range = new Uint8Array(haystack.buffer, haystack.byteOffset + low, positions);
      const found = byteSearch(range, needle[0], from - low, step);
      return found < 0 ? -1 : low + found;
    }

    const kernel = this.#preparedKernel();
    if (!kernel) return this.#findInPlace(haystack, from, positions, step);
    for (let size = FIRST_PIECE; positions > 0; size = Math.min(size * 2, PIECE)) {
      let covered = Math.min(size, positions);
      const low = step > 0 ? from : from - covered + 1;
      const offset = kernel.find(haystack, low, covered, step);
      if (offset >= 0 && needle.length <= MAX_WINDOW) return low + offset;
      if (offset !== -1) {
        // The kernel gave up, or matched only its window. Two-Way may read a whole needle more than
        // it covers, so it covers at least that much.
        covered = Math.min(Math.max(covered, needle.length), positions);
        const found = this.#twoWay(haystack, from, covered, step);
        if (found >= 0) return found;
      }
      from += step * covered;
      positions -= covered;
    }
    return -1;
  }

  #twoWay(haystack: Uint8Array, from: number, positions: number, step: number): number {
    const twoWay = step > 0
      ? this.#forward ??= new TwoWay(this.needle, step)
      : this.#backward ??= new TwoWay(this.needle, step);
    return twoWay.find(haystack, from, positions);
  }

  #preparedKernel(): Kernel | null {
    const kernel = this.#paths.kernel();
    kernel?.prepare(this.#filter ??= chooseFilter(this.needle));
    return kernel;
  }
}
