// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { TextDecoder as StandardDecoder } from "@exodus/bytes/encoding.js";
import { Buffer } from "node:buffer";
import { PassThrough, Readable } from "node:stream";
import { LineSplitter, readLines } from "@plinth/string/lines";
import { Random } from "../_random.ts";
import { randomText, utf8 } from "./_kinds.ts";

const ENCODERS = {
  "utf-8": utf8,
  "utf-16le": (text) => Buffer.from(text, "utf16le"),
  "utf-16be": (text) => Buffer.from(text, "utf16le").swap16(),
};
const latin1 = (text) => Buffer.from(text, "latin1");

function linesOf(text) {
  const lines = text.split(/\r\n|\r|\n/);
  return lines.at(-1) === "" ? lines.slice(0, -1) : lines;
}

/** The lines, and then the error if there is one. Bytes come in one buffer, which is reused. */
function read(input, options, nextSize = () => input.length) {
  const splitter = new LineSplitter(options);
  const reused = new Uint8Array(input.length);
  let lines = [];
  try {
    for (let start = 0, end; start < input.length; start = end) {
      let chunk = input.slice(start, end = start + nextSize());
      if (typeof chunk !== "string") {
        reused.set(chunk);
        chunk = reused.subarray(0, chunk.length);
      }
      lines = lines.concat(splitter.push(chunk));
      reused.fill(0x3f, 0, chunk.length);
    }
    return [...lines, ...splitter.end()];
  } catch (error) {
    return [...lines, `${error}`];
  }
}

/** What `read` gives, which must not depend on the size of the chunks. */
function readEveryWay(input, options) {
  const whole = read(input, options);
  for (const size of [1, 2, 3, 5]) assertEquals(read(input, options, () => size), whole);
  return whole;
}

function assertFails(input, options, before, error) {
  const result = readEveryWay(input, options);
  assertEquals(result.slice(0, -1), before);
  assert(error.test(result.at(-1)), result.at(-1));
}

Deno.test("LF, CRLF and CR end a line, and a final one adds none", () => {
  assertEquals(readEveryWay(utf8("a\nb\r\nc\rd\n\re\r\r\n")), ["a", "b", "c", "d", "", "e", ""]);
  assertEquals(readEveryWay(utf8("\n")), [""]);
  assertEquals(readEveryWay(utf8("a\u2028\v\f\x85b")), ["a\u2028\v\f\x85b"]);
  assertEquals(readEveryWay(utf8("")), []);
  assertEquals(readEveryWay(utf8("\ufeff")), []);
});

Deno.test("a line is returned as soon as it ends", () => {
  assertEquals(new LineSplitter().push(utf8("\r")), [""]);
});

Deno.test("random text gives the same lines in each encoding, however it is chunked", () => {
  const random = new Random(1);
  for (let round = 0; round < 1500; round++) {
    const text = "." + randomText(random, ["a", "é", "上", "😀", "\ufeff", "\r", "\n", "\r\n"], 30);
    const maxLength = random.pick([0, 1, 4, Infinity]);
    const overflow = random.pick(["throw", "truncate"]);
    let expected = linesOf(text);
    const long = expected.findIndex((line) => line.length > maxLength);
    if (overflow === "truncate") {
      expected = expected.map((line) => line.slice(0, maxLength).replace(/\ud83d$/, ""));
    } else if (long >= 0) {
      expected.length = long;
      expected.push(
        `RangeError: Cannot read lines: line ${long + 1} is longer than maxLength ` +
          `(${maxLength}). Raise it, or set overflow: "truncate"`,
      );
    }
    const [encoding, encode] = random.pick([...Object.entries(ENCODERS), [undefined, String]]);
    const [input, options] = random.chance()
      ? [encode(`\ufeff${text}`), { encoding: random.pick([undefined, "latin1"]) }]
      : [encode(text), { encoding }];
    const most = random.pick([2, 9, 200]);
    assertEquals(
      read(input, { ...options, maxLength, overflow }, () => random.between(0, most)),
      expected,
    );
  }
});

