// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { parseDuration, parseSize, parseSizeFloat, scanDuration } from "@plinth/units";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { DURATIONS, KUBECTL, LSBLK, RSYNC } from "./_printed.ts";

for (const [program, printed] of Object.entries(DURATIONS)) {
  Deno.test(`the duration parsers read ${program}`, () => {
    for (const [text, value] of Object.entries(printed)) {
      const signed = text.includes("-");
      assertEquals(parseDuration(text, "ns", { signed }), value, text);
      const options = { signed: true, strict: true };
      assertEquals(parseDuration(text, "ns", options), value, text);
      assertEquals(scanDuration(`${text}|`, 0, options), { value, end: text.length }, text);
      if (signed) assertThrows(() => parseDuration(text, "ns"), RangeError, "a minus");
    }
  });
}

Deno.test("parseSize reads lsblk, to within its one decimal", () => {
  for (const [text, bytes] of Object.entries(LSBLK)) {
    assert(Math.abs(parseSize(text, { base: 1024 }) / bytes - 1) < 0.02, text);
  }
});

Deno.test("parseSize reads rsync", () => {
  for (const [text, bytes] of Object.entries(RSYNC)) assertEquals(parseSize(text), bytes, text);
  assertEquals(parseSize("1.048.576", { locale: "de" }), 1_048_576);
});

Deno.test("the Kubernetes dialect takes what kubectl takes, and equates what it equates", () => {
  const parse = (text) => parseSizeFloat(text, { dialect: "kubernetes" });
  for (const [text, written] of Object.entries(KUBECTL)) {
    if (written === undefined) assertThrows(() => parse(text), SyntaxError, "Kubernetes");
    else assertEquals(parse(text), parse(written), text);
  }
  assertEquals(["5.", "5.G", "1E", "1E3", "1Ei"].map(parse), [5, 5e9, 1e18, 1000, 2 ** 60]);
});

Deno.test("the parsers differ from Kubernetes, PostgreSQL and Go as the manual says", () => {
  // Kubernetes' `Quantity.Value` gives 2.
  assertEquals(parseSize("1500m", { dialect: "kubernetes" }), 1);
  // PostgreSQL 15 gives 2,592,000 for `extract(epoch from interval '1 mon')`.
  assertEquals(parseDuration("2 mons", "s") - 2 * 2_592_000, 21 * 3600);
  // Go's `time.ParseDuration` gives one second.
  assertThrows(() => parseDuration("1.s", "s"), SyntaxError, `unexpected "." at index 1`);
});
