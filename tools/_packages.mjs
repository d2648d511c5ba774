// The four packages as their deno.json files describe them. Plain JavaScript, since npm's
// `prepare` runs it on Node alone.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

export const MODULES = ["collections", "log", "string", "units"];

/** These subpaths each serve one host or one other package, so they are in no mod.ts. */
export const STANDING_ALONE = ["./log/file", "./log/otel", "./log/pino"];

export function readJson(path) {
  return JSON.parse(readFileSync(`${ROOT}/${path}`, "utf8"));
}

/** Every public file: its subpath in the npm package, and its path from the repository's root. */
export function entryPoints() {
  const ofModule = (module) =>
    Object.entries(readJson(`${module}/deno.json`).exports).map(([subpath, file]) => ({
      name: `./${module}${subpath.slice(1)}`,
      path: `./${module}${file.slice(1)}`,
    }));
  return [{ name: ".", path: "./mod.ts" }, ...MODULES.flatMap(ofModule)];
}

/**
 * The fields of package.json that lead into dist/. Bundlers and browsers get the separate
 * files in `esm`. Node, Bun and Deno get the joined ones in `node` or `cjs`.
 */
export function entryFields() {
  const [esm, node, cjs] = ["dist/esm", "dist/node", "dist/cjs"];
  const exports = {};
  const legacyTypes = {};
  for (const { name, path } of entryPoints()) {
    const stem = path.slice(2, -3);
    exports[name] = {
      module: `./${esm}/${stem}.js`,
      import: {
        types: `./${esm}/${stem}.d.ts`,
        node: `./${node}/${stem}.js`,
        default: `./${esm}/${stem}.js`,
      },
      require: `./${cjs}/${stem}.js`,
    };
    if (name !== ".") legacyTypes[name.slice(2)] = [`./${cjs}/${stem}.d.ts`];
  }
  return {
    main: `./${cjs}/mod.js`,
    types: `./${cjs}/mod.d.ts`,
    exports: { ...exports, "./package.json": "./package.json" },
    // For `moduleResolution: "node10"`, which does not read `exports`.
    typesVersions: { "*": legacyTypes },
  };
}
