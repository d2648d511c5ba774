// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { getEventListeners } from "node:events";
import { Duplex, PassThrough } from "node:stream";
import { Finder } from "@plinth/string/memmem";
import { ByteReader, UnexpectedEndError } from "@plinth/string/reader";
import { Random } from "../_random.ts";
import { MIXED, offsetView, randomText, utf8 } from "./_kinds.ts";

const text = (bytes) => bytes && Buffer.from(bytes).toString("latin1");
const joined = async (chunks) => (await Array.fromAsync(chunks, text)).join("");
const tick = () => new Promise((resolve) => setTimeout(resolve));

/** Each call on a whole input held as a string. It gives the answer, or the error's name. */
class Model {
  position = 0;
  constructor(input) {
    this.input = input;
  }
  get rest() {
    return this.input.slice(this.position);
  }
  take(length, extra = 0) {
    const taken = this.rest.slice(0, length);
    this.position += taken.length + extra;
    return taken;
  }
  short() {
    return this.rest === "" ? undefined : "UnexpectedEndError";
  }
  read(length) {
    return length <= this.rest.length ? this.take(length) : this.short();
  }
  peek(length) {
    return this.rest.slice(0, length);
  }
  skip(length) {
    return this.take(length).length < length ? "UnexpectedEndError" : undefined;
  }
  readUntil(separator, { maxLength }) {
    const { rest } = this;
    let length = 0;
    while (!separator.startsWith(rest.slice(length, length + separator.length))) length++;
    if (length > maxLength) return "RangeError";
    return rest.includes(separator) ? this.take(length, separator.length) : this.short();
  }
  readLine({ maxLength }) {
    const [all, line, end] = /^([^\n]*?)(\r?\n|$)/.exec(this.rest);
    if (line.length > maxLength) return "RangeError";
    return all === "" ? undefined : this.take(line.length, end.length);
  }
  chunks(length) {
    const taken = this.take(length);
    return taken.length < length ? `${taken}UnexpectedEndError` : taken;
  }
  chunksUntil(separator) {
    const length = this.rest.indexOf(separator);
    return length < 0 ? `${this.take()}UnexpectedEndError` : this.take(length, separator.length);
  }
}

/** The reader's answer in the model's form. Each array that it gives is added to `given`. */
async function answerOf(reader, method, args, given) {
  let answer = "";
  const note = (bytes) => given.push([bytes, text(bytes)]) && text(bytes);
  try {
    if (!method.startsWith("chunks")) {
      const result = await reader[method](...args);
      return result instanceof Uint8Array ? note(result) : result;
    }
    for await (const chunk of reader[method](...args)) answer += note(chunk) || "an empty chunk";
    return answer;
  } catch (error) {
    return answer + error.name;
  }
}

function* chunksOf(input, nextSize, reused) {
  for (let start = 0, end; start < input.length; start = end) {
    const chunk = input.subarray(start, end = start + nextSize());
    reused?.fill(0x3f).set(chunk);
    yield reused?.subarray(0, chunk.length) ?? offsetView(chunk);
  }
  reused?.fill(0x3f);
}

Deno.test("any series of calls agrees with a model, however the input is chunked", async () => {
  const random = new Random(1);
  for (let round = 0; round < 1200; round++) {
    const scale = round % 40 === 0 ? 1500 : 9;
    const alphabet = utf8(scale > 9 ? `${"a".repeat(200)}b\r\n` : "aaab\r\n");
    const input = random.bytes(random.below(scale * 8), alphabet);
    const most = random.pick([1, 3, scale, scale * 8]);
    const reused = random.chance(0.3) ? new Uint8Array(most) : undefined;
    const source = chunksOf(input, () => random.between(0, most), reused);
    const reader = new ByteReader(random.chance(0.1) ? input : source);
    const model = new Model(text(input));
    const given = [];
    for (let step = 0; step < 14; step++) {
      const length = random.below(scale);
      const separator = random.pick(["b", "aa", "aab", "aba", "\r\n", "aaaab", "abaab"]);
      const limit = { maxLength: random.pick([length, Infinity]) };
      const [method, ...args] = random.pick([
        ["read", length],
        ["peek", length],
        ["peek", length * 3],
        ["skip", length],
        ["readUntil", separator, limit],
        ["readLine", limit],
        ["chunks", step > 11 ? undefined : length],
        ["chunksUntil", separator],
      ]);
      const expected = model[method](...args);
      if (args[0] === separator) {
        args[0] = random.pick([separator, utf8(separator), new Finder(separator)]);
      }
      const actual = await answerOf(reader, method, args, given);
      assertEquals([method, actual, reader.position], [method, expected, model.position]);
    }
    if (!reused) assert(given.every(([bytes, was]) => text(bytes) === was));
  }
});

