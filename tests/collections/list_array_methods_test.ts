// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
/** The methods that lists share with arrays, beside an array's. */
import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { ConcurrentModificationError } from "../../collections/cursor.ts";
import { ALL_LISTS, range } from "./_lists.ts";

const NUMBERS = [undefined, null, NaN, -Infinity, -9, -2, -0.5, 0, 1.5, "2", 4, 9, Infinity];
const CALLING_BACK = [
  "forEach",
  "map",
  "filter",
  "some",
  "every",
  "find",
  "findIndex",
  "findLast",
  "findLastIndex",
];
const ITERATING = ["values", "keys", "entries"];

for (const Class of ALL_LISTS) {
  Deno.test(`${Class.name}: splice takes an array's arguments, and disposes of nothing`, () => {
    const calls = NUMBERS.flatMap((start) => [
      [start],
      ...NUMBERS.flatMap((count) => [[start, count], [start, count, "a", "b"]]),
    ]);
    const disposed = [];
    for (const args of [[], ...calls]) {
      const array = range(4);
      const list = new Class(array, { dispose: (value) => disposed.push(value) });
      assertEquals([list.splice(...args), list.toArray()], [array.splice(...args), array]);
    }
    assertEquals(disposed, []);
  });

  Deno.test(`${Class.name}: the methods with a callback call it as an array's do`, () => {
    const items = [3, undefined, 4, 4];
    for (const name of CALLING_BACK) {
      for (const wanted of [3, 4, undefined, 9]) {
        const outcome = (source, accepts) => {
          const calls = [];
          const result = source[name](function (value, index, self) {
            assertStrictEquals(self, source);
            calls.push([this, value, index]);
            return (value === wanted) === accepts ? index + 1 : 0;
          }, "this");
          return [result, calls];
        };
        for (const [array, accepts] of [[items, true], [items, false], [[], true]]) {
          assertEquals(outcome(new Class(array), accepts), outcome(array, accepts));
        }
      }
      const list = new Class(items);
      assertThrows(() => new Class()[name](), TypeError, "not a function");
      const popAndGoOn = () => (list.popBack(), name === "every");
      assertThrows(() => list[name](popAndGoOn), ConcurrentModificationError);
    }
  });

  Deno.test(`${Class.name}: reduce folds as an array's does, even from undefined`, () => {
    for (const items of [[], [undefined], [1], [undefined, 2, 3]]) {
      for (const initial of [[], [undefined], [0], [0, "ignored"]]) {
        const fold = (source) =>
          source.reduce(function (total, value, index, self) {
            return [this, total, value, index, self === source];
          }, ...initial);
        if (items.length + initial.length > 0) assertEquals(fold(new Class(items)), fold(items));
        else assertThrows(() => fold(new Class(items)), TypeError, "give an initial value");
      }
    }
    assertThrows(() => new Class().reduce(1, 1), TypeError, "not a function");
    const list = new Class([1, 2]);
    assertThrows(() => list.reduce(() => list.popBack()), ConcurrentModificationError);
  });

  Deno.test(`${Class.name}: values, keys and entries iterate as an array's do, and fail fast`, () => {
    for (const name of ITERATING) {
      const outcome = (source) => {
        const iterator = source[name]();
        const [first] = iterator;
        return [first, ...iterator, iterator.next()];
      };
      for (const items of [[], ["a", undefined, "c"]]) {
        assertEquals(outcome(new Class(items)), outcome(items));
      }
      const list = new Class([1]);
      const [unstarted, finished] = [list[name](), list[name]()];
      assertEquals([...finished].length, 1);
      list.pushFront(list.popBack());
      assertThrows(() => unstarted.next(), ConcurrentModificationError);
      assertEquals(finished.next().done, true);
    }
  });

  Deno.test(`${Class.name}: a callback sees a value that an earlier one overwrote`, () => {
    const list = new Class([1, 2, 3]);
    assertEquals(list.map((value, i) => (i === 0 && list.set(2, 9), value)), [1, 2, 9]);
  });

  Deno.test(`${Class.name}: a subclass's own members of these names disturb no others`, () => {
    const names = [...CALLING_BACK, ...ITERATING, "reduce", "splice"];
    class Own extends Class {}
    for (const inherited of names) {
      const use = (source) => {
        const result = source[inherited](inherited === "splice" ? 1 : (value) => value > 2);
        return ITERATING.includes(inherited) ? [...result] : result;
      };
      const list = new Own([3, 1, 2]);
      for (const name of names) if (name !== inherited) list[name] = "the subclass's own";
      list.insert(1, list.takeAt(2));
      list.retain((value) => value > 1);
      assertEquals([[...list], list.union([4]).toArray()], [[3, 2], [3, 2, 4]]);
      assertEquals(use(list), use([3, 2]));
    }
  });

  Deno.test(`${Class.name}: a range may start at the end`, () => {
    assertEquals([new Class([1, 2]).takeRange(2, 1), new Class().takeRange(0, Infinity)], [[], []]);
    assertThrows(() => new Class([1, 2]).takeRange(3, 1), RangeError);
    assertThrows(() => new Class([1, 2]).takeAt(2), RangeError);
  });
}
