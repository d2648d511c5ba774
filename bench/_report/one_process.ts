/** Runs workloads in one process that has used every container, on any runtime. */
import * as collections from "@plinth/collections";
import { workloads } from "../_harness.ts";
import { type Times, timeWorkload } from "../_timing.ts";

export interface JobTimes {
  job: string;
  target?: number;
  times: Times;
}

const KINDS: ((i: number) => unknown)[] = [
  (i) => i,
  (i) => i + 0.5,
  (i) => `key ${i}`,
  (i) => BigInt(i),
  (i) => new Date(i),
  (i) => [i, "tuple"],
  (i) => Uint8Array.of(i >> 8, i),
];

function useEveryContainer(): void {
  const { ArrayList, Deque, HashMap, KeyValueList, LinkedList } = collections;
  const { SortedMap, SortedMultiMap, SortedSet } = collections;
  for (const make of KINDS) {
    const values = Array.from({ length: 2000 }, (_, i) => make(i * 7919 % 2000));
    for (const list of [new Deque(), new ArrayList(), new LinkedList(), new KeyValueList()]) {
      for (const value of values) list.pushBack(value);
      list.sort();
      for (let i = 0; i < 100; i++) list.pushFront(list.at(i));
      for (const c = list.cursor(); c.valid; c.next()) if (c.index % 2) c.delete();
      for (const _ of [...list]) list.size % 2 ? list.popBack() : list.popFront();
    }
    for (const map of [new HashMap(), new SortedMap(), new KeyValueList().asMap()]) {
      for (const key of values) map.set(key, key);
      for (const [key] of map) map.delete(map.get(key));
    }
    const multiMap = new SortedMultiMap();
    for (const key of new SortedSet(values)) multiMap.add(key, key).get(key);
  }
}

/** Prints the timings of the workloads that have a target, or of `all`, as JSON. */
export async function printTimes({ all }: { all: boolean }): Promise<void> {
  const chosen = workloads.filter(({ target }) => all || target);
  if (chosen.length > 0) useEveryContainer();
  const jobs: JobTimes[] = [];
  for (const entry of chosen) {
    jobs.push({ job: entry.name, target: entry.target, times: await timeWorkload(entry) });
  }
  console.log(JSON.stringify(jobs));
}
