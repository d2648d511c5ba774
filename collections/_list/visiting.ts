/** The loop behind `forEach`, `map`, `find` and the other methods that arrays have. */
import { checkFunction } from "../_checks.ts";

/** Has none of the array methods, since a subclass may have given their names other meanings. */
interface Visited<T> extends Iterable<T> {
  readonly size: number;
  reversed(): Iterable<T>;
}

const ACTION = "visit the elements";

/**
 * Calls back as an array's methods do, until `stopsAt` accepts a result, and gives the element at
 * which it stopped. A `step` of -1 starts from the last element.
 */
export function search<T, L, R>(
  list: L & Visited<T>,
  callback: (value: T, index: number, list: L) => R,
  thisArg?: unknown,
  stopsAt: (result: R, value: T) => boolean | void = Boolean,
  step: 1 | -1 = 1,
): { value: T; index: number } | undefined {
  checkFunction(ACTION, "the callback", callback);
  let index = step > 0 ? 0 : list.size - 1;
  for (const value of step > 0 ? list : list.reversed()) {
    if (stopsAt(callback.call(thisArg, value, index, list), value)) return { value, index };
    index += step;
  }
}

/**
 * `total` holds the value so far. It is empty while there is none, since `undefined` counts as one.
 */
export function reduce<T, L>(
  list: L & Visited<T>,
  combine: (total: T, value: T, index: number, list: L) => T,
  total: T[],
): T {
  checkFunction(ACTION, "the callback", combine);
  search(list, (value: T, index) => {
    total[0] = total.length > 0 ? combine(total[0], value, index, list) : value;
  });
  if (total.length > 0) return total[0];
  throw new TypeError("Cannot reduce an empty list: give an initial value");
}
