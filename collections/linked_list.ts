/**
 * A doubly linked list.
 *
 * @module
 */
import { checkItems, cursorIndex } from "./_checks.ts";
import { checkSameClass } from "./_list/edit.ts";
import { LinkedCursor, LinkedIterator } from "./_list/linked_cursor.ts";
import { LinkedStorage } from "./_list/linked_storage.ts";
import type { ContainerIterator, LinkedListCursor } from "./cursor.ts";
import { List, type ListOptions } from "./list.ts";

/**
 * A doubly linked list: O(1) at both ends and at a cursor. Reaching an index costs its distance
 * from the nearer end, or from the index used last.
 *
 * Its cursors stay on their element through other changes, so they serve as handles.
 *
 * ```ts
 * import { LinkedList } from "@plinth/collections/linked-list";
 * import { assertEquals } from "@std/assert";
 *
 * const jobs = new LinkedList(["build", "test"]);
 * const test = jobs.cursor(-1);
 * jobs.pushBack("deploy");
 * test.moveToFront();
 * assertEquals(jobs.toArray(), ["test", "build", "deploy"]);
 * ```
 */
export class LinkedList<T> extends List<T> {
  readonly #storage: LinkedStorage<T>;

  /** Makes a list of `items`. O(n). */
  constructor(items?: Iterable<T> | null, options?: ListOptions<T>) {
    // `KeyValueList` passes its own storage, which holds its options.
    const storage = options instanceof LinkedStorage ? options : new LinkedStorage(options);
    super(storage);
    this.#storage = storage;
    if (items !== undefined && items !== null) {
      super.pushAll(
        checkItems(storage === options ? "a KeyValueList" : "a LinkedList", items),
      );
    }
  }

  /** The number of elements. */
  get size(): number {
    return this.#storage.size;
  }

  /** Appends a value. O(1). */
  override pushBack(value: T): void {
    const storage = this.#storage;
    if (storage.size < storage.pushBelow) storage.insertBefore(storage.end, value);
    else super.pushBack(value);
  }

  /** Prepends a value. O(1). */
  override pushFront(value: T): void {
    const storage = this.#storage;
    if (storage.size < storage.pushBelow) storage.insertBefore(storage.end.next, value);
    else super.pushFront(value);
  }

  /** Removes the last element and hands it over, or gives `undefined`. O(1). */
  override popBack(): T | undefined {
    const storage = this.#storage;
    return storage.size > 0 ? storage.remove(storage.end.previous) : undefined;
  }

  /** Removes the first element and hands it over, or gives `undefined`. O(1). */
  override popFront(): T | undefined {
    const storage = this.#storage;
    return storage.size > 0 ? storage.remove(storage.end.next) : undefined;
  }

  /** A cursor at `index`. It stays on its element, and throws once that has left the list. */
  override cursor(index = 0): LinkedListCursor<T> {
    return new LinkedCursor(this.#storage, cursorIndex(index, this.size));
  }

  /** Iterates from the first element. It throws once elements are added, removed or reordered. */
  override [Symbol.iterator]<_>(): ContainerIterator<T, _>;
  /** @ignore What an override must give. */
  override [Symbol.iterator](): IterableIterator<T>;
  override [Symbol.iterator](): IterableIterator<T> {
    return new LinkedIterator(this.#storage, true);
  }

  /** Iterates from the last element. It throws once elements are added, removed or reordered. */
  override reversed<_>(): ContainerIterator<T, _>;
  /** @ignore What an override must give. */
  override reversed(): IterableIterator<T>;
  override reversed(): IterableIterator<T> {
    return new LinkedIterator(this.#storage, false);
  }

  /** Swaps elements and options with another list of the same class. O(1). */
  swapContents(other: this): void {
    if (other !== this) this.#storage.exchange(checkSameClass(this, other).#storage);
  }

  /** Gives the element at an index in range. */
  protected read(index: number): T {
    return this.#storage.read(index);
  }

  /** Overwrites the element at an index in range, without `copy` or `dispose`. */
  protected write(index: number, value: T): void {
    this.#storage.sorted = false;
    this.#storage.write(index, value);
  }

  /** Replaces a range of elements, without `copy`, `dispose` or a check of `maxSize`. */
  protected spliceItems(index: number, count: number, items: readonly T[]): void {
    this.#storage.splice(index, count, items);
  }

  /**
   * Calls this list's constructor. A subclass whose constructor takes other arguments overrides it.
   */
  protected createEmpty(options: ListOptions<T> | object): LinkedList<T> {
    return new (this.constructor as typeof LinkedList<T>)(undefined, options);
  }
}
