import { assert, assertEquals } from "@std/assert";
import { build, stop } from "esbuild";
import { gzipSync } from "node:zlib";
import { MODULES } from "../../tools/_packages.mjs";

/** `gzipped` and `minified` are limits in bytes. A row has at most one of them. */
export const IMPORTS = [
  { names: "parseDuration", subpath: "units/duration", gzipped: 4700 },
  { names: "indexOfBytes", subpath: "string/memmem", gzipped: 4000, kernel: true },
  { names: "sprintf", subpath: "string/printf", gzipped: 4000 },
  { names: "Deque", subpath: "collections/deque", gzipped: 8600 },
  { names: "LruCache", subpath: "collections/lru-cache", minified: 28_000 },
  { names: "getLogger, jsonHandler", subpath: "log", modules: ["log", "string"] },
  { names: "getLogger", subpath: "log/logger", modules: ["log", "string"] },
  { names: "encodeBase64", subpath: "string/base64" },
  { names: "StringBuffer", subpath: "string/string-buffer" },
  { names: "SortedMap", subpath: "collections/sorted-map" },
];

export async function bundle(project, names, from) {
  const { outputFiles: [output], metafile } = await build({
    stdin: { contents: `export { ${names} } from "${from}";`, resolveDir: project.path },
    bundle: true,
    minify: true,
    format: "esm",
    metafile: true,
    write: false,
  });
  await stop();
  const files = Object.entries(Object.values(metafile.outputs)[0].inputs)
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .map(([file]) => file.split("node_modules/plinth").at(-1));
  return {
    modules: MODULES.filter((module) => files.some((file) => file.includes(`/${module}/`))),
    kernel: output.text.includes("WebAssembly"),
    sizes: {
      minified: output.contents.length,
      gzipped: gzipSync(output.contents, { level: 9 }).length,
    },
  };
}

export function testBundles(project) {
  for (const { names, subpath, kernel = false, modules, ...limits } of IMPORTS) {
    Deno.test(`a bundle of ${names} holds no more than it needs`, async () => {
      for (const from of [`plinth/${subpath}`, "plinth"]) {
        const { sizes, ...contents } = await bundle(project, names, from);
        console.log(`${names} from ${from}: ${sizes.minified} bytes, ${sizes.gzipped} gzipped`);
        assertEquals(contents, { modules: modules ?? [subpath.split("/")[0]], kernel });
        for (const [form, limit] of Object.entries(limits)) {
          assert(sizes[form] < limit, `${sizes[form]} bytes ${form}, with a limit of ${limit}`);
        }
      }
    });
  }
}
