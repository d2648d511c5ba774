/** Reads a caller's iterable, and holds no more of it than a list's `maxSize` calls for. */
import { disposeInto, throwCollected } from "../_dispose.ts";
import { admit, isEnd, overflowOf } from "./edit.ts";
import type { ListStorage } from "./list_storage.ts";

/** Extra items to hold, so that a list with a tiny `maxSize` does not evict after each one. */
const SLACK = 32;

/** Reads items into an array. Whenever it holds over `most`, `thin` picks the ones to keep. */
export function gather<T>(items: Iterable<T>, most: number, thin: (held: T[]) => T[]): T[] {
  if (most === Infinity) return Array.from(items);
  let held: T[] = [];
  for (const item of items) {
    if (held.push(item) > most) {
      held = thin(held);
      most = Math.max(most, 2 * held.length);
    }
  }
  return held;
}

/** How many items to hold before the list has to refuse or evict some. */
function mostHeld<T>(storage: ListStorage<T>): number {
  const { maxSize } = storage;
  return storage.options.overflow === "evict" ? 2 * maxSize + SLACK : maxSize - storage.size;
}

/**
 * Adds items. The list changes only after the last is read, so an iterable that fails leaves it as
 * it was. Items that later ones would evict are disposed of on the way.
 *
 * @param locate Gives the index at which items would go in, and puts them in their order there.
 * @param insert Inserts items, and gives the elements evicted.
 * @param copy What `insert` does to an item, since `dispose` must get only what the list would own.
 */
export function addAll<T>(
  storage: ListStorage<T>,
  items: Iterable<T>,
  locate: (items: T[]) => number,
  insert: (items: T[]) => T[],
  copy?: (item: T) => T,
): void {
  const { maxSize, options: { dispose, overflow } } = storage;
  const errors: unknown[] = [];
  // An array is in memory anyway, so its items are disposed of later, after the list's older ones.
  const waits = dispose && overflow === "evict" && Array.isArray(items);
  const kept = gather(items, waits ? Infinity : mostHeld(storage), (held) => {
    const index = locate(held);
    overflowOf(storage, (Array.isArray(items) ? items : held).length, isEnd(storage, index));
    const passed = index === storage.size
      ? held.splice(0, held.length - maxSize)
      : held.splice(maxSize);
    disposeInto(errors, dispose, copy ? passed.map((item) => copy(item)) : passed);
    return held;
  });
  disposeInto(errors, dispose, insert(kept));
  throwCollected(errors);
}

/** Adds items, or copies of them, at the index that `locate` gives once they have been read. */
export function addAt<T>(storage: ListStorage<T>, locate: () => number, items: Iterable<T>): void {
  const insert = (values: T[]) => admit(storage, locate(), values);
  addAll(storage, items, locate, insert, storage.options.copy);
}
