/** Builds the release package in npm/. dnt turns the TypeScript into JavaScript. */
import { build } from "@deno/dnt";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { assemblePackage } from "./_assemble.mjs";
import { entryPoints, readJson, ROOT } from "./_packages.mjs";

/** dnt's ES modules, by their paths from the root. It works in the folder `scratch`. */
async function compileWithDnt(scratch: string): Promise<Map<string, string>> {
  const entries = entryPoints();

  // dnt is told where the `@plinth/…` names lead, so that they become relative imports.
  const importMap = join(scratch, "import_map.json");
  const imports = entries.slice(1).map(({ name, path }) => [
    name.replace(".", "@plinth"),
    new URL(`../${path}`, import.meta.url).href,
  ]);
  writeFileSync(importMap, JSON.stringify({ imports: Object.fromEntries(imports) }));

  const { name, version } = readJson("package.json");
  await build({
    entryPoints: entries.map(({ name, path }) => ({ name, path: join(ROOT, path) })),
    outDir: scratch,
    importMap,
    package: { name, version },
    shims: {},
    compilerOptions: { target: "ES2022" },
    // `assemblePackage` makes the CommonJS and the declarations.
    scriptModule: false,
    declaration: false,
    typeCheck: false,
    test: false,
    skipNpmInstall: true,
    skipSourceOutput: true,
  });

  const esm = join(scratch, "esm");
  const paths = readdirSync(esm, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".js"));
  // dnt adds a polyfill for calls such as `findLast`, and that would change globals on import.
  const added = paths.find((path) => path.includes("_dnt."));
  if (added) throw new Error(`dnt added ${added}:\n${readFileSync(join(esm, added), "utf8")}`);
  return new Map(paths.map((path) => [path, readFileSync(join(esm, path), "utf8")]));
}

const folder = join(ROOT, "npm");
const scratch = mkdtempSync(join(tmpdir(), "plinth-dnt-"));
try {
  const scripts = await compileWithDnt(scratch);
  rmSync(folder, { recursive: true, force: true });
  await assemblePackage(folder, scripts);
} finally {
  rmSync(scratch, { recursive: true });
}
