import { formatDuration, parseDuration } from "@plinth/units/duration";
import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { Random } from "../_random.ts";
import { assertRefuses, NANOSECONDS, randomBigint } from "./_model.ts";

const STYLES = ["compact", "spaced", "long", "iso", "clock"];
const UNITS = Object.keys(NANOSECONDS);

function assertStyles(value, unit, options, ...expected) {
  assertEquals(STYLES.map((style) => formatDuration(value, unit, { ...options, style })), expected);
}

Deno.test("formatDuration writes each style", () => {
  assertStyles(
    5430.5,
    "s",
    {},
    "1h30min30s500ms",
    "1h 30min 30s 500ms",
    "1 hour 30 minutes 30 seconds 500 milliseconds",
    "PT1H30M30.5S",
    "1:30:30.5",
  );
  assertStyles(
    37_512_061,
    "s",
    { years: true, months: true, weeks: true },
    "1y2months1week1d1h1min1s",
    "1y 2months 1week 1d 1h 1min 1s",
    "1 year 2 months 1 week 1 day 1 hour 1 minute 1 second",
    "P1Y2M8DT1H1M1S",
    "10420:01:01",
  );
  assertStyles(-86_400, "s", {}, "-1d", "-1d", "-1 day", "-P1D", "-24:00:00");
  const long = "1 microsecond 2 nanoseconds";
  assertStyles(1002n, "ns", {}, "1us2ns", "1us 2ns", long, "PT0.000001002S", "0:00:00.000001002");
});

Deno.test("formatDuration writes zero, and less than a nanosecond, without a sign", () => {
  for (const zero of [0, -0, 0n, 0.9, -0.9, 5e-324]) {
    assertStyles(zero, "ns", {}, "0s", "0s", "0 seconds", "PT0S", "0:00:00");
  }
});

Deno.test("formatDuration keeps the largest parts that are not zero", () => {
  const long = "1 hour 59 seconds";
  assertStyles(3659.9, "s", { maxParts: 2 }, "1h59s", "1h 59s", long, "PT1H59S", "1:00:59.9");
  assertEquals(formatDuration(1.002003, "s", { style: "iso", maxParts: 2 }), "PT1.002S");
  assertEquals(formatDuration(86_400n * 10n ** 20n + 1n, "s", { maxParts: 1 }), `${10n ** 20n}d`);
});

Deno.test("formatDuration takes a number at its shortest decimal spelling", () => {
  assertEquals(formatDuration(2812, "ms", { style: "iso" }), "PT2.812S");
  assertEquals(formatDuration(1e-6, "ms"), "1ns");
  assertEquals(formatDuration(4.35, "s"), "4s350ms");
  assertEquals(formatDuration(1e23, "s"), formatDuration(10n ** 23n, "s"));

  const random = new Random(5);
  for (let round = 0; round < 40_000; round++) {
    const unit = random.pick(UNITS);
    const decimal = Number(`${randomBigint(random, 60)}e${random.between(-16, 3)}`);
    // The neighbours of a short decimal are where a multiplication rounds the wrong way.
    const value = decimal * (1 + random.between(-1, 1) * Number.EPSILON);
    const nanoseconds = parseDuration(value + unit, "ns");
    assertEquals(formatDuration(value, unit), formatDuration(nanoseconds, "ns"), value + unit);
  }
});

Deno.test("every style of duration parses back exactly", () => {
  const options = fc.record({
    style: fc.constantFrom(...STYLES),
    years: fc.boolean(),
    months: fc.boolean(),
    weeks: fc.boolean(),
  });
  const values = fc.integer({ min: 1, max: 120 }).chain((bits) =>
    fc.bigInt(-(2n ** BigInt(bits)), 2n ** BigInt(bits))
  );
  fc.assert(
    fc.property(values, fc.constantFrom(...UNITS), options, (value, unit, options) => {
      const text = formatDuration(value, unit, options);
      assertEquals(parseDuration(text, "ns", { signed: true }), value * NANOSECONDS[unit]);
      if (unit === "ns" || !Number.isSafeInteger(Number(value))) return;
      assertEquals(formatDuration(Number(value), unit, options), text);
      assertEquals(parseDuration(text, unit, { signed: true }), Number(value));
    }),
    { seed: 6, numRuns: 10_000 },
  );
});

Deno.test("formatDuration checks its arguments", () => {
  const ofValue = (value) => formatDuration(value, "s");
  assertRefuses(ofValue, RangeError, "value must be", [NaN, Infinity, -Infinity]);
  assertRefuses(ofValue, TypeError, "value must be", ["1", null, new Date(0)]);
  assertRefuses(ofValue, RangeError, "over 1024 characters", [10n ** 1030n]);
  assertRefuses((unit) => formatDuration(1, unit), TypeError, "unit", [undefined, {}]);
  const withOptions = (options) => formatDuration(1, "s", options);
  assertRefuses(withOptions, RangeError, "style", [{ style: "short" }]);
  assertRefuses(withOptions, RangeError, "maxParts", [{ maxParts: 0 }, { maxParts: 1.5 }]);
  assertRefuses(withOptions, TypeError, "must be", [7, "iso", { weeks: 1 }, { maxParts: "2" }]);
});
