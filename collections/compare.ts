/**
 * Three-way comparators, for the containers' `compare` option and for `Array.prototype.sort`.
 *
 * ```ts
 * import { ascend } from "@plinth/collections/compare";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([10, 9, 2].sort(ascend), [2, 9, 10]);
 * ```
 *
 * @module
 */
import { checkFunction, describe, wrongType } from "./_checks.ts";
import { orderBytes, tryAscend } from "./_order.ts";
import { isBytes, temporalKindOf } from "./_realm.ts";

/** Negative if `a` comes first, positive if `b` does. Zero and NaN mean that they are equal. */
export type Comparator<T> = (a: T, b: T) => number;

/**
 * The default order. It gives -1, 0 or 1 for numbers and bigints, strings (by UTF-16 unit), dates,
 * byte arrays, `Temporal` values, and arrays of those (element by element, a prefix first).
 *
 * The `Temporal` kinds are `Instant`, `ZonedDateTime`, `PlainDate`, `PlainTime` and
 * `PlainDateTime`. Each is ordered by its own `compare`, so one instant in two time zones is equal
 * to itself.
 *
 * ```ts
 * import { ascend } from "@plinth/collections/compare";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * assertEquals(ascend(["a", 2], ["a", 10]), -1);
 * assertThrows(() => ascend({}, {}), TypeError);
 * ```
 *
 * @throws {TypeError} For NaN, an invalid date, any other kind of value, or two of different kinds.
 */
export function ascend<T>(a: T, b: T): number {
  // Numbers skip the tests for the other kinds. From "ArrayList: sort 10,000 numbers".
  if (typeof a === "number" && typeof b === "number") {
    if (a < b) return -1;
    if (a > b) return 1;
  }
  const order = tryAscend(a, b);
  if (order !== order) throw noOrder(a, b);
  return order;
}

/** The reverse of {@linkcode ascend}. */
export function descend<T>(a: T, b: T): number {
  return ascend(b, a);
}

/** Orders byte arrays by their first differing byte, a prefix first. It gives -1, 0 or 1. */
export function compareBytes(a: Uint8Array, b: Uint8Array): number {
  if (isBytes(a) && isBytes(b)) return orderBytes(a, b);
  throw wrongType("compare bytes", "an argument", "a Uint8Array", isBytes(a) ? b : a);
}

/**
 * Makes a comparator from a strict "comes before" test, which it calls up to twice a comparison.
 *
 * ```ts
 * import { fromLess } from "@plinth/collections/compare";
 * import { assertEquals } from "@std/assert";
 *
 * const byLength = fromLess<string>((a, b) => a.length < b.length);
 * assertEquals(["ccc", "a", "bb"].sort(byLength), ["a", "bb", "ccc"]);
 * ```
 */
export function fromLess<T>(less: (a: T, b: T) => boolean): Comparator<T> {
  checkFunction("make a comparator", "less", less);
  return (a, b) => less(a, b) ? -1 : less(b, a) ? 1 : 0;
}

function noOrder(a: unknown, b: unknown): TypeError {
  const both = [a, b].map((value) => temporalKindOf(value) ?? describe(value)).join(" and ");
  return new TypeError(`Cannot order ${both}: give a comparator as the compare option`);
}
