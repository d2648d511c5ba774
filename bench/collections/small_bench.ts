// Each contender has its own copy of a loop, so that no call site sees two classes.
import Denque from "denque";
import { OrderedMap } from "js-sdsl";
import { Deque } from "../../collections/deque.ts";
import { HashMap } from "../../collections/hash_map.ts";
import { SortedMap } from "../../collections/sorted_map.ts";
import { SortedSet } from "../../collections/sorted_set.ts";
import { workload } from "../_harness.ts";
import { integers, strings } from "./_keys.ts";
import { warmUpLists, withEveryKind } from "./_list_work.ts";

const COUNT = 1000;

/** Holds the latest containers, so that no compiler can do without making them. */
const kept: unknown[] = new Array(16).fill(null);

function warmUp(): void {
  warmUpLists();
  withEveryKind((values) => {
    const denque = new Denque();
    for (const value of values) denque.push(value);
    while (denque.length > 0) denque.shift();
    const hashed = new HashMap();
    const native = new Map();
    for (const value of values) hashed.set(value, value), native.set(value, value);
    const keys = typeof values[0] === "object" ? values.map((_, i) => i) : values;
    const [sorted, set, sdsl] = [new SortedMap(), new SortedSet(), new OrderedMap()];
    keys.forEach((key, i) => {
      sorted.set(key, values[i]);
      set.add(key);
      sdsl.setElement(key, values[i]);
    });
  });
}

workload("Deque: make one, push three, pop three", { target: 0.5, rivals: ["denque"] }, () => {
  warmUp();
  return {
    plinth: () => {
      let sum = 0;
      for (let i = 0; i < COUNT; i++) {
        const queue = kept[i & 15] = new Deque<number>();
        queue.pushBack(i);
        queue.pushBack(1);
        queue.pushBack(2);
        sum += queue.popFront()! + queue.popFront()! + queue.popFront()!;
      }
      return sum;
    },
    rivals: {
      "denque": () => {
        let sum = 0;
        for (let i = 0; i < COUNT; i++) {
          const queue = kept[i & 15] = new Denque<number>();
          queue.push(i);
          queue.push(1);
          queue.push(2);
          sum += queue.shift()! + queue.shift()! + queue.shift()!;
        }
        return sum;
      },
    },
  };
});

workload("SortedMap: make one, set three", { target: 0.5, rivals: ["js-sdsl"] }, () => {
  warmUp();
  const keys = integers(COUNT + 2);
  return {
    plinth: () => {
      let sum = 0;
      for (let i = 0; i < COUNT; i++) {
        const map = kept[i & 15] = new SortedMap<number, number>();
        map.set(keys[i], 0);
        map.set(keys[i + 1], 1);
        map.set(keys[i + 2], 2);
        sum += map.size;
      }
      return sum;
    },
    rivals: {
      "js-sdsl": () => {
        let sum = 0;
        for (let i = 0; i < COUNT; i++) {
          const map = kept[i & 15] = new OrderedMap<number, number>();
          map.setElement(keys[i], 0);
          map.setElement(keys[i + 1], 1);
          map.setElement(keys[i + 2], 2);
          sum += map.size();
        }
        return sum;
      },
    },
  };
});

workload("HashMap: make one, set three string keys", { target: 0.6, rivals: ["Map"] }, () => {
  warmUp();
  const keys = strings(COUNT + 2);
  return {
    plinth: () => {
      let sum = 0;
      for (let i = 0; i < COUNT; i++) {
        const map = kept[i & 15] = new HashMap<string, number>();
        sum += map.set(keys[i], 0).set(keys[i + 1], 1).set(keys[i + 2], 2).size;
      }
      return sum;
    },
    rivals: {
      "Map": () => {
        let sum = 0;
        for (let i = 0; i < COUNT; i++) {
          const map = kept[i & 15] = new Map<string, number>();
          sum += map.set(keys[i], 0).set(keys[i + 1], 1).set(keys[i + 2], 2).size;
        }
        return sum;
      },
    },
  };
});
