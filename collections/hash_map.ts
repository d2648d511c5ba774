/**
 * A hash map whose keys can be byte arrays and tuples, and that outgrows a native `Map`.
 *
 * ```ts
 * import { HashMap } from "@plinth/collections/hash-map";
 * import { assertEquals } from "@std/assert";
 *
 * const board = new HashMap<[number, number], string>();
 * board.set([4, 0], "king");
 * assertEquals(board.get([4, 0]), "king");
 * ```
 *
 * @module
 */
import { checkEntries, checkSize, wrongType } from "./_checks.ts";
import { disposeAll } from "./_dispose.ts";
import { keyRules } from "./_hash/key_rules.ts";
import { MAX_CAPACITY, OrderedTable } from "./_hash/ordered_table.ts";
import { TableCursor, TableIterator } from "./_hash/table_iterators.ts";
import { ENTRIES, KEYS, type Part, VALUES } from "./_map/iterator.ts";
import { createLike } from "./_map/subclass.ts";
import { unlistInMap } from "./_map/unlist.ts";
import {
  ABSENT,
  disposeOverwritten,
  forEachPair,
  NO_RULES,
  PRESERVE_KEY,
  RULES,
  toStored,
  type ValueRules,
  valueRules,
} from "./_map/values.ts";
import { BaseMap, type MapOptions } from "./base_map.ts";
import type { MapCursor } from "./cursor.ts";

const ACTION = "make a HashMap";

/** Options of {@linkcode HashMap}. */
export interface HashMapOptions<K, V> extends MapOptions<V> {
  /**
   * Gives any number, the same for equal keys. It needs `equals`, and the two replace the built-in
   * rules for keys, so no key is copied.
   */
  hash?(key: K): number;
  /** Whether two keys are the same. It needs `hash`. */
  equals?(a: K, b: K): boolean;
  /** The number of entries to make room for, as {@linkcode HashMap.reserve} does. */
  capacity?: number | undefined;
}

/**
 * A map in insertion order. Byte arrays and arrays are keys by content, and are copied when stored.
 * A `Buffer` comes back as a plain `Uint8Array`. Every other key behaves as in a native `Map`, and so
 * does iteration while the map changes.
 *
 * Work by key takes expected, amortised O(1) time, plus the time to read the key. The hash is
 * seeded at random, so that holds for hostile keys too, unless the host has no `crypto` and the seed
 * comes from `Math.random`. The exception is one object key that is deleted and added back over and
 * over, which costs O(n) in V8, as it does in a native `Map`. The map holds up to 2²⁶ entries.
 *
 * ```ts
 * import { HashMap } from "@plinth/collections/hash-map";
 * import { assertEquals } from "@std/assert";
 *
 * const digest = Uint8Array.of(0xfe, 0xed);
 * const files = new HashMap([[digest, "notes.txt"]]);
 * digest.fill(0);
 * assertEquals(files.get(Uint8Array.of(0xfe, 0xed)), "notes.txt");
 * ```
 */
export class HashMap<K, V> extends BaseMap<K, V> {
  #table: OrderedTable<K, V>;

  static {
    unlistInMap(this.prototype, "capacity");
  }

