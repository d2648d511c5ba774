/**
 * A linked list whose elements can also be reached by key.
 *
 * @module
 */
import { checkIndex, readIndex } from "./_checks.ts";
import { INSPECT, type Inspect, inspectContainer, type InspectOptions } from "./_inspect.ts";
import { KeyedStorage } from "./_list/keyed_storage.ts";
import { KeyValueMap as MapView } from "./_list/map_view.ts";
import { forEachPair } from "./_map/values.ts";
import type { BaseMap } from "./base_map.ts";
import { LinkedList } from "./linked_list.ts";
import type { ListOptions } from "./list.ts";

/** Options of {@linkcode KeyValueList}: a list's, and `HashMap`'s rules for keys. */
export interface KeyValueListOptions<K, V> extends ListOptions<V> {
  /** Gives any number, the same for equal keys. With `equals`, it replaces the rules for keys. */
  hash?: ((key: K) => number) | undefined;
  /** Whether two keys are the same. It needs `hash`. */
  equals?: ((a: K, b: K) => boolean) | undefined;
}

/**
 * A live map of a list's keyed elements, in list order. `set` appends a new key and leaves an old one
 * in place; `clear` leaves the elements that have no key. Its iterators go on through changes as a
 * native `Map`'s do, taking a move as a deletion and an insertion, but throw after `sort` or `reverse`.
 */
export interface KeyValueMap<K, V> extends BaseMap<K, V> {
  /** The list behind the map. */
  asList(): KeyValueList<K, V>;
}

/**
 * A linked list of values, each of which may have a key. Keys follow `HashMap`'s rules, but cannot be
 * `undefined`. Everything by key is O(1).
 *
 * A key stays with its element when that is overwritten, reordered, cloned, or moved to another
 * `KeyValueList`.
 *
 * ```ts
 * import { KeyValueList } from "@plinth/collections/key-value-list";
 * import { assertEquals } from "@std/assert";
 *
 * const steps = KeyValueList.fromEntries([["build", "make"], ["test", "make check"]]);
 * steps.insertKeyed(0, "fetch", "git pull");
 * steps.moveToBack("build");
 * assertEquals([...steps.asMap().keys()], ["fetch", "test", "build"]);
 * ```
 */
export class KeyValueList<K, V> extends LinkedList<V> {
  readonly #storage: KeyedStorage<K, V>;
  #map: KeyValueMap<K, V> | undefined;

  /** Makes a list of values that have no keys. O(n). */
  constructor(items?: Iterable<V> | null, options?: KeyValueListOptions<K, V>) {
    const storage = new KeyedStorage(options);
    super(items, storage);
    this.#storage = storage;
  }

  /** Makes a list of `[key, value]` pairs. A repeated key is a `RangeError`. O(n). */
  static fromEntries<K, V>(
    pairs: Iterable<readonly [K, V]>,
    options?: KeyValueListOptions<K, V>,
  ): KeyValueList<K, V> {
    const list = new KeyValueList(null, options);
    forEachPair("make a list", pairs, (key, value) => list.add(key, value));
    return list;
  }

  // These four repeat `LinkedList`'s, which would run at half the speed once they saw keyed nodes.

  /** Appends a value that has no key. O(1). */
  override pushBack(value: V): void {
    this.#storage.insert(this.size, value, undefined);
  }

  /** Prepends a value that has no key. O(1). */
  override pushFront(value: V): void {
    this.#storage.insert(0, value, undefined);
  }

  /** Removes the last element and its key, and hands it over, or gives `undefined`. O(1). */
  override popBack(): V | undefined {
    return this.size > 0 ? this.#storage.remove(this.#storage.end.previous) : undefined;
  }

  /** Removes the first element and its key, and hands it over, or gives `undefined`. O(1). */
  override popFront(): V | undefined {
    return this.size > 0 ? this.#storage.remove(this.#storage.end.next) : undefined;
  }

  /** Appends a value with a key. A key in use is a `RangeError`. O(1). */
  add(key: K, value: V): void {
    this.#storage.insert(this.size, value, this.#storage.claimKey(key));
  }

  /** Inserts a value with a key in front of `index`. A key in use is a `RangeError`. */
  insertKeyed(index: number, key: K, value: V): void {
    const position = checkIndex("insert", index, this.size, this.size);
    this.#storage.insert(position, value, this.#storage.claimKey(key));
  }

  /** The key of the element at `index`, or `undefined`. It must not be changed. */
  keyAt(index: number): K | undefined {
    const position = readIndex(index, this.size);
    return position < 0 ? undefined : this.#storage.keyOf(this.#storage.nodeAt(position));
  }

  /** Gives the element at `index` a key, in place of any it has. Another's key is a `RangeError`. */
  setKey(index: number, key: K): void {
    const storage = this.#storage;
    const node = storage.nodeAt(checkIndex("set a key", index, this.size));
    if (storage.guard(() => storage.index.find(key)) !== node) {
      storage.rekey(node, storage.claimKey(key));
    }
  }

  /** Takes the key from the element at `index`, which stays. Says whether it had one. */
  removeKey(index: number): boolean {
    const node = this.#storage.nodeAt(checkIndex("remove a key", index, this.size));
    if (node.ticket === undefined) return false;
    this.#storage.rekey(node, undefined);
    return true;
  }

  /** Makes the element with this key the first, and says whether there is one. O(1). */
  moveToFront(key: K): boolean {
    const storage = this.#storage;
    const node = storage.index.find(key);
    if (node !== undefined) storage.moveBefore(node, storage.end.next);
    return node !== undefined;
  }

  /** Makes the element with this key the last, and says whether there is one. O(1). */
  moveToBack(key: K): boolean {
    const storage = this.#storage;
    const node = storage.index.find(key);
    if (node !== undefined) storage.moveBefore(node, storage.end);
    return node !== undefined;
  }

  /** The live map of the keyed elements. It is the same object every time. O(1). */
  asMap(): KeyValueMap<K, V> {
    return this.#map ??= new MapView(this, this.#storage, (options) => {
      const list = this.createEmpty(options) as KeyValueList<K, V>;
      // A subclass's constructor may bring a `dispose` of its own, which would destroy shared values.
      list.#storage.options = { ...list.#storage.options, dispose: options.dispose };
      return list.asMap();
    });
  }

  /** @ignore */
  override [INSPECT](depth: number | null, options: InspectOptions, inspect?: Inspect): string {
    return inspectContainer(this, false, depth, options, inspect, this.#rows());
  }

  *#rows(): Generator<unknown[]> {
    const storage = this.#storage;
    let index = 0;
    for (const value of this) {
      const key = storage.keyOf(storage.nodeAt(index++));
      yield key === undefined ? [value] : [key, value];
    }
  }
}
