import { MOST_RESERVED, Store } from "./store.ts";
import type { ListOptions } from "./types.ts";

/** A list never shrinks below this by itself, so a short queue allocates nothing. */
const LEAST_CAPACITY = 16;

/** Below this, capacity grows fourfold, not twofold. From "Deque: fill and drain". */
const QUADRUPLE_BELOW = 4096;

/** Memory goes back when one slot in this many is in use. From "Deque: fill and drain". */
const SPARSE = 16;

/** `new Array(length)` makes a hash table in V8 above this length. */
const LONGEST_FLAT = 2 ** 25;

/** What a free slot holds. Unlike `undefined`, it lets an array of numbers stay unboxed. */
export const FREE = 0 as never;

function allocate<T>(length: number): T[] {
  return length <= LONGEST_FLAT
    ? new Array(length)
    : allocate<T>(length - LONGEST_FLAT).concat(new Array(LONGEST_FLAT));
}

/**
 * The storage of `Deque` and `ArrayList`: a circular buffer whose free slots form a gap that can
 * sit between any two elements. A change moves the gap there and leaves it, so a run of nearby
 * changes, such as a cursor's pass, costs only the distance between them.
 *
 * ```text
 * slots:  d e . . . f a b c      head = 6, size = 6, behindGap = 1
 * ```
 */
export class Ring<T> extends Store<T> {
  /** Without it `head` stays 0, which makes an `ArrayList`'s reads cheaper. */
  wraps: boolean;
  slots: T[] = [];
  head = 0;
  size = 0;
  /** How many elements follow the gap. The classes' fast paths need 0: the gap at the end. */
  behindGap = 0;
  reserved = 0;
  /** While `size` is below this, a push needs no growth, copy, eviction or move of the gap. */
  pushBelow = 0;
  /** While `size` is above this, a pop needs no shrinking or move of the gap. */
  popAbove = 0;

  constructor(options: ListOptions<T> | undefined, wraps: boolean) {
    super(options);
    this.wraps = wraps;
    this.reserved = Math.min(this.options.capacity ?? 0, this.maxSize);
    this.#resize(this.#leastCapacity());
  }

  override get capacity(): number {
    return this.slots.length;
  }

  read(index: number): T {
    return this.slots[this.#slotOf(index)];
  }

  write(index: number, value: T): void {
    this.slots[this.#slotOf(index)] = value;
  }

  splice(index: number, count: number, items: readonly T[]): void {
    const size = this.size - count + items.length;
    if (size > this.slots.length) this.#grow(size);
    // The gap goes to the nearer end of the range, which spares a pop a move.
    const front = this.size - this.behindGap;
    this.#moveGap(Math.max(index, Math.min(index + count, front)));
    const { slots } = this;
    for (let i = 0; i < count; i++) slots[this.#slotOf(index + i)] = FREE;
    this.behindGap = this.size - index - count;
    this.size = size;
    for (let i = 0; i < items.length; i++) slots[this.#wrap(this.head + index + i)] = items[i];
    this.added += items.length;
    if (this.wraps && this.behindGap === size) this.#turn(0);
    if (count > items.length && size <= this.#sparseAt()) {
      this.#resize(Math.max(2 * size, this.#leastCapacity()));
    } else this.#setLimits();
  }

  override slice(start = 0, end = this.size): T[] {
    const length = Math.max(end - start, 0);
    const first = this.#slotOf(start);
    if (start + length > this.size - this.behindGap) return super.slice(start, end);
    const wrapped = first + length - this.slots.length;
    const values = this.slots.slice(first, first + length);
    return wrapped > 0 ? values.concat(this.slots.slice(0, wrapped)) : values;
  }

  override reserve(count: number): void {
    count = Math.min(count, this.maxSize);
    this.reserved = Math.max(this.reserved, count);
    if (count > this.slots.length) this.#resize(count);
    else this.#setLimits();
  }

  override shrink(): void {
    this.reserved = 0;
    this.#resize(this.size);
  }

  /** Brings a slot number that is less than one turn too high into range. */
  #wrap(slot: number): number {
    return slot < this.slots.length ? slot : slot - this.slots.length;
  }

  #slotOf(index: number): number {
    const gap = index < this.size - this.behindGap ? 0 : this.slots.length - this.size;
    return this.#wrap(this.head + index + gap);
  }

  /** In a circle, a gap at the start and one at the end are the same. This picks a reading. */
  #turn(behindGap: number): void {
    const { size } = this;
    this.head = this.#wrap(this.head + (behindGap > 0 ? size : this.slots.length - size));
    this.behindGap = behindGap;
  }

  #moveGap(to: number): void {
    const { size } = this;
    const from = size - this.behindGap;
    if (this.wraps && 2 * Math.abs(to - from) > size) {
      this.#slideGap(to < from ? size : 0);
      this.#turn(to < from ? size : 0);
    }
    this.#slideGap(to);
  }

  #slideGap(to: number): void {
    const { slots, size, head } = this;
    const from = size - this.behindGap;
    const gap = slots.length - size;
    this.behindGap = size - to;
    if (gap === 0) return;
    for (let i = from; i < to; i++) this.#shift(head + i + gap, head + i);
    for (let i = from - 1; i >= to; i--) this.#shift(head + i, head + i + gap);
  }

  #shift(from: number, to: number): void {
    const { slots } = this;
    const source = this.#wrap(from);
    slots[this.#wrap(to)] = slots[source];
    slots[source] = FREE;
  }

  #grow(size: number): void {
    const { length } = this.slots;
    const ample = Math.max(length * (length < QUADRUPLE_BELOW ? 4 : 2), LEAST_CAPACITY);
    // Near the engine's limit, asking for double would fail while a smaller step still fits.
    const step = ample > MOST_RESERVED ? length + (length >> 3) : ample;
    this.#resize(Math.max(size, Math.min(step, this.maxSize)));
  }

  #resize(capacity: number): void {
    const slots = allocate<T>(capacity);
    for (let i = 0; i < this.size; i++) slots[i] = this.read(i);
    this.slots = slots;
    this.head = this.behindGap = 0;
    this.#setLimits();
  }

  #leastCapacity(): number {
    return Math.min(Math.max(this.reserved, LEAST_CAPACITY), this.maxSize);
  }

  /** The size at which memory goes back, or -1 if there is none to give. */
  #sparseAt(): number {
    const { length } = this.slots;
    return length > this.#leastCapacity() ? Math.floor(length / SPARSE) : -1;
  }

  #setLimits(): void {
    const { length } = this.slots;
    const isPlain = this.behindGap === 0;
    this.pushBelow = isPlain && !this.options.copy ? length : 0;
    this.popAbove = isPlain ? this.#sparseAt() + 1 : length;
  }
}
