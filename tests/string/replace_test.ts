// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { MultiFinder } from "@plinth/string/multi-finder";
import { Replacer, ReplaceStream, StreamFinder } from "@plinth/string/replace";
import { Random } from "../_random.ts";
import { inBytes, leftmost, occurrences, randomSearch, replaced, runs, word } from "./_multi.ts";
import { bytes } from "./_search.ts";

const MASK = { mask: true };

/** What each `push` returns, and then `end`. Each chunk of bytes is overwritten after its push. */
function feed(target, text, nextSize) {
  const results = [];
  for (let at = 0; at < text.length || results.length === 0;) {
    const chunk = text.slice(at, at += nextSize());
    results.push(target.push(chunk));
    chunk.fill?.(0);
  }
  return [...results, target.end()];
}

const hex = (text) => typeof text === "string" ? text : Buffer.from(text).toString("hex");

const joined = (parts) => parts.map(hex).join("");

function agreeInChunks({ needles, options, text }, nextSize) {
  const finder = new MultiFinder(needles, options);
  const all = occurrences(needles, text, options);
  const label = ({ needle }) => `<${needle}>`;
  for (const encode of [String, bytes]) {
    const input = encode(text);
    assertEquals(
      JSON.stringify(feed(new StreamFinder(finder), input, nextSize).flat()),
      JSON.stringify(leftmost(encode === bytes ? inBytes(all, text) : all)),
    );
    assertEquals(
      joined(feed(new Replacer(finder, label), input, nextSize)),
      hex(encode(replaced(text, leftmost(all), label))),
    );
    assertEquals(
      joined(feed(new Replacer(finder, "§", MASK), input, nextSize)),
      hex(encode(replaced(text, runs(all), () => "§"))),
    );
  }
}

Deno.test("the result is that of the whole text, in chunks of any size", () => {
  const random = new Random(1);
  for (let round = 0; round < 300; round++) {
    const most = random.pick([1, 4, 40, 1500]);
    agreeInChunks(randomSearch(random, most < 40 ? 12 : 100), () => random.between(0, most));
  }
});

Deno.test("a secret is found wherever a long chunk ends in it", () => {
  const needles = ["ghp_16C7e42F292c6912E7710c83", "пароль😀1234", "c83-and-more"];
  for (const before of [40, 700, 17_000]) {
    const text = `${".".repeat(before)}${needles[0]}-and-more ${needles[1]}${".".repeat(30)}`;
    for (let cut = before - 1; cut < before + 62; cut += before > 700 ? 9 : 1) {
      const options = { ignoreCase: cut % 2 === 0, wholeWords: cut % 3 === 0 };
      agreeInChunks({ needles, options, text }, () => cut);
    }
  }
});

Deno.test("bytes that are not UTF-8 give the same result in chunks", () => {
  const random = new Random(2);
  const some = [0x20, 0x41, 0x80, 0x90, 0xa0, 0xa9, 0xc0, 0xc3, 0xe0, 0xed, 0xf0, 0xf4, 0xff];
  for (let round = 0; round < 100; round++) {
    const input = random.bytes(80, some);
    const needles = Array.from({ length: 4 }, () => random.bytes(random.between(1, 2), some));
    const options = { ignoreCase: random.chance(), wholeWords: random.chance() };
    const finder = new MultiFinder(needles, options);
    const output = feed(new Replacer(finder, "*", MASK), input, () => random.below(4));
    assertEquals(joined(output), hex(finder.mask(input, "*")));
  }
});

Deno.test("only an ending that could still become a match is held back", () => {
  const random = new Random(3);
  for (let round = 0; round < 300; round++) {
    const needles = Array.from({ length: 3 }, () => word(random, "ab ", random.between(1, 4)));
    const options = { wholeWords: random.chance() };
    const text = word(random, "aabb c", 12);
    const masks = random.chance();
    const replacer = new Replacer(new MultiFinder(needles, options), "*", { mask: masks });
    let output = "";
    for (let length = 1; length <= text.length; length++) {
      output += replacer.push(text[length - 1]);
      const sofar = text.slice(0, length);
      const chosen = (masks ? runs : leftmost)(occurrences(needles, sofar, options));
      const couldMatchAt = (at) =>
        (masks || !chosen.some(({ start, end }) => start < at && at < end)) &&
        (!options.wholeWords || !/\w/.test(sofar[at - 1] ?? "")) &&
        needles.some((needle) =>
          needle.startsWith(sofar.slice(at)) && (options.wholeWords || needle.length > length - at)
        );
      let held = 0;
      while (held < length && !couldMatchAt(held)) held++;
      const certain = chosen.filter(({ start }) => start < held);
      const due = replaced(sofar.slice(0, held), certain, () => "*");
      // A mask may come as soon as its run has begun.
      assert(output === due || (masks && output === `${due}*`), `${needles}: ${sofar}: ${output}`);
    }
  }
});

Deno.test("a prompt comes through at once, and so does a secret that cannot grow", () => {
  const finder = new MultiFinder(["hunter2"], { ignoreCase: true });
  const replacer = new Replacer(finder, undefined, MASK);
  const outputs = ["Password: ", "hunter2", " HUN", "gry é"].map((text) =>
    replacer.push(bytes(text))
  );
  assertEquals(outputs, ["Password: ", "***", " ", "HUNgry é"].map(bytes));
});

