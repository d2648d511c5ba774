/** What the codecs take: strings, and memory in any form and from any realm. */
import { wrongType } from "../_text/checks.ts";
import { isBytes, type StringOrBytes } from "../_text/kinds.ts";

/** The bytes of an `ArrayBuffer`, a `SharedArrayBuffer` or a view, without a copy. */
export function viewOf(value: unknown): Uint8Array | undefined {
  if (isBytes(value)) return value;
  if (ArrayBuffer.isView(value)) {
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  }
  try {
    // `DataView` accepts only a real buffer, of any realm, so this is the test for one.
    new DataView(value as ArrayBuffer);
  } catch {
    return undefined;
  }
  return new Uint8Array(value as ArrayBuffer);
}

export function readInput(value: unknown, action: string, name: string): StringOrBytes {
  const input = typeof value === "string" ? value : viewOf(value);
  if (input !== undefined) return input;
  throw wrongType(action, name, "a string or a Uint8Array, or an ArrayBuffer or any view", value);
}

export const UTF8_BOM: readonly number[] = [0xef, 0xbb, 0xbf];

/** The units or bytes of the BOM that `input` starts with, or 0. */
export function bomLength(input: StringOrBytes): number {
  if (typeof input === "string") return input.startsWith("\ufeff") ? 1 : 0;
  return UTF8_BOM.every((byte, at) => input[at] === byte) ? UTF8_BOM.length : 0;
}
