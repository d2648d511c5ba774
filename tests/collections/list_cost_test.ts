// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
/** Checks the stated costs by counting, and that removed elements are let go. */
import { assert, assertEquals, assertThrows } from "@std/assert";
import { LinkedStorage } from "../../collections/_list/linked_storage.ts";
import { Ring } from "../../collections/_list/ring.ts";
import { IndexCursor } from "../../collections/_list/index_cursor.ts";
import { Deque } from "../../collections/deque.ts";
import { gc } from "../_gc.ts";
import { Random } from "../_random.ts";
import { ALL_LISTS, ARRAY_LISTS, BUILT_IN_LISTS, range } from "./_lists.ts";

const SIZE = 4096;

/** How many comparisons `work` takes on two interleaved lists of `SIZE` elements. */
function comparisons(Class, sorted, work) {
  let count = 0;
  const compare = (a, b) => (count++, a - b);
  const random = new Random(5);
  const lists = [2, 3].map((step) => {
    const values = range(SIZE).map((i) => step * (sorted ? i : random.below(SIZE)));
    const list = new Class(values, { compare });
    if (sorted) list.sort();
    return list;
  });
  count = 0;
  work(...lists);
  return count;
}

for (const Class of ALL_LISTS) {
  Deno.test(`${Class.name}: bulk work on sorted lists takes linearly many comparisons`, () => {
    const perElement = {
      insertSortedAll: 1.5,
      insertUniqueAll: 3.5,
      mergeFrom: 1,
      union: 2.5,
      intersection: 1,
      difference: 1,
    };
    for (const [name, most] of Object.entries(perElement)) {
      const count = comparisons(Class, true, (a, b) => a[name](b));
      assert(count <= most * 2 * SIZE, `${name} took ${count}`);
    }
  });

  Deno.test(`${Class.name}: set operations on unsorted lists take n log n comparisons`, () => {
    for (const name of ["insertUniqueAll", "union", "intersection", "difference"]) {
      const count = comparisons(Class, false, (a, b) => a[name](b));
      assert(count <= 2 * SIZE * (Math.log2(SIZE) + 1), `${name} took ${count}`);
    }
  });
}

for (const Class of ARRAY_LISTS) {
  Deno.test(`${Class.name}: searches bisect once it is known to be sorted`, () => {
    for (const name of ["indexOf", "includes", "deleteFirst", "insertSorted", "insertUnique"]) {
      const count = comparisons(Class, true, (list) => list[name](SIZE + 1));
      assert(count <= 2 * Math.log2(SIZE) + 4, `${name} took ${count}`);
    }
  });

  Deno.test(`${Class.name}: grows geometrically, and drains down to what was reserved`, () => {
    for (const [reserved, least] of [[0, 16], [5000, 5000]]) {
      const list = new Class([], { capacity: reserved });
      const capacities = new Set();
      for (let i = 0; i < 100_000; i++) capacities.add((list.pushBack(i), list.capacity));
      assert(list.capacity < 2 * list.size);
      for (let i = 0; i < 100_000; i++) {
        assert(list.popFront() === i && list.capacity <= Math.max(16 * list.size + 16, 5000));
        capacities.add(list.capacity);
      }
      assert(capacities.size < 16);
      assertEquals(list.capacity, least);
    }
  });

  Deno.test(`${Class.name}: reserve and shrink set the capacity`, () => {
    const list = new Class([1, 2, 3], { maxSize: 900 });
    const after = (change) => (change(), list.capacity);
    assertEquals(after(() => list.reserve(700)), 700);
    assertEquals(after(() => list.reserve(5)), 700);
    assertEquals(after(() => list.reserve(2000)), 900);
    assertEquals(after(() => list.shrink()), 3);
    assertEquals(after(() => (list.pushAll(range(800)), list.clear())), 16);
  });

  Deno.test(`${Class.name}: every head offset and gap agrees with an array, in small buffers`, () => {
    for (let capacity = 1; capacity <= 6; capacity++) {
      for (const [offset, size, gap, index] of combinations(capacity + 1, 4)) {
        if (size > capacity || gap >= size || index >= size) continue;
        for (const count of range(size - index + 1)) {
          const list = new Class([], { maxSize: capacity });
          for (let i = 0; i < offset; i++) list.pushBack(i), list.popFront();
          const array = range(size);
          for (const value of array) list.pushBack(value);
          list.insert(gap, list.takeAt(gap));
          assertEquals(list.takeRange(index, count), array.splice(index, count));
          assertEquals(list.popBack(), array.pop());
          list.pushFront(-1), array.unshift(-1);
          assertEquals([list.toArray(), array.map((_, i) => list.at(i))], [array, array]);
        }
      }
    }
  });
}

/** Every tuple of `length` numbers below `limit`. */
function combinations(limit, length) {
  return range(limit ** length).map((n) => range(length).map((i) => (n / limit ** i | 0) % limit));
}

/** How many slots `work` writes in a ring of `SIZE` elements. */
function slotWrites(work) {
  const ring = new Ring({ capacity: 3 * SIZE });
  ring.splice(0, 0, range(SIZE));
  let writes = 0;
  ring.slots = new Proxy(ring.slots, { set: (...args) => (writes++, Reflect.set(...args)) });
  work(ring);
  return writes;
}

