import { MAX_SAFE, nearestDouble, POWERS_OF_TEN, shift } from "../_decimal.ts";
import type { Reader } from "../_reader.ts";
import { MILLISECOND, SECOND } from "./units.ts";

/**
 * The exact sum of a duration's terms. Each goes into the first of three counters that holds it
 * exactly, so everyday text never makes a bigint.
 */
export class Total {
  #milliseconds = 0;
  #nanoseconds = 0;
  /** Nanoseconds, once multiplied by ten to the `#restExponent`, which is never positive. */
  #rest: bigint | undefined;
  #restExponent = 0;

  /** Adds the number that `reader` read last, as a count of `unit`. */
  add(reader: Reader, unit: number): void {
    const { digits, exponent } = reader;
    if (exponent <= 0 && exponent > -POWERS_OF_TEN.length) {
      // What the last digit is worth. A unit has at most six significant digits, so rounding
      // cannot make a fraction look like an integer.
      const step = unit / POWERS_OF_TEN[0 - exponent];
      const milliStep = step / MILLISECOND;
      const milliseconds = this.#milliseconds + digits * milliStep;
      if (Number.isInteger(milliStep) && milliseconds <= MAX_SAFE) {
        this.#milliseconds = milliseconds;
        return;
      }
      const nanoseconds = this.#nanoseconds + digits * step;
      if (Number.isInteger(step) && nanoseconds <= MAX_SAFE) {
        this.#nanoseconds = nanoseconds;
        return;
      }
    }
    this.#addExactly(reader.exactDigits() * BigInt(unit), exponent);
  }

  #addExactly(digits: bigint, exponent: number): void {
    const common = Math.min(exponent, this.#restExponent);
    this.#rest = shift(this.#rest ?? 0n, this.#restExponent - common) +
      shift(digits, exponent - common);
    this.#restExponent = common;
  }

  /** Whole nanoseconds. */
  toBigint(): bigint {
    const sum = BigInt(this.#milliseconds) * 1_000_000n + BigInt(this.#nanoseconds);
    return this.#rest === undefined ? sum : sum + shift(this.#rest, this.#restExponent);
  }

  /** The nearest count of ten to the `exponent` nanoseconds, or `Infinity` above `MAX_SAFE`. */
  toNumber(exponent: number): number {
    const unit = POWERS_OF_TEN[exponent];
    if (this.#rest === undefined) {
      if (this.#nanoseconds === 0) {
        if (unit === MILLISECOND) return this.#milliseconds;
        if (unit === SECOND) return this.#milliseconds / 1000;
      }
      const nanoseconds = this.#milliseconds * MILLISECOND + this.#nanoseconds;
      if (nanoseconds <= MAX_SAFE) return nanoseconds / unit;
    }
    const nanoseconds = this.toBigint();
    if (nanoseconds > shift(BigInt(MAX_SAFE), exponent)) return Infinity;
    return nearestDouble(nanoseconds, -exponent);
  }
}
