/**
 * A cache's entries, each in the slot of its key, and their order of use. It enforces no limit. The
 * only code of the caller's that it runs is the clock and the rules for keys, before any change.
 */
import { newColumn, packColumn } from "../_hash/columns.ts";
import { KeyIndex } from "../_hash/key_index.ts";
import type { KeyRules } from "../_hash/key_rules.ts";
import { Deadlines } from "./deadlines.ts";
import { defaultClock } from "./host.ts";
import type { Journal } from "./journal.ts";
import { type CacheSettings, checkTime } from "./settings.ts";
import { SlotList } from "./slot_list.ts";

/** A cache that has drained to this fraction of its slots gives memory back. */
const SPARSE = 1 / 8;
const SMALLEST_WORTH_PACKING = 128;

export class CacheEntries<K, V> {
  // Fields that are only declared never hold `undefined`, which lets V8 rely on their types.
  declare readonly settings: CacheSettings<K, V>;
  declare readonly index: KeyIndex<K>;
  /** From the least recently used. */
  order = new SlotList();
  readonly values: V[] = newColumn();
  /** The sum of `#weights`. */
  weight = 0;
  /** Present from the first entry that can expire. */
  deadlines: Deadlines | undefined;
  /** Present while an iterator may be open. */
  journal: Journal<K> | undefined;
  /** Present from the first time that it is read. */
  clock: (() => number) | undefined;
  /** Present with the option `weigh`. */
  #weights: number[] | undefined;

  constructor(settings: CacheSettings<K, V>) {
    this.settings = settings;
    this.index = new KeyIndex(settings.hash && settings as KeyRules<K>);
    this.#weights = settings.weigh && [];
  }

  weightAt(slot: number): number {
    return this.#weights?.[slot] ?? 1;
  }

  deadlineAt(slot: number): number {
    return this.deadlines ? this.deadlines.times[slot] : Infinity;
  }

  /** Whether an entry has not expired by `now`, or did so less than `extra` milliseconds before. */
  isLive(slot: number, now: number, extra = 0): boolean {
    return now < this.deadlineAt(slot) + extra;
  }

  /** The slot of the key's entry if it is live at `now`, or -1. */
  findLive(key: K, now = this.now()): number {
    const slot = this.index.find(key);
    return slot >= 0 && this.isLive(slot, now) ? slot : -1;
  }

  /** The time. It is 0, which spares a reading, if neither an entry nor `ttl` has an end. */
  now(ttl = Infinity): number {
    if (!this.deadlines && ttl === Infinity) return 0;
    return checkTime((this.clock ??= this.settings.now ?? defaultClock())());
  }

  /** Makes an entry the most recently used. */
  touch(slot: number): void {
    this.journal?.noteMove(slot);
    this.order.moveToEnd(slot);
  }

  /** As `KeyIndex.claim`. The slot becomes the most recently used, and must be filled at once. */
  claim(key: K): number {
    const claimed = this.index.claim(key);
    if (claimed < 0) this.order.append(~claimed);
    else this.touch(claimed);
    return claimed;
  }

  /**
   * As `claim`, but a new key takes over the least recently used entry. The slot then holds a value
   * either way, so it is never negative. No iterator may be open.
   */
  claimOldest(key: K): number {
    const oldest = this.order.first;
    const claimed = this.index.claim(key, oldest);
    const slot = claimed < 0 ? oldest : claimed;
    this.order.moveToEnd(slot);
    return slot;
  }

  /** Takes a result of `claim`. */
  fill(claimed: number, value: V, weight: number, deadline: number, ttl: number): void {
    const slot = claimed < 0 ? ~claimed : claimed;
    if (claimed >= 0) this.#vacate(slot);
    this.values[slot] = value;
    if (this.#weights) this.weight += this.#weights[slot] = weight;
    if (deadline !== Infinity) this.deadlines ??= new Deadlines(this.settings.ttl, this.index.end);
    this.deadlines?.add(slot, deadline, ttl);
  }

  /** Gives the value. Any slot may be renumbered by this. */
  remove(slot: number): V {
    const { index } = this;
    const value = this.values[slot];
    this.journal?.noteMove(slot);
    this.#vacate(slot);
    this.order.remove(slot);
    index.recycle(slot);
    if (index.end >= SMALLEST_WORTH_PACKING && index.size < index.end * SPARSE) this.#pack();
    return value;
  }

  clear(): void {
    this.journal?.finish();
    this.index.clear();
    this.order = new SlotList();
    this.deadlines = undefined;
    this.weight = this.values.length = 0;
    this.#weights &&= [];
  }

  #vacate(slot: number): void {
    this.values[slot] = undefined as V;
    this.deadlines?.remove(slot);
    if (!this.#weights) return;
    // Fractions leave a rounding error in the sum, which must not outlast the entries.
    this.weight = this.index.size === 1 ? 0 : Math.max(this.weight - this.#weights[slot], 0);
  }

  #pack(): void {
    this.journal?.finish();
    const newSlots = new Int32Array(this.index.end);
    const kept = this.index.pack();
    kept.forEach((old, slot) => newSlots[old] = slot);
    this.order = this.order.renumbered(newSlots);
    packColumn(this.values, kept);
    if (this.#weights) packColumn(this.#weights, kept);
    this.deadlines?.pack(kept, newSlots);
  }
}
