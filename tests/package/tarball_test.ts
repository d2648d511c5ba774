// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// One file, so that the package is built and installed once.
import { assert, assertEquals } from "@std/assert";
import { readdirSync } from "node:fs";
import { deadLinks } from "../_links.ts";
import { testBrowser } from "./_browser.ts";
import { testBundles } from "./_bundles.ts";
import { projectWith, tarballUnderTest } from "./_install.ts";
import { testRuntimes } from "./_runtimes.ts";
import { testTypes } from "./_types.ts";

const tarball = await tarballUnderTest();
const project = await projectWith(tarball, "from-tarball");
const manifest = JSON.parse(
  Deno.readTextFileSync(`${project.path}/node_modules/plinth/package.json`),
);

Deno.test("the package has no dependencies and no side effects", () => {
  assertEquals(manifest.dependencies ?? {}, {});
  assertEquals(manifest.sideEffects, false);
});

Deno.test("the package has no shims or polyfills", () => {
  const files = readdirSync(`${project.path}/node_modules/plinth`, { recursive: true });
  assertEquals(files.filter((file) => file.includes("_dnt.")), []);
});

Deno.test("every link works in the installed package", () => {
  const folder = `${project.path}/node_modules/plinth`;
  const files = readdirSync(folder, { recursive: true });
  assert(files.includes("docs/log.md"));
  assertEquals(deadLinks(folder, files), []);
});

Deno.test("Node loads a few files, however many the source has", async () => {
  project.write(
    "count.mjs",
    `import { createRequire, registerHooks } from "node:module";
    let files = 0;
    registerHooks({ load: (url, context, next) => (files++, next(url, context)) });
    const [how, name] = process.argv.slice(2);
    await (how === "import" ? import(name) : createRequire(import.meta.url)(name));
    console.log(String(files));`,
  );
  for (const how of ["import", "require"]) {
    for (const [name, most] of [["plinth", 10], ["plinth/log", 4]]) {
      const files = Number(await project.run("Node 24", "count.mjs", how, name));
      assert(files > 0 && files <= most, `${how} of ${name} loads ${files} files`);
    }
  }
});

Deno.test("publint passes", async () => {
  await project.npx("--yes", "publint@0.3.25", "run", "--strict", tarball);
});

Deno.test("arethetypeswrong passes", async () => {
  await project.npx("--yes", "@arethetypeswrong/cli@0.18.5", "--no-definitely-typed", tarball);
});

testRuntimes(project);
testBrowser(project, manifest);
testTypes(project);
testBundles(project);
