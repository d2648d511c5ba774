import { deepStrictEqual } from "node:assert";
import { Buffer } from "node:buffer";
import { decodeBase64, encodeBase64 } from "@plinth/string/base64";
import { Random } from "../../tests/_random.ts";
import { type Run, workload } from "../_harness.ts";

const SMALL = { label: "32 bytes", length: 32, count: 1000 };
const LARGE = { label: "1 MiB", length: 2 ** 20, count: 1 };

function samples({ length, count }: typeof SMALL): { buffers: Buffer[]; texts: string[] } {
  const random = new Random(length);
  const buffers = Array.from({ length: count }, () => Buffer.from(random.bytes(length)));
  return { buffers, texts: buffers.map((buffer) => buffer.toString("base64")) };
}

function encoding<Bytes>(encode: (bytes: Bytes) => string, buffers: Bytes[]): Run {
  return () =>
    buffers.map((buffer) => {
      const text = encode(buffer);
      return text.charCodeAt(text.length >> 1) > 0 ? text : "";
    });
}

function decoding(decode: (text: string) => Uint8Array, texts: string[]): Run {
  return () => texts.map((text) => decode(text));
}

/** Compares contents only, since one contender returns a `Buffer`. */
function sameBytes(buffers: Buffer[]): (answer: unknown) => void {
  return (answer) => deepStrictEqual((answer as Uint8Array[]).map((b) => Buffer.from(b)), buffers);
}

// Node 20 lacks the standard methods.
const rivals = (method: string) => "fromBase64" in Uint8Array ? [method, "Buffer"] : ["Buffer"];

workload(`encodeBase64: ${SMALL.label}`, { rivals: rivals("toBase64") }, () => {
  const { buffers } = samples(SMALL);
  return {
    plinth: encoding((bytes) => encodeBase64(bytes), buffers),
    rivals: {
      toBase64: encoding((bytes) => bytes.toBase64(), buffers),
      Buffer: encoding((bytes) => bytes.toString("base64"), buffers),
    },
  };
});

for (const size of [SMALL, LARGE]) {
  workload(`decodeBase64: ${size.label}`, { rivals: rivals("fromBase64") }, () => {
    const { buffers, texts } = samples(size);
    return {
      plinth: decoding((text) => decodeBase64(text), texts),
      rivals: {
        fromBase64: decoding((text) => Uint8Array.fromBase64(text), texts),
        // It checks nothing, and a small result is a view of a shared pool.
        Buffer: decoding((text) => Buffer.from(text, "base64"), texts),
      },
      check: sameBytes(buffers),
    };
  });
}
