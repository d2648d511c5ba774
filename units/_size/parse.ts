import { checkFlag } from "../_check.ts";
import { MAX_SAFE, nearestDouble, POWERS_OF_TEN, shift, shortestDecimal } from "../_decimal.ts";
import { type Reader, type ScannedQuantity, scanReader, wholeReader } from "../_reader.ts";
import { readSimpleTerm } from "../_simple_term.ts";
import { UnitNames } from "../_unit_names.ts";
import { baseOf, PREFIXES, type SizeOptions } from "./units.ts";

/** Options for {@linkcode parseSize}. */
export interface ParseSizeOptions extends SizeOptions {
  /**
   * Return a bigint, which has no upper limit.
   *
   * @default {false}
   */
  bigint?: boolean | undefined;
}

const ACTION = "parse size";

let decimalNames: UnitNames | undefined;
let binaryNames: UnitNames | undefined;

/** The units, each meaning the nearest double to its number of bytes. */
function namesFor(options: SizeOptions | undefined): UnitNames {
  return baseOf(ACTION, options) === 1000
    ? decimalNames ??= buildNames(1000n)
    : binaryNames ??= buildNames(1024n);
}

function buildNames(base: bigint): UnitNames {
  const names = new UnitNames(512);
  const words = " kilo mega giga tera peta exa zetta yotta ronna quetta".split(" ");
  const binaryWords = " kibi mebi gibi tebi pebi exbi zebi yobi robi quebi".split(" ");
  const add = (symbol: string, word: string, bytes: bigint) => {
    const spellings = [symbol, `${symbol}b`, `${symbol}byte`, `${word}byte`];
    for (const name of [...spellings, `${symbol}bytes`, `${word}bytes`]) {
      if (name) names.add(name, Number(bytes));
    }
  };
  PREFIXES.forEach((prefix, power) => {
    add(prefix, words[power], base ** BigInt(power));
    if (prefix) add(`${prefix}i`, binaryWords[power], 1024n ** BigInt(power));
  });
  return names;
}

/** A power of two is exact as a double, and a power of ten is exact as that double's spelling. */
function exactUnit(unit: number): bigint {
  const bytes = BigInt(unit);
  return (bytes & (bytes - 1n)) === 0n ? bytes : shift(...shortestDecimal(unit));
}

function adviseOnBits(word: string): string {
  return /(bits?|bps)$/i.test(word) ? "a size is in bytes, not bits" : "";
}

/** One size in a text: a sign, a number and a unit. */
class SizeText {
  readonly reader: Reader;
  readonly found: boolean;
  readonly #negative: boolean;
  readonly #unit: number;

  constructor(reader: Reader, names: UnitNames) {
    this.reader = reader;
    this.#negative = reader.readSign();
    this.found = reader.readNumber();
    this.#unit = (this.found && reader.readUnit(names)) || 1;
  }

