/** Base64 in plain JavaScript. It defines the results, and is the only source of errors. */
import { excerpt } from "../_text/checks.ts";
import { codeList } from "../_text/utf16.ts";
import { decodeUtf8, encodeUtf8 } from "../_text/utf8.ts";
import {
  alphabetWith,
  type Base64Alphabet,
  digitsOf,
  ENCODE,
  EQUALS,
  maxDecodedLength,
  padsByDefault,
  unpaddedLength,
} from "./alphabet.ts";

/**
 * Up to this many bytes, the portable encoder beats `toBase64` on Deno. Chosen with the benchmark
 * "encodeBase64: 32 bytes".
 */
export const MAX_SHORT_BYTES = 36;

const ASCII_SIZE = 0x80;
const DATA_URL = "data:";

/**
 * The values of characters that are not digits. They are negative, so that a group whose values are
 * combined with OR is negative if any of them is.
 */
const INVALID = -1;
const WHITE_SPACE = -2;

interface Tables {
  digits: Uint8Array;
  values: Int8Array;
}

const tables: { [Name in Base64Alphabet]?: Tables } = {};

function buildTables(alphabet: Base64Alphabet): Tables {
  const digits = encodeUtf8(digitsOf(alphabet));
  const values = new Int8Array(ASCII_SIZE).fill(INVALID);
  digits.forEach((code, value) => values[code] = value);
  for (const code of encodeUtf8("\t\n\f\r ")) values[code] = WHITE_SPACE;
  return tables[alphabet] = { digits, values };
}

export function encodePortably(bytes: Uint8Array, alphabet: Base64Alphabet, pad: boolean): string {
  const { digits } = tables[alphabet] ?? buildTables(alphabet);
  const { length } = bytes;
  const size = pad ? ((length + 2) / 3 >>> 0) * 4 : Math.ceil(length * 4 / 3);
  const codes = length <= MAX_SHORT_BYTES ? codeList(size) : new Uint8Array(size);
  let from = 0;
  let to = 0;
  for (; from + 3 <= length; from += 3, to += 4) {
    const group = bytes[from] << 16 | bytes[from + 1] << 8 | bytes[from + 2];
    codes[to] = digits[group >> 18];
    codes[to + 1] = digits[group >> 12 & 63];
    codes[to + 2] = digits[group >> 6 & 63];
    codes[to + 3] = digits[group & 63];
  }
  if (from < length) {
    const hasTwo = from + 1 < length;
    const group = bytes[from] << 10 | (hasTwo ? bytes[from + 1] << 2 : 0);
    codes[to++] = digits[group >> 12];
    codes[to++] = digits[group >> 6 & 63];
    if (hasTwo) codes[to++] = digits[group & 63];
    while (to < size) codes[to++] = EQUALS;
  }
  return Array.isArray(codes) ? String.fromCharCode.apply(null, codes) : decodeUtf8(codes, ENCODE);
}

/** Decodes groups of four digits from `at` into `bytes` from `to`. Returns where they end. */
function readGroups(
  text: string,
  at: number,
  values: Int8Array,
  bytes: Uint8Array,
  to: number,
): number {
  for (const last = text.length - 4; at <= last; at += 4, to += 3) {
    const a = text.charCodeAt(at), b = text.charCodeAt(at + 1);
    const c = text.charCodeAt(at + 2), d = text.charCodeAt(at + 3);
    if ((a | b | c | d) >= ASCII_SIZE) break;
    const group = values[a] << 18 | values[b] << 12 | values[c] << 6 | values[d];
    if (group < 0) break;
    bytes[to] = group >> 16;
    bytes[to + 1] = group >> 8;
    bytes[to + 2] = group;
  }
  return at;
}

/**
 * Decodes text of a valid length, or gives `undefined` unless it is all digits, then padding. On
 * short text this is quicker than making a {@linkcode PortableDecoder}.
 */
export function decodeDigits(
  text: string,
  alphabet: Base64Alphabet,
): Uint8Array<ArrayBuffer> | undefined {
  const { values } = tables[alphabet] ?? buildTables(alphabet);
  const digits = unpaddedLength(text);
  const bytes = new Uint8Array(digits * 3 >> 2);
  let at = readGroups(text, 0, values, bytes, 0);
  if (at + 4 <= digits) return undefined;
  let group = 0;
  for (let shift = 18; at < digits; at++, shift -= 6) {
    const code = text.charCodeAt(at);
    group |= (code < ASCII_SIZE ? values[code] : INVALID) << shift;
  }
  for (let to = (digits >> 2) * 3, shift = 16; to < bytes.length; to++, shift -= 8) {
    bytes[to] = group >> shift;
  }
  return group < 0 ? undefined : bytes;
}