Deno.test("a loop over chunks may be left, or may read, at any chunk", async () => {
  const random = new Random(2);
  for (let round = 0; round < 600; round++) {
    const input = `${text(random.bytes(random.below(30), utf8("aaab")))}${"aab".repeat(20)}`;
    const reader = new ByteReader(chunksOf(utf8(input), () => random.between(1, 5)));
    const model = new Model(input);
    let hasLeft = false;
    for await (const chunk of reader.chunksUntil("aab")) {
      assert(model.rest.indexOf("aab") >= chunk.length);
      assertEquals(text(chunk), model.take(chunk.length));
      if ((hasLeft = random.chance(0.2))) break;
      const method = random.pick(["peek", "read"]);
      const length = random.below(method === "peek" ? 40 : 3);
      assertEquals(text(await reader[method](length)), model[method](length));
    }
    if (!hasLeft) assertEquals(model.take(3), "aab");
    for await (const chunk of reader.chunks()) {
      assertEquals(text(chunk), model.take(chunk.length));
      break;
    }
    assertEquals(await joined(reader.chunks()), model.rest);
  }
});

Deno.test("strings are read as UTF-8, even where a chunk ends inside a pair", async () => {
  const random = new Random(3);
  for (let round = 0; round < 300; round++) {
    const input = randomText(random, MIXED, 8);
    const chunks = input.split("").flatMap((unit) => [unit, random.pick(["", utf8("")])]);
    assertEquals(await new ByteReader(chunks).peek(99), utf8(input));
  }
  assertEquals(await new ByteReader(["\ud83d", utf8("a")]).readLine(), "\ufffda");
});

Deno.test("a line is UTF-8, and only the input's first BOM is dropped", async () => {
  const lines = ["é😀", "\ufeff\ufffd", "a\rb", "x".repeat(24), "x".repeat(25), "last\r"];
  const reader = new ByteReader(chunksOf(utf8(`\ufeff${lines.join("\r\n")}`), () => 1));
  for (const line of [...lines, undefined]) assertEquals(await reader.readLine(), line);

  const bad = new ByteReader(Buffer.from("ok\ncaf\xe9\n", "latin1"));
  await bad.readLine();
  await assertRejects(() => bad.readLine(), TypeError, "the line at byte 3 is not valid UTF-8");
  assertEquals(text(await bad.readUntil("\n")), "caf\xe9");
});

Deno.test("an early end says what was wanted, and at which byte", async () => {
  const cases = [
    [(reader) => reader.read(9), "9 bytes"],
    [(reader) => reader.skip(9), "9 bytes"],
    [(reader) => joined(reader.chunks(9)), "9 bytes"],
    [(reader) => reader.readUntil("\r\n"), String.raw`a record ended by "\r\n"`],
    [(reader) => reader.readUntil("-".repeat(99)), `a record ended by "${"-".repeat(40)}"…`],
    [(reader) => joined(reader.chunksUntil(Uint8Array.of(255))), 'a record ended by "\\xff"'],
  ];
  for (const [call, wanted] of cases) {
    const reader = new ByteReader(["abc", "de"]);
    await reader.skip(2);
    const error = await assertRejects(() => call(reader), UnexpectedEndError);
    assertEquals(
      `${error}`,
      `UnexpectedEndError: Cannot read bytes: wanted ${wanted} at byte 2, but the input ends at byte 5`,
    );
  }
});

/** A stream that gives `chunks`, and then stalls. It notes each reason that it is cancelled for. */
function stalled(...chunks) {
  const reasons = [];
  const stream = new ReadableStream({
    start: (controller) => chunks.forEach((chunk) => controller.enqueue(chunk)),
    cancel: (reason) => void reasons.push(reason),
  });
  return Object.assign(stream, { reasons });
}

