/** Iterators and cursors over a sorted store. They step along the linked leaves. */
import { checkOptions, wrongType } from "../_checks.ts";
import { EntryCursor } from "../_map/entry_cursor.ts";
import { ENTRIES, KEYS, NativeIterator, type Part } from "../_map/iterator.ts";
import { ConcurrentModificationError, type SetCursor } from "../cursor.ts";
import type { Bounds, RangeOptions } from "./options.ts";
import type { Order } from "./order.ts";
import type { SortedStore, Span } from "./store.ts";
import type { Node } from "./tree.ts";

const ACTION = "walk a range";

/** Iterates over the part of each entry within the bounds. */
export function walk<K, V, T>(
  store: SortedStore<K, V, unknown>,
  part: Part,
  options: RangeOptions<K> = {},
): MapIterator<T> {
  const { gt, gte, lt, lte, reverse = false } = checkOptions(ACTION, options);
  if (typeof reverse !== "boolean") throw wrongType(ACTION, "reverse", reverse, "a boolean");
  const iterator = new StoreIterator(store, part, { gt, gte, lt, lte }, reverse);
  return iterator as unknown as MapIterator<T>;
}

class StoreIterator<K, V> extends NativeIterator {
  readonly #store: SortedStore<K, V, unknown>;
  readonly #part: Part;
  readonly #bounds: Bounds<K>;
  readonly #step: number;
  readonly #order: Order<K>;
  #version = 0;
  #leaf: Node<K, V>;
  /** The offset of the next entry, which may be just outside the leaf. */
  #offset = 0;
  /** The number of entries to go, or -1 once finished, which is for good. */
  #left = 0;
  #started = false;
  #lastKey: K | undefined;

  constructor(store: SortedStore<K, V, unknown>, part: Part, bounds: Bounds<K>, reverse: boolean) {
    super();
    this.#store = store;
    this.#part = part;
    this.#bounds = bounds;
    this.#step = reverse ? -1 : 1;
    this.#order = store.order;
    this.#leaf = store.tree.root;
    this.#place(store.span(ACTION, bounds));
  }

  next(): IteratorResult<unknown, undefined> {
    if (this.#version !== this.#store.version) this.#resume();
    const done = this.#left <= 0;
    let value;
    if (done) this.#left = -1;
    else {
      if (this.#offset < 0 || this.#offset === this.#leaf.keys.length) this.#changeLeaf();
      const leaf = this.#leaf;
      const offset = this.#offset;
      const key = this.#lastKey = leaf.keys[offset];
      this.#started = true;
      this.#offset += this.#step;
      this.#left--;
      if (this.#part === ENTRIES) value = [key, leaf.valueAt(offset)];
      else value = this.#part === KEYS ? key : leaf.valueAt(offset);
    }
    // A single result object lets the compiler do without it.
    return { value, done } as IteratorResult<unknown, undefined>;
  }

  #changeLeaf(): void {
    this.#leaf = (this.#step > 0 ? this.#leaf.next : this.#leaf.previous)!;
    this.#offset = this.#step > 0 ? 0 : this.#leaf.keys.length - 1;
  }

  /** Finds the place again after a change, by the last key given. */
  #resume(): void {
    const store = this.#store;
    if (this.#left < 0) return;
    if (store.kind === "SortedMultiMap") throw new ConcurrentModificationError();
    const last = this.#lastKey as K;
    // Swapped or replaced contents may have no place for that key, and then none of them is ahead.
    if (store.order.compare !== this.#order.compare || (this.#started && !store.admits(last))) {
      this.#left = -1;
      return;
    }
    const span = store.span(ACTION, this.#bounds);
    if (this.#started && this.#step > 0) span[0] = store.rank(last, true);
    else if (this.#started) span[1] = store.rank(last, false);
    this.#place(span);
  }

  #place([start, end]: Span): void {
    const { tree, version } = this.#store;
    this.#version = version;
    this.#left = Math.max(end - start, 0);
    this.#leaf = tree.locate(this.#step > 0 ? start : end);
    this.#offset = this.#step > 0 ? tree.offset : tree.offset - 1;
  }
}

export class StoreCursor<K, V> extends EntryCursor<K, V> {
  readonly #store: SortedStore<K, V, unknown>;
  #leaf!: Node<K, V>;
  #offset = 0;

  constructor(store: SortedStore<K, V, unknown>, index: number) {
    super(store, index);
    this.#store = store;
    this.#locate(this.index);
  }

  protected readKey(): K {
    return this.#leaf.keys[this.#offset];
  }

  protected readValue(): V {
    return this.#leaf.valueAt(this.#offset);
  }

  protected writeValue(value: V): void {
    this.#leaf.values![this.#offset] = value;
  }

  protected step(forward: boolean, index: number): void {
    this.#offset += forward ? 1 : -1;
    if (this.#offset < 0 || this.#offset >= this.#leaf.keys.length) this.#locate(index);
  }

  protected removeEntry(index: number): void {
    this.#store.remove(this.#leaf, this.#offset);
    this.#locate(index);
  }

  protected override disposeEntry(key: K, value: V): void {
    this.#store.dispose([key], [value]);
  }

  /** An index of -1 gives the offset -1 in the first leaf. */
  #locate(index: number): void {
    this.#leaf = this.#store.tree.locate(index);
    this.#offset = this.#store.tree.offset;
  }
}

/** Shows only what a set allows of a cursor. */
export class KeyCursor<K> implements SetCursor<K> {
  readonly #inner: StoreCursor<K, K>;

  constructor(store: SortedStore<K, K, unknown>, index: number) {
    this.#inner = new StoreCursor(store, index);
  }

  get valid(): boolean {
    return this.#inner.valid;
  }

  get index(): number {
    return this.#inner.index;
  }

  get value(): K {
    return this.#inner.value;
  }

  /** Without a setter, code that is not in strict mode would see the write ignored. */
  set value(_key: K) {
    throw new TypeError(
      "Cannot write a value: a set's element is its key; delete it and add another",
    );
  }

  next(): void {
    this.#inner.next();
  }

  previous(): void {
    this.#inner.previous();
  }

  delete(): void {
    this.#inner.delete();
  }

  take(): K {
    return this.#inner.take();
  }
}
