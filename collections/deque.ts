/**
 * A double-ended queue.
 *
 * @module
 */
import { swapStores } from "./_list/edit.ts";
import { FREE, Ring } from "./_list/ring.ts";
import { List, type ListOptions } from "./list.ts";

/**
 * A list in a circular buffer: amortised O(1) at both ends, and O(1) by index. A change in the
 * middle is O(n), and one near the previous change costs only the distance between them.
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
  // The overrides are shortcuts for the common case. Each leaves all else to `List`.
  readonly #ring: Ring<T>;

  /** Makes a deque of `items`. O(n). */
  constructor(items?: Iterable<T> | null, options?: ListOptions<T>) {
    const ring = new Ring(options, true);
    super(ring);
    this.#ring = ring;
    if (items !== undefined && items !== null) super.pushAll(items);
  }

  /** The number of elements. */
  get size(): number {
    return this.#ring.size;
  }

  /** The element at `index`, or `undefined`. O(1). */
  override at(index: number): T | undefined {
    const { slots, head, size, behindGap } = this.#ring;
    if (typeof index !== "number" || index >>> 0 !== index || index >= size - behindGap) {
      return super.at(index);
    }
    // Wraps without a branch, which random reads would mispredict.
    const slot = head + index - slots.length;
    return slots[slot + (slot >> 31 & slots.length)];
  }

  /** Appends a value. Amortised O(1). */
  override pushBack(value: T): void {
    const ring = this.#ring;
    const { slots, size } = ring;
    if (size >= ring.pushBelow) return super.pushBack(value);
    const slot = ring.head + size;
    slots[slot < slots.length ? slot : slot - slots.length] = value;
    ring.size = size + 1;
    ring.added++;
  }

  /** Prepends a value. Amortised O(1). */
  override pushFront(value: T): void {
    const ring = this.#ring;
    const { slots, size } = ring;
    if (size >= ring.pushBelow) return super.pushFront(value);
    slots[ring.head = (ring.head || slots.length) - 1] = value;
    ring.size = size + 1;
    ring.added++;
  }

  /** Removes the last element and hands it over, or gives `undefined`. Amortised O(1). */
  override popBack(): T | undefined {
    const ring = this.#ring;
    const { slots, size } = ring;
    if (size <= ring.popAbove) return super.popBack();
    const last = ring.head + size - 1;
    const slot = last < slots.length ? last : last - slots.length;
    const value = slots[slot];
    slots[slot] = FREE;
    ring.size = size - 1;
    return value;
  }

  /** Removes the first element and hands it over, or gives `undefined`. Amortised O(1). */
  override popFront(): T | undefined {
    const ring = this.#ring;
    const { slots, size, head } = ring;
    if (size <= ring.popAbove) return super.popFront();
    const value = slots[head];
    slots[head] = FREE;
    ring.head = head + 1 < slots.length ? head + 1 : 0;
    ring.size = size - 1;
    return value;
  }

  /** Swaps elements and options with another list of the same class. O(1). */
  swapContents(other: this): void {
    swapStores(this, this.#ring, other, () => other.#ring);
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

  /** Calls this list's constructor. A subclass whose constructor takes other arguments overrides it. */
  protected createEmpty(options: ListOptions<T>): Deque<T> {
    return new (this.constructor as typeof Deque<T>)(undefined, options);
  }
}
