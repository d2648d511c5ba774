/** The benchmark tasks of deno.json. Each takes the names of the parts to run, or else runs all. */
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { executableOf, outputOf } from "../tests/_process.ts";
import { args, deno, filesIn, offline, RUN_FLAGS, sayLeftOut } from "../tools/_deno.ts";
import { writeGenerated } from "../tools/_generated.ts";
import { MODULES, readJson } from "../tools/_packages.mjs";
import type { Workload } from "./_harness.ts";
import { chart } from "./_report/chart.ts";
import { benchFiles, findings, measure, MEASUREMENTS } from "./_report/collect.ts";
import { jobsOf } from "./_report/jobs.ts";
import { page } from "./_report/page.ts";
import { readResults, type Results, writeResults } from "./_report/results.ts";
import { regressions } from "./_report/rows.ts";
import { evaluate, prepare, RUNTIME_NAMES } from "./_report/runtimes.ts";
import { measureServer } from "./log/server.ts";

const FOLDERS = [...MODULES, "std"];

const [task, ...rest] = args;
const firstFlag = rest.findIndex((arg) => arg.startsWith("-"));
const flags = firstFlag < 0 ? [] : rest.splice(firstFlag);

function chosen(known: string[]): string[] {
  const unknown = rest.find((name) => !known.includes(name));
  if (unknown) {
    console.error(`No benchmarks are called "${unknown}". There are: ${known.join(", ")}.`);
    Deno.exit(2);
  }
  const parts = rest.length > 0 ? rest : known;
  if (parts.includes("std")) sayLeftOut("bench/std/");
  return parts.filter((part) => part !== "std" || !offline);
}

async function describeMachine(results: Results): Promise<void> {
  const { os, arch } = Deno.build;
  const [node, bun] = await Promise.all(
    (["Node 24", "Bun"] as const).map(async (runtime) =>
      (await outputOf(await executableOf(runtime), ["--version"])).trim().replace("v", "")
    ),
  );
  results.machine = `${cpus().length} cores of an ${cpus()[0].model} (${os}, ${arch}), under ` +
    `Deno ${Deno.version.deno}, Node ${node} and Bun ${bun}`;
  const pins = { ...readJson("deno.json").imports, ...readJson("bench/deno.json").imports };
  results.versions = Object.fromEntries(
    Object.entries<string>(pins).map(([name, pin]) => [name, pin.split("@").at(-1)!]),
  );
}

function writePage(results: Results): void {
  writeGenerated("docs/performance.md", page(results), "bench:report page");
  writeGenerated("docs/performance.svg", chart(jobsOf(results)), "bench:report page");
}

async function report(): Promise<void> {
  const results = readResults();
  for (const part of chosen([...FOLDERS, ...MEASUREMENTS, "page"])) {
    if (part === "page") continue;
    if (FOLDERS.includes(part)) results.rows[part] = await measure(part);
    else results.findings[part] = findings(part, "full");
    await describeMachine(results);
    writeResults(results);
  }
  writePage(results);
}

async function compare(): Promise<void> {
  const { rows } = readResults();
  for (const folder of chosen(FOLDERS)) {
    const faults = regressions(rows[folder], await measure(folder));
    for (const fault of faults) console.log(fault);
    console.log(`${folder}: ${faults.length} of ${rows[folder].length} figures fell`);
    if (faults.length > 0) Deno.exitCode = 1;
  }
}

/** A sentence for each job that is not recorded as it stands, and each uncited micro-benchmark. */
function strayWorkloads(folder: string, workloads: Workload[]): string[] {
  const recorded = readResults().rows[folder];
  // A citation may run over the end of a comment's line.
  const source = MODULES.flatMap((module) => filesIn(module, ""))
    .map((file) => Deno.readTextFileSync(file).replace(/\n *(\*|\/\/|;;)/g, "")).join("");
  return workloads.flatMap(({ name, target }) => {
    if (!target && folder !== "std") {
      return source.includes(name) ? [] : [`"${name}" has no target, and no comment cites it`];
    }
    const found = recorded.some((row) => row.job === name && row.target === target);
    return found ? [] : [`"${name}" is not recorded with its target: run bench:report ${folder}`];
  });
}

async function check(): Promise<void> {
  const folders = chosen(FOLDERS);
  // A plain `deno bench` checks their types.
  deno("bench", ["--quiet", "--no-run", ...benchFiles(folders)]);
  for (const folder of folders) {
    const files = ["bench/_timing.ts", ...benchFiles([folder])];
    const workloads: Workload[] = JSON.parse(evaluate({ files, body: "await m0.checkAnswers();" }));
    console.log(`${folder}: ${workloads.length} benchmarks gave the right answers`);
    for (const fault of strayWorkloads(folder, workloads)) {
      console.error(fault);
      Deno.exitCode = 1;
    }
  }
  if (folders.includes("log")) await measureServer("Node 24", "check");
  const count = MEASUREMENTS.flatMap((name) => findings(name, "check")).length;
  console.log(`${count} measurements ran at a small size`);
}

/** A look at the ratios while tuning: `FILE... [--filter TEXT] [--on deno,node,bun]`. */
async function quick(): Promise<void> {
  const { filter, on } = parseArgs({
    args: flags,
    options: {
      filter: { type: "string", default: "" },
      on: { type: "string", default: "deno,node,bun" },
    },
  }).values;
  using program = await prepare({
    files: ["bench/_timing.ts", ...rest],
    body: `await m0.printRatios(${JSON.stringify(filter)});`,
  });
  for (const runtime of RUNTIME_NAMES) {
    if (!on.includes(runtime.toLowerCase().split(" ")[0])) continue;
    console.log(`${runtime}\n${(await program.run(runtime)).trimEnd()}`);
  }
}

const TASKS: Record<string, () => unknown> = {
  run() {
    const files = benchFiles(chosen(FOLDERS));
    if (files.length > 0) deno("bench", [...RUN_FLAGS, ...files, ...flags]);
  },
  check,
  quick,
  report,
  compare,
};

await TASKS[task]();
