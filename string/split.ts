/**
 * Splits a string or byte array into fields. Empty fields are kept, nothing is dropped at a limit,
 * and the fields of a byte array are views of it. Time is linear, whatever the input.
 *
 * ```ts
 * import { cut, split, splitAny } from "@plinth/string/split";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(split("k=a=b", "=", { max: 2 }), ["k", "a=b"]);
 * assertEquals(splitAny("a,b;;c", ",;"), ["a", "b", "", "c"]);
 * assertEquals(cut("Host: localhost", ": "), ["Host", "localhost"]);
 * ```
 *
 * @module
 */
import { type CharSet, charSetFor, endOfCharacter } from "./_search/char_set.ts";
import { SubstringFinder, suitsNativeSearch } from "./_split/substring.ts";
import { checkInteger, checkOptions, checkText, wrongType } from "./_text/checks.ts";
import { part, type PartOf, type PatternFor, type StringOrBytes } from "./_text/kinds.ts";
import { toBytes } from "./_text/utf8.ts";
import { Finder } from "./memmem.ts";

export type { PartOf, PatternFor, StringOrBytes };

/** Options for {@linkcode split} and {@linkcode splitAny}. */
export interface SplitOptions {
  /** The most fields to give; the last holds the rest of the text. No limit unless above 0. */
  max?: number | undefined;
}

/** Where the separators of one text are. */
interface Separators {
  /** The start of the first one at or after `from`, or -1. */
  next(from: number): number;
  /** The end of the one at `start`. */
  end(start: number): number;
}

const ACTION = "split text";

/**
 * Splits at each occurrence of `separator`, from the left. Empty text gives one empty field. Linear
 * time.
 *
 * @example
 * ```ts
 * import { split } from "@plinth/string/split";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(split("std::io::Read", "::"), ["std", "io", "Read"]);
 * assertEquals(split("std::io::Read", "::", { max: 2 }), ["std", "io::Read"]);
 * ```
 *
 * @throws {RangeError} If `separator` is empty.
 */
export function split<T extends StringOrBytes>(
  text: T,
  separator: PatternFor<T>,
  options: SplitOptions = {},
): PartOf<T>[] {
  const separators = substringSeparators(text, separator, ACTION);
  const limit = fieldLimit(options);
  // The engine's `split` counts the fields first, so it never has to regrow a huge array.
  if (typeof text === "string" && limit === Infinity && suitsNativeSearch(separator as string)) {
    return text.split(separator as string) as PartOf<T>[];
  }
  const fields: PartOf<T>[] = [];
  writeFields(fields, text, separators, limit);
  return fields;
}

/**
 * Splits at each character that is in `chars`: a set of code points for a string, of bytes for a
 * byte array. Empty text gives one empty field. Linear time.
 *
 * @example
 * ```ts
 * import { splitAny } from "@plinth/string/split";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(splitAny("12:30 lunch: soup", ": ", { max: 3 }), ["12", "30", "lunch: soup"]);
 * ```
 *
 * @throws {RangeError} If `text` is bytes and `chars` is a string that is not ASCII.
 */
export function splitAny<T extends StringOrBytes>(
  text: T,
  chars: PatternFor<T>,
  options: SplitOptions = {},
): PartOf<T>[] {
  const fields: PartOf<T>[] = [];
  writeFields(
    fields,
    text,
    charSetSeparators(text, charSetFor(text, chars, ACTION)),
    fieldLimit(options),
  );
  return fields;
}

/**
 * As {@linkcode splitAny} with `fields.length` as its `max`, but writes into `fields` and returns
 * how many it wrote. The slots after those keep their values. Linear time.
 *
 * @example
 * ```ts
 * import { splitAnyInto } from "@plinth/string/split";
 * import { assertEquals } from "@std/assert";
 *
 * const fields = ["", "", ""];
 * assertEquals(splitAnyInto("root:x:0:0", ":", fields), 3);
 * assertEquals(fields, ["root", "x", "0:0"]);
 * ```
 */
export function splitAnyInto<T extends StringOrBytes>(
  text: T,
  chars: PatternFor<T>,
  fields: (PartOf<T> | undefined)[] | (T extends string ? never : Uint8Array[]),
): number {
  const set = charSetFor(text, chars, ACTION);
  if (!Array.isArray(fields)) throw wrongType(ACTION, "fields", "an array", fields);
  return fields.length === 0
    ? 0
    : writeFields(fields, text, charSetSeparators(text, set), fields.length);
}

/**
 * The text before and after the first `separator`. Where there is none, `before` is the whole text
 * and `after` is `undefined`. Linear time.
 *
 * @example
 * ```ts
 * import { cut } from "@plinth/string/split";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(cut("--level=a=b", "="), ["--level", "a=b"]);
 * assertEquals(cut("--level=", "="), ["--level", ""]);
 * assertEquals(cut("--level", "="), ["--level", undefined]);
 * ```
 *
 * @throws {RangeError} If `separator` is empty.
 */
export function cut<T extends StringOrBytes>(
  text: T,
  separator: PatternFor<T>,
): [before: PartOf<T>, after: PartOf<T> | undefined] {
  const separators = substringSeparators(text, separator, "cut text");
  const start = separators.next(0);
  if (start < 0) return [part(text, 0), undefined];
  return [part(text, 0, start), part(text, separators.end(start))];
}

/** Writes at least one field and at most `limit`, and returns their number. */
function writeFields(
  fields: unknown[],
  text: StringOrBytes,
  separators: Separators,
  limit: number,
): number {
  let count = 0;
  let start = 0;
  while (count + 1 < limit) {
    const end = separators.next(start);
    if (end < 0) break;
    fields[count++] = part(text, start, end);
    start = separators.end(end);
  }
  fields[count++] = part(text, start);
  return count;
}

function fieldLimit(options: SplitOptions): number {
  checkOptions(options, ACTION);
  const { max = 0 } = options;
  checkInteger(max, ACTION, "max");
  return max > 0 ? max : Infinity;
}

function charSetSeparators(text: StringOrBytes, set: CharSet): Separators {
  return { next: (from) => set.first(text, from, true), end: (at) => endOfCharacter(text, at) };
}

function substringSeparators(
  text: StringOrBytes,
  separator: StringOrBytes,
  action: string,
): Separators {
  checkText(text, action);
  checkText(separator, action, "separator");
  if (separator.length === 0) throw new RangeError(`Cannot ${action}: the separator is empty`);
  if (typeof text !== "string") {
    const bytes = toBytes(separator, action, "separator");
    const finder = new Finder(bytes);
    return { next: (from) => finder.indexIn(text, from), end: (at) => at + bytes.length };
  }
  if (typeof separator !== "string") {
    throw wrongType(action, "separator", "a string, as text is", separator);
  }
  const finder = new SubstringFinder(separator);
  return { next: (from) => finder.indexIn(text, from), end: (at) => at + separator.length };
}
