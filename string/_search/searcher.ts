/**
 * Picks the algorithm for each stretch of a haystack. A search tries `positions` places for the
 * needle, starting at `from` and moving by `step`: 1 forward, -1 backward.
 */
import { chooseFilter, type Filter, MAX_WINDOW } from "./filter.ts";
import { GAVE_UP, type Kernel, loadKernel, PIECE } from "./kernel.ts";
import {
  type ByteSearch,
  loadByteSearch,
  loadNeedleSearch,
  MAX_NATIVE_COUNT,
  MAX_NATIVE_NEEDLE,
  type NeedleSearch,
} from "./native.ts";
import { hashRuns, MIN_SKIPPING_NEEDLE, skipByRuns } from "./skip.ts";
import { TwoWay } from "./two_way.ts";

/**
 * How many positions a plain loop tries before anything is copied for the kernel. Chosen with
 * "indexOfBytes: each line end in turn".
 */
export const NEAR = 128;

/** Pieces double from this size, so that the bytes copied are in proportion to those searched. */
export const FIRST_PIECE = 1024;

/** The kernel covers this many positions in about the time that it takes to prepare for skipping. */
const MIN_SKIPPED_POSITIONS = 2 * PIECE;

/**
 * Each time the kernel gives up, Two-Way covers this many times more than it did before. Chosen with
 * "indexOfBytes: a run in runs one shorter".
 */
const BACK_OFF = 4;

/** The fast paths, each `null` where the runtime lacks it. They are asked for only when needed. */
export interface FastPaths {
  kernel(): Kernel | null;
  byteSearch(): ByteSearch | null;
  needleSearch?(): NeedleSearch | null;
}

const DETECTED: FastPaths = {
  kernel: loadKernel,
  byteSearch: loadByteSearch,
  needleSearch: loadNeedleSearch,
};

/**
 * A needle, and whatever has been worked out about it so far. Not a class: a one-off search makes
 * one, and a class with private members took longer to construct than a line takes to search.
 */
export interface Searcher {
  readonly needle: Uint8Array;
  readonly paths: FastPaths;
  /** The runtime's search, if it is the one to use for this needle. */
  readonly native: NeedleSearch | null | undefined;
  filter: Filter | undefined;
  runs: Int32Array | undefined;
  forward: TwoWay | undefined;
  backward: TwoWay | undefined;
}

/** The searcher of each `Finder`, so that a `ByteReader` can follow its needle across chunks. */
export const finderSearchers: WeakMap<object, Searcher> = /* @__PURE__ */ new WeakMap();

export function createSearcher(needle: Uint8Array, paths: FastPaths = DETECTED): Searcher {
  return {
    needle,
    paths,
    native: needle.length <= MAX_NATIVE_NEEDLE ? paths.needleSearch?.() : null,
    filter: undefined,
    runs: undefined,
    forward: undefined,
    backward: undefined,
  };
}

/** The first match inside `[start, end)` in the direction of `step`, or -1. */
export function search(
  searcher: Searcher,
  haystack: Uint8Array,
  start: number,
  end: number,
  step: number,
): number {
  const { length } = searcher.needle;
  const positions = end - start - length + 1;
  if (positions <= 0) return -1;
  const from = step > 0 ? start : end - length;
  if (length === 0) return from;
  if (searcher.native && haystack.length <= MAX_NATIVE_COUNT) {
    return searcher.native(haystack, searcher.needle, start, end, step);
  }
  const found = findInPlace(searcher, haystack, from, Math.min(positions, NEAR), step);
  if (found >= 0 || positions <= NEAR) return found;
  return findFar(searcher, haystack, from + step * NEAR, positions - NEAR, step);
}

/** The number of matches without overlaps. */
export function countMatches(searcher: Searcher, haystack: Uint8Array): number {
  const { length } = searcher.needle;
  const limit = haystack.length - length + 1;
  if (length === 0) return limit;
  const kernel = limit > NEAR && length <= MAX_WINDOW ? preparedKernel(searcher) : null;
  let total = 0;
  for (let from = 0; from < limit;) {
    const positions = Math.min(limit - from, kernel ? PIECE : limit);
    const pieceEnd = from + positions;
    const counted = kernel ? kernel.count(haystack, from, positions) : GAVE_UP;
    if (counted !== GAVE_UP) {
      total += counted;
      from += kernel!.matchEnd;
    } else {
      for (
        let at;
        (at = search(searcher, haystack, from, pieceEnd + length - 1, 1)) >= 0;
        total++
      ) {
        from = at + length;
      }
    }
    from = Math.max(from, pieceEnd);
  }
  return total;
}

