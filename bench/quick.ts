/**
 * A quick look at ratios while tuning: `bench/quick.ts FILE... [--filter TEXT] [--check]`.
 * With `--check` it runs each body once and times nothing.
 */
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { checked, PLINTH, workloads } from "./_harness.ts";
import { timeWorkload } from "./_timing.ts";

const { values: flags, positionals: files } = parseArgs({
  options: { filter: { type: "string", default: "" }, check: { type: "boolean" } },
  allowPositionals: true,
});
for (const file of files) await import(pathToFileURL(file).href);
const chosen = workloads.filter(({ name }) => name.includes(flags.filter));

if (flags.check) {
  for (const entry of chosen) checked(entry);
  console.log(`${chosen.length} benchmarks gave the right answers`);
} else {
  for (const entry of chosen) {
    const { [PLINTH]: ours, ...theirs } = timeWorkload(entry);
    const ratios = Object.entries(theirs).map(([name, ns]) => `${(ns / ours).toFixed(2)}× ${name}`);
    const note = `${(ours / 1000).toFixed(1)} µs, target ${entry.target ?? "none"}`;
    console.log(`${entry.name} (${note}): ${ratios.join(", ")}`);
  }
}
