// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assertEquals, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { runInNewContext } from "node:vm";
import { MultiFinder } from "@plinth/string/multi-finder";
import { Random } from "../_random.ts";
import { bytes, unusualArrays } from "./_search.ts";

const spans = (finder, haystack) =>
  Array.from(finder.matches(haystack), ({ start, end, needle }) => [start, end, needle]);

const ignoringCase = (...needles) => new MultiFinder(needles, { ignoreCase: true });

Deno.test("the leftmost match wins, then the longest, then the first needle", () => {
  const finder = new MultiFinder(["bcd", "a", "ab", "abcx", "ab", "d"]);
  assertEquals(spans(finder, "abcd abcx"), [[0, 2, 2], [3, 4, 5], [5, 9, 3]]);
  assertEquals(spans(ignoringCase("ok", "OK"), "OK"), [[0, 2, 0]]);
});

Deno.test("positions count in the haystack's units, whatever kind the needles are", () => {
  const finder = new MultiFinder(["é", bytes("😀")]);
  assertEquals(spans(finder, "語😀é"), [[1, 3, 1], [3, 4, 0]]);
  assertEquals(spans(finder, bytes("語😀é")), [[3, 7, 1], [7, 9, 0]]);
  assertEquals([finder.count("語😀é"), finder.count(bytes("é")), finder.count("")], [2, 1, 0]);
});

Deno.test("start works as in slice", () => {
  const finder = new MultiFinder(["ab", "b"]);
  const starts = [undefined, -0, NaN, 1, 1.5, 2, 4, 9, Infinity, -1, -2, -9, -Infinity];
  for (const haystack of ["abab", bytes("abab")]) {
    assertEquals(
      starts.map((start) => finder.find(haystack, start)?.start),
      [0, 0, 0, 1, 1, 2, undefined, undefined, undefined, 3, 2, 0, 0],
    );
  }
  assertEquals(new MultiFinder(["\ude00"]).find("😀", 1), undefined);
});

Deno.test("ignoreCase folds one character to one, and a match in bytes may change length", () => {
  assertEquals(spans(ignoringCase("ks"), bytes("\u212aſ KS")), [[0, 5, 0], [6, 8, 0]]);
  assertEquals(spans(ignoringCase("\u212a"), bytes("k")), [[0, 1, 0]]);
  assertEquals(ignoringCase("straße").count("STRASSE STRAẞE"), 1);
  assertEquals(ignoringCase("i").count("İıI"), 1);
  assertEquals(new MultiFinder(["k"], { ignoreCase: undefined }).count("K"), 0);
});

Deno.test("needles that are not text", () => {
  const half = new MultiFinder([Uint8Array.of(0xa9)]);
  assertEquals([half.count(bytes("é")), half.count("é©\ufffd\udca9")], [1, 0]);
  const latin1 = ignoringCase(Uint8Array.of(0x61, 0xe9));
  assertEquals(spans(latin1, Uint8Array.of(0x41, 0xc9, 0x41, 0xe9)), [[2, 4, 0]]);
  // An overlong "k" and a cut sequence are no characters.
  assertEquals(ignoringCase("k", "\ufffd").count(Uint8Array.of(0xc1, 0xab, 0xe2, 0x84)), 0);
  for (const lone of [new MultiFinder(["\ud800"]), ignoringCase("\ud800")]) {
    assertEquals([lone.count("\ud800"), lone.count("\ufffd"), lone.count(bytes("\ud800"))], [
      1,
      0,
      1,
    ]);
  }
});

Deno.test("no needles match nothing", () => {
  for (const haystack of ["", "a".repeat(100), new Uint8Array(100)]) {
    for (const finder of [new MultiFinder([]), ignoringCase()]) {
      assertEquals([finder.find(haystack), finder.count(haystack)], [undefined, 0]);
      assertEquals(spans(finder, haystack), []);
    }
  }
});

