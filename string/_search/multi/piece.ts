/** The part of a haystack that is being searched, as the symbols that the automaton reads. */

/** The most units in one piece, but for the rest of a character that it would cut. */
export const PIECE = 16384;

/** A unit gives at most a symbol and two marks of words, or a gap for a stretch that is left out. */
export const MAX_SYMBOLS = 3 * PIECE + 16;

export interface TextPiece {
  readonly symbols: Int32Array;
  /** Where each symbol starts, in units from the piece's start, and then where the last one ends. */
  readonly offsets: Int32Array;
  /** The number of symbols. */
  length: number;
}

let shared: TextPiece | undefined;

/** Every search uses the same memory, since none calls a user's code in the middle of a piece. */
export function sharedPiece(): TextPiece {
  return shared ??= {
    symbols: new Int32Array(MAX_SYMBOLS),
    offsets: new Int32Array(MAX_SYMBOLS + 1),
    length: 0,
  };
}
