/** Turns a piece into symbols, for needles with characters of several units or marks of words. */
import { type StringOrBytes, unitAt } from "../../_text/kinds.ts";
import { type Alphabet, GAP } from "./alphabet.ts";
import {
  characterAt,
  type Encoding,
  firstCompoundUnit,
  startOfCharacter,
  widthIn,
} from "./characters.ts";
import { sharedPiece, type TextPiece } from "./piece.ts";
import type { Candidates } from "./prefilter.ts";
import { classify, followsWord, MAY_END, MAY_START, UNKNOWN, wordCharacters } from "./words.ts";

export class Speller {
  readonly #symbols: Int32Array;
  /** Which characters are parts of words, or `null` if that does not matter. */
  readonly #classes: Uint8Array | null;
  readonly #firstCompound: number;
  /** The most units that it takes to see a match, from its start. */
  readonly #reach: number;
  readonly #piece: TextPiece = sharedPiece();
  /** 1 if a word may start at the next character, and else 0. */
  #mayStart = 0;

  /** `longest` is the number of symbols in the longest needle. */
  constructor({ symbols, wholeWords }: Alphabet, encoding: Encoding, longest: number) {
    this.#symbols = symbols;
    this.#classes = wholeWords ? wordCharacters() : null;
    this.#firstCompound = firstCompoundUnit(encoding);
    this.#reach = longest * (encoding === "utf16" ? 2 : 4);
  }

  /** `at`, or the end of the character that it lies inside. */
  align(text: StringOrBytes, at: number): number {
    if (at === text.length || unitAt(text, at) < this.#firstCompound) return at;
    const start = startOfCharacter(text, at);
    return start === at ? at : start + widthIn(text, characterAt(text, start));
  }

  /**
   * Spells `text` from `from` up to `to`, both between characters. `afterWord` tells whether a word
   * goes on at the start of `text`.
   */
  spellAll(text: StringOrBytes, from: number, to: number, afterWord: boolean): TextPiece {
    this.#piece.length = this.#piece.offsets[0] = 0;
    this.#spell(text, from, from, to, afterWord, false);
    return this.#piece;
  }

  /**
   * As `spellAll`, but only what follows each candidate. A `GAP` stands for each stretch that is
   * left out. `isPending` tells whether a match may have started before `from`.
   */
  spellCandidates(
    text: StringOrBytes,
    from: number,
    to: number,
    afterWord: boolean,
    { offsets, count }: Candidates,
    isPending: boolean,
  ): TextPiece {
    const piece = this.#piece;
    piece.length = piece.offsets[0] = 0;
    let at = from;
    // A pending match is followed as a candidate at `from` would be.
    for (let i = isPending ? -1 : 0; i < count; i++) {
      const start = i < 0 ? from : from + offsets[i];
      // A candidate before the last gap has been read to its end.
      if (start < at && piece.symbols[piece.length - 1] === GAP) continue;
      if (start > at) this.#add(GAP, (at = this.align(text, start)) - from);
      at = this.#spell(text, from, at, Math.min(start + this.#reach, to), afterWord, true);
    }
    if (at < to) this.#add(GAP, to - from);
    return piece;
  }

  /** Adds the mark that lets a word end with the input. */
  spellEnd(): void {
    if (this.#classes) this.#add(MAY_END, this.#piece.offsets[this.#piece.length]);
  }

  #add(symbol: number, end: number): void {
    const piece = this.#piece;
    piece.symbols[piece.length] = symbol;
    piece.offsets[++piece.length] = end;
  }

  /** Adds the characters that start from `at` up to `to`, and returns where it stopped. */
  #spell(
    text: StringOrBytes,
    from: number,
    at: number,
    to: number,
    afterWord: boolean,
    stopsAtGap: boolean,
  ): number {
    const piece = this.#piece;
    const stopper = stopsAtGap ? GAP : -1;
    if (this.#classes) this.#mayStart = (at > 0 ? followsWord(text, at) : afterWord) ? 0 : 1;
    while (at < to) {
      const unit = unitAt(text, at);
      const code = unit < this.#firstCompound ? unit : characterAt(text, at);
      if (this.#classes?.[code] === UNKNOWN) classify(code);
      const width = unit < this.#firstCompound ? 1 : widthIn(text, code);
      at = this.#spellRun(text, from, at, to, code, width, stopper);
      if (piece.symbols[piece.length - 1] === stopper) break;
    }
    return at;
  }

  /**
   * Adds the character `code`, and then those that need no call to read or to classify. A call in
   * this loop would make V8 check every array again at each turn.
   */
  #spellRun(
    text: StringOrBytes,
    from: number,
    at: number,
    to: number,
    code: number,
    width: number,
    stopper: number,
  ): number {
    const { symbols, offsets } = this.#piece;
    const known = this.#symbols;
    const classes = this.#classes;
    const firstCompound = this.#firstCompound;
    let { length } = this.#piece;
    let mayStart = this.#mayStart;
    for (;; width = 1) {
      if (classes !== null) {
        // Each mark is written, and kept only if it is due, since a branch would often be wrong.
        const mayEnd = classes[code] & 1;
        symbols[length] = MAY_END;
        offsets[length + 1 | 0] = offsets[length + 2 | 0] = at - from | 0;
        symbols[length = length + mayEnd | 0] = MAY_START;
        length = length + mayStart | 0;
        mayStart = mayEnd;
      }
      const symbol = symbols[length] = code < known.length ? known[code] : GAP;
      at = at + width | 0;
      offsets[length = length + 1 | 0] = at - from | 0;
      if (symbol === stopper || at >= to) break;
      code = typeof text === "string" ? text.charCodeAt(at) : text[at];
      if (code >= firstCompound || (classes !== null && classes[code] === UNKNOWN)) break;
    }
    this.#piece.length = length;
    this.#mayStart = mayStart;
    return at;
  }
}
