/**
 * A stable heap with four children a node. A change first finds where its entry belongs and only
 * then moves anything, so a comparator that throws leaves the heap as it was.
 */
import { wrongType } from "../_checks.ts";
import { NO_NUMBERS, resized } from "./numbers.ts";
import { ConcurrentModificationError } from "../cursor.ts";
import { ARITY, firstChildOf, parentOf, popNumber, pushNumber } from "./sift.ts";

/** Follows an entry as it moves. The index is -1 once the entry has left. */
export interface Tracker {
  index: number;
}

/** Typed arrays of up to 64 bytes are many times as cheap to make as longer ones. */
const MIN_CAPACITY = 8;
/** V8 ends the process when an array nears 2²⁷ elements. */
const MAX_SIZE = 2 ** 26;
/** A heap that has drained to this fraction gives memory back. */
const SPARSE = 1 / 16;
const SMALLEST_WORTH_SHRINKING = 256;

export class Heap<V, P> {
  readonly compare: ((a: P, b: P) => number) | undefined;
  /** Changes whenever an entry is added, removed or given a new priority. */
  version = 0;
  values: V[] = [];
  /** Each entry's turn of arrival, which decides ties. Its length is the capacity. */
  #arrivals = NO_NUMBERS;
  /** The priorities, if there is no comparator. */
  #numbers = NO_NUMBERS;
  /** The priorities, if there is one. */
  #priorities: P[] | undefined;
  /** Present from the first tracked entry until the heap is cleared. */
  #trackers: (Tracker | undefined)[] | undefined;
  #nextArrival = 0;

  constructor(compare?: (a: P, b: P) => number) {
    this.compare = compare;
    this.#priorities = compare && [];
  }

  get size(): number {
    return this.values.length;
  }

  priorityAt(index: number): P {
    return this.#priorities === undefined ? this.#numbers[index] as P : this.#priorities[index];
  }

  arrivalAt(index: number): number {
    return this.#arrivals[index];
  }

