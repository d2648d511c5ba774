/** The option `round` of `formatDuration`. A part is known by its index in `PART_UNITS`. */
import { badArgument, checkFlag, checkInteger } from "../_check.ts";
import { fractionText, padDecimals, POWERS_OF_TEN } from "../_decimal.ts";
import {
  type Counts,
  FORMAT_DURATION,
  type Magnitude,
  magnitudeOf,
  PART_UNITS,
  SECONDS,
  splitIntoParts,
} from "./parts.ts";
import { type DurationUnit, nanosecondsIn } from "./units.ts";
import { writeSeconds } from "./write.ts";

/**
 * Where a duration is rounded. Its last part goes to the nearest, and a half away from zero. That
 * may carry into the larger units. Given both `parts` and `unit`, the coarser one decides.
 */
export interface DurationRounding {
  /** Keep this many adjacent units, from the largest that is not zero. */
  parts?: number | undefined;
  /**
   * The smallest unit to keep, and the one that zero is written in. Without `parts`, the default
   * is `"s"`.
   */
  unit?: DurationUnit | "min" | "h" | "d" | undefined;
  /**
   * The most decimals that the last part may have, from 0 to 9.
   *
   * @default {0}
   */
  decimals?: number | undefined;
  /**
   * Write all the decimals, and every part from the largest to the last, even those that are zero:
   * `12.0s`, `1h0min0.0s`. A live display then keeps its shape from one value to the next.
   *
   * @default {false}
   */
  keepZeros?: boolean | undefined;
}

/** The options, checked. */
interface Rounding {
  readonly parts: number;
  /** The part that `unit` names, if there is a smallest unit. */
  readonly unitPart: number | undefined;
  readonly decimals: number;
  readonly keepZeros: boolean;
}

/** With no more than these, the last decimal of a second or a larger unit is whole nanoseconds. */
const MAX_DECIMALS = 9;

function readRounding(round: DurationRounding): Rounding {
  if (typeof round !== "object" || (round?.parts ?? round?.unit ?? round?.decimals) === undefined) {
    const demand = `round must be an object such as { parts: 2 } or { unit: "s" }`;
    throw badArgument(FORMAT_DURATION, demand, round);
  }
  const { parts, unit = parts === undefined ? "s" : undefined, decimals = 0 } = round;
  return {
    parts: parts === undefined ? Infinity : checkInteger(FORMAT_DURATION, "round.parts", parts, 1),
    unitPart: unit === undefined
      ? undefined
      : PART_UNITS.indexOf(nanosecondsIn(FORMAT_DURATION, "round.unit", unit)),
    decimals: checkInteger(FORMAT_DURATION, "round.decimals", decimals, 0, MAX_DECIMALS),
    keepZeros: checkFlag(FORMAT_DURATION, "round.keepZeros", round.keepZeros),
  };
}

let exactUnits: bigint[] | undefined;

/** What `counts` has in the parts from `first` on, in nanoseconds. */
function sumFrom(counts: Counts, first: number): bigint {
  exactUnits ??= PART_UNITS.map(BigInt);
  let sum = 0n;
  for (let part = first; part < PART_UNITS.length; part++) {
    if (counts[part] !== 0) sum += BigInt(counts[part]) * exactUnits[part];
  }
  return sum;
}

/** The largest part that is not zero, or -1. */
function firstPart(counts: Counts): number {
  return counts.findIndex((count) => count !== 0);
}

/** The smallest part to keep, which is the one that is rounded. */
function lastPart(counts: Counts, skipped: number, { parts, unitPart }: Rounding): number {
  let last = firstPart(counts);
  if (last < 0) return unitPart ?? SECONDS;
  const smallest = unitPart ?? PART_UNITS.length - 1;
  for (let left = parts - 1; left > 0 && last < smallest;) {
    if (!(skipped & (1 << ++last))) left--;
  }
  return Math.min(last, smallest);
}

/** The nanoseconds that the last decimal of `part` is worth, and at least one. */
function stepOf(part: number, decimals: number): bigint {
  return BigInt(Math.ceil(PART_UNITS[part] / POWERS_OF_TEN[decimals]));
}

/** Splits `magnitude` into counts, and rounds them to a whole number of steps of the last part. */
function roundCounts(
  magnitude: Magnitude,
  skipped: number,
  rounding: Rounding,
  firstSpread: number,
): Counts {
  const { decimals } = rounding;
  let counts = splitIntoParts(magnitude, skipped, Infinity);
  const last = lastPart(counts, skipped, rounding);
  const step = stepOf(last, decimals);
  const add = (nanoseconds: bigint) =>
    splitIntoParts(magnitudeOf(sumFrom(counts, 0) + nanoseconds, 0), skipped, Infinity);
  const excess = sumFrom(counts, last + 1) % step;
  if (2n * excess >= step) counts = add(step - excess);

  // Less than a step is dropped. Even a carry can leave some, as a month is not whole days.
  const belowLast = sumFrom(counts, last + 1);
  const kept = belowLast - belowLast % step;
  if (kept > 0n && last >= firstSpread) return add(kept - belowLast);
  if (kept > 0n) {
    const fraction = kept * BigInt(POWERS_OF_TEN[decimals]) / BigInt(PART_UNITS[last]);
    counts[last] += fractionText(fraction, decimals);
  }
  return counts.fill(0, last + 1);
}

/** Turns the zeros that `keepZeros` asks for into strings, which every style writes. */
function showZeros(counts: Counts, skipped: number, rounding: Rounding, firstSpread: number): void {
  // A carry may have made a larger part the last, as when 59.96 s becomes 1.0 min.
  const last = lastPart(counts, skipped, rounding);
  const first = firstPart(counts);
  for (let part = first < 0 ? last : first; part <= last; part++) {
    if (!(skipped & (1 << part))) counts[part] ||= "0";
  }
  if (last < firstSpread) {
    if (rounding.decimals > 0) counts[last] = padDecimals(`${counts[last]}`, rounding.decimals);
    return;
  }
  // Only seconds have decimals here. They get as many as it takes to write one step.
  const stepInSeconds = fractionText(stepOf(last, rounding.decimals) % 1_000_000_000n, 9);
  counts[SECONDS] = padDecimals(writeSeconds(counts), stepInSeconds.slice(1).length);
  counts.fill(0, SECONDS + 1);
}

/**
 * Like `splitIntoParts`, after rounding. A last part before `firstSpread` keeps its decimals. Those
 * of any other are spread over the smaller parts.
 */
export function splitIntoRoundedParts(
  magnitude: Magnitude,
  skipped: number,
  maxParts: number,
  round: DurationRounding,
  firstSpread: number,
): Counts {
  const rounding = readRounding(round);
  const counts = roundCounts(magnitude, skipped, rounding, firstSpread);
  if (rounding.keepZeros) showZeros(counts, skipped, rounding, firstSpread);
  if (rounding.unitPart !== undefined && firstPart(counts) < 0) counts[rounding.unitPart] = "0";
  if (maxParts === Infinity) return counts;
  let partsLeft = maxParts;
  return counts.map((count) => count !== 0 && partsLeft-- > 0 ? count : 0);
}
