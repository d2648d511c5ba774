/** Plinth's side of the deque benchmarks, which run against npm's rivals and against @std's. */
import { Deque } from "../../collections/deque.ts";
import type { Run } from "../_harness.ts";
import { randomIntegers } from "./_list_work.ts";

/** Whole turns of every queue, so that each run starts from the same state. */
export const STEPS = 100_000;

export const dequeJobs = {
  queue() {
    const items = randomIntegers(1000, 1e6);
    const deque = new Deque(items);
    const plinth = () => {
      let sum = 0;
      for (let i = 0; i < STEPS; i++) {
        const value = deque.popFront()!;
        sum = (sum + value) | 0;
        deque.pushBack(value);
      }
      return sum;
    };
    return { items, plinth };
  },

  fillAndDrain(size: number): Run {
    return () => {
      let sum = 0;
      for (let done = 0; done < STEPS; done += size) {
        const queue = new Deque<number>();
        for (let i = 0; i < size; i++) queue.pushBack(i);
        for (let i = 0; i < size; i++) sum = (sum + queue.popFront()!) | 0;
      }
      return sum;
    };
  },

  /** The ring is turned first, so that reads fall on both sides of the wrap. */
  reads() {
    const items = randomIntegers(10_000, 1e6);
    const indexes = randomIntegers(STEPS, items.length);
    const turns = 7000;
    const deque = new Deque(items);
    for (let i = 0; i < turns; i++) deque.pushBack(deque.popFront()!);
    const plinth = () => {
      let sum = 0;
      for (let i = 0; i < indexes.length; i++) sum = (sum + deque.at(indexes[i])!) | 0;
      return sum;
    };
    return { items, indexes, turns, plinth };
  },
};
