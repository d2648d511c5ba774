/** Seeded keys for the map benchmarks. */
import { Random } from "../../tests/_random.ts";

export function label(size: number): string {
  return size.toLocaleString("en");
}

/** The longest draw for each seed. Typed arrays are no burden on the collector. */
const drawn = new Map<number, Int32Array>();

/** Distinct integers below 2³⁰, in random order. */
export function integers(count: number, seed = 1): number[] {
  if ((drawn.get(seed)?.length ?? -1) < count) {
    const random = new Random(seed);
    const keys = new Set<number>();
    while (keys.size < count) keys.add(random.below(2 ** 30));
    drawn.set(seed, Int32Array.from(keys));
  }
  return Array.from(drawn.get(seed)!.subarray(0, count));
}

export function fractions(count: number): number[] {
  return integers(count).map((key) => key / 1024 + 0.0001);
}

/** Distinct strings of about twelve characters. The round trip leaves none of them a rope. */
export function strings(count: number): string[] {
  const keys = integers(count).map((key) => key.toString(36) + (key ^ 0x15555555).toString(36));
  return JSON.parse(JSON.stringify(keys));
}

export function shuffled<T>(items: readonly T[]): T[] {
  const random = new Random(2);
  const result = [...items];
  for (let i = result.length - 1; i > 0; i--) {
    const j = random.below(i + 1);
    [result[i], result[j]] = [result[j], result[i]];
  }
  return result;
}
