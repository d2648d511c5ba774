// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assertEquals } from "@std/assert";
import { readdirSync } from "node:fs";
import { MODULES } from "../../tools/_packages.mjs";
import { outputOf } from "../_process.ts";
import { assertCasesPass, assertCasesPassed } from "./_checks.ts";
import { copyOfCheckout, newProject, projectWith, tarballUnderTest } from "./_install.ts";

const checkout = await copyOfCheckout("plinth");

Deno.test("a git URL installs a working package with the tarball's files, and nothing else", async () => {
  const project = await projectWith(`git+file://${checkout}`, "from-git");
  for (const format of ["mjs", "cjs"]) await assertCasesPass(project, "Node 20", format);
  const installed = [...Deno.readDirSync(`${project.path}/node_modules`)].map(({ name }) => name);
  assertEquals(installed.filter((name) => !name.startsWith(".")), ["plinth"]);

  const packed = await projectWith(await tarballUnderTest(), "from-tarball");
  const filesOf = ({ path }) =>
    readdirSync(`${path}/node_modules/plinth`, { recursive: true }).sort();
  assertEquals(filesOf(project), filesOf(packed));
});

Deno.test("a Deno project imports jsr:@plinth/… through links", async () => {
  const project = newProject("linked");
  project.write("deno.json", JSON.stringify({ links: ["../plinth"] }));
  project.write(
    "plinth.ts",
    MODULES.map((name) => `export * from "jsr:@plinth/${name}";`).join("\n"),
  );
  project.write(
    "main.ts",
    `import * as plinth from "./plinth.ts";
    import { runCases } from "./cases.mjs";
    console.log(JSON.stringify(await runCases(plinth)));`,
  );
  const args = ["run", "--cached-only", "--no-lock", "--check", "main.ts"];
  assertCasesPassed(JSON.parse(await outputOf(Deno.execPath(), args, { cwd: project.path })));
});