Deno.test("bad bytes are found, and replaced, where TextDecoder does it", () => {
  const random = new Random(2);
  const alphabet = [
    0x0a,
    0x0a,
    0,
    0x41,
    0x80,
    0xa0,
    0xbf,
    0xc3,
    0xd8,
    0xdc,
    0xe0,
    0xed,
    0xf0,
    0xf4,
  ];
  for (let round = 0; round < 3000; round++) {
    const encoding = random.pick(Object.keys(ENCODERS));
    const input = random.bytes(random.below(10), alphabet);
    const expected = linesOf(new TextDecoder(encoding).decode(input));
    const size = () => random.between(1, 5);
    assertEquals(read(input, { encoding, invalid: "replace" }, size), expected);
    const bad = expected.findIndex((line) => line.includes("\ufffd"));
    assertEquals(
      read(input, { encoding }, size).map((line) => line.replace(/ is not valid.*/, "")),
      bad < 0
        ? expected
        : [...expected.slice(0, bad), `TypeError: Cannot read lines: line ${bad + 1}`],
    );
  }
});

Deno.test("an error for bad bytes names the line and the options that help", () => {
  const input = latin1("ok\r\ncaf\xe9\r\nmore");
  assertFails(input, {}, ["ok"], /^TypeError.*line 2 .*UTF-8.*encoding.*invalid: "replace"/);
  assertFails(latin1("\xef\xbb\xbfa\n\xff"), {}, ["a"], /line 2 .*BOM names. Set invalid:/);
  assertFails(latin1("\xef\xbb"), {}, [], /line 1 is not valid UTF-8/);
  assertEquals(readEveryWay(utf8("\ufffd\n")), ["\ufffd"]);
});

Deno.test("encoding takes any label, and a legacy decoder keeps its state", () => {
  assertEquals(readEveryWay(latin1("\x80\xe9\n"), { encoding: " Latin1" }), ["€é"]);
  assertEquals(readEveryWay(latin1("\x93\xfa\r\n\x96\x7b"), { encoding: "sjis" }), ["日", "本"]);
  assertEquals(readEveryWay(latin1("\x1b$BF|K\\\x1b(B\na"), { encoding: "iso-2022-jp" }), [
    "日本",
    "a",
  ]);
  assertEquals(readEveryWay(latin1("a\x93\xfa".repeat(9)), { encoding: "sjis" }), [
    "a日".repeat(9),
  ]);
  for (const encoding of ["UTF8", "unicode-1-1-utf-8", "ucs-2", "utf-16", "unicodeFFFE"]) {
    const encode = ENCODERS[new TextDecoder(encoding).encoding];
    assertEquals(readEveryWay(encode("é\n上"), { encoding }), ["é", "上"]);
  }
  for (const input of [latin1("a\r\n\x93\nb"), latin1("a\r\n\x93")]) {
    assertFails(input, { encoding: "sjis" }, ["a"], /line 2 is not valid shift_jis/);
    assertEquals(readEveryWay(input, { encoding: "sjis", invalid: "replace" })[1], "\ufffd");
  }
});

Deno.test("UTF-16 with no BOM is an error before any of it is delivered", () => {
  for (const text of ["a", "id,name\r\n1,x\r\n", "Привет\nмир", "Привет", "สวัสดี\n", "日本語\n"]) {
    for (const encode of [ENCODERS["utf-16le"], ENCODERS["utf-16be"]]) {
      assertFails(encode(text), {}, [], /^TypeError.*line 1 .*encoding.*"utf-16le"/);
    }
  }
  assertFails(ENCODERS["utf-16le"]("a\n"), { invalid: "replace" }, [], /looks like UTF-16/);
});

Deno.test("a NUL is text inside a line, under an encoding, after a BOM, or further in", () => {
  assertEquals(readEveryWay(utf8("a\0b\nc")), ["a\0b", "c"]);
  assertFails(utf8("a\nb\0c\0"), {}, ["a"], /line 2 .*or to "utf-8"/);
  assertEquals(readEveryWay(utf8("\0\0a\0"), { encoding: "utf-8" }), ["\0\0a\0"]);
  assertEquals(readEveryWay(utf8("\ufeffa\0")), ["a\0"]);
  assertEquals(readEveryWay(utf8(`${"a".repeat(1023)}\n\0`))[1], "\0");
  assertEquals(readEveryWay(utf8("a\x01b\x01\x1b[0m")), ["a\x01b\x01\x1b[0m"]);
});

