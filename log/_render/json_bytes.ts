/**
 * Puts the text of JSON values into bytes, as Latin-1. Each `copy` function starts at `at`, and gives
 * the place after what it wrote, or a negative number for text that it does not take.
 */
import { builtIn } from "../_write/runtime.ts";

/** A `Buffer` where the runtime has them, since its methods convert a string far sooner. */
export type Bytes = Uint8Array & {
  latin1Slice?(start: number, end: number): string;
  utf8Write?(text: string, at: number, length: number): number;
};

const QUOTE = 0x22;
const ZERO = 0x30;
const NEWLINE = 0x0a;
const BACKSLASH = 0x5c;

/** 1 for each character of Latin-1 that needs no escape. */
const IS_PLAIN = /* @__PURE__ */ Uint8Array.from(
  { length: 0x100 },
  (_, code) =>
    code < 0x20 || code === QUOTE || code === BACKSLASH || (code > 0x7e && code < 0xa0) ? 0 : 1,
);

const REFUSED = -1;

export function createBytes(size: number): Bytes {
  const buffers = builtIn("node:buffer")?.Buffer as { alloc?(size: number): Bytes } | undefined;
  return buffers?.alloc?.(size) ?? new Uint8Array(size);
}

export function textOfBytes(bytes: Bytes, end: number): string {
  return bytes.latin1Slice?.(0, end) ?? String.fromCharCode(...bytes.subarray(0, end));
}

/** Takes a whole number from 0 to 2 ** 30. */
export function copyDigits(bytes: Bytes, at: number, value: number): number {
  let end = at + 1;
  for (let power = 10; power <= value; power *= 10) end++;
  for (let place = end; place > at; value = value / 10 | 0) bytes[--place] = ZERO + value % 10;
  return end;
}

/** Takes a whole number under 1,000, and pads it with zeros. */
export function copyThreeDigits(bytes: Bytes, at: number, value: number): number {
  bytes[at] = ZERO + (value / 100 | 0);
  bytes[at + 1] = ZERO + (value / 10 | 0) % 10;
  bytes[at + 2] = ZERO + value % 10;
  return at + 3;
}

/** Takes text that is JSON already. */
export function copyAscii(bytes: Bytes, at: number, text: string): number {
  for (let index = 0; index < text.length; index++) bytes[at + index] = text.charCodeAt(index);
  return at + text.length;
}

/** Takes Latin-1 text that needs no escape. */
export function copyPlain(bytes: Bytes, at: number, text: string): number {
  const { length } = text;
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code > 0xff || IS_PLAIN[code] === 0) return REFUSED;
    bytes[at + index] = code;
  }
  return at + length;
}

/**
 * Takes lines of printable ASCII, such as a stack, and needs room for twice their length. The runtime
 * puts them in the far half of that room, from where they move four bytes at a time ("Log: a new error
 * each time, from 200 places").
 */
export function copyEscaped(bytes: Bytes, words: DataView, at: number, text: string): number {
  const { length } = text;
  let from = at + length;
  const end = from + length;
  if (bytes.utf8Write?.(text, from, length) !== length) return REFUSED;
  while (from < end) {
    const word = words.getInt32(from, true);
    if (from + 4 <= end && isPlainWord(word)) {
      words.setInt32(at, word, true);
      from += 4;
      at += 4;
      continue;
    }
    const code = bytes[from++];
    if (code === NEWLINE || code === QUOTE || code === BACKSLASH) bytes[at++] = BACKSLASH;
    else if (code < 0x20 || code > 0x7e) return REFUSED;
    bytes[at++] = code === NEWLINE ? 0x6e : code;
  }
  return at;
}

/** Each term sets the top bit of a byte that is, in turn: under a space, over `~`, `"` or `\`. */
function isPlainWord(word: number): boolean {
  const flags = (word - 0x20202020) | (word + 0x01010101) |
    ((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101);
  return (flags & 0x80808080) === 0;
}
