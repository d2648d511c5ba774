// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assert, assertEquals, assertFalse, assertStrictEquals, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { inspect } from "node:util";
import { BaseMap, EMPTY_MAP } from "../../collections/base_map.ts";
import { ConcurrentModificationError } from "../../collections/cursor.ts";
import { Deque } from "../../collections/deque.ts";
import { HashMap } from "../../collections/hash_map.ts";
import { KeyValueList } from "../../collections/key_value_list.ts";
import { LruCache } from "../../collections/lru_cache.ts";
import { SortedMap } from "../../collections/sorted_map.ts";
import { SortedMultiMap } from "../../collections/sorted_multi_map.ts";
import { SortedSet } from "../../collections/sorted_set.ts";
import { gc } from "../_gc.ts";
import { withNodeWidth } from "./_narrow_trees.ts";
import { UserMap } from "./_user_map.ts";

const pairsTo = (count) => Array.from({ length: count }, (_, i) => [i, `v${i}`]);

for (const Class of [UserMap, HashMap, SortedMap, SortedMultiMap]) {
  const test = (name, body) => Deno.test(`${Class.name}: ${name}`, body);

  test("the option copy stores copies, by every way in", () => {
    const given = { n: 1 };
    const map = new Class([[1, given], [2, 0], [3, 0]], { copy: structuredClone });
    map.cursor(1).value = given;
    map.cursor(2).replace(given);
    (map.set ?? map.add).call(map, 4, given);
    map.insert?.(5, given);
    if (map instanceof BaseMap) {
      assertStrictEquals(map.getOrInsert(6, given), map.get(6));
      assertStrictEquals(map.getOrInsertComputed(7, () => given), map.get(7));
    }
    given.n = 2;
    for (const value of map.values()) assertEquals(value, { n: 1 });
  });

  test("a clone disposes only of values that it has copied", () => {
    const disposed = [];
    const dispose = (value) => disposed.push(value);
    new Class([[1, "a"]], { dispose }).clone().clear();
    assertEquals(disposed, []);
    new Class([[1, "a"]], { dispose }).clone((value) => `${value}!`).clear();
    new Class([[1, "b"]], { dispose, copy: (value) => `${value}'` }).clone().clear();
    assertEquals(disposed, ["a!", "b''"]);
    assertThrows(() => new Class().clone(1), TypeError, "copy is 1");
  });

  test("dispose runs after the change, and its errors are collected", () => {
    const sizes = [];
    const map = new Class(pairsTo(5), {
      dispose(value) {
        sizes.push(map.size);
        if (value !== "v3") throw new Error(value);
      },
    });
    assertThrows(() => map.delete(0), Error, "v0");
    assertThrows(() => map.cursor().delete(), Error, "v1");
    const { errors } = assertThrows(() => map.clear(), AggregateError);
    assertEquals(errors.map(({ message }) => message), ["v2", "v4"]);
    assertEquals(sizes, [4, 3, 0, 0, 0]);
  });

  test("dispose may change the map that a cursor is writing to", () => {
    const map = new Class(pairsTo(2), { dispose: () => map.size === 2 && map.clear() });
    const cursor = map.cursor();
    cursor.value = "new";
    assertThrows(() => cursor.value, ConcurrentModificationError);
  });

  test("a cursor notices a removal and an addition that leave the size alone", () => {
    const map = new Class(pairsTo(2));
    const cursor = map.cursor();
    map.delete(0);
    (map.set ?? map.add).call(map, 0, "again");
    assertThrows(() => cursor.key, ConcurrentModificationError);
  });

  test("a cursor that deletes as it goes meets each entry once, either way", () => {
    for (const size of [0, 1, 2, 3, 700]) {
      for (const [start, step] of [[0, "next"], [-1, "previous"]]) {
        const map = new Class(pairsTo(size));
        const seen = [];
        for (const c = map.cursor(start); c.valid; c[step]()) {
          seen.push([c.key, c.value]);
          if (c.key % 50 !== 49) c.delete();
        }
        assertEquals(start ? seen.reverse() : seen, pairsTo(size));
        assertEquals(map.toArray(), pairsTo(size).filter(([key]) => key % 50 === 49));
      }
    }
  });

  test("it prints and serialises readably", () => {
    const map = new Class([[1, { a: [2] }]]);
    assertEquals(inspect(map), `${Class.name}(1) { 1 => { a: [ 2 ] } }`);
    assertEquals(Deno.inspect(map), inspect(map));
    assertEquals(JSON.stringify(map), '[[1,{"a":[2]}]]');
    assertEquals(Object.prototype.toString.call(map), `[object ${Class.name}]`);
  });

  test("its iterators have the native helpers", () => {
    assertEquals(new Class(pairsTo(3)).keys().map((key) => key * 2).toArray(), [0, 2, 4]);
  });

  test("bad arguments are errors that name them", () => {
    assertThrows(() => new Class([], null), TypeError, "options is null");
    assertThrows(() => new Class([], { dispose: 1 }), TypeError, "dispose is 1");
    assertThrows(() => new Class([], { copy: "x" }), TypeError, 'copy is "x"');
    assertThrows(() => new Class().forEach(), TypeError, "the callback is undefined");
    assertThrows(() => new Class().cursor(0.5), RangeError, "0.5");
    if (Class === UserMap) return;
    assertThrows(() => new Class(5), TypeError, "not iterable");
    assertThrows(() => new Class(["ab"]), TypeError, 'an entry is "ab"');
    assertThrows(() => new Class([null]), TypeError, "an entry is null");
  });
}

