/**
 * A map that keeps its keys in order, with access by position, by neighbour and by range.
 *
 * ```ts
 * import { SortedMap } from "@plinth/collections/sorted-map";
 * import { assertEquals } from "@std/assert";
 *
 * const grades = new SortedMap([[90, "A"], [0, "F"], [80, "B"], [70, "C"]]);
 * assertEquals(grades.floor(85), [80, "B"]);
 * ```
 *
 * @module
 */
import { checkEntries, wrongType } from "./_checks.ts";
import { ENTRIES, KEYS, VALUES } from "./_map/iterator.ts";
import { createLike } from "./_map/subclass.ts";
import { unlistInMap } from "./_map/unlist.ts";
import { forEachPair, PRESERVE_KEY, RULES, type ValueRules } from "./_map/values.ts";
import { SortedCursor } from "./_sorted/cursors.ts";
import type { Bounds, RangeOptions, SortedOptions } from "./_sorted/options.ts";
import { iterateRange } from "./_sorted/range_iterator.ts";
import { lengthOf, SortedStore } from "./_sorted/sorted_store.ts";
import { BaseMap, type MapOptions } from "./base_map.ts";
import type { Comparator } from "./compare.ts";
import type { MapCursor } from "./cursor.ts";

export type { Bounds, RangeOptions, SortedOptions };

/**
 * A `Map` in the order of its keys, held in a B+ tree that keeps counts. An iterator goes on while
 * the map changes, and skips keys that are added behind it.
 *
 * ```ts
 * import { SortedMap } from "@plinth/collections/sorted-map";
 * import { assertEquals } from "@std/assert";
 *
 * const stock = new SortedMap([["pear", 2], ["apple", 5], ["fig", 9]]);
 * assertEquals(stock.rank("fig"), 1);
 * assertEquals([...stock.range({ gte: "b", lt: "p" })], [["fig", 9]]);
 * ```
 */
export class SortedMap<K, V> extends BaseMap<K, V> {
  readonly #store: SortedStore<K, V, [K, V]>;

  static {
    unlistInMap(this.prototype, "compare", "maxSize");
  }

  /** Adds each of `entries` as `set` does. O(n) if they are in order, and O(n log n) if not. */
  constructor(entries?: Iterable<readonly [K, V]> | null, options?: SortedOptions<K, V>) {
    super();
    this.#store = new SortedStore("SortedMap", options);
    if (entries !== undefined && entries !== null) {
      checkEntries("a SortedMap", entries, { compare: true });
      this.#store.fill((add) => forEachPair("make a SortedMap", entries, add));
    }
  }

  /** The number of entries. O(1). */
  get size(): number {
    return this.#store.size;
  }

  /** The value of `key`, or `undefined` if there is none. O(log n). */
  get(key: K): V | undefined {
    return this.#store.get(key);
  }

  /** Whether there is an entry for `key`. O(log n). */
  has(key: K): boolean {
    return this.#store.find(key) !== undefined;
  }

  /**
   * Adds an entry, or overwrites its value and disposes of the old one. O(log n).
   *
   * @throws {TypeError} If the default order has no place for the key.
   */
  override set(key: K, value: V): this {
    this.#store.set(key, value);
    return this;
  }

  /** Removes an entry and disposes of it. Gives whether there was one. O(log n). */
  override delete(key: K): boolean {
    return this.#store.delete(key);
  }

  /** Removes every entry, then disposes of them all. O(1), or O(n) with a destructor. */
  override clear(): void {
    this.#store.deleteSpan([0, this.#store.size]);
  }

