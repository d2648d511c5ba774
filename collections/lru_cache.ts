/**
 * A cache that drops its least recently used entries, bounded by their number, weight or age.
 *
 * ```ts
 * import { LruCache } from "@plinth/collections/lru-cache";
 * import { assertEquals } from "@std/assert";
 *
 * const cache = new LruCache([["a", 1], ["b", 2]], { maxSize: 2 });
 * cache.get("a");
 * cache.set("c", 3);
 * assertEquals([...cache.keys()], ["a", "c"]);
 * ```
 *
 * @module
 */
import { Cache } from "./_cache/cache.ts";
import { NONE } from "./_cache/chain.ts";
import type { EvictionReason, LruCacheOptions } from "./_cache/options.ts";
import { checkAmount, readSettings } from "./_cache/settings.ts";
import { CacheIterator } from "./_cache/walk.ts";
import { checkEntries, checkFunction, checkOptionalFunction, checkOptions } from "./_checks.ts";
import { SHAPE, unlist, viewContents } from "./_contents.ts";
import { DISPOSE } from "./_dispose.ts";
import { INSPECT, type Inspect, inspectContainer, type InspectOptions } from "./_inspect.ts";
import { createLike } from "./_map/subclass.ts";
import { ENTRIES, KEYS, type Part, VALUES } from "./_map/iterator.ts";
import { ABSENT, forEachPair } from "./_map/values.ts";

export type { EvictionReason, LruCacheOptions };

/** Options of {@linkcode LruCache.set}. */
export interface LruCacheSetOptions {
  /** The milliseconds that this entry lives, in place of the cache's `ttl`. */
  ttl?: number | undefined;
}

/**
 * A `Map` that stays within its limits by dropping expired entries, and then those that have gone
 * unused the longest. Keys follow the rules of `HashMap`, so arrays and byte arrays count by
 * content.
 *
 * Two caches are deeply equal when they have the same live entries in the same order of use.
 *
 * Work by key takes expected, amortised O(1) time, plus the time to read the key. Adding or
 * removing an entry with a `ttl` of its own is O(log n). Memory follows the number of entries.
 *
 * An expired entry is never returned. There is no timer: each `set` drops all the expired entries,
 * and until something drops them they count in `size` and `weight`.
 *
 * ```ts
 * import { LruCache } from "@plinth/collections/lru-cache";
 * import { assertEquals } from "@std/assert";
 *
 * let time = 0;
 * const files = new LruCache<[number, string], string>(null, { ttl: 500, now: () => time });
 * files.set([7, "avatar"], "cat.png");
 * assertEquals(files.get([7, "avatar"]), "cat.png");
 * time = 500;
 * assertEquals(files.get([7, "avatar"]), undefined);
 * ```
 */
export class LruCache<K, V> implements Map<K, V> {
  #cache: Cache<K, V>;
  /** @ignore What deep equality compares. */
  private readonly "[[contents]]": object = viewContents(this);

  static {
    // The first three count expired entries, which are no part of the contents.
    unlist(this.prototype, "size", "isEmpty", "weight", "hits", "misses");
  }

  /**
   * Adds each of `entries` as `set` does, so it holds only those that fit. O(n).
   *
   * @throws {TypeError} If none of `maxSize`, `maxWeight` and `ttl` is given.
   */
  constructor(
    entries: Iterable<readonly [K, V]> | null | undefined,
    options: LruCacheOptions<K, V>,
  ) {
    const action = "make an LruCache";
    const isGiven = entries !== undefined && entries !== null;
    // A lone argument that is no iterable is most likely a limit, which the error on options explains.
    if (isGiven && options !== undefined) checkEntries("LruCache", entries);
    const cache = this.#cache = new Cache(readSettings(action, options));
    if (!isGiven) return;
    forEachPair(action, entries, (key, value) => cache.set(key, value, cache.settings.ttl));
  }

