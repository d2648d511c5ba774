/** The two formats for narrow columns, which have a prefix but no `B`. */
import { checkInteger, checkOptions, checkOutput } from "../_check.ts";
import { baseOf, exactSize, FORMAT_SIZE, MAX_POWER, PREFIXES, type SizeOptions } from "./units.ts";

/** Options for {@linkcode formatSizeCompact}. */
export interface FormatSizeCompactOptions {
  /**
   * What each prefix divides by: any integer from 2. The parsers take only 1000 and 1024.
   *
   * @default {1000}
   */
  base?: number | undefined;
  /**
   * The value at which the next prefix takes over: an integer no lower than `base`. The default is
   * 10,000, or `base` if that is larger.
   */
  cutoff?: number | undefined;
}

const DEFAULT_CUTOFF = 10_000;

/**
 * Writes a size as a whole number and a prefix, dividing and rounding down until the number is
 * below `cutoff` or the prefix is `Q`. It suits progress meters, since it never overstates. Takes
 * at most ten divisions.
 *
 * ```ts
 * import { formatSizeCompact } from "@plinth/units/size";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(formatSizeCompact(1_340_999_999), "1340M");
 * assertEquals(formatSizeCompact(8192, { base: 1024, cutoff: 8192 }), "8k");
 * ```
 *
 * @throws {RangeError} If the size is negative or not finite, or an option is out of range.
 */
export function formatSizeCompact(
  size: number | bigint,
  options: FormatSizeCompactOptions = {},
): string {
  checkOptions(FORMAT_SIZE, options);
  const { base = 1000 } = options;
  const divisor = BigInt(checkInteger(FORMAT_SIZE, "base", base, 2));
  const { cutoff = Math.max(DEFAULT_CUTOFF, base) } = options;
  checkInteger(FORMAT_SIZE, "cutoff", cutoff, base);
  const [numerator, denominator] = exactSize(size);
  let count = numerator / denominator;
  let power = 0;
  for (; count >= cutoff && power < MAX_POWER; power++) count /= divisor;
  return checkOutput(FORMAT_SIZE, count + PREFIXES[power]);
}

function divideUp(dividend: bigint, divisor: bigint): bigint {
  return (dividend + divisor - 1n) / divisor;
}

/**
 * Writes a size as GNU `ls -l --si` does, or `ls -lh` for base 1024: rounded up, with one decimal
 * below 10. Takes at most a dozen divisions.
 *
 * ```ts
 * import { formatDiskSize } from "@plinth/units/size";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(formatDiskSize(1001), "1.1k");
 * assertEquals(formatDiskSize(1025, { base: 1024 }), "1.1K");
 * assertEquals(formatDiskSize(999_999), "1.0M");
 * ```
 *
 * @throws {RangeError} If the size is negative or not finite, or the base is another number.
 */
export function formatDiskSize(size: number | bigint, options?: SizeOptions): string {
  const base = baseOf(FORMAT_SIZE, options);
  const [numerator, denominator] = exactSize(size);
  const divisor = BigInt(base);
  // Rounding up after each division gives the same result as rounding up once at the end.
  let tenths = divideUp(numerator * 10n, denominator);
  let power = 0;
  for (const most = (divisor - 1n) * 10n; tenths > most && power < MAX_POWER; power++) {
    tenths = divideUp(tenths, divisor);
  }
  const count = power > 0 && tenths < 100n
    ? `${tenths / 10n}.${tenths % 10n}`
    : divideUp(tenths, 10n);
  return checkOutput(FORMAT_SIZE, count + (power === 1 && base === 1024 ? "K" : PREFIXES[power]));
}
