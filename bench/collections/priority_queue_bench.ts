import FlatQueue from "flatqueue";
import TinyQueue from "tinyqueue";
import { PriorityQueue } from "../../collections/priority_queue.ts";
import { type Contenders, workload } from "../_harness.ts";
import { fractions } from "./_keys.ts";

/**
 * A checksum that depends on the order. The priorities are distinct, since the rivals are not
 * stable.
 */
function mix(sum: number, value: number): number {
  return (Math.imul(sum, 31) + value) | 0;
}

function sortPlinth(priorities: number[]): number {
  const queue = new PriorityQueue<number>();
  for (let i = 0; i < priorities.length; i++) queue.push(i, priorities[i]);
  let sum = 0;
  while (queue.size > 0) sum = mix(sum, queue.pop()!);
  return sum;
}

function sortFlat(priorities: number[]): number {
  const queue = new FlatQueue<number>();
  for (let i = 0; i < priorities.length; i++) queue.push(i, priorities[i]);
  let sum = 0;
  while (queue.length > 0) sum = mix(sum, queue.pop()!);
  return sum;
}

type Item = { value: number; priority: number };

const byPriority = (a: Item, b: Item) => a.priority - b.priority;

function sortTiny(priorities: number[]): number {
  const queue = new TinyQueue<Item>([], byPriority);
  for (let i = 0; i < priorities.length; i++) queue.push({ value: i, priority: priorities[i] });
  let sum = 0;
  while (queue.length > 0) sum = mix(sum, queue.pop()!.value);
  return sum;
}

function contenders(size: number, queues: number): Contenders {
  const priorities = fractions(size);
  const repeat = (sort: (priorities: number[]) => number) => () => {
    let sum = 0;
    for (let i = 0; i < queues; i++) sum = mix(sum, sort(priorities));
    return sum;
  };
  return {
    plinth: repeat(sortPlinth),
    rivals: { flatqueue: repeat(sortFlat), tinyqueue: repeat(sortTiny) },
  };
}

const rivals = ["flatqueue", "tinyqueue"];

workload(
  "PriorityQueue: push 100,000, then pop them all",
  { target: 1, rivals },
  () => contenders(100_000, 1),
);

workload("PriorityQueue: make one, push three, pop three", { rivals }, () => contenders(3, 1_000));
