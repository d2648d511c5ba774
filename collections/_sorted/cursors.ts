/** The cursors of the sorted containers. They step along the linked leaves. */
import { EntryCursor } from "../_map/entry_cursor.ts";
import type { SetCursor } from "../cursor.ts";
import type { SortedStore } from "./sorted_store.ts";
import type { BTreeNode } from "./tree.ts";

export class SortedCursor<K, V> extends EntryCursor<K, V> {
  readonly #store: SortedStore<K, V, unknown>;
  #leaf!: BTreeNode<K, V>;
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

/** A set's cursor: a `SortedCursor` without `key` and `replace`, whose value cannot be written. */
export class KeyCursor<K> implements SetCursor<K> {
  readonly #inner: SortedCursor<K, K>;

  constructor(store: SortedStore<K, K, unknown>, index: number) {
    this.#inner = new SortedCursor(store, index);
  }

  get [Symbol.toStringTag](): string {
    return "Cursor";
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
