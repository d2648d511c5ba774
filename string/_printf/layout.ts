/** Signs, digit groups and padding, which all conversions share. */
import { LEFT, PLUS, SPACE, ZERO } from "./parse.ts";

/** Runs up to this long are kept: `repeat` is slow in "sprintf: mixed directives". */
const MAX_KEPT_RUN = 64;

const spaceRuns: string[] = [];
const zeroRuns: string[] = [];

function run(kept: string[], character: string, count: number): string {
  if (count <= 0) return "";
  if (count > MAX_KEPT_RUN) return character.repeat(count);
  while (kept.length <= count) kept.push(character.repeat(kept.length));
  return kept[count];
}

/** `count` zeros, or none if `count` is negative. */
export function zeros(count: number): string {
  return run(zeroRuns, "0", count);
}

/** Adds `count` spaces on the side that `flags` ask for. */
export function pad(text: string, count: number, flags: number): string {
  if (count <= 0) return text;
  const spaces = run(spaceRuns, " ", count);
  return flags & LEFT ? text + spaces : spaces + text;
}

/** Fills a number out to `width`. Zeros go between the sign or `0x` and the digits. */
export function padNumber(prefix: string, digits: string, width: number, flags: number): string {
  const missing = width - prefix.length - digits.length;
  return (flags & (ZERO | LEFT)) === ZERO
    ? prefix + zeros(missing) + digits
    : pad(prefix + digits, missing, flags);
}

export function signOf(negative: boolean, flags: number): string {
  return negative ? "-" : flags & PLUS ? "+" : flags & SPACE ? " " : "";
}

export function groupThousands(digits: string): string {
  let end = digits.length % 3 || 3;
  let grouped = digits.slice(0, end);
  while (end < digits.length) grouped += `,${digits.slice(end, end += 3)}`;
  return grouped;
}