  /** A cursor on the entry at `index`, or off an end. O(log n), then amortised O(1) a step. */
  override cursor(index = 0): MapCursor<K, V> {
    return new SortedCursor(this.#store, index);
  }

  /** The comparator: the option, or `ascend`. */
  get compare(): Comparator<K> {
    return this.#store.order.compare;
  }

  /** The most entries that may be held: the option, or `Infinity`. */
  get maxSize(): number {
    return this.#store.rules.maxSize;
  }

  /** The entry with the smallest key, or `undefined`. O(log n). */
  first(): [K, V] | undefined {
    return this.#store.at(0);
  }

  /** The entry with the largest key, or `undefined`. O(log n). */
  last(): [K, V] | undefined {
    return this.#store.at(-1);
  }

  /** The entry at `index`, which counts from the end if negative, or `undefined`. O(log n). */
  at(index: number): [K, V] | undefined {
    return this.#store.at(index);
  }

  /** How many keys are smaller than `key`, which need not be present. O(log n). */
  rank(key: K): number {
    return this.#store.rank(key, false);
  }

  /** How many entries have this key. O(log n). */
  count(key: K): number {
    return lengthOf(this.#store.spanOfKey(key));
  }

  /** Removes the first entry and hands it over, or gives `undefined`. O(log n). */
  popFirst(): [K, V] | undefined {
    return this.#store.pop(0);
  }

  /** Removes the last entry and hands it over, or gives `undefined`. O(log n). */
  popLast(): [K, V] | undefined {
    return this.#store.pop(-1);
  }

  /** Deletes up to `count` entries from `index` on, and gives their number. O(log n + count). */
  deleteAt(index: number, count = 1): number {
    return this.#store.deleteAt(index, count);
  }

  /** The last entry whose key is at most `key`, or `undefined`. O(log n). */
  floor(key: K): [K, V] | undefined {
    return this.#store.before(key, true);
  }

  /** The first entry whose key is at least `key`, or `undefined`. O(log n). */
  ceiling(key: K): [K, V] | undefined {
    return this.#store.after(key, true);
  }

  /** The last entry whose key is below `key`, or `undefined`. O(log n). */
  lower(key: K): [K, V] | undefined {
    return this.#store.before(key, false);
  }

  /** The first entry whose key is above `key`, or `undefined`. O(log n). */
  higher(key: K): [K, V] | undefined {
    return this.#store.after(key, false);
  }

  /** A cursor on the first entry with this key, or past the end if there is none. O(log n). */
  cursorAtKey(key: K): MapCursor<K, V> {
    return this.cursor(this.#store.spanOfKey(key)[0]);
  }

  /** A cursor on the first entry whose key is at least `key`, or past the end. O(log n). */
  lowerBound(key: K): MapCursor<K, V> {
    return this.cursor(this.#store.rank(key, false));
  }

  /** A cursor on the first entry whose key is above `key`, or past the end. O(log n). */
  upperBound(key: K): MapCursor<K, V> {
    return this.cursor(this.#store.rank(key, true));
  }

  /** The lower and the upper bound, between which lie the entries with this key. O(log n). */
  equalRange(key: K): [lower: MapCursor<K, V>, upper: MapCursor<K, V>] {
    return [this.lowerBound(key), this.upperBound(key)];
  }

  /** Iterates over what lies within the bounds. O(log n), then O(1) a step. */
  range(options: RangeOptions<K> = {}): MapIterator<[K, V]> {
    return iterateRange(this.#store, ENTRIES, options);
  }

  /** How many entries lie within the bounds. O(log n). */
  countRange(bounds: Bounds<K>): number {
    return lengthOf(this.#store.span("count a range", bounds));
  }

  /** Deletes the k entries within the bounds, and gives their number. O(log n + k). */
  deleteRange(bounds: Bounds<K>): number {
    return this.#store.deleteSpan(this.#store.span("delete a range", bounds));
  }

  /** Whether the keys are in order and the tree's every other invariant holds. O(n). */
  verify(): boolean {
    return this.#store.verify();
  }

  /** Iterates over the pairs, smallest key first. */
  entries(): MapIterator<[K, V]> {
    return iterateRange(this.#store, ENTRIES);
  }

  /** Iterates over the keys, smallest first. They must not be changed. */
  override keys(): MapIterator<K> {
    return iterateRange(this.#store, KEYS);
  }

  /** Iterates over the values, in the order of their keys. */
  override values(): MapIterator<V> {
    return iterateRange(this.#store, VALUES);
  }

  /** Iterates over the pairs, largest key first. */
  override reversed(): MapIterator<[K, V]> {
    return iterateRange(this.#store, ENTRIES, { reverse: true });
  }

  /**
   * An independent map with the same entries and options. Its values pass through `copy`, or else
   * through the option of that name; with neither it has no `dispose`. It shares the keys, so it
   * never has `disposeKey`. O(n).
   */
  override clone(copy?: (value: V) => V): this {
    const result = this.createEmpty({});
    result.#store.copyFrom(this.#store, copy);
    return result as this;
  }

  /** Exchanges entries and options with another `SortedMap`. O(1). */
  swapContents(other: SortedMap<K, V>): void {
    if (!(other instanceof SortedMap)) {
      throw wrongType("swap contents", "the argument", "a SortedMap", other);
    }
    this.#store.swap(other.#store);
  }

  /** Adds or overwrites an entry, with no copying or disposal of values. */
  protected store(key: K, value: V): void {
    this.#store.put(key, value);
  }

  /** Removes the entry of a key that is present, with no disposal. */
  protected remove(key: K): void {
    const leaf = this.#store.find(key);
    if (leaf !== undefined) this.#store.remove(leaf, this.#store.tree.offset);
  }

  /**
   * Calls this map's constructor. A subclass whose constructor needs other arguments overrides it.
   */
  protected createEmpty(options: MapOptions<V> | object): SortedMap<K, V> {
    const result = createLike<SortedMap<K, V>>(this, SortedMap, this.#store.derivedOptions);
    result.#store.inherit(this.#store, options, false);
    return result;
  }

  /** @ignore */
  protected override [PRESERVE_KEY](key: K): K {
    const { order } = this.#store;
    order.check(key); // An array that contains itself cannot be copied.
    return order.own(key);
  }

  /** @ignore */
  protected override [RULES](): ValueRules<V> {
    return this.#store.rules;
  }
}
