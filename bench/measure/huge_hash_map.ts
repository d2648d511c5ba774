/** Twenty million entries under churn. The full run takes over a minute, and 3 GB of memory. */
import { deepStrictEqual } from "node:assert";
import { HashMap } from "../../collections/hash_map.ts";
import { label } from "../collections/_keys.ts";
import { type Finding, memoryInUse, type Scale } from "./_growth.ts";

/** How often to look at the memory in use, in steps. */
const SAMPLE_INTERVAL = 2 ** 18;

const digest = new Uint8Array(16);
const digestWords = new Int32Array(digest.buffer);

/** The keys are made on the way, so the time includes that, and the memory only what is kept. */
const KEYS: Record<string, (id: number) => unknown> = {
  "number": (id) => id,
  "16-byte": (id) => (digestWords.fill(id), digest),
  "string": (id) => id.toString(36),
};

/** Fills the map, then replaces the oldest entry until every entry has been replaced. */
function churn(kind: string, size: number): Finding {
  const keyOf = KEYS[kind];
  memoryInUse();
  const map = new HashMap<unknown, number>();
  const start = performance.now();
  let filled = start;
  let peak = 0;
  for (let id = 0; id < 2 * size; id++) {
    if (id === size) filled = performance.now();
    if (id >= size && map.cursor().take() !== id - size) throw new Error(`Lost entry ${id - size}`);
    map.set(keyOf(id), id);
    if (id % SAMPLE_INTERVAL === 0) peak = Math.max(peak, Deno.memoryUsage().rss);
  }
  const seconds = [filled - start, performance.now() - filled].map((ms) => (ms / 1000).toFixed(1));
  const probes = [size - 1, size, 2 * size - 1].map((id) => map.get(keyOf(id)));
  deepStrictEqual([map.size, ...probes], [size, undefined, size, 2 * size - 1]);
  return {
    name: `HashMap: ${label(size)} ${kind} keys, each then replaced, oldest first`,
    result: `${seconds[0]} s to fill, ${seconds[1]} s to replace, ` +
      `${(peak / 1e9).toFixed(2)} GB resident at the sampled peak`,
    target: "holds them all",
    met: map.size === size,
  };
}

export function measure(scale: Scale, kinds = Object.keys(KEYS)): Promise<Finding[]> {
  return Promise.resolve(kinds.map((kind) => churn(kind, scale === "full" ? 20_000_000 : 2_000)));
}
