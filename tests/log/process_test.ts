// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { spawn } from "node:child_process";
import { closeSync, cpSync, openSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { temporaryFolder } from "./_folder.ts";

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
// These call glibc, or need /dev/full or a named pipe.
const LINUX_ONLY = { ignore: Deno.build.os !== "linux" };

function command(args, permissions) {
  const config = ["--config", pathOf("../../deno.json"), "--no-lock"];
  return ["run", "--quiet", "--no-prompt", ...config, ...permissions, pathOf("_child.ts"), ...args];
}

/** The environment is cleared of what decides on colour, so that the caller's has no say. */
function environment(added) {
  const { NO_COLOR: _, FORCE_COLOR: __, TERM: ___, ...rest } = Deno.env.toObject();
  return { ...rest, ...added };
}

/** Runs a scenario. `read` takes its stdout, as text. */
async function run(args, { permissions = ["-A"], env, read = readAll } = {}) {
  const child = new Deno.Command(Deno.execPath(), {
    args: command(args, permissions),
    clearEnv: true,
    env: environment(env),
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const [stdout, stderr] = await Promise.all(
    [child.stdout, child.stderr].map((stream, index) =>
      (index === 0 ? read : readAll)(stream.pipeThrough(new TextDecoderStream()))
    ),
  );
  return { code: (await child.status).code, stdout, stderr };
}

/** Runs a scenario with stdout on a path, as a shell's `>` would. */
async function runInto(path, args) {
  const descriptor = openSync(path, "w");
  const stdio = ["ignore", descriptor, "pipe"];
  const child = spawn(Deno.execPath(), command(args, []), { stdio });
  let stderr = "";
  child.stderr.on("data", (chunk) => stderr += chunk);
  const code = await new Promise((resolve) => child.on("close", resolve));
  closeSync(descriptor);
  return { code, stderr };
}

async function readAll(stream) {
  return (await Array.fromAsync(stream)).join("");
}

async function readSlowly(stream) {
  let text = "";
  for await (const chunk of stream) {
    await sleep(text === "" ? 100 : 1);
    text += chunk;
  }
  return text;
}

function assertWholeFlood(text) {
  const lines = text.split("\n");
  assertEquals([lines.pop(), lines.length], ["", 10_000]);
  lines.forEach((line, index) => {
    const { i, msg } = JSON.parse(line);
    assert(i === index && msg === "é".repeat(i % 1000 ? 10 : 50_000), `line ${index}`);
  });
}

for (
  const mode of ["blocking pipe", "non-blocking pipe", "non-blocking pipe taken for a terminal"]
) {
  const options = mode.startsWith("non-blocking") ? LINUX_ONLY : {};
  Deno.test(`exiting at once loses nothing in a slow, ${mode}`, options, async () => {
    const { code, stdout, stderr } = await run(["flood", mode], { read: readSlowly });
    assertEquals([code, stderr], [0, ""]);
    assertWholeFlood(stdout);
  });
}

Deno.test("text with no final newline reaches a non-blocking pipe once", LINUX_ONLY, async () => {
  const { stdout } = await run(["printPieces"], { read: readSlowly });
  const piece = (_, i) => i + (i % 4 ? "." : "\n.").padStart(i % 3 ? i * 7 : 1020 + i % 5);
  assert(stdout === Array.from({ length: 600 }, piece).join(""));
});

Deno.test("a line cut short by a full file does not spoil the next", LINUX_ONLY, async () => {
  using folder = temporaryFolder();
  const { stderr } = await run(["tornFile", folder.log]);
  assertEquals([folder.read().log, stderr.split("\n").length], ["one\nto\nwhole\n", 2]);
});

Deno.test("exiting at once loses nothing in a file, whether opened or redirected to", async () => {
  using folder = temporaryFolder();
  await Promise.all([
    run(["floodFile", folder.log], { permissions: [`--allow-write=${folder.log}`] }),
    runInto(`${folder.log}-stdout`, ["flood"]),
  ]);
  assertWholeFlood(folder.read().log);
  assertWholeFlood(folder.read()["log-stdout"]);
});

Deno.test("after rotation every line is found exactly once", async () => {
  using folder = temporaryFolder();
  await run(["floodFile", folder.log, '{"maxBytes":50000,"keep":100}']);
  const files = folder.read();
  const texts = Object.keys(files).map((_, i) => files[i ? `log.${i}` : "log"]).reverse();
  assert(texts.length > 20);
  for (const text of texts) {
    assert(new Blob([text]).size <= 50_000 || text.indexOf("\n") === text.length - 1);
  }
  assertWholeFlood(texts.join(""));
});

Deno.test("a reader that closes early is not an error", async () => {
  const read = async (stream) => {
    for await (const chunk of stream) return chunk;
  };
  const { code, stderr } = await run(["flood"], { read });
  assertEquals([code, stderr], [0, ""]);
});

Deno.test("a full disk is reported once, and the program goes on", LINUX_ONLY, async () => {
  const results = await Promise.all([
    run(["floodFile", "/dev/full"]),
    runInto("/dev/full", ["flood"]),
  ]);
  for (const { code, stderr } of results) {
    assertEquals(code, 0);
    assertMatch(stderr, /^@plinth\/log: Cannot write to .*no space left on device.*\n$/i);
  }
});

Deno.test("a pipe given as a log file is never rotated", LINUX_ONLY, async () => {
  using folder = temporaryFolder();
  assert((await new Deno.Command("mkfifo", { args: [folder.log] }).output()).success);
  const [text] = await Promise.all([
    Deno.readTextFile(folder.log),
    run(["floodFile", folder.log, '{"maxBytes":1000}']),
  ]);
  assertWholeFlood(text);
  assertEquals(Array.from(Deno.readDirSync(folder.path), ({ name }) => name), ["log"]);
});

Deno.test("rotation without the permission it needs fails on opening", async () => {
  using folder = temporaryFolder();
  const options = { permissions: ["--allow-write"] };
  const { code, stderr } = await run(["floodFile", folder.log, '{"maxBytes":1000}'], options);
  assertEquals([code, folder.read().log], [1, ""]);
  assertStringIncludes(stderr, "read access");
});

Deno.test("importing and logging need no permission and no set-up", async () => {
  const { code, stdout, stderr } = await run(["defaults"], { permissions: [] });
  assertEquals(code, 0);
  assertMatch(stdout, /^\S+Z INFO {5}app: out\n$/);
  assertMatch(stderr, /^\S+Z ERROR {4}app: err\n {4}Error: err\n( {8}at .*\n)+$/);
});

Deno.test("a fatal action can exit, after the record is out", async () => {
  const { code, stderr } = await run(["fatal"]);
  assertEquals(code, 3);
  assertStringIncludes(stderr, "FATAL    end\n");
});

for (const runtime of ["deno", "node"]) {
  Deno.test(`colour is on for a terminal only, unless NO_COLOR is set (${runtime})`, async () => {
    const [colored, plain] = await Promise.all(
      [{}, { NO_COLOR: "1" }].map((env) => run(["terminal", runtime], { env })),
    );
    assertEquals(plain, { code: 0, stdout: "INFO     app: out\n", stderr: "WARNING  app: err\n" });
    assertEquals(colored.stdout, plain.stdout);
    assertStringIncludes(colored.stderr, "\x1b[33mWARNING\x1b[0m");
  });
}

Deno.test("a runtime with no streams gets console", async () => {
  assertEquals(JSON.parse((await run(["browser"])).stdout), [
    ["log", "INFO     app: out"],
    ["error", "WARNING  app: err"],
    ["log", "no newline"],
    "Cannot open a log file: this runtime has no file system",
  ]);
});

Deno.test("there are 20 custom levels", async () => {
  const { stdout, stderr } = await run(["levels"]);
  assertEquals(stdout, '"level19"\n[20,true]\n');
  assertStringIncludes(stderr, "all 20 custom levels are in use");
});

Deno.test("two copies of the package share the registry and custom levels, from first use", async () => {
  using folder = temporaryFolder();
  cpSync(pathOf("../../log"), folder.path, {
    recursive: true,
    filter: (path) => !path.endsWith(".json"),
  });
  // The copy has no place in a coverage report.
  const env = { DENO_COVERAGE_DIR: folder.path };
  const { stdout } = await run(["twoCopies", pathToFileURL(`${folder.path}/mod.ts`).href], { env });
  assertEquals(stdout.split("\n"), [
    "[false,false]",
    'AUDIT    lib: card { pin: "[Redacted]" }',
    "INFO     lib: held a=1 b=2",
    '"flushed"',
    '[true,false,["lib","app"]]',
    "",
  ]);
});

Deno.test("this copy and release 0.1 work together, whichever is used first", async () => {
  const records = [
    'AUDIT    lib: new { pin: "[Redacted]" } id=1',
    'AUDIT    lib: old { pin: "[Redacted]" }',
  ];
  const results = await Promise.all(["old", "current"].map((first) => run(["withRelease", first])));
  for (const { stdout, stderr } of results) {
    const rest = ['"not yet"', "INFO     lib: held", '[true,["lib"]]', ""];
    assertEquals(stdout.split("\n"), [...records, ...records, ...rest]);
    assertEquals(stderr, "FATAL    lib: end\n");
  }
});

Deno.test("a relative path is followed after a change of directory, with no permission to read it", async () => {
  using folder = temporaryFolder();
  const permissions = ["--allow-write", "--allow-read", `--deny-read=${folder.log}`];
  const { stderr } = await run(["followFile", folder.path], { permissions });
  assertEquals([stderr, folder.read()], ["", { log: "new\n" }]);
});
