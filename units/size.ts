/**
 * Reads and writes byte counts with a prefix from `k` to `Q`.
 *
 * ```ts
 * import { formatDiskSize, formatSize, parseSize } from "@plinth/units/size";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parseSize("1.5 GB"), 1_500_000_000);
 * assertEquals(parseSize("250Mi"), 262_144_000);
 * assertEquals(formatSize(1536, { base: 1024 }), "1.5 KiB");
 * assertEquals(formatDiskSize(1001), "1.1k");
 * ```
 *
 * @module
 */
export type { ScannedQuantity } from "./_quantity_reader.ts";
export { formatSize, type FormatSizeOptions, type SizeUnit } from "./_size/format.ts";
export {
  formatDiskSize,
  formatSizeCompact,
  type FormatSizeCompactOptions,
} from "./_size/format_short.ts";
export type { ParseSizeFloatOptions, ParseSizeOptions, ScanSizeOptions } from "./_size/options.ts";
export { parseSize, parseSizeFloat, scanSize, scanSizeFloat } from "./_size/parse.ts";
export type { SizeOptions } from "./_size/units.ts";
