/** The memory of the maps, and how their time grows. */
import btree from "sorted-btree";
import { HashMap } from "../../collections/hash_map.ts";
import { SortedMap } from "../../collections/sorted_map.ts";
import { SortedMultiMap } from "../../collections/sorted_multi_map.ts";
import { Random } from "../../tests/_random.ts";
import type { Contender } from "../_harness.ts";
import { fractions, integers, label, strings, TARGET_SIZE } from "../collections/_keys.ts";
import { type Finding, growth, memoryInUse, type Scale } from "./_growth.ts";

interface Settable {
  readonly size: number;
  set(key: unknown, value: number): unknown;
}

function fill<M extends Settable>(map: M, keys: unknown[]): M {
  for (let i = 0; i < keys.length; i++) map.set(keys[i], i);
  return map;
}

/** The bytes for each entry, not counting the keys that the caller holds anyway. */
function bytesEach(make: () => Settable): number {
  const holder = [make()];
  const { size } = holder[0];
  const held = memoryInUse();
  holder.pop();
  return (held - memoryInUse()) / size;
}

function sortedMemory(what: string, keys: unknown[]): Finding {
  const ours = bytesEach(() => fill(new SortedMap(), keys));
  const theirs = bytesEach(() => fill(new btree.default(), keys));
  return {
    name: `SortedMap: memory for each of ${label(keys.length)} ${what}`,
    result: `${ours.toFixed(1)} bytes; sorted-btree ${theirs.toFixed(1)}`,
    target: "no more than sorted-btree",
    met: ours <= theirs,
  };
}

function hashMemory(what: string, keys: unknown[], nativeKey = (key: unknown) => key): Finding {
  const ours = bytesEach(() => fill(new HashMap(), keys));
  const theirs = bytesEach(() => fill(new Map(), keys.map(nativeKey)));
  return {
    name: `HashMap: memory for each of ${label(keys.length)} ${what}`,
    result: `${ours.toFixed(1)} bytes; a native Map ${theirs.toFixed(1)}`,
  };
}

function memory(scale: Scale): Finding[] {
  const sizes = scale === "full" ? [100_000, 1_000_000] : [1_000];
  const [size] = sizes;
  const random = new Random();
  const digests = Array.from({ length: size }, () => random.bytes(16));
  return [
    ...sizes.map((count) => sortedMemory("random number keys", integers(count))),
    sortedMemory("ascending number keys", [...Array(size).keys()]),
    sortedMemory("fractional number keys", fractions(size)),
    sortedMemory("string keys", strings(size)),
    hashMemory("number keys", integers(size)),
    hashMemory("string keys", strings(size)),
    hashMemory("16-byte keys, the Map's as hex", digests, (key) => (key as Uint8Array).toHex()),
  ];
}

/** Each job starts from a new container with the keys in it, and that part is not timed. */
function onFilled<M>(make: (keys: number[]) => M, job: (map: M, keys: number[]) => unknown) {
  return (size: number) => {
    const keys = integers(size);
    return {
      prepare() {
        const map = make(keys);
        return () => job(map, keys);
      },
    };
  };
}

const hashed = (keys: number[]) => fill(new HashMap<unknown, number>(), keys);
const sorted = (keys: number[]) => fill(new SortedMap<unknown, number>(), keys);

function filterBackwards(map: HashMap<unknown, number> | SortedMap<unknown, number>): number {
  for (const c = map.cursor(-1); c.valid; c.previous()) if (c.value % 4) c.delete();
  return map.size;
}

const JOBS = {
  "HashMap: set": onFilled(() => new HashMap<unknown, number>(), fill),
  "HashMap: replace the oldest entry": onFilled(hashed, (map, keys) => {
    for (const key of keys) map.set(~key, map.take(map.keys().next().value)!);
  }),
  "HashMap: delete the newest entry": onFilled(hashed, (map) => {
    while (map.size > 0) map.cursor(-1).delete();
  }),
  "HashMap: delete one string key and add it back": onFilled(
    (keys) => fill(new HashMap<unknown, number>(), keys.map(String)),
    (map, keys) => {
      for (const key of keys) map.set("hot", key).delete("hot");
    },
  ),
  "HashMap: filter with a cursor": onFilled(hashed, filterBackwards),
  "SortedMap: set": onFilled(() => new SortedMap<unknown, number>(), fill),
  "SortedMap: build from sorted input": onFilled(
    (keys) => sorted(keys).toArray(),
    (entries) => new SortedMap(entries),
  ),
  "SortedMap: rank and at": onFilled(
    sorted,
    (map, keys) => keys.reduce((sum, key) => sum + map.at(map.rank(key))![1], 0),
  ),
  "SortedMap: delete while iterating": onFilled(sorted, (map) => {
    for (const key of map.keys()) map.delete(key);
  }),
  "SortedMap: filter with a cursor": onFilled(sorted, filterBackwards),
  "SortedMultiMap: add and delete under one key": onFilled(
    () => new SortedMultiMap<number, number>(),
    (map, keys) => {
      for (const key of keys) map.add(0, key);
      return map.delete(0);
    },
  ),
};

/** Ten times the keys outgrow the processor's caches, which slows the rivals too. */
const RIVAL_JOBS = {
  "For comparison, a native Map: set": onFilled(() => new Map<unknown, number>(), fill),
  "For comparison, sorted-btree: set": onFilled(() => new btree.default<unknown, number>(), fill),
  "For comparison, sorted-btree: get": onFilled(
    (keys) => fill(new btree.default<unknown, number>(), keys),
    (map, keys) => keys.reduce((sum, key) => sum + map.get(key)!, 0),
  ),
};

/** The growth of the work itself, which no cache affects. */
function comparisons(scale: Scale): Finding {
  const base = scale === "full" ? TARGET_SIZE : 100;
  const [small, large] = [base, 10 * base].map((size) => {
    let count = 0;
    const compare = (a: number, b: number) => (count++, a - b);
    fill(new SortedMap<number, number>(null, { compare }), integers(size));
    return count / size;
  });
  return {
    name: `SortedMap: comparisons for each set, from ${label(base)} to ten times that`,
    result: `${small.toFixed(1)}, then ${large.toFixed(1)}: ${(large / small).toFixed(2)}×`,
  };
}

export function measure(scale: Scale): Promise<Finding[]> {
  const growths = (jobs: Record<string, (size: number) => Contender>) =>
    Object.entries(jobs).map(([name, job]) => growth(name, scale, TARGET_SIZE, job));
  return Promise.resolve([
    ...memory(scale),
    ...growths(JOBS),
    ...growths(RIVAL_JOBS).map(({ name, result }) => ({ name, result })),
    comparisons(scale),
  ]);
}
