/** Times the workloads without `deno bench`: for Node and Bun, and for a quick look. */
import { checked, PLINTH, timeAwaited, type Workload, workloads } from "./_harness.ts";

/** Nanoseconds a run, by contender. */
export type Times = Record<string, number>;

const ROUNDS = 4;
const ROUND_MILLISECONDS = 60;

/** The contenders take turns, and each keeps its best round. */
export async function timeWorkload(entry: Workload): Promise<Times> {
  const times: Times = {};
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, contender] of Object.entries(await checked(entry))) {
      times[name] = Math.min(
        times[name] ?? Infinity,
        await timeAwaited(contender, ROUND_MILLISECONDS),
      );
    }
  }
  return times;
}

/** Prints the ratios of the workloads whose name holds `filter`. */
export async function printRatios(filter: string): Promise<void> {
  for (const entry of workloads.filter(({ name }) => name.includes(filter))) {
    const { [PLINTH]: ours, ...theirs } = await timeWorkload(entry);
    const ratios = Object.entries(theirs).map(([name, ns]) => `${(ns / ours).toFixed(2)}× ${name}`);
    const note = `${(ours / 1000).toFixed(1)} µs, target ${entry.target ?? "none"}`;
    console.log(`  ${entry.name} (${note}): ${ratios.join(", ")}`);
  }
}

/** Runs each body once, and times nothing. Prints each workload's name and goals, as JSON. */
export async function checkAnswers(): Promise<void> {
  for (const entry of workloads) await checked(entry);
  console.log(JSON.stringify(workloads));
}
