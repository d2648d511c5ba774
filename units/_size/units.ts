/** The prefixes of sizes, and the arguments that all size functions share. */
import { badArgument, checkBigint, checkOptions } from "../_check.ts";
import { shortestDecimal, timesPowerOfTen } from "../_decimal.ts";

/** What a prefix stands for. */
export interface SizeOptions {
  /**
   * The bytes in one `k`. In text that is read, a prefix with `i` means 1024 whatever this is.
   *
   * @default {1000}
   */
  base?: 1000 | 1024 | undefined;
}

/** The prefix of each power of the base. */
export const PREFIXES: readonly string[] = ["", "k", "M", "G", "T", "P", "E", "Z", "Y", "R", "Q"];
export const MAX_POWER = 10;

export const FORMAT_SIZE = "format size";

export function baseOf(action: string, options: SizeOptions | undefined): 1000 | 1024 {
  if (options === undefined) return 1000;
  checkOptions(action, options);
  const { base = 1000 } = options;
  if (base === 1000 || base === 1024) return base;
  throw badArgument(action, "base must be 1000 or 1024", base, "number");
}

/** A size as a ratio. A fraction is taken at its shortest spelling, so 1.005 is not 1.00499…. */
export function exactSize(size: number | bigint): [numerator: bigint, denominator: bigint] {
  const isBigint = typeof size === "bigint";
  if (!(isBigint || Number.isFinite(size)) || size < 0) {
    const demand = "size must be a finite number or a bigint, and not negative";
    throw badArgument(FORMAT_SIZE, demand, size, isBigint ? "bigint" : "number");
  }
  if (isBigint) return [checkBigint(FORMAT_SIZE, size), 1n];
  if (Number.isInteger(size)) return [BigInt(size), 1n];
  const [digits, exponent] = shortestDecimal(size);
  return [digits, timesPowerOfTen(1n, -exponent)];
}
