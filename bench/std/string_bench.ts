import { decodeBase64, encodeBase64, indexOfBytes, readLines, sprintf } from "@plinth/string";
import { SplitStream } from "@plinth/string/splitter";
import { indexOfNeedle } from "@std/bytes/index-of-needle";
import * as base64 from "@std/encoding/base64";
import { sprintf as stdSprintf } from "@std/fmt/printf";
import { DelimiterStream } from "@std/streams/delimiter-stream";
import { TextLineStream } from "@std/streams/text-line-stream";
import { Random } from "../../tests/_random.ts";
import { workload } from "../_harness.ts";
import { englishText, sourceCode } from "../string/_corpus.ts";
import { printfWorkloads, runner } from "../string/_printf_work.ts";

const MIB = 2 ** 20;
const CHUNK = 2 ** 16;
const encoder = new TextEncoder();

function streamOf(bytes: Uint8Array<ArrayBuffer>): ReadableStream<Uint8Array<ArrayBuffer>> {
  const starts = Array.from({ length: Math.ceil(bytes.length / CHUNK) }, (_, i) => i * CHUNK);
  return ReadableStream.from(starts.map((start) => bytes.subarray(start, start + CHUNK)));
}

/** Empty items are not counted, since the contenders differ on the one after a last separator. */
async function countAndLength(items: AsyncIterable<{ length: number }>): Promise<number[]> {
  let [count, total] = [0, 0];
  for await (const { length } of items) {
    if (length > 0) count++;
    total += length;
  }
  return [count, total];
}

const LINES = "@std/streams TextLineStream";
workload("readLines: a stream of source code", { rivals: [LINES] }, () => {
  const bytes = encoder.encode(sourceCode(MIB));
  const decoded = () => streamOf(bytes).pipeThrough(new TextDecoderStream());
  return {
    plinth: () => countAndLength(readLines(streamOf(bytes))),
    rivals: { [LINES]: () => countAndLength(decoded().pipeThrough(new TextLineStream())) },
  };
});

const RECORDS = "@std/streams DelimiterStream";
workload("SplitStream: sentences in a stream of English", { rivals: [RECORDS] }, () => {
  const [bytes, separator] = [englishText(MIB), encoder.encode(". ")];
  const through = (splitter: TransformStream<Uint8Array, Uint8Array>) =>
    countAndLength(streamOf(bytes).pipeThrough(splitter));
  return {
    plinth: () => through(new SplitStream(separator)),
    rivals: { [RECORDS]: () => through(new DelimiterStream(separator)) },
  };
});

const NEEDLE = "@std/bytes indexOfNeedle";
workload("indexOfBytes: every place of four phrases in English", { rivals: [NEEDLE] }, () => {
  const text = englishText(MIB);
  const needles = ["government", "of the world", "example", "mountain"]
    .map((phrase) => encoder.encode(phrase));
  const places = (indexOf: typeof indexOfNeedle) => () =>
    needles.map((needle) => {
      const found = [];
      for (let at = -1; (at = indexOf(text, needle, at + 1)) >= 0;) found.push(at);
      return found;
    });
  return { plinth: places(indexOfBytes), rivals: { [NEEDLE]: places(indexOfNeedle) } };
});

workload("Base64: encode and decode 1 MiB", { rivals: ["@std/encoding"] }, () => {
  const bytes = new Random().bytes(MIB);
  return {
    plinth: () => decodeBase64(encodeBase64(bytes)),
    rivals: { "@std/encoding": () => base64.decodeBase64(base64.encodeBase64(bytes)) },
  };
});

workload("sprintf: strings and numbers", { rivals: ["@std/fmt"] }, () => {
  // Only calls that @std/fmt gets right can be compared.
  const calls = printfWorkloads[0].calls()
    .filter((call) => stdSprintf(...call) === sprintf(...call));
  return { plinth: runner(sprintf, calls), rivals: { "@std/fmt": runner(stdSprintf, calls) } };
});
