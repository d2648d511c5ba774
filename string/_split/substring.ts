/** Finds a string in a string in linear time, and never inside a surrogate pair. */
import { cutsPair } from "../_text/utf16.ts";
import { PartialMatch } from "./partial_match.ts";

/**
 * The native `indexOf` may compare the whole needle at every position, so it is given no more than
 * this many units. That bounds its worst case, and covers nearly every real separator.
 */
const LONGEST_NATIVE_NEEDLE = 16;

/** True if a string's own methods find `needle` in linear time, and never inside a pair. */
export function suitsNativeSearch(needle: string): boolean {
  return needle.length <= LONGEST_NATIVE_NEEDLE &&
    !/^[\udc00-\udfff]|[\ud800-\udbff]$/.test(needle);
}

/**
 * A Knuth–Morris–Pratt search. Whenever no match is under way, the native `indexOf` skips ahead to
 * the next occurrence of the needle's first units.
 */
export class SubstringFinder {
  readonly #needle: string;
  readonly #prefix: string;
  #partial: PartialMatch | undefined;

  /** `needle` must not be empty. */
  constructor(needle: string) {
    this.#needle = needle;
    this.#prefix = needle.slice(0, LONGEST_NATIVE_NEEDLE);
  }

  indexIn(text: string, from: number): number {
    const needle = this.#needle;
    let matched = 0;
    for (let end = from; end < text.length;) {
      if (matched === 0) {
        const found = text.indexOf(this.#prefix, end);
        if (found < 0) break;
        matched = this.#prefix.length;
        end = found + matched;
      } else {
        const partial = this.#partial ??= new PartialMatch(
          new Uint16Array(needle.length).map((_, i) => needle.charCodeAt(i)),
        );
        partial.length = matched;
        partial.advance(text.charCodeAt(end++));
        matched = partial.length;
      }
      if (matched === needle.length && !cutsPair(text, end - matched) && !cutsPair(text, end)) {
        return end - matched;
      }
    }
    return -1;
  }
}