Deno.test("stray NULs at the ends of lines are not UTF-16", () => {
  for (const end of ["\n", "\r\n"]) {
    for (const line of ["a", "ab", "abc", "job started", "job finished", "é"]) {
      const texts = [`${line}\0`, `\0${line}`].map((first) => `${first}${end}next${end}`);
      texts.push(`first${end}${line}\0`, `first${end}${line}\0${end}`, `${line}${end}\0next`);
      for (const text of texts) assertEquals(readEveryWay(utf8(text)), linesOf(text));
    }
    for (const text of [`it works\0${end}`, `it works${end}\0`].map((line) => line.repeat(5))) {
      assertEquals(readEveryWay(utf8(text)), linesOf(text));
    }
  }
  assertEquals(new LineSplitter().push(utf8("started\0\n")), ["started\0"]);
});

Deno.test("UTF-16 of scripts with no NULs in their letters is told by its line ends", () => {
  for (const encode of [ENCODERS["utf-16le"], ENCODERS["utf-16be"]]) {
    for (const text of ["あいう\nかきく\n", "あいう\r\n", "日本語\n"]) {
      assert(readEveryWay(encode(text), { invalid: "replace" }).at(-1).includes("like UTF-16"));
    }
  }
  // With a NUL on both sides of the line end, the earlier sign counts.
  assertFails(Buffer.from("abé\0\0\n\0c", "latin1"), { invalid: "replace" }, [], /like UTF-16/);
});

Deno.test("UTF-16 that was appended to UTF-8 is an error that names its line", () => {
  const log = Array.from({ length: 150 }, (_, i) => `line ${i} é`);
  for (const added of ["done\r\n", "ok\r\n", "1\n", "Привет\r\n", "no line end", "wait…\r\n"]) {
    for (const [bom, error] of [["\ufeff", /BOM names UTF-8/], ["", /with no BOM/]]) {
      const input = Buffer.concat([
        utf8(`${bom}${log.join("\r\n")}\r\n`),
        ENCODERS["utf-16le"](added),
      ]);
      assertFails(input, {}, log, /^TypeError.*line 151 looks like UTF-16/);
      assertFails(input, { invalid: bom ? "replace" : "throw", lineEnds: "lf" }, log, error);
      assert(read(input, { encoding: "utf-8" })[150].includes(added[0] === "П" ? "\x04" : "\0"));
    }
  }
  const append = (start, added) => Buffer.concat([utf8(start), ENCODERS["utf-16le"](added)]);
  assertFails(append("\ufeffa\nunended", "more\r\n"), {}, ["a"], /line 2 looks like UTF-16/);
  assertFails(append("\ufeffa\n", "\r\nDate\r\n"), {}, ["a", ""], /line 3 looks like UTF-16/);
});

Deno.test("binary data in a log with no BOM is no error where bad bytes are replaced", () => {
  const table = Uint8Array.of(8, 0, 9, 0, 10, 0, 11, 0, 12, 0, 0xff, 0, 15, 0);
  const input = Buffer.concat([utf8("a line of the log\n".repeat(60)), table, utf8("\nlast\n")]);
  assertEquals(readEveryWay(input, { invalid: "replace" }), linesOf(input.toString()));
});

Deno.test("UTF-8 that was appended to UTF-16 is an error that names its line", () => {
  for (const encoding of ["utf-16le", "utf-16be"]) {
    const start = ENCODERS[encoding]("\ufeffone\r\ntwo\r\n");
    const endings = encoding === "utf-16le" ? ["\r\n", "\n", "\n\n"] : ["\r\n"];
    for (const added of ["done", "three", "café ouvert", "処理が完了しました", "a b\r\nc d"]) {
      for (const end of endings) {
        const input = Buffer.concat([start, utf8(added + end)]);
        for (const options of [{}, { invalid: "replace" }]) {
          assertFails(input, options, ["one", "two"], /^TypeError.*line 3 looks like UTF-8/);
        }
        assertEquals(read(input, { encoding, invalid: "replace" }).length, 3);
      }
    }
    for (
      const text of [
        "晚上",
        "晚上\n上午",
        "ਸਤ",
        "ਪੰਜਾਬੀ ਬੋਲੀ",
        "ગુજરાતી",
        "“ഊ",
        "કિંમત ₹૫",
        "₹੫",
        "🙏ੴ",
      ]
    ) {
      assertEquals(readEveryWay(ENCODERS[encoding](`\ufeff${text}`)), linesOf(text));
    }
  }
  const encode = ENCODERS["utf-16le"];
  const between = Buffer.concat([encode("\ufeffone\r\n"), utf8("ok\r\n"), encode("three\r\n")]);
  assertFails(between, {}, ["one"], /line 2 looks like UTF-8/);
});

