/**
 * A double-ended queue.
 *
 * @module
 */
import { checkItems } from "./_checks.ts";
import { checkSameClass } from "./_list/edit.ts";
import { Ring } from "./_list/ring.ts";
import { List, type ListOptions } from "./list.ts";

/**
 * A list in a circular buffer: amortised O(1) at both ends, and O(1) by index. A change in the
 * middle is O(n), and one near the previous change costs only the distance between them.
 *
 * V8 stores fractions in 8 bytes each only until some `Deque` or `ArrayList` in the program has
 * held other kinds of value. After that they can take 24.
 *
 * ```ts
 * import { Deque } from "@plinth/collections/deque";
 * import { assertEquals } from "@std/assert";
 *
 * const latest = new Deque(["a", "b"], { maxSize: 3, overflow: "evict" });
 * latest.pushBack("c");
 * latest.pushBack("d");
 * assertEquals(latest.popFront(), "b");
 * assertEquals(latest.at(-1), "d");
 * ```
 */
export class Deque<T> extends List<T> {
  // Each override does the common case on the ring, and leaves any other case to `List`.
  readonly #ring: Ring<T>;

  /** Makes a deque of `items`. O(n). */
  constructor(items?: Iterable<T> | null, options?: ListOptions<T>) {
    const ring = new Ring(options);
    super(ring);
    this.#ring = ring;
    if (items !== undefined && items !== null) {
      super.pushAll(checkItems("a Deque", items));
    }
  }

  /** The number of elements. */
  get size(): number {
    return this.#ring.size;
  }

  /** The element at `index`, or `undefined`. O(1). */
  override at(index: number): T | undefined {
    const ring = this.#ring;
    return ring.isOffset(index) ? ring.slots[ring.slotAt(index)] : super.at(index);
  }

  /** Appends a value. Amortised O(1). */
  override pushBack(value: T): void {
    const ring = this.#ring;
    if (ring.size < ring.pushBelow) ring.pushBack(value);
    else if (ring.slides) ring.slide(value, true);
    else if (ring.makeRoom()) ring.pushBack(value);
    else super.pushBack(value);
  }

  /** Prepends a value. Amortised O(1). */
  override pushFront(value: T): void {
    const ring = this.#ring;
    if (ring.size < ring.pushBelow) ring.pushFront(value);
    else if (ring.slides) ring.slide(value, false);
    else super.pushFront(value);
  }

  /** Removes the last element and hands it over, or gives `undefined`. Amortised O(1). */
  override popBack(): T | undefined {
    const ring = this.#ring;
    return ring.size > ring.popAbove ? ring.popBack() : super.popBack();
  }

  /** Removes the first element and hands it over, or gives `undefined`. Amortised O(1). */
  override popFront(): T | undefined {
    const ring = this.#ring;
    return ring.size > ring.popAbove ? ring.popFront() : super.popFront();
  }

  /** Swaps elements and options with another list of the same class. O(1). */
  swapContents(other: this): void {
    if (other !== this) this.#ring.exchange(checkSameClass(this, other).#ring);
  }

  /** Gives the element at an index in range. */
  protected read(index: number): T {
    return this.#ring.read(index);
  }

  /** Overwrites the element at an index in range, without `copy` or `dispose`. */
  protected write(index: number, value: T): void {
    this.#ring.sorted = false;
    this.#ring.write(index, value);
  }

  /** Replaces a range of elements, without `copy`, `dispose` or a check of `maxSize`. */
  protected spliceItems(index: number, count: number, items: readonly T[]): void {
    this.#ring.splice(index, count, items);
  }

  /**
   * Calls this list's constructor. A subclass whose constructor takes other arguments overrides it.
   */
  protected createEmpty(options: ListOptions<T> | object): Deque<T> {
    return new (this.constructor as typeof Deque<T>)(undefined, options);
  }
}
