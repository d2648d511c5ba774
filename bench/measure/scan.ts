import { outputOf, ROOT } from "../../tests/_process.ts";
import { median } from "../_report/rows.ts";
import type { Finding, Scale } from "./_finding.ts";

const TEXT = "FILE";

/** The most time that the example may take, as a multiple of ripgrep's. */
const TARGET = 2;

/** Without `-A`, Deno resolves each part of a file's path before it opens the file. */
const PERMISSIONS = ["--allow-read", "-A"];

async function timed(command: string, args: string[]): Promise<[output: string, ms: number]> {
  const start = performance.now();
  return [await outputOf(command, args, { cwd: ROOT }), performance.now() - start];
}

/** The scan example beside ripgrep on one thread, each from its start to its exit. */
export async function measure(scale: Scale): Promise<Finding[]> {
  const folder = scale === "full" ? "/usr/include" : "docs";
  const times: Record<string, number[]> = {};
  for (let run = 0; run < (scale === "full" ? 11 : 1); run++) {
    const [counts, ms] = await timed("rg", ["-j1", "-uuu", "-FI", "--count-matches", TEXT, folder]);
    const expected = counts.split("\n").reduce((sum, count) => sum + Number(count), 0);
    (times.rg ??= []).push(ms);
    for (const permission of PERMISSIONS) {
      const args = ["run", permission, "examples/scan.ts", folder, "--contains", TEXT, "--json"];
      const [report, ms] = await timed(Deno.execPath(), args);
      if (JSON.parse(report).matches !== expected) throw new Error("scan disagrees with ripgrep");
      (times[permission] ??= []).push(ms);
    }
  }
  return PERMISSIONS.map((permission) => {
    const ratio = median(times[permission]) / median(times.rg);
    return {
      name: `scan of \`${folder}\`, with \`${permission}\``,
      result: `${Math.round(median(times[permission]))} ms, ${ratio.toFixed(2)}× the time of ` +
        `\`rg -j1\` (target: ${TARGET}×${ratio > TARGET ? " †" : ""})`,
    };
  });
}
