import { badArgument, checkBigint, checkInteger, checkOutput } from "../_check.ts";
import {
  fractionText,
  MAX_SAFE,
  padDecimals,
  POWERS_OF_TEN,
  timesPowerOfTen,
} from "../_decimal.ts";
import { localeOf } from "../_locale.ts";
import { baseOf, exactSize, FORMAT_SIZE, MAX_POWER, PREFIXES, type SizeOptions } from "./units.ts";

/** A unit as {@linkcode formatSize} writes it. Those with an `i` count in 1024s. */
export type SizeUnit =
  | "B"
  | `${"k" | "M" | "G" | "T" | "P" | "E" | "Z" | "Y" | "R" | "Q"}B`
  | `${"K" | "M" | "G" | "T" | "P" | "E" | "Z" | "Y" | "R" | "Q"}iB`;

/** Options for {@linkcode formatSize}. */
export interface FormatSizeOptions extends SizeOptions {
  /**
   * Write every size in this unit, as a column needs. Add `decimals` to line the points up. The
   * unit sets the base, and one such as `"MB"` with `base: 1024` is a `RangeError`. By default,
   * each size gets the largest unit that it fills.
   */
  unit?: SizeUnit | undefined;
  /**
   * Significant digits, from 1 to 21. Digits before the point are all kept even so.
   *
   * @default {3}
   */
  digits?: number | undefined;
  /**
   * Write exactly this many decimals, from 0 to 20, trailing zeros included. Overrides `digits`.
   */
  decimals?: number | undefined;
  /** Write the number as this locale does. The parsers read it back with the same `locale`. */
  locale?: string | readonly string[] | Intl.Locale | undefined;
}

const MAX_DIGITS = 21;
const MAX_DECIMALS = 20;

/** A size's number as text, and the power of the base that it counts. */
type Rounded = [count: string, power: number];

/**
 * Rounds a safe integer with doubles, or gives `undefined` where they would not be exact. See the
 * benchmark "formatSize: bytes to terabytes".
 */
function roundQuickly(
  size: number,
  base: number,
  digits: number,
  decimals: number | undefined,
): Rounded | undefined {
  if (size < base) return [`${size}`, 0];
  let power = 1;
  let unit = base;
  for (; size >= unit * base; power++) unit *= base;
  const wholeDigits = size < unit * 10 ? 1 : size < unit * 100 ? 2 : size < unit * 1000 ? 3 : 4;
  const places = decimals ?? Math.max(digits - wholeDigits, 0);
  if (places >= POWERS_OF_TEN.length) return undefined;
  const scale = POWERS_OF_TEN[places];
  // Both bases are even, so half a unit is an integer.
  const raised = size * scale + unit / 2;
  if (raised > MAX_SAFE) return undefined;
  const scaled = Math.floor(raised / unit);
  const whole = Math.floor(scaled / scale);
  if (whole === base) return ["1", power + 1];
  return [whole + fractionText(scaled - whole * scale, places), power];
}

/** The digits before the point of a ratio. Below one, minus the zeros that follow the point. */
function wholeDigitsOf(numerator: bigint, denominator: bigint): number {
  return numerator > 0n && numerator < denominator
    ? 1 - `${(denominator - 1n) / numerator}`.length
    : `${numerator / denominator}`.length;
}

/** Rounds any size with bigints, in the unit of `fixedPower` or else the largest that it fills. */
function roundExactly(
  size: number | bigint,
  base: number,
  digits: number,
  decimals: number | undefined,
  fixedPower: number | undefined,
): Rounded {
  const [numerator, denominator] = exactSize(size);
  const divisor = BigInt(base);
  const highestPower = fixedPower ?? MAX_POWER;
  let power = fixedPower ?? 0;
  let unit = denominator * divisor ** BigInt(power);
  for (; power < highestPower && numerator >= unit * divisor; power++) unit *= divisor;
  const places = decimals ?? Math.max(digits - wholeDigitsOf(numerator, unit), 0);
  const scale = timesPowerOfTen(1n, places);
  const scaled = (2n * numerator * scale + unit) / (2n * unit);
  const whole = scaled / scale;
  if (whole === divisor && power < highestPower) return ["1", power + 1];
  return [whole + fractionText(scaled % scale, places), power];
}