Deno.test("the signs of another encoding do not depend on the chunking", () => {
  const random = new Random(4);
  for (let round = 0; round < 1500; round++) {
    const start = random.pick(["", "", "\xef\xbb\xbf", "\xff\xfe", "\xfe\xff"]);
    const text = randomText(random, ["a", "a\0", "\0", "\x04", "\r", "\n", " ", "\xe9"], 12);
    const options = { invalid: random.pick(["throw", "replace"]), keepEnds: random.chance() };
    readEveryWay(latin1(start + text), options);
  }
});

Deno.test("lineEnds, keepEnds and overflow agree with a model, however the text is chunked", () => {
  const random = new Random(3);
  for (let round = 0; round < 2500; round++) {
    const text = randomText(random, ["a", "é", "\r", "\n", "\r\n"], 14);
    const options = {
      lineEnds: random.pick(["any", "lf"]),
      keepEnds: random.chance(),
      maxLength: random.pick([0, 1, 3, Infinity]),
      overflow: random.pick(["throw", "truncate", "skip"]),
    };
    const { lineEnds, keepEnds, maxLength, overflow } = options;
    const pattern = lineEnds === "lf" ? /(?!$)([^]*?)(\r?\n|$)/g : /(?!$)([^]*?)(\r\n?|\n|$)/g;
    const expected = [];
    for (const [, line, end] of text.matchAll(pattern)) {
      if (line.length <= maxLength || overflow === "truncate") {
        expected.push(line.slice(0, maxLength) + (keepEnds ? end : ""));
      } else if (overflow === "throw") {
        expected.push(`RangeError: Cannot read lines: line ${expected.length + 1}`);
        break;
      }
    }
    const most = random.pick([1, 4, 50]);
    const lines = read(random.chance() ? text : utf8(text), options, () => random.between(0, most));
    assertEquals(lines.map((line) => line.replace(/ is longer.*/, "")), expected);
  }
});

Deno.test("an error counts the lines that were skipped, and follows a line that kept its CR", () => {
  assertFails(latin1("long\na\n\xff"), { maxLength: 1, overflow: "skip" }, ["a"], /line 3 /);
  assertFails(latin1("a\r\xff"), { keepEnds: true }, ["a\r"], /line 2 /);
  assertFails(latin1("1%\r2%\n\xff"), { lineEnds: "lf" }, ["1%\r2%"], /line 2 /);
});

Deno.test("a decoder reads bytes that have no BOM", () => {
  const korean = latin1("\x8c\x63\xb9\xe6\r\nok");
  for (const fatal of [true, false]) {
    const decoder = new StandardDecoder("euc-kr", { fatal });
    assertEquals(readEveryWay(korean, { decoder }), ["똠방", "ok"]);
    assertEquals(readEveryWay(utf8("\ufeffé"), { decoder }), ["é"]);
    assertFails(latin1("a\n\xff\nb"), { decoder }, ["a"], /^TypeError.*line 2 is not valid euc-kr/);
    assertFails(latin1("a\n\x8c"), { decoder }, ["a"], /line 2 /);
    // An input that is given up inside a character leaves nothing behind for the next.
    new LineSplitter({ decoder }).push(latin1("abcd\x8c\x63\xb9\xe6."));
    assertEquals(read(korean, { decoder }), ["똠방", "ok"]);
  }
  const lenient = { decoder: new StandardDecoder("euc-kr"), invalid: "replace" };
  assertEquals(readEveryWay(latin1("\xff\nb"), lenient), ["\ufffd", "b"]);

  const wide = new LineSplitter({ decoder: new TextDecoder("utf-16le", { fatal: true }) });
  assertEquals(wide.push(ENCODERS["utf-16le"]("上\n")), ["上"]);
  const cause = new Error("no");
  const decode = () => {
    throw cause;
  };
  const broken = new LineSplitter({ decoder: { decode } });
  assertEquals(assertThrows(() => broken.push(utf8("a\n")), TypeError, "line 1").cause, cause);
});