Deno.test("no call waits for more input than its answer needs", async () => {
  const after = (...chunks) => new ByteReader(stalled(...chunks), { maxLength: 2 });
  assertEquals(text(await after().read(0)), "");
  assertEquals(text(await after().peek(0)), "");
  assertEquals(await joined(after().chunks(0)), "");
  assertEquals(text(await after("a", "b").read(2)), "ab");
  assertEquals(text(await after("a", "b").peek(2)), "ab");
  assertEquals(await after("a", "bc").skip(3), undefined);
  assertEquals(await after("ab\r", "\n").readLine(), "ab");
  assertEquals(text(await after("ab-", "-").readUntil("--")), "ab");
  assertEquals(await joined(after("a", "bc").chunks(3)), "abc");
  assertEquals(await joined(after("abc-", "-").chunksUntil("--")), "abc");
  assertEquals(text((await after("ab-").chunksUntil("--long").next()).value), "ab");
  await assertRejects(() => after().read(3), RangeError, "3 bytes at byte 0, which is longer");
  await assertRejects(() => after().peek(3), RangeError, "maxLength (2)");
  await assertRejects(() => after("abc").readLine(), RangeError, "a line at byte 0");
  await assertRejects(() => after("abc").readUntil("--long"), RangeError, "maxLength (2)");
  assertEquals(await after("abc\n").readLine({ maxLength: 3 }), "abc");
});

Deno.test("only what spans chunks is copied", async () => {
  const chunks = [utf8("ab,cd"), Buffer.from("ef,gh,ij")];
  const reader = new ByteReader(chunks);
  const owner = (bytes) => chunks.findIndex(({ buffer }) => buffer === bytes.buffer);
  assertEquals(owner(await reader.readUntil(",")), 0);
  assertEquals(owner(await reader.peek(9)), -1);
  assertEquals(owner(await reader.readUntil(",")), -1);
  assertEquals(owner(await reader.read(2)), 1);
  assertEquals((await Array.fromAsync(reader.chunks())).map(owner), [1]);
  assertEquals(owner(await new ByteReader(chunks[0]).peek(99)), 0);
});

Deno.test("the bytes copied are in proportion to the input, with chunks of one byte", async () => {
  const SIZE = 3000;
  const { set } = Uint8Array.prototype;
  const jobs = [
    (reader) => reader.read(SIZE),
    (reader) => reader.readLine(),
    (reader) => reader.readUntil("b").catch(() => {}),
    (reader) => joined(reader.chunksUntil(`${"a".repeat(SIZE / 3)}b`)).catch(() => {}),
    async (reader) => {
      while ((await reader.peek(SIZE / 3)).length > 0) await reader.skip(1);
    },
  ];
  for (const job of jobs) {
    let copied = 0;
    Uint8Array.prototype.set = function (bytes, offset) {
      copied += bytes.length;
      set.call(this, bytes, offset);
    };
    try {
      await job(new ByteReader(Array(SIZE).fill(utf8("a"))));
    } finally {
      delete Uint8Array.prototype.set;
    }
    assert(copied >= SIZE && copied < 5 * SIZE, `${copied} bytes were copied`);
  }
});

const CALLS = [
  (reader) => reader.read(5),
  (reader) => reader.peek(5),
  (reader) => reader.skip(5),
  (reader) => reader.readLine(),
  (reader) => reader.readUntil("\n"),
  (reader) => joined(reader.chunks()),
  (reader) => joined(reader.chunksUntil("\n")),
];

Deno.test("a second call while one waits is refused, and does not disturb the first", async () => {
  const source = new PassThrough();
  const reader = new ByteReader(source);
  source.write("abcde");
  const first = reader.read(7);
  await tick();
  for (const call of CALLS) await assertRejects(() => call(reader), TypeError, "still waiting");
  source.end("fg");
  assertEquals(text(await first), "abcdefg");
  assertEquals(await reader.read(1), undefined);
});

Deno.test("cancel and the signal release the source, and reject every call", async () => {
  for (const call of CALLS) {
    for (const way of ["cancel", "abort"]) {
      const [source, controller, reason] = [stalled("ab"), new AbortController(), new Error("no")];
      const reader = new ByteReader(source, { signal: controller.signal });
      const waiting = assertRejects(() => call(reader));
      await tick();
      await (way === "cancel" ? reader.cancel(reason) : controller.abort(reason));
      assertEquals([await waiting, await assertRejects(() => call(reader))], [reason, reason]);
      await reader.cancel("again");
      assertEquals([source.reasons, source.locked], [[reason], false]);
    }
  }
});

Deno.test("cancel does not wait for a source that is stuck", async () => {
  const node = new PassThrough();
  const stuck = (async function* () {
    yield await new Promise(() => {});
  })();
  for (const source of [node, stuck]) {
    const reader = new ByteReader(source);
    const waiting = assertRejects(() => reader.read(1), Error, "the reader was cancelled");
    await tick();
    await reader.cancel();
    assertEquals((await waiting).name, "AbortError");
  }
  assert(node.destroyed);
});

