/** The memory that the containers and the search hold, beside their rivals'. */
import { Deque, HashMap, LruCache, PriorityQueue, SortedMap } from "@plinth/collections";
import { MultiFinder } from "@plinth/string";
import Denque from "denque";
import FlatQueue from "flatqueue";
import { LRUCache } from "lru-cache";
import { LRUMap } from "mnemonist";
import btree from "sorted-btree";
import { Random } from "../../tests/_random.ts";
import { fractions, integers, strings } from "../collections/_keys.ts";
import type { Finding, Scale } from "./_finding.ts";

const HOUR = 3_600_000;

/** Bytes in use on the heap and in array buffers, after a full collection. Needs `--expose-gc`. */
function memoryInUse(): number {
  // With the `gc` of tests/_gc.ts, lru-cache's joined keys measure a quarter larger.
  const { gc } = globalThis as unknown as { gc(): void };
  gc();
  gc();
  const { heapUsed, external } = Deno.memoryUsage();
  return heapUsed + external;
}

/** The bytes that each maker's result holds for each of `count` entries. Plinth's comes first. */
function compared(what: string, count: number, makers: Record<string, () => unknown>): Finding {
  const figures = Object.entries(makers).map(([rival, make], i) => {
    const holder = [make()];
    const held = memoryInUse();
    holder.pop();
    const bytes = Math.round((held - memoryInUse()) / count);
    return i === 0 ? `${bytes}` : `${rival} ${bytes}`;
  });
  return { name: what, result: figures.join("; ") };
}

function filled<K, M extends { set(key: K, value: number): unknown }>(map: M, keys: K[]): M {
  keys.forEach((key, i) => map.set(key, i));
  return map;
}

function after<T>(value: T, use: (value: T) => void): T {
  use(value);
  return value;
}

export function measure(scale: Scale): Finding[] {
  const size = scale === "full" ? 100_000 : 1_000;
  const [keys, numbers, priorities] = [strings(size), integers(size), fractions(size)];
  const few = keys.slice(0, size / 100);
  const random = new Random();
  const digests = keys.map(() => random.bytes(16));
  const letters = new TextEncoder().encode("abcdefghijklmnopqrstuvwxyz");
  const words = keys.map(() => random.bytes(8, letters));

  const caches = (keys: string[]) => ({
    plinth: () => filled(new LruCache(null, { maxSize: size }), keys),
    "lru-cache": () => filled(new LRUCache({ max: size }), keys),
    mnemonist: () => filled(new LRUMap(size), keys),
  });
  const pushAll = (queue: { push(value: number, priority: number): void }) =>
    priorities.forEach((priority, i) => queue.push(i, priority));

  return [
    compared("`LruCache`, string keys", size, caches(keys)),
    compared("`LruCache`, string keys, a hundredth full", few.length, caches(few)),
    compared("`LruCache`, string keys with a `ttl`", size, {
      plinth: () => filled(new LruCache(null, { maxSize: size, ttl: HOUR }), keys),
      "lru-cache": () => filled(new LRUCache({ max: size, ttl: HOUR }), keys),
    }),
    compared("`LruCache`, `[string, number]` keys", size, {
      plinth: () => filled(new LruCache(null, { maxSize: size }), keys.map((key, i) => [key, i])),
      "lru-cache with joined keys": () =>
        filled(new LRUCache({ max: size }), keys.map((key, i) => `${key}:${i}`)),
    }),
    compared("`HashMap`, string keys", size, {
      plinth: () => filled(new HashMap(), keys),
      Map: () => filled(new Map(), keys),
    }),
    compared("`HashMap`, 16-byte keys", size, {
      plinth: () => filled(new HashMap(), digests),
      "Map with hex keys": () => filled(new Map(), digests.map((digest) => digest.toHex())),
    }),
    compared("`SortedMap`, number keys", size, {
      plinth: () => filled(new SortedMap(), numbers),
      "sorted-btree": () => filled(new btree.default(), numbers),
    }),
    compared("`PriorityQueue`", size, {
      plinth: () => after(new PriorityQueue<number>(), pushAll),
      flatqueue: () => after(new FlatQueue<number>(), pushAll),
    }),
    compared("`Deque`", size, {
      plinth: () => after(new Deque(), (queue) => keys.forEach((key) => queue.pushBack(key))),
      denque: () => after(new Denque(), (queue) => keys.forEach((key) => queue.push(key))),
    }),
    compared("`MultiFinder`, random words of 8 letters", size, {
      plinth: () => after(new MultiFinder(words), (finder) => finder.count(words[0])),
    }),
  ];
}
