/** Turns a piece of a haystack into symbols, so that the automaton need not know its encoding. */
import { type StringOrBytes, unitAt } from "../../_text/kinds.ts";
import { type Alphabet, GAP } from "./alphabet.ts";
import {
  characterAt,
  type Encoding,
  firstCompoundUnit,
  startOfCharacter,
  widthIn,
} from "./characters.ts";
import { type Piece, sharedPiece } from "./piece.ts";
import type { Candidates } from "./prefilter.ts";
import { followsWord, isWordCharacter, MAY_END, MAY_START } from "./words.ts";

export class Speller {
  readonly #symbols: Int32Array;
  readonly #wholeWords: boolean;
  readonly #firstCompound: number;
  /** The most units that it takes to see a match, from its start. */
  readonly #reach: number;
  readonly #piece: Piece = sharedPiece();

  /** `longest` is the number of symbols in the longest needle. */
  constructor({ symbols, wholeWords }: Alphabet, encoding: Encoding, longest: number) {
    this.#symbols = symbols;
    this.#wholeWords = wholeWords;
    this.#firstCompound = firstCompoundUnit(encoding);
    this.#reach = longest * (encoding === "bytes" ? 1 : encoding === "utf16" ? 2 : 4);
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
  spellAll(text: StringOrBytes, from: number, to: number, afterWord: boolean): Piece {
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
  ): Piece {
    const piece = this.#piece;
    piece.length = piece.offsets[0] = 0;
    let at = from;
    for (let i = isPending ? -1 : 0; i < count; i++) {
      const start = i < 0 ? from : from + offsets[i];
      if (start < at && piece.symbols[piece.length - 1] === GAP) continue;
      if (start > at) this.#add(GAP, (at = this.align(text, start)) - from);
      at = this.#spell(text, from, at, Math.min(start + this.#reach, to), afterWord, true);
    }
    if (at < to) this.#add(GAP, to - from);
    return piece;
  }

  /** Adds the end of the input, which settles every match. */
  spellEnd(): void {
    const end = this.#piece.offsets[this.#piece.length];
    if (this.#wholeWords) this.#add(MAY_END, end);
    this.#add(GAP, end);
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
    const { symbols, offsets } = this.#piece;
    const known = this.#symbols;
    const wholeWords = this.#wholeWords;
    const firstCompound = this.#firstCompound;
    let { length } = this.#piece;
    if (wholeWords && at > 0) afterWord = followsWord(text, at);
    while (at < to) {
      const start = at;
      let code = unitAt(text, at);
      if (code < firstCompound) at++;
      else at += widthIn(text, code = characterAt(text, at));
      if (wholeWords) {
        const inWord = isWordCharacter(code);
        if (!inWord) {
          symbols[length] = MAY_END;
          offsets[++length] = start - from;
        }
        if (!afterWord) {
          symbols[length] = MAY_START;
          offsets[++length] = start - from;
        }
        afterWord = inWord;
      }
      const symbol = symbols[length] = code < known.length ? known[code] : GAP;
      offsets[++length] = at - from;
      if (stopsAtGap && symbol === GAP) break;
    }
    this.#piece.length = length;
    return at;
  }
}
