/** The limits on a cache's entries: what counts as use, what is dropped, and who hears of it. */
import { disposeAll, disposeInto, throwCollected } from "../_dispose.ts";
import { ABSENT, type Absent } from "../_map/values.ts";
import { CacheIterator } from "./cache_iterator.ts";
import { CacheEntries } from "./entries.ts";
import type { EvictionReason } from "./options.ts";
import { type CacheSettings, checkAmount, SET_ENTRY } from "./settings.ts";

/**
 * An entry whose callbacks are still to run. A live entry that was overwritten has no reason, and a
 * value that was overwritten with itself has not left.
 */
type Dropped<K, V> = [key: K, value: V, reason: EvictionReason | undefined, hasLeft: boolean];

/** The loads under way. A change to a key wins over its load, which then stores nothing. */
export interface PendingLoads<K> {
  forget(key: K): void;
  clear(): void;
}

export class BoundedCache<K, V> extends CacheEntries<K, V> {
  hits = 0;
  misses = 0;
  /** How long an entry is kept after it has expired, as a stale value. */
  declare readonly grace: number;
  loads: PendingLoads<K> | undefined;
  /** Filled during a change, and emptied by `#report` before any callback runs. */
  #dropped: Dropped<K, V>[] | undefined;
  /** Whether an eviction involves none of the caller's code. */
  readonly #isPlain: boolean;

  constructor(settings: CacheSettings<K, V>) {
    super(settings);
    this.grace = Math.max(settings.staleWhileRevalidate, settings.staleIfError);
    this.#isPlain = !(settings.weigh || settings.onEvict || settings.dispose || settings.hash);
  }