Deno.test("A cursor's pass over a buffer moves each element a bounded number of times", () => {
  for (const [start, step] of [[0, "next"], [SIZE - 1, "previous"]]) {
    const insert = step === "next" ? "insertBefore" : "insertAfter";
    const writes = slotWrites((ring) => {
      for (const c = new IndexCursor(ring, start); c.valid; c[step]()) {
        if (c.value % 2) c.delete();
        else c[insert](ring.read(0));
      }
    });
    assert(writes <= 8 * SIZE, `${writes} writes`);
  }
});

Deno.test("A ring's general path is O(1) at both ends, and leaves the fast paths open", () => {
  const writes = slotWrites((ring) => {
    for (let i = 0; i < SIZE; i++) {
      ring.splice(i % 2 ? 0 : ring.size, 0, [i]);
      assert(ring.pushBelow > 0);
    }
  });
  assert(writes <= 3 * SIZE, `${writes} writes`);
});

Deno.test("A walk by index over a chain is linear, even if it looks at the ends on the way", () => {
  const chain = new LinkedStorage();
  chain.splice(0, 0, range(SIZE));
  let steps = 0;
  for (const node of chain.collect(0, SIZE, (node) => node)) {
    for (const link of ["next", "previous"]) {
      const neighbour = node[link];
      Object.defineProperty(node, link, { get: () => (steps++, neighbour) });
    }
  }
  for (const i of range(SIZE)) {
    assertEquals([chain.read(i), chain.read(0), chain.read(SIZE - 1)], [i, 0, SIZE - 1]);
  }
  assert(steps <= SIZE, `${steps} steps`);
});

Deno.test("Set operations keep from a native Set the strings that V8 hashes by length", () => {
  const piece = "x".repeat(16_383);
  const texts = ["", "a", "b", piece, `${piece}a`].map((ending) => piece + ending);
  const { add } = Set.prototype;
  let longest = 0;
  Set.prototype.add = function (value) {
    if (typeof value === "string") longest = Math.max(longest, value.length);
    return add.call(this, value);
  };
  try {
    const list = new Deque([texts[1], texts[4]]);
    assertEquals(new Deque(texts).difference(list).toArray(), [texts[0], texts[2], texts[3]]);
    assertEquals(list.insertUniqueAll([...texts, ...texts]), 3);
  } finally {
    Set.prototype.add = add;
  }
  assertEquals(longest, piece.length);
});

Deno.test("A push that finds the buffer full respects maxSize and copy, wherever the head is", () => {
  for (const Class of ARRAY_LISTS) {
    for (const [turns, sign] of range(18).flatMap((turns) => [[turns, 1], [turns, -1]])) {
      const list = new Class([], { maxSize: 70, copy: sign < 0 ? (x) => -x : undefined });
      for (let i = 0; i < turns; i++) list.pushBack(i), list.popFront();
      for (const i of range(70)) list.pushBack(i + 1);
      assertThrows(() => list.pushBack(0), RangeError, "maxSize");
      assertEquals([list.toArray(), list.capacity], [range(70).map((i) => sign * (i + 1)), 70]);
    }
  }
});

Deno.test("A Deque's fast paths agree with an array through growth, wrapping and shrinking", () => {
  const random = new Random(8);
  const [deque, array] = [new Deque(), []];
  for (let i = 0; i < 60_000; i++) {
    const atBack = random.chance();
    if (random.chance(i < 25_000 ? 0.7 : 0.3)) {
      deque[atBack ? "pushBack" : "pushFront"](i);
      array[atBack ? "push" : "unshift"](i);
    } else assert(atBack ? deque.popBack() === array.pop() : deque.popFront() === array.shift());
    const index = random.between(-array.length, array.length);
    assert(deque.at(index) === array.at(index));
  }
});

for (const Class of BUILT_IN_LISTS) {
  Deno.test(`${Class.name}: lets go of removed elements, even with stale cursors about`, async () => {
    const removals = [
      (list) => list.popFront(),
      (list) => list.popBack(),
      (list) => list.deleteAt(3, 4),
      (list) => list.set(2, 0),
      (list) => list.pushBack(0),
      (list) => list.pushFront(0),
      (list) => list.retain((_, i) => i % 2),
      (list) => list.cursor(4).delete(),
      (list) => (list.takeAt(2), list.takeAt(7), list.popBack(), list.popFront()),
      (list) => new Class().moveFrom(0, list, 2, 5),
      (list) => list.clear(),
    ];
    const trials = removals.map((remove) => {
      const list = new Class(range(10).map((id) => ({ id })), { maxSize: 10, overflow: "evict" });
      const references = list.toArray().map((value) => new WeakRef(value));
      const cursors = range(10).map((i) => list.cursor(i));
      remove(list);
      return { list, references, cursors };
    });
    // A WeakRef holds its target until the end of the job that made it.
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    for (const { list, references } of trials) {
      const alive = references.map((reference) => reference.deref()).filter(Boolean);
      assert(alive.length < 10);
      assertEquals(alive, list.toArray().filter(Boolean));
    }
  });
}
