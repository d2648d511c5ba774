// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Each way to stdout, on a faked runtime. tests/hosts/ and tests/windows/ have the real ones.
import { EventEmitter } from "node:events";
import { assert, assertEquals, assertFalse } from "@std/assert";
import fc from "fast-check";
import { prepareToHold } from "../../log/_write/batch.ts";
import { openStandardStream } from "../../log/_write/output.ts";
import { createAsyncStorage, onExit, wantsColor } from "../../log/_write/runtime.ts";
import { fail } from "./_capture.ts";
import { fakeGlobals, refusing } from "./_globals.ts";

// Buffers choose their timer once, which must not be from a faked runtime.
prepareToHold();

/** Queues its text once `writableLength` is set, as Node's does behind a full pipe. */
class FakeStream extends EventEmitter {
  writableLength = 0;
  texts = [];
  callbacks = [];
  _handle = { setBlocking: (flag) => this.isBlocking = flag };
  write(text, done) {
    this.texts.push(text);
    if (done) this.callbacks.push(done);
  }
  drain() {
    this.writableLength = 0;
    for (const done of this.callbacks.splice(0)) done();
  }
}

/** `direct` is what the descriptors are given. */
function fakeNode({ isJoined = false, terminal = false, isFile = false, ...properties } = {}) {
  const direct = [];
  const modules = {
    "node:tty": { isatty: () => terminal },
    "node:fs": {
      fstatSync: (fd) => ({ dev: 1n, ino: isJoined ? 1n : BigInt(fd), isFile: () => isFile }),
      writeSync(_, bytes, start, length) {
        direct.push(new TextDecoder().decode(bytes.subarray(start, start + length)));
        return length;
      },
    },
  };
  const process = Object.assign(new EventEmitter(), {
    stdout: Object.assign(new FakeStream(), { fd: 1 }),
    stderr: Object.assign(new FakeStream(), { fd: 2 }),
    getBuiltinModule: (name) => modules[name],
    ...properties,
  });
  return { ...fakeGlobals({ Deno: undefined, process }), process, direct };
}

function open(name = "stdout") {
  const batch = openStandardStream(name);
  return (text) => batch.add(text, 0);
}

Deno.test("a Windows console is written through the runtime's stream, and nothing else is", () => {
  for (const [platform, terminal] of [["win32", true], ["win32", false], ["linux", true]]) {
    using node = fakeNode({ platform, terminal });
    open()("é\n");
    const expected = platform === "win32" && terminal ? [["é\n"], []] : [[], ["é\n"]];
    assertEquals([node.process.stdout.texts, node.direct], expected);
  }
});

Deno.test("a replaced write or stream is followed, from one line to the next", () => {
  using node = fakeNode();
  const [write, seen] = [open(), []];
  const { stdout } = node.process;
  stdout.write = (...parts) => seen.push(parts);
  write("replaced\n");
  stdout.write = FakeStream.prototype.write;
  write("put back\n");
  stdout.write = function writeFast() {};
  write("as on Bun\n");
  node.process.stdout = { write: (text) => seen.push(text) };
  write("no descriptor\n");
  node.process.stdout = undefined;
  write("no stream\n");
  assertEquals(seen, [["replaced\n"], "no descriptor\n"]);
  assertEquals(node.direct, ["put back\n", "as on Bun\n", "no stream\n"]);
  assert(stdout.isBlocking);
});

Deno.test("a replaced write that throws or logs leaves the line to the descriptor", () => {
  using node = fakeNode();
  const write = open();
  node.process.stdout.write = fail;
  write("thrown\n");
  node.process.stdout.write = (text) => write(`again: ${text}`);
  write("logged\n");
  assertEquals(node.direct, ["thrown\n", "again: logged\n"]);
});

Deno.test("a line waits behind what the stream has queued, and is written once", () => {
  using node = fakeNode();
  const write = open();
  const { stdout } = node.process;
  stdout.writableLength = 1;
  write("one\n");
  write("two\n");
  stdout.drain();
  write("three\n");
  stdout.writableLength = 1;
  node.process.emit("exit");
  assertEquals([stdout.texts, node.direct], [["one\n", "two\n"], ["three\n"]]);
});

Deno.test("an exit ends the cut line, and writes the lines that still wait", () => {
  using node = fakeNode();
  const write = open();
  node.process.stdout.writableLength = 1;
  write("sent\n");
  write("waiting\n");
  node.process.stdout.callbacks.shift()();
  node.process._exiting = true;
  node.process.emit("exit");
  write("late\n");
  assertEquals(node.direct.join(""), "\nwaiting\nlate\n");
});

Deno.test("stderr waits for stdout's queue only if the two are one pipe", () => {
  for (const isJoined of [true, false]) {
    using node = fakeNode({ isJoined });
    const write = open("stderr");
    write("first\n");
    node.process.stdout.writableLength = 1;
    write("second\n");
    assertEquals(node.process.stdout.texts, isJoined ? ["second\n"] : []);
    assertEquals(node.direct, isJoined ? ["first\n"] : ["first\n", "second\n"]);
  }
});

