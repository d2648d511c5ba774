/** Lists a needle's matches. Where they are close together, the kernel reports a piece at a time. */
import { SearchIterator } from "./search_iterator.ts";
import { GAVE_UP, PIECE } from "./kernel.ts";
import { FIRST_PIECE, NEAR, preparedKernel, search, type Searcher } from "./searcher.ts";
import { MIN_SKIPPING_NEEDLE } from "./skip.ts";

/**
 * Matches further apart than this are sought one by one, since such a search can skip text and may
 * need no copy. The distance is shorter where the runtime's own search is used. Chosen with
 * "Finder: each position of a word in source code".
 */
const CLOSE = 8192;
const CLOSE_FOR_NATIVE = 1536;

export function matchPositions(searcher: Searcher, haystack: Uint8Array): IterableIterator<number> {
  return new Positions(searcher, haystack);
}

class Positions extends SearchIterator<number> {
  readonly #searcher: Searcher;
  readonly #haystack: Uint8Array;
  readonly #close: number;
  /** A running mean of the distance between matches. */
  #gap: number;
  /** Where the search goes on, or -1 once it has ended. */
  #from = 0;
  /** The size of the next piece. */
  #size = FIRST_PIECE;
  /** The kernel is not asked again about a piece that it gave up on. */
  #failedUntil = 0;
  /** The matches of the last piece, from `#origin`, and how many of them have been given out. */
  #offsets: Uint16Array = new Uint16Array(0);
  #origin = 0;
  #taken = 0;

  constructor(searcher: Searcher, haystack: Uint8Array) {
    super();
    const { length } = searcher.needle;
    this.#searcher = searcher;
    this.#haystack = haystack;
    this.#close = length === 0 || length >= MIN_SKIPPING_NEEDLE
      ? 0
      : searcher.native
      ? CLOSE_FOR_NATIVE
      : CLOSE;
    this.#gap = 2 * this.#close;
  }

  next(): IteratorResult<number, undefined> {
    const at = this.#taken < this.#offsets.length
      ? this.#origin + this.#offsets[this.#taken++]
      : this.#searchOn();
    return { value: at < 0 ? undefined : at, done: at < 0 } as IteratorResult<number, undefined>;
  }

  protected stop(): void {
    this.#taken = this.#offsets.length;
    this.#from = -1;
  }

  #searchOn(): number {
    if (this.#from < 0) return -1;
    if (this.#gap < this.#close && this.#from >= this.#failedUntil && this.#listPiece()) {
      return this.#origin + this.#offsets[this.#taken++];
    }
    const at = search(this.#searcher, this.#haystack, this.#from, this.#haystack.length, 1);
    this.#gap += (Math.min(at - this.#from, PIECE) - this.#gap) >> 3;
    this.#from = at < 0 ? -1 : at + (this.#searcher.needle.length || 1);
    return at;
  }

  /** True if the next piece held a match. */
  #listPiece(): boolean {
    const from = this.#from;
    const { length } = this.#searcher.needle;
    const positions = Math.min(this.#size, this.#haystack.length - length + 1 - from);
    const kernel = positions > NEAR ? preparedKernel(this.#searcher) : null;
    const offsets = kernel ? kernel.list(this.#haystack, from, positions) : GAVE_UP;
    if (offsets === GAVE_UP) {
      this.#failedUntil = from + positions;
      return false;
    }
    this.#offsets = offsets;
    this.#origin = from;
    this.#taken = 0;
    this.#gap = offsets.length > 0 ? positions / offsets.length | 0 : this.#close;
    this.#from += Math.max(positions, (offsets.at(-1) ?? 0) + length);
    this.#size = Math.min(2 * this.#size, PIECE);
    return offsets.length > 0;
  }
}
