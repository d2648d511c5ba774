/** Finds a string in a string in linear time, and never inside a surrogate pair. */
import { cutsPair } from "./_utf16.ts";

/**
 * The native `indexOf` may compare the whole needle at every position, so it is given no more than
 * this many units. That bounds its worst case, and covers nearly every real separator.
 */
const LONGEST_NATIVE_NEEDLE = 16;

/** Knuth–Morris–Pratt, which lets `indexOf` skip ahead whenever nothing is matched so far. */
export class SubstringFinder {
  readonly #needle: string;
  readonly #lead: string;
  #borders: Int32Array | undefined;

  /** `needle` must not be empty. */
  constructor(needle: string) {
    this.#needle = needle;
    this.#lead = needle.slice(0, LONGEST_NATIVE_NEEDLE);
  }

  indexIn(text: string, from: number): number {
    const needle = this.#needle;
    let matched = 0;
    for (let end = from; end < text.length;) {
      if (matched === 0) {
        const found = text.indexOf(this.#lead, end);
        if (found < 0) break;
        matched = this.#lead.length;
        end = found + matched;
      } else {
        this.#borders ??= bordersOf(needle);
        matched = extend(needle, this.#borders, matched, text.charCodeAt(end++));
      }
      if (matched === needle.length && !cutsPair(text, end - matched) && !cutsPair(text, end)) {
        return end - matched;
      }
    }
    return -1;
  }
}

/** By the length of a prefix of `needle`, the longest shorter prefix that it ends with. */
function bordersOf(needle: string): Int32Array {
  const borders = new Int32Array(needle.length + 1);
  for (let i = 1; i < needle.length; i++) {
    borders[i + 1] = extend(needle, borders, borders[i], needle.charCodeAt(i));
  }
  return borders;
}

/** How much of `needle` is matched once `unit` follows a match of `matched` units. */
function extend(needle: string, borders: Int32Array, matched: number, unit: number): number {
  while (matched === needle.length || needle.charCodeAt(matched) !== unit) {
    if (matched === 0) return 0;
    matched = borders[matched];
  }
  return matched + 1;
}
