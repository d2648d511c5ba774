/** The two jobs that are measured in a real server, and so are no workloads of the harness. */
import { PLINTH } from "../_harness.ts";
import type { Times } from "../_timing.ts";
import { measureServer } from "../log/server.ts";
import { againstFastest, type Row, RUNS } from "./rows.ts";
import { RUNTIME_NAMES } from "./runtimes.ts";

const TARGET = 1.3;

const JOBS = [
  { job: "Log: the cost in a Fastify request", plinth: "asPino", rivals: ["pino"] },
  {
    job: "Log: the cost in a Fastify request, buffered",
    plinth: "asPino, buffered",
    rivals: ["pino, buffered", "pino, asynchronous"],
  },
];

export async function serverRows(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const runtime of RUNTIME_NAMES) {
    const runs: Times[] = [];
    while (runs.length < RUNS) runs.push(await measureServer(runtime, "full"));
    for (const { job, plinth, rivals } of JOBS) {
      const costs = runs.map((times) => {
        const cost = (name: string) => times[name] - times["no logger"];
        return Object.fromEntries([
          [PLINTH, cost(plinth)],
          ...rivals.map((name) => [name, cost(name)]),
        ]);
      });
      rows.push({ job, runtime, ...againstFastest(costs), target: TARGET });
    }
  }
  return rows;
}