Deno.test("a Node socket can carry a reply after its input has ended, until cancel", async () => {
  const sent = [];
  const socket = new Duplex({ read() {}, write: (chunk, _, done) => done(void sent.push(chunk)) });
  socket.push("request");
  socket.push(null);
  const reader = new ByteReader(socket);
  assertEquals(await joined(reader.chunks()), "request");
  await tick();
  socket.write("reply");
  assertEquals([sent.map(text), socket.destroyed], [["reply"], false]);
  await reader.cancel();
  assert(socket.destroyed);
});

Deno.test("await using releases a source, whether it was read or not", async () => {
  for (const length of [0, 1]) {
    const [web, node, generator] = [
      stalled("ab"),
      new PassThrough(),
      chunksOf(utf8("ab"), () => 1),
    ];
    node.write("ab");
    for (const source of [web, node, generator]) {
      await using reader = new ByteReader(source);
      await reader.read(length);
    }
    assertEquals([web.reasons.length, node.destroyed, generator.next().done], [1, true, true]);
  }
});

Deno.test("a signal counts at any time, and keeps no listener once the reader is done", async () => {
  const source = stalled();
  const aborted = { signal: AbortSignal.abort(new Error("early")) };
  for (const each of [source, utf8("a")]) {
    await assertRejects(() => new ByteReader(each, aborted).read(1), Error, "early");
  }
  assertEquals(source.reasons.length, 1);

  const { signal } = new AbortController();
  const readers = [["a"], stalled(), [5]].map((source) => new ByteReader(source, { signal }));
  assertEquals(getEventListeners(signal, "abort").length, 3);
  await Promise.allSettled([readers[0].peek(2), readers[1].cancel(), readers[2].read(1)]);
  assertEquals(getEventListeners(signal, "abort").length, 0);
});

Deno.test("a source's error rejects each call that needs more, and loses no bytes", async () => {
  const stream = ReadableStream.from((function* () {
    yield "ab";
    throw new Error("gone");
  })());
  const reader = new ByteReader(stream);
  await assertRejects(() => reader.readLine(), Error, "gone");
  assertEquals(text(await reader.read(2)), "ab");
  for (const call of CALLS) await assertRejects(() => call(reader), Error, "gone");
  assert(!stream.locked);

  const wrong = stalled(5);
  await assertRejects(() => new ByteReader(wrong).read(1), TypeError, "chunk must be");
  assertEquals(wrong.reasons.length, 1);
});

Deno.test("bad arguments are refused, and consume nothing", async () => {
  for (const source of ["notes.txt", null, new Blob([]), new Uint16Array(1)]) {
    assertThrows(() => new ByteReader(source), TypeError, "source must be");
  }
  assertThrows(() => new ByteReader([], 5), TypeError, "options must be an object");
  assertThrows(() => new ByteReader([], { maxLength: -1 }), RangeError, "maxLength");
  assertThrows(() => new ByteReader([], { signal: null }), TypeError, "signal must be");

  const reader = new ByteReader(utf8("abc"));
  const chunks = (length) => joined(reader.chunks(length));
  for (const call of [chunks, ...["read", "peek", "skip"].map((name) => (n) => reader[name](n))]) {
    for (const length of [-1, 1.5, NaN, Infinity]) {
      await assertRejects(() => call(length), RangeError, `found ${length}`);
    }
    await assertRejects(() => call("1"), TypeError, "length must be a number");
  }
  await assertRejects(() => reader.read(2 ** 26 + 1), RangeError, "(67108864)");
  await assertRejects(() => reader.readLine(5), TypeError, "options must be an object");
  await assertRejects(() => reader.readLine({ maxLength: NaN }), RangeError, "maxLength");
  await assertRejects(() => reader.readUntil(10), TypeError, "or a Finder, found 10");
  for (const separator of ["", utf8(""), new Finder("")]) {
    await assertRejects(() => reader.readUntil(separator), RangeError, "the separator is empty");
  }
  assertEquals(reader.position, 0);
});

Deno.test("a reader takes any number of separators", async () => {
  const separators = [..."abcdefghijklmnopqrstuvwxyzabc"];
  const reader = new ByteReader([separators.map((letter) => `.${letter}`).join("")]);
  for (const separator of separators) assertEquals(text(await reader.readUntil(separator)), ".");
});