/** Decodes text that comes in any number of pieces. Each byte is given as soon as it is known. */
export class PortableDecoder {
  readonly #alphabet: Base64Alphabet;
  readonly #strict: boolean;
  readonly #setting: string;
  readonly #values: Int8Array;
  /** The start of the input, after white space. Errors use it to spot PEM or a `data:` URL. */
  #head = "";
  /** The index, in the whole input, at which the current piece starts. */
  #offset = 0;
  /** How many digits of a group of four have been read, and their bits that are in no byte yet. */
  #digits = 0;
  #bits = 0;
  #padding = 0;

  constructor(alphabet: Base64Alphabet, strict: boolean, setting = "the option alphabet") {
    this.#setting = setting;
    this.#alphabet = alphabet;
    this.#strict = strict;
    this.#values = (tables[alphabet] ?? buildTables(alphabet)).values;
  }

  /** How many more digits complete the group: 0 between groups. */
  get missing(): number {
    return -this.#digits & 3;
  }

  /** Adds a BOM's length to the index that errors report. */
  skip(length: number): void {
    this.#offset += length;
  }

  /** Takes note of whole groups that a native codec decoded, so that errors stay the same. */
  skipGroups(groups: string): void {
    this.#noteHead(groups);
    this.#offset += groups.length;
  }

  write(text: string): Uint8Array<ArrayBuffer> {
    this.#noteHead(text);
    const values = this.#values;
    const { length } = text;
    const bytes = new Uint8Array(maxDecodedLength(text, this.#digits));
    let written = 0;
    for (let at = 0; at < length; at++) {
      if (this.#digits === 0) {
        const end = readGroups(text, at, values, bytes, written);
        written += (end - at >> 2) * 3;
        at = end;
        if (at === length) break;
      }
      const byte = this.#read(text.charCodeAt(at), at);
      if (byte >= 0) bytes[written++] = byte;
    }
    this.#offset += length;
    return written === bytes.length ? bytes : bytes.slice(0, written);
  }

  /** Throws unless the input may end here. */
  end(): void {
    if (this.#digits === 0) return;
    if (this.#digits === 1) throw this.#error("unexpected end", 0);
    if (this.#padding === 0) this.#checkStrayBits(0);
    const needsPadding = this.#padding > 0 || (this.#strict && padsByDefault(this.#alphabet));
    if (needsPadding && this.#padding < this.missing) throw this.#error('missing "="', 0);
  }

  #noteHead(text: string): void {
    const room = DATA_URL.length - this.#head.length;
    if (room > 0) this.#head += (this.#head === "" ? text.trimStart() : text).slice(0, room);
  }

  /** Takes one character, and returns the byte that it completes, or -1. */
  #read(code: number, at: number): number {
    const value = code < ASCII_SIZE ? this.#values[code] : INVALID;
    if (value >= 0 && this.#padding === 0) {
      const bits = this.#bits << 6 | value;
      this.#digits = (this.#digits + 1) & 3;
      const spare = 2 * this.missing;
      this.#bits = bits & ((1 << spare) - 1);
      return this.#digits === 1 ? -1 : bits >> spare;
    }
    if (value === WHITE_SPACE && !this.#strict) return -1;
    const mayPad = this.#digits >= 2 && this.#padding < this.missing &&
      (!this.#strict || padsByDefault(this.#alphabet));
    if (code === EQUALS && mayPad) {
      if (this.#padding++ === 0) this.#checkStrayBits(at);
      return -1;
    }
    throw this.#error(this.#unexpected(code), at);
  }

  #unexpected(code: number): string {
    // A piece may end inside a character, so naming it would make the error depend on the pieces.
    if (code >= ASCII_SIZE) return "unexpected non-ASCII character";
    const character = String.fromCharCode(code);
    const problem = `unexpected ${excerpt(character)}`;
    if (character === ":" && this.#head.toLowerCase() === DATA_URL) {
      return `this is a data: URL, so pass only what follows its comma: ${problem}`;
    }
    const other = this.#padding === 0 ? alphabetWith(character) : undefined;
    if (other === undefined) return problem;
    const advice = `set ${this.#setting} to "${other}" to read the ${problem}`;
    // Read as base64url, the BEGIN line would pass for data.
    if (!this.#head.startsWith("-") || character !== "-") return advice;
    return `if this is PEM, pass only what lies between its BEGIN and END lines, or else ${advice}`;
  }

  #checkStrayBits(after: number): void {
    if (this.#strict && this.#bits !== 0) throw this.#error("stray bits in the digit", after - 1);
  }

  /** Base64 is often a key or a token, so the message quotes none of it. */
  #error(problem: string, at: number): SyntaxError {
    const index = this.#offset + at;
    return new SyntaxError(`Cannot decode ${this.#alphabet}: ${problem} at index ${index}`);
  }
}
