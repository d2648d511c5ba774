/** Numbers the characters of the needles, so that the automaton's table is small. */
import type { Needles } from "./needles.ts";
import { withRoom } from "./room.ts";
import { isWordCharacter, MAY_END, MAY_START } from "./words.ts";

/** The symbol of every character that is in no needle. No match reaches across one. */
export const GAP = 0;

/** The characters that count as the same as `code`, itself among them. */
export type Variants = (code: number) => number[];

export interface Alphabet {
  /** By character. It is `GAP`, or missing, for one in no needle. Variants share a symbol. */
  symbols: Int32Array;
  /** The number of symbols, with `GAP` and any marks of words. */
  size: number;
  wholeWords: boolean;
  /** True if no character is a surrogate, or takes two units of a string. */
  isOneUnitEach: boolean;
}

export function createAlphabet(
  codes: Int32Array,
  variantsOf: Variants,
  wholeWords: boolean,
): Alphabet {
  let symbols: Int32Array = new Int32Array(256);
  let size = (wholeWords ? MAY_START : GAP) + 1;
  let isOneUnitEach = true;
  for (let i = 0; i < codes.length; i++) {
    if (codes[i] < symbols.length && symbols[codes[i]] !== GAP) continue;
    for (const code of variantsOf(codes[i])) {
      symbols = withRoom(symbols, code + 1);
      symbols[code] = size;
      isOneUnitEach &&= code < 0xd800 || (code > 0xdfff && code <= 0xffff);
    }
    size++;
  }
  return { symbols, size, wholeWords, isOneUnitEach };
}

/** The needles as symbols. Needle `i` runs from `bounds[i]` up to `bounds[i + 1]`. */
export function spellNeedles(
  { codes, bounds }: Needles,
  { symbols, wholeWords }: Alphabet,
): { symbols: Int32Array; bounds: Int32Array } {
  let spelled: Int32Array = new Int32Array(codes.length);
  let length = 0;
  const add = (symbol: number) => (spelled = withRoom(spelled, length + 1))[length++] = symbol;
  const spelledBounds = new Int32Array(bounds.length);
  for (let needle = 1; needle < bounds.length; needle++) {
    const first = bounds[needle - 1];
    for (let i = first; i < bounds[needle]; i++) {
      if (wholeWords && i > first && !isWordCharacter(codes[i])) add(MAY_END);
      if (wholeWords && (i === first || !isWordCharacter(codes[i - 1]))) add(MAY_START);
      add(symbols[codes[i]]);
    }
    if (wholeWords) add(MAY_END);
    spelledBounds[needle] = length;
  }
  return { symbols: spelled.subarray(0, length), bounds: spelledBounds };
}
