/** Moves between bytes and strings, so that each style needs only one, string-based, algorithm. */
import { encodeUtf8 } from "../_text.ts";
import { stringOfUnits } from "../_utf16.ts";

let decoder: InstanceType<typeof TextDecoder> | undefined;

/** A string with one character, from U+0000 to U+00FF, for each byte. */
export function toBinary(text: string | Uint8Array): string {
  if (typeof text !== "string") return stringOfUnits(new Uint16Array(text));
  return /[\x80-\uffff]/.test(text) ? toBinary(encodeUtf8(text)) : text;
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
