/** UTF-8 in ECMAScript alone, with the results of `TextEncoder` and `TextDecoder`. */
import { stringOfUnits, UNITS_PER_CALL } from "./utf16.ts";

const REPLACEMENT = 0xfffd;

export function encodePortably(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length * 3);
  let length = 0;
  for (let i = 0; i < text.length; i++) {
    let code = text.codePointAt(i)!;
    if (code > 0xffff) i++;
    else if ((code & 0xf800) === 0xd800) code = REPLACEMENT;
    let following = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    // A lead byte starts with as many one bits as its character has bytes.
    bytes[length++] = following === 0 ? code : (0xff80 >> following) | (code >> 6 * following);
    while (following-- > 0) bytes[length++] = 0x80 | ((code >> 6 * following) & 0x3f);
  }
  return bytes.slice(0, length);
}

/** Bytes that are not UTF-8 become U+FFFD. */
export function decodePortably(bytes: Uint8Array): string {
  const units = new Uint16Array(Math.min(bytes.length + 1, UNITS_PER_CALL));
  let text = "";
  for (let at = 0; at < bytes.length;) {
    let count = 0;
    while (at < bytes.length && count < units.length - 1) {
      const size = characterSize(bytes, at);
      let code = size < 0 ? REPLACEMENT : size === 1 ? bytes[at] : bytes[at] & (0x7f >> size);
      for (let i = 1; i < size; i++) code = (code << 6) | (bytes[at + i] & 0x3f);
      if (code > 0xffff) {
        units[count++] = 0xd800 | ((code - 0x10000) >> 10);
        code = 0xdc00 | (code & 0x3ff);
      }
      units[count++] = code;
      at += Math.abs(size);
    }
    text += stringOfUnits(units.subarray(0, count));
  }
  return text;
}

/** The length of the longest start of `bytes` that is valid UTF-8. */
export function validLength(bytes: Uint8Array): number {
  let at = 0;
  for (let size; at < bytes.length && (size = characterSize(bytes, at)) > 0;) at += size;
  return at;
}

/**
 * The length in bytes of the character at `at`. For a malformed character the result is negative,
 * and its size is the number of bytes that one U+FFFD replaces.
 */
function characterSize(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return -1;
  const size = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  // The second byte's range rules out overlong forms, surrogates and code points past U+10FFFF.
  let low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  let high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  for (let i = 1; i < size; i++, low = 0x80, high = 0xbf) {
    if (at + i === bytes.length || bytes[at + i] < low || bytes[at + i] > high) return -i;
  }
  return size;
}
