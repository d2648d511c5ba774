/** The sizes of the base64 benchmarks, and the loops that all contenders run in. */
import { Buffer } from "node:buffer";
import { deepStrictEqual } from "node:assert";
import { Random } from "../../tests/_random.ts";
import type { Run } from "../_harness.ts";

export const SMALL = { label: "32 bytes", length: 32, count: 1000 };
export const LARGE = { label: "1 MiB", length: 2 ** 20, count: 1 };

export function samples({ length, count }: typeof SMALL): { buffers: Buffer[]; texts: string[] } {
  const random = new Random(length);
  const buffers = Array.from({ length: count }, () => Buffer.from(random.bytes(length)));
  return { buffers, texts: buffers.map((buffer) => buffer.toString("base64")) };
}

export function encoding<Bytes>(encode: (bytes: Bytes) => string, buffers: Bytes[]): Run {
  return () =>
    buffers.map((buffer) => {
      const text = encode(buffer);
      return text.charCodeAt(text.length >> 1) > 0 ? text : "";
    });
}

export function decoding(decode: (text: string) => Uint8Array, texts: string[]): Run {
  return () => texts.map((text) => decode(text));
}

/** Compares contents only, since one contender returns a `Buffer`. */
export function sameBytes(buffers: Buffer[]): (answer: unknown) => void {
  return (answer) => deepStrictEqual((answer as Uint8Array[]).map((b) => Buffer.from(b)), buffers);
}
