/**
 * Trimming, case and comparison as in C's locale, for protocols and file formats whose rules are
 * ASCII's. Every other character is left alone, and a string's length never changes with its case.
 *
 * ```ts
 * import { compareIgnoreAsciiCase, toAsciiUpperCase, trimAscii } from "@plinth/string/ascii";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(trimAscii(" \tvalue\r\n"), "value");
 * assertEquals(toAsciiUpperCase("straße"), "STRAßE");
 * assertEquals(compareIgnoreAsciiCase("Content-Type", "content-type"), 0);
 * ```
 *
 * @module
 */
import { compareUnits, isSpace } from "./_text/ascii.ts";
import { checkNonNegative, checkText } from "./_text/checks.ts";
import { type CopyOf, part, type PartOf, type StringOrBytes, unitAt } from "./_text/kinds.ts";
import { stringOfUnits } from "./_text/utf16.ts";
import { firstBytes } from "./_text/utf8.ts";

export type { CopyOf, PartOf, StringOrBytes };

const NON_ASCII = /[\u0080-\uffff]/;
const UPPER_A = 0x41;
const LOWER_A = 0x61;

/**
 * From this length, case is changed four bytes at a time. Below it, making the `Int32Array` costs
 * more than it saves. Chosen with the benchmarks "toAsciiLowerCase: bytes of lines" and
 * "toAsciiLowerCase: bytes of a 256 KiB page".
 */
const MIN_WORDWISE = 512;

/**
 * What each byte becomes. A table is faster than a comparison, which the processor often
 * mispredicts. See the benchmark "toAsciiLowerCase: bytes of lines".
 */
let lowerBytes: Uint8Array | undefined;
let upperBytes: Uint8Array | undefined;

/**
 * Drops space, tab, LF, VT, FF and CR from both ends, in time linear in their number. Bytes give a
 * view.
 *
 * @example
 * ```ts
 * import { trimAscii } from "@plinth/string/ascii";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(trimAscii(" \u00a0kept\n"), "\u00a0kept");
 * ```
 */
export function trimAscii<T extends StringOrBytes>(text: T): PartOf<T> {
  return trim(text, true, true);
}

/** As {@linkcode trimAscii}, at the start only. */
export function trimAsciiStart<T extends StringOrBytes>(text: T): PartOf<T> {
  return trim(text, true, false);
}

/** As {@linkcode trimAscii}, at the end only. */
export function trimAsciiEnd<T extends StringOrBytes>(text: T): PartOf<T> {
  return trim(text, false, true);
}

/** A copy with A–Z in lower case, and all else as it was. Linear time. */
export function toAsciiLowerCase<T extends StringOrBytes>(text: T): CopyOf<T> {
  if (typeof text === "string") return changeCaseOfString(text, UPPER_A) as CopyOf<T>;
  return changeCaseOfBytes(text, UPPER_A, lowerBytes ??= caseTable(UPPER_A)) as CopyOf<T>;
}

/** A copy with a–z in upper case, and all else as it was. Linear time. */
export function toAsciiUpperCase<T extends StringOrBytes>(text: T): CopyOf<T> {
  if (typeof text === "string") return changeCaseOfString(text, LOWER_A) as CopyOf<T>;
  return changeCaseOfBytes(text, LOWER_A, upperBytes ??= caseTable(LOWER_A)) as CopyOf<T>;
}

/**
 * Gives -1, 0 or 1 as `a` sorts before, with or after `b` once A–Z are in lower case. Looks at no
 * more than `length` units of each, or bytes if either is a byte array. Strings sort by code point,
 * which is how `strncasecmp` sorts their UTF-8. That differs from `<` only between a surrogate pair
 * and a character from U+E000 to U+FFFF. Linear time.
 *
 * @example
 * ```ts
 * import { compareIgnoreAsciiCase } from "@plinth/string/ascii";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(["b", "C", "A"].sort(compareIgnoreAsciiCase), ["A", "b", "C"]);
 * assertEquals(compareIgnoreAsciiCase("HTTP/1.1", "http/2", 5), 0);
 * ```
 */
export function compareIgnoreAsciiCase(
  a: StringOrBytes,
  b: StringOrBytes,
  length: number = Infinity,
): number {
  const action = "compare text";
  checkNonNegative(length, action, "length");
  if (typeof a === "string" && typeof b === "string") return compareUnits(a, b, length, true);
  const left = firstBytes(a, length, action, "a");
  return compareUnits(left, firstBytes(b, length, action, "b"), length, true);
}

function trim<T extends StringOrBytes>(text: T, atStart: boolean, atEnd: boolean): PartOf<T> {
  checkText(text, "trim");
  let start = 0;
  let end = text.length;
  while (atStart && start < end && isSpace(unitAt(text, start))) start++;
  while (atEnd && end > start && isSpace(unitAt(text, end - 1))) end--;
  return part(text, start, end);
}

// Each of these changes the case of the 26 letters that start at `first`.

/** The string's own methods are several times faster, but are right only for ASCII text. */
function changeCaseOfString(text: string, first: number): string {
  if (!NON_ASCII.test(text)) return first === UPPER_A ? text.toLowerCase() : text.toUpperCase();
  const units = new Uint16Array(text.length);
  for (let i = 0; i < units.length; i++) units[i] = changeCaseOfUnit(text.charCodeAt(i), first);
  return stringOfUnits(units);
}

/** `table` is the `caseTable(first)`. */
function changeCaseOfBytes(
  text: Uint8Array,
  first: number,
  table: Uint8Array,
): Uint8Array<ArrayBuffer> {
  checkText(text, "change case");
  const { length } = text;
  if (length >= MIN_WORDWISE) return changeCaseOfLongBytes(text, first);
  const bytes = new Uint8Array(length);
  for (let i = 0; i < length; i++) bytes[i] = table[text[i]];
  return bytes;
}

/**
 * Changes four bytes at a time. Adding `0x80 - n` to a byte's low seven bits sets its top bit if
 * the byte is at least `n`. Two such sums mark the letters, and each mark is shifted down to 0x20,
 * the bit that holds the case.
 */
function changeCaseOfLongBytes(text: Uint8Array, first: number): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text);
  const words = new Int32Array(bytes.buffer, 0, Math.floor(bytes.length / 4));
  const toFirst = (0x80 - first) * 0x01010101;
  const toPastLast = (0x80 - first - 26) * 0x01010101;
  for (let i = 0; i < words.length; i++) {
    const low = words[i] & 0x7f7f7f7f;
    const letters = (low + toFirst) & ~(low + toPastLast) & ~words[i] & 0x80808080;
    words[i] ^= letters >>> 2;
  }
  for (let i = words.byteLength; i < bytes.length; i++) {
    bytes[i] = changeCaseOfUnit(bytes[i], first);
  }
  return bytes;
}

function caseTable(first: number): Uint8Array {
  return new Uint8Array(256).map((_, byte) => changeCaseOfUnit(byte, first));
}

function changeCaseOfUnit(unit: number, first: number): number {
  return (unit - first) >>> 0 < 26 ? unit ^ 0x20 : unit;
}