  /** As `findLive`, but it counts as use, and drops an entry that is too old to keep. */
  use(key: K): number {
    const slot = this.deadlines === undefined ? this.index.find(key) : this.#findLiveOrDrop(key);
    if (slot < 0) {
      this.misses++;
      if (this.#dropped) this.#report();
    } else {
      this.hits++;
      this.touch(slot);
    }
    return slot;
  }

  set(key: K, value: V, ttl = this.settings.ttl): void {
    const hasRoom = this.index.size < this.settings.maxSize;
    if (ttl !== Infinity || this.deadlines || !(hasRoom ? this.#isPlain : this.#canReuseOldest())) {
      return this.#put(key, value, ttl);
    }
    // With nothing to time, weigh or report, only the value is written.
    this.loads?.forget(key);
    const claimed = hasRoom ? this.claim(key) : this.claimOldest(key);
    this.values[claimed < 0 ? ~claimed : claimed] = value;
  }

  /** Removes the key's entry, and gives its value if that was live. */
  take(key: K): V | Absent {
    const now = this.now();
    this.loads?.forget(key);
    const slot = this.index.find(key);
    if (slot < 0) return ABSENT;
    if (this.isLive(slot, now)) return this.remove(slot);
    this.#evict(slot, "expired");
    if (this.#dropped) this.#report();
    return ABSENT;
  }

  delete(key: K): boolean {
    const value = this.take(key);
    if (value === ABSENT) return false;
    const { dispose } = this.settings;
    dispose?.(value);
    return true;
  }

  override clear(): void {
    const { dispose } = this.settings;
    const values = dispose ? this.order.toArray().map((slot) => this.values[slot]) : [];
    this.loads?.clear();
    super.clear();
    disposeAll(dispose, values);
  }

  /**
   * Drops the entries that are too old to keep, and then as many of the least recently used as the
   * limits require. Gives the number of the former.
   */
  trim(now = this.now()): number {
    // A sum that has overflowed is over every limit.
    const { index, settings: { maxSize, maxWeight = Number.MAX_VALUE } } = this;
    let count = 0;
    for (let slot; (slot = this.#firstTooOld(now)) >= 0; count++) this.#evict(slot, "expired");
    while (index.size > maxSize) this.#evict(this.order.first, "size");
    // A last entry that fits stays, whatever rounding has done to the sum.
    while ((index.size === 1 ? this.weightAt(this.order.first) : this.weight) > maxWeight) {
      this.#evict(this.order.first, "weight");
    }
    if (this.#dropped) this.#report();
    return count;
  }

  /** Adds the live entries to an empty cache, in the same order and with the same deadlines. */
  copyTo(target: CacheEntries<K, V>, copy: ((value: V) => V) | undefined): void {
    target.clock = this.clock;
    for (const slot of new CacheIterator(this, (_, slot) => slot) as unknown as Iterable<number>) {
      // `copy` may change the slots, so it runs last.
      const key = this.index.keyAt(slot);
      const weight = this.weightAt(slot);
      const deadline = this.deadlineAt(slot);
      const ttl = this.deadlines?.ttlAt(slot) ?? Infinity;
      const value = copy ? copy(this.values[slot]) : this.values[slot];
      target.fill(target.claim(key), value, weight, deadline, ttl);
    }
  }

  #put(key: K, value: V, ttl: number): void {
    const { weigh } = this.settings;
    const weight = weigh ? checkAmount(SET_ENTRY, "the weight", weigh(value, key)) : 1;
    const now = this.now(ttl);
    const { maxSize, maxWeight = Infinity } = this.settings;
    if (weight > maxWeight || weight === Infinity || maxSize === 0 || ttl === 0) {
      return void this.delete(key);
    }
    this.loads?.forget(key);
    const reuses = this.#canReuseOldest() && this.#firstTooOld(now) < 0;
    const claimed = reuses ? this.claimOldest(key) : this.claim(key);
    if (claimed >= 0) {
      const reason = this.isLive(claimed, now) ? undefined : "expired";
      this.#note(claimed, reason, !Object.is(this.values[claimed], value));
    }
    this.fill(claimed, value, weight, now + ttl, ttl);
    if (!reuses) this.trim(now);
  }

  /**
   * In a full, plain cache, a new entry just takes the slot of the oldest. That gains 10-20% in
   * "LruCache: get or set, 1,000 string keys".
   */
  #canReuseOldest(): boolean {
    const { size } = this.index;
    return this.#isPlain && size === this.settings.maxSize && size > 0 && !this.journal;
  }

  /** The part of `use` for a cache with deadlines. */
  #findLiveOrDrop(key: K): number {
    // A caller's clock could change the slots, so it goes first. A miss need not read the default one.
    let now = this.settings.now && this.now();
    const slot = this.index.find(key);
    if (slot < 0) return slot;
    if (this.isLive(slot, now ??= this.now())) {
      if (this.settings.renewOnRead) this.deadlines?.renew(slot, now);
      return slot;
    }
    if (!this.isLive(slot, now, this.grace)) this.#evict(slot, "expired");
    return -1;
  }

  /** The entry that expired first, if its grace is over too, or -1. */
  #firstTooOld(now: number): number {
    const slot = this.deadlines?.first ?? -1;
    return slot < 0 || this.isLive(slot, now, this.grace) ? -1 : slot;
  }

  #evict(slot: number, reason: EvictionReason): void {
    this.#note(slot, reason, true);
    this.remove(slot);
  }

  #note(slot: number, reason: EvictionReason | undefined, hasLeft: boolean): void {
    if (this.#isPlain) return;
    const key = this.settings.onEvict && reason && this.index.keyAt(slot);
    (this.#dropped ??= []).push([key as K, this.values[slot], reason, hasLeft]);
  }

  /** Runs every callback that is due, even if some throw. */
  #report(): void {
    const dropped = this.#dropped!;
    this.#dropped = undefined;
    const { onEvict, dispose } = this.settings;
    const errors: unknown[] = [];
    for (const [key, value, reason, hasLeft] of dropped) {
      try {
        if (reason) onEvict?.(value, key, reason);
      } catch (error) {
        errors.push(error);
      }
      if (hasLeft) disposeInto(errors, dispose, [value]);
    }
    throwCollected(errors);
  }
}
