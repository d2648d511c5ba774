import { MAX_SAFE, nearestDouble, POWERS_OF_TEN, timesPowerOfTen } from "../_decimal.ts";
import type { QuantityReader } from "../_quantity_reader.ts";

/**
 * The exact sum of a duration's terms. A double holds whole nanoseconds up to 104 days, so everyday
 * text never makes a bigint.
 */
export class DurationTotal {
  /** Whether a minus stands in front. The sum is of what follows it. */
  readonly negative: boolean;
  /** Whether `add` subtracts its term, which then has a sign opposite to the one in front. */
  subtracts = false;
  /** The sum of the terms that a double can add exactly. */
  #nanoseconds = 0;
  /**
   * The sum of the other terms is `#rest` times ten to the `#restExponent` nanoseconds. That
   * exponent is never positive.
   */
  #rest = 0n;
  #restExponent = 0;

  constructor(negative: boolean) {
    this.negative = negative;
  }

  /** Gives the next terms a sign of their own, which the one in front does not cover. */
  setPartSign(minus: boolean): void {
    this.subtracts = minus !== this.negative;
  }

  /** Adds the number that `reader` read last, as a count of `unit`. */
  add(reader: QuantityReader, unit: number): void {
    const { digits, exponent } = reader;
    if (!this.subtracts && exponent <= 0 && exponent > -POWERS_OF_TEN.length) {
      // `step` is the nanoseconds that the number's last digit is worth. A unit has at most six
      // significant digits, so rounding cannot make a fractional step look like an integer.
      const step = unit / POWERS_OF_TEN[0 - exponent];
      const nanoseconds = this.#nanoseconds + digits * step;
      if (Number.isInteger(step) && nanoseconds <= MAX_SAFE) {
        this.#nanoseconds = nanoseconds;
        return;
      }
    }
    const term = reader.exactDigits() * BigInt(this.subtracts ? -unit : unit);
    const common = Math.min(exponent, this.#restExponent);
    this.#rest = timesPowerOfTen(this.#rest, this.#restExponent - common) +
      timesPowerOfTen(term, exponent - common);
    this.#restExponent = common;
  }

  /** Whole nanoseconds. */
  toBigint(): bigint {
    let sum = BigInt(this.#nanoseconds);
    // `#nanoseconds` and `#rest` may differ in sign, so they are added before the fraction is cut.
    if (this.#rest) {
      sum = timesPowerOfTen(
        timesPowerOfTen(sum, -this.#restExponent) + this.#rest,
        this.#restExponent,
      );
    }
    return this.negative ? -sum : sum;
  }

  /** The nearest count of ten to the `exponent` nanoseconds, or `Infinity` beyond `MAX_SAFE`. */
  toNumber(exponent: number): number {
    if (!this.#rest) {
      const count = this.#nanoseconds / POWERS_OF_TEN[exponent];
      // Unlike `-count`, `0 - count` is never negative zero.
      return this.negative ? 0 - count : count;
    }
    const nanoseconds = this.toBigint();
    const most = timesPowerOfTen(BigInt(MAX_SAFE), exponent);
    if (nanoseconds > most || nanoseconds < -most) return Infinity;
    return nearestDouble(nanoseconds, -exponent);
  }
}
