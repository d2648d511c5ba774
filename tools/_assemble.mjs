// Makes the npm package from the source's JavaScript. Both builds end here, so they can differ only
// in the step that turned the TypeScript into that JavaScript.
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { bundle } from "./_bundle.mjs";
import { compile } from "./_compile.mjs";
import { entryFields, readJson, ROOT } from "./_packages.mjs";

/**
 * Writes the package in `folder`. `scripts` holds one ES module for each source file, by its path
 * from the root. The repository's root has the manifest and the manual already, and gets only dist/.
 */
export async function assemblePackage(folder, scripts) {
  const dist = join(folder, "dist");
  const [esm, node, cjs] = ["esm", "node", "cjs"].map((name) => join(dist, name));
  rmSync(dist, { recursive: true, force: true });
  for (const [path, text] of scripts) write(join(esm, path), text);
  for (const [path, text] of compile({ declaration: true, emitDeclarationOnly: true })) {
    for (const tree of [esm, cjs]) write(join(tree, path), withLibs(text));
  }
  await bundle({ esm, node, cjs });
  if (resolve(folder) !== resolve(ROOT)) addManifestAndManual(folder);
}

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/**
 * Lets a declaration file compile for a consumer whose `lib` is older than `Symbol.dispose`. The
 * source cannot say this itself, since JSR refuses triple-slash directives.
 */
function withLibs(declarations) {
  return /\[Symbol\.(dispose|asyncDispose)\]|\b(Async)?Disposable\b/.test(declarations)
    ? `/// <reference lib="esnext.disposable" />\n${declarations}`
    : declarations;
}

function addManifestAndManual(folder) {
  const manifest = { ...readJson("package.json"), ...entryFields() };
  // These two serve a clone, and `prepare` would fail without the source.
  delete manifest.scripts;
  delete manifest.devDependencies;
  write(join(folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
  for (const path of ["LICENSE", "README.md", ...manifest.files]) {
    if (path !== "dist") cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  }
}