Deno.test("a string's output never ends in half of a pair that the next chunk may complete", () => {
  const replacer = new Replacer(new MultiFinder(["\ud83d"]), "?");
  assertEquals(feed(replacer, "😀\ud83d", () => 1), ["", "😀", "", "?"]);
});

Deno.test("an endless run of overlaps is one mask, which comes at once", () => {
  const replacer = new Replacer(new MultiFinder(["aba"]), "***", MASK);
  assertEquals(replacer.push("-aba"), "-***");
  for (let i = 0; i < 1000; i++) assertEquals(replacer.push("ba"), "");
  assertEquals([replacer.push("b"), replacer.push("c"), replacer.end()], ["", "bc", ""]);
});

Deno.test("a long needle is held across many small chunks", () => {
  const run = "a".repeat(10_000);
  const finder = new MultiFinder([`${run}b`]);
  const output = feed(new Replacer(finder, "!"), `${run}aab${run}c`, () => 3);
  assertEquals(joined(output), `aa!${run}c`);
});

Deno.test("after end, a new input starts at position 0, and may be of the other kind", () => {
  const finder = new MultiFinder(["ab"], { wholeWords: true });
  const [replacer, stream] = [
    new Replacer(finder, ({ end }) => `${end}`),
    new StreamFinder(finder),
  ];
  for (const encode of [String, bytes, String]) {
    assertEquals(feed(replacer, encode("ab a"), () => 9), ["2 ", "a"].map(encode));
    assertEquals(replacer.end(), encode(""));
    assertEquals(feed(stream, encode("ab"), () => 9), [[], [{ start: 0, end: 2, needle: 0 }]]);
  }
  assertEquals([new Replacer(finder, "").end(), new StreamFinder(finder).end()], ["", []]);
  assertEquals(new Replacer(finder, bytes("x")).end(), bytes(""));
});

Deno.test("a Replacer keeps its own copy of the replacement", () => {
  const replacements = [bytes("1"), "2"];
  const replacer = new Replacer(new MultiFinder(["a", "b"]), replacements);
  replacements[0].fill(0);
  replacements[1] = "changed";
  assertEquals(replacer.push("ab"), "12");
});

Deno.test("a push that throws has had no effect", () => {
  let fails = false;
  const replacer = new Replacer(new MultiFinder(["née", "néon"], { ignoreCase: true }), (match) => {
    if (fails && match.needle === 1) throw new SyntaxError("mine");
    return `${match.start}`;
  });
  const input = bytes("a née, néon, né");
  assertEquals(replacer.push(input.subarray(0, 4)), bytes("a "));
  fails = true;
  assertThrows(() => replacer.push(input.subarray(4)), SyntaxError, "mine");
  const { message } = assertThrows(() => replacer.push("secret"), TypeError);
  assertEquals(
    message,
    "Cannot replace matches: chunk must be a Uint8Array, as the earlier ones are, found a string",
  );
  fails = false;
  assertEquals([replacer.push(input.subarray(4)), replacer.end()], ["2, 8, ", "né"].map(bytes));
});

Deno.test("a mask that makes the result too long forgets no occurrence that was waiting", () => {
  const mask = "#".repeat(2 ** 28);
  // The first chunk's "k" waits, and the chunk that fails either releases it or covers it.
  for (const failing of ["q", "z"]) {
    const replacer = new Replacer(new MultiFinder(["k", "xkyz"]), mask, { mask: true });
    assertEquals(replacer.push("xky"), "");
    assertThrows(() => replacer.push(`${failing} k k k`), RangeError);
    assertEquals(replacer.push("!").length, "x".length + mask.length + "y!".length);
    assertEquals(replacer.end(), "");
  }
});

Deno.test("the classes name the argument that is wrong", () => {
  const finder = new MultiFinder(["a"]);
  for (const Class of [Replacer, ReplaceStream, StreamFinder]) {
    assertThrows(() => new Class(["a"], ""), TypeError, "finder must be a MultiFinder");
  }
  for (const Class of [Replacer, ReplaceStream]) {
    assertThrows(() => new Class(finder), TypeError, "replacement must be a string");
    assertThrows(() => new Class(finder, []), RangeError, "each of the 1 needles");
    assertThrows(() => new Class(finder, () => "", MASK), TypeError, "found a function");
    assertThrows(() => new Class(finder, "", true), TypeError, "options must be an object");
    assertThrows(() => new Class(finder, "", { mask: "*" }), TypeError, "mask must be a boolean");
  }
  for (const target of [new Replacer(finder, ""), new StreamFinder(finder)]) {
    assertThrows(() => target.push([97]), TypeError, "chunk must be a string or a Uint8Array");
    target.push("");
    assertThrows(() => target.push(bytes("")), TypeError, "chunk must be a string, as the earlier");
  }
  assertThrows(() => new Replacer(finder, Uint8Array.of(0xff)).push(""), TypeError, "not UTF-8");
});

Deno.test("a ReplaceStream is a TransformStream that gives no empty chunk", async () => {
  const through = (chunks) => {
    const stream = new ReplaceStream(new MultiFinder(["abc"]), "*", MASK);
    assert(stream instanceof TransformStream);
    return Array.fromAsync(ReadableStream.from(chunks).pipeThrough(stream));
  };
  assertEquals(await through(["a", "", "b", "c-a"]), ["*-", "a"]);
  assertEquals(await through(["a", "bc"].map(bytes)), [bytes("*")]);
  assertEquals(await through([]), []);
  await assertRejects(() => through(["a", bytes("b")]), TypeError, "chunk must be a string");
});
