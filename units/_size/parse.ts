import { checkFlag } from "../_check.ts";
import { type LocaleNotation, localeOf } from "../_locale.ts";
import {
  type QuantityReader,
  type ScannedQuantity,
  scanReader,
  wholeReader,
} from "../_quantity_reader.ts";
import { readSimpleTerms } from "../_simple_terms.ts";
import type { UnitTrie } from "../_unit_trie.ts";
import { sizeNames } from "./names.ts";
import {
  isKubernetes,
  isStrict,
  PARSE_SIZE,
  type ParseSizeFloatOptions,
  type ParseSizeOptions,
  type ScanSizeOptions,
} from "./options.ts";
import { malformedKubernetesQuantity, readKubernetesQuantity } from "./read_kubernetes.ts";
import { misplacedMark, readLocalNumber, readLocalSign } from "./read_local.ts";
import { ParsedSize } from "./parsed_size.ts";
import { baseOf } from "./units.ts";

function adviseOnBits(word: string): string {
  return /(bits?|bps)$/i.test(word) ? "a size is in bytes, not bits" : "";
}

/** Reads a sign, a number and a unit. */
function readSize(
  reader: QuantityReader,
  options: ScanSizeOptions | undefined,
  locale?: LocaleNotation,
): ParsedSize | undefined {
  const names = sizeNames(baseOf(PARSE_SIZE, options));
  if (isKubernetes(options)) return readKubernetesQuantity(reader);
  const negative = locale ? readLocalSign(reader, locale) : reader.readSign();
  const number = locale ? readLocalNumber(reader, locale) : reader.readNumber() && reader;
  if (!number) return undefined;
  const unit = reader.readUnit(names);
  if (unit) reader.readFullStop();
  return new ParsedSize(reader, negative, number, unit || 1);
}

/** Reads the whole text as if there were no locale, unless it has a comma. */
function readWithPoint(text: string, options: ScanSizeOptions | undefined): ParsedSize | undefined {
  const reader = wholeReader(PARSE_SIZE, text);
  const size = readSize(reader, options);
  return reader.isDone() && !reader.slice(reader.start).includes(",") ? size : undefined;
}

function readWhole(text: string, options: ParseSizeFloatOptions | undefined): ParsedSize {
  const reader = wholeReader(PARSE_SIZE, text);
  const locale = options?.locale === undefined ? undefined : localeOf(PARSE_SIZE, options.locale);
  const size = readSize(reader, options, locale);
  if (!size || !reader.isDone()) {
    if (isKubernetes(options)) throw malformedKubernetesQuantity(reader);
    // A point that is not between this locale's groups can only be a decimal point.
    const plain = locale && !isStrict(options) && readWithPoint(text, options);
    if (plain) return plain;
    throw (locale && misplacedMark(reader, locale)) ?? reader.unreadable(!!size, adviseOnBits);
  }
  if (isStrict(options)) size.checkStrictly();
  return size;
}

function scan<T>(
  text: string,
  start: number | undefined,
  options: ScanSizeOptions | undefined,
  valueOf: (size: ParsedSize) => T,
): ScannedQuantity<T> | undefined {
  const reader = scanReader(PARSE_SIZE, text, start);
  const size = readSize(reader, options);
  if (isStrict(options)) size?.checkStrictly();
  return size && { value: valueOf(size), end: reader.at };
}

/**
 * Reads a size as a whole number of bytes, rounded down. Takes time linear in the text.
 *
 * The number may have a fraction, an exponent, underscores, a plus, and commas that have only one
 * reading. The unit is a prefix (`G`), a symbol (`GB`, `GiB`) or a name (`gigabytes`), in any case;
 * `b` is a byte too, unless `strict` refuses it.
 *
 * ```ts
 * import { parseSize } from "@plinth/units/size";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * assertEquals(parseSize("4.1M"), 4_100_000);
 * assertEquals(parseSize("4 KiB"), 4096);
 * assertEquals(parseSize("4k", { base: 1024 }), 4096);
 * assertEquals(parseSize("1,5G"), 1_500_000_000);
 * assertEquals(parseSize("1.024 kB", { locale: "de" }), 1_024_000);
 * assertEquals(parseSize("1288490188800m", { dialect: "kubernetes" }), 1_288_490_188);
 * assertThrows(() => parseSize("1,024"), SyntaxError, "ambiguous comma");
 * assertThrows(() => parseSize("100 Mb", { strict: true }), SyntaxError, "bits");
 * ```
 *
 * The finer rules:
 *
 * - A number may be written `12`, `1.5`, `.25`, `1_000` or `1e3`, with any Unicode space before the
 *   unit. A full stop may follow the unit. White space around the text is ignored, and so is a
 *   byte-order mark. Full-width characters, as in `１．５ＧＢ`, count as their ASCII forms.
 * - A comma is a decimal mark in `1,5`, `0,125` and `1.234,5`, and stands between groups in
 *   `1,048,576`, `1,067.6` and `12,34,567`.
 * - With no comma and no `locale`, a point is always the decimal mark, and needs a digit after it:
 *   `1.500 MB` is 1.5 MB, and `5.G` is an error.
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
  const names = plainNames(options);
  const simple = names !== undefined ? readSimpleTerms(text, names, 1, false) : -1;
  return simple >= 0 ? Math.floor(simple) : parseInFull(text, options);
}

/**
 * The units for the fast path, or `undefined` unless the options are valid and set only the base.
 * `parseInFull` reports bad options, which keeps this function small enough to be quick. See the
 * benchmark "parseSize: sizes with a unit".
 */
function plainNames(options: ParseSizeOptions | undefined): UnitTrie | undefined {
  if (options === undefined) return sizeNames(1000);
  if (typeof options !== "object" || options === null) return undefined;
  const { base = 1000, bigint = false, strict = false, locale, dialect } = options;
  const isPlain = (base === 1000 || base === 1024) && bigint === false && strict === false &&
    locale === undefined && dialect === undefined;
  return isPlain ? sizeNames(base) : undefined;
}

function parseInFull(text: string, options: ParseSizeOptions | undefined): number | bigint {
  const bigint = checkFlag(PARSE_SIZE, "bigint", options?.bigint);
  const size = readWhole(text, options);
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
export function parseSizeFloat(text: string, options?: ParseSizeFloatOptions): number {
  return readWhole(text, options).toFloat();
}

/**
 * Reads the size at `start`, after any white space, as a bigint of bytes rounded down. If the
 * letters after the number are not a unit, it stops after the number. It stops at any comma or full
 * stop, and takes no `locale`. Takes time linear in what it looks at, however long the text is.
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
 * @throws {SyntaxError} If `strict` refuses the size.
 * @throws {RangeError} If the size is negative or past the limits, or `start` is outside the text.
 */
export function scanSize(
  text: string,
  start?: number,
  options?: ScanSizeOptions,
): ScannedQuantity<bigint> | undefined {
  return scan(text, start, options, (size) => size.toBigint());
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
 * @throws {SyntaxError} If `strict` refuses the size.
 * @throws {RangeError} If no double holds the size, the text is past the limits, or `start` is
 * outside it.
 */
export function scanSizeFloat(
  text: string,
  start?: number,
  options?: ScanSizeOptions,
): ScannedQuantity<number> | undefined {
  return scan(text, start, options, (size) => size.toFloat());
}