  /** The number of entries held. Call `prune` first to leave out those that have expired. O(1). */
  get size(): number {
    return this.#cache.store.size;
  }

  /** Whether `size` is 0. O(1). */
  get isEmpty(): boolean {
    return this.#cache.store.size === 0;
  }

  /** The total weight of the entries held. Without `weigh`, each weighs 1. O(1). */
  get weight(): number {
    const { settings, store } = this.#cache;
    return settings.weigh === undefined ? store.size : store.weight;
  }

  /** How often `get` or a `getOr…` method has found a live entry. `clear` does not reset it. */
  get hits(): number {
    return this.#cache.hits;
  }

  /** How often `get` or a `getOr…` method has found none. Joining a load counts too. */
  get misses(): number {
    return this.#cache.misses;
  }

  /** The name of the class. */
  get [Symbol.toStringTag](): string {
    return this.constructor.name;
  }

  /**
   * The value of `key`, or `undefined`. It counts as use, and drops the entry if it has expired.
   * O(1).
   */
  get(key: K): V | undefined {
    const cache = this.#cache;
    const slot = cache.use(key);
    return cache.store.values[slot];
  }

  /** The value of `key`, or `undefined`. It changes nothing. O(1). */
  peek(key: K): V | undefined {
    const cache = this.#cache;
    const slot = cache.findLive(key);
    return cache.store.values[slot];
  }

  /** Whether there is a live entry for `key`. It changes nothing. O(1). */
  has(key: K): boolean {
    return this.#cache.findLive(key) !== NONE;
  }

  /**
   * Adds or overwrites an entry, as the most recently used and with its life starting now. Then it
   * drops the expired entries, and as many of the least recently used as the limits require. O(1).
   */
  set(key: K, value: V, options?: LruCacheSetOptions): this {
    const cache = this.#cache;
    const ttl = options === undefined ? undefined : checkOptions("set an entry", options).ttl;
    cache.set(
      key,
      value,
      ttl === undefined ? cache.settings.ttl : checkAmount("set an entry", "ttl", ttl),
    );
    return this;
  }

  /** The value of `key` as `get` finds it, or else `value`, which it sets. O(1). */
  getOrInsert(key: K, value: V): V {
    return this.getOrInsertComputed(key, () => value);
  }

  /** The value of `key` as `get` finds it, or else `create(key)`, which it sets. O(1). */
  getOrInsertComputed(key: K, create: (key: K) => V): V {
    checkFunction("compute a value", "the callback", create);
    const cache = this.#cache;
    const slot = cache.use(key);
    if (slot !== NONE) return cache.store.values[slot] as V;
    const ownKey = cache.preserve(key);
    const value = create(key === 0 ? 0 as K : key); // A native `Map` passes 0 for -0.
    cache.set(ownKey, value, cache.settings.ttl);
    return value;
  }

  /**
   * The value of `key` as `get` finds it, or else what `load(key)` gives, which it sets. Callers
   * that arrive meanwhile wait for the same load. A failure reaches them all and is not stored, and
   * so a load must not wait for its own key. `undefined` is a value like any other. `load` gets
   * a copy of an array or of bytes, so the caller may reuse its own.
   *
   * A `set`, `delete` or `take` of the key, or a `clear`, during the load wins: those already
   * waiting get the loaded value, and the cache neither keeps it nor disposes of it. Every error
   * comes as a rejection, also one from a callback that runs as the value is stored.
   *
   * ```ts
   * import { LruCache } from "@plinth/collections/lru-cache";
   * import { assertEquals } from "@std/assert";
   *
   * const names = new LruCache<number, string>(null, { maxSize: 100 });
   * let loads = 0;
   * const load = (id: number) => Promise.resolve(`user ${id}, load ${++loads}`);
   * const both = await Promise.all([names.getOrLoad(7, load), names.getOrLoad(7, load)]);
   * assertEquals(both, ["user 7, load 1", "user 7, load 1"]);
   * ```
   */
  async getOrLoad(key: K, load: (key: K) => V | PromiseLike<V>): Promise<V> {
    checkFunction("load a value", "the callback", load);
    const cache = this.#cache;
    const slot = cache.use(key);
    return slot === NONE ? await cache.load(key, load) : cache.store.values[slot] as V;
  }

