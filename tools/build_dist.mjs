// Builds dist/ for `npm pack` and git installs, with only Node and the TypeScript compiler.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { compile } from "./_compile.mjs";
import { referenceDisposableLib } from "./_declarations.mjs";
import { ROOT } from "./_packages.mjs";

const FORMATS = [
  { folder: "esm", type: "module", module: ts.ModuleKind.ES2022 },
  { folder: "cjs", type: "commonjs", module: ts.ModuleKind.CommonJS },
];

rmSync(join(ROOT, "dist"), { recursive: true, force: true });
for (const { folder, type, module } of FORMATS) {
  const files = compile({ module });
  // Bundlers read `sideEffects` from the nearest package.json.
  files.set("package.json", `${JSON.stringify({ type, sideEffects: false })}\n`);
  for (const [name, text] of files) {
    const path = join(ROOT, "dist", folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
}
referenceDisposableLib(join(ROOT, "dist"));
