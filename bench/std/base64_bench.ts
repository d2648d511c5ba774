import * as std from "@std/encoding/base64";
import { decodeBase64, encodeBase64 } from "@plinth/string/base64";
import { workload } from "../_harness.ts";
import { decoding, encoding, LARGE, samples } from "../string/_base64_work.ts";

const goals = { rivals: ["@std/encoding"], target: 5 };

workload(`encodeBase64: ${LARGE.label}, against @std`, goals, () => {
  // `@std/encoding` detaches the memory of a `Buffer`, so both get plain arrays.
  const arrays = samples(LARGE).buffers.map((buffer) => new Uint8Array(buffer));
  return {
    plinth: encoding((bytes) => encodeBase64(bytes), arrays),
    rivals: { "@std/encoding": encoding((bytes) => std.encodeBase64(bytes), arrays) },
  };
});

workload(`decodeBase64: ${LARGE.label}, against @std`, goals, () => {
  const { texts } = samples(LARGE);
  return {
    plinth: decoding((text) => decodeBase64(text), texts),
    rivals: { "@std/encoding": decoding((text) => std.decodeBase64(text), texts) },
  };
});
