// One file, so that the package is built and installed once.
import { assertEquals } from "@std/assert";
import { readdirSync } from "node:fs";
import { testBrowser } from "./_browser.ts";
import { testBundles } from "./_bundles.ts";
import { packTarball, projectWith } from "./_install.ts";
import { testRuntimes } from "./_runtimes.ts";
import { testTypes } from "./_types.ts";

const tarball = await packTarball();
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
