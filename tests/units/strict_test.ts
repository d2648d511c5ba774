// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import {
  formatDiskSize,
  formatDuration,
  formatSize,
  formatSizeCompact,
  parseDuration,
  parseSize,
  parseSizeFloat,
  scanDuration,
  scanSize,
  scanSizeFloat,
} from "@plinth/units";
import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { assertRefuses, NANOSECONDS } from "./_model.ts";

const strict = { strict: true };
const inMinutes = { strict: true, bareUnit: "min" };
const seconds = (options) => (text) => parseDuration(text, "s", options);

Deno.test("a strict duration needs a unit on each number but zero", () => {
  const advice = `a number with no unit at index 2; write one after it, such as "s", "min" or "h"`;
  assertRefuses(seconds(strict), SyntaxError, advice, ["1h30", "0 30", "  30"]);
  assertRefuses(seconds(strict), SyntaxError, "no unit", ["90", "1.5", "30 1h", "1, 5h", "1d 12"]);
  const texts = ["0", "0.0", "1h 0", "1h30m", "1:30:00", "1 day, 0:00:01", "PT30M", "P1M"];
  assertEquals(texts.map(seconds(strict)), [0, 0, 3600, 5400, 5400, 86_401, 1800, 2_629_800]);
});

Deno.test("with bareUnit, a strict duration may be one number alone", () => {
  assertEquals(["90", " 1.5 ", "0", "5s"].map(seconds(inMinutes)), [5400, 90, 0, 5]);
  assertRefuses(seconds(inMinutes), SyntaxError, "no unit", ["1h30", "30 1h", "1 2"]);
});

Deno.test("a strict duration has no M", () => {
  for (const read of [seconds(strict), (text) => scanDuration(text, 0, strict)]) {
    assertRefuses(read, SyntaxError, `write "min" or "months"`, [
      "30M",
      "1y 2 M",
      "1M 5min",
      "1Ｍ",
    ]);
  }
  assertEquals(["30MIN", "1MO", "1MS"].map(seconds(strict)), [1800, 2_629_800, 0.001]);
});

Deno.test("strict does not hide a worse fault behind a missing unit", () => {
  const faults = {
    "2 mangoes": "unknown unit",
    "1:30": "clock",
    "1,000 ms": "comma",
    "1 000 ms": "group",
  };
  for (const [text, words] of Object.entries(faults)) {
    assertRefuses(seconds(strict), SyntaxError, words, [text]);
  }
});

Deno.test("a strict scan stops before a number with no unit", () => {
  const cases = [
    ["1h30", strict, 3600n, 2],
    ["1h, 3 times", strict, 3600n, 2],
    ["1h 0 errors", strict, 3600n, 2],
    ["1h 30", inMinutes, 3600n, 2],
    ["0 errors", strict, 0n, 1],
    ["2 3", inMinutes, 120n, 1],
  ];
  for (const [text, options, count, end] of cases) {
    assertEquals(scanDuration(text, 0, options), { value: count * NANOSECONDS.s, end }, text);
  }
  for (const text of ["30", "30 1h", "2 mangoes", "1:30", "1,5h"]) {
    assertEquals(scanDuration(text, 0, strict), undefined, text);
  }
});

Deno.test("a strict size has no fraction of a byte, and no small b after a prefix", () => {
  const readers = [
    ...[parseSize, parseSizeFloat].map((parse) => (text) => parse(text, strict)),
    ...[scanSize, scanSizeFloat].map((scan) => (text) => Number(scan(text, 0, strict).value)),
  ];
  for (const read of readers) {
    assertRefuses(read, SyntaxError, "write whole bytes", [
      "78.358 bytes",
      "1.5",
      "1.000",
      "2.0B",
      "1e-1",
    ]);
    assertRefuses(read, SyntaxError, `write "B"`, ["100 Mb", "1kb", "1Gib", "1 Mb.", "1Ｍｂ"]);
    const texts = ["512", "8 b", "1.5e3", "1.5k", "1 mB", "1 Mbyte", "0.1 kB", "400.00 B"];
    assertEquals(texts.map(read), [512, 8, 1500, 1500, 1e6, 1e6, 100, 400]);
  }
});

Deno.test("a strict fraction of bytes passes only as formatSize spells it", () => {
  const read = (locale) => (text) => parseSizeFloat(text, { strict: true, locale });
  const others = ["1,5 B", "1.234,5 B", "1,234.5 B", ".5 B", "15e-1 B", "1_0.5 B", "1.5  B"];
  assertRefuses(read(), SyntaxError, "a fraction of a byte", others);
  assertRefuses(read("de"), SyntaxError, "a fraction of a byte", ["1,500 B"]);
  assertEquals([" 0.5 B ", "-1.500 B", "2.0 B."].map(read()), [0.5, -1.5, 2]);
  assertEquals(read("de")("1.500 B"), 1500);
  assertEquals(scanSizeFloat("at  0.5 B", 2, strict), { value: 0.5, end: 9 });
});

const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const between = (min, max) => fc.integer({ min, max });

/** Numbers and bigints of either sign, with every order of magnitude about as likely. */
const quantities = fc.oneof(
  between(0, 120).chain((bits) => fc.bigInt(-(2n ** BigInt(bits)), 2n ** BigInt(bits))),
  fc.tuple(between(-99_999, 99_999), between(-12, 20)).map((parts) => Number(parts.join("e"))),
  between(0, 1100),
);

Deno.test("strict parsing takes every size that is written with no locale", () => {
  const options = fc.record({
    base: fc.constantFrom(1000, 1024),
    digits: optional(between(1, 21)),
    decimals: optional(between(0, 20)),
    unit: optional(fc.constantFrom("B", "KiB", "EiB", "QiB")),
  });
  const property = fc.property(quantities, options, (size, options) => {
    const { base } = options;
    const magnitude = size < 0 ? -size : size;
    const signed = formatSize(size, options);
    assertEquals(parseSizeFloat(signed, { base, strict: true }), parseSizeFloat(signed, { base }));
    for (const format of [formatSize, formatDiskSize, formatSizeCompact]) {
      const text = format(magnitude, options);
      const value = parseSize(text, { base, bigint: true });
      assertEquals(parseSize(text, { base, bigint: true, strict: true }), value);
      assertEquals(scanSize(`${text};`, 0, { base, strict: true }), { value, end: text.length });
    }
  });
  fc.assert(property, { seed: 11, numRuns: 2000 });
});

Deno.test("strict parsing takes every duration that is written with no locale", () => {
  const round = fc.record({
    parts: optional(between(1, 10)),
    unit: optional(fc.constantFrom("d", "h", "min", "s", "ms", "us", "ns")),
    decimals: fc.oneof(fc.constant(0), between(0, 9)),
    keepZeros: fc.boolean(),
  });
  const options = fc.record({
    style: fc.constantFrom("compact", "spaced", "long", "iso", "clock"),
    years: fc.boolean(),
    months: fc.boolean(),
    weeks: fc.boolean(),
    maxParts: optional(between(1, 4)),
    round: optional(round),
  });
  const units = fc.constantFrom(...Object.keys(NANOSECONDS));
  const rules = { signed: true, strict: true };
  const property = fc.property(quantities, units, options, (count, unit, options) => {
    const text = formatDuration(count, unit, options);
    const value = parseDuration(text, "ns", { signed: true });
    assertEquals(parseDuration(text, "ns", rules), value);
    assertEquals(scanDuration(`${text};`, 0, rules), { value, end: text.length });
  });
  fc.assert(property, { seed: 12, numRuns: 4000 });
});
