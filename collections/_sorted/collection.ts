/** The members that `SortedMultiMap` and `SortedSet` share. `SortedMap` has to extend `BaseMap`. */
import { checkFunction } from "../_checks.ts";
import { SHAPE, unlist, viewContents } from "../_contents.ts";
import { DISPOSE } from "../_dispose.ts";
import { INSPECT, type Inspect, inspectContainer, type InspectOptions } from "../_inspect.ts";
import { ENTRIES, KEYS, VALUES } from "../_map/iterator.ts";
import type { Comparator } from "../compare.ts";
import type { Bounds, RangeOptions } from "./options.ts";
import { iterateRange } from "./range_iterator.ts";
import { lengthOf, type SortedStore } from "./sorted_store.ts";

/**
 * Entries in the order of their keys, with access by key, by position and by range. `Item` is what
 * is handed out for an entry: a `[key, value]` pair, or in a set the key. `C` is the cursors' type.
 */
export abstract class SortedCollection<K, V, Item, C> implements Iterable<Item> {
  readonly #store: SortedStore<K, V, Item>;
  /** @ignore What deep equality compares. */
  private readonly "[[contents]]": object = viewContents(this);

  static {
    unlist(this.prototype, "compare", "maxSize");
  }

  /** Only for the two subclasses, which keep the store's type to themselves. */
  protected constructor(store: object) {
    this.#store = store as SortedStore<K, V, Item>;
  }

  /** A cursor on the entry at `index`, or off an end. O(log n), then amortised O(1) a step. */
  abstract cursor(index?: number): C;

  /** The number of entries. O(1). */
  get size(): number {
    return this.#store.size;
  }

  /** Whether there are no entries. O(1). */
  get isEmpty(): boolean {
    return this.#store.size === 0;
  }

  /** The name of the class. */
  get [Symbol.toStringTag](): string {
    // Jest prints a copy, which has no private fields.
    return #store in this ? this.#store.kind : (this as object).constructor.name;
  }

  /** Whether an entry has this key. O(log n). */
  has(key: K): boolean {
    return this.#store.find(key) !== undefined;
  }

  /** The comparator: the option, or `ascend`. */
  get compare(): Comparator<K> {
    return this.#store.order.compare;
  }

  /** The most entries that may be held: the option, or `Infinity`. */
  get maxSize(): number {
    return this.#store.rules.maxSize;
  }

  /** The item with the smallest key, or `undefined`. O(log n). */
  first(): Item | undefined {
    return this.#store.at(0);
  }

  /** The item with the largest key, or `undefined`. O(log n). */
  last(): Item | undefined {
    return this.#store.at(-1);
  }

  /** The item at `index`, which counts from the end if negative, or `undefined`. O(log n). */
  at(index: number): Item | undefined {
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

  /** Removes the first item and hands it over, or gives `undefined`. O(log n). */
  popFirst(): Item | undefined {
    return this.#store.pop(0);
  }

  /** Removes the last item and hands it over, or gives `undefined`. O(log n). */
  popLast(): Item | undefined {
    return this.#store.pop(-1);
  }

  /** Deletes up to `count` entries from `index` on, and gives their number. O(log n + count). */
  deleteAt(index: number, count = 1): number {
    return this.#store.deleteAt(index, count);
  }

  /** The last item whose key is at most `key`, or `undefined`. O(log n). */
  floor(key: K): Item | undefined {
    return this.#store.before(key, true);
  }

  /** The first item whose key is at least `key`, or `undefined`. O(log n). */
  ceiling(key: K): Item | undefined {
    return this.#store.after(key, true);
  }

  /** The last item whose key is below `key`, or `undefined`. O(log n). */
  lower(key: K): Item | undefined {
    return this.#store.before(key, false);
  }

  /** The first item whose key is above `key`, or `undefined`. O(log n). */
  higher(key: K): Item | undefined {
    return this.#store.after(key, false);
  }

  /** A cursor on the first entry with this key, or past the end if there is none. O(log n). */
  cursorAtKey(key: K): C {
    return this.cursor(this.#store.spanOfKey(key)[0]);
  }

  /** A cursor on the first entry whose key is at least `key`, or past the end. O(log n). */
  lowerBound(key: K): C {
    return this.cursor(this.#store.rank(key, false));
  }

  /** A cursor on the first entry whose key is above `key`, or past the end. O(log n). */
  upperBound(key: K): C {
    return this.cursor(this.#store.rank(key, true));
  }

  /** The lower and the upper bound, between which lie the entries with this key. O(log n). */
  equalRange(key: K): [lower: C, upper: C] {
    return [this.lowerBound(key), this.upperBound(key)];
  }

  /** Iterates over what lies within the bounds. O(log n), then O(1) a step. */
  range(options: RangeOptions<K> = {}): MapIterator<Item> {
    return iterateRange(this.#store, this.#store.itemPart, options);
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

  /** Removes every entry, then disposes of them all. O(1), or O(n) with a destructor. */
  clear(): void {
    this.#store.deleteSpan([0, this.#store.size]);
  }

  /** `[Symbol.dispose]()`: clears the container, at the end of a `using` block. */
  [DISPOSE](): void {
    this.clear();
  }

  /** Iterates over the items, smallest key first. */
  [Symbol.iterator](): MapIterator<Item> {
    return this.range();
  }

  /** Iterates over the items, largest key first. */
  reversed(): MapIterator<Item> {
    return this.range({ reverse: true });
  }

  /** Iterates over the keys, one for each entry. They must not be changed. */
  keys(): MapIterator<K> {
    return iterateRange(this.#store, KEYS);
  }

  /** Iterates over the values, which in a set are the keys. */
  values(): MapIterator<V> {
    return iterateRange(this.#store, VALUES);
  }

  /** Iterates over `[key, value]` pairs. A set gives `[key, key]`, as a native one does. */
  entries(): MapIterator<[K, V]> {
    return iterateRange(this.#store, ENTRIES);
  }

  /** Calls `visit` for each entry, in order. O(n). */
  forEach(visit: (value: V, key: K, container: this) => void, thisArg?: unknown): void {
    checkFunction("visit the entries", "the callback", visit);
    for (const entry of this.entries()) visit.call(thisArg, entry[1], entry[0], this);
  }

  /** The items, in order. O(n). */
  toArray(): Item[] {
    return [...this.range()];
  }

  /** An array of the items, for `JSON.stringify`. O(n). */
  toJSON(): Item[] {
    return this.toArray();
  }

  /** @ignore */
  get [SHAPE](): string {
    return this.#store.itemPart === ENTRIES ? "pairs" : "values";
  }

  /** @ignore */
  [INSPECT](depth: number | null, options: InspectOptions, inspect?: Inspect): string {
    return inspectContainer(this, this.#store.itemPart === ENTRIES, depth, options, inspect);
  }
}
