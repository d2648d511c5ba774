import { Deque, LruCache, PriorityQueue, SortedMap } from "@plinth/collections";
import { LruCache as StdLruCache } from "@std/cache/lru-cache";
import { BinaryHeap } from "@std/data-structures/binary-heap";
import { Deque as StdDeque } from "@std/data-structures/deque";
import { RedBlackTree } from "@std/data-structures/red-black-tree";
import { Random } from "../../tests/_random.ts";
import { workload } from "../_harness.ts";
import { fractions, strings } from "../collections/_keys.ts";

// Each contender has a loop of its own, since an engine optimizes a loop for the classes it has seen.

const SIZE = 100_000;

const DEQUE = "@std/data-structures Deque";
workload("Deque: a long-lived queue of objects", { rivals: [DEQUE] }, () => {
  const items = Array.from({ length: 1000 }, (_, id) => ({ id }));
  const [ours, theirs] = [new Deque(items), new StdDeque(items)];
  return {
    plinth() {
      for (let i = 0; i < SIZE; i++) ours.pushBack(ours.popFront()!);
      return ours.at(0);
    },
    rivals: {
      [DEQUE]() {
        for (let i = 0; i < SIZE; i++) theirs.pushBack(theirs.popFront()!);
        return theirs.at(0);
      },
    },
  };
});

const HEAP = "@std/data-structures BinaryHeap";
workload("PriorityQueue: push 100,000 tasks, then pop them", { rivals: [HEAP] }, () => {
  const tasks = fractions(SIZE).map((due, id) => ({ due, id }));
  return {
    plinth() {
      const queue = new PriorityQueue<typeof tasks[number]>();
      for (const task of tasks) queue.push(task, task.due);
      return tasks.map(() => queue.pop()!.id);
    },
    rivals: {
      [HEAP]() {
        const heap = new BinaryHeap<typeof tasks[number]>((a, b) => a.due - b.due);
        for (const task of tasks) heap.push(task);
        return tasks.map(() => heap.pop()!.id);
      },
    },
  };
});

const TREE = "@std/data-structures RedBlackTree";
workload("SortedMap: insert 20,000 string keys, and walk them", { rivals: [TREE] }, () => {
  const keys = strings(20_000);
  return {
    plinth() {
      const map = new SortedMap<string, boolean>();
      for (const key of keys) map.set(key, true);
      return [...map.keys()];
    },
    rivals: {
      [TREE]() {
        const tree = new RedBlackTree<string>();
        for (const key of keys) tree.insert(key);
        return [...tree];
      },
    },
  };
});

const CACHE = "@std/cache LruCache";
workload("LruCache: get, and set on a miss, in 1,000 string keys", { rivals: [CACHE] }, () => {
  const [random, keys] = [new Random(), strings(3000)];
  const requests = Array.from({ length: SIZE }, () => keys[Math.floor(3000 * random.float() ** 3)]);
  return {
    plinth() {
      const cache = new LruCache<string, number>(null, { maxSize: 1000 });
      let misses = 0;
      for (const key of requests) if (cache.get(key) === undefined) cache.set(key, misses++);
      return misses;
    },
    rivals: {
      [CACHE]() {
        const cache = new StdLruCache<string, number>(1000);
        let misses = 0;
        for (const key of requests) if (cache.get(key) === undefined) cache.set(key, misses++);
        return misses;
      },
    },
  };
});