Deno.test("a worker's queue is sent at exit, once", () => {
  const sent = [];
  class WritableWorkerStdio {
    writableBuffer = [];
    write = (text) => this.writableBuffer.push(text);
    _writev = (chunks, done) => done(sent.push(chunks));
  }
  using node = fakeNode({ stdout: new WritableWorkerStdio() });
  const write = open();
  write("one\n");
  write("two\n");
  node.process._exiting = true;
  node.process.emit("exit");
  write("late\n");
  assertEquals([sent, node.direct], [[["one\n", "two\n"], ["late\n"]], []]);
});

Deno.test("a stream that fails under a line does not end the program", () => {
  using node = fakeNode();
  const { stdout } = node.process;
  stdout.write = () => stdout.errored = new Error("EPIPE");
  open()("lost\n");
  assert(stdout.emit("error", stdout.errored));
});

Deno.test("a Cloudflare Worker's console gets each line by itself, even from a buffer", () => {
  using node = fakeNode();
  const calls = [];
  using _ = fakeGlobals({
    navigator: { userAgent: "Cloudflare-Workers" },
    console: { log: (...parts) => calls.push(parts) },
  });
  const batch = openStandardStream("stdout");
  for (const line of ["a\n", "b\n"]) batch.add(line, 4);
  assertEquals([calls, node.direct], [[["a"], ["b"]], []]);
  assertFalse(onExit(fail));
});

Deno.test("a buffer gives a pipe no more at once than it keeps whole, and a file all", () => {
  const cases = [["linux", false, 4000], ["darwin", false, 500], ["darwin", true, 8000]];
  for (const [platform, isFile, size] of cases) {
    using node = fakeNode({ platform, isFile });
    const batch = openStandardStream("stdout");
    for (let i = 0; i < 80; i++) batch.add("\n".padStart(100), 65_536);
    batch.flush();
    assertEquals(node.direct.map(({ length }) => length), Array(8000 / size).fill(size));
  }
});

Deno.test("Deno's full pipe repeats no byte, whether it keeps 4,096 bytes whole or 512", () => {
  for (const [platform, atomic] of [["linux", 4096], ["darwin", 512]]) {
    using _node = fakeNode({ platform });
    let [taken, isFull] = ["", false];
    const writeSync = (bytes) => {
      isFull = !isFull;
      if (isFull && bytes.length <= atomic) throw { name: "WouldBlock" };
      taken += new TextDecoder().decode(isFull ? bytes.subarray(0, atomic) : bytes);
      // Deno gives no count for a write that was taken in part.
      if (isFull) throw { name: "WouldBlock" };
      return bytes.length;
    };
    using _deno = fakeGlobals({ Deno: { stdout: { writeSync } } });
    const text = Array.from({ length: 50 }, (_, i) => `${i}\n`.padStart(100)).join("");
    open()(text);
    assertEquals(taken, text);
  }
});

Deno.test("a probe that throws means absent", () => {
  const calls = [];
  const console = { error: (text) => calls.push(text) };
  using _ = fakeGlobals({ Deno: refusing(), process: refusing(), navigator: refusing(), console });
  open("stderr")("line\n");
  globalThis.console = undefined;
  open("stderr")("nowhere to go\n");
  assertEquals(calls, ["line"]);
  assertEquals([wantsColor("stdout"), onExit(fail), createAsyncStorage()], [
    false,
    false,
    undefined,
  ]);
});

Deno.test("FORCE_COLOR decides on colour, and then NO_COLOR, TERM and the terminal", () => {
  const cases = [
    [true, {}, true],
    [false, {}, false],
    [true, { TERM: "dumb" }, false],
    [true, { NO_COLOR: "1" }, false],
    [true, { FORCE_COLOR: "0" }, false],
    [true, { FORCE_COLOR: "false" }, false],
    [false, { FORCE_COLOR: "" }, false],
    [false, { FORCE_COLOR: "1", NO_COLOR: "1", TERM: "dumb" }, true],
  ];
  for (const [terminal, env, expected] of cases) {
    using _ = fakeNode({ terminal, env });
    assertEquals(wantsColor("stdout"), expected, JSON.stringify([terminal, env]));
  }
  using _worker = fakeNode({ terminal: true, stdout: new FakeStream() });
  assertFalse(wantsColor("stdout"));
});

Deno.test("Deno is not asked for TERM without the permission", () => {
  const asked = [];
  using _node = fakeNode({ env: new Proxy({}, { get: (_, name) => void asked.push(name) }) });
  using _ = fakeGlobals({ Deno: { permissions: { querySync: () => ({ state: "prompt" }) } } });
  wantsColor("stdout");
  assertEquals(asked, ["FORCE_COLOR", "NO_COLOR"]);
});

Deno.test("UTF-8 is the same with no TextEncoder, and its length with no Buffer", async () => {
  const pieces = fc.constantFrom(
    "a",
    "\0",
    "\x7f",
    "\x80",
    "\u07ff",
    "\u0800",
    "😀",
    "\ud83d",
    "\ude00",
  );
  const texts = fc.sample(fc.string({ unit: pieces }), { seed: 1, numRuns: 300 });
  const expected = texts.map((text) => new TextEncoder().encode(text));
  const { encodeInto, utf8Length } = await import("../../log/_write/utf8.ts?bare");
  using _encoder = fakeGlobals({ TextEncoder: undefined });
  const into = new Uint8Array(100);
  assertEquals(texts.map((text) => into.slice(0, encodeInto(text, into))), expected);
  using _buffer = fakeGlobals({ process: undefined });
  assertEquals(texts.map(utf8Length), expected.map(({ length }) => length));
});
