/** Sorting, and the searches that profit from it. */
import { tryAscend } from "../_order.ts";
import type { Comparator } from "../compare.ts";
import type { ListStorage } from "./list_storage.ts";

/** The indexes of `values` in stable sorted order. */
export function sortedIndexes<T>(values: readonly T[], compare: Comparator<T>): number[] {
  return values.map((_, i) => i).sort((i, j) => compare(values[i], values[j]));
}

/** Sorts stably, in place. */
export function sortValues<T>(values: T[], compare: Comparator<T>): T[] {
  // The built-in sort puts `undefined` last without asking the comparator.
  return values.includes(undefined as T)
    ? Object.assign(values, sortedIndexes(values, compare).map((i) => values[i]))
    : values.sort(compare);
}

export function sort<T>(storage: ListStorage<T>, compare: Comparator<T>): void {
  if (storage.size > 1) {
    storage.reorder(<E>(entries: E[], valueOf?: (entry: E) => T) =>
      valueOf
        ? entries.sort((a, b) => compare(valueOf(a), valueOf(b)))
        : sortValues(entries, compare as Comparator<unknown>)
    );
  }
  storage.sorted = compare === storage.order;
}

export function isSortedBy<T>(storage: ListStorage<T>, compare: Comparator<T>): boolean {
  return storage.sorted && storage.order === compare;
}

/** The index of the first element that is smaller than its predecessor, or -1. */
export function firstDescent<T>(values: readonly T[], compare: Comparator<T>): number {
  return values.findIndex((value, i) => i > 0 && compare(values[i - 1], value) > 0);
}

/** The first index at which `isBefore` fails, given that it holds for a prefix. */
export function bisect<T>(storage: ListStorage<T>, isBefore: (value: T) => boolean): number {
  let low = 0;
  for (let high = storage.size; low < high;) {
    const middle = (low + high) >>> 1;
    if (isBefore(storage.read(middle))) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Equality under a comparator, or without one, as `Array.prototype.includes` has it. */
export function equalityOf<T>(compare: Comparator<T> | undefined): (a: T, b: T) => boolean {
  return compare ? (a, b) => !compare(a, b) : (a, b) => a === b || (a !== a && b !== b);
}

export function indexOf<T>(storage: ListStorage<T>, value: T): number {
  const { compare } = storage.options;
  const { bisects } = storage;
  const equals = equalityOf(compare);
  // `ascend` would throw for an object, and a list of one object counts as sorted. `tryAscend`
  // gives NaN, which makes this a scan.
  const order = compare ?? tryAscend;
  return storage.guard(() => {
    for (let i = bisects ? bisect(storage, (x) => order(x, value) < 0) : 0; i < storage.size; i++) {
      const element = storage.read(i);
      if (equals(element, value)) return i;
      // Without a comparator, the search goes on through dates or arrays that only look the same.
      if (bisects && (compare || order(element, value) > 0)) break;
    }
    return -1;
  });
}
