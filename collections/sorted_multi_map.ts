/**
 * A sorted map in which several entries may have the same key.
 *
 * ```ts
 * import { SortedMultiMap } from "@plinth/collections/sorted-multi-map";
 * import { assertEquals } from "@std/assert";
 *
 * const bySize = new SortedMultiMap([[9, "b.txt"], [4, "a.txt"], [9, "c.txt"]]);
 * assertEquals(bySize.getAll(9), ["b.txt", "c.txt"]);
 * ```
 *
 * @module
 */
import { checkEntries, wrongType } from "./_checks.ts";
import { createLike } from "./_map/subclass.ts";
import { forEachPair } from "./_map/values.ts";
import { SortedCollection } from "./_sorted/collection.ts";
import { SortedCursor } from "./_sorted/cursors.ts";
import type { Bounds, RangeOptions, SortedOptions } from "./_sorted/options.ts";
import { SortedStore } from "./_sorted/sorted_store.ts";
import type { MapCursor } from "./cursor.ts";

export type { Bounds, RangeOptions, SortedCollection, SortedOptions };

/**
 * Entries in the order of their keys, and among equal keys in the order of insertion. A key does
 * not name a place here, so an iterator throws `ConcurrentModificationError` once entries are added
 * or removed. Use a cursor to delete while walking.
 *
 * ```ts
 * import { SortedMultiMap } from "@plinth/collections/sorted-multi-map";
 * import { assertEquals } from "@std/assert";
 *
 * const jobs = new SortedMultiMap<number, string>();
 * jobs.add(2, "report").add(1, "fetch").add(1, "parse");
 * assertEquals(jobs.popFirst(), [1, "fetch"]);
 * assertEquals(jobs.get(1), "parse");
 * ```
 */
export class SortedMultiMap<K, V> extends SortedCollection<K, V, [K, V], MapCursor<K, V>> {
  readonly #store: SortedStore<K, V, [K, V]>;

  /** Adds each of `entries`. O(n) if they are in order, and O(n log n) if not. */
  constructor(entries?: Iterable<readonly [K, V]> | null, options?: SortedOptions<K, V>) {
    const store = new SortedStore<K, V, [K, V]>("SortedMultiMap", options);
    super(store);
    this.#store = store;
    if (entries !== undefined && entries !== null) {
      checkEntries("a SortedMultiMap", entries, { compare: true });
      store.fill((add) => forEachPair("make a SortedMultiMap", entries, add));
    }
  }

  /**
   * Adds an entry after those with an equal key. O(log n).
   *
   * @throws {TypeError} If the default order has no place for the key.
   */
  add(key: K, value: V): this {
    this.#store.set(key, value);
    return this;
  }

  /** The first value of `key`, or `undefined` if there is none. O(log n). */
  get(key: K): V | undefined {
    return this.#store.get(key);
  }

  /** The k values of `key`, oldest first, in a new array. O(log n + k). */
  getAll(key: K): V[] {
    return this.#store.slice(...this.#store.spanOfKey(key))[1];
  }

  /** Deletes the k entries with this key, and gives their number. O(log n + k). */
  delete(key: K): number {
    return this.#store.deleteSpan(this.#store.spanOfKey(key));
  }

  /** A cursor on the entry at `index`, or off an end. O(log n), then amortised O(1) a step. */
  cursor(index = 0): MapCursor<K, V> {
    return new SortedCursor(this.#store, index);
  }

  /**
   * An independent multi-map with the same entries and options. Its values pass through `copy`, or
   * else through the option of that name; with neither it has no `dispose`. It shares the keys, so
   * it never has `disposeKey`. O(n).
   */
  clone(copy?: (value: V) => V): SortedMultiMap<K, V> {
    const result = createLike<SortedMultiMap<K, V>>(
      this,
      SortedMultiMap,
      this.#store.derivedOptions,
    );
    result.#store.copyFrom(this.#store, copy);
    return result;
  }

  /** Exchanges entries and options with another `SortedMultiMap`. O(1). */
  swapContents(other: SortedMultiMap<K, V>): void {
    if (!(other instanceof SortedMultiMap)) {
      throw wrongType("swap contents", "the argument", "a SortedMultiMap", other);
    }
    this.#store.swap(other.#store);
  }
}
