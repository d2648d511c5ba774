/** What `getOrLoad` does on a miss: it shares one load for each key, and acts on the outcome. */
import { KeyIndex } from "../_hash/key_index.ts";
import { snapshotKey } from "../_keys.ts";
import { ABSENT } from "../_map/values.ts";
import type { BoundedCache, PendingLoads } from "./bounded_cache.ts";
import { newAbortController } from "./host.ts";
import { Load, type Outcome } from "./load.ts";
import type { LruCacheLoadContext, LruCacheLoadOptions } from "./options.ts";
import { checkAmount, LOAD } from "./settings.ts";
import { useStale } from "./staleness.ts";

export type Loader<K, V> = (key: K, context?: LruCacheLoadContext) => V | PromiseLike<V>;

/** After a burst of more loads than this, the index gives its memory back once they have ended. */
const MOST_IDLE_SLOTS = 128;

export class Loads<K, V> implements PendingLoads<K> {
  readonly #cache: BoundedCache<K, V>;
  readonly #index: KeyIndex<K>;
  /** By slot, the loads that may still store their value. */
  #loads: (Load<V> | undefined)[] = [];

  constructor(cache: BoundedCache<K, V>) {
    this.#cache = cache;
    this.#index = new KeyIndex(cache.index.rules);
  }

  /** Joins the key's load, or starts one. Gives a stale value at once, if one may be used. */
  join(key: K, loader: Loader<K, V>, options: LruCacheLoadOptions<V> | undefined): Promise<V> {
    const signal = options?.signal;
    const stale = useStale(this.#cache, key, this.#cache.settings.staleWhileRevalidate);
    const slot = this.#index.claim(key);
    // A load is on record before it starts, so that a `set` or `delete` in its first lines wins too.
    const load = slot < 0 ? this.#record(~slot, key, options) : this.#loads[slot]!;
    const isFromLoader = load.isStarting || (signal && signal === load.controller?.signal);
    if (isFromLoader && stale === ABSENT) {
      throw new TypeError(`Cannot ${LOAD}: its loader waits for its own key`);
    }
    load.limit(options?.timeout ?? Infinity);
    const answer = stale === ABSENT ? load.wait(signal) : Promise.resolve(stale);
    if (slot < 0) {
      load.start(() => {
        // This copy runs the constructor of a key's subclass. If that throws, the load fails.
        const copy = this.#index.rules ? key : snapshotKey(key);
        // A loader may have a second parameter of its own, so only options bring it a context.
        return options ? loader(copy, { signal: load.controller?.signal! }) : loader(copy);
      });
    }
    return answer;
  }

  forget(key: K): void {
    const slot = this.#index.size === 0 ? -1 : this.#index.find(key);
    if (slot >= 0) this.#release(slot);
  }

  clear(): void {
    this.#index.clear();
    this.#loads = [];
  }

  #record(slot: number, given: K, options: LruCacheLoadOptions<V> | undefined): Load<V> {
    const key = this.#index.preserve(given);
    const ttl = options?.ttl;
    const load = new Load<V>(options && newAbortController(), (outcome) => {
      const isCurrent = this.#loads[slot] === load;
      if (isCurrent) this.#release(slot);
      if (!outcome) return;
      try {
        if (isCurrent) outcome = this.#apply(outcome, key, ttl);
      } catch (error) {
        outcome = { error };
      }
      if (!load.answer(outcome) && "error" in outcome) this.#report(outcome.error, key);
    });
    return this.#loads[slot] = load;
  }

  /** Stores a value, or falls back on a stale one after a failure. Gives what the callers get. */
  #apply(outcome: Outcome<V>, key: K, ttl: LruCacheLoadOptions<V>["ttl"]): Outcome<V> {
    const cache = this.#cache;
    if ("value" in outcome) {
      const { value } = outcome;
      cache.set(key, value, typeof ttl === "function" ? checkAmount(LOAD, "ttl", ttl(value)) : ttl);
      return outcome;
    }
    const value = useStale(cache, key, cache.settings.staleIfError);
    if (value === ABSENT) return outcome;
    this.#report(outcome.error, key);
    return { value };
  }

  /** Reports a failure that no caller sees. */
  async #report(error: unknown, key: K): Promise<void> {
    const { onLoadError } = this.#cache.settings;
    try {
      await onLoadError?.(error, key);
    } catch {
      // No caller could catch this either, and an unhandled rejection would end the process.
    }
  }

  #release(slot: number): void {
    const index = this.#index;
    this.#loads[slot] = undefined;
    index.recycle(slot);
    if (index.size === 0 && index.end > MOST_IDLE_SLOTS) this.clear();
  }
}
