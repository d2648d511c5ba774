/** The single pass that `unquote` makes over text with escapes. */
import { TextBuilder } from "../_text/builder.ts";

/** What an escape stands for, and the index after it. */
export type Escape = [value: string, end: number];

/** Reads the escape whose marker is at `start`, or says what is wrong with it. */
export type ReadEscape = (text: string, start: number) => Escape | string;

/** Makes the error for a fault in the text. */
export type MakeError = (problem: string, index: number) => Error;

/** Replaces each escape that starts with `marker`, and throws at a malformed one. */
export function replaceEscapes(
  text: string,
  marker: string,
  read: ReadEscape,
  makeError: MakeError,
): string {
  const plain = new TextBuilder();
  let from = 0;
  for (let start; (start = text.indexOf(marker, from)) >= 0;) {
    const escape = read(text, start);
    if (typeof escape === "string") throw makeError(escape, start);
    plain.add(text.slice(from, start) + escape[0]);
    from = escape[1];
  }
  return plain.end(text.slice(from));
}

/** Reads a backslash and one of `characters`, which stands for itself. */
export function readBackslashed(text: string, start: number, characters: string): Escape | string {
  const next = text[start + 1];
  return next !== undefined && characters.includes(next) ? [next, start + 2] : "malformed escape";
}

/** Reads a marker and two hex digits, as the character with that byte's code. */
export function readHexPair(text: string, start: number): Escape | string {
  const byte = hexPairValue(text, start + 1);
  return byte < 0 ? "malformed escape" : [String.fromCharCode(byte), start + 3];
}

/** The value of the two hex digits from `at`, or a negative number. */
export function hexPairValue(text: string, at: number): number {
  return hexValue(text.charCodeAt(at)) << 4 | hexValue(text.charCodeAt(at + 1));
}

/** The value of a hex digit, or -1. */
export function hexValue(code: number): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const letter = (code | 0x20) - 0x61;
  return letter >= 0 && letter < 6 ? letter + 10 : -1;
}
