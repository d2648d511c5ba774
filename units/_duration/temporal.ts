/** Reads a `Temporal.Duration` by its tag and its fields, so the global need not exist. */
import { FORMAT_DURATION } from "./parts.ts";
import { DAY, HOUR, MICROSECOND, MILLISECOND, MINUTE, NANOSECOND, SECOND, WEEK } from "./units.ts";

/** A `Temporal.Duration`, described so that it compiles where TypeScript has no `Temporal`. */
export type TemporalDuration =
  & { readonly [Symbol.toStringTag]: "Temporal.Duration" }
  & Readonly<Record<"years" | "months" | "weeks" | "days" | "hours" | "minutes", number>>
  & Readonly<Record<"seconds" | "milliseconds" | "microseconds" | "nanoseconds", number>>;

/** Unlike `instanceof`, the tag also identifies a duration from a polyfill or another realm. */
export function isTemporalDuration(value: unknown): value is TemporalDuration {
  return typeof value === "object" &&
    (value as TemporalDuration | null)?.[Symbol.toStringTag] === "Temporal.Duration";
}

/** The exact length of `duration`, with its sign. Its own `total` would round to a double. */
export function totalNanoseconds(duration: TemporalDuration): bigint {
  if (duration.years !== 0 || duration.months !== 0) {
    throw new RangeError(
      `Cannot ${FORMAT_DURATION} ${duration}: years and months have no fixed length; ` +
        `turn them into days with round({ largestUnit: "days", relativeTo })`,
    );
  }
  const terms = [
    [duration.weeks, WEEK],
    [duration.days, DAY],
    [duration.hours, HOUR],
    [duration.minutes, MINUTE],
    [duration.seconds, SECOND],
    [duration.milliseconds, MILLISECOND],
    [duration.microseconds, MICROSECOND],
    [duration.nanoseconds, NANOSECOND],
  ];
  return terms.reduce((sum, [count, unit]) => sum + BigInt(count) * BigInt(unit), 0n);
}
