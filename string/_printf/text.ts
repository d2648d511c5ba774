/** The conversions `s` and `c`, counted in code points or by the caller's measure. */
import { checkNonNegative } from "../_text/checks.ts";
import { cutsPair } from "../_text/utf16.ts";
import { NONE } from "./directive.ts";
import { pad } from "./layout.ts";

/** Cuts `text` to `precision` and pads it to `width`. */
export type FitText = (text: string, flags: number, width: number, precision: number) => string;

export function fitCodePoints(
  text: string,
  flags: number,
  width: number,
  precision: number,
): string {
  // Counting can stop at the width, unless it is to find where to cut.
  const limit = precision === NONE ? width : precision;
  let count = 0;
  let end = 0;
  for (; count < limit && end < text.length; count++) {
    end += text.codePointAt(end)! > 0xffff ? 2 : 1;
  }
  return pad(precision === NONE ? text : text.slice(0, end), width - count, flags);
}

export function fitMeasured(widthOf: (text: string) => number): FitText {
  function measure(text: string): number {
    const size = widthOf(text);
    checkNonNegative(size, "format", "the result of width");
    return size;
  }
  return (text, flags, width, precision) => {
    if (width === 0 && precision === NONE) return text;
    let size = measure(text);
    if (precision !== NONE && size > precision) [text, size] = longestFit(text, precision, measure);
    return pad(text, width - size, flags);
  };
}

/**
 * The longest start of `text` that is at most `limit` wide, and its width. The whole is wider.
 * Widths do not add up, since marks and emoji join, so this bisects and measures whole starts.
 */
function longestFit(
  text: string,
  limit: number,
  measure: (text: string) => number,
): [string, number] {
  let best: [string, number] = ["", 0];
  for (let fits = 0, tooWide = text.length; tooWide - fits > 1;) {
    const middle = (fits + tooWide) >>> 1;
    const start = text.slice(0, cutsPair(text, middle) ? middle - 1 : middle);
    const size = measure(start);
    if (size > limit) tooWide = middle;
    else [fits, best] = [middle, [start, size]];
  }
  return best;
}
