import { Finder, indexOfBytes, lastIndexOfBytes } from "@plinth/string/memmem";
import { Buffer } from "node:buffer";
import { workload } from "../_harness.ts";
import { englishText, sourceCode } from "./_corpus.ts";

const MIB = 1 << 20;
const rivals = ["Buffer.indexOf"];

/** Runs both directions on both kinds of array and needle, as a real program would have. */
function warmUp(): void {
  const text = englishText(4096);
  for (let i = 0; i < 500; i++) {
    for (const haystack of [text, Buffer.from(text)]) {
      indexOfBytes(haystack, i % 2 ? "world" : Uint8Array.of(10), i);
      lastIndexOfBytes(haystack, i % 2 ? Buffer.from("school") : "x", 0, -i - 1);
    }
  }
}

/** The sum of a needle's positions, by the runtime's own search. */
function sumByBuffer(haystack: Buffer, needle: Buffer | number, length: number): number {
  let sum = 0;
  for (let at = 0; (at = haystack.indexOf(needle, at)) >= 0; at += length) sum += at;
  return sum;
}

workload("Finder: each position of a word in source code", {
  target: "Bun" in globalThis ? 1 : 2,
  rivals,
}, () => {
  warmUp();
  const haystack = Buffer.from(sourceCode(MIB));
  const words = ["return", "const", "length", "undefined"].map((word) => Buffer.from(word));
  return {
    plinth: () =>
      words.map((word) => {
        let sum = 0;
        for (const at of new Finder(word).positions(haystack)) sum += at;
        return sum;
      }),
    rivals: {
      "Buffer.indexOf": () => words.map((word) => sumByBuffer(haystack, word, word.length)),
    },
  };
});

workload("indexOfBytes: each line end in turn", { rivals }, () => {
  warmUp();
  const text = Buffer.from(englishText(MIB));
  return {
    plinth() {
      let sum = 0;
      for (let at = 0; (at = indexOfBytes(text, "\n", at)) >= 0; at++) sum += at;
      return sum;
    },
    rivals: { "Buffer.indexOf": () => sumByBuffer(text, 10, 1) },
  };
});

function oneSearch(haystack: Buffer, needle: Buffer) {
  warmUp();
  return {
    plinth: () => indexOfBytes(haystack, needle),
    rivals: { "Buffer.indexOf": () => haystack.indexOf(needle) },
  };
}

workload("indexOfBytes: an absent needle of 100 bytes", { rivals }, () => {
  const text = Buffer.from(englishText(MIB + 100));
  return oneSearch(text.subarray(0, MIB), text.subarray(MIB));
});

workload(
  "indexOfBytes: a run in runs one shorter",
  { rivals },
  () => oneSearch(Buffer.alloc(MIB, `${"a".repeat(31)}b`), Buffer.alloc(32, "a")),
);
