/** Grapheme boundaries in linear time. */
import { cutsPair } from "../_text/utf16.ts";

/**
 * Some engines copy the segmenter's whole input for each segment, which is quadratic on a long
 * string, so it only ever sees a window. A grapheme boundary depends on nothing before the
 * previous boundary and on one code point after it, so windows give the same result.
 */
const WINDOW = 256;

/** No code point below this joins another, and a loop skips those faster than the pattern does. */
const FIRST_COMBINING_MARK = 0x300;

let joiningPattern: RegExp | undefined;
let segmenter: Intl.Segmenter | undefined;

/** Calls `visit` with the bounds of each grapheme, in order. Plain text needs no segmenter. */
export function forEachGrapheme(text: string, visit: (start: number, end: number) => void): void {
  for (let start = 0; start < text.length;) {
    const joining = nextJoining(text, start);
    while (start < text.length) {
      const isCrLf = text.charCodeAt(start) === 0x0d && text.charCodeAt(start + 1) === 0x0a;
      const end = start + (isCrLf || cutsPair(text, start + 1) ? 2 : 1);
      if (end >= joining) break;
      visit(start, end);
      start = end;
    }
    if (start < text.length) start = visitWindow(text, start, visit);
  }
}

/** Where the next character is that may form one grapheme with a neighbour, other than CR LF. */
function nextJoining(text: string, from: number): number {
  while (from < text.length && text.charCodeAt(from) < FIRST_COMBINING_MARK) from++;
  if (from === text.length) return Infinity;
  joiningPattern ??= new RegExp(
    "[\\p{Mark}\\p{Grapheme_Extend}\\p{Emoji_Modifier}\\p{Regional_Indicator}\\u200d" +
      // Signs that are written before a number, and vowels that act as marks.
      "\\u0600-\\u0605\\u06dd\\u070f\\u0890\\u0891\\u08e2\\u0d4e\\u0e33\\u0eb3" +
      // Hangul's jamo.
      "\\u1100-\\u11ff\\ua960-\\ua97f\\ud7b0-\\ud7ff" +
      // Scripts with more of these kinds, and whatever a newer segmenter may know.
      "\\u{11000}-\\u{11fff}\\u{16d40}-\\u{16d7f}\\p{Unassigned}]",
    "gu",
  );
  joiningPattern.lastIndex = from;
  return joiningPattern.exec(text)?.index ?? Infinity;
}

function createSegmenter(): Intl.Segmenter {
  try {
    return new Intl.Segmenter("en", { granularity: "grapheme" });
  } catch (cause) {
    throw new TypeError(
      "Cannot reverse: the text has characters that combine, and this runtime has no " +
        "Intl.Segmenter to keep them whole. Load a polyfill of it before this call",
      { cause },
    );
  }
}

/** Visits at least one grapheme from the boundary `start`, and returns the boundary reached. */
function visitWindow(
  text: string,
  start: number,
  visit: (start: number, end: number) => void,
): number {
  segmenter ??= createSegmenter();
  let reached = start;
  for (let size = WINDOW; reached === start; size *= 2) {
    const limit = start + size + (cutsPair(text, start + size) ? 1 : 0);
    for (const { segment } of segmenter.segment(text.slice(start, limit))) {
      const end = reached + segment.length;
      // The window's last grapheme may go on outside it.
      if (end === limit && limit < text.length) break;
      visit(reached, end);
      reached = end;
      // A window that grew to hold one huge grapheme would make each later segment slow.
      if (size > WINDOW) break;
    }
  }
  return reached;
}
