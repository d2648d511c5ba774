import { checkFlag, checkOptions } from "../_check.ts";
import { type DurationUnit, nanosecondsIn } from "./units.ts";

/** Options for {@linkcode parseDuration} and {@linkcode scanDuration}. */
export interface ParseDurationOptions {
  /**
   * Refuse what a person may have meant otherwise: `M` outside ISO 8601, and a number with no unit,
   * as in `1h30`. Zero needs no unit, nor does a number that stands alone if `bareUnit` is given.
   *
   * @default {false}
   */
  strict?: boolean | undefined;
  /**
   * Allow a minus. In front it covers the whole duration, except that a minus on days does not
   * cover a clock time after them. A part of an ISO 8601 period may have a sign of its own, and so
   * may the months, days and clock time that follow a larger unit, as Postgres writes them.
   *
   * @default {false}
   */
  signed?: boolean | undefined;
  /**
   * What a number with no unit counts. The unit of the result has no bearing on it.
   *
   * @default {"s"}
   */
  bareUnit?: DurationUnit | "min" | "h" | "d" | undefined;
}

/** The options, checked. */
export interface ParseRules {
  readonly strict: boolean;
  readonly signed: boolean;
  /** In nanoseconds, or 0 if none was given. */
  readonly bareUnit: number;
}

export const PARSE_DURATION = "parse duration";

const DEFAULT_RULES: ParseRules = { bareUnit: 0, strict: false, signed: false };

export function rulesOf(options: ParseDurationOptions | undefined): ParseRules {
  if (options === undefined) return DEFAULT_RULES;
  checkOptions(PARSE_DURATION, options);
  const { bareUnit } = options;
  return {
    bareUnit: bareUnit === undefined ? 0 : nanosecondsIn(PARSE_DURATION, "bareUnit", bareUnit),
    strict: checkFlag(PARSE_DURATION, "strict", options.strict),
    signed: checkFlag(PARSE_DURATION, "signed", options.signed),
  };
}
