/** Finds a separator in bytes that come in chunks. Both splitters and `ByteReader` search with it. */
import { createSearcher, search, type Searcher } from "../_search/searcher.ts";
import { toBytes } from "../_text/utf8.ts";
import { PartialMatch } from "./partial_match.ts";

/** A searcher for a copy of `separator`, which is bytes or a string to be read as UTF-8. */
export function searcherOfSeparator(separator: unknown, action: string): Searcher {
  return checkNotEmpty(
    createSearcher(new Uint8Array(toBytes(separator, action, "separator"))),
    action,
  );
}

export function checkNotEmpty(searcher: Searcher, action: string): Searcher {
  if (searcher.needle.length > 0) return searcher;
  throw new RangeError(`Cannot ${action}: the separator is empty`);
}

/**
 * The fast search finds each separator that lies inside one chunk. One that crosses the edge of a
 * chunk is followed byte by byte, so no input is kept, and the time is linear for any chunking.
 */
export class SeparatorScanner {
  readonly separator: Uint8Array;
  /** How many of the last bytes scanned may be the start of a separator. */
  held = 0;
  readonly #searcher: Searcher;
  #partial: PartialMatch | undefined;

  constructor(searcher: Searcher) {
    this.separator = searcher.needle;
    this.#searcher = searcher;
  }

  /**
   * Takes `[start, end)` of `bytes` as the next input, and stops after the first separator that ends
   * there. Returns the index just past that separator, or -1.
   */
  scan(bytes: Uint8Array, start: number, end: number): number {
    // Follow a match that began before `start`, until it ends, fails, or lies wholly in `bytes`.
    for (let at = start; this.held > at - start;) {
      if (at === end) return -1;
      if (this.#advance(bytes[at++])) {
        this.held = 0;
        return at;
      }
    }
    this.held = 0;
    const { length } = this.separator;
    const found = this.indexIn(bytes, start, end);
    if (found >= 0) return found + length;
    // The last bytes may start a separator, but not before its first byte.
    let at = Math.max(start, end - length + 1);
    while (at < end && bytes[at] !== this.separator[0]) at++;
    while (at < end) this.#advance(bytes[at++]);
    return -1;
  }

  /** The first separator that lies wholly in `[start, end)`, or -1. It leaves the scan as it is. */
  indexIn(bytes: Uint8Array, start: number, end: number): number {
    return search(this.#searcher, bytes, start, end, 1);
  }

  #advance(byte: number): boolean {
    const partial = this.#partial ??= new PartialMatch(this.separator);
    partial.length = this.held;
    const isWhole = partial.advance(byte);
    this.held = partial.length;
    return isWhole;
  }
}
