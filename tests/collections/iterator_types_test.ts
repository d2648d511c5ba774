import { assertEquals } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import * as plinth from "../../collections/mod.ts";

Deno.test("every container's iterators have the iterator helpers, and their types say so", () => {
  const pairs: [number, number][] = [[0, 0]];
  const keyed = plinth.KeyValueList.fromEntries(pairs);
  const lists = [new plinth.Deque([0]), new plinth.ArrayList([0]), new plinth.LinkedList([0])];
  const maps = [
    new plinth.HashMap(pairs),
    new plinth.SortedMap(pairs),
    new plinth.SortedMultiMap(pairs),
    new plinth.LruCache(pairs, { maxSize: 1 }),
    keyed.asMap(),
  ];
  const set = new plinth.SortedSet([0]);
  const queue = new plinth.PriorityQueue(pairs);
  const tree = new plinth.TreeNode(0);
  tree.append(new plinth.TreeNode(0));

  const found = [
    ...[...lists, keyed].flatMap((each) => [
      each[Symbol.iterator]().toArray(),
      each.reversed().toArray(),
      each.keys().toArray(),
      each.values().toArray(),
      each.entries().toArray()[0].slice(1),
    ]),
    set[Symbol.iterator]().toArray(),
    set.reversed().toArray(),
    ...[set, ...maps].flatMap((each) => [
      each.keys().toArray(),
      each.values().toArray(),
      each.entries().toArray()[0].slice(1),
    ]),
    set.range({ gte: 0 }).toArray(),
    queue[Symbol.iterator]().take(1).toArray(),
    queue.entries().map(([, priority]) => priority).toArray(),
    tree.children().map((node) => node.value).toArray(),
    tree.walk().drop(1).map(({ node }) => node.value).toArray(),
  ];
  assertType<IsExact<typeof found, number[][]>>(true);
  assertEquals(found, found.map(() => [0]));
});

Deno.test("a list's iterator is still an IterableIterator, and a generator may replace it", () => {
  class Doubled extends plinth.Deque<number> {
    override *[Symbol.iterator]() {
      for (const value of this.toArray()) yield 2 * value;
    }
  }
  const iterator = new plinth.Deque([1, 2])[Symbol.iterator]();
  const first: number = iterator.next().value;
  const rest: IterableIterator<number> = iterator;
  assertEquals([first, ...rest, ...new Doubled([3]).values()], [1, 2, 6]);
});

Deno.test("an override may give a plain IterableIterator, of the same elements", () => {
  class Stack<T> extends plinth.Deque<T> {
    override [Symbol.iterator](): IterableIterator<T> {
      return super.reversed();
    }
    override *reversed(): IterableIterator<T> {
      yield* this.toArray();
    }
    override *values(): IterableIterator<T> {}
    override *keys(): IterableIterator<number> {}
    override *entries(): IterableIterator<[number, T]> {}
  }
  class Chain extends plinth.LinkedList<number> {
    override *[Symbol.iterator](): IterableIterator<number> {}
    // @ts-expect-error: the elements are numbers.
    override *reversed(): IterableIterator<string> {}
  }
  class Queue extends plinth.PriorityQueue<number> {
    override *[Symbol.iterator](): IterableIterator<number> {}
    override *entries(): IterableIterator<[number, number]> {}
  }
  class Leaf extends plinth.TreeNode<number> {
    override *children(): IterableIterator<plinth.TreeNode<number>> {}
    override *walk(): IterableIterator<plinth.TreeWalkStep<number>> {}
  }
  // @ts-expect-error: the elements are numbers.
  const _: Iterable<string> = new plinth.Deque([1]);
  const all = [...new Stack([1, 2]), ...new Chain([3]), ...new Queue(), ...new Leaf(4).children()];
  assertEquals(all, [2, 1]);
});
