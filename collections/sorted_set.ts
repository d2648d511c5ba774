/**
 * A set that keeps its elements in order, with access by position, by neighbour and by range.
 *
 * ```ts
 * import { SortedSet } from "@plinth/collections/sorted-set";
 * import { assertEquals } from "@std/assert";
 *
 * const ports = new SortedSet([443, 22, 80, 22]);
 * assertEquals(ports.toArray(), [22, 80, 443]);
 * assertEquals(ports.higher(80), 443);
 * ```
 *
 * @module
 */
import { checkItems, wrongType } from "./_checks.ts";
import { createLike } from "./_map/subclass.ts";
import { SortedCollection } from "./_sorted/collection.ts";
import { KeyCursor } from "./_sorted/cursors.ts";
import type { Bounds, RangeOptions, SortedOptions } from "./_sorted/options.ts";
import { openSetLike, type SetLike } from "./_sorted/set_like.ts";
import { SortedStore } from "./_sorted/sorted_store.ts";
import type { SetCursor } from "./cursor.ts";

export type { Bounds, RangeOptions, SetLike, SortedCollection, SortedOptions };

/**
 * A `Set` in the order of its elements, held in a B+ tree that keeps counts. An iterator goes on
 * while the set changes, and skips elements that are added behind it.
 *
 * The set operations take what a native `Set`'s take, and give a set with this one's class and
 * options. It has destructors only if the option `copy` gives it elements of its own. As with a
 * native `Set`, the sizes decide whose `has` is asked, so the two should agree on what is equal.
 *
 * ```ts
 * import { SortedSet } from "@plinth/collections/sorted-set";
 * import { assertEquals } from "@std/assert";
 *
 * const primes = new SortedSet([7, 2, 5, 3]);
 * assertEquals(primes.difference(new Set([2])).at(0), 3);
 * assertEquals(primes.countRange({ gt: 2, lte: 5 }), 2);
 * ```
 */
export class SortedSet<K> extends SortedCollection<K, K, K, SetCursor<K>> implements Set<K> {
  readonly #store: SortedStore<K, K, K>;

  /** Adds each of `keys`. O(n) if they are in order, and O(n log n) if not. */
  constructor(keys?: Iterable<K> | null, options?: SortedOptions<K>) {
    const store = new SortedStore<K, K, K>("SortedSet", options);
    super(store);
    this.#store = store;
    if (keys !== undefined && keys !== null) {
      store.fill((add) => {
        for (const key of checkItems("a SortedSet", keys)) add(key, key);
      });
    }
  }

  /**
   * Adds an element, unless an equal one is there. O(log n).
   *
   * @throws {TypeError} If the default order has no place for it.
   */
  add(key: K): this {
    this.#store.set(key, key);
    return this;
  }

  /** Removes an element and disposes of it. Gives whether there was one. O(log n). */
  delete(key: K): boolean {
    return this.#store.delete(key);
  }

  /** A cursor on the element at `index`, or off an end. O(log n), then amortised O(1) a step. */
  cursor(index = 0): SetCursor<K> {
    return new KeyCursor(this.#store, index);
  }

  /** The elements of either set. Of two equal ones, this set's is kept. O(n + m log(n + m)). */
  union<U>(other: SetLike<U>): SortedSet<K | U> {
    return this.#with(this.toArray(), openSetLike("form a union", other)) as SortedSet<K | U>;
  }

  /** This set's elements that are in both. It walks the smaller set, and looks in the larger. */
  intersection<U>(other: SetLike<U>): SortedSet<K & U> {
    const keys = openSetLike<K>("form an intersection", other);
    const shared = this.size <= keys.size
      ? this.toArray().filter(keys.has)
      : this.#indexesOf(keys).map((index) => this.at(index) as K);
    return this.#with(shared) as unknown as SortedSet<K & U>;
  }

  /** This set's elements that `other` lacks. O(n), and a look-up for each of the smaller set's. */
  difference<U>(other: SetLike<U>): SortedSet<K> {
    const keys = openSetLike<K>("form a difference", other);
    return this.#with(
      this.size <= keys.size ? this.toArray().filter((key) => !keys.has(key)) : this.#without(keys),
    );
  }

  /** The elements that are in just one of the sets. O(n + m log(n + m)). */
  symmetricDifference<U>(other: SetLike<U>): SortedSet<K | U> {
    const shared: K[] = [];
    // Another set, so that reading stops at `maxSize`.
    const added = new SortedSet<K>(null, { compare: this.compare, maxSize: this.maxSize });
    for (const key of openSetLike<K>("form a symmetric difference", other)) {
      if (this.has(key)) shared.push(key);
      else added.add(this.#store.order.own(key));
    }
    return this.#with(this.#without(shared), added) as SortedSet<K | U>;
  }

  /** Whether `other` has every element of this set. It calls `other.has` at most n times. */
  isSubsetOf(other: SetLike<unknown>): boolean {
    const keys = openSetLike<K>("test for a subset", other);
    return this.size <= keys.size && !some(this, (key) => !keys.has(key));
  }

  /** Whether this set has every element of `other`. O(m log n). */
  isSupersetOf(other: SetLike<unknown>): boolean {
    const keys = openSetLike<K>("test for a superset", other);
    return this.size >= keys.size && !some(keys, (key) => !this.has(key));
  }

  /** Whether no element is in both. It walks the smaller set, and looks in the larger. */
  isDisjointFrom(other: SetLike<unknown>): boolean {
    const keys = openSetLike<K>("test for shared elements", other);
    return this.size <= keys.size ? !some(this, keys.has) : !some(keys, (key) => this.has(key));
  }

  /**
   * An independent set with the same elements and options. They pass through `copy`, or else
   * through the option of that name. With neither it shares them, and has no destructors. O(n).
   */
  clone(copy?: (key: K) => K): SortedSet<K> {
    const result = this.#createEmpty();
    result.#store.copyFrom(this.#store, copy);
    return result;
  }

  /** Exchanges elements and options with another `SortedSet`. O(1). */
  swapContents(other: SortedSet<K>): void {
    if (!(other instanceof SortedSet)) {
      throw wrongType("swap contents", "the argument", "a SortedSet", other);
    }
    this.#store.swap(other.#store);
  }

  #createEmpty(): SortedSet<K> {
    return createLike<SortedSet<K>>(this, SortedSet, this.#store.derivedOptions);
  }

  /** A set with this one's options, of some of its own elements, in order, and of any others. */
  #with(own: K[], others: Iterable<K> = []): SortedSet<K> {
    const result = this.#createEmpty();
    result.#store.copyFrom(this.#store, undefined, [own, own]);
    for (const key of others) result.#store.set(key, key);
    return result;
  }

  #without(keys: Iterable<K>): K[] {
    const dropped = this.#indexesOf(keys);
    let next = 0;
    return this.toArray().filter((_, index) => {
      if (index !== dropped[next]) return true;
      next++;
      return false;
    });
  }

  /** Where those of `keys` that are present stand, in order and without repeats. */
  #indexesOf(keys: Iterable<K>): number[] {
    const indexes: number[] = [];
    for (const key of keys) {
      const [start, end] = this.#store.spanOfKey(key);
      if (start < end) indexes.push(start);
    }
    return indexes.sort((a, b) => a - b).filter((index, i) => index !== indexes[i - 1]);
  }
}

function some<K>(keys: Iterable<K>, test: (key: K) => boolean): boolean {
  for (const key of keys) if (test(key)) return true;
  return false;
}
