// Each contender has its own copy of a loop, so that no call site sees two classes.
import { Yallist } from "yallist";
import { ArrayList } from "../../collections/array_list.ts";
import { LinkedList } from "../../collections/linked_list.ts";
import { workload } from "../_harness.ts";
import { randomIntegers, warmUpLists, withEveryKind } from "./_list_work.ts";

const SIZE = 10_000;

function warmUp(): void {
  warmUpLists();
  withEveryKind((values) => {
    const list = new Yallist();
    for (const value of values) list.push(value);
    for (const value of [...list]) if (value !== list.shift()) throw new Error("Wrong element");
  });
}

workload("LinkedList: push and pop 10,000 numbers", { rivals: ["yallist"] }, () => {
  warmUp();
  return {
    plinth: () => {
      const list = new LinkedList<number>();
      let sum = 0;
      for (let i = 0; i < SIZE; i++) list.pushBack(i);
      for (let i = 0; i < SIZE; i += 2) sum += list.popFront()! - list.popBack()!;
      return sum;
    },
    rivals: {
      "yallist": () => {
        const list = new Yallist<number>();
        let sum = 0;
        for (let i = 0; i < SIZE; i++) list.push(i);
        for (let i = 0; i < SIZE; i += 2) sum += list.shift()! - list.pop()!;
        return sum;
      },
    },
  };
});

workload("ArrayList: push 10,000 numbers", { rivals: ["Array"] }, () => {
  warmUp();
  return {
    plinth: () => {
      const list = new ArrayList<number>();
      for (let i = 0; i < SIZE; i++) list.pushBack(i);
      return list.at(-1);
    },
    rivals: {
      "Array": () => {
        const array = [];
        for (let i = 0; i < SIZE; i++) array.push(i);
        return array.at(-1);
      },
    },
  };
});

workload("ArrayList: sort 10,000 numbers", { rivals: ["Array"] }, () => {
  warmUp();
  const items = randomIntegers(SIZE, 1e9);
  const compare = (a: number, b: number) => a - b;
  return {
    plinth: {
      prepare: (list = new ArrayList(items)) => () => {
        list.sort();
        return list.at(SIZE / 2);
      },
    },
    rivals: {
      "Array": { prepare: (array = items.slice()) => () => array.sort(compare)[SIZE / 2] },
    },
  };
});
