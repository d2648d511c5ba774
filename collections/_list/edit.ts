/** The changes that every list method comes down to, with the options `copy`, `dispose` and `maxSize`. */
import { wrongType } from "../_checks.ts";
import { disposeAll } from "../_dispose.ts";
import type { Labels, Store } from "./store.ts";

/** How many elements must go to let `count` more in. Throws unless they may be evicted. */
export function overflowOf<T>(store: Store<T>, count: number, atEnd: boolean): number {
  const excess = store.size + count - store.maxSize;
  if (excess <= 0) return 0;
  if (atEnd && store.options.overflow === "evict") return excess;
  throw new RangeError(
    `Cannot add ${count} to a list of size ${store.size}: maxSize is ${store.maxSize}`,
  );
}

export function isEnd<T>(store: Store<T>, index: number): boolean {
  return index === 0 || index === store.size;
}

/** What the list stores for these values. */
export function copiesOf<T>(store: Store<T>, values: readonly T[]): readonly T[] {
  const { copy } = store.options;
  return copy ? store.guard(() => values.map((value) => copy(value))) : values;
}

/** Inserts values as they are, and gives those evicted for the caller to dispose of. */
export function place<T>(
  store: Store<T>,
  index: number,
  items: readonly T[],
  labels?: Labels,
): T[] {
  const { size } = store;
  const count = items.length;
  if (count === 0) return [];
  const excess = overflowOf(store, count, isEnd(store, index));
  if (excess === 0) {
    store.splice(index, 0, items, labels);
    return [];
  }
  // Evict first, so that the storage never has to hold more than `maxSize`.
  const atBack = index === size;
  const old = Math.min(excess, size);
  const evicted = take(store, atBack ? 0 : size - old, old);
  const start = atBack ? excess - old : 0;
  const end = start + count - (excess - old);
  store.splice(atBack ? store.size : 0, 0, items.slice(start, end), labels?.slice(start, end));
  return excess === old ? evicted : items.slice(end).concat(evicted, items.slice(0, start));
}

/** Like {@linkcode place}, but stores copies. It makes none unless they fit. */
export function admit<T>(
  store: Store<T>,
  index: number,
  items: readonly T[],
  labels?: Labels,
): T[] {
  overflowOf(store, items.length, isEnd(store, index));
  return place(store, index, copiesOf(store, items), labels);
}

export function take<T>(store: Store<T>, index: number, count: number): T[] {
  const values = store.slice(index, index + count);
  if (count > 0) store.splice(index, count, []);
  return values;
}

/** Disposes of values that have left the list, and gives their number. */
export function drop<T>(store: Store<T>, values: readonly T[]): number {
  const { dispose } = store.options;
  if (dispose) disposeAll(dispose, values);
  return values.length;
}

/** Like {@linkcode drop}, but allocates nothing, which spares a cursor's pass the collector. */
export function dropOne<T>(store: Store<T>, value: T): void {
  const { dispose } = store.options;
  dispose?.(value);
}

export function noteOverwrite<T>(store: Store<T>): void {
  store.sorted = false;
  store.overwrites++;
}

/** Notes that an element is about to be overwritten, and gives what to store. */
export function replacement<T>(store: Store<T>, value: T): T {
  if (store.options.copy) value = copiesOf(store, [value])[0];
  noteOverwrite(store);
  return value;
}

/** Disposes of an overwritten value, unless it is still there. */
export function dropReplaced<T>(store: Store<T>, old: T, stored: T): void {
  if (!Object.is(old, stored)) dropOne(store, old);
}

/** Deletes the elements that fail `test`, once it has passed judgement on all of them. */
export function keepOnly<T>(store: Store<T>, test: (value: T, index: number) => unknown): number {
  const { sorted } = store;
  const values = store.slice();
  const keep = store.guard(() => values.map((value, i) => !!test(value, i)));
  const dropped = values.filter((_, i) => !keep[i]);
  if (dropped.length > 0) store.filter(keep);
  store.sorted = sorted;
  return drop(store, dropped);
}

/** Swaps two stores, of lists that must be of one class. */
export function swapStores<T>(
  list: object,
  store: Store<T>,
  other: object,
  storeOfOther: () => Store<T>,
): void {
  if (other?.constructor !== list.constructor) {
    throw wrongType("swap contents", "other", `a ${list.constructor.name}`, other);
  }
  if (other !== list) store.exchange(storeOfOther());
}
