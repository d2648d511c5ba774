// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import process from "node:process";
import { setImmediate as nextTurn } from "node:timers/promises";
import { defineLevel, jsonHandler, Level, logging, LogRegistry, textHandler } from "@plinth/log";
import { openLogFile } from "@plinth/log/file";
import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import fc from "fast-check";
import { captureStreams, fail, startCapture } from "./_capture.ts";
import { temporaryFolder } from "./_folder.ts";
import { fakeGlobals } from "./_globals.ts";

const plain = (options) => textHandler({ timestamps: false, color: false, ...options });

function loggerTo(handler) {
  const registry = new LogRegistry();
  registry.setDefaultHandler(handler);
  return registry.getLogger();
}

function buffered(buffer = 4096, makeHandler = plain) {
  const writes = [];
  const write = (text) => writes.push(text);
  return { writes, write, log: loggerTo(makeHandler({ write, buffer })) };
}

Deno.test("lines are held until the event loop turns, in either handler", async () => {
  for (const makeHandler of [plain, jsonHandler]) {
    const { writes, log } = buffered(4096, makeHandler);
    for (let turn = 0; turn < 2; turn++) {
      log.info("a");
      await null;
      log.warn("b");
      assertEquals(writes.length, turn);
      await nextTurn();
      assertEquals(writes[turn].split("\n").length, 3);
    }
  }
});

Deno.test("a buffer takes whole lines, in order, up to its size in bytes", () => {
  const bytes = (text) => new TextEncoder().encode(text).length;
  const messages = fc.array(fc.string({ unit: fc.constantFrom("a", "é", "😀"), minLength: 1 }));
  const property = fc.property(fc.integer({ min: 1, max: 120 }), messages, (buffer, messages) => {
    const { writes, log } = buffered(buffer);
    for (const message of messages) log.info(message);
    logging.flush();
    assertEquals(writes.join(""), messages.map((message) => `INFO     ${message}\n`).join(""));
    writes.forEach((text, i) => {
      assert(text.endsWith("\n") && (bytes(text) <= buffer || text.split("\n").length === 2));
      if (i > 0) assert(bytes(writes[i - 1] + text.split("\n")[0]) >= buffer);
    });
  });
  fc.assert(property, { seed: 1 });
});

Deno.test("a record of Error or above, or a fatal one, empties every buffer", () => {
  const outage = defineLevel("outage", Level.Critical);
  const fatalWarning = new LogRegistry();
  fatalWarning.setDefaultHandler(() => {});
  fatalWarning.setAlwaysFatal(Level.Warning);
  const triggers = [
    () => buffered().log.error("e"),
    () => buffered().log.log(outage, "e"),
    () => assertThrows(() => fatalWarning.getLogger().warn("e")),
    () => new LogRegistry().flush(),
  ];
  for (const trigger of triggers) {
    const { writes, log } = buffered();
    log.warn("held");
    assertEquals(writes, []);
    trigger();
    assertEquals(writes, ["WARNING  held\n"]);
  }
});

Deno.test("handlers with one write keep their order, buffered or not", () => {
  const { writes, write, log } = buffered();
  log.info("1");
  loggerTo(plain({ write, buffer: 100 })).info("2");
  log.info("3");
  loggerTo(plain({ write })).info("4");
  assertEquals(writes, ["INFO     1\nINFO     2\nINFO     3\n", "INFO     4\n"]);
});

Deno.test("stdout, stderr and print do not overtake each other", () => {
  const log = loggerTo(plain({ buffer: 4096 }));
  const { output, stop } = startCapture();
  try {
    log.info("1");
    assertEquals(output, { stdout: "", stderr: "" });
    log.warn("2");
    assertEquals(output, { stdout: "INFO     1\n", stderr: "" });
    log.info("3");
    logging.print("4");
    assertEquals(output, { stdout: "INFO     1\nINFO     3\n4", stderr: "WARNING  2\n" });
  } finally {
    stop();
  }
});