for (const Class of [UserMap, HashMap, SortedMap]) {
  Deno.test(`${Class.name}: set operations share values, and so do not dispose of them`, () => {
    const disposed = [];
    const map = new Class(pairsTo(3), { dispose: (value) => disposed.push(value) });
    const results = [map.union([[0, "x"], [9, "y"]]), map.intersection(map), map.difference([NaN])];
    assertEquals(results.map(({ size }) => size), [4, 3, 3]);
    for (const result of results) result.clear();
    assertEquals(disposed, []);
    assertEquals(map.difference(new SortedMultiMap([[1, 0]])).size, 2);
    assertEquals(map.intersection(new SortedSet([1, 7])).toArray(), [[1, "v1"]]);
    assertThrows(() => map.intersection(3), TypeError, "not iterable");
  });

  Deno.test(`${Class.name}: getOrInsertComputed overwrites what its callback stored`, () => {
    const disposed = [];
    const map = new Class([], { dispose: (value) => disposed.push(value) });
    assertEquals(map.getOrInsertComputed(1, (key) => map.set(key, "inner") && "outer"), "outer");
    assertEquals([map.toArray(), disposed], [[[1, "outer"]], ["inner"]]);
    assertThrows(() => map.getOrInsertComputed(1, "x"), TypeError);
  });

  Deno.test(`${Class.name}: getOrInsertComputed passes 0 for -0, as a native Map does`, () => {
    assertEquals(new Class([]).getOrInsertComputed(-0, (key) => 1 / key), Infinity);
  });

  Deno.test(`${Class.name}: a backward walk skips entries that have gone`, () => {
    const map = new Class(pairsTo(3));
    const seen = [];
    for (const [key] of map.reversed()) seen.push(key, map.delete(1));
    assertEquals(seen, [2, true, 0, false]);
  });
}

for (const Class of [HashMap, SortedMap, SortedMultiMap, SortedSet]) {
  const itemOf = (key) => Class === SortedSet ? key : [key, key];

  Deno.test(`${Class.name}: swapContents takes the options along, and ends cursors`, () => {
    const disposed = [];
    const a = new Class([1, 2].map(itemOf), { dispose: (value) => disposed.push(value) });
    const b = new Class([itemOf(3)]);
    const cursors = [a.cursor(), b.cursor()];
    a.swapContents(a);
    assert(cursors[0].valid);
    a.swapContents(b);
    for (const cursor of cursors) assertThrows(() => cursor.valid, ConcurrentModificationError);
    assertEquals([[...a.keys()], [...b.keys()]], [[3], [1, 2]]);
    a.clear();
    b.clear();
    assertEquals(disposed, [1, 2]);
    for (const other of [new Map(), null, Class === HashMap ? new SortedMap() : new HashMap()]) {
      assertThrows(() => a.swapContents(other), TypeError, `not a ${Class.name}`);
    }
  });

  Deno.test(`${Class.name}: removed keys and values are let go`, async () => {
    const options = { compare: (a, b) => a.id - b.id };
    const references = [];
    const container = withNodeWidth(4, () => {
      const keys = Array.from({ length: 200 }, (_, id) => ({ id }));
      const filled = new Class(keys.map(itemOf), options);
      filled.shrink?.();
      for (const key of keys.filter(({ id }) => id % 10 !== 4)) {
        references.push(new WeakRef(key));
        filled.delete(key);
      }
      return filled;
    });
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    assertEquals(references.filter((reference) => reference.deref()).length, 0);
    assertEquals(container.size, 20);
  });
}