Deno.test("a MultiFinder takes any iterable, and keeps its own copy", () => {
  const needle = Buffer.from("ab");
  const needles = new Set([needle]);
  const finder = new MultiFinder(needles.values());
  needle.fill(0);
  needles.add("c");
  assertEquals(spans(finder, "cab"), [[1, 3, 0]]);
});

Deno.test("Buffers, offset views, shared memory and other realms are ordinary haystacks", () => {
  const finder = new MultiFinder(runInNewContext("[Uint8Array.of(1, 2), 'x']"));
  for (const haystack of unusualArrays()) {
    haystack.set([1, 2], 2500);
    assertEquals(spans(finder, haystack), [[2500, 2502, 0]]);
  }
});

Deno.test("searches can run between two matches of another", () => {
  const [finder, other] = [new MultiFinder(["ab", "cd"]), new MultiFinder(["."])];
  const text = `${".".repeat(48)}ab`.repeat(400);
  let found = 0;
  for (const { start } of finder.matches(text)) {
    assertEquals(start, 50 * found++ + 48);
    assertEquals([finder.count(`cd${".".repeat(99)}cd`), other.count(text.slice(0, 99))], [2, 96]);
  }
  assertEquals(found, 400);
});

Deno.test("100,000 words", () => {
  const random = new Random(1);
  const letters = bytes("abcdefghijklmnopqrstuvwxyz");
  const words = [
    ...new Set(Array.from(
      { length: 103_000 },
      () => String.fromCharCode(...random.bytes(random.between(4, 12), letters)),
    )),
  ].slice(0, 100_000);
  const found = Array.from(new MultiFinder(words).matches(words.join(" ")), ({ needle }) => needle);
  assertEquals([found.length, found.findIndex((needle, i) => needle !== i)], [100_000, -1]);
});

Deno.test("the needles may total 4 MiB of UTF-8, and reading them stops there", () => {
  const full = "語".repeat(2 ** 20);
  new MultiFinder([full, new Uint8Array(2 ** 20)]);
  let read = 0;
  function* endless() {
    for (;; read++) yield full;
  }
  assertThrows(() => new MultiFinder(endless()), RangeError, "4194304 bytes, and needles[1] goes");
  assertEquals(read, 1);
});

Deno.test("a MultiFinder names the argument that is wrong", () => {
  assertThrows(() => new MultiFinder(["a", ""]), RangeError, "needles[1] is empty");
  assertThrows(() => new MultiFinder([bytes("")]), RangeError, "needles[0] is empty");
  for (const needles of ["ab", bytes("ab"), undefined, null, 1, {}]) {
    assertThrows(() => new MultiFinder(needles), TypeError, "needles must be a list");
  }
  assertThrows(() => new MultiFinder(["a", /b/]), TypeError, "needles[1] must be a string or");
  assertThrows(() => new MultiFinder([], true), TypeError, "options must be an object");
  assertThrows(() => new MultiFinder([], { ignoreCase: "no" }), TypeError, "must be a boolean");
  const finder = new MultiFinder(["a"]);
  for (const method of ["find", "matches", "count"]) {
    assertThrows(() => finder[method]([97]), TypeError, "haystack must be a string or");
  }
  assertThrows(() => finder.find("a", "0"), TypeError, "start must be a number");
});

Deno.test("MultiFinder.find() takes ASCII needles literally in a short string, from any start", () => {
  const finder = new MultiFinder(["k", "k.*", "|\n"], { ignoreCase: true });
  const text = "😀😀\u212a.*😀|\n😀";
  for (let start = 0; start <= text.length; start++) {
    const later = start <= 9 ? { start: 9, end: 11, needle: 2 } : undefined;
    assertEquals(finder.find(text, start), start <= 4 ? { start: 4, end: 7, needle: 1 } : later);
  }
});

const wholeWords = (...needles) => new MultiFinder(needles, { wholeWords: true });