/**
 * The plain loop, which needs no preparation. To stay linear, it hands over to Two-Way once it has
 * compared more bytes at false starts than twice the distance that it has come.
 */
function findInPlace(
  searcher: Searcher,
  haystack: Uint8Array,
  from: number,
  positions: number,
  step: number,
): number {
  const { needle } = searcher;
  const { length } = needle;
  const first = needle[0];
  const stop = from + step * positions;
  let wasted = 0;
  for (let at = from; (at = skipTo(haystack, first, at, stop, step)) !== stop; at += step) {
    let i = 1;
    while (i < length && haystack[at + i] === needle[i]) i++;
    if (i === length) return at;
    wasted += i;
    const covered = step > 0 ? at - from : from - at;
    if (wasted > 2 * covered + NEAR) {
      return twoWayOf(searcher, step).find(haystack, at, positions - covered);
    }
  }
  return -1;
}

/** A loop of its own, because V8 lifts array checks out of innermost loops only. */
function skipTo(
  haystack: Uint8Array,
  byte: number,
  at: number,
  stop: number,
  step: number,
): number {
  while (at !== stop && haystack[at] !== byte) at += step;
  return at;
}

function findFar(
  searcher: Searcher,
  haystack: Uint8Array,
  from: number,
  positions: number,
  step: number,
): number {
  const { needle, paths } = searcher;
  let byteSearch = positions <= MAX_NATIVE_COUNT && paths.byteSearch();
  if (byteSearch && needle.length === 1) {
    const distance = byteSearch(haystack, needle[0], from, positions, step);
    return distance < 0 ? -1 : from + step * distance;
  }

  const kernel = preparedKernel(searcher);
  if (!kernel) return findInPlace(searcher, haystack, from, positions, step);
  const { window, windowStart, rare1 } = searcher.filter!;
  const rare = windowStart + rare1;
  let stretch = Math.max(needle.length, FIRST_PIECE);
  for (let size = FIRST_PIECE; positions > 0; size = Math.min(size * 2, PIECE)) {
    if (byteSearch) {
      // No match starts before the needle's rarest byte turns up, and finding that takes no copy.
      const skipped = byteSearch(haystack, needle[rare], from + rare, positions, step);
      if (skipped < 0) break;
      if (skipped < FIRST_PIECE) {
        byteSearch = null;
      } else {
        from += step * skipped;
        positions -= skipped;
      }
    }
    if (
      needle.length >= MIN_SKIPPING_NEEDLE && (searcher.runs || positions > MIN_SKIPPED_POSITIONS)
    ) {
      const runs = searcher.runs ??= hashRuns(window);
      const skipped = skipByRuns(
        runs,
        window.length,
        haystack,
        from + windowStart,
        positions,
        step,
      );
      if (skipped === positions) break;
      if (skipped > FIRST_PIECE) size = FIRST_PIECE;
      from += step * skipped;
      positions -= skipped;
    }
    let covered = Math.min(size, positions);
    const low = step > 0 ? from : from - covered + 1;
    const offset = kernel.find(haystack, low, covered, step);
    if (offset >= 0 && needle.length <= MAX_WINDOW) return low + offset;
    if (offset !== -1) {
      // The kernel gave up, or matched only its window. Two-Way may read a whole needle more than
      // it covers, so it covers at least that much, and more each time the kernel fails again.
      covered = Math.min(stretch *= BACK_OFF, positions);
      const found = twoWayOf(searcher, step).find(haystack, from, covered);
      if (found >= 0) return found;
    }
    from += step * covered;
    positions -= covered;
  }
  return -1;
}

function twoWayOf(searcher: Searcher, step: number): TwoWay {
  return searcher[step > 0 ? "forward" : "backward"] ??= new TwoWay(searcher.needle, step);
}

export function preparedKernel(searcher: Searcher): Kernel | null {
  const kernel = searcher.paths.kernel();
  kernel?.prepare(searcher.filter ??= chooseFilter(searcher.needle));
  return kernel;
}
