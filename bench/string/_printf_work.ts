/** Calls that every contender formats correctly, so that all do the same work. */
import { Random } from "../../tests/_random.ts";
import type { Run } from "../_harness.ts";

type Call = [format: string, a: unknown, b: unknown, c: unknown, d: unknown];

const CALLS = 1000;
const WORDS = ["GET", "index.html", "worker", "connection reset", "eu-west", "ok", "cache"];

function mixedCalls(): Call[] {
  const random = new Random(1);
  const word = () => random.pick(WORDS);
  const count = () => random.below(10 ** random.between(1, 7));
  const real = () => random.float() * 10 ** random.between(0, 4);
  // A program has many call sites, so each shape comes in several widths: 32 formats in all.
  const kinds: ((n: number) => Call)[] = [
    (n) => [`%s: %${n}d items at %x in %.2f ms`, word(), count(), random.uint32() >>> 1, real()],
    (n) => [`%-${16 + n}s %8d %08x %10.3f`, word(), count(), count(), real()],
    (n) => [`[%05d] %${8 + n}s load=%5.1f mask=%4x`, count(), word(), real(), random.below(65536)],
    (n) => [`%.4f,%d,%s,%0${n}x`, real(), -count() - 1, word(), count()],
  ];
  return Array.from({ length: CALLS }, () => random.pick(kinds)(random.between(1, 8)));
}

function plainCalls(): Call[] {
  const random = new Random(2);
  const format = "%s %s took %d ms and sent %d bytes";
  return Array.from(
    { length: CALLS },
    () => [format, random.pick(WORDS), random.pick(WORDS), random.below(500), random.below(1e6)],
  );
}

export const printfWorkloads = [
  { name: "sprintf: mixed %s %d %x %f with widths and precisions", target: 1.5, calls: mixedCalls },
  { name: "sprintf: plain %s and %d", target: undefined, calls: plainCalls },
];

export function runner(format: (format: string, ...args: unknown[]) => string, calls: Call[]): Run {
  return () =>
    calls.map((call) => {
      const text = format(call[0], call[1], call[2], call[3], call[4]);
      return text.charCodeAt(text.length >> 1) > 0 ? text : "";
    });
}