/** Checks a method that gives text, on a string and on its bytes. */
function assertRewrites(rewrite, text, expected) {
  assertEquals(rewrite(text), expected);
  assertEquals(rewrite(bytes(text)), bytes(expected));
}

Deno.test("replace takes one text, one for each needle, or a function, of either kind", () => {
  const finder = new MultiFinder(["cat", "café"]);
  const replacements = [
    ["é😀", "é😀, é😀."],
    [bytes("é😀"), "é😀, é😀."],
    ["", ", ."],
    [["dog", bytes("thé")], "thé, dog."],
    [({ needle }) => needle ? bytes("1") : "0", "1, 0."],
    ["$& $1 $$", "$& $1 $$, $& $1 $$."],
    ["cat cat", "cat cat, cat cat."],
    ["x".repeat(100), `${"x".repeat(100)}, ${"x".repeat(100)}.`],
    [bytes("y".repeat(100)), `${"y".repeat(100)}, ${"y".repeat(100)}.`],
  ];
  for (const [replacement, expected] of replacements) {
    assertRewrites((text) => finder.replace(text, replacement), "café, cat.", expected);
    assertRewrites((text) => finder.replace(text, replacement), "", "");
  }
  assertEquals(finder.replace(bytes("cat"), "\ud800"), bytes("\ufffd"));
  assertEquals(finder.replace(bytes("cat"), Uint8Array.of(0xff)), Uint8Array.of(0xff));
});

Deno.test("a replacement function gets each match in order, and may search with the same finder", () => {
  const finder = new MultiFinder(["ab", "cd"]);
  const text = "ab.cd.".repeat(6000);
  const seen = [];
  const result = finder.replace(text, (match) => (seen.push(match), finder.replace("-cd", "x")));
  assertEquals(result, "-x.-x.".repeat(6000));
  assertEquals(JSON.stringify(seen), JSON.stringify([...finder.matches(text)]));
});

Deno.test("replace and mask give new plain bytes that fill their buffer", () => {
  const finder = new MultiFinder(["x"]);
  for (const haystack of unusualArrays()) {
    for (const length of [5000, 5002]) {
      for (const result of [finder.replace(haystack, "***"), finder.mask(haystack)]) {
        assertEquals([result.constructor, result.buffer.constructor], [Uint8Array, ArrayBuffer]);
        assertEquals([result.length, result.buffer.byteLength], [length, length]);
        assertEquals([result.indexOf(42), result.buffer === haystack.buffer], [
          length === 5000 ? -1 : 2500,
          false,
        ]);
      }
      haystack[2500] = 120;
    }
  }
});

Deno.test("mask covers every occurrence, with one replacement for each run that overlaps", () => {
  const masks = [
    [["abcd12", "2-private-key"], "abcd12-private-key", "***"],
    [["aba"], "ababa aba", "*** ***"],
    [["ab"], "abab", "******"],
    [["b", "d", "abcde"], "abcde abcd", "*** a***c***"],
    [["b"], "ac", "ac"],
  ];
  for (const [needles, text, expected] of masks) {
    assertRewrites((haystack) => new MultiFinder(needles).mask(haystack), text, expected);
  }
  for (const replacement of ["█", bytes("█")]) {
    assertRewrites((text) => ignoringCase("kk").mask(text, replacement), "k\u212aK!", "█!");
  }
});

Deno.test("overlapping matches come by end, then by start, and equal needles once", () => {
  const finder = new MultiFinder(["b", "abc", "bc", "ab", "b"]);
  const all = (options) => Array.from(finder.matches("abc", options), Object.values);
  assertEquals(all({ overlapping: true }), [[0, 2, 3], [1, 2, 0], [0, 3, 1], [1, 3, 2]]);
  assertEquals([all({}), all({ overlapping: false })], [[[0, 3, 1]], [[0, 3, 1]]]);
  assertEquals(["abc", "b"].map(finder.matches, finder).map((each) => [...each].length), [1, 1]);
});

