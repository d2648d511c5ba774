import { dropOne } from "./edit.ts";
import { ListStorage, MOST_RESERVED } from "./list_storage.ts";
import type { ListOptions } from "./types.ts";

/** A ring starts with this many slots and keeps them, so a short queue allocates once. */
const LEAST_CAPACITY = 16;

/**
 * Up to this, capacity grows fourfold, not twofold. It is just short of 128 KiB, from which V8 maps
 * fresh pages for each array. Chosen by "ArrayList: push 10,000 numbers".
 */
const MOST_IN_PAGE = 16_000;

/**
 * A ring shrinks when only one slot in this many is in use. Chosen by
 * "Deque: fill and drain 1,000 numbers".
 */
const SPARSE = 16;

/** Given a greater length outright, an array turns into a hash table in V8. */
const LONGEST_FLAT = 2 ** 25;

/** Lengthens an array, in place if it can. The engine copies faster than a loop does. */
function lengthen<T>(array: T[], length: number): T[] {
  if (length <= LONGEST_FLAT) array.length = length;
  while (array.length < length) {
    array = array.concat(new Array(Math.min(length - array.length, LONGEST_FLAT)));
  }
  return array;
}

/** Empties a slot, and gives what it held. Unlike `undefined`, 0 lets numbers stay unboxed. */
function vacate<T>(slots: T[], slot: number): T {
  const value = slots[slot];
  slots[slot] = 0 as T;
  return value;
}

/**
 * The storage of `Deque` and `ArrayList`: a circular buffer, which changes only at its ends. For a
 * change in the middle, it rotates the elements until that place is at the ends, and leaves them
 * so. A run of nearby changes, such as a cursor's pass, thus costs only the distance between them.
 *
 * ```text
 * slots:  c d . . . e f a b      head = 5, size = 6, rotation = 2
 * ```
 */
export class Ring<T> extends ListStorage<T> {
  slots: T[] = new Array(LEAST_CAPACITY);
  /** The slot of the first element in the buffer. */
  head = 0;
  size = 0;
  /** How many of the list's last elements come first in the buffer. */
  rotation = 0;
  /** The capacity that the user asked for, below which the ring does not shrink. */
  reserved = 0;
  /** While `size` is below this, `pushBack` and `pushFront` are all that a push needs. */
  pushBelow = LEAST_CAPACITY;
  /** While `size` is above this, `popBack` and `popFront` are all that a pop needs. */
  popAbove = 0;

  constructor(options: ListOptions<T> | undefined) {
    super(options);
    if (options === undefined) return;
    this.reserved = this.options.capacity!;
    this.#resize(this.#leastCapacity());
  }

  override get capacity(): number {
    return this.slots.length;
  }

  // Each `| 0` spares the compiler a check for overflow, in "Deque: steady queue of 1,000 objects".

  /** Needs `size < pushBelow`, which is then the number of slots. */
  pushBack(value: T): void {
    const { size, pushBelow: length } = this;
    let slot = this.head + size | 0;
    if (slot >= length) slot = slot - length | 0;
    this.slots[slot] = value;
    this.size = size + 1 | 0;
    this.added++;
  }

  pushFront(value: T): void {
    this.head = (this.head || this.slots.length) - 1;
    this.slots[this.head] = value;
    this.size++;
    this.added++;
  }

  popBack(): T {
    return vacate(this.slots, this.slotAt(--this.size));
  }

  popFront(): T {
    const { slots, head } = this;
    const value = slots[head];
    slots[head] = 0 as T; // Calling `vacate` slows the steady queue on Bun.
    this.head = (head + 1 | 0) === slots.length ? 0 : head + 1 | 0;
    this.size = this.size - 1 | 0;
    return value;
  }

  /**
   * The slot that is `offset` past `head`. It has no branch, since the processor would guess wrong
   * in "Deque: random reads among 10,000 numbers".
   */
  slotAt(offset: number): number {
    const { length } = this.slots;
    const slot = this.head + offset - length | 0;
    return slot + (slot >> 31 & length) | 0;
  }

