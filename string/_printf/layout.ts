/** Signs, digit groups and padding, which all conversions share. */
import { LEFT, PLUS, SPACE, ZERO } from "./directive.ts";

/** `count` zeros, or none if `count` is negative. */
export function zeros(count: number): string {
  return count > 0 ? "0".repeat(count) : "";
}

/** Adds `count` spaces on the side that `flags` ask for. */
export function pad(text: string, count: number, flags: number): string {
  if (count <= 0) return text;
  const spaces = " ".repeat(count);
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

/**
 * Puts commas between thousands. It joins halves with `join`, because `+` would hold memory for
 * every group of a huge bigint.
 */
export function groupThousands(digits: string): string {
  if (digits.length <= 3) return digits;
  const half = -3 * Math.ceil(digits.length / 6);
  return [groupThousands(digits.slice(0, half)), groupThousands(digits.slice(half))].join(",");
}
