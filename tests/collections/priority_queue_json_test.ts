// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assertEquals, assertThrows } from "@std/assert";
import { ascend, descend } from "../../collections/compare.ts";
import { PriorityQueue } from "../../collections/priority_queue.ts";

const throughJson = (value) => JSON.parse(JSON.stringify(value));

/** Every queue's entries that has up to two of each of these priorities. */
const MIXES = [Infinity, 0, -Infinity, -7].reduce(
  (mixes, priority) =>
    mixes.flatMap((mix) => [mix, [...mix, priority], [priority, ...mix, priority]]),
  [[]],
).map((mix) => mix.map((priority, value) => [value, priority]));

Deno.test("A queue with infinite priorities comes back from its JSON, under any comparator", () => {
  for (const compare of [undefined, ascend, descend, (a, b) => b - a]) {
    for (const entries of MIXES) {
      const queue = new PriorityQueue(entries, { compare });
      assertEquals(new PriorityQueue(throughJson(queue), { compare }).toJSON(), [
        ...queue.entries(),
      ]);
    }
  }
});

Deno.test("A bare null is the infinity that belongs at its place in the order", () => {
  const ascending = [undefined, ascend, (a, b) => a - b, (a, b) => a < b ? -1 : a > b ? 1 : 0];
  const descending = [descend, (a, b) => b - a, (a, b) => ascend(b, a)];
  for (const compare of [...ascending, ...descending]) {
    for (const entries of MIXES.filter((mix) => mix.some(([, p]) => Number.isFinite(p)))) {
      const pairs = new PriorityQueue(entries, { compare }).toJSON();
      assertEquals(new PriorityQueue(throughJson(pairs), { compare }).toJSON(), pairs);
    }
    const last = descending.includes(compare) ? -Infinity : Infinity;
    const queue = new PriorityQueue([["a", null], ["b", null]], { compare });
    assertEquals(queue.toJSON(), [["a", last], ["b", last]]);
  }
});

Deno.test("A null that no queue's JSON could hold is still refused", () => {
  const make = (priorities, compare) =>
    new PriorityQueue(priorities.map((p) => [0, p]), { compare });
  for (const priorities of [[1, null, 2], [null, 2, 1], ["a", null]]) {
    for (const compare of [undefined, ascend]) {
      assertThrows(() => make(priorities, compare), TypeError);
    }
  }
  assertThrows(() => new PriorityQueue().push("a", null), TypeError);
});

Deno.test("Under a comparator of one's own, null and the infinities' names stay priorities", () => {
  const pairs = [["a", "-Infinity"], ["b", "Infinity"], ["c", null]];
  const compare = (a, b) => ascend(`${a}`, `${b}`);
  const queue = new PriorityQueue(pairs, { compare });
  assertEquals(new PriorityQueue(throughJson(queue), { compare }).toJSON(), pairs);
});

Deno.test("A null stays a priority under a comparator that gives it a place", () => {
  const pairs = [["a", -1], ["b", null]];
  const ranks = [(p) => p ?? 0, (p) => p || 0, (p) => p === null ? Infinity : p];
  for (const rank of ranks) {
    const compare = (a, b) => rank(a) - rank(b);
    assertEquals(new PriorityQueue(pairs, { compare }).toJSON(), pairs);
  }
  const byName = (a, b) => a === b ? 0 : a.localeCompare(b);
  assertEquals(new PriorityQueue([["a", null]], { compare: byName }).peekPriority(), null);
});
