/**
 * The abstract class behind every list. A list of your own supplies five members and inherits the
 * rest. The five get only positions that are in range, and `List` applies the options. Make changes
 * through the public methods, so that cursors and `knownSorted` learn of them.
 *
 * The built-in lists reach their storage directly: in a subclass of one, overriding `read`, `write`
 * or `spliceItems` does not change the other methods.
 *
 * ```ts
 * import { List, type ListOptions } from "@plinth/collections/list";
 * import { assertEquals } from "@std/assert";
 *
 * class Letters extends List<string> {
 *   #text = "";
 *   get size() {
 *     return this.#text.length;
 *   }
 *   protected read(index: number) {
 *     return this.#text[index];
 *   }
 *   protected write(index: number, letter: string) {
 *     this.spliceItems(index, 1, [letter]);
 *   }
 *   protected spliceItems(index: number, count: number, items: readonly string[]) {
 *     this.#text = this.#text.slice(0, index) + items.join("") + this.#text.slice(index + count);
 *   }
 *   protected createEmpty(options: ListOptions<string>) {
 *     return new Letters(options);
 *   }
 * }
 *
 * const letters = new Letters();
 * letters.pushAll("plinth");
 * letters.sort();
 * assertEquals(letters.slice(0, 3), ["h", "i", "l"]);
 * ```
 *
 * @module
 */
import {
  checkFunction,
  checkIndex,
  checkIterable,
  checkOptionalFunction,
  checkSize,
  clampCount,
  clampIndex,
  cursorIndex,
  readIndex,
  wrongType,
} from "./_checks.ts";
import { SHAPE, tagWithClassName, unlist, viewContents } from "./_contents.ts";
import { DISPOSE } from "./_dispose.ts";
import { INSPECT, type Inspect, inspectItems, type InspectOptions } from "./_inspect.ts";
import {
  admit,
  copiesOf,
  drop,
  dropReplaced,
  isEnd,
  keepOnly,
  overflowOf,
  place,
  replacement,
  take,
} from "./_list/edit.ts";
import { IndexCursor } from "./_list/index_cursor.ts";
import { IndexIterator } from "./_list/index_iterator.ts";
import { addAll, addAt } from "./_list/intake.ts";
import {
  ListStorage,
  MOST_RESERVED,
  type Primitives,
  SubclassStorage,
} from "./_list/list_storage.ts";
import { insertSorted, insertSortedAll, merge } from "./_list/merging.ts";
import { foundIn, insertUnique, lackedBy } from "./_list/sets.ts";
import { equalityOf, firstDescent, indexOf, isSortedBy, sort } from "./_list/sorting.ts";
import type { ListOptions, ReadonlyList } from "./_list/types.ts";
import { reduce, search } from "./_list/visiting.ts";
import type { Comparator } from "./compare.ts";
import type { ContainerIterator, ListCursor } from "./cursor.ts";

export type { ContainerIterator, ListOptions, ReadonlyList };

/**
 * A sequence of elements. An index may be negative, counting from the end. A read out of range
 * gives `undefined`; a change out of range is a `RangeError`. A call that throws has changed
 * nothing, unless `dispose` threw.
 *
 * The methods that an array has too, such as `map` and `findLast`, take an array's arguments. They
 * throw `ConcurrentModificationError` if the callback adds, removes or reorders elements.
 *
 * Costs are for n elements and m items, and leave out the cost of reaching an index, which each
 * class states.
 */
