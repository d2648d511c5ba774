import { tarballUnderTest } from "../../tests/package/_install.ts";
import { executableOf, folderWith, outputOf } from "../../tests/_process.ts";
import { readJson } from "../../tools/_packages.mjs";
import { median } from "../_report/rows.ts";
import type { Finding, Scale } from "./_finding.ts";

/** The most time that each import may take, as a share of pino's. */
const TARGETS = { "plinth": 1.5, "plinth/log": 0.5 };

const LOADERS = { import: ["mjs", "await import"], require: ["cjs", "require"] };

/** How long the packed package takes to load in a fresh process of Node 24, beside pino. */
export async function measure(scale: Scale): Promise<Finding[]> {
  using folder = await folderWith({ pino: readJson("bench/deno.json").imports.pino });
  const cwd = folder.path;
  Deno.writeTextFileSync(`${cwd}/package.json`, "{}");
  await outputOf("npm", ["install", "--offline", "--no-audit", await tarballUnderTest()], { cwd });
  const node = await executableOf("Node 24");

  const findings = [];
  for (const [loader, [extension, call]] of Object.entries(LOADERS)) {
    Deno.writeTextFileSync(
      `${cwd}/main.${extension}`,
      `const start = performance.now();
      ${call}(process.argv[2]);
      const taken = performance.now() - start;
      console.log(String(taken));`,
    );
    const times: Record<string, number[]> = {};
    for (let run = 0; run < (scale === "full" ? 31 : 1); run++) {
      for (const name of ["pino", ...Object.keys(TARGETS)]) {
        const printed = await outputOf(node, [`main.${extension}`, name], { cwd });
        (times[name] ??= []).push(Number(printed));
      }
    }
    for (const [name, target] of Object.entries(TARGETS)) {
      const share = median(times[name]) / median(times.pino);
      findings.push({
        name: `Start-up: \`${loader}\` of \`${name}\``,
        result: `${median(times[name]).toFixed(1)} ms, ${share.toFixed(2)} of pino's time ` +
          `(target: ${target}${share > target ? " †" : ""})`,
      });
    }
  }
  return findings;
}
