// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// The packed package on Node for Windows.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { build, stop } from "esbuild";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { linesOf, messagesOf, newLog, numbers, testFilesAndExit } from "../hosts/_log_files.ts";
import { assertCasesPassed } from "../package/_checks.ts";
import { tarballUnderTest } from "../package/_install.ts";
import { folderWith, outputOf, ROOT } from "../_process.ts";
import { isWine, runNode, runNodeOnConsole } from "./_node.ts";

const [LOG_PROGRAM, PROGRAM] = ["_log_program.mjs", "_program.mjs"];

const project = await folderWith({ "@deno/shim-deno": "0.19.2" });
addEventListener("unload", () => project[Symbol.dispose]());
const cwd = project.path;
Deno.writeTextFileSync(`${cwd}/package.json`, '{ "private": true }');
await outputOf("npm", ["install", "--offline", "--no-audit", await tarballUnderTest()], { cwd });
for (const name of [PROGRAM, `../hosts/${LOG_PROGRAM}`, "../hosts/_cases.mjs", "../hosts/cases"]) {
  cpSync(new URL(name, import.meta.url), `${cwd}/${basename(name)}`, { recursive: true });
}

const node = (...args) => runNode(args, cwd);
const lastValueOf = (text) => JSON.parse(linesOf(text).at(-1));

/** The output of a program that must succeed, and report nothing. */
async function quietly(...args) {
  const { code, stdout, stderr } = await node(...args);
  assertEquals([code, stderr], [0, ""]);
  return stdout;
}

Deno.test("the scan example gives the report that it gives from the source", async () => {
  await build({
    entryPoints: [`${ROOT}/examples/scan.ts`],
    outfile: `${cwd}/scan.mjs`,
    bundle: true,
    packages: "external",
    alias: { "@plinth": "plinth" },
    platform: "node",
    format: "esm",
    target: "node22",
    banner: { js: 'import { Deno } from "@deno/shim-deno";' },
  }).finally(stop);
  Deno.mkdirSync(`${cwd}/tree/é`, { recursive: true });
  for (const [name, count] of [["small", 1], ["one.txt", 300], ["é/two.txt", 100_000]]) {
    Deno.writeTextFileSync(`${cwd}/tree/${name}`, "Été TODO\r\n".repeat(count));
  }
  const source = ["run", "--allow-read", "--no-lock", "--config", `${ROOT}/deno.json`];
  const searches = {
    "100,300": [],
    "200,600": ["--contains", "été", "--contains", "todo", "--ignore-case"],
  };
  for (const [total, flags] of Object.entries(searches)) {
    const args = ["tree", "--min-size", "1k", ...flags];
    const reports = await Promise.all([
      quietly("scan.mjs", ...args),
      outputOf(Deno.execPath(), [...source, `${ROOT}/examples/scan.ts`, ...args], { cwd }),
    ]);
    assertMatch(reports[0], new RegExp(`${total} .* total of 2 files`));
    assertEquals(...reports.map((report) => report.replace(/, in .*/, "")));
  }
});

Deno.test("the cases of every module pass", async () => {
  const result = lastValueOf((await node(PROGRAM, "cases")).stdout);
  assertEquals(result.platform, "win32");
  assertCasesPassed(result);
});

Deno.test("require finds the package and its subpaths", async () => {
  const script = 'require("plinth/log/file").openLogFile("/dev/stdout")' +
    '.write(require("plinth").formatSize(1500))';
  assertEquals(await quietly("-e", script), "1.5 kB");
});

testFilesAndExit(Deno.test, cwd, (...args) => node(LOG_PROGRAM, ...args));

Deno.test("each way to write a path leads to the same log, and a device never rotates", async () => {
  await quietly(PROGRAM, "paths");
  const folder = `${cwd}/a folder/é€`;
  const texts = readdirSync(folder).map((name) => readFileSync(`${folder}/${name}`, "utf8"));
  assertEquals(linesOf(texts.sort().join("")), numbers(6));
});

Deno.test("half a line is ended, and a log can be moved or cut while it is open", async () => {
  const log = newLog(cwd);
  await quietly(PROGRAM, "movedAndCut", log.path);
  assertEquals(log.read(), ["half\nmoved\n", "kept\n"]);
});

Deno.test("an old file that is still open holds up no rotation", async () => {
  const log = newLog(cwd);
  await quietly(PROGRAM, "heldOpen", log.path);
  assertEquals(log.read(), ["d\n", "e\n"]);
});

Deno.test("SIGTERM, which runs no handler, loses no line of an earlier turn", async () => {
  assertEquals(lastValueOf(await quietly(PROGRAM, "terminate", newLog(cwd).path)), "served\n");
});

Deno.test("buffered lines are written however the program ends", async () => {
  for (
    const [ending, code] of Object.entries({ return: 0, exit: 0, throw: 1, reject: 1, fatal: 1 })
  ) {
    const log = newLog(cwd);
    const results = await Promise.all(
      ["-", log.path].map((place) => node(LOG_PROGRAM, "buffered", place, ending)),
    );
    assertEquals(results.map((result) => result.code), [code, code], ending);
    const expected = [
      ...numbers(100),
      ...ending === "fatal" ? [] : ["early listener", "late listener"],
    ];
    assertEquals([results[0].stdout, ...log.read()].map(messagesOf), [expected, expected], ending);
  }
});

Deno.test("exiting at once loses nothing in a slow pipe", async () => {
  const stdout = await quietly(PROGRAM, "pipe", "late", PROGRAM, "flood");
  assertEquals(messagesOf(stdout), numbers(3000));
  assert(linesOf(stdout).every((line) => line.includes("é€😀") && !line.includes("\r")));
});

Deno.test("records keep their place beside a long console.log", async () => {
  const stdout = await quietly(PROGRAM, "pipe", "late", LOG_PROGRAM, "afterLongLine", "exit");
  const shown = linesOf(stdout).map((line) => line[0] === "{" ? JSON.parse(line).msg : line.length);
  assertEquals(shown, [300_000, "one", 7, "two", "early listener", "late listener"]);
});

Deno.test("a reader that closes early is not an error", async () => {
  assertEquals(await quietly(PROGRAM, "pipe", "closed", PROGRAM, "flood"), "");
});

Deno.test("a worker's own stdout, and a replaced write, get the records", async () => {
  const captured = lastValueOf(await quietly(LOG_PROGRAM, "worker", "exit"));
  assertEquals(messagesOf(captured), ["one", "two", "three"]);
  const seen = lastValueOf(await quietly(LOG_PROGRAM, "replaced"));
  assertEquals(seen, ["INFO     app: out\n", "WARNING  app: err\n"]);
});

// On Windows itself, nothing here can read back what a console shows.
Deno.test("a console shows text that is not ASCII", { ignore: !isWine }, async () => {
  const { stdout } = await runNodeOnConsole([PROGRAM, "text"], cwd);
  assertMatch(stdout, /naïve.*€/);
});
