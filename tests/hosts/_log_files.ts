// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
/** The tests of log files and exit that every runtime must pass, Node for Windows among them. */
import { assert, assertEquals } from "@std/assert";
import { mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";

export const linesOf = (text) => text.split("\n").slice(0, -1);
export const messagesOf = (text) => linesOf(text).map((line) => JSON.parse(line).msg);
export const numbers = (length) => Array.from({ length }, (_, i) => `${i}`);

/** A log in a new folder of the project. `read` gives its files, oldest first, and allows no others. */
export function newLog(projectPath) {
  const folder = mkdtempSync(`${projectPath}/log-`);
  const read = () => {
    const found = readdirSync(folder);
    const names = found.map((_, i) => i ? `app.log.${i}` : "app.log").reverse();
    assertEquals(found.sort(), names.toSorted());
    return names.map((name) => readFileSync(`${folder}/${name}`, "utf8"));
  };
  return { path: `${basename(folder)}/app.log`, read };
}

/** The numbers of each writer's lines, in the order of the files. */
function numbersByWriter(files) {
  const byWriter = [];
  for (const line of linesOf(files.join(""))) {
    assertEquals(line.length, 49, line);
    const [id, number] = line.split(" ");
    (byWriter[id] ??= []).push(number);
  }
  return byWriter;
}

/** `run` runs a scenario of `_log_program.mjs` in the project, and gives its code and output. */
export function testFilesAndExit(test, projectPath, run) {
  const scenario = async (...args) => {
    const strings = args.map((arg) => typeof arg === "string" ? arg : JSON.stringify(arg));
    const { code, stdout, stderr } = await run(...strings);
    assertEquals([code, stderr], [0, ""]);
    return stdout;
  };

  test("four processes rotate one path, and lose no line", async () => {
    const log = newLog(projectPath);
    const writers = [0, 0, 0, 200].map((buffer) => ({
      lines: 100,
      maxBytes: 1000,
      keep: 99,
      buffer,
    }));
    assertEquals(JSON.parse(await scenario("cluster", log.path, ...writers)), [0, 0, 0, 0]);
    const files = log.read();
    assertEquals(numbersByWriter(files), Array(4).fill(numbers(100)));
    const sizes = files.slice(0, -1).map(({ length }) => length);
    assert(sizes.length > 10 && sizes.every((size) => size >= 1000), `${sizes}`);
  });

  test("processes that are killed in a rotation lose no line, and block nobody", async () => {
    const log = newLog(projectPath);
    const options = { maxBytes: 200, keep: 99 };
    // An even count leaves a file between its two names.
    const doomed = [2, 3, 6].map((dieAtRename) => ({ ...options, lines: 1000, dieAtRename }));
    const codes = JSON.parse(await scenario("cluster", log.path, ...doomed));
    assert(!codes.includes(0));
    await scenario("letters", log.path, options, ".".repeat(250));
    const files = log.read();
    assert(files.at(-1).length <= 200);
    const found = numbersByWriter(files.map((text) => text.replace(/^\.\n/gm, "")));
    found.forEach((ofWriter) => assertEquals(ofWriter, numbers(ofWriter.length)));
    assertEquals(files.join("").match(/^\.$/gm).length, 250);
    assert(found.flat().length >= 4);
  });

  test("keep is the number of old files, also 0", async () => {
    for (const [keep, expected] of [[0, ["e\n"]], [2, ["c\n", "d\n", "e\n"]]]) {
      const log = newLog(projectPath);
      await scenario("letters", log.path, { maxBytes: 2, keep }, "abcde");
      assertEquals(log.read(), expected);
    }
  });

  test("a file that another program deletes comes back", async () => {
    const log = newLog(projectPath);
    await scenario("deleted", log.path);
    assertEquals(log.read(), ["kept\n"]);
  });

  test("a buffered line in a beforeExit listener is written, and adds no turn", async () => {
    const log = newLog(projectPath);
    const [stdout] = await Promise.all(["-", log.path].map((path) => scenario("beforeExit", path)));
    const round = ["early", "late", "awaited"];
    const expected = [...round, "revived", ...round];
    assertEquals([stdout, ...log.read()].map(messagesOf), [expected, expected]);
  });

  test("a listener that is put ahead of all others cannot keep the program alive", async () => {
    assertEquals(new Set(messagesOf(await scenario("firstListener"))), new Set(["first"]));
  });

  test("a beforeExit listener that fails runs as often with a buffer as without", async () => {
    const [plain, buffered] = await Promise.all(["0", "4096"].map(async (buffer) => {
      const { code, stdout } = await run("failingListener", buffer);
      return { code, messages: messagesOf(stdout) };
    }));
    assertEquals([buffered, plain.messages[0]], [plain, "caught"]);
  });

  test("a worker's lines to /dev/stdout or a file outlive its parent's exit", async () => {
    const log = newLog(projectPath);
    const [stdout] = await Promise.all(
      ["/dev/stdout", log.path].map((path) => scenario("exitOverWorker", path)),
    );
    assertEquals([stdout, ...log.read()].map(messagesOf), [numbers(100), numbers(100)]);
  });
}
