import {
  type DurationUnit,
  formatDuration,
  formatSize,
  parseDuration,
  parseSize,
  scanDuration,
  scanSize,
} from "@plinth/units";
import { assertEquals, assertThrows } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";

Deno.test("the type of a result follows the arguments", () => {
  const numbers = [parseSize("1"), parseSize("1", { base: 1024 }), parseDuration("1", "ms")];
  assertType<IsExact<typeof numbers, number[]>>(true);

  const bigints = [
    parseSize("1", { bigint: true }),
    parseDuration("1", "ns"),
    scanSize("1")!.value,
  ];
  assertType<IsExact<typeof bigints, bigint[]>>(true);

  const size = parseSize("1", { bigint: true as boolean });
  const duration = parseDuration("1", "s" as DurationUnit);
  assertType<IsExact<typeof size, number | bigint>>(true);
  assertType<IsExact<typeof duration, number | bigint>>(true);
});

Deno.test("scanDuration serves as a callback that is given more arguments", () => {
  const scans = [0, 3].map(scanDuration.bind(null, "1s;2s"));
  assertEquals(scans, [{ value: 1_000_000_000n, end: 2 }, { value: 2_000_000_000n, end: 5 }]);
  assertEquals(["1s"].map(scanDuration), [scans[0]]);
});

Deno.test("formatDuration takes a Temporal.Duration in place of a value and its unit", () => {
  const duration = Temporal.Duration.from("PT90S");
  assertEquals(formatDuration(duration, { style: "clock" }), "0:01:30");
  // @ts-expect-error A duration has its own units.
  assertThrows(() => formatDuration(duration, "s"), TypeError);
  // @ts-expect-error A number needs a unit.
  assertThrows(() => formatDuration(90), TypeError);
  // A wrapper that forwards its arguments still gets the form with a unit.
  assertType<IsExact<Parameters<typeof formatDuration>[1], DurationUnit>>(true);
});

Deno.test("the compiler refuses the units and the rounding that the formatters do", () => {
  assertEquals(formatSize(1024, { unit: "KiB" }), "1 KiB");
  assertEquals(formatDuration(90, "s", { round: { unit: "min" } }), "2min");
  assertEquals(formatDuration(12, "s", { round: { decimals: 1, keepZeros: true } }), "12.0s");
  // @ts-expect-error The unit is "kB" or "KiB".
  assertThrows(() => formatSize(1, { unit: "KB" }), RangeError);
  // @ts-expect-error The unit is "min".
  assertThrows(() => formatDuration(1, "s", { round: { unit: "m" } }), RangeError);
  // @ts-expect-error Nothing says where to round.
  assertThrows(() => formatDuration(1, "s", { round: { keepZeros: true } }), TypeError);
});