export abstract class List<T> implements ReadonlyList<T> {
  readonly #storage: ListStorage<T>;
  /** @ignore What deep equality compares. */
  private readonly "[[contents]]": object = viewContents(this, List.#contentsOf);

  static {
    tagWithClassName(this.prototype);
    unlist(this.prototype, "capacity", "knownSorted", "maxSize");
  }

  /** Takes no items, since a subclass's fields are not ready yet: call `pushAll` after `super`. */
  constructor(options?: ListOptions<T>) {
    // The built-in lists pass their storage, which holds their options.
    this.#storage = options instanceof ListStorage
      ? options
      : new SubclassStorage(options, this as object as Primitives<T>);
  }

  /** The number of elements. */
  abstract get size(): number;

  /** Gives the element at an index in `[0, size)`. */
  protected abstract read(index: number): T;

  /** Overwrites the element at an index in `[0, size)`. */
  protected abstract write(index: number, value: T): void;

  /**
   * Removes `count` elements at `index` and inserts `items` there. The range is within the list.
   */
  protected abstract spliceItems(index: number, count: number, items: readonly T[]): void;

  /**
   * Makes an empty list of this class, for `clone` and the set operations. `options` is always a
   * `ListOptions<T>`, and may be declared so; `object` only lets a `List<1>` pass for a
   * `List<number>`.
   */
  protected abstract createEmpty(options: ListOptions<T> | object): List<T>;

  /** Whether there are no elements. */
  get isEmpty(): boolean {
    return this.size === 0;
  }

  /**
   * Whether the list is known to be sorted by its own comparator: true after `sort()` or when
   * empty, kept by sorted inserts and removals, and lost by other changes.
   */
  get knownSorted(): boolean {
    return this.#storage.sorted;
  }

  /** How many elements fit before the list has to allocate. In a linked list it is the size. */
  get capacity(): number {
    return this.#storage.capacity;
  }

  /** The most elements that the list may hold: the option, or `Infinity`. */
  get maxSize(): number {
    return this.#storage.maxSize;
  }

  /** Makes room for `count` elements in all, and keeps it until `shrink()`. O(count). */
  reserve(count: number): void {
    this.#storage.reserve(checkSize("reserve room", "the count", count, MOST_RESERVED));
  }

  /** Gives back all spare room, and forgets what was reserved. O(n). */
  shrink(): void {
    this.#storage.shrink();
  }

  /** Appends a value. O(1). */
  pushBack(value: T): void {
    drop(this.#storage, admit(this.#storage, this.size, [value]));
  }

  /** Prepends a value. */
  pushFront(value: T): void {
    drop(this.#storage, admit(this.#storage, 0, [value]));
  }

  /**
   * Appends the items. O(m). It reads no further than `maxSize` allows. With `overflow: "evict"` it
   * holds only about twice as many as it keeps, and disposes of the others as it reads, even if the
   * iterable then fails. An array's items wait until the list has changed.
   */
  pushAll(items: Iterable<T>): void {
    addAt(this.#storage, () => this.size, itemsOf(items));
  }

  /** Removes the last element and hands it over, or gives `undefined`. O(1). */
  popBack(): T | undefined {
    return this.size > 0 ? take(this.#storage, this.size - 1, 1)[0] : undefined;
  }

  /** Removes the first element and hands it over, or gives `undefined`. */
  popFront(): T | undefined {
    return this.size > 0 ? take(this.#storage, 0, 1)[0] : undefined;
  }

  /** The last element, or `undefined`. O(1). */
  peekBack(): T | undefined {
    return this.at(this.size - 1);
  }

  /** The first element, or `undefined`. O(1). */
  peekFront(): T | undefined {
    return this.at(0);
  }

  /** The element at `index`, or `undefined`. */
  at(index: number): T | undefined {
    const position = readIndex(index, this.size);
    return position < 0 ? undefined : this.#storage.read(position);
  }

  /** The index of the first element equal to `value`, or -1. O(n), or O(log n) if it can bisect. */
  indexOf(value: T): number {
    return indexOf(this.#storage, value);
  }

  /** Whether an element equals `value`. It costs what `indexOf` does. */
  includes(value: T): boolean {
    return this.indexOf(value) >= 0;
  }

  /** The elements in `[start, end)` as an array, with the bounds clamped as an array's are. */
  slice(start = 0, end: number = this.size): T[] {
    const { size } = this;
    return this.#storage.slice(clampIndex(start, size), clampIndex(end, size));
  }

  /** Calls `visit` for each element, in order. O(n). */
  forEach(visit: (value: T, index: number, list: this) => void, thisArg?: unknown): void {
    search(this, visit, thisArg, () => {});
  }

  /** An array of what `transform` gives for each element. O(n). */
  map<U>(transform: (value: T, index: number, list: this) => U, thisArg?: unknown): U[] {
    const results: U[] = [];
    search(this, transform, thisArg, (result) => void results.push(result));
    return results;
  }

  /**
   * An array of the elements that `predicate` accepts. `retain` deletes the others instead. O(n).
   */
  filter<S extends T>(
    predicate: (value: T, index: number, list: this) => value is S,
    thisArg?: unknown,
  ): S[];
  /**
   * An array of the elements that `predicate` accepts. `retain` deletes the others instead. O(n).
   */
  filter(predicate: (value: T, index: number, list: this) => unknown, thisArg?: unknown): T[];
  filter(predicate: (value: T, index: number, list: this) => unknown, thisArg?: unknown): T[] {
    const kept: T[] = [];
    search(this, predicate, thisArg, (result, value) => void (result && kept.push(value)));
    return kept;
  }

  /**
   * Folds the elements into one value, starting from the first element. O(n).
   *
   * @throws {TypeError} If the list is empty.
   */
  reduce(combine: (total: T, value: T, index: number, list: this) => T): T;
  /** Folds the elements into one value, starting from `initial`. O(n). */
  reduce(combine: (total: T, value: T, index: number, list: this) => T, initial: T): T;
  /** Folds the elements into a value of another type, starting from `initial`. O(n). */
  reduce<U>(combine: (total: U, value: T, index: number, list: this) => U, initial: U): U;
  reduce(combine: (total: T, value: T, index: number, list: this) => T, ...initial: T[]): T {
    return reduce(this, combine, initial);
  }

  /** Whether `predicate` accepts any element. O(n). */
  some(predicate: (value: T, index: number, list: this) => unknown, thisArg?: unknown): boolean {
    return !!search(this, predicate, thisArg);
  }

  /** Whether `predicate` accepts every element. O(n). */
  every<S extends T>(
    predicate: (value: T, index: number, list: this) => value is S,
    thisArg?: unknown,
  ): this is List<S> & this;
  /** Whether `predicate` accepts every element. O(n). */
  every(predicate: (value: T, index: number, list: this) => unknown, thisArg?: unknown): boolean;
  every(predicate: (value: T, index: number, list: this) => unknown, thisArg?: unknown): boolean {
    return !search(this, predicate, thisArg, (result) => !result);
  }

  /** The first element that `predicate` accepts, or `undefined`. O(n). */
  find<S extends T>(
    predicate: (value: T, index: number, list: this) => value is S,
    thisArg?: unknown,
  ): S | undefined;
  /** The first element that `predicate` accepts, or `undefined`. O(n). */
  find(
    predicate: (value: T, index: number, list: this) => unknown,
    thisArg?: unknown,
  ): T | undefined;
  find(predicate: (value: T, index: number, list: this) => unknown, thisArg?: unknown) {
    return search(this, predicate, thisArg)?.value;
  }

  /** The index of the first element that `predicate` accepts, or -1. O(n). */
  findIndex(
    predicate: (value: T, index: number, list: this) => unknown,
    thisArg?: unknown,
  ): number {
    return search(this, predicate, thisArg)?.index ?? -1;
  }

  /** The last element that `predicate` accepts, or `undefined`. O(n). */
  findLast<S extends T>(
    predicate: (value: T, index: number, list: this) => value is S,
    thisArg?: unknown,
  ): S | undefined;
  /** The last element that `predicate` accepts, or `undefined`. O(n). */
  findLast(
    predicate: (value: T, index: number, list: this) => unknown,
    thisArg?: unknown,
  ): T | undefined;
  findLast(predicate: (value: T, index: number, list: this) => unknown, thisArg?: unknown) {
    return search(this, predicate, thisArg, Boolean, -1)?.value;
  }

  /** The index of the last element that `predicate` accepts, or -1. O(n). */
  findLastIndex(
    predicate: (value: T, index: number, list: this) => unknown,
    thisArg?: unknown,
  ): number {
    return search(this, predicate, thisArg, Boolean, -1)?.index ?? -1;
  }

  /** Overwrites an element, and disposes of the old one if it is a different value. */
  set(index: number, value: T): void {
    dropReplaced(this.#storage, this.replace(index, value), this.at(index) as T);
  }

  /** Overwrites an element, and hands the old one over. */
  replace(index: number, value: T): T {
    const storage = this.#storage;
    const position = checkIndex("overwrite", index, this.size);
    const old = storage.read(position);
    storage.write(position, replacement(storage, value));
    return old;
  }

  /** Inserts a value in front of `index`, which may be the size. */
  insert(index: number, value: T): void {
    drop(this.#storage, admit(this.#storage, insertionPoint(this, index), [value]));
  }

  /** Inserts the items in front of `index`. O(m). */
  insertAll(index: number, items: Iterable<T>): void {
    addAt(this.#storage, () => insertionPoint(this, index), itemsOf(items));
  }

  /**
   * Inserts `create(0)` to `create(count - 1)` in front of `index`, without copying them. O(count).
   */
  emplace(index: number, count: number, create: (i: number) => T): void {
    const storage = this.#storage;
    const position = insertionPoint(this, index);
    const length = clampCount("emplace", count, Infinity);
    checkSize("emplace", "the count", length, MOST_RESERVED);
    checkFunction("emplace", "create", create);
    overflowOf(storage, length, isEnd(storage, position));
    const check = storage.watch();
    function* created() {
      for (let i = 0; i < length; i++) yield create(i);
      check();
    }
    addAll(storage, created(), () => position, (values) => place(storage, position, values));
  }

  /** Sorts stably, by `compare` or the list's own comparator. O(n log n). */
  sort(compare: Comparator<T> = this.#storage.order): void {
    sort(this.#storage, checkFunction("sort", "compare", compare));
  }

  /**
   * Inserts a value behind its equals, with O(log n) comparisons once the list is known to be
   * sorted.
   *
   * @throws {RangeError} If the list is not sorted.
   */
  insertSorted(value: T): void {
    drop(this.#storage, insertSorted(this.#storage, [value]));
  }

  /** Like `insertSorted` for each item. O(n + m) if they come sorted, or else O(n + m log m). */
  insertSortedAll(items: Iterable<T>): void {
    insertSortedAll(this.#storage, itemsOf(items));
  }

  /**
   * Inserts a value unless an element equals it, and says whether it did. A list that is known to
   * be sorted stays so. Any other list appends, as does an empty one with no `compare` option.
   */
  insertUnique(value: T): boolean {
    return insertUnique(this.#storage, [value]) > 0;
  }

  /**
   * Like `insertUnique` for each item, giving the number inserted. It costs what `union` does. It
   * reads a few thousand items past `maxSize`, and even a list that evicts holds each distinct item
   * meanwhile.
   */
  insertUniqueAll(items: Iterable<T>): number {
    return insertUnique(this.#storage, itemsOf(items));
  }

  /**
   * Moves all of `other` in, each element behind its equals. With itself, nothing moves. O(n + m).
   *
   * @throws {RangeError} If either list is not sorted by `compare`, or this list's comparator.
   */
  mergeFrom(other: List<T>, compare: Comparator<T> = this.#storage.order): void {
    merge(
      this.#storage,
      List.#storageOfSource("merge", other),
      checkFunction("merge", "compare", compare),
    );
  }

  /**
   * Deletes all but the first of each run of equal elements, and gives the number deleted. O(n).
   */
  dedupeAdjacent(compare: Comparator<T> | undefined = this.#storage.options.compare): number {
    const equals = equalityOf(checkOptionalFunction("dedupe", "compare", compare));
    let kept: T;
    return keepOnly(this.#storage, (value, i) => {
      if (i > 0 && equals(kept, value)) return false;
      kept = value;
      return true;
    });
  }

  /** Deletes up to `count` elements from `index` on, and gives the number deleted. O(count). */
  deleteAt(index: number, count = 1): number {
    return drop(this.#storage, this.takeRange(checkIndex("remove", index, this.size), count));
  }

  /** Removes the element at `index` and hands it over. */
  takeAt(index: number): T {
    return this.takeRange(checkIndex("remove", index, this.size), 1)[0];
  }

  /**
   * Removes up to `count` elements from `index` on, and hands them over. `index` may be the size.
   * O(count).
   */
  takeRange(index: number, count: number): T[] {
    const position = checkIndex("remove", index, this.size, this.size);
    return take(this.#storage, position, clampCount("remove", count, this.size - position));
  }

  /**
   * Removes `deleteCount` elements from `start` on and hands them over, and inserts `items` in
   * their place. The arguments are clamped as an array's are. O(deleteCount + m).
   *
   * ```ts
   * import { Deque } from "@plinth/collections/deque";
   * import { assertEquals } from "@std/assert";
   *
   * const steps = new Deque(["fetch", "build", "test"]);
   * assertEquals(steps.splice(1, 1, "lint", "compile"), ["build"]);
   * assertEquals(steps.splice(-2), ["compile", "test"]);
   * ```
   */
  splice(start: number, deleteCount?: number, ...items: T[]): T[] {
    const storage = this.#storage;
    const { size } = this;
    const index = clampIndex(start, size);
    // As in an array, a count that is left out means all, and an `undefined` one none.
    const wanted = arguments.length === 1 ? size : Math.trunc(deleteCount!) || 0;
    const count = clampCount("splice", wanted, size - index);
    overflowOf(storage, items.length - count, index === 0 || index + count === size);
    const values = copiesOf(storage, items);
    const removed = take(storage, index, count);
    drop(storage, place(storage, index, values));
    return removed;
  }

  /** Deletes the first element equal to `value`, and says whether there was one. */
  deleteFirst(value: T): boolean {
    const index = this.indexOf(value);
    return index >= 0 && this.deleteAt(index) > 0;
  }

  /** Deletes every element equal to `value`, and gives their number. O(n). */
  deleteAll(value: T): number {
    const equals = equalityOf(this.#storage.options.compare);
    return keepOnly(this.#storage, (element) => !equals(element, value));
  }

  /** Deletes the elements that fail `predicate`, and gives their number. O(n). */
  retain(predicate: (value: T, index: number) => unknown): number {
    return keepOnly(this.#storage, checkFunction("retain", "predicate", predicate));
  }

  /** Deletes every element. O(n). */
  clear(): void {
    drop(this.#storage, take(this.#storage, 0, this.size));
  }

  /** `[Symbol.dispose]()`: clears the list, at the end of a `using` block. */
  [DISPOSE](): void {
    this.clear();
  }

  /** Exchanges two elements. */
  swap(i: number, j: number): void {
    const first = checkIndex("swap", i, this.size);
    const second = checkIndex("swap", j, this.size);
    if (first !== second) this.#storage.swap(first, second);
  }

  /** Reverses the order. O(n). */
  reverse(): void {
    if (this.size > 1) this.#storage.reorder((entries) => entries.reverse());
  }

  /**
   * Moves `source[start, end)` in front of `index`, without copying or disposing. `source` may be
   * this list, if `index` is not inside the range. O(end - start).
   */
  moveFrom(index: number, source: List<T>, start = 0, end?: number): void {
    const storage = this.#storage;
    const from = List.#storageOfSource("move", source);
    const position = checkIndex("move", index, storage.size, storage.size);
    const first = checkIndex("move", start, from.size, from.size);
    const last = end === undefined ? from.size : checkIndex("move", end, from.size, from.size);
    if (last < first || (from === storage && first < position && position < last)) {
      throw new RangeError(`Cannot move the range from ${start} to ${end ?? last} to ${index}`);
    }
    if (from !== storage) {
      const labels = storage.claim(from.labels(first, last));
      const evicted = place(storage, position, from.slice(first, last), labels);
      take(from, first, last - first);
      drop(storage, evicted);
    } else if (first < last && position !== first && position !== last) {
      storage.move(position, first, last);
    }
  }

  /**
   * A new list of these elements, and those of `other` that this list lacks. It is sorted if both
   * are known to be sorted by the same comparator. O(n + m) then, and without a `compare` option;
   * otherwise O((n + m) log (n + m)). It reads a few thousand items past `maxSize`.
   */
  union(other: Iterable<T>): this {
    const lacking = lackedBy(this.#storage, itemsOf(other), List.#isInOrderOf(this, other));
    const list = this.clone();
    const storage = list.#storage;
    if (this.knownSorted && List.#isInOrderOf(this, other)) insertSortedAll(storage, lacking);
    else addAt(storage, () => storage.size, lacking);
    return list;
  }

  /**
   * A new list of the elements that `other` has too, repeats included. It costs what `union` does.
   */
  intersection(other: Iterable<T>): this {
    return List.#filterBy<T, this>(this, other, true);
  }

  /**
   * A new list of the elements that `other` lacks, repeats included. It costs what `union` does.
   */
  difference(other: Iterable<T>): this {
    return List.#filterBy<T, this>(this, other, false);
  }

  /**
   * Compares by size, then element by element with this list's comparator: -1, 0 or 1. O(n + m).
   */
  compareTo(other: Iterable<T>): number {
    const storage = this.#storage;
    const theirs: T[] = [];
    for (const item of itemsOf(other)) if (theirs.push(item) > storage.size) return -1;
    const mine = storage.slice();
    const { options, order: compare } = storage;
    const isSame = equalityOf<T>(undefined);
    let order = mine.length - theirs.length;
    for (let i = 0; !order && i < mine.length; i++) {
      if (options.compare || !isSame(mine[i], theirs[i])) order = compare(mine[i], theirs[i]);
    }
    return Math.sign(order) || 0;
  }

  /**
   * An independent list with the same options. It shares the elements, and so has no `dispose`,
   * unless `copy` is given here or as an option. O(n).
   */
  clone(copy?: (value: T) => T): this {
    const list = List.#derive<T, this>(
      this,
      () => true,
      checkOptionalFunction("clone", "copy", copy),
    );
    const storage = list.#storage;
    // Unlike the option, a `copy` that is given here may change the order of the values.
    if (copy && storage.sorted) storage.sorted = firstDescent(storage.slice(), storage.order) < 0;
    return list;
  }

  /** A cursor at `index`. An index out of range puts it off that end. */
  cursor(index = 0): ListCursor<T> {
    return new IndexCursor(this.#storage, cursorIndex(index, this.size));
  }

  /** Iterates from the first element. It throws once elements are added, removed or reordered. */
  [Symbol.iterator]<_>(): ContainerIterator<T, _>;
  /** @ignore What an override must give. */
  [Symbol.iterator](): IterableIterator<T>;
  [Symbol.iterator](): IterableIterator<T> {
    return new IndexIterator(this.#storage, 1);
  }

  /** Iterates from the last element. It throws once elements are added, removed or reordered. */
  reversed<_>(): ContainerIterator<T, _>;
  /** @ignore What an override must give. */
  reversed(): IterableIterator<T>;
  reversed(): IterableIterator<T> {
    return new IndexIterator(this.#storage, -1);
  }

  /** Iterates over the elements, as `for…of` does. */
  values<_>(): ContainerIterator<T, _>;
  /** @ignore What an override must give. */
  values(): IterableIterator<T>;
  values(): IterableIterator<T> {
    return this[Symbol.iterator]();
  }

  /** Iterates over the indexes, even in a `KeyValueList`. It throws when `values` would. */
  keys<_>(): ContainerIterator<number, _>;
  /** @ignore What an override must give. */
  keys(): IterableIterator<number>;
  keys(): IterableIterator<number> {
    return new IndexIterator(this.#storage, 1, (index) => index);
  }

  /** Iterates over `[index, element]` pairs. It throws when `values` would. */
  entries<_>(): ContainerIterator<[number, T], _>;
  /** @ignore What an override must give. */
  entries(): IterableIterator<[number, T]>;
  entries(): IterableIterator<[number, T]> {
    // A linked list is slow to read by index, so the elements come from its own iterator.
    const values = this[Symbol.iterator]();
    return new IndexIterator<[number, T]>(
      this.#storage,
      1,
      (index) => [index, values.next().value],
    );
  }

  /** The elements, as a new array. O(n). */
  toArray(): T[] {
    return this.#storage.slice();
  }

  /** The same as `toArray()`, for `JSON.stringify`. */
  toJSON(): T[] {
    return this.toArray();
  }

  /** @ignore */
  get [SHAPE](): string {
    return "values";
  }

  /** @ignore */
  [INSPECT](depth: number | null, options: InspectOptions, inspect?: Inspect): string {
    return inspectItems(this, depth, options, inspect);
  }

  // The private methods are static, since V8 gives each instance a field for any others.

  /**
   * A new list of the same class with the chosen elements, in their order and with their labels.
   */
  static #derive<T, L extends List<T>>(
    source: L & List<T>,
    isChosen: (_: unknown, index: number) => boolean,
    copy = source.#storage.options.copy,
  ): L {
    const from = source.#storage;
    const dispose = copy && from.options.dispose;
    const list = source.createEmpty({ ...from.options, dispose });
    const storage = list.#storage;
    // A subclass may bring a destructor of its own, which must not run twice on shared elements.
    storage.options = { ...storage.options, dispose };
    const chosen = from.slice().filter(isChosen);
    const values = copy ? from.guard(() => chosen.map((value) => copy(value))) : chosen;
    place(storage, 0, values, storage.claim(from.labels(0, from.size)?.filter(isChosen)));
    storage.sorted = isSortedBy(from, storage.order);
    return list as L;
  }

  /** A new list of the elements that `other` has too, or else of those that it lacks. */
  static #filterBy<T, L extends List<T>>(
    list: L & List<T>,
    other: Iterable<T>,
    isKept: boolean,
  ): L {
    const found = foundIn(list.#storage, itemsOf(other), List.#isInOrderOf(list, other));
    return List.#derive<T, L>(list, (_, i) => found[i] === isKept);
  }

  /** Whether `other` is a list that is known to be sorted as `list` would sort it. */
  static #isInOrderOf<T>(list: List<T>, other: Iterable<T>): boolean {
    return other instanceof List && isSortedBy(other.#storage, list.#storage.order);
  }

  static #storageOfSource<T>(action: string, source: List<T>): ListStorage<T> {
    if (source instanceof List) return source.#storage;
    throw wrongType(action, "the source", "a list", source);
  }

  /** The elements, each with its key in a list that has keys. */
  static #contentsOf<T>(list: List<T>): unknown[] {
    const values = list.#storage.slice();
    return list.#storage.labels(0, values.length)?.map((key, i) => [key, values[i]]) ?? values;
  }
}

function insertionPoint<T>(list: List<T>, index: number): number {
  return checkIndex("insert", index, list.size, list.size);
}

function itemsOf<T>(items: Iterable<T>): Iterable<T> {
  // Copying a list is quicker than iterating over it.
  return items instanceof List
    ? items.toArray()
    : checkIterable("read the items", "the argument", items);
}

/** The class of `EMPTY_LIST`, and of the ordinary lists that its `clone` and `union` give. */
class PlainList<T> extends List<T> {
  #items: T[] = [];

  get size(): number {
    return this.#items.length;
  }

  protected read(index: number): T {
    return this.#items[index];
  }

  protected write(index: number, value: T): void {
    this.#items[index] = value;
  }

  protected spliceItems(index: number, count: number, items: readonly T[]): void {
    if (this === EMPTY_LIST as unknown) {
      throw new TypeError("Cannot add to EMPTY_LIST: it is frozen");
    }
    const rest = this.#items.splice(index).slice(count);
    for (const part of [items, rest]) for (const item of part) this.#items.push(item);
  }

  protected createEmpty(options: ListOptions<T>): List<T> {
    return new PlainList(options);
  }
}

/**
 * A shared, frozen list with no elements, to use in place of `null`. Adding to it is a `TypeError`.
 */
export const EMPTY_LIST: ReadonlyList<never> = /* @__PURE__ */ Object.freeze(
  /* @__PURE__ */ new PlainList<never>(),
);
