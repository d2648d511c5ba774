import { badArgument, checkFlag, checkInteger, checkOptions, checkOutput } from "../_check.ts";
import { localeOf } from "../_locale.ts";
import {
  DAYS,
  FORMAT_DURATION,
  magnitudeOf,
  MONTHS,
  PART_UNITS,
  SECONDS,
  splitIntoParts,
  WEEKS,
  YEARS,
} from "./parts.ts";
import { type DurationRounding, splitIntoRoundedParts } from "./round.ts";
import { isTemporalDuration, type TemporalDuration, totalNanoseconds } from "./temporal.ts";
import { type DurationUnit, exponentOf } from "./units.ts";
import { writeClock, writeLocalTerms, writePeriod, writeTerms } from "./write.ts";

/**
 * How a duration is written.
 *
 * | Style       | 5,430.5 s                                       |
 * | ----------- | ----------------------------------------------- |
 * | `"compact"` | `1h30min30s500ms`                               |
 * | `"spaced"`  | `1h 30min 30s 500ms`                            |
 * | `"long"`    | `1 hour 30 minutes 30 seconds 500 milliseconds` |
 * | `"iso"`     | `PT1H30M30.5S`                                  |
 * | `"clock"`   | `1:30:30.5`                                     |
 */
export type DurationStyle = "compact" | "spaced" | "long" | "iso" | "clock";

/**
 * Options for {@linkcode formatDuration}. The clock style counts up to hours, and heeds only
 * `round`. It always has minutes and seconds.
 */
export interface FormatDurationOptions {
  /**
   * The notation.
   *
   * @default {"compact"}
   */
  style?: DurationStyle | undefined;
  /**
   * Write years of 365.25 days.
   *
   * @default {false}
   */
  years?: boolean | undefined;
  /**
   * Write months of 30.4375 days.
   *
   * @default {false}
   */
  months?: boolean | undefined;
  /**
   * Write weeks. The ISO style writes them as days even so.
   *
   * @default {false}
   */
  weeks?: boolean | undefined;
  /**
   * Keep only this many of the largest parts that are not zero, without rounding. Milliseconds,
   * microseconds and nanoseconds count as a part each, in the ISO style too.
   *
   * @default {Infinity}
   */
  maxParts?: number | undefined;
  /**
   * Round to a number of `parts`, to a smallest `unit`, or to `decimals` of a second. At least one
   * of those three must be given. This happens before `maxParts` is applied.
   */
  round?:
    | DurationRounding & ({ parts: number } | { unit: string } | { decimals: number })
    | undefined;
  /**
   * Write the numbers and the units' names as `Intl` does for this locale: its narrow names in the
   * compact style, its short ones in the spaced style and its long ones in the long style. The ISO
   * and clock styles are the same everywhere. Such output is not meant to parse back. A language
   * that the runtime lacks falls back to its default locale.
   */
  locale?: string | readonly string[] | Intl.Locale | undefined;
}

/**
 * The first part that `style` cannot give decimals of its own. From there on, a fraction is spread
 * over the smaller parts: a clock writes 1.5 hours as `1:30:00`.
 */
function firstSpreadPart(style: DurationStyle): number {
  return style === "clock" ? 0 : style === "iso" ? SECONDS : PART_UNITS.length;
}

/**
 * Writes a `Temporal.Duration`, from the runtime or a polyfill. Only its total length counts, with
 * a day as 24 hours and a week as 7 days.
 *
 * ```ts
 * import { formatDuration } from "@plinth/units/duration";
 * import { assertEquals } from "@std/assert";
 *
 * const duration = Temporal.Duration.from({ minutes: 90 });
 * assertEquals(formatDuration(duration, { style: "long" }), "1 hour 30 minutes");
 * ```
 *
 * @throws {RangeError} If it has years or months, which have no fixed length, or an option is out
 * of range.
 */
