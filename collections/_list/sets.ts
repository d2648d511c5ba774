/** Treats lists as sets. */
import { admit, drop } from "./edit.ts";
import { insertSorted } from "./merging.ts";
import { indexOf, sortedIndexes, sortValues } from "./sorting.ts";
import type { Store } from "./store.ts";

/** Elements to look for or among, and whether they are known to be in the receiver's order. */
export interface Run<T> {
  values: T[];
  sorted: boolean;
}

export function runOf<T>(store: Store<T>): Run<T> {
  return { values: store.slice(), sorted: store.sorted };
}

/**
 * For each of `wanted`, whether `pool` has its equal under the store's rules. With `repeats`, an
 * earlier one of `wanted` counts too.
 */
export function findAll<T>(
  store: Store<T>,
  pool: Run<T>,
  wanted: Run<T>,
  repeats?: true,
): boolean[] {
  const { compare } = store.options;
  const { values } = wanted;
  if (!compare) {
    const seen = new Set(pool.values);
    return values.map((value) => repeats ? seen.size === seen.add(value).size : seen.has(value));
  }
  return store.guard(() => {
    const ascending = pool.sorted ? pool.values : sortValues(pool.values.slice(), compare);
    const found = values.map(() => false);
    let next = 0;
    let previous = -1;
    for (const i of wanted.sorted ? values.keys() : sortedIndexes(values, compare)) {
      let order = 1;
      while (next < ascending.length && (order = compare(ascending[next], values[i])) < 0) next++;
      found[i] = !order || (!!repeats && previous >= 0 && !compare(values[previous], values[i]));
      previous = i;
    }
    return found;
  });
}

/** Inserts the items that are new to the list, and gives their number. */
export function insertUnique<T>(store: Store<T>, items: T[]): number {
  const found = items.length === 1
    ? [indexOf(store, items[0]) >= 0]
    : findAll(store, runOf(store), { values: items, sorted: false }, true);
  const fresh = items.filter((_, i) => !found[i]);
  const inOrder = store.size > 0 ? store.sorted : store.options.compare;
  drop(store, inOrder ? insertSorted(store, fresh) : admit(store, store.size, fresh));
  return fresh.length;
}
