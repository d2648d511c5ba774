/** Seeded input shared by the benchmarks of sizes and durations. */
import { formatDuration, formatSize, parseDuration, parseSize } from "@plinth/units";
import { Random } from "../../tests/_random.ts";
import type { Run } from "../_harness.ts";

const COUNT = 1000;

function inputs<T>(make: (random: Random) => T): T[] {
  const random = new Random(4);
  return Array.from({ length: COUNT }, () => make(random));
}

/** Text as a program gets it from a file: flat, and not interned. */
export function texts(make: (random: Random) => string): string[] {
  return inputs(make).map((text) => new TextDecoder().decode(new TextEncoder().encode(text)));
}

/** Integers below ten to the `digits`, spread evenly over the orders of magnitude. */
export function magnitudes(digits: number): number[] {
  return inputs((random) => Math.floor(10 ** (random.float() * digits)));
}

export function parseAll(values: string[], parse: (text: string) => number | null): Run {
  return () => {
    let sum = 0;
    for (const value of values) sum += parse(value)!;
    return sum;
  };
}

/** Reads a character of each result, so that a rope is paid for. */
export function formatAll(values: number[], format: (value: number) => string): Run {
  return () => {
    const results = [];
    for (const value of values) {
      const text = format(value);
      if (text.charCodeAt(text.length >> 1) > 0) results.push(text);
    }
    return results;
  };
}

/** Libraries spell and round differently, so an answer is right if it reads back close enough. */
export function readsBack(
  values: number[],
  parse: (text: string) => number,
  tolerance: (value: number) => number,
): (answer: unknown, contender: string) => void {
  return (answer, contender) => {
    values.forEach((value, index) => {
      const text = (answer as string[])[index];
      if (!(Math.abs(parse(text) - value) <= tolerance(value))) {
        throw new Error(`${contender} wrote ${text} for ${value}`);
      }
    });
  };
}

/** Takes every notation and type through the code first, as a real program might. */
export function warmUp(): void {
  for (let round = 0; round < 200; round++) {
    for (const style of ["compact", "spaced", "long", "iso", "clock"] as const) {
      for (const value of [round, round * 1234.567, BigInt(round) ** 5n]) {
        const text = formatDuration(value, "ms", { style });
        parseDuration(text, "ns");
        parseDuration(text, "s", { signed: true });
        parseSize(formatSize(value, { base: 1024 }), { bigint: true });
      }
    }
    parseDuration("1e3\u00a0µs", "us");
    parseSize("1_000.5\u202fkilobytes");
  }
}