Deno.test("EMPTY_MAP is frozen, and what is made from it is not", () => {
  assert(Object.isFrozen(EMPTY_MAP) && EMPTY_MAP instanceof BaseMap);
  for (const method of ["set", "insert", "getOrInsert", "getOrInsertComputed"]) {
    assertThrows(() => EMPTY_MAP[method](1, () => 2), TypeError, "frozen");
  }
  EMPTY_MAP.clear();
  assertFalse(EMPTY_MAP.delete(1) || EMPTY_MAP.has(1) || EMPTY_MAP.cursor().valid);
  assertEquals([EMPTY_MAP.size, EMPTY_MAP.get(1), [...EMPTY_MAP]], [0, undefined, []]);
  const union = EMPTY_MAP.union([[1, 2], [3, 4]]);
  assert(union.delete(1));
  assertEquals(union.toArray(), [[3, 4]]);
});

const HASHED_MAPS = {
  HashMap: (options) => new HashMap(null, options),
  KeyValueMap: (options) => new KeyValueList(null, options).asMap(),
  LruCache: (options) => new LruCache(null, { ...options, maxSize: 99 }),
};

for (const [name, make] of Object.entries({ ...HASHED_MAPS, SortedMap: () => new SortedMap() })) {
  Deno.test(`${name}: getOrInsertComputed stores the key as it was given`, () => {
    const map = make();
    const key = [1, [2], Uint8Array.of(3)];
    map.getOrInsertComputed(key, (given) => {
      assertStrictEquals(given, key);
      return key[0] = key[1][0] = key[2][0] = 9;
    });
    assertEquals(map.toArray(), [[[1, [2], Uint8Array.of(3)], 9]]);
    key.push(key);
    assertThrows(() => map.getOrInsertComputed(key, () => 0), TypeError, "an array");
  });
}

Deno.test("getOrInsertComputed runs no constructor of a key's class", () => {
  class Digest extends Uint8Array {
    constructor(hex) {
      super(hex.match(/../g).map((pair) => parseInt(pair, 16)));
    }
  }
  for (const make of [...Object.values(HASHED_MAPS), () => new LruCache(null, { maxSize: 1 })]) {
    const map = make();
    map.getOrInsertComputed(new Digest("0aff"), () => 1);
    assertEquals(map.toArray(), [[Uint8Array.of(10, 255), 1]]);
  }
});

Deno.test("getOrInsertComputed keeps the very key in a map that does not copy keys", () => {
  const maps = Object.values(HASHED_MAPS).map((make) => make({ hash: () => 0, equals: Object.is }));
  for (const map of [...maps, new UserMap(), new SortedMap(null, { compare: () => 0 })]) {
    const key = [1];
    map.getOrInsertComputed(key, () => key.push(2));
    assertStrictEquals(map.keys().next().value, key);
  }
});

Deno.test("A set operation takes a list for keys, even one that has get and keys", () => {
  const list = Object.assign(new Deque([2]), { get: () => 2, keys: () => [0] });
  assertEquals(new HashMap(pairsTo(3)).intersection(list).toArray(), [[2, "v2"]]);
});

for (const [name, make] of Object.entries({ ...HASHED_MAPS, SortedMap: () => new SortedMap() })) {
  Deno.test(`${name}: keys come back from JSON, by themselves or as the manual says`, () => {
    const toBytes = (key) => Uint8Array.from(Object.values(key));
    const ways = [
      { keys: ["", "\ud800"] },
      { keys: [-0, 0.1, 2 ** 60] },
      { keys: [["a", [1]], []] },
      { keys: [new Uint8Array(), Uint8Array.from(Array(300).keys()), Buffer.of(9)], read: toBytes },
      { keys: [["a", Uint8Array.of(1)]], read: ([text, bytes]) => [text, toBytes(bytes)] },
      { keys: [2n ** 64n], write: String, read: BigInt },
      { keys: [Infinity, -Infinity], write: String, read: Number },
      name === "SortedMap"
        ? { keys: [new Date(1)], read: (text) => new Date(text) }
        : { keys: [true, null] },
    ];
    for (const { keys, write, read = (key) => key } of ways) {
      const [map, back] = [make(), make()];
      keys.forEach((key, i) => map.set(key, i));
      const saved = write ? map.toJSON().map(([key, value]) => [write(key), value]) : map;
      for (const [key, value] of JSON.parse(JSON.stringify(saved))) back.set(read(key), value);
      assertEquals(keys.map((key) => back.get(key)), [...keys.keys()]);
    }
  });
}
