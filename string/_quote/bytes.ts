/** Moves between bytes and strings, so that each style needs only one, string-based, algorithm. */
import { encodeUtf8 } from "../_text.ts";

/** Far below any runtime's limit on arguments. */
const BLOCK_LENGTH = 4096;

let decoder: TextDecoder | undefined;

/** A string with one character, from U+0000 to U+00FF, for each byte. */
export function toBinary(text: string | Uint8Array): string {
  if (typeof text === "string") {
    return /[\x80-\uffff]/.test(text) ? toBinary(encodeUtf8(text)) : text;
  }
  let binary = "";
  for (let at = 0; at < text.length; at += BLOCK_LENGTH) {
    binary += Reflect.apply(String.fromCharCode, undefined, text.subarray(at, at + BLOCK_LENGTH));
  }
  return binary;
}

export function fromBinary(binary: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** Keeps a leading BOM. `complaint` starts the `TypeError` for bytes that are not UTF-8. */
export function decodeUtf8(bytes: Uint8Array, complaint: string): string {
  try {
    return (decoder ??= new TextDecoder("utf-8", { fatal: true, ignoreBOM: true })).decode(bytes);
  } catch (cause) {
    throw new TypeError(`${complaint} not UTF-8`, { cause });
  }
}
