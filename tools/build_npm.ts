/** Builds the release package in npm/, with dnt. */
import { build, emptyDir } from "@deno/dnt";
import { referenceDisposableLib } from "./_declarations.mjs";
import { entryFields, entryPoints, readJson, ROOT } from "./_packages.mjs";

Deno.chdir(ROOT);
const { name, version, description, license, keywords, engines } = readJson("package.json");
const entries = entryPoints();

// dnt is told where the `@plinth/…` names lead, so that they become relative imports.
const importMap = await Deno.makeTempFile({ suffix: ".json" });
const imports = entries.slice(1).map(({ name, path }) => [
  name.replace(".", "@plinth"),
  new URL(`../${path}`, import.meta.url).href,
]);
await Deno.writeTextFile(importMap, JSON.stringify({ imports: Object.fromEntries(imports) }));

await emptyDir("npm");
try {
  await build({
    entryPoints: entries,
    outDir: "npm",
    importMap,
    shims: {},
    test: false,
    typeCheck: false,
    skipNpmInstall: true,
    skipSourceOutput: true,
    declarationMap: false,
    configFile: false,
    // Polyfills would change globals on import.
    polyfills: false,
    compilerOptions: { target: "Latest", lib: ["ESNext", "DOM"] },
    package: { name, version, description, license, keywords, engines, sideEffects: false },
  });
} finally {
  await Deno.remove(importMap);
}

async function extend(path: string, fields: object): Promise<void> {
  await Deno.writeTextFile(path, `${JSON.stringify({ ...readJson(path), ...fields }, null, 2)}\n`);
}

referenceDisposableLib("npm");
await extend("npm/package.json", entryFields("esm", "script"));
// Bundlers read `sideEffects` from the nearest package.json.
for (const folder of ["esm", "script"]) {
  await extend(`npm/${folder}/package.json`, { sideEffects: false });
}
for (const file of ["LICENSE", "README.md"]) await Deno.copyFile(file, `npm/${file}`);
