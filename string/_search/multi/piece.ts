/** The part of a haystack that is being searched, as the symbols that the automaton reads. */

/** The most units in one piece. */
export const PIECE = 16384;

/** A unit gives at most a symbol and two marks of words, and a stretch that is left out one more. */
const MAX_SYMBOLS = 4 * PIECE + 8;

export interface Piece {
  symbols: Int32Array;
  /** Where each symbol starts, in units from the piece's start, and then where the last one ends. */
  offsets: Int32Array;
  /** The number of symbols. */
  length: number;
}

let shared: Piece | undefined;

/** Every search uses the same memory, since none calls a user's code in the middle of a piece. */
export function sharedPiece(): Piece {
  return shared ??= {
    symbols: new Int32Array(MAX_SYMBOLS),
    offsets: new Int32Array(MAX_SYMBOLS + 1),
    length: 0,
  };
}
