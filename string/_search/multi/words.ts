/**
 * Whole words, as two marks between characters: `MAY_END` before each character that is no part of
 * a word, and `MAY_START` after it. A needle is spelled from `MAY_START` to `MAY_END`, with its own
 * marks between. So it matches only as a whole word, and the automaton needs no rule for words.
 */
import type { StringOrBytes } from "../../_text/kinds.ts";
import { characterAt, startOfCharacter, STRAY } from "./characters.ts";

/** Where both marks fall in one place, `MAY_END` comes first, so that matches may touch. */
export const MAY_END = 1, MAY_START = 2;

/** The classes of characters. The low bit tells them apart. */
export const UNKNOWN = 0;
const OUTSIDE = 1, IN_WORD = 2;

let known: Uint8Array | undefined;
let pattern: RegExp | undefined;

/** The classes so far, by code. The system gives the array memory only where it is written. */
export function wordCharacters(): Uint8Array {
  return known ??= new Uint8Array(STRAY + 0x100).fill(OUTSIDE, STRAY);
}

/** Finds a character's class, and remembers it. */
export function classify(code: number): number {
  // Not a literal, which an engine without Unicode's properties would refuse on import.
  pattern ??= new RegExp("[\\p{Alphabetic}\\p{M}\\p{Nd}_]", "u");
  return wordCharacters()[code] = pattern.test(String.fromCodePoint(code)) ? IN_WORD : OUTSIDE;
}

/** True of a letter, a mark, a decimal digit and the underscore. */
export function isWordCharacter(code: number): boolean {
  return (wordCharacters()[code] || classify(code)) === IN_WORD;
}

/** True if the character before `at`, which is over 0, is part of a word. */
export function followsWord(text: StringOrBytes, at: number): boolean {
  return isWordCharacter(characterAt(text, startOfCharacter(text, at - 1)));
}
