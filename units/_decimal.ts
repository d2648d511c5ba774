/**
 * Exact decimal arithmetic.
 *
 * The paths that use doubles rest on three facts about integers up to `MAX_SAFE`: a sum or product
 * is exact if it comes out no larger than that, a quotient is the nearest double to the true one,
 * and the floor of that quotient is the true floor.
 */

export const MAX_SAFE = 9_007_199_254_740_991;

/** These are literals because engines need not round `10 ** n` correctly. */
export const POWERS_OF_TEN: readonly number[] = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

/** `digits` times ten to the `exponent`, rounded toward zero. */
export function timesPowerOfTen(digits: bigint, exponent: number): bigint {
  const power = 10n ** BigInt(Math.abs(exponent));
  return exponent < 0 ? digits / power : digits * power;
}

/**
 * The nearest double to `digits` times ten to the `exponent`. Parsing it as text rounds once, where
 * multiplying doubles would round twice.
 */
export function nearestDouble(digits: bigint, exponent: number): number {
  return Number(`${digits}e${exponent}`);
}

/** The shortest decimal that reads back as `value`, which is finite and not negative. */
export function shortestDecimal(value: number): [digits: bigint, exponent: number] {
  const text = value.toExponential();
  const mark = text.indexOf("e");
  const digits = text[0] + text.slice(2, mark);
  return [BigInt(digits), Number(text.slice(mark + 1)) - digits.length + 1];
}

/** `count` as the `places` digits after a point, without trailing zeros. Empty for zero. */
export function fractionText(count: number | bigint, places: number): string {
  if (!count) return "";
  const digits = `${count}`.padStart(places, "0");
  let end = places;
  while (digits[end - 1] === "0") end--;
  return `.${digits.slice(0, end)}`;
}

/** Adds zeros to `decimal` until it has at least `places` digits after its point. */
export function padDecimals(decimal: string, places: number): string {
  if (places === 0) return decimal;
  const [whole, fraction = ""] = decimal.split(".");
  return `${whole}.${fraction.padEnd(places, "0")}`;
}