Deno.test("a file's buffer is shared with its handlers, and emptied by an error or closing", () => {
  for (const [ofFile, ofHandler] of [[4096, 0], [0, 4096], [4096, 100]]) {
    using folder = temporaryFolder();
    const file = openLogFile(folder.log, { buffer: ofFile });
    const log = loggerTo(plain({ write: file.write, buffer: ofHandler }));
    log.info("1");
    assertEquals(folder.read().log, "");
    file.write("2\n");
    log.error("3");
    log.info("4");
    assertEquals(folder.read().log, "INFO     1\n2\nERROR    3\n");
    file.close();
    assertEquals(folder.read().log, "INFO     1\n2\nERROR    3\nINFO     4\n");
    assertStringIncludes(captureStreams(() => log.info("late")).stderr, "it is closed");
  }
});

Deno.test("closing a file gets it the lines held for a function that wraps it", () => {
  using folder = temporaryFolder();
  const file = openLogFile(folder.log, { buffer: 4096 });
  loggerTo(plain({ write: (text) => file.write(text), buffer: 4096 })).info("held");
  file.close();
  assertEquals(folder.read().log, "INFO     held\n");
});

Deno.test("a buffered file rotates exactly as an unbuffered one does", () => {
  const lines = Array.from({ length: 40 }, (_, i) => `${"é".repeat(i * 7 % 13)}\n  ${i}\n`);
  const [expected, ...others] = [0, 30, 64, Infinity].map((buffer) => {
    using folder = temporaryFolder();
    const file = openLogFile(folder.log, { buffer, maxBytes: 64, keep: 99 });
    lines.forEach((line) => file.write(line));
    file.close();
    return folder.read();
  });
  assert(Object.keys(expected).length > 10);
  for (const files of others) assertEquals(files, expected);
});

Deno.test("held lines go to stderr if their write throws or rejects", async () => {
  for (const write of [() => fail("no room"), () => Promise.reject(new Error("no room"))]) {
    const { output, stop } = startCapture();
    loggerTo(plain({ write, buffer: 4096 })).info("kept");
    await nextTurn().finally(stop);
    assertEquals(
      output.stderr,
      "@plinth/log: A handler failed to write these lines: Error: no room\nINFO     kept\n",
    );
  }
});

Deno.test("a write may log elsewhere, and is not given its own records", () => {
  const other = buffered();
  const write = () => [log, other.log].forEach(({ info }) => info("from write"));
  const log = loggerTo(plain({ write, buffer: 4096 }));
  log.info("first");
  assertEquals(captureStreams(() => logging.flush()).stderr, "INFO     from write\n");
  assertEquals(other.writes, ["INFO     from write\n"]);
});

Deno.test("after an uncaught error nothing is held, until the program proves alive", async () => {
  const { writes, log } = buffered();
  log.info("before");
  process.emit("uncaughtExceptionMonitor", new Error("uncaught"));
  log.info("in a listener");
  assertEquals(writes.length, 2);
  await nextTurn();
  log.info("alive");
  assertEquals(writes.length, 2);
  logging.flush();
});

Deno.test("where an exit gives no notice, lines are held only to the end of the task", async () => {
  const { Batch } = await import("../../log/_write/batch.ts?page");
  const writes = [];
  using _ = fakeGlobals({ process: undefined });
  const batch = new Batch((text) => writes.push(text));
  for (const line of ["a\n", "b\n"]) batch.add(line, 4096);
  assertEquals(writes, []);
  await null;
  assertEquals(writes, ["a\nb\n"]);
});

Deno.test("a bad buffer is refused", () => {
  using folder = temporaryFolder();
  for (const make of [textHandler, jsonHandler, (options) => openLogFile(folder.log, options)]) {
    assertThrows(() => make({ buffer: "4k" }), TypeError, "buffer must be a number");
    for (const buffer of [-1, 0.5, NaN]) assertThrows(() => make({ buffer }), RangeError, "buffer");
  }
});
