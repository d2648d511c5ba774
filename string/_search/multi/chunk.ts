/** The part of an input that is at hand: a whole haystack, or what a stream has just received. */
import type { StringOrBytes } from "../../_text/kinds.ts";

export interface Chunk {
  /** It starts between two characters. */
  text: StringOrBytes;
  /** Where `text` starts in the input. */
  origin: number;
  /** How much of `text` can be read: all but a character that the next chunk may complete. */
  end: number;
  /** True if the input ends with `text`. */
  isLast: boolean;
  /** True if the character before `text` is part of a word. */
  afterWord: boolean;
}

export function wholeInput(text: StringOrBytes): Chunk {
  return { text, origin: 0, end: text.length, isLast: true, afterWord: false };
}