export function formatDuration(duration: TemporalDuration, options?: FormatDurationOptions): string;
/**
 * Writes `value`, a count of `unit`, in days and smaller units, plus the larger ones switched on.
 * Parts that are zero are left out, and so is less than a nanosecond. A number is taken at its
 * shortest decimal spelling, so 0.1 s is exactly 100 ms. Takes a few divisions for each part.
 *
 * ```ts
 * import { formatDuration } from "@plinth/units/duration";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(formatDuration(5430.5, "s"), "1h30min30s500ms");
 * assertEquals(formatDuration(5430.5, "s", { style: "long", maxParts: 2 }), "1 hour 30 minutes");
 * assertEquals(formatDuration(3599.7, "s", { round: { parts: 2 } }), "1h");
 * assertEquals(formatDuration(1234, "ms", { round: { parts: 1, decimals: 1 } }), "1.2s");
 * assertEquals(formatDuration(61_999, "ms", { round: { unit: "s" } }), "1min2s");
 * assertEquals(formatDuration(12, "s", { round: { decimals: 1, keepZeros: true } }), "12.0s");
 * assertEquals(formatDuration(5400, "s", { style: "long", locale: "de" }), "1 Stunde 30 Minuten");
 * assertEquals(formatDuration(-2812, "ms", { style: "iso" }), "-PT2.812S");
 * assertEquals(formatDuration(1_296_000, "s", { weeks: true }), "2weeks1d");
 * ```
 *
 * @throws {RangeError} If the value is not finite, the unit or an option is out of range, or the
 * text would be longer than the 1,024 characters that the parsers take.
 */
export function formatDuration(
  value: number | bigint,
  unit: DurationUnit,
  options?: FormatDurationOptions,
): string;
export function formatDuration(
  value: number | bigint | TemporalDuration,
  unitOrOptions?: DurationUnit | FormatDurationOptions,
  options?: FormatDurationOptions,
): string {
  return isTemporalDuration(value)
    ? formatCount(totalNanoseconds(value), "ns", unitOrOptions as FormatDurationOptions)
    : formatCount(value, unitOrOptions as DurationUnit, options);
}

function formatCount(
  value: number | bigint,
  unit: DurationUnit,
  options: FormatDurationOptions = {},
): string {
  const magnitude = magnitudeOf(value, exponentOf(FORMAT_DURATION, unit));
  checkOptions(FORMAT_DURATION, options);
  const { style = "compact", round, locale } = options;
  let { maxParts = Infinity } = options;
  if (maxParts !== Infinity) checkInteger(FORMAT_DURATION, "maxParts", maxParts, 1);
  // A bit for each unit that is not to be written.
  let skipped = (checkFlag(FORMAT_DURATION, "years", options.years) ? 0 : 1 << YEARS) |
    (checkFlag(FORMAT_DURATION, "months", options.months) ? 0 : 1 << MONTHS) |
    (checkFlag(FORMAT_DURATION, "weeks", options.weeks) && style !== "iso" ? 0 : 1 << WEEKS);
  if (style === "clock") {
    skipped = (1 << YEARS) | (1 << MONTHS) | (1 << WEEKS) | (1 << DAYS);
    maxParts = Infinity;
  }

  const counts = round === undefined
    ? splitIntoParts(magnitude, skipped, maxParts)
    : splitIntoRoundedParts(magnitude, skipped, maxParts, round, firstSpreadPart(style));

  let text: string;
  let minus = "-";
  if (style === "compact" || style === "spaced" || style === "long") {
    if (locale === undefined) {
      text = writeTerms(counts, style);
    } else {
      const local = localeOf(FORMAT_DURATION, locale);
      text = writeLocalTerms(counts, style, local);
      minus = local.minus;
    }
  } else if (style === "iso") {
    text = writePeriod(counts);
  } else if (style === "clock") {
    text = writeClock(counts);
  } else {
    const demand = `style must be "compact", "spaced", "long", "iso" or "clock"`;
    throw badArgument(FORMAT_DURATION, demand, style, "string");
  }
  // What comes out as zero gets no minus.
  const isNegative = value < 0 && counts.some((count) => Number(count) > 0);
  return checkOutput(FORMAT_DURATION, isNegative ? minus + text : text);
}
