// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assert, assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { rewriteAll } from "../../string/_replace/rewriter.ts";
import { caseVariants } from "../../string/_search/multi/case_variants.ts";
import { wholeInput } from "../../string/_search/multi/chunk.ts";
import { ALL_PATHS, Matcher } from "../../string/_search/multi/matcher.ts";
import { countAll, findFirst, listAll } from "../../string/_search/multi/matches.ts";
import { readNeedles } from "../../string/_search/multi/needles.ts";
import { PIECE } from "../../string/_search/multi/piece.ts";
import { MATCH_SIZE, Scan, takeMatches } from "../../string/_search/multi/scan.ts";
import { loadTeddy, Teddy } from "../../string/_search/multi/teddy.ts";
import { asciiCopier, bufferCopier, copyByLoop } from "../../string/_search/multi/units.ts";
import { Random } from "../_random.ts";
import {
  ALPHABETS,
  inBytes,
  leftmost,
  naiveMatches,
  occurrences,
  randomSearch,
  replaced,
  runs,
  word,
} from "./_multi.ts";
import { binaryWords, bytes } from "./_search.ts";

const none = () => null;

const PLAIN = { ...ALL_PATHS, teddy: none, sampler: none };

const PATHS = {
  "prefilters": ALL_PATHS,
  "table": PLAIN,
  "a few rows of table": { ...PLAIN, maxTableSize: 24 },
  "fallbacks alone": { ...PLAIN, maxTableSize: 0 },
};

function matcherFor(paths, needles, haystack, options = {}) {
  return new Matcher(readNeedles(needles), typeof haystack === "string", options, paths);
}

/** As JSON, since a deep comparison of so many objects would take most of the time. */
function assertMatches(matches, expected) {
  assertEquals(JSON.stringify([...matches]), JSON.stringify(expected));
}

function agree(matcher, haystack, expected) {
  assertMatches(listAll(matcher, haystack, "leftmost"), expected);
  assertEquals(countAll(matcher, haystack), expected.length);
  for (let i = 0; i <= Math.min(expected.length, 5); i++) {
    assertEquals(findFirst(matcher, haystack, expected[i - 1]?.end ?? 0), expected[i]);
  }
}

/** Tries every method, on the string and on its bytes. */
function agreeWithRegExp(paths, needles, text, options) {
  const all = occurrences(needles, text, options);
  const masked = replaced(text, runs(all), () => "§");
  const rewritten = replaced(text, leftmost(all), () => "<§>");
  for (const haystack of [text, bytes(text)]) {
    const matcher = matcherFor(paths, needles, haystack, options);
    const expected = haystack === text ? all : inBytes(all, text);
    agree(matcher, haystack, leftmost(expected));
    assertMatches(listAll(matcher, haystack, "overlapping"), expected);
    const result = rewriteAll(matcher, haystack, "§", true);
    assertEquals(haystack === text ? result : new TextDecoder().decode(result), masked);
    const output = rewriteAll(matcher, haystack, "<§>", false);
    assertEquals(haystack === text ? output : new TextDecoder().decode(output), rewritten);
  }
}

Deno.test("the prefilter loads, once", () => {
  assert(loadTeddy() instanceof Teddy);
  assert(loadTeddy() === loadTeddy());
});

