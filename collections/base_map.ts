/**
 * The abstract class behind every map, which a map of your own can extend, and a shared empty map.
 *
 * ```ts
 * import { type BaseMap, EMPTY_MAP } from "@plinth/collections/base-map";
 * import { assertEquals } from "@std/assert";
 *
 * function port(settings: BaseMap<string, number> = EMPTY_MAP): number {
 *   return settings.get("port") ?? 8080;
 * }
 * assertEquals(port(), 8080);
 * ```
 *
 * @module
 */
import { checkFunction, checkIterable } from "./_checks.ts";
import { SHAPE, viewContents } from "./_contents.ts";
import { DISPOSE, disposeAll } from "./_dispose.ts";
import { INSPECT, type Inspect, inspectContainer, type InspectOptions } from "./_inspect.ts";
import { withoutMinusZero } from "./_keys.ts";
import { SnapshotCursor } from "./_map/snapshot_cursor.ts";
import {
  ABSENT,
  cloneCopier,
  derivedRules,
  disposeOverwritten,
  forEachPair,
  NO_RULES,
  PRESERVE_KEY,
  RULES,
  toStored,
  type ValueRules,
  valueRules,
} from "./_map/values.ts";
import type { MapCursor } from "./cursor.ts";

/** The options that every map has. */
export interface MapOptions<V> {
  /**
   * The destructor of values. It is called once for each value that is deleted, cleared or
   * overwritten with a different one, after the map has changed.
   */
  dispose?(value: V): void;
  /** Makes the copy that is stored in place of each value given, as `structuredClone` does. */
  copy?: ((value: V) => NoInfer<V>) | undefined;
}

/**
 * A `Map` with destructors, cursors and set operations. A subclass supplies `size`, `get`, `has`,
 * `entries`, `store`, `remove` and `createEmpty`. The costs given here count calls of those.
 *
 * ```ts
 * import { BaseMap, type MapOptions } from "@plinth/collections/base-map";
 * import { assertEquals } from "@std/assert";
 *
 * class CaselessMap<V> extends BaseMap<string, V> {
 *   #inner = new Map<string, V>();
 *   get size() {
 *     return this.#inner.size;
 *   }
 *   get(key: string) {
 *     return this.#inner.get(key.toLowerCase());
 *   }
 *   has(key: string) {
 *     return this.#inner.has(key.toLowerCase());
 *   }
 *   entries() {
 *     return this.#inner.entries();
 *   }
 *   protected store(key: string, value: V) {
 *     this.#inner.set(key.toLowerCase(), value);
 *   }
 *   protected remove(key: string) {
 *     this.#inner.delete(key.toLowerCase());
 *   }
 *   protected createEmpty(options: MapOptions<V>) {
 *     return new CaselessMap(options);
 *   }
 * }
 *
 * const headers = new CaselessMap<string>().set("Host", "a").set("Accept", "b");
 * assertEquals(headers.difference(["HOST"]).toArray(), [["accept", "b"]]);
 * ```
 */
export abstract class BaseMap<K, V> implements Map<K, V> {
  readonly #options: ValueRules<V>;
  /** Counts removals. Together with the size, that reveals every change to the set of keys. */
  #removals = 0;
  /** @ignore What deep equality compares. */
  private readonly "[[contents]]": object = viewContents(this);

  /** Keeps the options, which the inherited methods apply. */
  constructor(options?: MapOptions<V>) {
    this.#options = options === undefined ? NO_RULES : valueRules("make a map", options);
  }

  /** The number of entries. */
  abstract get size(): number;

  /** The value of `key`, or `undefined` if there is none. */
  abstract get(key: K): V | undefined;

  /** Whether there is an entry for `key`. */
  abstract has(key: K): boolean;

  /** Iterates over the `[key, value]` pairs. */
  abstract entries(): MapIterator<[K, V]>;

  /** Adds or overwrites an entry. It neither copies the value nor disposes of the old one. */
  protected abstract store(key: K, value: V): void;

  /** Removes the entry of a key that is present, and does not dispose of it. */
  protected abstract remove(key: K): void;

  /**
   * An empty map of the same class and with the same rules for keys, but with these options. They
   * are always a `MapOptions<V>`; `object` only lets a map of `1` pass for a map of `number`.
   */
  protected abstract createEmpty(options: MapOptions<V> | object): BaseMap<K, V>;

  /** @ignore */
  protected [RULES](): ValueRules<V> {
    return this.#options;
  }

  /** @ignore */
  protected [PRESERVE_KEY](key: K): K {
    return key;
  }

