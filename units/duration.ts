/**
 * Reads and writes lengths of time. A day is 86,400 s, a year 365.25 days and a month a twelfth of
 * a year, as in systemd and libHX.
 *
 * ```ts
 * import { formatDuration, parseDuration } from "@plinth/units/duration";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parseDuration("1 hour and 30 minutes", "s", { strict: true }), 5400);
 * assertEquals(parseDuration("90", "ms"), 90_000); // without strict, a bare number is seconds
 * assertEquals(formatDuration(5_430_500, "ms"), "1h30min30s500ms");
 * ```
 *
 * @module
 */
export {
  type DurationStyle,
  formatDuration,
  type FormatDurationOptions,
} from "./_duration/format.ts";
export type { ParseDurationOptions } from "./_duration/options.ts";
export { parseDuration, scanDuration } from "./_duration/parse.ts";
export type { DurationRounding } from "./_duration/round.ts";
export type { TemporalDuration } from "./_duration/temporal.ts";
export type { DurationUnit } from "./_duration/units.ts";
export type { ScannedQuantity } from "./_quantity_reader.ts";
