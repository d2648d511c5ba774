// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assert, assertEquals, assertFalse, assertStrictEquals, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { sharedHasher } from "../../collections/_hash/hasher.ts";
import { hashInt32, sipHash } from "../../collections/_hash/sip_hash.ts";
import { sameKey } from "../../collections/_keys.ts";
import { ConcurrentModificationError } from "../../collections/cursor.ts";
import { HashMap } from "../../collections/hash_map.ts";
import { murmurHash2 } from "../../collections/murmur_hash.ts";
import { countCalls } from "../_calls.ts";
import { Random } from "../_random.ts";

const bytes = (...values) => Uint8Array.from(values);
const texts = (count) => Array.from({ length: count }, (_, i) => `text ${i}`);
const identities = [
  {},
  {},
  () => {},
  Symbol(),
  Symbol(),
  new Date(0),
  new Date(0),
  new Int8Array(1),
];

/** Keys that all differ. Each call gives new copies of those that count by content. */
function distinctKeys() {
  const scalars = [
    ...[0, 1, -1, 0.5, 2 ** 30, -(2 ** 30), 2 ** 31, 2 ** 32, 2 ** 53, Infinity, -Infinity, NaN],
    ...[0n, 1n, -1n, 2n ** 64n, "", "0", "1", "a", "a\0", "null", "true", "\ud800", "\ufffd"],
    ...["x".repeat(20_000), `${"x".repeat(19_999)}y`, `y${"x".repeat(19_999)}`],
    ...[true, false, null, undefined, Symbol.for("a"), ...identities],
    ...[bytes(), bytes(0), bytes(0, 0), bytes(0xfe), bytes(0xff), bytes(97), new Uint8Array(2000)],
  ];
  const arrays = [[], [[]], [[], []], [[[]]], [1, 2], [2, 1], [[1], 2], [1, [2]], ["a", ""]];
  return [...scalars, ...scalars.map((key) => [key]), ...arrays];
}

Deno.test("HashMap tells keys of every kind apart, and finds each by an equal copy", () => {
  const map = new HashMap(distinctKeys().map((key, i) => [key, i]));
  assertEquals([...map.keys()], distinctKeys());
  distinctKeys().forEach((key, i) => assertStrictEquals(map.get(key), i));
  for (const key of distinctKeys()) assert(map.delete(key));
  assert(map.isEmpty);
});

Deno.test("Keys whose hashes collide are still told apart", () => {
  distinctKeys().forEach((a, i) =>
    distinctKeys().forEach((b, j) => assertStrictEquals(sameKey(a, b), i === j))
  );
  const hasher = sharedHasher();
  const { hash } = hasher;
  hasher.hashNumber = () => -1;
  hasher.hash = (key) => hash.call(hasher, key) | -1;
  try {
    const map = new HashMap(distinctKeys().map((key, i) => [key, i]));
    map.delete(0);
    distinctKeys().forEach((key, i) => assertStrictEquals(map.get(key), i || undefined));
  } finally {
    for (const name of ["hash", "hashNumber"]) delete hasher[name];
  }
});

Deno.test("HashMap treats zeros and NaNs as a native Map does, in tuples too", () => {
  const otherNaN = new Float64Array(Uint32Array.of(1, 0xfff80000).buffer)[0];
  const map = new HashMap([[-0, "zero"], [NaN, "nan"], [[-0, NaN], "both"], [
    new Array(1),
    "hole",
  ]]);
  assertStrictEquals(map.keys().next().value, 0);
  const keys = [0, otherNaN, [0, otherNaN], [undefined]];
  assertEquals(keys.map((key) => map.get(key)), ["zero", "nan", "both", "hole"]);
});

Deno.test("HashMap copies byte keys of every length, from views and Buffers", () => {
  const random = new Random();
  const map = new HashMap();
  const originals = Array.from({ length: 300 }, (_, length) => random.bytes(length));
  for (const original of originals) {
    const view = Buffer.concat([bytes(1, 2, 3), original]).subarray(3);
    map.set(view, view.length);
    view.fill(0);
  }
  assertEquals([...map.keys()], originals);
  for (const original of originals) assertEquals(map.get(original), original.length);
});