  /** Whether there are no entries. O(1). */
  get isEmpty(): boolean {
    return this.size === 0;
  }

  /** The name of the class. */
  get [Symbol.toStringTag](): string {
    return this.constructor.name;
  }

  /** Adds an entry, or overwrites its value and disposes of the old one. O(1) calls. */
  set(key: K, value: V): this {
    this.#put(key, value);
    return this;
  }

  /** Adds an entry and gives `true`, or gives `false` if the key is there. O(1) calls. */
  insert(key: K, value: V): boolean {
    if (this.has(key)) return false;
    this.#put(key, value);
    return true;
  }

  /** The stored value of `key`, after adding `value` if there was none. O(1) calls. */
  getOrInsert(key: K, value: V): V {
    const found = this.get(key);
    return found !== undefined || this.has(key) ? found as V : this.#put(key, value);
  }

  /**
   * The stored value of `key`, after adding `create(key)` if there was none. A map that copies its
   * keys stores the key as it was given, even if `create` changes it. O(1) calls.
   */
  getOrInsertComputed(key: K, create: (key: K) => V): V {
    checkFunction("compute a value", "the callback", create);
    const found = this.get(key);
    if (found !== undefined || this.has(key)) return found as V;
    const ownKey = this[PRESERVE_KEY](key);
    return this.#put(ownKey, create(withoutMinusZero(key)));
  }

  /** Removes an entry and disposes of it. Gives whether there was one. O(1) calls. */
  delete(key: K): boolean {
    if (!this.has(key)) return false;
    const { dispose } = this[RULES]();
    const value = this.get(key) as V;
    this.#remove(key);
    dispose?.(value);
    return true;
  }

  /** Removes an entry and hands its value over, or gives `undefined`. O(1) calls. */
  take(key: K): V | undefined {
    const value = this.get(key);
    if (value !== undefined || this.has(key)) this.#remove(key);
    return value;
  }

  /** Removes every entry, then disposes of them all. O(n). */
  clear(): void {
    const entries = this.toArray();
    for (const [key] of entries) this.#remove(key);
    disposeAll(this[RULES]().dispose, entries.map(([, value]) => value));
  }

  /** `[Symbol.dispose]()`: clears the map, at the end of a `using` block. */
  [DISPOSE](): void {
    this.clear();
  }

  /** Iterates over the `[key, value]` pairs. */
  [Symbol.iterator](): MapIterator<[K, V]> {
    return this.entries();
  }

  /** Iterates over the keys, which must not be changed. */
  *keys(): MapIterator<K> {
    for (const [key] of this.entries()) yield key;
  }

  /** Iterates over the values. */
  *values(): MapIterator<V> {
    for (const [, value] of this.entries()) yield value;
  }

  /** Iterates over the pairs from last to first. Unless overridden, it lists the keys first. */
  *reversed(): MapIterator<[K, V]> {
    for (const key of [...this.keys()].reverse()) {
      if (this.has(key)) yield [key, this.get(key) as V];
    }
  }

  /** Calls `visit` for each entry, in order. O(n). */
  forEach(visit: (value: V, key: K, map: this) => void, thisArg?: unknown): void {
    checkFunction("visit the entries", "the callback", visit);
    for (const entry of this.entries()) visit.call(thisArg, entry[1], entry[0], this);
  }

  /** A cursor on the entry at `index`, or off an end. Unless overridden, it is O(n) to make. */
  cursor(index = 0): MapCursor<K, V> {
    // deno-lint-ignore no-this-alias -- The getters below have a `this` of their own.
    const map = this;
    const host = {
      get size() {
        return map.size;
      },
      // An addition raises this by one through the size, and so does a removal on balance.
      get version() {
        return map.size + 2 * map.#removals;
      },
      rules: map[RULES](),
      get: (key: K) => map.get(key) as V,
      store: (key: K, value: V) => map.store(key, value),
      remove: (key: K) => map.#remove(key),
    };
    return new SnapshotCursor(host, [...this.keys()], index);
  }

  /** The `[key, value]` pairs, in order. O(n). */
  toArray(): [K, V][] {
    return [...this.entries()];
  }

