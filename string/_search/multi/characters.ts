/**
 * Reads text one character at a time. A character's code is its code point, so that the two kinds
 * of text can be compared. Codes past Unicode's stand for what has no code point.
 */
import type { StringOrBytes } from "../../_text/kinds.ts";
import { cutsPair, endsInHalfPair } from "../../_text/utf16.ts";

/** What a haystack's characters are: its bytes, or the code points of UTF-8 or of a string. */
export type Encoding = "bytes" | "utf8" | "utf16";

/** Added to a byte that belongs to no valid UTF-8 sequence. */
export const STRAY = 0x110000;

const REPLACEMENT = 0xfffd;

/** Units below this are characters as they stand. */
export function firstCompoundUnit(encoding: Encoding): number {
  return encoding === "bytes" ? 0x100 : encoding === "utf8" ? 0x80 : 0xd800;
}

/** The code of the character that starts at `at`. */
export function characterAt(text: StringOrBytes, at: number): number {
  if (typeof text === "string") return text.codePointAt(at)!;
  const code = sequenceAt(text, at);
  return code >= 0 ? code : STRAY + text[at];
}

/** Where the character that holds the unit at `at` starts. */
export function startOfCharacter(text: StringOrBytes, at: number): number {
  if (typeof text === "string") return cutsPair(text, at) ? at - 1 : at;
  for (let back = 1; back <= 3 && back <= at && isContinuation(text[at - back + 1]); back++) {
    if (utf8Width(sequenceAt(text, at - back)) > back) return at - back;
  }
  return at;
}

/** How many of the last units begin a character that more text may complete. */
export function unfinishedLength(text: StringOrBytes): number {
  const { length } = text;
  if (typeof text === "string") return endsInHalfPair(text) ? 1 : 0;
  for (let back = 1; back <= 3 && back <= length; back++) {
    const byte = text[length - back];
    if (!isContinuation(byte)) {
      return byte >= 0xc2 && byte <= 0xf4 && widthOf(byte) > back ? back : 0;
    }
  }
  return 0;
}

/** How many units of `text` the character that was read as `code` takes. */
export function widthIn(text: StringOrBytes, code: number): number {
  if (typeof text !== "string") return utf8Width(code);
  return code > 0xffff && code < STRAY ? 2 : 1;
}

/** The code that a character has once it is encoded as UTF-8, which lacks lone surrogates. */
export function wellFormed(code: number): number {
  return code >= 0xd800 && code <= 0xdfff ? REPLACEMENT : code;
}

export function utf8Width(code: number): number {
  return code < 0x80 || code >= STRAY ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

/** The units that a character is written as. */
export function unitsOf(code: number, encoding: Encoding): number[] {
  if (code < firstCompoundUnit(encoding) || code >= STRAY) return [code % STRAY];
  if (encoding === "utf16") {
    return code > 0xffff ? [0xd7c0 + (code >> 10), 0xdc00 | (code & 0x3ff)] : [code];
  }
  const width = utf8Width(code);
  const units = [(0xff00 >> width & 0xff) | code >> 6 * (width - 1)];
  for (let rest = width - 2; rest >= 0; rest--) units.push(0x80 | (code >> 6 * rest & 0x3f));
  return units;
}

/** The code point of the valid UTF-8 sequence that starts at `at`, or -1. */
function sequenceAt(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return lead;
  const width = widthOf(lead);
  if (width < 2 || width > 4 || at + width > bytes.length) return -1;
  let code = lead & (0x7f >> width);
  for (let i = 1; i < width; i++) {
    const byte = bytes[at + i];
    if (!isContinuation(byte)) return -1;
    code = code << 6 | byte & 0x3f;
  }
  return utf8Width(code) === width && wellFormed(code) === code ? code : -1;
}

/** A sequence has as many bytes as its first has leading one bits. */
function widthOf(lead: number): number {
  return Math.clz32(~lead << 24);
}

function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}
