/**
 * A list in a growing array.
 *
 * @module
 */
import { checkItems } from "./_checks.ts";
import { checkSameClass } from "./_list/edit.ts";
import { Ring } from "./_list/ring.ts";
import { List, type ListOptions } from "./list.ts";

/**
 * A list in a growing array: amortised O(1) at the back, and O(1) by index. A change elsewhere is
 * O(n), and one near the previous change costs only the distance between them.
 *
 * ```ts
 * import { ArrayList } from "@plinth/collections/array-list";
 * import { assertEquals } from "@std/assert";
 *
 * const scores = new ArrayList([30, 4, 100]);
 * scores.sort();
 * scores.insertSorted(25);
 * assertEquals(scores.toArray(), [4, 25, 30, 100]);
 * ```
 */
export class ArrayList<T> extends List<T> {
  // Each override does the common case on the ring, and leaves any other case to `List`.
  readonly #array: Ring<T>;

  /** Makes a list of `items`. O(n). */
  constructor(items?: Iterable<T> | null, options?: ListOptions<T>) {
    const array = new Ring(options);
    super(array);
    this.#array = array;
    if (items !== undefined && items !== null) {
      super.pushAll(checkItems("an ArrayList", items));
    }
  }

  /** The number of elements. */
  get size(): number {
    return this.#array.size;
  }

  /** The element at `index`, or `undefined`. O(1). */
  override at(index: number): T | undefined {
    const array = this.#array;
    if (!array.isOffset(index)) return super.at(index);
    return array.slots[array.head === 0 ? index : array.slotAt(index)];
  }

  /** Appends a value. Amortised O(1), but O(n) if it evicts the first. */
  override pushBack(value: T): void {
    const array = this.#array;
    if (array.size < array.pushBelow || array.makeRoom()) array.pushBack(value);
    else super.pushBack(value);
  }

  /** Removes the last element and hands it over, or gives `undefined`. Amortised O(1). */
  override popBack(): T | undefined {
    const array = this.#array;
    return array.size > array.popAbove ? array.popBack() : super.popBack();
  }

  /** Swaps elements and options with another list of the same class. O(1). */
  swapContents(other: this): void {
    if (other !== this) this.#array.exchange(checkSameClass(this, other).#array);
  }

  /** Gives the element at an index in range. */
  protected read(index: number): T {
    return this.#array.read(index);
  }

  /** Overwrites the element at an index in range, without `copy` or `dispose`. */
  protected write(index: number, value: T): void {
    this.#array.sorted = false;
    this.#array.write(index, value);
  }

  /** Replaces a range of elements, without `copy`, `dispose` or a check of `maxSize`. */
  protected spliceItems(index: number, count: number, items: readonly T[]): void {
    this.#array.splice(index, count, items);
  }

  /**
   * Calls this list's constructor. A subclass whose constructor takes other arguments overrides it.
   */
  protected createEmpty(options: ListOptions<T> | object): ArrayList<T> {
    return new (this.constructor as typeof ArrayList<T>)(undefined, options);
  }
}
