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
import { BoundedCache } from "./_cache/bounded_cache.ts";
import { CacheIterator, type ReadEntry } from "./_cache/cache_iterator.ts";
import { type Loader, Loads } from "./_cache/loading.ts";
import type {
  EvictionReason,
  LruCacheLoadContext,
  LruCacheLoadOptions,
  LruCacheOptions,
} from "./_cache/options.ts";
import {
  checkAmount,
  checkLoadOptions,
  checkMaxWeight,
  LOAD,
  readSettings,
  SET_ENTRY,
} from "./_cache/settings.ts";
import {
  checkEntries,
  checkFunction,
  checkOptionalFunction,
  checkOptions,
  checkSize,
} from "./_checks.ts";
import { SHAPE, unlist, viewContents } from "./_contents.ts";
import { DISPOSE } from "./_dispose.ts";
import { INSPECT, type Inspect, inspectContainer, type InspectOptions } from "./_inspect.ts";
import { withoutMinusZero } from "./_keys.ts";
import { createLike } from "./_map/subclass.ts";
import { ABSENT, forEachPair } from "./_map/values.ts";

export type { EvictionReason, LruCacheLoadContext, LruCacheLoadOptions, LruCacheOptions };

const SET_LIMIT = "set a limit";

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
 * An expired entry is never returned, except as a stale value by `getOrLoad`. There is no timer:
 * each `set` drops the expired entries, and until something does they count in `size` and `weight`.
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
  #cache: BoundedCache<K, V>;
  /** @ignore What deep equality compares. */
  private readonly "[[contents]]": object = viewContents(this);

  static {
    // These are no part of the contents. Even the first three count entries that have expired.
    unlist(this.prototype, "size", "isEmpty", "weight", "hits", "misses", "maxSize", "maxWeight");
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
    if (isGiven && options !== undefined) checkEntries("an LruCache", entries);
    const cache = this.#cache = new BoundedCache(readSettings(action, options));
    if (!isGiven) return;
    forEachPair(action, entries, (key, value) => cache.set(key, value));
  }

  /** The number of entries held. Call `prune` first to leave out those that have expired. O(1). */
  get size(): number {
    return this.#cache.index.size;
  }

  /** Whether `size` is 0. O(1). */
  get isEmpty(): boolean {
    return this.#cache.index.size === 0;
  }

  /** The total weight of the entries held. Without `weigh`, each weighs 1. O(1). */
  get weight(): number {
    const cache = this.#cache;
    return cache.settings.weigh ? cache.weight : cache.index.size;
  }

  /** The most entries, or `Infinity`. Lowering it evicts at once, with the usual callbacks. */
  get maxSize(): number {
    return this.#cache.settings.maxSize;
  }

  set maxSize(maxSize: number) {
    this.#setLimit("maxSize", checkSize(SET_LIMIT, "maxSize", maxSize));
  }

  /**
   * The most total weight, or `Infinity`. Lowering it evicts at once, with the usual callbacks. A
   * finite one needs the option `weigh`.
   */
  get maxWeight(): number {
    return this.#cache.settings.maxWeight ?? Infinity;
  }

  set maxWeight(maxWeight: number) {
    const { weigh } = this.#cache.settings;
    if (!weigh && maxWeight === Infinity) return;
    this.#setLimit("maxWeight", checkMaxWeight(SET_LIMIT, maxWeight, weigh));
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
    return slot < 0 ? undefined : cache.values[slot];
  }

  /** The value of `key`, or `undefined`. It changes nothing. O(1). */
  peek(key: K): V | undefined {
    const cache = this.#cache;
    const slot = cache.findLive(key);
    return slot < 0 ? undefined : cache.values[slot];
  }

  /** Whether there is a live entry for `key`. It changes nothing. O(1). */
  has(key: K): boolean {
    return this.#cache.findLive(key) >= 0;
  }

  /**
   * The milliseconds until the entry of `key` expires, `Infinity` if it never does, or `undefined` if
   * there is no live one. It changes nothing. O(1).
   */
  timeLeft(key: K): number | undefined {
    const cache = this.#cache;
    const now = cache.now();
    const slot = cache.findLive(key, now);
    return slot < 0 ? undefined : cache.deadlineAt(slot) - now;
  }

  /**
   * Adds or overwrites an entry, as the most recently used and with its life starting now. Then it
   * drops the expired entries, and as many of the least recently used as the limits require. O(1).
   */
  set(key: K, value: V, options?: LruCacheSetOptions): this {
    const ttl = options === undefined ? undefined : checkOptions(SET_ENTRY, options).ttl;
    this.#cache.set(key, value, ttl === undefined ? ttl : checkAmount(SET_ENTRY, "ttl", ttl));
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
    if (slot >= 0) return cache.values[slot];
    const ownKey = cache.index.preserve(key);
    const value = create(withoutMinusZero(key));
    cache.set(ownKey, value);
    return value;
  }

  /**
   * As with two arguments, but with a time limit, a signal or a `ttl`. The loader is called as
   * `load(key, { signal })`.
   *
   * ```ts
   * import { LruCache } from "@plinth/collections/lru-cache";
   * import { assertRejects } from "@std/assert";
   *
   * const pages = new LruCache<string, string>(null, { maxSize: 100 });
   * const hang = () => new Promise<string>(() => {});
   * await assertRejects(() => pages.getOrLoad("/", hang, { timeout: 1 }), DOMException, "over 1 ms");
   * ```
   */
  getOrLoad<Load extends (key: K, context: LruCacheLoadContext) => V | PromiseLike<V>>(
    key: K,
    load: Load,
    options: LruCacheLoadOptions<V>,
  ): Promise<V>;
  /**
   * The value of `key` as `get` finds it, or else what `load(key)` gives, which it sets. Callers
   * that arrive meanwhile wait for the same load. A failure reaches them all and is not stored.
   * `undefined` is a value like any other. `load` gets a copy of an array or of bytes, so the caller
   * may reuse its own.
   *
   * A `set`, `delete` or `take` of the key, or a `clear`, during the load wins: those already
   * waiting get the loaded value, and the cache neither keeps it nor disposes of it. Every error
   * comes as a rejection, also one from a callback that runs as the value is stored.
   *
   * A loader must not wait for its own key. Such a call rejects with a `TypeError` if it comes before
   * the loader's first `await`, or passes on the loader's `signal`. Any other waits for the `timeout`.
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
  getOrLoad(
    key: K,
    load: (key: K) => V | PromiseLike<V>,
    options?: LruCacheLoadOptions<V>,
  ): Promise<V>;
  getOrLoad(key: K, load: Loader<K, V>, options?: LruCacheLoadOptions<V>): Promise<V> {
    // An async method would take two more turns to pass on the promise of a load.
    try {
      checkFunction(LOAD, "the callback", load);
      if (options !== undefined) checkLoadOptions(options);
      const cache = this.#cache;
      const slot = cache.use(key);
      if (slot >= 0) return Promise.resolve(cache.values[slot]);
      return ((cache.loads ??= new Loads(cache)) as Loads<K, V>).join(key, load, options);
    } catch (error) {
      return Promise.reject(error);
    }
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

  /**
   * Drops the expired entries now, except those kept as stale, and gives their number. It does not
   * visit the others.
   */
  prune(): number {
    return this.#cache.trim();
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
    return this.#iterate((cache, slot) => [cache.index.keyAt(slot), cache.values[slot]]);
  }

  /** Iterates over the keys as `entries` does. They must not be changed. */
  keys(): MapIterator<K> {
    return this.#iterate((cache, slot) => cache.index.keyAt(slot));
  }

  /** Iterates over the values as `entries` does. */
  values(): MapIterator<V> {
    return this.#iterate((cache, slot) => cache.values[slot]);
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
   * `BaseMap.toJSON` says which keys survive that. O(n).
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
    cache.copyTo(result.#cache = new BoundedCache(settings), copy);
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

  #setLimit(name: "maxSize" | "maxWeight", limit: number): void {
    const cache = this.#cache;
    // The clock may throw, so it is read before anything changes.
    const now = cache.now();
    cache.settings[name] = limit;
    cache.trim(now);
  }

  #iterate<T>(read: ReadEntry<K, V, T>): MapIterator<T> {
    return new CacheIterator(this.#cache, read) as unknown as MapIterator<T>;
  }
}