for (const [name, paths] of Object.entries(PATHS)) {
  Deno.test(`${name}: agrees with a RegExp for each needle`, () => {
    const random = new Random(1);
    for (let round = 0; round < (paths === ALL_PATHS ? 500 : 150); round++) {
      const { needles, text, options } = randomSearch(random, random.pick([20, 100]));
      agreeWithRegExp(paths, needles, text, options);
    }
  });

  Deno.test(`${name}: many pieces of text, with few or many places that settle everything`, () => {
    const random = new Random(4);
    const han = Array.from({ length: 300 }, (_, i) => String.fromCodePoint(0x4e00 + i));
    for (const letters of [ALPHABETS[1], ALPHABETS[3], ALPHABETS[7], han]) {
      for (const longestLine of [20, PIECE]) {
        const needles = Array.from(
          letters,
          (first) => first + word(random, letters, random.between(1, 4)),
        );
        let text = "";
        while (text.length < 1.1 * PIECE) {
          text += `${word(random, [...letters, ...needles], random.below(longestLine / 2))}\n`;
        }
        agreeWithRegExp(paths, needles, text, {
          ignoreCase: letters === ALPHABETS[3],
          wholeWords: letters === ALPHABETS[7],
        });
      }
    }
  });

  Deno.test(`${name}: one step settles hundreds of matches`, () => {
    for (const length of [254, 255, 256, 600]) {
      const run = "a".repeat(length);
      agreeWithRegExp(paths, ["a", `${run}b`], `${run}.${run}b.${run}a.`.repeat(2));
    }
  });

  Deno.test(`${name}: needles that overlap in every way`, () => {
    const random = new Random(2);
    const words = [...binaryWords(1, 7)];
    const haystack = Uint8Array.from([...binaryWords(6, 6)].flatMap((each) => [...each]));
    for (let round = 0; round < 300; round++) {
      const needles = Array.from(
        { length: random.between(1, 6) },
        () => words[random.below(random.pick([6, 30, words.length]))],
      );
      agree(matcherFor(paths, needles, haystack), haystack, naiveMatches(needles, haystack));
    }
  });

  Deno.test(`${name}: bytes that are no text`, () => {
    const random = new Random(3);
    const some = [0, 0x41, 0x80, 0xa0, 0xa9, 0xbf, 0xc0, 0xc3, 0xe0, 0xed, 0xf0, 0xf4, 0xf8, 0xff];
    for (let round = 0; round < 100; round++) {
      const haystack = random.bytes(1000, some).subarray(random.below(8));
      const needles = Array.from({ length: 5 }, () => {
        const at = random.below(900);
        return haystack.slice(at, at + random.between(1, 5));
      });
      agree(matcherFor(paths, needles, haystack), haystack, naiveMatches(needles, haystack));
    }
  });

  Deno.test(`${name}: a match across every seam between pieces`, () => {
    const needles = ["ask😀", "ask😀 for more", "k😀 f"];
    for (const seam of [128, 640, PIECE]) {
      for (let at = seam - 14; at <= seam + 1; at++) {
        for (const found of ["ask😀 for", "Aſ\u212a😀 for more"]) {
          agreeWithRegExp(paths, needles, ".".repeat(at) + found, {
            ignoreCase: found[0] === "A",
            wholeWords: at % 2 === 0,
          });
        }
      }
    }
  });

  Deno.test(`${name}: a needle longer than a piece`, () => {
    const long = `${"ab".repeat(PIECE)}c`;
    const text = `${"ab".repeat(PIECE + 3)}c${long.slice(0, -1)}`;
    const expected = [
      ...[0, 2, 4].map((start) => ({ start, end: start + 1, needle: 0 })),
      { start: 6, end: 6 + long.length, needle: 1 },
      ...Array.from({ length: PIECE }, (_, i) => 6 + long.length + 2 * i)
        .map((start) => ({ start, end: start + 1, needle: 0 })),
    ];
    for (const haystack of [text, bytes(text)]) {
      agree(matcherFor(paths, ["a", long], haystack), haystack, expected);
    }
  });

  Deno.test(`${name}: no match starts or ends inside a character`, () => {
    const text = `.${"😀".repeat(PIECE)}\ude00.\ud83d`;
    const halves = ["\ude00", "\ud83d"];
    agree(matcherFor(paths, halves, text), text, occurrences(halves, text));

    const haystack = Uint8Array.of(...bytes(`.${"😀.......é".repeat(2000)}`), 0x80, 0xc3);
    const strays = [0x80, 0xc3, 0x9f].map((byte) => Uint8Array.of(byte));
    const { length } = haystack;
    agree(matcherFor(paths, strays, haystack, { ignoreCase: true }), haystack, [
      { start: length - 2, end: length - 1, needle: 0 },
      { start: length - 1, end: length, needle: 1 },
    ]);
  });
}

Deno.test("the prefilter passes few places, and gives up where it would pass many", () => {
  const answers = [];
  const spy = {
    candidates(...args) {
      const candidates = loadTeddy().candidates(...args);
      answers.push(candidates && [...candidates.offsets.subarray(0, candidates.count)]);
      return candidates;
    },
  };
  const paths = { ...PLAIN, teddy: () => spy };
  const matcher = matcherFor(paths, ["warn", "ошибка"], bytes(""), { ignoreCase: true });
  assertEquals(countAll(matcher, bytes(`${"ward wart ".repeat(20)}WARN, ошейник, Ошибка`)), 2);
  assertEquals(countAll(matcher, bytes("warn".repeat(100))), 100);
  assertEquals(answers, [[200, 222], null]);
});

Deno.test("the sampler reads a small part of a line that has no long needle in it", () => {
  let reads = 0;
  const line = new Proxy(bytes("no secret here, ".repeat(10)), {
    get: (target, key) => (key !== "length" && reads++, target[key]),
  });
  const matcher = matcherFor(ALL_PATHS, ["ghp_16C7e42F292c6912E7", "AKIAIOSFODNN7EXAMPLE"], line);
  assertEquals(countAll(matcher, line), 0);
  assert(reads <= line.length / 4, `${reads} reads`);
});

Deno.test("the search of a line gives way to a scan where its places overlap too much", () => {
  const text = `${"a".repeat(300)}b`;
  const needles = [`${"a".repeat(100)}b`, "aaac"];
  const line = matcherFor(ALL_PATHS, needles, text).lineSearch(text, 0);
  assertEquals([line.next(text, 0), line.gaveUp], [false, true]);
  agreeWithRegExp(ALL_PATHS, needles, text);
});

