/** The only file that touches `Intl`, and only once a locale is asked for. */
import { badArgument, excerpt } from "./_check.ts";

/** A language tag, several in order of preference, or an `Intl.Locale`. */
type Locales = string | readonly string[] | Intl.Locale;

/**
 * Locales are cached because an `Intl.NumberFormat` costs far more to make than to use. The cache
 * is bounded because a server may see many users' locales.
 */
const MAX_CACHED = 64;
const cache = new Map<string, LocaleNotation>();

/** How one locale writes numbers and units. */
export class LocaleNotation {
  /** The digits from zero to nine. In some scripts each takes two code units. */
  readonly digits: readonly string[];
  readonly decimalMark: string;
  /** Empty if the locale does not group digits. */
  readonly groupMark: string;
  /** The minus sign, with any invisible marks that position it in right-to-left text. */
  readonly minus: string;
  /**
   * Text between the sign and the digits. It is nearly always empty, but some runtimes' data for
   * `az-u-nu-arab` has words there.
   */
  readonly prefix: string;
  /**
   * Matches a whole number whose digits are grouped in threes, or in this locale's sizes. The group
   * marks must first have been replaced with commas.
   */
  readonly groups: RegExp;
  readonly #tags: string[];
  readonly #integers: Intl.NumberFormat;
  readonly #unitFormats = new Map<string, Intl.NumberFormat>();

  constructor(tags: string[]) {
    this.#tags = tags;
    const format = this.#integers = new Intl.NumberFormat(tags);
    this.digits = Array.from(
      { length: 10 },
      (_, digit) => format.formatToParts(digit).find(({ type }) => type === "integer")!.value,
    );
    this.prefix = format.format(1).replace(this.digits[1], "");
    const parts = format.formatToParts(-1_000_000_000.5);
    const mark = (type: string) => parts.find((part) => part.type === type)?.value ?? "";
    this.decimalMark = mark("decimal");
    this.groupMark = mark("group");
    this.minus = format.format(-1).replace(format.format(1), "");
    const [last, inner = last] = parts.filter(({ type }) => type === "integer")
      .map(({ value }) => [...value].length).reverse();
    const own = `\\d{1,${inner}}(,\\d{${inner}})*,\\d{${last}}`;
    this.groups = new RegExp(`^(?!0)(\\d{1,3}(,\\d{3})+|${own})(?!,?\\d)`);
  }

  /** Rewrites a plain decimal with no sign. Unlike `Intl`, it keeps any number of digits. */
  writeNumber(decimal: string): string {
    const [whole, fraction] = decimal.split(".");
    const text = this.#integers.format(BigInt(whole));
    if (!fraction) return text;
    return text + this.decimalMark + fraction.replace(/\d/g, (digit) => this.digits[+digit]);
  }

  /** Writes a count of a unit that `Intl` names. A string keeps its decimals, zeros included. */
  writeUnit(
    count: number | bigint | string,
    unit: string,
    unitDisplay: "long" | "short" | "narrow",
  ): string {
    const minimumFractionDigits = typeof count === "string" ? count.split(".")[1]?.length ?? 0 : 0;
    const key = unit + unitDisplay + minimumFractionDigits;
    let format = this.#unitFormats.get(key);
    if (!format) {
      const options = { style: "unit", unit, unitDisplay, minimumFractionDigits } as const;
      this.#unitFormats.set(key, format = new Intl.NumberFormat(this.#tags, options));
    }
    // `Intl` reads a string as an exact decimal, but as infinity if no double is that large.
    if (typeof count === "string" && Number(count) === Infinity) {
      throw new RangeError(`Cannot format ${excerpt(count)}: Intl takes no fraction that large`);
    }
    return format.format(count as number);
  }
}

function hasIntl(): boolean {
  try {
    return typeof Intl.NumberFormat === "function";
  } catch {
    return false;
  }
}

function tagOf(action: string, locale: unknown): string {
  // Unlike `instanceof`, this knows a locale from another realm.
  const isLocale = Object.prototype.toString.call(locale) === "[object Intl.Locale]";
  if (typeof locale === "string" || isLocale) return `${locale}`;
  throw badArgument(action, "a locale must be a string or an Intl.Locale", locale);
}

export function localeOf(action: string, locales: Locales): LocaleNotation {
  if (!hasIntl()) {
    const advice = "load a polyfill, or leave the option out";
    throw new TypeError(`Cannot ${action}: locale needs Intl.NumberFormat; ${advice}`);
  }
  const tags = (Array.isArray(locales) ? locales : [locales]).map((tag) => tagOf(action, tag));
  const key = JSON.stringify(tags);
  let locale = cache.get(key);
  if (locale) return locale;
  try {
    locale = new LocaleNotation(tags);
  } catch {
    throw badArgument(action, `a locale must be a tag such as "en-US"`, `${tags}`, "string");
  }
  if (cache.size === MAX_CACHED) cache.clear();
  cache.set(key, locale);
  return locale;
}
