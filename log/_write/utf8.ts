/** UTF-8, also with no `TextEncoder`, as under Jest's jsdom, or no `Buffer`, as in a browser. */
import { builtIn, createEncoder, type Encoder } from "./runtime.ts";

/** The most bytes that one UTF-16 unit of a string takes. */
export const MAX_BYTES_PER_UNIT = 3;

let encoder: Encoder | undefined;
let measure: ((text: string) => number) | undefined;

/** Returns the count of bytes. Every runtime that has descriptors has one of the two classes. */
export function encodeInto(text: string, into: Uint8Array): number {
  encoder ??= createEncoder();
  return encoder?.encodeInto(text, into).written ??
    builtIn("node:buffer")!.Buffer.from(text).copy(into);
}

export function utf8Length(text: string): number {
  measure ??= builtIn("node:buffer")?.Buffer.byteLength ?? countBytes;
  return measure(text);
}

function countBytes(text: string): number {
  let count = 0;
  for (const character of text) {
    const code = character.codePointAt(0)!;
    count += code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  }
  return count;
}