Deno.test("a run of NULs is padding, not UTF-16", () => {
  for (const run of ["\0".repeat(4), "\0".repeat(2000)]) {
    for (const text of [`${run}log\nb`, `a\nb\n${run}`, `one${run}\ntwo${run}three`]) {
      assertEquals(readEveryWay(utf8(text)), linesOf(text));
    }
  }
  // Records of a fixed size, padded before or after the line end. One name is in Latin-1.
  for (const names of [["al", "mary", "jo"], ["José", "al"]]) {
    for (const pad of [(n) => `${n.padEnd(11, "\0")}\n`, (n) => `${n}\n`.padEnd(12, "\0")]) {
      const input = Buffer.from(names.map(pad).join(""), "latin1");
      assertEquals(readEveryWay(input, { invalid: "replace" }), linesOf(input.toString()));
    }
  }
  // U+3000 has a NUL of its own, beside that of the line end.
  for (const encode of [ENCODERS["utf-16le"], ENCODERS["utf-16be"]]) {
    for (const text of ["\u3000\n\u3000あ", "\n\u3000あ"]) {
      assert(readEveryWay(encode(text)).at(-1).includes("looks like UTF-16"));
    }
  }
});

Deno.test("UTF-32 is refused, and by name if it has a BOM", () => {
  assertFails(latin1("a\0\0\0\n\0\0\0"), {}, [], /line 1 looks like/);
  assertFails(latin1("\0\0\0a\0\0\0\n"), {}, [], /line 1 looks like/);
  assertFails(latin1("\xff\xfe\0\0a\0\0\0"), {}, [], /line 1 .*UTF-32/);
  assertFails(latin1("\0\0\xfe\xff\0\0\0a"), {}, [], /line 1 .*UTF-32/);
});

Deno.test("strings and bytes may be mixed, but not inside a character", () => {
  const splitter = new LineSplitter();
  const chunks = ["a\r", utf8("\n\ufeffb"), "\ufeffc\n", utf8("é").subarray(0, 1)];
  assertEquals(chunks.flatMap((chunk) => splitter.push(chunk)), ["a", "\ufeffb\ufeffc"]);
  assertThrows(() => splitter.push("d"), TypeError, "line 3");
});

Deno.test("a failure lasts, and end() otherwise starts a new input", () => {
  const splitter = new LineSplitter({ maxLength: 2 });
  splitter.push(ENCODERS["utf-16be"]("\ufeffa\r"));
  assertEquals(splitter.end(), []);
  assertEquals(splitter.push(utf8("\nlong\nb\n")), [""]);
  assertThrows(() => splitter.push(""), RangeError, "line 2");
  assertThrows(() => splitter.end(), RangeError, "line 2");
});

Deno.test("a chunk of any size gives the same lines", async () => {
  const text = "é😀上\r\n".repeat(30_000) + "x".repeat(150_000);
  for (const input of [text, utf8(text)]) {
    assertEquals(read(input).join(), linesOf(text).join());
    assertEquals((await Array.fromAsync(readLines([input]))).join(), linesOf(text).join());
  }
});