Deno.test("each way to copy a string gives its units, or their low bytes", () => {
  const texts = ["plain", "plain", "é", "я😀\ud800", "plain", "plain"].map((each) =>
    each.repeat(40)
  );
  for (const copy of [copyByLoop, asciiCopier(), bufferCopier(Buffer.prototype)]) {
    for (const Units of [Uint8Array, Uint16Array]) {
      for (const text of texts) {
        const target = new Units(text.length);
        copy(`<${text}>`, 1, text.length, target);
        assertEquals(target, Units.from(text.split(""), (unit) => unit.charCodeAt(0)));
      }
    }
  }
  const writesNothing = { latin1Write: none, ucs2Write: none };
  assertEquals([null, {}, writesNothing].map((writers) => bufferCopier(writers)), [
    null,
    null,
    null,
  ]);
});

/** A view of `array` that counts each read in `counter`. */
const counted = (array, counter) =>
  new Proxy(array, { get: (target, key) => (key !== "length" && counter.reads++, target[key]) });

Deno.test("each byte is read once, however long the needles", () => {
  for (const length of [100, 3 * PIECE]) {
    const run = "a".repeat(length);
    for (const needles of [["a", `${run}b`], ["aa", `a${run}b`, `b${run}`], [`${run}b`, "c"]]) {
      const counter = { reads: 0 };
      const haystack = counted(new Uint8Array(4 * PIECE).fill(97), counter);
      const count = countAll(matcherFor(PLAIN, needles, haystack), haystack);
      assertEquals(count, needles[0].includes("b") ? 0 : haystack.length / needles[0].length);
      assert(counter.reads <= 1.01 * haystack.length, `${counter.reads} reads`);
    }
  }
});

Deno.test("needles that end in one another cost nothing unless their matches are given", () => {
  const nested = (unit) => Array.from({ length: 200 }, (_, i) => unit.repeat(i + 1));
  const searches = [
    [nested("a"), "a".repeat(2000), {}, "***"],
    [nested("a"), "a".repeat(2000), { wholeWords: true }, "a".repeat(2000)],
    [nested(" a"), `b${" a".repeat(1000)}`, { wholeWords: true }, `b${" a".repeat(1000)}`],
    [nested("a "), `${"a ".repeat(1000)}b`, { wholeWords: true }, `${"a ".repeat(1000)}b`],
  ];
  for (const [needles, text, options, masked] of searches) {
    const matcher = matcherFor(PLAIN, needles, text, options);
    const counter = { reads: 0 };
    for (const automaton of [matcher.automaton(false), matcher.automaton(true)]) {
      automaton.entries = counted(automaton.entries, counter);
      automaton.fallbacks = counted(automaton.fallbacks, counter);
    }
    assertEquals(rewriteAll(matcher, text, "***", true), masked);
    assertEquals(rewriteAll(matcher, text, "", false), masked === text ? text : "");
    if (masked === text) assertMatches(listAll(matcher, text, "overlapping"), []);
    assert(counter.reads <= 5 * text.length, `${counter.reads} reads`);
  }
});

Deno.test("a piece of overlapping matches is cut short where many needles end together", () => {
  const needles = Array.from({ length: 500 }, (_, i) => "a".repeat(i + 1));
  const [scan, input] = [
    new Scan(matcherFor(ALL_PATHS, needles, ""), "overlapping"),
    wholeInput("a".repeat(PIECE)),
  ];
  for (let from = 0; from < 1000; assert(scan.count < 5 * PIECE)) from = scan.read(input, from);
});

Deno.test("the lists of leftmost matches are no larger than the needles", () => {
  const needles = ["a", ...Array.from({ length: 200 }, (_, i) => `${"a".repeat(i)}bc`)];
  const { entries } = matcherFor(PLAIN, needles, "").automaton(false);
  assert(entries.length / 4 <= needles.join("").length + 1);
});

Deno.test("case variants are the runtime's, in all of Unicode", () => {
  const [folded, others] = [[], []];
  for (let code = 0; code <= 0x10ffff; code++) {
    const character = String.fromCodePoint(code);
    if (code < 0x20000 && caseVariants(code).length > 1) folded.push(character);
    else if (code < 0xd800 || code > 0xdfff) others.push(character);
  }
  assert(folded.length > 2800);
  assertEquals(others.join("").match(new RegExp(`[${folded.join("")}]`, "iu")), null);
  // Two variants that were both missed would be among these.
  const cased = others.join("").match(/[\p{Cased}\p{CWCM}\p{CWCF}]/gu);
  const text = cased.join("");
  assertEquals(cased.filter((each) => text.match(new RegExp(each, "giu")).length > 1), []);
});

Deno.test("the room for matches that a long needle held back is not kept", () => {
  const run = "a".repeat(100_000);
  const matcher = matcherFor(PLAIN, ["a", `${run}b`], run);
  const [scan, input] = [new Scan(matcher, "leftmost"), wholeInput(run)];
  for (let from = 0; from < run.length;) from = scan.read(input, from);
  assertEquals(scan.count, run.length);
  assert(takeMatches().length >= run.length * MATCH_SIZE);
  assertEquals(findFirst(matcher, "ca", 0), { start: 1, end: 2, needle: 0 });
  assert(takeMatches().length < 100);
});
