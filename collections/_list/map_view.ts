/** The map that `KeyValueList.asMap()` gives, with its iterator and its cursor. */
import { copyKey } from "../_keys.ts";
import { PRESERVE_KEY, RULES, type ValueRules } from "../_map/values.ts";
import { type CursorHost, EntryCursor } from "../_map/entry_cursor.ts";
import { ENTRIES, KEYS, NativeIterator, type Part, VALUES } from "../_map/iterator.ts";
import { BaseMap, type MapOptions } from "../base_map.ts";
import { ConcurrentModificationError, type MapCursor } from "../cursor.ts";
import { drop, keepOnly, noteOverwrite, place } from "./edit.ts";
import type { Bookmark, KeyedNode, KeyedStorage } from "./keyed_storage.ts";

export class KeyValueMap<K, V, L> extends BaseMap<K, V> {
  readonly #list: L;
  readonly #storage: KeyedStorage<K, V>;
  readonly #createEmpty: (options: MapOptions<V>) => BaseMap<K, V>;

  constructor(
    list: L,
    storage: KeyedStorage<K, V>,
    createEmpty: (options: MapOptions<V>) => BaseMap<K, V>,
  ) {
    super();
    this.#list = list;
    this.#storage = storage;
    this.#createEmpty = createEmpty;
  }

  asList(): L {
    return this.#list;
  }

  get size(): number {
    return this.#storage.index.size;
  }

  get(key: K): V | undefined {
    return this.#storage.index.find(key)?.value;
  }

  has(key: K): boolean {
    return this.#storage.index.find(key) !== undefined;
  }

  entries(): MapIterator<[K, V]> {
    return this.#iterate(ENTRIES, true);
  }

  override keys(): MapIterator<K> {
    return this.#iterate(KEYS, true);
  }

  override values(): MapIterator<V> {
    return this.#iterate(VALUES, true);
  }

  override reversed(): MapIterator<[K, V]> {
    return this.#iterate(ENTRIES, false);
  }

  override cursor(index = 0): MapCursor<K, V> {
    return new ViewCursor(this.#storage, index);
  }

  /** Goes by position, since the caller's `hash` could throw midway. */
  override clear(): void {
    const storage = this.#storage;
    keepOnly(storage, (_, index) => storage.nodeAt(index).ticket === undefined);
  }

  protected store(key: K, value: V): void {
    const storage = this.#storage;
    const node = storage.index.find(key);
    if (node === undefined) {
      drop(storage, place(storage, storage.size, [value], [storage.claimKey(key)]));
    } else overwrite(storage, node, value);
  }

  protected remove(key: K): void {
    const node = this.#storage.index.find(key);
    if (node !== undefined) this.#storage.remove(node);
  }

  protected createEmpty({ copy, dispose }: MapOptions<V>): BaseMap<K, V> {
    return this.#createEmpty({ ...this.#storage.options, copy, dispose });
  }

  protected override [RULES](): ValueRules<V> {
    return this.#storage.options;
  }

  protected override [PRESERVE_KEY](key: K): K {
    return this.#storage.options.hash ? key : copyKey(key);
  }

  #iterate<T>(part: Part, forward: boolean): MapIterator<T> {
    return new ViewIterator(this.#storage, part, forward) as unknown as MapIterator<T>;
  }
}

function overwrite<K, V>(storage: KeyedStorage<K, V>, node: KeyedNode<V>, value: V): void {
  noteOverwrite(storage);
  node.value = value;
}

/** The nearest node with a key in one direction, or `end`. */
function keyedNeighbour<V>(node: KeyedNode<V>, forward: boolean, end: KeyedNode<V>): KeyedNode<V> {
  do node = forward ? node.next : node.previous; while (node.ticket === undefined && node !== end);
  return node;
}

class ViewIterator<K, V> extends NativeIterator {
  #storage: KeyedStorage<K, V> | undefined;
  readonly #end: KeyedNode<V>;
  readonly #reorderings: number;
  readonly #part: Part;
  readonly #forward: boolean;
  /** Between the entries visited and those to come. */
  #bookmark: Bookmark<V> | undefined;

  constructor(storage: KeyedStorage<K, V>, part: Part, forward: boolean) {
    super();
    this.#storage = storage;
    this.#end = storage.end;
    this.#reorderings = storage.reorderings;
    this.#part = part;
    this.#forward = forward;
  }

  next(): IteratorResult<unknown, undefined> {
    const storage = this.#storage;
    if (storage === undefined) return { value: undefined, done: true };
    const end = this.#end;
    if (end !== storage.end || this.#reorderings !== storage.reorderings) {
      throw new ConcurrentModificationError();
    }
    const behind = this.#release();
    const node = keyedNeighbour((this.#forward ? behind : behind?.next) ?? end, this.#forward, end);
    if (node === end) {
      this.#storage = undefined;
      return { value: undefined, done: true };
    }
    const holder = this.#forward ? node : node.previous;
    this.#bookmark = holder.bookmark ??= { node: holder, readers: 0, mergedInto: undefined };
    this.#bookmark.readers++;
    const part = this.#part;
    const key = storage.keyOf(node);
    return {
      value: part === KEYS ? key : part === VALUES ? node.value : [key, node.value],
      done: false,
    };
  }

  /** Lets go of the bookmark, and gives the node that it has come to. */
  #release(): KeyedNode<V> | undefined {
    let bookmark = this.#bookmark;
    if (bookmark === undefined) return undefined;
    while (bookmark.mergedInto !== undefined) bookmark = bookmark.mergedInto;
    if (--bookmark.readers === 0) bookmark.node.bookmark = undefined;
    this.#bookmark = undefined;
    return bookmark.node;
  }
}

function hostOf<K, V>(storage: KeyedStorage<K, V>): CursorHost<V> {
  const { end } = storage;
  return {
    get size() {
      return storage.index.size;
    },
    // NaN equals no version. It stands for contents that were swapped away.
    get version() {
      return end === storage.end ? storage.version + storage.rekeyings : NaN;
    },
    rules: storage.options,
  };
}

class ViewCursor<K, V> extends EntryCursor<K, V> {
  readonly #storage: KeyedStorage<K, V>;
  /** The entry's node, the follower of a gap, or the end node. */
  #node: KeyedNode<V>;

  constructor(storage: KeyedStorage<K, V>, index: number) {
    super(hostOf(storage), index);
    this.#storage = storage;
    this.#node = storage.end;
    const { size } = storage.index;
    const forward = 2 * this.index < size;
    for (let steps = forward ? this.index + 1 : size - this.index; steps > 0; steps--) {
      this.step(forward);
    }
  }

  protected readKey(): K {
    return this.#storage.keyOf(this.#node);
  }

  protected readValue(): V {
    return this.#node.value;
  }

  protected writeValue(value: V): void {
    overwrite(this.#storage, this.#node, value);
  }

  protected step(forward: boolean): void {
    this.#node = keyedNeighbour(this.#node, forward, this.#storage.end);
  }

  protected removeEntry(): void {
    const node = this.#node;
    this.step(true);
    this.#storage.remove(node);
  }
}
