/**
 * Why an entry was dropped: to keep within `maxSize`, to keep within `maxWeight`, or for its age.
 */
export type EvictionReason = "size" | "weight" | "expired";

/**
 * Options of {@linkcode LruCache}. At least one of `maxSize`, `maxWeight` and `ttl` is required.
 */
export interface LruCacheOptions<K, V> {
  /** The most entries. No memory is set aside for them. With 0 the cache stores nothing. */
  maxSize?: number | undefined;
  /**
   * The most total weight. It needs `weigh`. A value heavier than this is not stored, and removes
   * the key's old value as `delete` does.
   */
  maxWeight?: number | undefined;
  /** Gives an entry's weight, which is 0 or more. It is called once, when the entry is set. */
  weigh?(value: V, key: K): number;
  /**
   * The milliseconds that an entry lives after it is set. With `Infinity` it never expires, and with
   * 0 it is not stored, not even as a stale value.
   */
  ttl?: number | undefined;
  /**
   * Whether each hit of `get` or a `getOr…` method starts the entry's life anew, with the `ttl` that
   * it was set with. The default is `false`. A stale value is never renewed.
   */
  renewOnRead?: boolean | undefined;
  /**
   * For so many milliseconds after an entry expires, `getOrLoad` gives its value at once, and runs one
   * load behind it. The default is 0. The new value replaces the old one as soon as it comes, so a
   * `dispose` may destroy a value that a caller has just been given.
   *
   * Until this and `staleIfError` have both passed, the cache keeps the value as stale. Only
   * `getOrLoad` sees it, and counts it as a miss. It counts against the limits, is evicted in its order
   * of use, and is disposed of once. `prune` leaves it, and `set`, `delete`, `take` and `clear` remove
   * it as they do any expired entry.
   */
  staleWhileRevalidate?: number | undefined;
  /**
   * For so many milliseconds after an entry expires, `getOrLoad` gives its value if the load fails or
   * times out. What counts is the time of the failure. The default is 0.
   */
  staleIfError?: number | undefined;
  /**
   * Called once for each failure or timeout of a load that no caller sees, because a stale value was
   * given instead. What it throws or rejects with is ignored, and so is whatever a loader does after
   * its signal has aborted.
   */
  onLoadError?(error: unknown, key: K): void;
  /**
   * The clock, in milliseconds. The default is `performance.now`, or in a host without that, the
   * date with its backward steps left out. On some systems `performance.now` stops while the machine
   * sleeps, so pass `Date.now` if entries must age by the calendar. A load's `timeout` does not use it.
   */
  now?(): number;
  /**
   * Called for each entry that is dropped for room or for age, once the cache is consistent and
   * before the value's `dispose`. It may use the cache. If it throws, the other callbacks still
   * run, and several errors come as an `AggregateError`.
   */
  onEvict?(value: V, key: K, reason: EvictionReason): void;
  /**
   * Gives any number, the same for equal keys. It needs `equals`, and the two replace the built-in
   * rules for keys, so no key is copied.
   */
  hash?(key: K): number;
  /** Whether two keys are the same. It needs `hash`. */
  equals?(a: K, b: K): boolean;
  /**
   * The destructor of values. It is called once for each value that is evicted, expired, deleted,
   * cleared or overwritten with a different one, after the cache has changed. A value that was
   * never stored is not disposed of: one that is too heavy, one with a `ttl` or `maxSize` of 0, and
   * the result of a load that was aborted or lost to a change.
   */
  dispose?(value: V): void;
}

/** Options of {@linkcode LruCache.getOrLoad}. */
export interface LruCacheLoadOptions<V> {
  /**
   * The most milliseconds from this call until the load ends. Then its signal aborts, all its callers
   * reject with a `DOMException` named `TimeoutError`, and the key is free for a new load. It also
   * binds a load that this call joins. In a host with no `setTimeout` it is a `TypeError`.
   */
  timeout?: number | undefined;
  /**
   * Rejects this caller alone, with the signal's reason. If it has already aborted, it does so even on
   * a hit. The load is aborted once every caller that waits for it has given up. A caller that gets a
   * stale value does not wait, so its signal has no effect on the load.
   */
  signal?: AbortSignal | undefined;
  /**
   * The milliseconds that the loaded value lives, or a function that reads them from it, in place of
   * the cache's `ttl`. The call that starts the load decides.
   */
  ttl?: number | ((value: V) => number) | undefined;
}

/** The second argument of a loader, if {@linkcode LruCache.getOrLoad} was given options. */
export interface LruCacheLoadContext {
  /**
   * Aborts when the load times out, or every caller has given up. In a host with no `AbortController`
   * it is `undefined`.
   */
  readonly signal: AbortSignal;
}