  /** Removes an entry and disposes of it. Gives whether there was a live one. O(1). */
  delete(key: K): boolean {
    return this.#cache.delete(key);
  }

  /**
   * Removes an entry and hands its value over, or gives `undefined` if it has none that is live.
   * O(1).
   */
  take(key: K): V | undefined {
    const value = this.#cache.take(key);
    return value === ABSENT ? undefined : value;
  }

  /** Drops the expired entries now, and gives their number. It does not visit the others. */
  prune(): number {
    return this.#cache.prune();
  }

  /** Removes every entry, then disposes of them all. It does not call `onEvict`. O(n). */
  clear(): void {
    this.#cache.clear();
  }

  /** `[Symbol.dispose]()`: clears the cache, at the end of a `using` block. */
  [DISPOSE](): void {
    this.clear();
  }

  /**
   * Iterates over the live `[key, value]` pairs, from the least recently used. It does not count as
   * use. The loop may change the cache: it follows the keys and the order that the cache had at
   * this call, gives their current values, and skips those that have gone. Leaving a loop ends
   * its iterator, as it does a generator. Each step is amortised O(1), the first too.
   */
  entries(): MapIterator<[K, V]> {
    return this.#iterate(ENTRIES);
  }

  /** Iterates over the keys as `entries` does. They must not be changed. */
  keys(): MapIterator<K> {
    return this.#iterate(KEYS);
  }

  /** Iterates over the values as `entries` does. */
  values(): MapIterator<V> {
    return this.#iterate(VALUES);
  }

  /** Iterates over the pairs as `entries` does. */
  [Symbol.iterator](): MapIterator<[K, V]> {
    return this.entries();
  }

  /** Calls `visit` for each pair of `entries`. O(n). */
  forEach(visit: (value: V, key: K, cache: this) => void, thisArg?: unknown): void {
    checkFunction("visit the entries", "the callback", visit);
    for (const [key, value] of this.entries()) visit.call(thisArg, value, key, this);
  }

  /** The live `[key, value]` pairs, from the least recently used. O(n). */
  toArray(): [K, V][] {
    return [...this.entries()];
  }

  /**
   * An array of pairs, for `JSON.stringify`. The constructor takes it back, with new lifetimes.
   * O(n).
   */
  toJSON(): [K, V][] {
    return this.toArray();
  }

  /**
   * An independent cache of the same class, with the same options, live entries, order, weights and
   * deadlines. Its values pass through `copy`. Without that it shares them, and has no `dispose`.
   * It has no hits, misses or loads yet. A subclass's constructor is called with `(undefined,
   * options)`. O(n), or O(n log n) if entries expire.
   */
  clone(copy?: (value: V) => V): this {
    checkOptionalFunction("clone", "copy", copy);
    const cache = this.#cache;
    const settings = { ...cache.settings, dispose: copy && cache.settings.dispose };
    const plain = LruCache.bind(undefined, null, settings) as new () => LruCache<K, V>;
    const result = createLike(this, plain, { ...settings });
    result.#cache = cache.copyWith(settings, copy);
    return result as this;
  }

  /** @ignore */
  get [SHAPE](): string {
    return "pairs";
  }

  /** @ignore */
  [INSPECT](depth: number | null, options: InspectOptions, inspect?: Inspect): string {
    return inspectContainer(this, true, depth, options, inspect);
  }

  #iterate<T>(part: Part): MapIterator<T> {
    return new CacheIterator(this.#cache.store, part) as unknown as MapIterator<T>;
  }
}
