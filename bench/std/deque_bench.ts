import { Deque } from "@std/data-structures/deque";
import { workload } from "../_harness.ts";
import { dequeJobs, STEPS } from "../collections/_deque_jobs.ts";
import { warmUpLists, withEveryKind } from "../collections/_list_work.ts";

const STD = "@std/data-structures";
const goals = { rivals: [STD] };

function warmUp(): void {
  warmUpLists();
  withEveryKind((values) => {
    const deque = new Deque();
    for (const value of values) deque.pushBack(value);
    values.forEach(() => deque.at(0) === deque.popFront());
  });
}

workload("Deque: queue of 1,000 numbers, against @std", goals, () => {
  warmUp();
  const { items, plinth } = dequeJobs.queue();
  const queue = new Deque(items);
  const rival = () => {
    let total = 0;
    for (let i = 0; i < STEPS; i++) {
      const first = queue.popFront()!;
      total = (total + first) | 0;
      queue.pushBack(first);
    }
    return total;
  };
  return { plinth, rivals: { [STD]: rival } };
});

workload("Deque: fill and drain 100,000 numbers, against @std", goals, () => {
  warmUp();
  const rival = () => {
    let total = 0;
    const queue = new Deque<number>();
    for (let i = 0; i < STEPS; i++) queue.pushBack(i);
    for (let i = 0; i < STEPS; i++) total = (total + queue.popFront()!) | 0;
    return total;
  };
  return { plinth: dequeJobs.fillAndDrain(STEPS), rivals: { [STD]: rival } };
});

workload("Deque: random reads among 10,000 numbers, against @std", goals, () => {
  warmUp();
  const { items, indexes, turns, plinth } = dequeJobs.reads();
  const queue = new Deque(items);
  for (let i = 0; i < turns; i++) queue.pushBack(queue.popFront()!);
  const rival = () => {
    let total = 0;
    for (let i = 0; i < indexes.length; i++) total = (total + queue.at(indexes[i])!) | 0;
    return total;
  };
  return { plinth, rivals: { [STD]: rival } };
});
