/** Times the workloads without `deno bench`: for Node and Bun, and for a quick look. */
import { checked, time, type Workload } from "./_harness.ts";

/** Nanoseconds a run, by contender. */
export type Times = Record<string, number>;

const ROUNDS = 3;
const ROUND_MILLISECONDS = 60;

/** The contenders take turns, and each keeps its best round. */
export function timeWorkload(entry: Workload): Times {
  const times: Times = {};
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, contender] of Object.entries(checked(entry))) {
      times[name] = Math.min(times[name] ?? Infinity, time(contender, ROUND_MILLISECONDS));
    }
  }
  return times;
}