  /** The size without its sign as the nearest double, or -1 if doubles cannot work it out. */
  #quickMagnitude(): number {
    const { digits, exponent } = this.reader;
    if (exponent > 0 || exponent <= -POWERS_OF_TEN.length) return -1;
    const product = digits * this.#unit;
    return product <= MAX_SAFE ? product / POWERS_OF_TEN[0 - exponent] : -1;
  }

  #exactProduct(): bigint {
    return this.reader.exactDigits() * exactUnit(this.#unit);
  }

  #outOfRange(problem: string, advice?: string): Error {
    return this.reader.error(RangeError, problem, this.reader.start, advice);
  }

  toBigint(): bigint {
    if (this.#negative) throw this.#outOfRange("a negative size");
    const quick = this.#quickMagnitude();
    if (quick >= 0) return BigInt(Math.floor(quick));
    return shift(this.#exactProduct(), this.reader.exponent);
  }

  toInteger(): number {
    const quick = this.#negative ? -1 : this.#quickMagnitude();
    if (quick >= 0) return Math.floor(quick);
    const bytes = this.toBigint();
    if (bytes <= MAX_SAFE) return Number(bytes);
    throw this.#outOfRange("a size above Number.MAX_SAFE_INTEGER", "pass { bigint: true }");
  }

  toFloat(): number {
    let magnitude = this.#quickMagnitude();
    if (magnitude < 0) magnitude = nearestDouble(this.#exactProduct(), this.reader.exponent);
    if (magnitude === Infinity) throw this.#outOfRange("a size beyond Number.MAX_VALUE");
    return this.#negative ? -magnitude : magnitude;
  }
}

function readWhole(text: string, names: UnitNames): SizeText {
  const reader = wholeReader(ACTION, text);
  const size = new SizeText(reader, names);
  if (!size.found || !reader.isDone()) throw reader.unreadable(size.found, adviseOnBits);
  return size;
}

/**
 * Reads a size as a whole number of bytes, rounded down. Takes time linear in the text.
 *
 * The number may have a fraction, an exponent, underscores and a plus. The unit is a prefix (`G`),
 * a symbol (`GB`, `GiB`) or a name (`gigabytes`), in any case; `b` is a byte too.
 *
 * ```ts
 * import { parseSize } from "@plinth/units/size";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * assertEquals(parseSize("4.1M"), 4_100_000);
 * assertEquals(parseSize("4 KiB"), 4096);
 * assertEquals(parseSize("4k", { base: 1024 }), 4096);
 * assertThrows(() => parseSize("1,5G"), SyntaxError, "ambiguous comma");
 * ```
 *
 * @throws {SyntaxError} If the text is not one size, with optional white space around it.
 * @throws {RangeError} If the size is negative or above `Number.MAX_SAFE_INTEGER`, or is written
 * with over 1,024 characters or an exponent beyond ±1,024.
 */
export function parseSize(
  text: string,
  options?: ParseSizeOptions & { bigint?: false | undefined },
): number;
/**
 * Reads a size as a bigint of bytes, rounded down.
 *
 * ```ts
 * import { parseSize } from "@plinth/units/size";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parseSize("16E", { bigint: true }), 16_000_000_000_000_000_000n);
 * ```
 */
export function parseSize(text: string, options: ParseSizeOptions & { bigint: true }): bigint;
/** Reads a size as a whole number of bytes: a bigint if `options.bigint` is set. */
export function parseSize(text: string, options?: ParseSizeOptions): number | bigint;
export function parseSize(text: string, options?: ParseSizeOptions): number | bigint {
  const bigint = checkFlag(ACTION, "bigint", options?.bigint);
  const names = namesFor(options);
  const simple = bigint ? -1 : readSimpleTerm(text, names, 1);
  if (simple >= 0) return Math.floor(simple);
  const size = readWhole(text, names);
  return bigint ? size.toBigint() : size.toInteger();
}

/**
 * Reads a size as the nearest double, which may be negative or fractional. It takes the same text
 * as {@linkcode parseSize}, in linear time.
 *
 * ```ts
 * import { parseSizeFloat } from "@plinth/units/size";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parseSizeFloat("-0.1 KiB"), -102.4);
 * ```
 *
 * @throws {SyntaxError} If the text is not one size.
 * @throws {RangeError} If no double holds the size, or the text is past the limits.
 */
export function parseSizeFloat(text: string, options?: SizeOptions): number {
  return readWhole(text, namesFor(options)).toFloat();
}

/**
 * Reads the size at `start`, after any white space, as a bigint of bytes rounded down. If the
 * letters after the number are not a unit, it stops after the number. Takes time linear in what it
 * looks at, however long the text is.
 *
 * ```ts
 * import { scanSize } from "@plinth/units/size";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(scanSize("limit=4 KiB;", 6), { value: 4096n, end: 11 });
 * assertEquals(scanSize("4 kittens"), { value: 4n, end: 1 });
 * assertEquals(scanSize("none"), undefined);
 * ```
 *
 * @returns `undefined` if no number starts there.
 * @throws {RangeError} If the size is negative or past the limits, or `start` is outside the text.
 */
export function scanSize(
  text: string,
  start?: number,
  options?: SizeOptions,
): ScannedQuantity<bigint> | undefined {
  const size = new SizeText(scanReader(ACTION, text, start), namesFor(options));
  return size.found ? { value: size.toBigint(), end: size.reader.at } : undefined;
}

/**
 * Like {@linkcode scanSize}, but the value is the nearest double, and may be negative or
 * fractional.
 *
 * ```ts
 * import { scanSizeFloat } from "@plinth/units/size";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(scanSizeFloat("-1.5k/s"), { value: -1500, end: 5 });
 * ```
 *
 * @returns `undefined` if no number starts there.
 * @throws {RangeError} If no double holds the size, the text is past the limits, or `start` is
 * outside it.
 */
export function scanSizeFloat(
  text: string,
  start?: number,
  options?: SizeOptions,
): ScannedQuantity<number> | undefined {
  const size = new SizeText(scanReader(ACTION, text, start), namesFor(options));
  return size.found ? { value: size.toFloat(), end: size.reader.at } : undefined;
}
