/**
 * The changes that every list method comes down to, with the options `copy`, `dispose` and
 * `maxSize`.
 */
import { wrongType } from "../_checks.ts";
import { disposeAll } from "../_dispose.ts";
import type { Labels, ListStorage } from "./list_storage.ts";

/** How many elements must go to let `count` more in. Throws unless they may be evicted. */
export function overflowOf<T>(storage: ListStorage<T>, count: number, atEnd: boolean): number {
  const excess = storage.size + count - storage.maxSize;
  if (excess <= 0) return 0;
  if (atEnd && storage.options.overflow === "evict") return excess;
  throw new RangeError(
    `Cannot add ${count} to a list of size ${storage.size}: maxSize is ${storage.maxSize}`,
  );
}

export function isEnd<T>(storage: ListStorage<T>, index: number): boolean {
  return index === 0 || index === storage.size;
}

/** What the list stores for these values. */
export function copiesOf<T>(storage: ListStorage<T>, values: readonly T[]): readonly T[] {
  const { copy } = storage.options;
  return copy ? storage.guard(() => values.map((value) => copy(value))) : values;
}

/** Inserts values as they are, and gives those evicted for the caller to dispose of. */
export function place<T>(
  storage: ListStorage<T>,
  index: number,
  items: readonly T[],
  labels?: Labels,
): T[] {
  const { size } = storage;
  const count = items.length;
  if (count === 0) return [];
  const excess = overflowOf(storage, count, isEnd(storage, index));
  if (excess === 0) {
    storage.splice(index, 0, items, labels);
    return [];
  }
  // Evict first, so that the storage never has to hold more than `maxSize`.
  const atBack = index === size;
  const old = Math.min(excess, size);
  const evicted = take(storage, atBack ? 0 : size - old, old);
  const start = atBack ? excess - old : 0;
  const end = start + count - (excess - old);
  storage.splice(atBack ? storage.size : 0, 0, items.slice(start, end), labels?.slice(start, end));
  return items.slice(end).concat(evicted, items.slice(0, start));
}

/** Like {@linkcode place}, but stores copies. It makes none unless they fit. */
export function admit<T>(
  storage: ListStorage<T>,
  index: number,
  items: readonly T[],
  labels?: Labels,
): T[] {
  overflowOf(storage, items.length, isEnd(storage, index));
  return place(storage, index, copiesOf(storage, items), labels);
}

/** Removes elements and gives them, with no disposal. */
export function take<T>(storage: ListStorage<T>, index: number, count: number): T[] {
  const values = storage.slice(index, index + count);
  if (count > 0) storage.splice(index, count, []);
  return values;
}

/** Disposes of values that have left the list, and gives their number. */
export function drop<T>(storage: ListStorage<T>, values: readonly T[]): number {
  const { dispose } = storage.options;
  if (dispose) disposeAll(dispose, values);
  return values.length;
}

/** Like {@linkcode drop} for one value. It makes no array, since it is called in loops. */
export function dropOne<T>(storage: ListStorage<T>, value: T): void {
  const { dispose } = storage.options;
  dispose?.(value);
}

export function noteOverwrite<T>(storage: ListStorage<T>): void {
  storage.sorted = false;
  storage.overwrites++;
}

/** Notes that an element is about to be overwritten, and gives what to store. */
export function replacement<T>(storage: ListStorage<T>, value: T): T {
  if (storage.options.copy) value = copiesOf(storage, [value])[0];
  noteOverwrite(storage);
  return value;
}

/** Disposes of an overwritten value, unless it is still there. */
export function dropReplaced<T>(storage: ListStorage<T>, old: T, stored: T): void {
  if (!Object.is(old, stored)) dropOne(storage, old);
}

/** Deletes the elements that fail `test`. It tests them all first, so a throw changes nothing. */
export function keepOnly<T>(
  storage: ListStorage<T>,
  test: (value: T, index: number) => unknown,
): number {
  const { sorted } = storage;
  const values = storage.slice();
  const keep = storage.guard(() => values.map((value, i) => !!test(value, i)));
  const dropped = values.filter((_, i) => !keep[i]);
  if (dropped.length > 0) storage.filter(keep);
  storage.sorted = sorted;
  return drop(storage, dropped);
}

/** Gives `other`, if its class is that of `list`, so that the two can swap contents. */
export function checkSameClass<L extends object>(list: L, other: L): L {
  if (other?.constructor === list.constructor) return other;
  throw wrongType("swap contents", "other", `a ${list.constructor.name}`, other);
}