  /** Whether there is an element at `index`, and the ring is not rotated, so `slotAt` finds it. */
  isOffset(index: number): boolean {
    return typeof index === "number" && (index | 0) === index && index >>> 0 < this.size >>> 0 &&
      this.rotation === 0;
  }

  /**
   * Grows a full ring, if a push needs nothing else, and says whether it did. On Bun, the way round
   * through `splice` slows "ArrayList: push 10,000 numbers" by a sixth.
   */
  makeRoom(): boolean {
    const grows = this.pushBelow > 0 && this.pushBelow < this.maxSize;
    if (grows) this.#grow(this.size + 1);
    return grows;
  }

  /** Whether a push to the full ring needs only `slide`. */
  get slides(): boolean {
    const { maxSize, overflow } = this.options;
    return this.pushBelow === maxSize && maxSize > 0 && overflow === "evict";
  }

  /**
   * Pushes a value into the slot of the one that it evicts. It is the fast path of
   * "Deque: window of the last 1,000 numbers".
   */
  slide(value: T, atBack: boolean): void {
    const { slots, head } = this;
    const slot = atBack ? head : (head || slots.length) - 1;
    const evicted = slots[slot];
    slots[slot] = value;
    this.head = atBack ? this.slotAt(1) : slot;
    this.added++;
    dropOne(this, evicted);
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
    const behind = this.size - index - count;
    this.#rotate(behind);
    for (let i = 0; i < count; i++) this.popBack();
    const { slots } = this;
    for (let i = 0, slot = this.slotAt(this.size); i < items.length; i++) {
      slots[slot] = items[i];
      if (++slot === slots.length) slot = 0;
    }
    this.size = size;
    this.added += items.length;
    this.rotation = behind;
    // After a change at the front, undoing the rotation is cheap, and reopens the fast pushes and
    // pops.
    if (index === 0) this.#rotate(0);
    if (count > items.length && size <= this.#sparseAt()) {
      this.#resize(Math.max(2 * size, this.#leastCapacity()));
    } else this.#setLimits();
  }

  override slice(start = 0, end = this.size): T[] {
    if (this.rotation > 0 || end <= start) return super.slice(start, end);
    const first = this.slotAt(start);
    const values = this.slots.slice(first, first + end - start);
    const wrapped = end - start - values.length;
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

  #slotOf(index: number): number {
    const place = index + this.rotation;
    return this.slotAt(place < this.size ? place : place - this.size);
  }

  /** Carries elements from one end to the other, by the shorter way round. */
  #rotate(rotation: number): void {
    const { slots, size } = this;
    let { head } = this;
    let tail = this.slotAt(size);
    let steps = rotation - this.rotation;
    if (2 * Math.abs(steps) > size) steps -= Math.sign(steps) * size;
    for (; steps > 0; steps--) {
      head = (head || slots.length) - 1;
      tail = (tail || slots.length) - 1;
      slots[head] = vacate(slots, tail);
    }
    for (; steps < 0; steps++) {
      slots[tail] = vacate(slots, head);
      if (++head === slots.length) head = 0;
      if (++tail === slots.length) tail = 0;
    }
    this.head = head;
    this.rotation = rotation;
  }

  #grow(size: number): void {
    const { length } = this.slots;
    let ample = length < MOST_IN_PAGE ? Math.min(4 * length, MOST_IN_PAGE) : 2 * length;
    // Near the engine's limit, asking for double would fail while a smaller step still fits.
    if (ample > MOST_RESERVED) ample = length + (length >> 3);
    this.#resize(Math.max(size, Math.min(ample, this.maxSize), this.#leastCapacity()));
  }

  #resize(capacity: number): void {
    const inPlace = this.head === 0 && this.rotation === 0 && capacity >= this.slots.length;
    this.slots = lengthen(inPlace ? this.slots : this.slice(), capacity);
    this.head = this.rotation = 0;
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
    const isPlain = this.rotation === 0;
    this.pushBelow = isPlain && !this.options.copy ? length : 0;
    this.popAbove = isPlain ? this.#sparseAt() + 1 : length;
  }
}
