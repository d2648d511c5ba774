import { Buffer } from "node:buffer";
import { decodeBase64, encodeBase64 } from "@plinth/string/base64";
import { workload } from "../_harness.ts";
import { decoding, encoding, LARGE, sameBytes, samples, SMALL } from "./_base64_work.ts";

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
