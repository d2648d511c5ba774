import { MOST_RESERVED, Store } from "./store.ts";
import type { ListOptions } from "./types.ts";

/** A list never shrinks below this by itself, so a short queue allocates nothing. */
const LEAST_CAPACITY = 16;

/**
 * Up to this, capacity grows fourfold, not twofold, and goes back only once the list is empty.
 * From "Deque: fill and drain 1,000 numbers" and "ArrayList: push 10,000 numbers".
 */
const SMALL = 4096;

/**
 * Fourfold growth stops just short of 128 KiB, from which V8 maps fresh pages for each array.
 * From "ArrayList: push 10,000 numbers", where faulting them in doubled the time.
 */
const MOST_IN_PAGE = 16_000;

/** Memory goes back when one slot in this many is in use. From "Deque: fill and drain". */
const SPARSE = 16;

/** Given a greater length outright, an array turns into a hash table in V8. */
const LONGEST_FLAT = 2 ** 25;

/** What a free slot holds. Unlike `undefined`, it lets an array of numbers stay unboxed. */
const FREE = 0 as never;

/** Lengthens an array, in place if it can. The engine copies faster than a loop does. */
function lengthen<T>(array: T[], length: number): T[] {
  if (length > array.length && length <= LONGEST_FLAT) {
    if (array.length === 0) return new Array(length); // Setting `length` is a slow call.
    array.length = length;
  }
  while (array.length < length) {
    array = array.concat(new Array(Math.min(length - array.length, LONGEST_FLAT)));
  }
  return array;
}

/**
 * The storage of `Deque` and `ArrayList`: a circular buffer whose free slots form a gap that can
 * sit between any two elements. A change moves the gap there and leaves it, so a run of nearby
 * changes, such as a cursor's pass, costs only the distance between them.
 *
 * ```text
 * slots:  d e . . . f a b c      head = 6, tail = 12, behindGap = 1
 * ```
 */
export class Ring<T> extends Store<T> {
  /** Without it `head` stays 0, which makes an `ArrayList`'s reads cheaper. */
  wraps: boolean;
  slots: T[] = new Array(LEAST_CAPACITY);
  head = 0;
  /** `head + size`, which may be past the last slot. */
  tail = 0;
  /** How many elements follow the gap. The classes' fast paths need 0: the gap at the end. */
  behindGap = 0;
  reserved = 0;
  /** While `size` is below this, a push needs no growth, copy, eviction or move of the gap. */
  pushBelow = 0;
  /** While `size` is above this, a pop needs no shrinking or move of the gap. */
  popAbove = 0;
  /** Whether a push onto a full buffer just takes the slot of the element at the other end. */
  recycles = false;

  constructor(options: ListOptions<T> | undefined, wraps: boolean) {
    super(options);
    this.wraps = wraps;
    this.reserved = Math.min(this.options.capacity ?? 0, this.maxSize);
    this.#resize(this.#leastCapacity());
  }

  get size(): number {
    return this.tail - this.head;
  }

  /** Moving `tail` is all that an append has to do to be counted. */
  override get added(): number {
    return this.tally + this.tail;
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
    this.occupy(this.head, size);
    for (let i = 0; i < items.length; i++) slots[this.#wrap(this.head + index + i)] = items[i];
    this.tally += items.length;
    // After a change at the front, the fast paths get their gap back at no more than its cost.
    if (this.wraps && index === 0) this.#moveGap(size);
    if (count > items.length && size <= this.#sparseAt()) {
      this.#resize(Math.max(2 * size, this.#leastCapacity()));
    } else this.#setLimits();
  }

  /** Sets the extent of the elements, without counting any as added. */
  occupy(head: number, size: number): void {
    this.tally += this.tail - head - size;
    this.head = head;
    this.tail = head + size;
  }

  // The fast paths reach what follows as methods: V8 loads and checks an import at each use.

  /** Whether `index` is that of an element in front of the gap. It takes one unsigned comparison. */
  precedesGap(index: number): boolean {
    return typeof index === "number" && (index | 0) === index &&
      index >>> 0 < this.tail - this.head - this.behindGap >>> 0;
  }

  /** Needs `size > popAbove`. */
  popFront(): T {
    const { slots, head } = this;
    const value = slots[head];
    slots[head] = FREE;
    if ((this.head = head + 1 | 0) === slots.length) this.occupy(0, this.size);
    return value;
  }

  /** Needs `size > popAbove`. */
  popBack(): T {
    const slot = this.#wrap(--this.tail);
    const value = this.slots[slot];
    this.slots[slot] = FREE;
    this.tally++;
    return value;
  }

  /** Needs `size >= pushBelow`. Appends if growth is all that it takes, and says whether it did. */
  growBy(value: T): boolean {
    if (this.pushBelow === 0 || this.pushBelow === this.maxSize) return false;
    this.#grow(this.size + 1);
    this.slots[this.tail++] = value;
    return true;
  }

  /** Pushes onto one end of a full buffer, and disposes of the element at the other. */
  recycle(atBack: boolean, value: T): void {
    const { slots, head, options: { dispose } } = this;
    const slot = atBack ? head : (head || slots.length) - 1;
    const evicted = slots[slot];
    slots[slot] = value;
    this.occupy(atBack ? this.#wrap(head + 1) : slot, slots.length);
    this.tally++;
    dispose?.(evicted);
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
    this.occupy(this.#wrap(this.head + (behindGap > 0 ? size : this.slots.length - size)), size);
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
    const grown = length <= SMALL ? Math.min(length * 4, MOST_IN_PAGE) : length * 2;
    const ample = Math.max(grown, LEAST_CAPACITY);
    // Near the engine's limit, asking for double would fail while a smaller step still fits.
    const step = ample > MOST_RESERVED ? length + (length >> 3) : ample;
    this.#resize(Math.max(size, Math.min(step, this.maxSize)));
  }

  #resize(capacity: number): void {
    const { size } = this;
    this.#moveGap(size);
    const inPlace = this.head === 0 && capacity >= this.slots.length;
    this.slots = lengthen(inPlace ? this.slots : this.slice(), capacity);
    this.occupy(0, size);
    this.#setLimits();
  }

  #leastCapacity(): number {
    return Math.min(Math.max(this.reserved, LEAST_CAPACITY), this.maxSize);
  }

  /** The size at which memory goes back, or -1 if there is none to give. */
  #sparseAt(): number {
    const { length } = this.slots;
    if (length <= this.#leastCapacity()) return -1;
    return length > SMALL ? Math.floor(length / SPARSE) : 0;
  }

  #setLimits(): void {
    const { length } = this.slots;
    const isPlain = this.behindGap === 0;
    this.pushBelow = isPlain && !this.options.copy ? length : 0;
    this.recycles = this.pushBelow === this.maxSize && length > 0 &&
      this.options.overflow === "evict";
    this.popAbove = isPlain ? this.#sparseAt() + 1 : length;
  }
}
