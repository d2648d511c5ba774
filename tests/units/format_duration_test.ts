// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { formatDuration, parseDuration } from "@plinth/units/duration";
import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { Random } from "../_random.ts";
import { assertRefuses, NANOSECONDS, randomBigint, TIME_UNITS } from "./_model.ts";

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

Deno.test("formatDuration rounds adjacent parts, and carries", () => {
  const rounded = (value, parts, decimals?, rest?) =>
    formatDuration(value, "ms", { round: { parts, decimals }, ...rest });
  const inTwo = [3_600_360, 3_599_700, 3_629_999, 3_630_000, -3_630_000, 86_399_999, 0, 1e-6];
  assertEquals(
    inTwo.map((value) => rounded(value, 2)).join(" "),
    "1h 1h 1h 1h1min -1h1min 1d 0s 1ns",
  );
  const inOne = [1234, 1250, 999.96, 59_960, 2000, 1.5e-6];
  assertEquals(inOne.map((value) => rounded(value, 1, 1)).join(" "), "1.2s 1.3s 1s 1min 2s 1ns");
  assertEquals(rounded(3_630_000, 2, 1, { style: "long" }), "1 hour 0.5 minutes");
  assertEquals(rounded(3_661_900, 3, 0, { maxParts: 2 }), "1h1min");
  assertEquals(rounded(86_400_000n * 10n ** 20n + 43_200_000n, 1, 9), `${10n ** 20n}.5d`);
  assertEquals(rounded(2_629_799_000, 1, 2, { months: true, weeks: true }), "1month");
  assertEquals(rounded(2_629_799_000, 3, 0, { months: true }), "1month");
  const round = { parts: 1, decimals: 1 };
  assertStyles(5430, "s", { round }, "1.5h", "1.5h", "1.5 hours", "PT1.5H", "1:30:00");
  assertStyles(
    1.26,
    "ms",
    { round },
    "1.3ms",
    "1.3ms",
    "1.3 milliseconds",
    "PT0.0013S",
    "0:00:00.0013",
  );
});

/** The five styles of a count of milliseconds, as one line. */
function inStyles(value, round, rest?) {
  return STYLES.map((style) => formatDuration(value, "ms", { style, round, ...rest })).join(" | ");
}

Deno.test("round.unit rounds to a smallest unit, in every style", () => {
  const cases = [
    [61_999, { unit: "s" }, "1min2s | 1min 2s | 1 minute 2 seconds | PT1M2S | 0:01:02"],
    [-59_500, { unit: "s" }, "-1min | -1min | -1 minute | -PT1M | -0:01:00"],
    [5_430_000, { unit: "min" }, "1h31min | 1h 31min | 1 hour 31 minutes | PT1H31M | 1:31:00"],
    [129_600_000, { unit: "d" }, "2d | 2d | 2 days | P2D | 48:00:00"],
    [1.5, { unit: "ms" }, "2ms | 2ms | 2 milliseconds | PT0.002S | 0:00:00.002"],
    [450, { unit: "s", decimals: 1 }, "0.5s | 0.5s | 0.5 seconds | PT0.5S | 0:00:00.5"],
    [60_250, { decimals: 1 }, "1min0.3s | 1min 0.3s | 1 minute 0.3 seconds | PT1M0.3S | 0:01:00.3"],
    [-499, { unit: "s" }, "0s | 0s | 0 seconds | PT0S | 0:00:00"],
    [-29_999, { unit: "min" }, "0min | 0min | 0 minutes | PT0M | 0:00:00"],
    [1600, { unit: "s", parts: 2 }, "2s | 2s | 2 seconds | PT2S | 0:00:02"],
    [3_601_600, { unit: "s", parts: 2 }, "1h | 1h | 1 hour | PT1H | 1:00:00"],
  ];
  for (const [value, round, expected] of cases) assertEquals(inStyles(value, round), expected);
});

Deno.test("round.unit gives the nearest multiple of its last decimal", () => {
  const random = new Random(9);
  const units = Object.entries({ d: 3, h: 4, min: 5, s: 6, ms: 7, us: 8, ns: 9 });
  for (let count = 0; count < 3000; count++) {
    const [unit, index] = random.pick(units);
    const decimals = random.pick([0, 0, 1, 2, 9]);
    const step = TIME_UNITS[index][0] / 10n ** BigInt(decimals) || 1n;
    const value = randomBigint(random, 90);
    const round = { unit, decimals, keepZeros: random.chance() };
    const options = { round, style: random.pick(STYLES), weeks: random.chance() };
    const text = formatDuration(value, "ns", options);
    assertEquals(parseDuration(text, "ns"), (2n * value + step) / (2n * step) * step, text);
  }
});