let decimalSuffixes: string[] | undefined;
let binarySuffixes: string[] | undefined;

/** The space and the unit that follow the number, by power of the base. */
function suffixesOf(base: 1000 | 1024): string[] {
  return base === 1000
    ? decimalSuffixes ??= PREFIXES.map((prefix) => ` ${prefix}B`)
    : binarySuffixes ??= PREFIXES.map((prefix) => prefix ? ` ${prefix.toUpperCase()}iB` : " B");
}

/**
 * What the option `unit` stands for. `base` is the caller's, which the unit must not contradict.
 */
function readUnit(unit: SizeUnit, base: 1000 | 1024): [base: 1000 | 1024, power: number] {
  if (typeof unit === "string") {
    const unitBase = unit.endsWith("iB") ? 1024 : base;
    const power = suffixesOf(unitBase).indexOf(` ${unit}`);
    if (power >= 0) return [unitBase, power];
  }
  const demand = base === 1024
    ? `with base 1024, unit must be "B" or one from "KiB" to "QiB"`
    : `unit must be "B", or one from "kB" to "QB" or from "KiB" to "QiB"`;
  throw badArgument(FORMAT_SIZE, demand, unit, "string");
}

/**
 * Writes a size for people to read, rounded to the nearest (a half goes away from zero) and without
 * trailing zeros, unless `decimals` asks for them. Base 1024 gives `KiB`, `MiB` and so on. Takes a
 * bounded number of arithmetic steps.
 *
 * A whole number is taken at its exact binary value, so above 2⁵³ pass a bigint: the number `1e24`
 * is a little under a yottabyte.
 *
 * ```ts
 * import { formatSize } from "@plinth/units/size";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(formatSize(1337), "1.34 kB");
 * assertEquals(formatSize(999_999), "1 MB");
 * assertEquals(formatSize(-70_000), "-70 kB");
 * assertEquals(formatSize(1500, { decimals: 2 }), "1.50 kB");
 * assertEquals(formatSize(1023, { base: 1024 }), "1023 B");
 * assertEquals(formatSize(2 ** 31, { unit: "MiB", decimals: 1 }), "2048.0 MiB");
 * assertEquals(formatSize(1337, { digits: 2, locale: "de" }), "1,3 kB");
 * ```
 *
 * @throws {RangeError} If the size is not finite, an option is out of range, or the text would
 * be longer than the 1,024 characters that the parsers take.
 */
export function formatSize(size: number | bigint, options?: FormatSizeOptions): string {
  let base = baseOf(FORMAT_SIZE, options);
  const { digits = 3, decimals, unit, locale } = options ?? {};
  let fixedPower: number | undefined;
  if (unit !== undefined) [base, fixedPower] = readUnit(unit, base);
  checkInteger(FORMAT_SIZE, "digits", digits, 1, MAX_DIGITS);
  if (decimals !== undefined) checkInteger(FORMAT_SIZE, "decimals", decimals, 0, MAX_DECIMALS);
  if (typeof size === "bigint") checkBigint(FORMAT_SIZE, size);
  else if (!Number.isFinite(size)) {
    throw badArgument(FORMAT_SIZE, "size must be a finite number or a bigint", size, "number");
  }

  const magnitude = size < 0 ? -size : size;
  const isPlain = unit === undefined && typeof magnitude === "number" &&
    Number.isSafeInteger(magnitude);
  const [rounded, power] = (isPlain && roundQuickly(magnitude, base, digits, decimals)) ||
    roundExactly(magnitude, base, digits, decimals, fixedPower);
  const local = locale === undefined ? undefined : localeOf(FORMAT_SIZE, locale);
  let count = padDecimals(rounded, decimals ?? 0);
  if (local) count = local.writeNumber(count);
  if (size < 0 && rounded !== "0") count = (local?.minus ?? "-") + count;
  return checkOutput(FORMAT_SIZE, count + suffixesOf(base)[power]);
}
