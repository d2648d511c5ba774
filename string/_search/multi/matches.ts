/** Finds, counts and lists the matches in a whole haystack. */
import type { StringOrBytes } from "../../_text/kinds.ts";
import { SearchIterator } from "../search_iterator.ts";
import { type Chunk, wholeInput } from "./chunk.ts";
import type { Matcher } from "./matcher.ts";
import { PIECE } from "./piece.ts";
import { type Goal, MATCH_SIZE, Scan, takeMatches } from "./scan.ts";

/** Where one of a `MultiFinder`'s needles was found. */
export interface MultiMatch {
  /** The position of the match's first unit or byte. */
  start: number;
  /** The position after its last. */
  end: number;
  /** The needle's index in the list that the finder was given. */
  needle: number;
}

/** A caller may stop at any match, so pieces start small and grow with what has been searched. */
const FIRST_PIECE = 128, GROWTH = 4;

export function findFirst(
  matcher: Matcher,
  haystack: StringOrBytes,
  start: number,
): MultiMatch | undefined {
  const line = matcher.lineSearch(haystack, start);
  if (line?.next(haystack as string, start)) {
    return { start: line.start, end: line.end, needle: line.needle };
  }
  if (line && !line.gaveUp) return undefined;
  let from = matcher.speller.align(haystack, start);
  const scan = new Scan(matcher, "first");
  const input = wholeInput(haystack);
  for (let size = FIRST_PIECE; from < haystack.length; size = Math.min(size * GROWTH, PIECE)) {
    from = scan.read(input, from, size);
    if (scan.count > 0) return matchAt(takeMatches(), 0, scan.origin);
  }
  return undefined;
}

export function countAll(matcher: Matcher, haystack: StringOrBytes): number {
  const alone = matcher.countAlone(haystack);
  if (alone !== undefined) return alone;
  const scan = new Scan(matcher, "count");
  const input = wholeInput(haystack);
  let total = 0;
  for (let from = 0; from < haystack.length; total += scan.count) from = scan.read(input, from);
  return total;
}

export function listAll(
  matcher: Matcher,
  haystack: StringOrBytes,
  goal: Goal,
): IterableIterator<MultiMatch> {
  return new Matches(matcher, haystack, goal);
}

/** The match that starts at `slot` in the list of a piece, which starts at `origin`. */
export function matchAt(found: Int32Array, slot: number, origin: number): MultiMatch {
  return { start: origin + found[slot], end: origin + found[slot + 1], needle: found[slot + 2] };
}

class Matches extends SearchIterator<MultiMatch> {
  readonly #scan: Scan;
  readonly #input: Chunk;
  /** Where the next piece starts, and its size. */
  #from = 0;
  #size = FIRST_PIECE;
  /** The matches of the last piece, of which those from `#slot` up to `#end` are still to give. */
  #found: Int32Array | undefined;
  #slot = 0;
  #end = 0;

  constructor(matcher: Matcher, haystack: StringOrBytes, goal: Goal) {
    super();
    this.#scan = new Scan(matcher, goal);
    this.#input = wholeInput(haystack);
  }

  next(): IteratorResult<MultiMatch, undefined> {
    const done = this.#slot === this.#end && !this.#searchOn();
    const value = done ? undefined : matchAt(this.#found!, this.#slot, this.#scan.origin);
    if (!done) this.#slot += MATCH_SIZE;
    return { value, done } as IteratorResult<MultiMatch, undefined>;
  }

  protected stop(): void {
    this.#slot = this.#end;
    this.#from = this.#input.end;
  }

  /** True if there is another piece with matches. */
  #searchOn(): boolean {
    while (this.#from < this.#input.end) {
      this.#from = this.#scan.read(this.#input, this.#from, this.#size);
      this.#size = Math.min(this.#size * GROWTH, PIECE);
      if (this.#scan.count === 0) continue;
      this.#slot = 0;
      this.#end = this.#scan.count * MATCH_SIZE;
      // A copy, since the caller may start another search between two matches.
      this.#found = takeMatches().slice(0, this.#end);
      return true;
    }
    return false;
  }
}