Deno.test("round.keepZeros writes every decimal, and every part down to the last", () => {
  const cases = [
    [12_000, { decimals: 1 }, "12.0s | 12.0s | 12.0 seconds | PT12.0S | 0:00:12.0"],
    [1000, { decimals: 2 }, "1.00s | 1.00s | 1.00 seconds | PT1.00S | 0:00:01.00"],
    [1000, { unit: "s" }, "1s | 1s | 1 second | PT1S | 0:00:01"],
    [-4, { decimals: 1 }, "0.0s | 0.0s | 0.0 seconds | PT0.0S | 0:00:00.0"],
    [0, { parts: 2, decimals: 1 }, "0.0s | 0.0s | 0.0 seconds | PT0.0S | 0:00:00.0"],
    [500, { decimals: 2 }, "0.50s | 0.50s | 0.50 seconds | PT0.50S | 0:00:00.50"],
    [59_960, { decimals: 1 }, "1min0.0s | 1min 0.0s | 1 minute 0.0 seconds | PT1M0.0S | 0:01:00.0"],
    [59_960, { parts: 1, decimals: 1 }, "1.0min | 1.0min | 1.0 minutes | PT1.0M | 0:01:00"],
    [3_599_700, { parts: 2 }, "1h0min | 1h 0min | 1 hour 0 minutes | PT1H0M | 1:00:00"],
    [60_000, { unit: "s" }, "1min0s | 1min 0s | 1 minute 0 seconds | PT1M0S | 0:01:00"],
    [2000, { unit: "ms" }, "2s0ms | 2s 0ms | 2 seconds 0 milliseconds | PT2.000S | 0:00:02.000"],
  ];
  for (const [value, round, expected] of cases) {
    assertEquals(inStyles(value, { ...round, keepZeros: true }), expected);
  }
  const round = { decimals: 1, keepZeros: true };
  assertEquals(formatDuration(3600, "s", { round }), "1h0min0.0s");
  assertEquals(formatDuration(3601, "s", { round, maxParts: 2 }), "1h0min");
  assertEquals(formatDuration(31_557_600, "s", { round, years: true }), "1y0d0h0min0.0s");
  const german = (value) => formatDuration(value, "s", { round, style: "long", locale: "de" });
  assertEquals([12, 12.5, 60].map(german), [
    "12,0 Sekunden",
    "12,5 Sekunden",
    "1 Minute 0,0 Sekunden",
  ]);
});

Deno.test("formatDuration writes a Temporal.Duration as it does the same length", () => {
  const of = (text, options?) => formatDuration(Temporal.Duration.from(text), options);
  assertEquals(["PT90M", "-P1W2DT0.000000001S", "PT0S"].map((text) => of(text)), [
    "1h30min",
    "-9d1ns",
    "0s",
  ]);
  assertEquals(of("PT61.999S", { style: "clock", round: { unit: "s" } }), "0:01:02");
  assertEquals(
    of({ nanoseconds: 2 ** 80, microseconds: 1 }),
    formatDuration(2n ** 80n + 1000n, "ns"),
  );

  const random = new Random(10);
  const fields = "weeks days hours minutes seconds milliseconds microseconds nanoseconds".split(
    " ",
  );
  for (let count = 0; count < 500; count++) {
    const sign = random.pick([1, -1]);
    const duration = Temporal.Duration.from(
      Object.fromEntries(fields.map((field) => [field, sign * Number(randomBigint(random, 20))])),
    );
    const start = Temporal.ZonedDateTime.from("2000-01-01T00:00[UTC]");
    const length = start.add(duration).epochNanoseconds - start.epochNanoseconds;
    assertEquals(formatDuration(duration), formatDuration(length, "ns"));
  }

  assertRefuses(of, RangeError, "no fixed length", ["P1Y", "P1M", "-P1MT1S"]);
  assertRefuses((unit) => of("PT1S", unit), TypeError, "options", ["ms", null]);
  const others = [{ seconds: 1 }, Temporal.PlainTime.from("01:00"), null];
  assertRefuses((value) => formatDuration(value), TypeError, "must be", others);
});

Deno.test("a rounded duration reads back within half its last digit, and rounds to itself", () => {
  const random = new Random(8);
  for (let round = 0; round < 5000; round++) {
    const [years, months, weeks] = [random.chance(), random.chance(), random.chance()];
    const units = TIME_UNITS.map(([unit]) => unit).filter((_, at) =>
      [years, months, weeks][at] ?? true
    );
    // Just under a unit is where the carries are.
    const value = random.chance()
      ? randomBigint(random, 70) + 1n
      : random.pick(units) * random.pick([1n, 2n]) - randomBigint(random, 44);
    if (value <= 0n) continue;
    const [parts, decimals] = [random.between(1, 4), random.pick([0, 0, 1, 2, 9])];
    const style = random.pick(STYLES.slice(0, weeks ? 3 : 4));
    const options = { years, months, weeks, style, round: { parts, decimals } };
    const text = formatDuration(value, "ns", options);
    const back = parseDuration(text, "ns");
    const last = units[units.findIndex((unit) => unit <= value) + parts - 1] ?? 1n;
    const error = back < value ? value - back : back - value;
    assert(2n * error * 10n ** BigInt(decimals) <= last, `${value} as ${text}`);
    assert(text.match(/[\d.]+/g).length <= parts, text);
    assertEquals(formatDuration(back, "ns", options), text);
  }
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
  const rounds = [{ parts: 0 }, { parts: 1.5 }, { parts: 1, decimals: 10 }, { unit: "m" }, {
    unit: "",
  }];
  assertRefuses((round) => withOptions({ round }), RangeError, "round.", rounds);
  assertRefuses((round) => withOptions({ round }), TypeError, "round", [
    2,
    true,
    null,
    {},
    { keepZeros: true },
    { unit: 1 },
    { unit: "s", parts: null },
    { unit: "s", keepZeros: 1 },
  ]);
  assertRefuses(withOptions, TypeError, "must be", [7, "iso", { weeks: 1 }, { maxParts: "2" }]);
});
