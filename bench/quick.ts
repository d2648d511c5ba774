/**
 * A quick look at ratios while tuning: `bench/quick.ts FILE... [--filter TEXT] [--check]`.
 * With `--check` it runs each body once and times nothing.
 */
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { checked, PLINTH, time, workloads } from "./_harness.ts";

const { values: flags, positionals: files } = parseArgs({
  options: { filter: { type: "string", default: "" }, check: { type: "boolean" } },
  allowPositionals: true,
});
for (const file of files) await import(pathToFileURL(file).href);

for (const entry of workloads.filter(({ name }) => name.includes(flags.filter))) {
  const contenders = Object.entries(checked(entry));
  if (flags.check) continue;
  const best: Record<string, number> = {};
  for (let round = 0; round < 3; round++) {
    for (const [name, run] of contenders) {
      best[name] = Math.min(best[name] ?? Infinity, time(run, 60));
    }
  }
  const ratios = entry.rivals.map((name) => `${(best[name] / best[PLINTH]).toFixed(2)}× ${name}`);
  const micros = (best[PLINTH] / 1000).toFixed(1);
  console.log(
    `${entry.name} (${micros} µs, target ${entry.target ?? "none"}): ${ratios.join(", ")}`,
  );
}
if (flags.check) console.log(`${workloads.length} benchmarks gave the right answers`);
