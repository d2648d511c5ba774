/**
 * The entries of a `HashMap`, in insertion order. A new entry takes the slot after the last, and a
 * removal leaves a hole, so slots keep their meaning until a rebuild closes the holes.
 */
import { ABSENT, type Absent, type ValueRules } from "../_map/values.ts";
import { capacityFor, newColumn, packColumn } from "./columns.ts";
import { KeyIndex } from "./key_index.ts";
import type { KeyRules } from "./key_rules.ts";

const MIN_CAPACITY = 8;
/** Below this, a table grows fourfold. Chosen by "HashMap: set 1,000 number keys". */
const SMALL_CAPACITY = 512;
/** V8 ends the process when an array nears 2²⁷ elements, and holes need half as much again. */
export const MAX_CAPACITY = 2 ** 26;
/** V8 turns an array into a slow dictionary if given a greater length, but lets it grow past it. */
const LONGEST_PREALLOCATION = 2 ** 25;
/** A table that has drained to this fraction gives three quarters of its memory back. */
const SPARSE = 1 / 16;
const SMALLEST_WORTH_SHRINKING = 256;

const NO_STAMPS = /* @__PURE__ */ new Float64Array(0);

export class OrderedTable<K, V> {
  // Fields that are only declared never hold `undefined`, which lets V8 rely on their types.
  declare readonly index: KeyIndex<K>;
  declare readonly rules: ValueRules<V>;
  /** The options as they were given, for a subclass's constructor. */
  declare readonly given: object | undefined;
  /** A power of two. */
  capacity = MIN_CAPACITY;
  /** The capacity that was asked for, which draining does not give back. */
  reserved = 0;
  /** Changes whenever an entry is added or removed. */
  version = 0;
  /** Changes whenever slots lose their meaning. */
  layout = 0;
  /** By slot. At a hole, it holds an earlier slot with nothing but holes in between. */
  readonly values: (V | number)[] = newColumn();
  /** There are only holes before this slot. */
  #head = 0;
  /** The `end` at which the holes are closed. */
  #limit = MIN_CAPACITY;
  /** The stamps of the entries that the last rebuild moved. Later ones follow from the slot. */
  #stamps: Float64Array = NO_STAMPS;
  #stampShift = 0;

  constructor(rules: ValueRules<V>, keyRules: KeyRules<K> | undefined, given?: object) {
    this.index = new KeyIndex(keyRules);
    this.rules = rules;
    this.given = given;
  }

  get size(): number {
    return this.index.size;
  }

  /** The slot that the next entry takes. */
  get end(): number {
    return this.index.end;
  }

  get(key: K): V | undefined {
    const slot = this.index.find(key);
    return slot < 0 ? undefined : this.values[slot] as V;
  }

  /** Adds or overwrites an entry, and gives the old value. */
  put(key: K, value: V): V | Absent {
    const { index, values } = this;
    const isFull = index.size >= this.capacity || index.end >= this.#limit;
    const slot = isFull ? this.#claimWhenFull(key) : index.claim(key);
    if (slot < 0) {
      values[~slot] = value;
      this.version++;
      return ABSENT;
    }
    const old = values[slot] as V;
    values[slot] = value;
    return old;
  }

  /** Removes a key's entry if it has one, and gives the value. */
  remove(key: K): V | Absent {
    const slot = this.index.find(key);
    return slot < 0 ? ABSENT : this.removeAt(slot);
  }

  removeAt(slot: number): V {
    const value = this.values[slot] as V;
    this.index.remove(slot);
    this.values[slot] = slot - 1;
    this.version++;
    const { capacity } = this;
    if (this.size < capacity * SPARSE && capacity >= SMALLEST_WORTH_SHRINKING) {
      if (capacity > this.reserved) this.#rebuild(Math.max(capacity / 4, this.reserved));
    }
    return value;
  }

  /** The first entry at or after `slot`, or `end`. */
  seekForward(slot: number): number {
    const { index } = this;
    const fromHead = slot <= this.#head;
    let at = fromHead ? this.#head : slot;
    while (at < index.end && index.isVacant(at)) at++;
    if (fromHead) this.#head = at;
    return at;
  }

  /** The last entry at or before `slot`, or -1. A run of holes is crossed only once. */
  seekBackward(slot: number): number {
    let at = slot;
    while (at >= 0 && this.index.isVacant(at)) at = this.values[at] as number;
    if (at !== slot) this.values[slot] = at;
    return at;
  }

  /** An entry's stamp rises with its slot, and stays with it when a rebuild moves it. */
  stampAt(slot: number): number {
    return slot < this.#stamps.length ? this.#stamps[slot] : slot + this.#stampShift;
  }

  /** The first slot whose stamp is at least `stamp`, or `end`. */
  slotOf(stamp: number): number {
    let low = 0;
    for (let high = this.end; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.stampAt(middle) < stamp) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  reserve(count: number): void {
    const capacity = capacityFor(count);
    if (capacity > this.capacity) this.#rebuild(capacity);
    this.reserved = Math.max(this.reserved, capacity);
  }

  shrink(): void {
    this.reserved = 0;
    this.#closeHoles();
    this.#rebuild(capacityFor(this.size));
  }

  clear(): void {
    if (this.size === 0) return;
    const { end } = this;
    this.index.clear();
    this.version++;
    this.#followIndex([], end);
    this.#rebuild(capacityFor(this.reserved));
  }

  /** As `index.claim`. Only a new key makes the table grow. */
  #claimWhenFull(key: K): number {
    const slot = this.index.find(key);
    if (slot >= 0) return slot;
    const { size, capacity } = this;
    if (size >= MAX_CAPACITY) {
      throw new RangeError(`Cannot add an entry: a HashMap holds at most ${MAX_CAPACITY}`);
    }
    this.#rebuild(size < capacity ? capacity : capacity * (capacity < SMALL_CAPACITY ? 4 : 2));
    return this.index.claim(key);
  }

  /** It runs none of the caller's code. */
  #rebuild(capacity: number): void {
    const { size } = this;
    if (size < this.end) this.#closeHoles();
    this.capacity = capacity;
    // At least a third of the slots are free afterwards, which pays for the next rebuild.
    this.#limit = Math.max(capacity, size + (size >> 1));
    this.values.length = Math.max(size, Math.min(capacity, LONGEST_PREALLOCATION));
    this.index.reserve(this.values.length);
  }

  #closeHoles(): void {
    const { end } = this;
    this.#followIndex(this.index.pack(), end);
  }

  /** Moves the values and stamps of the `kept` slots to where the index has moved their keys. */
  #followIndex(kept: number[], oldEnd: number): void {
    const stamps = new Float64Array(kept.length);
    for (let slot = 0; slot < kept.length; slot++) stamps[slot] = this.stampAt(kept[slot]);
    packColumn(this.values, kept);
    this.#stamps = stamps;
    this.#stampShift += oldEnd - kept.length;
    this.#head = 0;
    this.layout++;
  }
}
