import {
  MAX_SAFE,
  nearestDouble,
  POWERS_OF_TEN,
  shortestDecimal,
  timesPowerOfTen,
} from "../_decimal.ts";
import { POINT, type QuantityReader } from "../_quantity_reader.ts";

const LOWER_B = 0x62;

/** How `formatSize` writes a fraction of bytes with no locale, which `strict` must read back. */
const FORMATTED_BYTES = /^-?\d+\.\d+ B$/;

/**
 * The exact bytes in a unit, which the trie holds as the nearest double. A power of two is that
 * double itself. A power of ten, such as 1e24, is that double's shortest decimal spelling.
 */
function exactUnit(unit: number): bigint {
  const bytes = BigInt(unit);
  return (bytes & (bytes - 1n)) === 0n ? bytes : timesPowerOfTen(...shortestDecimal(unit));
}

/** One size in a text, and its value in each type. */
export class ParsedSize {
  readonly #reader: QuantityReader;
  readonly #negative: boolean;
  readonly #number: QuantityReader;
  readonly #unit: number;
  readonly #unitExponent: number;

  /**
   * `reader` is just past the size. `number` is the reader that holds its digits: `reader` itself,
   * or one over a rewritten copy of a local or Kubernetes number. The unit is `unit` bytes times
   * ten to the `unitExponent`.
   */
  constructor(
    reader: QuantityReader,
    negative: boolean,
    number: QuantityReader,
    unit: number,
    unitExponent = 0,
  ) {
    this.#reader = reader;
    this.#negative = negative;
    this.#number = number;
    this.#unit = unit;
    this.#unitExponent = unitExponent;
  }

  get #exponent(): number {
    return this.#number.exponent + this.#unitExponent;
  }

  /** Throws if the option `strict` refuses this size. */
  checkStrictly(): void {
    const reader = this.#reader;
    const last = reader.at - (reader.peek(reader.at - 1) === POINT ? 2 : 1);
    const countsBytes = this.#unit === 1 && this.#unitExponent === 0;
    const isFraction = countsBytes && this.#number.exponent < 0;
    if (isFraction && !FORMATTED_BYTES.test(reader.text.slice(reader.start, last + 1))) {
      const advice = `write whole bytes with no mark between thousands, or a unit such as "kB"`;
      throw reader.error(SyntaxError, "a fraction of a byte", reader.start, advice);
    }
    if (this.#unit > 1 && reader.peek(last) === LOWER_B) {
      const advice = `write "B" for bytes, after dividing by 8 if these are bits`;
      throw reader.error(SyntaxError, `ambiguous "b"`, last, advice);
    }
  }

  /** The size without its sign as the nearest double, or -1 if doubles cannot work it out. */
  #quickMagnitude(): number {
    const exponent = this.#exponent;
    if (exponent > 0 || exponent <= -POWERS_OF_TEN.length) return -1;
    const product = this.#number.digits * this.#unit;
    return product <= MAX_SAFE ? product / POWERS_OF_TEN[0 - exponent] : -1;
  }

  #exactProduct(): bigint {
    return this.#number.exactDigits() * exactUnit(this.#unit);
  }

  #outOfRange(problem: string, advice?: string): Error {
    return this.#reader.error(RangeError, problem, this.#reader.start, advice);
  }

  toBigint(): bigint {
    if (this.#negative) throw this.#outOfRange("a negative size");
    const quick = this.#quickMagnitude();
    if (quick >= 0) return BigInt(Math.floor(quick));
    return timesPowerOfTen(this.#exactProduct(), this.#exponent);
  }

  toInteger(): number {
    const quick = this.#negative ? -1 : this.#quickMagnitude();
    if (quick >= 0) return Math.floor(quick);
    const bytes = this.toBigint();
    if (bytes <= MAX_SAFE) return Number(bytes);
    // Read as megabytes, what Kubernetes prints for 1.2Gi would be a billion times too much.
    const advice = this.#unit > 1 && /\dm$/.test(this.#reader.text.trimEnd())
      ? `if "m" means thousandths, pass { dialect: "kubernetes" }`
      : "pass { bigint: true }";
    throw this.#outOfRange("a size above Number.MAX_SAFE_INTEGER", advice);
  }

  toFloat(): number {
    let magnitude = this.#quickMagnitude();
    if (magnitude < 0) magnitude = nearestDouble(this.#exactProduct(), this.#exponent);
    if (magnitude === Infinity) throw this.#outOfRange("a size beyond Number.MAX_VALUE");
    return this.#negative ? -magnitude : magnitude;
  }
}
