// Each contender has its own copy of a loop, so that no call site sees two classes.
import Denque from "denque";
import { Deque } from "../../collections/deque.ts";
import { workload } from "../_harness.ts";
import { randomIntegers, warmUpLists, withEveryKind } from "./_list_work.ts";

/** Whole turns of every queue, so that each run starts from the same state. */
const STEPS = 100_000;

const rivals = ["denque"];

function warmUp(): void {
  warmUpLists();
  withEveryKind((values) => {
    const denque = new Denque();
    for (const value of values) denque.push(value);
    values.forEach((_, i) => denque.peekAt(i));
    values.forEach(() => denque.shift());
  });
}

workload("Deque: steady queue of 1,000 objects", { target: 1, rivals }, () => {
  warmUp();
  const jobs = randomIntegers(1000, 1e6).map((id) => ({ id }));
  const deque = new Deque(jobs);
  const denque = new Denque(jobs);
  return {
    plinth: () => {
      let sum = 0;
      for (let i = 0; i < STEPS; i++) {
        const job = deque.popFront()!;
        sum = (sum + job.id) | 0;
        deque.pushBack(job);
      }
      return sum;
    },
    rivals: {
      "denque": () => {
        let sum = 0;
        for (let i = 0; i < STEPS; i++) {
          const job = denque.shift()!;
          sum = (sum + job.id) | 0;
          denque.push(job);
        }
        return sum;
      },
    },
  };
});

workload("Deque: for…of over 10,000 numbers", { rivals: ["Array"] }, () => {
  warmUp();
  const deque = new Deque(randomIntegers(10_000, 1000));
  for (let i = 0; i < 7000; i++) deque.pushBack(deque.popFront()!);
  const array = [...deque];
  return {
    plinth: () => {
      let sum = 0;
      for (const value of deque) sum += value;
      return sum;
    },
    rivals: {
      "Array": () => {
        let sum = 0;
        for (const value of array) sum += value;
        return sum;
      },
    },
  };
});

workload("Deque: fill and drain 1,000 numbers", { rivals }, () => {
  warmUp();
  return {
    plinth: () => {
      let sum = 0;
      for (let done = 0; done < STEPS; done += 1000) {
        const queue = new Deque<number>();
        for (let i = 0; i < 1000; i++) queue.pushBack(i);
        for (let i = 0; i < 1000; i++) sum = (sum + queue.popFront()!) | 0;
      }
      return sum;
    },
    rivals: {
      "denque": () => {
        let sum = 0;
        for (let done = 0; done < STEPS; done += 1000) {
          const queue = new Denque<number>();
          for (let i = 0; i < 1000; i++) queue.push(i);
          for (let i = 0; i < 1000; i++) sum = (sum + queue.shift()!) | 0;
        }
        return sum;
      },
    },
  };
});

workload("Deque: random reads among 10,000 numbers", { rivals }, () => {
  warmUp();
  const items = randomIntegers(10_000, 1e6);
  const indexes = randomIntegers(STEPS, items.length);
  const deque = new Deque(items);
  const denque = new Denque(items);
  // The queues are turned first, so that reads fall on both sides of the wrap.
  for (let i = 0; i < 7000; i++) {
    deque.pushBack(deque.popFront()!);
    denque.push(denque.shift()!);
  }
  return {
    plinth: () => {
      let sum = 0;
      for (let i = 0; i < indexes.length; i++) sum = (sum + deque.at(indexes[i])!) | 0;
      return sum;
    },
    rivals: {
      "denque": () => {
        let sum = 0;
        for (let i = 0; i < indexes.length; i++) sum = (sum + denque.peekAt(indexes[i])!) | 0;
        return sum;
      },
    },
  };
});

workload("Deque: window of the last 1,000 numbers", { rivals }, () => {
  warmUp();
  const deque = new Deque<number>([], { maxSize: 1000, overflow: "evict" });
  const denque = new Denque<number>([], { capacity: 1000 });
  return {
    plinth: () => {
      for (let i = 0; i < STEPS; i++) deque.pushBack(i);
      return deque.peekFront();
    },
    rivals: {
      "denque": () => {
        for (let i = 0; i < STEPS; i++) denque.push(i);
        return denque.peekFront();
      },
    },
  };
});