Deno.test("matches is an iterator like the runtime's own", () => {
  const matches = () => new MultiFinder(["a"]).matches("aaa");
  assertEquals(matches().drop(1).map(({ start }) => start).toArray(), [1, 2]);
  const [ended, thrown] = [matches(), matches()];
  ended.next();
  assertEquals([ended.return(), [...ended]], [{ value: undefined, done: true }, []]);
  assertThrows(() => thrown.throw(new SyntaxError("mine")), SyntaxError, "mine");
  assertEquals([...thrown], []);
});

Deno.test("a whole word has no letter, mark, digit or underscore beside it, in any script", () => {
  const finder = wholeWords("cat");
  for (const [beside, count] of [["sЯ語𐐀\u0301ि7٣_Ⅳ", 0], [" -.\n—«😀²\ufffd", 2]]) {
    for (const each of beside) {
      const text = `${each}cat cat${each}`;
      assertEquals([each, finder.count(text), finder.count(bytes(text))], [each, count, count]);
    }
  }
  assertEquals(finder.count(Uint8Array.of(0xd0, ...bytes("cat"), 0xd0)), 1);
});

Deno.test("a needle that is no whole word hides no other, in any method", () => {
  assertEquals(spans(wholeWords("notebook", "my note"), "in my notebook"), [[6, 14, 0]]);
  assertEquals(spans(wholeWords("new", "new york"), "new yorker"), [[0, 3, 0]]);
  assertEquals(spans(wholeWords("-", "c++"), "-- c++ c++x a-"), [[0, 1, 0], [1, 2, 0], [3, 6, 1]]);
  const finder = wholeWords("cat");
  assertRewrites((text) => finder.replace(text, "dog"), "cat cats scat cat", "dog cats scat dog");
  assertRewrites((text) => finder.mask(text), "cat cats", "*** cats");
  assertEquals([...finder.matches("cats cat", { overlapping: true })].length, 1);
  assertEquals([finder.find("scat", 1), finder.find(bytes("écat"), 1)], [undefined, undefined]);
  assertEquals(finder.find(bytes("—cat"), 1), { start: 3, end: 6, needle: 0 });
});

Deno.test("replace, mask and their options name the argument that is wrong", () => {
  const finder = new MultiFinder(["a", "b"]);
  for (const method of ["replace", "mask"]) {
    assertThrows(() => finder[method]([97], ""), TypeError, "haystack must be a string or");
    assertThrows(() => finder[method]("", null), TypeError, "replacement must be a string");
    assertThrows(() => finder[method]("", Uint8Array.of(0xff)), TypeError, "is not UTF-8");
  }
  assertThrows(() => finder.replace("a"), TypeError, "found undefined");
  assertThrows(() => finder.replace("", ["x"]), RangeError, "each of the 2 needles, found 1");
  assertThrows(() => finder.replace("", ["x", 1]), TypeError, "replacement[1] must be a string");
  assertThrows(() => finder.replace("a", () => 1), TypeError, "the result of replacement() must");
  assertThrows(() => finder.mask("a", ["x", "y"]), TypeError, "found an array");
  const changed = ["x", "y"];
  assertEquals(finder.replace("ab", changed), "xy");
  changed[1] = undefined;
  assertThrows(() => finder.replace("ab", changed), TypeError, "replacement[1] must be a string");
  assertThrows(() => finder.matches("", true), TypeError, "options must be an object");
  assertThrows(() => finder.matches("", { overlapping: 1 }), TypeError, "overlapping must be a");
  assertThrows(() => new MultiFinder([], { wholeWords: 1 }), TypeError, "wholeWords must be a");
});

Deno.test("a result that is too long for a string is a RangeError", () => {
  const long = "x".repeat(2 ** 28);
  assertThrows(() => new MultiFinder(["a"]).replace("aaaaaaaaa", long), RangeError, "does not fit");
});
