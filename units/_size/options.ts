import { badArgument, checkFlag } from "../_check.ts";
import type { SizeOptions } from "./units.ts";

/** Options for {@linkcode scanSize} and {@linkcode scanSizeFloat}, which the parsers share. */
export interface ScanSizeOptions extends SizeOptions {
  /**
   * Refuse what a person may have meant otherwise: a fraction with no unit or of single bytes, as
   * in `78.358 bytes`, and a prefix with a small `b`, as in `100 Mb`, which may mean bits. Whatever
   * a formatter writes is taken, so `400.00 B` passes, and `1.500 B` is a byte and a half.
   *
   * @default {false}
   */
  strict?: boolean | undefined;
  /**
   * Read a Kubernetes quantity and nothing else. Case counts, and `m`, `u` and `n` are a
   * thousandth, a millionth and a billionth. `parseSize` still rounds a fraction of a byte down,
   * where Kubernetes rounds it up. It goes with neither `base: 1024` nor `locale`.
   */
  dialect?: "kubernetes" | undefined;
}

/** Options for {@linkcode parseSizeFloat}, which {@linkcode parseSize} shares. */
export interface ParseSizeFloatOptions extends ScanSizeOptions {
  /**
   * Read the number with this locale's digits, decimal mark and grouping, from `Intl`. ASCII digits
   * are read too, and any space or apostrophe where the locale groups with one. Units stay in
   * English. Unless `strict` is set, a point that cannot stand between groups, as in `1.5 GB`, is a
   * decimal point.
   */
  locale?: string | readonly string[] | Intl.Locale | undefined;
}

/** Options for {@linkcode parseSize}. */
export interface ParseSizeOptions extends ParseSizeFloatOptions {
  /**
   * Return a bigint, which has no upper limit.
   *
   * @default {false}
   */
  bigint?: boolean | undefined;
}

export const PARSE_SIZE = "parse size";

export function isStrict(options: ScanSizeOptions | undefined): boolean {
  return checkFlag(PARSE_SIZE, "strict", options?.strict);
}

export function isKubernetes(options: ParseSizeFloatOptions | undefined): boolean {
  if (options?.dialect === undefined) return false;
  if (options.dialect !== "kubernetes") {
    throw badArgument(PARSE_SIZE, `dialect must be "kubernetes"`, options.dialect, "string");
  }
  if (options.base !== 1024 && options.locale === undefined) return true;
  throw new RangeError(`Cannot ${PARSE_SIZE}: a Kubernetes quantity has no locale or base 1024`);
}
