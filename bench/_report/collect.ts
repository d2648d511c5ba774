/** Runs the benchmarks and gathers their timings. */
import { filesIn } from "../../tools/_deno.ts";
import type { Finding, Scale } from "../measure/_finding.ts";
import type { JobTimes } from "./one_process.ts";
import { againstFastest, type Row, RUNS } from "./rows.ts";
import { evaluate, prepare, RUNTIME_NAMES } from "./runtimes.ts";
import { serverRows } from "./server_rows.ts";

/** The files of bench/measure/. */
export const MEASUREMENTS = ["bundles", "memory", "scan", "start_up"];

export function benchFiles(folders: string[]): string[] {
  return folders.flatMap((folder) => filesIn(`bench/${folder}`, "_bench.ts"));
}

/** Times the jobs of one file, which share a process. */
async function rowsOfFile(file: string): Promise<Row[]> {
  console.error(file);
  // Only Deno can load the @std packages. Those comparisons have no targets, and are all recorded.
  const againstStd = file.startsWith("bench/std/");
  const source = {
    files: ["bench/_report/one_process.ts", file],
    body: `await m0.printTimes({ all: ${againstStd} });`,
  };
  using program = againstStd ? undefined : await prepare(source);
  const rows: Row[] = [];
  for (const runtime of program ? RUNTIME_NAMES : ["Deno"] as const) {
    const runs: JobTimes[][] = [];
    while (runs.length < RUNS) {
      runs.push(JSON.parse(await program?.run(runtime) ?? evaluate(source)));
      if (runs[0].length === 0) return [];
    }
    for (const [i, { job, target }] of runs[0].entries()) {
      rows.push({ job, runtime, ...againstFastest(runs.map((run) => run[i].times)), target });
    }
  }
  return rows;
}

/** Times the jobs in a folder of bench/. */
export async function measure(folder: string): Promise<Row[]> {
  const rows = folder === "log" ? await serverRows() : [];
  for (const file of benchFiles([folder])) rows.push(...await rowsOfFile(file));
  return rows;
}

/** Each measurement has a process of its own, so that none sees another's memory. */
export function findings(name: string, scale: Scale): Finding[] {
  const body = `console.log(JSON.stringify(await m0.measure("${scale}")));`;
  return JSON.parse(evaluate({ files: [`bench/measure/${name}.ts`], body }));
}