  /** Adds each of `entries` as `set` does. O(n). */
  constructor(entries?: Iterable<readonly [K, V]> | null, options?: HashMapOptions<K, V>) {
    super();
    this.#table = options === undefined ? new OrderedTable(NO_RULES, undefined) : tableFor(options);
    if (entries !== undefined && entries !== null) {
      checkEntries("a HashMap", entries);
      forEachPair(ACTION, entries, (key, value) => this.#set(key, value));
    }
  }

  /** The number of entries. O(1). */
  get size(): number {
    return this.#table.size;
  }

  /** How many entries fit before the map grows. O(1). */
  get capacity(): number {
    return this.#table.capacity;
  }

  /** The value of `key`, or `undefined` if there is none. O(1). */
  get(key: K): V | undefined {
    return this.#table.get(key);
  }

  /** Whether there is an entry for `key`. O(1). */
  has(key: K): boolean {
    return this.#table.index.find(key) >= 0;
  }

  /** Appends an entry, or overwrites its value in place and disposes of the old one. O(1). */
  override set(key: K, value: V): this {
    this.#set(key, value);
    return this;
  }

  /** Removes an entry and disposes of it. Gives whether there was one. O(1). */
  override delete(key: K): boolean {
    const table = this.#table;
    const value = table.remove(key);
    if (value === ABSENT) return false;
    const { dispose } = table.rules;
    dispose?.(value);
    return true;
  }

  /** Removes every entry, then disposes of them all. Reserved room is kept. O(capacity). */
  override clear(): void {
    const { dispose } = this.#table.rules;
    const values = dispose ? [...this.values()] : [];
    this.#table.clear();
    disposeAll(dispose, values);
  }

  /** Makes room for `count` entries in all, and keeps it until {@linkcode HashMap.shrink}. O(count). */
  reserve(count: number): void {
    this.#table.reserve(checkSize("reserve room", "the count", count, MAX_CAPACITY));
  }

  /** Gives back the memory that the entries do not need, reserved room included. O(capacity). */
  shrink(): void {
    this.#table.shrink();
  }

  /** Exchanges entries and options with another `HashMap`. O(1). */
  swapContents(other: HashMap<K, V>): void {
    if (!(other instanceof HashMap)) {
      throw wrongType("swap contents", "the argument", "a HashMap", other);
    }
    if (other === this) return;
    [this.#table, other.#table] = [other.#table, this.#table];
    for (const table of [this.#table, other.#table]) {
      table.version++;
      table.layout++;
    }
  }

  /** Iterates over the pairs, oldest first. Each step is amortised O(1), the first too. */
  entries(): MapIterator<[K, V]> {
    return this.#iterate(ENTRIES, true);
  }

  /** Iterates over the keys, oldest first. They must not be changed. */
  override keys(): MapIterator<K> {
    return this.#iterate(KEYS, true);
  }

  /** Iterates over the values, oldest first. */
  override values(): MapIterator<V> {
    return this.#iterate(VALUES, true);
  }

  /** Iterates over the pairs, newest first. Entries added meanwhile are behind it. */
  override reversed(): MapIterator<[K, V]> {
    return this.#iterate(ENTRIES, false);
  }

  /** A cursor on the entry at `index`, or off an end. Its cost is the distance to the nearer end. */
  override cursor(index = 0): MapCursor<K, V> {
    return new TableCursor(this.#table, index);
  }

  /** A copy as {@linkcode BaseMap.clone} makes it, with the same reserved room. O(capacity). */
  override clone(copy?: (value: V) => V): this {
    const result = super.clone(copy);
    result.#table.reserve(this.#table.reserved);
    return result;
  }

  /** Adds or overwrites an entry, with no copying or disposal of values. */
  protected store(key: K, value: V): void {
    this.#table.put(key, value);
  }

  /** Removes the entry of a key that is present, with no disposal. */
  protected remove(key: K): void {
    this.#table.remove(key);
  }

  /** Calls this map's constructor. A subclass whose constructor needs other arguments overrides it. */
  protected createEmpty(options: MapOptions<V> | object): HashMap<K, V> {
    const { given, index: { rules: keyRules } } = this.#table;
    const { copy, dispose } = options as MapOptions<V>;
    const all = { ...given, ...keyRules, copy, dispose, capacity: undefined };
    const result = createLike<HashMap<K, V>>(this, HashMap, all);
    result.#table = new OrderedTable(valueRules(ACTION, all), keyRules, given);
    return result;
  }

  /** @ignore */
  protected override [RULES](): ValueRules<V> {
    return this.#table.rules;
  }

  /** @ignore */
  protected override [PRESERVE_KEY](key: K): K {
    return this.#table.index.preserve(key);
  }

  #set(key: K, value: V): void {
    const { rules } = this.#table;
    const stored = toStored(rules, value);
    disposeOverwritten(rules, this.#table.put(key, stored), stored);
  }

  #iterate<T>(part: Part, forward: boolean): MapIterator<T> {
    return new TableIterator(() => this.#table, part, forward) as unknown as MapIterator<T>;
  }
}

function tableFor<K, V>(options: HashMapOptions<K, V>): OrderedTable<K, V> {
  const rules = valueRules(ACTION, options);
  const table = new OrderedTable(rules, keyRules(ACTION, options), { ...options });
  const { capacity } = options;
  if (capacity !== undefined) table.reserve(checkSize(ACTION, "capacity", capacity, MAX_CAPACITY));
  return table;
}
