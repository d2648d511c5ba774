// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assert, assertEquals } from "@std/assert";
import { Hasher } from "../../collections/_hash/hasher.ts";
import { KeyIndex, LONGEST_BUCKET } from "../../collections/_hash/key_index.ts";
import { SpillingMap } from "../../collections/_hash/native_maps.ts";
import { HashMap } from "../../collections/hash_map.ts";
import { KeyValueList } from "../../collections/key_value_list.ts";
import { LruCache } from "../../collections/lru_cache.ts";
import { countCalls } from "../_calls.ts";
import { Random } from "../_random.ts";

/**
 * Sixteen keys that share one hash under every seed. A word's top bit comes through the
 * multiplication unchanged, so the next word can cancel it.
 */
function colliding() {
  return Array.from({ length: 16 }, (_, bits) => {
    const words = [0, 1, 2, 3].map((i) => bits >> i & 1 ? "\0\u8000\0\u8001" : "\0\0\0\0");
    return [words.join(""), 1];
  });
}

function hardens(keys): boolean {
  const index = new KeyIndex();
  for (const key of keys) index.claim(key);
  return countSipHashes(() => index.find([0])) > 0;
}

Deno.test("The index hardens at a flood of tuples or bytes, and takes patterned keys for none", () => {
  assert(!hardens(colliding().slice(0, LONGEST_BUCKET)));
  assert(hardens(colliding().slice(0, LONGEST_BUCKET + 1)));
  const asBytes = ([text]) => new Uint8Array(Uint16Array.from(text, (c) => c.charCodeAt(0)).buffer);
  assert(hardens(colliding().map(asBytes)));
  const patterns = [
    (n) => [n << 16],
    (n) => Uint8Array.of(0, 0, 0, n, 0, 0, 0, n >> 8),
    (n) => [n & 255, n >> 8],
    (n) => [n << 24, n >> 8 << 24],
    (n) => ["time", 1.8e12 + 1_000 * n],
    (n) => [`user ${n}`, "avatar"],
  ];
  for (const pattern of patterns) {
    assert(!hardens(Array.from({ length: 20_000 }, (_, n) => pattern(n))));
  }
});

Deno.test("A cache loses no key to a flood of tuples", () => {
  // The smaller cache is full when the flood is seen, and the larger is not.
  for (const maxSize of [17, 30]) {
    const keys = ["text", [true], 7, ...[6, 5, 4, 3, 2, 1].map((n) => [n, n]), ...colliding()];
    const cache = new LruCache<unknown, number>([["gone", 0]], { maxSize });
    cache.delete("gone");
    keys.forEach((key, i) => cache.getOrInsert(key, i));
    const kept = keys.map((key, i) => [key, i]).slice(-maxSize);
    assertEquals<unknown>(cache.toArray(), kept);
    assert(kept.every(([key, value]) => cache.peek(key) === value));
    assertEquals(countSipHashes(() => cache.has([1, 1])), 1);
    cache.clear();
    cache.set([1, 1], 1);
    assertEquals(countSipHashes(() => cache.has([1, 1])), 0);
  }
});

function countSipHashes(body: () => void): number {
  return countCalls(Hasher.prototype, "hash", body);
}

Deno.test("A tuple that changes between a miss and a set counts as it is at the set", () => {
  for (const maxSize of [2, 9]) {
    const cache = new LruCache<unknown[], number>([[["a", 1, 1], 1], [["a", 1], 2]], { maxSize });
    const key: unknown[] = ["a", 1, 2];
    assertEquals(cache.get(key), undefined);
    key.pop();
    cache.set(key, 3).get(["a", 1, 2]);
    key.push(1);
    assertEquals(cache.set(key, 4).toArray(), [[["a", 1], 3], [["a", 1, 1], 4]]);
    cache.get(["b", 1]);
    assertEquals(cache.set(["b", 1], 5).set(["b", 1], 6).size, Math.min(maxSize, 3));
  }
});

Deno.test("In a key, -0 is 0 and NaN is NaN, and a number is neither its text nor a tuple", () => {
  const keys = [[-0, 0], [NaN, 0], ["0", 0], [0, 0, 0], [0, 0, undefined], [0], 0, []];
  const cache = new LruCache<unknown, number>(keys.map((key, i) => [key, i]), { maxSize: 9 });
  assertEquals([[0, 0], ...keys].map((key) => cache.get(key)), [0, ...keys.keys()]);
  const [[first]] = cache.keys() as Iterable<number[]>;
  assert(Object.is(first, 0));
});

Deno.test("Every container shares the fast path for tuples, and hardens alike", () => {
  const makers = [
    () => new HashMap(),
    () => new KeyValueList().asMap(),
    () => new LruCache(null, { maxSize: 99 }),
  ];
  for (const make of makers) {
    const map = make().set(["a", 1], -1);
    assertEquals(countSipHashes(() => map.get(["a", 1])), 0);
    colliding().forEach((key, i) => map.set(key, i));
    assertEquals(countSipHashes(() => map.get(["a", 1])), 1);
    assertEquals([["a", 1], ...colliding()].map((key) => map.get(key) + 1), [...Array(17).keys()]);
  }
});

Deno.test("Two indexes agree with a model, whatever the order of their calls", () => {
  const objects = Array.from({ length: 99 }, (_, n) => ({ n }));
  const kinds = [
    (n) => `${n}`,
    (n) => n / 2,
    (n) => objects[n],
    (n) => [`${n}`, n, 0.5, "", 1, 2, 3].slice(0, 1 + n % 7),
    (n) => Uint8Array.of(n, ...new Uint8Array(3 * n)),
  ];
  const random = new Random();
  const pairs = [0, 1].map(() => [new KeyIndex(), []]);
  for (let step = 0; step < 10_000; step++) {
    const [index, slots] = random.pick(pairs);
    const n = random.below(step % 2_500 < 300 ? 3 : 99);
    const key = kinds[n % 5](n);
    const slot = slots.indexOf(n);
    const roll = random.below(100);
    if (roll < 30) assertEquals(index.find(key), slot);
    else if (roll < 65) {
      const victim = roll < 40 ? slots.findIndex((held) => held !== undefined) : -1;
      const claimed = index.claim(key, victim);
      if (slot >= 0) assertEquals(claimed, slot);
      else assert(victim < 0 ? claimed < 0 && slots[~claimed] === undefined : ~claimed === victim);
      if (slot < 0) slots[~claimed] = n;
    } else if (roll < 98 && slot >= 0) {
      assertEquals(index.keyAt(slot), key);
      index[random.pick(["remove", "recycle"])](slot);
      slots[slot] = undefined;
    } else if (roll === 98) slots.splice(0, Infinity, ...index.pack().map((old) => slots[old]));
    else if (roll === 99 && random.chance(0.1)) index.clear(), slots.length = 0;
    assertEquals(index.size, slots.filter((held) => held !== undefined).length);
  }
});

Deno.test("A SpillingMap acts as one Map, though it spreads over several", () => {
  const random = new Random();
  const [map, model] = [new SpillingMap(3), new Map()];
  for (let step = 0; step < 2_000; step++) {
    const [method, key] = [random.pick(["set", "delete"]), random.below(20)];
    for (const each of [map, model]) each[method](key, step);
    for (let i = 0; i < 20; i++) assertEquals(map.get(i), model.get(i));
  }
});