Deno.test("HashMap gives back tuples of numbers and strings of every length", () => {
  const random = new Random();
  const text = (length) => String.fromCharCode(...new Uint16Array(random.bytes(2 * length).buffer));
  const makers = [() => random.uint32() | 0, () => random.float(), () => text(random.below(4))];
  const tuples = Array.from({ length: 600 }, (_, length) => [
    [text(length), length],
    Array.from({ length: length % 40 }, () => random.pick(makers)()).concat(length),
  ]).flat();
  const map = new HashMap(tuples.map((tuple, i) => [tuple, i]));
  assertEquals([...map.keys()], tuples);
  tuples.forEach((tuple, i) => assertEquals(map.get(tuple), i));
});

Deno.test("HashMap copies a tuple all the way down", () => {
  const key = [1, [Buffer.from([2])], identities[5]];
  const map = new HashMap([[key, "found"]]);
  key[1][0].fill(0);
  key[1].push(0);
  key[0] = 0;
  assertEquals(map.get([1, [bytes(2)], identities[5]]), "found");
  assertFalse(map.has(key));
});

Deno.test("HashMap takes deep and long tuples, and rejects one that contains itself", () => {
  const nest = (key) => Array.from({ length: 50_000 }).reduce((inner) => [inner], key);
  const long = (last) => [...Array(5000).keys(), last];
  const map = new HashMap([[nest(1), "deep"], [long(1), "long"]]);
  assertEquals([nest(1), nest(2), long(1), long(2)].map((key) => map.has(key)), [
    true,
    false,
    true,
    false,
  ]);
  const cycle = [1, [2]];
  cycle[1].push(cycle);
  assertThrows(() => map.set(cycle, 0), TypeError, "contains itself");
  const afterSibling = [[1]];
  afterSibling.push(afterSibling);
  assertThrows(() => map.get(afterSibling), TypeError, "contains itself");
  assertEquals(map.size, 2);
});

Deno.test("Symbols in tuples work where a WeakSet refuses them", () => {
  const { add } = WeakSet.prototype;
  WeakSet.prototype.add = () => {
    throw new TypeError();
  };
  try {
    const [a, b] = [Symbol("same"), Symbol("same")];
    assertEquals(new HashMap([[[a], 1], [[b], 2]]).get([a]), 1);
  } finally {
    WeakSet.prototype.add = add;
  }
});

Deno.test("hash and equals replace the rules for keys, the copying too", () => {
  const key = [1];
  const map = new HashMap([[key, "a"]], { hash: () => NaN, equals: (a, b) => a === b });
  assertStrictEquals(map.keys().next().value, key);
  assertFalse(map.has([1]));
  assertFalse(map.clone().has([1]));
  assertThrows(() => new HashMap([], { hash: () => 1 }), TypeError, "equals, which hash needs");
  assertThrows(() => new HashMap([], { equals: Object.is }), TypeError, "hash, which equals needs");
  const textual = new HashMap([], { hash: String, equals: Object.is });
  assertThrows(() => textual.set(1, 1), TypeError, 'the hash is "1"');
});

Deno.test("An equals that changes the map is an error, and one that reads it is not", () => {
  let during = () => {};
  const equals = (a, b) => {
    const action = during;
    during = () => {};
    action();
    return a === b;
  };
  const map = new HashMap([[1, "a"]], { hash: (key) => key % 10, equals });
  during = () => map.get(5);
  map.set(11, "b");
  during = () => map.delete(1);
  assertThrows(() => map.set(21, "c"), ConcurrentModificationError);
  assertEquals([map.toArray(), map.get(11)], [[[11, "b"]], "b"]);
});

Deno.test("HashMap keeps reserved room through churn and clear, until shrink", () => {
  const map = new HashMap([], { capacity: 1000 });
  const { capacity } = map;
  assert(capacity >= 1000);
  for (let i = 0; i < 10 * capacity; i++) {
    if (map.size === capacity) map.delete(map.keys().next().value);
    map.set(i, i);
  }
  assertEquals([map.capacity, map.clone().capacity], [capacity, capacity]);
  assertEquals([map.intersection([]).capacity, map.difference(map).capacity], [8, 8]);
  for (const key of map.keys()) if (map.size > 1) map.delete(key);
  map.clear();
  assertEquals(map.capacity, capacity);
  map.shrink();
  assertEquals(map.capacity, new HashMap().capacity);
  for (const count of [-1, 1.5, 2 ** 27, Infinity]) {
    assertThrows(() => map.reserve(count), RangeError);
    assertThrows(() => new HashMap([], { capacity: count }), RangeError);
  }
});

