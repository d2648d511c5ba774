/**
 * Finds a run of bytes in another, forward or backward, in linear time on any input.
 *
 * ```ts
 * import { indexOfBytes } from "@plinth/string/memmem";
 * import { assertEquals } from "@std/assert";
 *
 * const request = new TextEncoder().encode("GET / HTTP/1.1\r\n\r\nbody");
 * assertEquals(indexOfBytes(request, "\r\n\r\n"), 14);
 * ```
 *
 * @module
 */
import { resolveBound } from "./_search/bounds.ts";
import { matchPositions } from "./_search/positions.ts";
import {
  countMatches,
  createSearcher,
  finderSearchers,
  search,
  type Searcher,
} from "./_search/searcher.ts";
import { wrongType } from "./_text/checks.ts";
import { isBytes, type StringOrBytes } from "./_text/kinds.ts";
import { toBytes } from "./_text/utf8.ts";

export type { StringOrBytes };

const ACTION = "search bytes";

/**
 * Finds the first match that lies wholly inside `[start, end)`. O(n + m).
 *
 * @example
 * ```ts
 * import { indexOfBytes } from "@plinth/string/memmem";
 * import { assertEquals } from "@std/assert";
 *
 * const bytes = new TextEncoder().encode("one, two, three");
 * assertEquals(indexOfBytes(bytes, ", "), 3);
 * assertEquals(indexOfBytes(bytes, ", ", 4), 8);
 * assertEquals(indexOfBytes(bytes, ", ", 4, 9), -1);
 * ```
 *
 * @param haystack The bytes to search.
 * @param needle Bytes, or a string to be read as UTF-8. An empty one matches at `start`.
 * @param start Where the range starts, as in `subarray`.
 * @param end Where the range ends, as in `subarray`.
 * @returns The match's position in `haystack`, or -1.
 */
export function indexOfBytes(
  haystack: Uint8Array,
  needle: StringOrBytes,
  start?: number,
  end?: number,
): number {
  return searchRange(searcherFor(needle), haystack, start, end, 1);
}

/**
 * Finds the last match that lies wholly inside `[start, end)`. O(n + m).
 *
 * @example
 * ```ts
 * import { lastIndexOfBytes } from "@plinth/string/memmem";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(lastIndexOfBytes(new TextEncoder().encode("one, two, three"), ", "), 8);
 * ```
 *
 * @param haystack The bytes to search.
 * @param needle Bytes, or a string to be read as UTF-8. An empty one matches at `end`.
 * @param start Where the range starts, as in `subarray`.
 * @param end Where the range ends, as in `subarray`.
 * @returns The match's position in `haystack`, or -1.
 */
export function lastIndexOfBytes(
  haystack: Uint8Array,
  needle: StringOrBytes,
  start?: number,
  end?: number,
): number {
  return searchRange(searcherFor(needle), haystack, start, end, -1);
}

/**
 * A needle that is prepared once, for many searches.
 *
 * @example
 * ```ts
 * import { Finder } from "@plinth/string/memmem";
 * import { assertEquals } from "@std/assert";
 *
 * const finder = new Finder("ana");
 * const bytes = new TextEncoder().encode("bananarama banana");
 * assertEquals(finder.count(bytes), 2);
 * assertEquals([...finder.positions(bytes)], [1, 12]);
 * assertEquals(finder.lastIndexIn(bytes), 14);
 * ```
 */
export class Finder {
  #searcher: Searcher;

  /** Keeps a copy of `needle`: bytes, or a string to be read as UTF-8. */
  constructor(needle: StringOrBytes) {
    this.#searcher = createSearcher(new Uint8Array(toBytes(needle, ACTION, "needle")));
    finderSearchers.set(this, this.#searcher);
  }

  /** The first match inside `[start, end)`, or -1, as {@linkcode indexOfBytes} finds it. */
  indexIn(haystack: Uint8Array, start?: number, end?: number): number {
    return searchRange(this.#searcher, haystack, start, end, 1);
  }

  /** The last match inside `[start, end)`, or -1, as {@linkcode lastIndexOfBytes} finds it. */
  lastIndexIn(haystack: Uint8Array, start?: number, end?: number): number {
    return searchRange(this.#searcher, haystack, start, end, -1);
  }

  /** The number of matches without overlaps: as many as `positions` yields. O(n). */
  count(haystack: Uint8Array): number {
    checkHaystack(haystack);
    return countMatches(this.#searcher, haystack);
  }

  /**
   * The position of each match, in order and without overlaps. An empty needle matches at every
   * position, the end included. It searches ahead, so change only the bytes up to the end of the
   * current match. O(n) for them all.
   */
  positions(haystack: Uint8Array): IterableIterator<number> {
    checkHaystack(haystack);
    return matchPositions(this.#searcher, haystack);
  }
}

/** Longer strings are not remembered, so the cache stays small. */
const MAX_CACHED_NEEDLE = 256;

let lastString: { text: string; searcher: Searcher } | undefined;

/** Remembers the last string, since encoding it costs more than a short search does. */
function searcherFor(needle: StringOrBytes): Searcher {
  if (typeof needle !== "string" || needle.length > MAX_CACHED_NEEDLE) {
    return createSearcher(toBytes(needle, ACTION, "needle"));
  }
  if (lastString?.text !== needle) {
    lastString = { text: needle, searcher: createSearcher(toBytes(needle, ACTION, "needle")) };
  }
  return lastString.searcher;
}

function searchRange(
  searcher: Searcher,
  haystack: Uint8Array,
  start: number | undefined,
  end: number | undefined,
  step: number,
): number {
  checkHaystack(haystack);
  const { length } = haystack;
  const low = start === undefined ? 0 : resolveBound(start, length, ACTION, "start");
  const high = end === undefined ? length : Math.max(low, resolveBound(end, length, ACTION, "end"));
  return search(searcher, haystack, low, high, step);
}

function checkHaystack(haystack: Uint8Array): void {
  if (!isBytes(haystack)) throw wrongType(ACTION, "haystack", "a Uint8Array", haystack);
}
