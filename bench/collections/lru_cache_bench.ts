import { LRUCache } from "lru-cache";
import { LRUMap } from "mnemonist";
import { LruCache } from "../../collections/lru_cache.ts";
import { Random } from "../../tests/_random.ts";
import { workload } from "../_harness.ts";
import { label, strings } from "./_keys.ts";

const HOUR = 3_600_000;

/** Ranks among ten times as many keys as fit, by Zipf's law, so that most requests hit. */
function requests(maxSize: number): number[] {
  const random = new Random();
  const length = Math.max(4 * maxSize, 50_000);
  return Array.from({ length }, () => Math.floor((10 * maxSize) ** random.float()) - 1);
}

function stringRequests(maxSize: number): string[] {
  const keys = strings(10 * maxSize);
  return requests(maxSize).map((rank) => keys[rank]);
}

// Each contender has its own loop, so that each call site sees one class, as in a program.

function servePlinth(cache: LruCache<string, number>, keys: string[]): number {
  let sum = 0;
  for (let i = 0; i < keys.length; i++) {
    const value = cache.get(keys[i]);
    if (value === undefined) cache.set(keys[i], i);
    else sum += value;
  }
  return sum;
}

function serveLruCache(cache: LRUCache<string, number>, keys: string[]): number {
  let sum = 0;
  for (let i = 0; i < keys.length; i++) {
    const value = cache.get(keys[i]);
    if (value === undefined) cache.set(keys[i], i);
    else sum += value;
  }
  return sum;
}

function serveMnemonist(cache: LRUMap<string, number>, keys: string[]): number {
  let sum = 0;
  for (let i = 0; i < keys.length; i++) {
    const value = cache.get(keys[i]);
    if (value === undefined) cache.set(keys[i], i);
    else sum += value;
  }
  return sum;
}

function serveTuples(maxSize: number, names: string[], ids: number[]): number {
  const cache = new LruCache<[string, number], number>(null, { maxSize });
  let sum = 0;
  for (let i = 0; i < names.length; i++) {
    const key: [string, number] = [names[i], ids[i]];
    const value = cache.get(key);
    if (value === undefined) cache.set(key, i);
    else sum += value;
  }
  return sum;
}

function serveJoined(max: number, names: string[], ids: number[]): number {
  const cache = new LRUCache<string, number>({ max });
  let sum = 0;
  for (let i = 0; i < names.length; i++) {
    const key = `${names[i]}:${ids[i]}`;
    const value = cache.get(key);
    if (value === undefined) cache.set(key, i);
    else sum += value;
  }
  return sum;
}

async function loadPlinth(maxSize: number, keys: string[]): Promise<number> {
  const cache = new LruCache<string, number>(null, { maxSize });
  let sum = 0;
  for (const key of keys) sum += await cache.getOrLoad(key, load);
  return sum;
}

async function loadLruCache(max: number, keys: string[]): Promise<number> {
  const cache = new LRUCache<string, number>({ max, fetchMethod: load });
  let sum = 0;
  for (const key of keys) sum += (await cache.fetch(key))!;
  return sum;
}

function load(key: string): Promise<number> {
  return Promise.resolve(key.charCodeAt(1));
}

for (const size of [1_000, 100_000]) {
  const goals = { target: 1, rivals: ["lru-cache", "mnemonist"] };
  workload(`LruCache: get or set, ${label(size)} string keys`, goals, () => {
    const keys = stringRequests(size);
    return {
      plinth: () => servePlinth(new LruCache(null, { maxSize: size }), keys),
      rivals: {
        "lru-cache": () => serveLruCache(new LRUCache({ max: size }), keys),
        mnemonist: () => serveMnemonist(new LRUMap(size), keys),
      },
    };
  });
}

workload("LruCache: get, and set on a miss, in 1,000 string keys with a ttl", {
  target: 0.9,
  rivals: ["lru-cache"],
}, () => {
  const keys = stringRequests(1_000);
  return {
    plinth: () => servePlinth(new LruCache(null, { maxSize: 1_000, ttl: HOUR }), keys),
    rivals: { "lru-cache": () => serveLruCache(new LRUCache({ max: 1_000, ttl: HOUR }), keys) },
  };
});

const JOINED = "lru-cache with joined keys";

workload("LruCache: get, and set on a miss, in 1,000 [string, number] keys", {
  target: 1.5,
  rivals: [JOINED],
}, () => {
  const ranks = requests(1_000);
  const users = strings(1_000);
  const names = ranks.map((rank) => users[rank % 1_000]);
  return {
    plinth: () => serveTuples(1_000, names, ranks),
    rivals: { [JOINED]: () => serveJoined(1_000, names, ranks) },
  };
});

workload("LruCache: getOrLoad, nine hits in ten", { target: 1.5, rivals: ["lru-cache"] }, () => {
  // One request in ten is for a key that is new, and the others are for one of the last 100 of those.
  const random = new Random();
  const fresh = strings(5_000);
  const keys = Array.from({ length: 10 * fresh.length }, (_, i) => {
    const newest = Math.floor(i / 10);
    return fresh[i % 10 === 0 ? newest : Math.max(newest - random.below(100), 0)];
  });
  return {
    plinth: () => loadPlinth(1_000, keys),
    rivals: { "lru-cache": () => loadLruCache(1_000, keys) },
  };
});