  /**
   * An array of pairs, for `JSON.stringify`. O(n).
   *
   * The keys that survive JSON are strings, finite numbers, booleans, `null`, and arrays of those.
   * Bytes come back as an object of numbers and a date as text, so convert them as you read. Convert
   * a bigint, `undefined`, NaN or an infinity as you write, since JSON refuses or loses it.
   *
   * ```ts
   * import { HashMap } from "@plinth/collections/hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new HashMap([[2n ** 64n, "huge"]]);
   * const json = JSON.stringify(sizes.toJSON().map(([key, value]) => [String(key), value]));
   * const pairs: [string, string][] = JSON.parse(json);
   * assertEquals(new HashMap(pairs.map(([key, value]) => [BigInt(key), value])), sizes);
   * ```
   */
  toJSON(): [K, V][] {
    return this.toArray();
  }

  /**
   * An independent map with the same entries and options. Its values pass through `copy`, or else
   * through the option of that name. With neither it shares them, and has no `dispose`. O(n).
   */
  clone(copy?: (value: V) => V): this {
    return this.#select(() => true, copy);
  }

  /** A new map with the entries of both. This map's value wins. O(n + m) calls. */
  union(other: Iterable<readonly [K, V]>): this {
    const result = this.clone();
    forEachPair("form a union", other, (key, value) => result.insert(key, value));
    return result;
  }

  /**
   * A new map of the entries whose keys are in `other`, which is a map or an iterable of keys. This
   * map's rules decide which keys are equal. O(n + m) calls.
   */
  intersection(other: ReadonlyMap<K, unknown> | Iterable<K>): this {
    const shared = this.#sharedWith("form an intersection", other);
    return this.#select((key) => shared.has(key));
  }

  /** A new map of the entries that {@linkcode BaseMap.intersection} leaves out. O(n + m) calls. */
  difference(other: ReadonlyMap<K, unknown> | Iterable<K>): this {
    const shared = this.#sharedWith("form a difference", other);
    return this.#select((key) => !shared.has(key));
  }

  /** @ignore */
  get [SHAPE](): string {
    return "pairs";
  }

  /** @ignore */
  [INSPECT](depth: number | null, options: InspectOptions, inspect?: Inspect): string {
    return inspectContainer(this, true, depth, options, inspect);
  }

  #put(key: K, value: V): V {
    const options = this[RULES]();
    const stored = toStored(options, value);
    const old = options.dispose && this.has(key) ? this.get(key) as V : ABSENT;
    this.store(key, stored);
    disposeOverwritten(options, old, stored);
    return stored;
  }

  #remove(key: K): void {
    this.remove(key);
    this.#removals++;
  }

  #select(keep: (key: K) => boolean, given?: (value: V) => V): this {
    const options = this[RULES]();
    const copy = cloneCopier(options, given);
    const result = this.createEmpty(derivedRules(options, copy !== undefined));
    for (const [key, value] of this.entries()) {
      if (keep(key)) result.store(key, copy ? copy(value) : value);
    }
    return result as this;
  }

  #sharedWith(action: string, other: ReadonlyMap<K, unknown> | Iterable<K>): BaseMap<K, V> {
    const map = checkIterable(action, "the argument", other) as ReadonlyMap<K, unknown>;
    // A list has `keys` too, which gives its indexes, and its subclass may have `get`.
    const isMap = typeof map.get === "function" && typeof map.keys === "function" &&
      (map as { [SHAPE]?: string })[SHAPE] !== "values";
    const shared = this.createEmpty({});
    for (const key of isMap ? map.keys() : other as Iterable<K>) {
      if (this.has(key)) shared.store(key, this.get(key) as V);
    }
    return shared;
  }
}

/** Backs {@linkcode EMPTY_MAP}, and the ordinary maps that its `clone` and `union` give. */
class PlainMap<K, V> extends BaseMap<K, V> {
  readonly #inner = new Map<K, V>();

  get size(): number {
    return this.#inner.size;
  }

  get(key: K): V | undefined {
    return this.#inner.get(key);
  }

  has(key: K): boolean {
    return this.#inner.has(key);
  }

  entries(): MapIterator<[K, V]> {
    return this.#inner.entries();
  }

  protected store(key: K, value: V): void {
    if (Object.isFrozen(this)) throw new TypeError("Cannot add an entry: the map is frozen");
    this.#inner.set(key, value);
  }

  protected remove(key: K): void {
    this.#inner.delete(key);
  }

  protected createEmpty(options: MapOptions<V>): BaseMap<K, V> {
    return new PlainMap(options);
  }
}

/** A shared, frozen map with no entries, to use in place of `null`. Adding is a `TypeError`. */
export const EMPTY_MAP: BaseMap<never, never> = /* @__PURE__ */ (() => {
  const map = new PlainMap<never, never>();
  Object.freeze(map);
  return map;
})();
