// Joins a build's ES modules into a few files. A runtime pays for each file that it loads, at every
// start. A bundler is still given the separate files, since it drops unused ones whole.
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { rollup } from "rollup";
import ts from "typescript";
import { entryPoints, MODULES } from "./_packages.mjs";

/**
 * Each chunk holds what its file needs and no earlier chunk has. printf stands apart, so that `log`
 * loads no more of `string`.
 */
const CHUNKS = [["printf", "string/printf.js"], ...MODULES.map((name) => [name, `${name}/mod.js`])];

/** The declarations keep the comments. Here they would only be more text to read at each start. */
const dropComments = {
  name: "drop-comments",
  transform: (text) =>
    ts.transpileModule(text, {
      compilerOptions: { target: "esnext", module: "esnext", removeComments: true, newLine: "lf" },
    }).outputText,
};

function chunkChooser(esm) {
  const chunkOf = new Map();
  return (id, { getModuleInfo }) => {
    if (chunkOf.size > 0) return chunkOf.get(id);
    for (const [chunk, file] of CHUNKS) {
      const needed = new Set([resolve(esm, file)]);
      for (const each of needed) {
        if (!chunkOf.has(each)) chunkOf.set(each, chunk);
        for (const next of getModuleInfo(each).importedIds) needed.add(next);
      }
    }
    return chunkOf.get(id);
  };
}

/** Reads the folder `esm`. Writes the joined scripts in the folders `node` and `cjs`. */
export async function bundle({ esm, node, cjs }) {
  const stems = entryPoints().map(({ path }) => path.slice(2, -3));
  const build = await rollup({
    input: Object.fromEntries(stems.map((stem) => [stem, resolve(esm, `${stem}.js`)])),
    external: /^node:/,
    treeshake: false,
    plugins: [dropComments],
    onwarn({ message }) {
      throw new Error(message);
    },
  });
  for (const [dir, format] of [[node, "es"], [cjs, "cjs"]]) {
    await build.write({
      dir,
      format,
      manualChunks: chunkChooser(esm),
      chunkFileNames: "_chunks/[name].js",
      minifyInternalExports: false,
      hoistTransitiveImports: false,
      esModule: true,
      generatedCode: { constBindings: true },
    });
  }
  await build.close();
  for (const [folder, type] of [[esm, "module"], [node, "module"], [cjs, "commonjs"]]) {
    // Bundlers read `sideEffects` from the nearest package.json.
    writeFileSync(
      join(folder, "package.json"),
      `${JSON.stringify({ type, sideEffects: false })}\n`,
    );
  }
}
