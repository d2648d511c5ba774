import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { outputOf, RUNTIMES, temporaryFolder } from "../../tests/_process.ts";
import { compile } from "../../tools/_compile.mjs";
import { entryPoints, ROOT } from "../../tools/_packages.mjs";
import { median } from "../_report/rows.ts";
import type { Finding, Scale } from "./_growth.ts";

const LIMIT_MILLISECONDS = 5;

/** The least wall time of a process, which is the one that the machine disturbed least. */
function lifetime(command: string[], cwd: string, runs: number): number {
  return Math.min(...Array.from({ length: runs }, () => {
    const start = performance.now();
    const { success } = new Deno.Command(command[0], { args: command.slice(1), cwd }).outputSync();
    if (!success) throw new Error(`${command.join(" ")} failed`);
    return performance.now() - start;
  }));
}

/** How much longer a program runs with one subpath's import than with that of an empty module. */
export async function measure(scale: Scale): Promise<Finding[]> {
  using folder = temporaryFolder();
  const files = compile({ declaration: false }).set("package.json", '{ "type": "module" }');
  for (const [name, text] of files.set("empty.js", "")) {
    mkdirSync(dirname(`${folder.path}/${name}`), { recursive: true });
    Deno.writeTextFileSync(`${folder.path}/${name}`, text);
  }
  const built = (path: string) => `${folder.path}/${path.replace(/\.ts$/, ".js")}`;
  const node = (await outputOf("npx", [...RUNTIMES["Node 24"], "-p", "process.execPath"])).trim();
  const runtimes = [
    { name: "Deno", command: [Deno.execPath(), "run", "--config=deno.json"], source: true },
    { name: "Node 24", command: [node], source: false },
  ];
  const subpaths = entryPoints().filter(({ path }) => !path.endsWith("/mod.ts"));
  const [chosen, runs] = scale === "full" ? [subpaths, 15] : [subpaths.slice(0, 1), 1];

  return runtimes.map(({ name, command, source }) => {
    const importing = (path: string) => {
      Deno.writeTextFileSync(built("main.js"), `import "${pathToFileURL(path)}";`);
      return lifetime([...command, built("main.js")], ROOT, runs);
    };
    const costs = chosen.map(({ path }) =>
      importing(source ? ROOT + path : built(path)) - importing(built("empty.js"))
    );
    const worst = Math.max(...costs);
    const over = costs.filter((cost) => cost >= LIMIT_MILLISECONDS).length;
    return {
      name: `Start-up added by importing one subpath, on ${name}`,
      result: `median ${median(costs).toFixed(1)} ms, most ${worst.toFixed(1)} ms ` +
        `(${chosen[costs.indexOf(worst)].name.slice(2)}); ${over} of ${costs.length} are over`,
      target: `under ${LIMIT_MILLISECONDS} ms`,
      met: over === 0,
    };
  });
}
