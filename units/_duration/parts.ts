/** Splits a duration into its parts: a count of years, of months, and so on. */
import { badArgument, checkBigint } from "../_check.ts";
import { MAX_SAFE, POWERS_OF_TEN, shortestDecimal, timesPowerOfTen } from "../_decimal.ts";
import {
  DAY,
  HOUR,
  MICROSECOND,
  MILLISECOND,
  MINUTE,
  MONTH,
  NANOSECOND,
  SECOND,
  WEEK,
  YEAR,
} from "./units.ts";

export const FORMAT_DURATION = "format duration";

/** The unit of each part of a duration, largest first. */
export const PART_UNITS: readonly number[] = [
  YEAR,
  MONTH,
  WEEK,
  DAY,
  HOUR,
  MINUTE,
  SECOND,
  MILLISECOND,
  MICROSECOND,
  NANOSECOND,
];

// Indexes into `PART_UNITS`.
export const YEARS = 0;
export const MONTHS = 1;
export const WEEKS = 2;
export const DAYS = 3;
export const HOURS = 4;
export const MINUTES = 5;
export const SECONDS = 6;

/**
 * A count for each of `PART_UNITS`. The number 0 is left out of the text. A string is written as it
 * is: rounding makes one for a count with decimals, and for a zero that must be shown. Only the
 * largest count can be a bigint, which is then above 1.
 */
export type Counts = (number | bigint | string)[];

/** Below this, no two decimals of up to 15 digits share a double, so doubles can stand for them. */
const DISTINCT_DECIMALS = 1e15;

/** The size of a duration in whole seconds, and the nanoseconds left over. */
export interface Magnitude {
  seconds: number | bigint;
  nanoseconds: number;
}

/** `count` is a safe integer, of ten to the `exponent` nanoseconds each. */
function magnitudeOfInteger(count: number, exponent: number): Magnitude {
  const perSecond = POWERS_OF_TEN[9 - exponent];
  const seconds = Math.floor(count / perSecond);
  return { seconds, nanoseconds: (count - seconds * perSecond) * POWERS_OF_TEN[exponent] };
}

/**
 * The size of `value`, a count of ten to the `exponent` nanoseconds, without its sign. A number is
 * taken at its shortest decimal spelling, and less than a nanosecond is dropped.
 */
export function magnitudeOf(value: number | bigint, exponent: number): Magnitude {
  let nanoseconds: bigint;
  if (typeof value === "bigint") {
    checkBigint(FORMAT_DURATION, value);
    nanoseconds = timesPowerOfTen(value < 0 ? -value : value, exponent);
  } else if (Number.isFinite(value)) {
    const size = Math.abs(value);
    if (Number.isSafeInteger(size)) return magnitudeOfInteger(size, exponent);
    const scale = POWERS_OF_TEN[exponent];
    const nearest = Math.round(size * scale);
    if (nearest < DISTINCT_DECIMALS) {
      // `nearest` may have been rounded up, where it must be cut. Dividing it back tells, because
      // rounding to a double never reverses the order of two values.
      return magnitudeOfInteger(nearest / scale <= size ? nearest : nearest - 1, 0);
    }
    const [digits, power] = shortestDecimal(size);
    nanoseconds = timesPowerOfTen(digits, power + exponent);
  } else {
    throw badArgument(
      FORMAT_DURATION,
      "value must be a finite number or a bigint",
      value,
      "number",
    );
  }
  return {
    seconds: nanoseconds / 1_000_000_000n,
    nanoseconds: Number(nanoseconds % 1_000_000_000n),
  };
}

/**
 * Counts each unit in a duration, from the largest, until `maxParts` counts are not zero. Bit `n`
 * of `skipped` leaves out `PART_UNITS[n]`.
 */
export function splitIntoParts(
  { seconds, nanoseconds }: Magnitude,
  skipped: number,
  maxParts: number,
): Counts {
  const counts: Counts = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  let part = 0;
  let rest = Number(seconds);
  let partsLeft = maxParts;
  if (rest > MAX_SAFE) {
    // What the largest unit leaves over is small enough for doubles.
    while (skipped & (1 << part)) part++;
    const unit = BigInt(PART_UNITS[part] / SECOND);
    counts[part++] = BigInt(seconds) / unit;
    rest = Number(BigInt(seconds) % unit);
    partsLeft--;
  }
  // A local copy, because V8 loads an exported constant anew at each use.
  const units = PART_UNITS;
  const firstFraction = SECONDS + 1;
  // `rest` counts seconds, and then nanoseconds. `perCount` is the length of one of those.
  for (let perCount = SECOND; part < units.length && partsLeft > 0; part++) {
    if (part === firstFraction) {
      rest = nanoseconds;
      perCount = NANOSECOND;
    }
    // `rest * perCount` may be rounded, but by far less than a second, so the comparison holds.
    if (skipped & (1 << part) || rest * perCount < units[part]) continue;
    const unit = units[part] / perCount;
    const count = Math.floor(rest / unit);
    counts[part] = count;
    rest -= count * unit;
    partsLeft--;
  }
  return counts;
}
