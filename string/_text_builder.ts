/** Builds a string from any number of pieces, in memory that is in proportion to its length. */

/**
 * Each `+` makes a node of 32 bytes that lives until the string is read, so short pieces cost many
 * times their text, and a long result exhausts the heap. Joining this many frees their nodes while
 * they are young. Chosen with the growth rows of bench/measure/quote.ts.
 */
const PIECES_PER_JOIN = 1024;

export class TextBuilder {
  #joined = "";
  #recent = "";
  #count = 0;

  add(piece: string): void {
    if (++this.#count < PIECES_PER_JOIN || piece === "") {
      this.#recent += piece;
    } else {
      // Unlike `+`, `join` copies the text.
      this.#joined += [this.#recent, piece].join("");
      this.#recent = "";
      this.#count = 0;
    }
  }

  /** All the pieces, and then `last`. */
  end(last: string): string {
    return this.#joined + this.#recent + last;
  }
}