Deno.test("HashMap gives memory back as it drains, under an iterator that misses nothing", () => {
  const map = new HashMap(Array.from({ length: 5000 }, (_, i) => [i % 2 ? i : `${i}`, i]));
  let expected = 0;
  for (const [key, value] of map) {
    assertEquals(value, expected++);
    assert(map.delete(key));
  }
  assertEquals(expected, 5000);
  assert(map.capacity < 256);
});

Deno.test("A HashMap's iterator takes swapped contents as new entries", () => {
  const map = new HashMap([[1, 0], [2, 0]]);
  const keys = map.keys();
  keys.next();
  map.swapContents(new HashMap([[3, 0], [4, 0]]));
  assertEquals([...keys], [3, 4]);
});

/** Runs `body`, and gives the number of times that it looked in a native map. */
function nativeLookUps(body) {
  return countCalls(Map.prototype, "get", body);
}

Deno.test("Strings leave the native index once one is deleted and added over and over", () => {
  const entries = () => [...distinctKeys(), ...texts(2000)].map((key, i) => [key, i]);
  const map = new HashMap(entries());
  assertEquals(nativeLookUps(() => map.get("a")), 1);
  for (let i = 0; i < 2000; i++) map.set("hot", i).delete("hot");
  assertEquals(nativeLookUps(() => map.get("a")), 0);
  assertEquals(map.toArray(), entries());
  for (const [key, value] of entries()) assertStrictEquals(map.take(key), value);
  map.set("a", 0).clear();
  for (const key of texts(9)) map.set(key, 0);
  assertEquals(nativeLookUps(() => map.get("a")), 1);
});

Deno.test("Strings stay in the native index while all of them take turns to be deleted", () => {
  const keys = texts(31 * 20);
  const map = new HashMap(keys.map((key) => [key, 0]));
  for (let round = 0; round < 9; round++) for (const key of keys) map.set(key, map.take(key));
  assertEquals(nativeLookUps(() => map.get("a")), 1);
});

Deno.test("Strings leave the native index of a table with millions of entries", () => {
  const map = new HashMap([["early", -1], [null, -2]], { capacity: 2 ** 22 });
  for (let i = 0; i < 2 ** 21; i++) map.set(i, i);
  map.set("late", -3);
  assertEquals(nativeLookUps(() => map.get("early")), 0);
  assertEquals([map.get("early"), map.get("late")], [-1, -3]);
  assertEquals([map.get(null), map.get(12_345), map.size], [-2, 12_345, 2 ** 21 + 3]);
});

Deno.test("sipHash gives the HalfSipHash-1-3 test vectors of the Linux kernel", () => {
  const counting = new Int32Array(Uint8Array.from(Array(16).keys()).buffer);
  const hashes = [0, 1, 2, 3, 4].map((count) => sipHash(counting, count, counting) >>> 0);
  assertEquals(hashes, [0x5814c896, 0x7e059ea6, 0x577999b1, 0x6b28096c, 0x8b31d501]);
});

Deno.test("Integers with a pattern spread over the slots, differently for each secret", () => {
  const random = new Random();
  for (let shift = 0; shift <= 20; shift++) {
    const [one, other] = [0, 1].map(() => new Int32Array(random.bytes(16).buffer));
    const slotsBy = (secret) =>
      Array.from({ length: 4096 }, (_, i) => hashInt32(i << shift, secret) & 8191);
    const [first, second] = [slotsBy(one), slotsBy(other)];
    // Random slots would give about 3,223 distinct ones.
    assert(new Set(first).size > 3100);
    assert(first.filter((slot, i) => slot === second[i]).length < 8);
  }
});

Deno.test("Keys built to collide in MurmurHash2 under every seed do not collide here", () => {
  const multiplier = 0x5bd1e995;
  const inverse = 0xe59b19bd;
  const unmix = (word) => {
    const half = Math.imul(word, inverse);
    return Math.imul(half ^ (half >>> 24), inverse);
  };
  assertEquals(Math.imul(multiplier, inverse), 1);
  // Flipping the top bit of two mixed words in a row cancels out.
  const keys = Array.from({ length: 256 }, (_, choice) => {
    const words = Int32Array.from({ length: 16 }, (_, i) => unmix(i ^ (choice >> (i >> 1) << 31)));
    return new Uint8Array(words.buffer);
  });
  for (const seed of [0, 99]) assertEquals(new Set(keys.map((k) => murmurHash2(k, seed))).size, 1);
  assert(new Set(keys.map((key) => sharedHasher().hash(key))).size > 250);
});
