/** The units of time, in nanoseconds. A double holds each exactly, though a year is above 2⁵³. */
import { badArgument } from "../_check.ts";

/** What a duration is counted in: seconds, milliseconds, microseconds or nanoseconds. */
export type DurationUnit = "s" | "ms" | "us" | "ns";

export const NANOSECOND = 1;
export const MICROSECOND = 1e3;
export const MILLISECOND = 1e6;
export const SECOND = 1e9;
export const MINUTE = 60e9;
export const HOUR = 3_600e9;
export const DAY = 86_400e9;
export const WEEK = 604_800e9;
export const MONTH = 2_629_800e9;
export const YEAR = 31_557_600e9;

/** The power of ten that turns `unit` into nanoseconds. */
export function exponentOf(action: string, unit: DurationUnit): number {
  switch (unit) {
    case "ms":
      return 6;
    case "s":
      return 9;
    case "us":
      return 3;
    case "ns":
      return 0;
  }
  throw badArgument(action, `unit must be "s", "ms", "us" or "ns"`, unit, "string");
}

const OPTION_NAMES = ["d", "h", "min", "s", "ms", "us", "ns"];
const OPTION_UNITS = [DAY, HOUR, MINUTE, SECOND, MILLISECOND, MICROSECOND, NANOSECOND];

/** The length of the unit that the option called `option` names. */
export function nanosecondsIn(action: string, option: string, unit: string): number {
  const nanoseconds = OPTION_UNITS[OPTION_NAMES.indexOf(unit)];
  if (nanoseconds) return nanoseconds;
  const demand = `${option} must be "d", "h", "min", "s", "ms", "us" or "ns"`;
  throw badArgument(action, demand, unit, "string");
}
