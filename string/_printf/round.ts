/** Turns a double into correctly rounded digits, ties to even. */

/** Below 2^52, a double can hold every whole number and every half. */
const EXACT_HALVES_LIMIT = 0x10000000000000;

/** The smallest double is 2^-1074, so every later decimal place is 0. */
const MAX_DECIMALS = 1074;

export const FRACTION_BITS = 52;

/** Every power of ten that a double holds exactly. */
const POWERS_OF_TEN = /* @__PURE__ */ Array.from(
  { length: 23 },
  (_, power) => Number(`1e${power}`),
);

let view: DataView | undefined;

/** `[mantissa, exponent]`, where the non-negative `value` is mantissa × 2^exponent. */
export function decompose(value: number): [bigint, number] {
  (view ??= new DataView(new ArrayBuffer(8))).setFloat64(0, value);
  const biased = view.getUint16(0) >> 4;
  const fraction = BigInt.asUintN(FRACTION_BITS, view.getBigUint64(0));
  return biased ? [fraction | 1n << 52n, biased - 1075] : [fraction, -1074];
}

export function divideToEven(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  const excess = (dividend - quotient * divisor) * 2n - divisor;
  return quotient + (excess > 0n ? 1n : excess < 0n ? 0n : quotient & 1n);
}

/**
 * The whole number nearest to `value` × 10^`power`, or -1 where doubles cannot be sure of it.
 *
 * Both operands are exact, so the product is rounded only once. Every number that ends in .5 is a
 * double here, so that rounding may land on one but cannot pass it. A product that ends in exactly
 * .5 is therefore the only one whose direction is unknown.
 */
export function scaleQuickly(value: number, power: number): number {
  if (Math.abs(power) >= POWERS_OF_TEN.length) return -1;
  const scaled = power < 0 ? value / POWERS_OF_TEN[-power] : value * POWERS_OF_TEN[power];
  const whole = Math.floor(scaled);
  const fraction = scaled - whole;
  if (scaled >= EXACT_HALVES_LIMIT || fraction === 0.5) return -1;
  return fraction > 0.5 ? whole + 1 : whole;
}

/** As `scaleQuickly`, but with bigints, so it always has the answer. Returns its digits. */
export function scaleExactly(value: number, power: number): string {
  const [mantissa, exponent] = decompose(value);
  const decimals = Math.min(power, MAX_DECIMALS);
  const raise = (twos: number, tens: number) =>
    10n ** BigInt(Math.max(tens, 0)) << BigInt(Math.max(twos, 0));
  const scaled = divideToEven(mantissa * raise(exponent, decimals), raise(-exponent, -decimals));
  return scaled ? scaled + "0".repeat(power - decimals) : "0";
}

/** The digits of the whole number nearest to `value` × 10^`power`. `value` is not negative. */
export function scaledDigits(value: number, power: number): string {
  const quick = scaleQuickly(value, power);
  return quick < 0 ? scaleExactly(value, power) : `${quick}`;
}