  push(value: V, priority: P): void {
    if (!this.#isPlain()) return this.insert(value, priority);
    if (this.size === this.#arrivals.length) this.#grow();
    this.version++;
    pushNumber(
      this.#numbers,
      this.#arrivals,
      this.values,
      value,
      priority as number,
      this.#nextArrival++,
    );
  }

  /** `push`, for an entry that is tracked or that takes over another's turn of arrival. */
  insert(value: V, priority: P, tracker?: Tracker, arrival = this.#nextArrival++): void {
    const last = this.size;
    const place = this.#placeAbove(last, priority, arrival);
    this.append(value, priority, arrival);
    if (tracker !== undefined) {
      (this.#trackers ??= this.values.map(() => undefined))[last] = tracker;
      tracker.index = last;
    }
    this.#shift(last, place);
  }

  /** Adds an entry at the end, whether or not it belongs there. `heapify` restores the order. */
  append(value: V, priority: P, arrival = this.#nextArrival++): void {
    const last = this.size;
    if (last === this.#arrivals.length) this.#grow();
    this.values.push(value);
    this.#priorities?.push(priority);
    this.#trackers?.push(undefined);
    if (this.#priorities === undefined) this.#numbers[last] = priority as number;
    this.#arrivals[last] = arrival;
    this.version++;
  }

  /** O(n), since most entries are near the bottom. */
  heapify(): void {
    const { size } = this;
    for (let i = parentOf(size - 1); i >= 0; i--) {
      this.#shift(i, this.#placeBelow(i, this.priorityAt(i), this.arrivalAt(i), size));
    }
  }

  /** The heap must not be empty. */
  pop(): V {
    if (!this.#isPlain()) return this.removeAt(0);
    const { values } = this;
    const first = values[0];
    popNumber(this.#numbers, this.#arrivals, values);
    this.#dropLast();
    return first;
  }

  removeAt(index: number): V {
    const value = this.values[index];
    const last = this.size - 1;
    if (index < last) {
      const place = this.#placeFrom(index, this.priorityAt(last), this.arrivalAt(last), last);
      this.#swap(index, last);
      this.#shift(index, place);
    }
    this.#priorities?.pop();
    const tracker = this.#trackers?.pop();
    if (tracker !== undefined) tracker.index = -1;
    this.#dropLast();
    return value;
  }

  setPriority(index: number, priority: P): void {
    const place = this.#placeFrom(index, priority, this.arrivalAt(index), this.size);
    if (this.#priorities === undefined) this.#numbers[index] = priority as number;
    else this.#priorities[index] = priority;
    this.#shift(index, place);
    this.version++;
  }

  clear(): void {
    if (this.size === 0) return;
    for (const tracker of this.#trackers ?? []) if (tracker !== undefined) tracker.index = -1;
    this.values = [];
    this.#numbers = this.#arrivals = NO_NUMBERS;
    this.#priorities &&= [];
    this.#trackers = undefined;
    this.version++;
  }

  /**
   * A heap with the same priorities and no trackers, that holds `values` in place of this one's.
   */
  copyWith(values: V[]): Heap<V, P> {
    const result = new Heap<V, P>(this.compare);
    result.values = values;
    result.#arrivals = this.#arrivals.slice(0, this.size);
    result.#numbers = this.#numbers.slice(0, this.size);
    result.#priorities = this.#priorities?.slice();
    result.#nextArrival = this.#nextArrival;
    return result;
  }

  /** Throws if a heap of this size can take no more. */
  checkRoom(size: number): void {
    if (size === MAX_SIZE) {
      throw new RangeError(`Cannot add a value: a PriorityQueue holds at most ${MAX_SIZE}`);
    }
  }

  checkUnchanged(version: number): void {
    if (version !== this.version) throw new ConcurrentModificationError();
  }

  #isPlain(): boolean {
    return this.#priorities === undefined && this.#trackers === undefined;
  }

  /** Whether an entry with this priority and arrival leaves before the one at `index`. */
  #precedes(priority: P, arrival: number, index: number): boolean {
    const { compare, version } = this;
    const other = this.priorityAt(index);
    if (compare === undefined) {
      return priority === other ? arrival < this.arrivalAt(index) : priority < other;
    }
    const order = compare(priority, other);
    this.checkUnchanged(version);
    if (typeof order !== "number") {
      throw wrongType("order priorities", "the result of compare", "a number", order);
    }
    return order < 0 || (!(order > 0) && arrival < this.arrivalAt(index));
  }

  /** Where an entry put at `index` belongs, among the first `size`. */
  #placeFrom(index: number, priority: P, arrival: number, size: number): number {
    const above = this.#placeAbove(index, priority, arrival);
    return above < index ? above : this.#placeBelow(index, priority, arrival, size);
  }

  #placeAbove(index: number, priority: P, arrival: number): number {
    while (index > 0 && this.#precedes(priority, arrival, parentOf(index))) index = parentOf(index);
    return index;
  }

  #placeBelow(index: number, priority: P, arrival: number, size: number): number {
    for (let first = firstChildOf(index); first < size; first = firstChildOf(index)) {
      let least = first;
      for (let i = first + 1, end = Math.min(first + ARITY, size); i < end; i++) {
        if (this.#precedes(this.priorityAt(i), this.arrivalAt(i), least)) least = i;
      }
      if (this.#precedes(priority, arrival, least)) break;
      index = least;
    }
    return index;
  }

  /** Moves an entry to an ancestor's or a descendant's place, and those between one step back. */
  #shift(from: number, to: number): void {
    for (let i = from; i > to; i = parentOf(i)) this.#swap(i, parentOf(i));
    for (let i = to; i > from; i = parentOf(i)) this.#swap(i, from);
  }

  #swap(a: number, b: number): void {
    swapItems(this.values, a, b);
    swapNumbers(this.#arrivals, a, b);
    if (this.#priorities === undefined) swapNumbers(this.#numbers, a, b);
    else swapItems(this.#priorities, a, b);
    const trackers = this.#trackers;
    if (trackers === undefined) return;
    swapItems(trackers, a, b);
    if (trackers[a] !== undefined) trackers[a].index = a;
    if (trackers[b] !== undefined) trackers[b].index = b;
  }

  #dropLast(): void {
    this.values.pop();
    this.version++;
    const capacity = this.#arrivals.length;
    if (capacity >= SMALLEST_WORTH_SHRINKING && this.size < capacity * SPARSE) this.#shrink();
  }

  #grow(): void {
    const { size } = this;
    this.checkRoom(size);
    this.#resize(Math.min(Math.max(2 * size, MIN_CAPACITY), MAX_SIZE));
  }

  #resize(capacity: number): void {
    const arrivals = resized(this.#arrivals, capacity);
    if (this.#priorities === undefined) this.#numbers = resized(this.#numbers, capacity);
    this.#arrivals = arrivals;
  }

  #shrink(): void {
    this.#resize(this.#arrivals.length >> 2);
    // Optimised code pops from an array without ever giving its room back.
    this.values = this.values.slice();
    this.#priorities = this.#priorities?.slice();
    this.#trackers = this.#trackers?.slice();
  }
}

function swapItems(items: unknown[], a: number, b: number): void {
  const item = items[a];
  items[a] = items[b];
  items[b] = item;
}

/** This repeats `swapItems`, since V8 is quicker when each function sees one kind of array. */
function swapNumbers(numbers: Float64Array, a: number, b: number): void {
  const number = numbers[a];
  numbers[a] = numbers[b];
  numbers[b] = number;
}