Deno.test("bad arguments are refused at once", () => {
  assertThrows(() => new LineSplitter("latin1"), TypeError, "options must be an object");
  assertThrows(() => new LineSplitter({ encoding: 8 }), TypeError, "encoding must be a string");
  assertThrows(() => readLines([], { encoding: "ansi" }), RangeError, 'found "ansi"');
  assertThrows(() => new LineSplitter({ invalid: "skip" }), TypeError, '"throw" or "replace"');
  assertThrows(() => new LineSplitter({ overflow: "evict" }), TypeError, '"throw" or "truncate"');
  assertThrows(() => new LineSplitter({ lineEnds: "\n" }), TypeError, '"any" or "lf"');
  assertThrows(() => new LineSplitter({ keepEnds: "yes" }), TypeError, "false or true");
  assertThrows(() => new LineSplitter({ decoder: "big5" }), TypeError, "a decode method");
  const both = { decoder: new TextDecoder(), encoding: "big5" };
  assertThrows(() => new LineSplitter(both), TypeError, "not both");
  assertThrows(() => new LineSplitter({ maxLength: -1 }), RangeError, "maxLength");
  assertThrows(() => new LineSplitter().push([10]), TypeError, "chunk must be");
  for (const source of ["notes.txt", utf8("a"), new Blob([]), null]) {
    assertThrows(() => readLines(source), TypeError, "source must be a stream or an iterable");
  }
});

/** Each kind of source, giving `chunk` without end and calling `release` when it is let go. */
function endlessSources(chunk, release) {
  function* repeat() {
    try {
      while (true) yield chunk;
    } finally {
      release();
    }
  }
  return [
    repeat(),
    (async function* () {
      yield* repeat();
    })(),
    new ReadableStream({ pull: (controller) => controller.enqueue(chunk), cancel: release }),
    new Readable({
      read() {
        this.push(chunk);
      },
      destroy: (error, done) => (release(), done(error)),
    }),
  ];
}

Deno.test("leaving the loop, or an error, releases each kind of source", async () => {
  let released = 0;
  for (const source of endlessSources(utf8("a\nb\n"), () => released++)) {
    const lines = readLines(source);
    for await (const line of lines) if (line === "b") break;
    assertEquals(await lines.next(), { done: true, value: undefined });
    assert(!source.locked);
  }
  assertEquals(released, 4);
  for (const source of endlessSources(utf8("a"), () => released++)) {
    await assertRejects(() => readLines(source, { maxLength: 9 }).next(), RangeError, "line 1");
  }
  assertEquals(released, 8);
});

const DONE = { done: true, value: undefined };

Deno.test("return() before the first line releases the source", async () => {
  let released = 0;
  const [begun, , web, node] = endlessSources(utf8("a\n"), () => released++);
  begun.next();
  for (const source of [begun, web, node, ["a"]]) {
    const lines = readLines(source);
    assertEquals([await lines.return(), await lines.return(), await lines.next()], [
      DONE,
      DONE,
      DONE,
    ]);
  }
  assertEquals(released, 3);
});

Deno.test("return() releases a stalled stream, and drops its unfinished line", async () => {
  let cancelled = false;
  const web = new ReadableStream({
    start: (stream) => stream.enqueue("a\nb"),
    cancel: () => void (cancelled = true),
  });
  const node = new PassThrough();
  node.write("a\nb");
  for (const source of [web, node]) {
    const lines = readLines(source);
    assertEquals((await lines.next()).value, "a");
    const waiting = [lines.next(), lines.next()];
    await new Promise((resolve) => setTimeout(resolve));
    assertEquals(await Promise.all([lines.return(), ...waiting]), [DONE, DONE, DONE]);
  }
  assertEquals([cancelled, web.locked, node.destroyed], [true, false, true]);
});

Deno.test("an error follows the lines before it, without waiting for more input", async () => {
  const stalled = new ReadableStream({ start: (stream) => stream.enqueue(latin1("a\nb\n\xff")) });
  const lines = readLines(stalled);
  const results = await Promise.allSettled([1, 2, 3, 4].map(() => lines.next()));
  assertEquals(results.map(({ value, reason }) => reason?.name ?? value.value), [
    "a",
    "b",
    "TypeError",
    undefined,
  ]);
});

Deno.test("a source's own error comes through, and its unfinished line does not", async () => {
  const stream = ReadableStream.from((function* () {
    yield "a\nb";
    throw new Error("gone");
  })());
  const lines = readLines(stream);
  assertEquals((await lines.next()).value, "a");
  await assertRejects(() => lines.next(), Error, "gone");
  assert(!stream.locked);
  await assertRejects(() => readLines([5]).next(), TypeError, "chunk must be");
});
