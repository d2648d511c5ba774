/** Writes the parts of a duration in each style. */
import { fractionText } from "../_decimal.ts";
import type { LocaleNotation } from "../_locale.ts";
import { type Counts, HOURS, MINUTES, PART_UNITS, SECONDS } from "./parts.ts";

/** These tables are in the order of `PART_UNITS`. */
const SYMBOLS = ["y", "month", "week", "d", "h", "min", "s", "ms", "us", "ns"];
const NAMES = [
  "year",
  "month",
  "week",
  "day",
  "hour",
  "minute",
  "second",
  "millisecond",
  "microsecond",
  "nanosecond",
];
const DESIGNATORS = "YMWDHM";

const DISPLAYS = { compact: "narrow", spaced: "short", long: "long" } as const;
type TermStyle = keyof typeof DISPLAYS;

/** What follows a count of one unit, in the last term and in an earlier one. */
interface Ending {
  last: string;
  inner: string;
}

/**
 * The endings of each style and part, built once to spare a concatenation for each term. See the
 * benchmark "formatDuration: whole milliseconds".
 */
let endings: Record<TermStyle, [one: Ending, other: Ending][]> | undefined;

function endingsOf(style: TermStyle): [one: Ending, other: Ending][] {
  const ending = (last: string) => ({ last, inner: style === "compact" ? last : `${last} ` });
  return NAMES.map((name, part) => {
    const one = style === "long" ? ` ${name}` : SYMBOLS[part];
    return [ending(one), ending(one.endsWith(name) ? `${one}s` : one)];
  });
}

export function writeTerms(counts: Counts, style: TermStyle): string {
  endings ??= {
    compact: endingsOf("compact"),
    spaced: endingsOf("spaced"),
    long: endingsOf("long"),
  };
  const table = endings[style];
  let text = "";
  for (let part = table.length - 1; part >= 0; part--) {
    const count = counts[part];
    if (count === 0) continue;
    const ending = table[part][count === 1 ? 0 : 1];
    text = text ? count + ending.inner + text : count + ending.last;
  }
  return text || (style === "long" ? "0 seconds" : "0s");
}

export function writeLocalTerms(
  counts: Counts,
  style: TermStyle,
  locale: LocaleNotation,
): string {
  const write = (part: number) => locale.writeUnit(counts[part], NAMES[part], DISPLAYS[style]);
  const terms = counts.flatMap((count, part) => count === 0 ? [] : write(part));
  // Terms with spaces in them would read wrongly if they touched: `1 Std.30 Min.`
  const mayTouch = style === "compact" && !terms.some((term) => /\s/.test(term));
  return terms.join(mayTouch ? "" : " ") || write(SECONDS);
}

/** The seconds, with the smaller parts as their decimals. */
export function writeSeconds(counts: Counts): string {
  let nanoseconds = 0;
  for (let part = SECONDS + 1; part < PART_UNITS.length; part++) {
    nanoseconds += Number(counts[part]) * PART_UNITS[part];
  }
  return counts[SECONDS] + fractionText(nanoseconds, 9);
}

/** Writes an ISO 8601 period. */
export function writePeriod(counts: Counts): string {
  let date = "";
  let time = "";
  for (let part = 0; part < SECONDS; part++) {
    if (!counts[part]) continue;
    if (part < HOURS) date += counts[part] + DESIGNATORS[part];
    else time += counts[part] + DESIGNATORS[part];
  }
  const seconds = writeSeconds(counts);
  if (counts[SECONDS] || seconds !== "0" || !(date || time)) time += `${seconds}S`;
  return time ? `P${date}T${time}` : `P${date}`;
}

export function writeClock(counts: Counts): string {
  const pad = (part: number) => Number(counts[part]) < 10 ? ":0" : ":";
  return counts[HOURS] + pad(MINUTES) + counts[MINUTES] + pad(SECONDS) + writeSeconds(counts);
}
