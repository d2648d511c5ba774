/**
 * A queue that gives the value with the lowest priority first, and ties in their order of arrival.
 *
 * ```ts
 * import { PriorityQueue } from "@plinth/collections/priority-queue";
 * import { assertEquals } from "@std/assert";
 *
 * const jobs = new PriorityQueue<string>();
 * jobs.push("tidy up", 9);
 * jobs.push("put out the fire", 1);
 * assertEquals(jobs.pop(), "put out the fire");
 * ```
 *
 * @module
 */
import { checkItems, checkOptionalFunction, checkOptions, wrongType } from "./_checks.ts";
import { SHAPE, viewContents } from "./_contents.ts";
import { DISPOSE, disposeAll } from "./_dispose.ts";
import { INSPECT, type Inspect, inspectContainer, type InspectOptions } from "./_inspect.ts";
import { createLike } from "./_map/subclass.ts";
import { checkPriority, Handle } from "./_queue/handle.ts";
import { Heap } from "./_queue/heap.ts";
import { HeapIterator } from "./_queue/heap_iterator.ts";
import { nameInfinity, priorityOf, restoreInfinities } from "./_queue/json.ts";
import type { ContainerIterator } from "./cursor.ts";

/** Options of {@linkcode PriorityQueue}. */
export interface PriorityQueueOptions<V, P = number> {
  /**
   * Orders the priorities, which may then be anything. It gives a negative number if `a` comes
   * first, a positive one if `b` does, and 0 or NaN for a tie.
   */
  compare?(a: P, b: P): number;
  /**
   * The destructor of values. It is called once for each value that is cleared, or deleted through
   * its handle, after the queue has changed. `pop` hands its value over instead.
   */
  dispose?(value: V): void;
}

/**
 * Options that mention `compare`. Unlike a required property, the union also takes a variable of
 * type `PriorityQueueOptions`, as a subclass passes on.
 *
 * @internal
 */
type WithCompare<V, P> =
  | { compare(a: P, b: P): number; dispose?(value: V): void }
  | { compare: undefined; dispose?(value: V): void };

/**
 * An empty list of arguments, which no call can supply if `P` has a type other than numbers, since
 * an array has a `length` but no `compare`. A plain conditional type would refuse a generic
 * `P extends number` too.
 *
 * @internal
 */
type NumbersOnly<P> =
  & []
  & Record<P extends number ? "length" : unknown extends P ? "length" : "compare", unknown>;

/**
 * A value's place in a queue, from {@linkcode PriorityQueue.pushTracked}. Handles with different
 * values or priorities are not deeply equal.
 */
export interface PriorityQueueHandle<V, P = number> {
  /** The value that was pushed. */
  readonly value: V;
  /**
   * Its priority. Writing it moves the value in O(log n), and among ties the value keeps its first
   * turn of arrival. Writing it once the value has left the queue is a `RangeError`.
   */
  priority: P;
  /** Whether the value is still in the queue. O(1). */
  readonly queued: boolean;
  /** Removes the value and disposes of it. Gives whether it was still queued. O(log n). */
  delete(): boolean;
}

/**
 * A stable min-heap of values of type `V` with priorities of type `P`. Priorities are numbers other
 * than NaN, unless there is a `compare` option. It holds up to 2²⁶ values, and gives memory back as
 * it drains. Costs are amortised.
 *
 * Two queues are deeply equal when they would pop the same values with the same priorities.
 *
 * A call whose comparator throws has changed nothing. Changing the queue from its comparator, or
 * during iteration, makes that call or loop throw `ConcurrentModificationError`.
 *
 * ```ts
 * import { PriorityQueue } from "@plinth/collections/priority-queue";
 * import { descend } from "@plinth/collections/compare";
 * import { assertEquals } from "@std/assert";
 *
 * const bids = new PriorityQueue([["Ann", 70], ["Bo", 90], ["Cy", 70]], { compare: descend });
 * assertEquals([...bids], ["Bo", "Ann", "Cy"]);
 * ```
 */
export class PriorityQueue<V, P = number> implements Iterable<V> {
  #heap: Heap<V, P>;
  // Not typed by `V`, so that a queue of a narrower type passes for a wider one, as an array does.
  #dispose: ((value: unknown) => void) | undefined;
  /** @ignore What deep equality compares. */
  private readonly "[[contents]]": object = viewContents(this, pairsOf);

  /**
   * Holds the `[value, priority]` pairs of `entries`, as if pushed in that order, and orders their
   * priorities by `compare`. `entries` may be a queue's parsed JSON. O(n).
   */
  constructor(
    entries: Iterable<readonly [V, P]> | null | undefined,
    options: WithCompare<V, P> | undefined,
  );
  /**
   * Holds the `[value, priority]` pairs of `entries`, as if pushed in that order. Without `compare`
   * the priorities must be numbers. `entries` may be a queue's parsed JSON. O(n).
   */
  constructor(
    entries?: Iterable<readonly [V, P]> | null,
    options?: PriorityQueueOptions<V, P>,
    ...none: NumbersOnly<P>
  );
  constructor(
    entries?: Iterable<readonly [V, P]> | null,
    options: PriorityQueueOptions<V, P> = {},
  ) {
    const action = "make a PriorityQueue";
    const { compare, dispose } = checkOptions(action, options as PriorityQueueOptions<unknown, P>);
    const heap = this.#heap = new Heap(checkOptionalFunction(action, "compare", compare));
    this.#dispose = checkOptionalFunction(action, "dispose", dispose);
    if (entries === undefined || entries === null) return;
    const values: V[] = [];
    const priorities: unknown[] = [];
    for (const pair of checkItems("a PriorityQueue", entries)) {
      if (typeof pair !== "object" || pair === null) {
        throw wrongType(action, "an entry", "a [value, priority] pair", pair);
      }
      heap.checkRoom(values.length);
      values.push(pair[0]);
      const priority = priorityOf(pair);
      priorities.push(priority === null ? null : checkPriority(action, heap, priority));
    }
    restoreInfinities(priorities, compare).forEach((priority, i) =>
      heap.append(values[i], checkPriority(action, heap, priority as P))
    );
    heap.heapify();
  }

  /** The number of values. O(1). */
  get size(): number {
    return this.#heap.size;
  }

  /** Whether there are no values. O(1). */
  get isEmpty(): boolean {
    return this.#heap.size === 0;
  }

  /** The name of the class. */
  get [Symbol.toStringTag](): string {
    return this.constructor.name;
  }

  /**
   * Adds a value, behind those of the same priority. O(log n).
   *
   * @throws {TypeError} If there is no `compare` and the priority is not a number.
   * @throws {RangeError} If there is no `compare` and the priority is NaN.
   */
  push(value: V, priority: P): void {
    const heap = this.#heap;
    heap.push(value, checkPriority("push a value", heap, priority));
  }

  /**
   * Adds a value as `push` does, and gives a handle that can move or remove it. O(log n).
   *
   * ```ts
   * import { PriorityQueue } from "@plinth/collections/priority-queue";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = new PriorityQueue([["build", 2]]);
   * const deploy = jobs.pushTracked("deploy", 3);
   * deploy.priority = 1;
   * assertEquals([jobs.pop(), deploy.queued], ["deploy", false]);
   * ```
   */
  pushTracked(value: V, priority: P): PriorityQueueHandle<V, P> {
    const heap = this.#heap;
    return new Handle(heap, this.#dispose, value, checkPriority("push a value", heap, priority));
  }

  /** Removes the first value and hands it over, or gives `undefined` if there is none. O(log n). */
  pop(): V | undefined {
    return this.#heap.size === 0 ? undefined : this.#heap.pop();
  }

  /** The value that `pop` would give. O(1). */
  peek(): V | undefined {
    return this.#heap.size === 0 ? undefined : this.#heap.values[0];
  }

  /** The priority of the value that `pop` would give, or `undefined` if there is none. O(1). */
  peekPriority(): P | undefined {
    return this.#heap.size === 0 ? undefined : this.#heap.priorityAt(0);
  }

  /** Removes every value, then disposes of them all, in no particular order. O(n). */
  clear(): void {
    const { values } = this.#heap;
    this.#heap.clear();
    disposeAll(this.#dispose, values);
  }

  /** `[Symbol.dispose]()`: clears the queue, at the end of a `using` block. */
  [DISPOSE](): void {
    this.clear();
  }

  /** Iterates over the values in the order of `pop`. The first k of them cost O(k log k). */
  [Symbol.iterator]<_>(): ContainerIterator<V, _>;
  /** @ignore What an override must give. */
  [Symbol.iterator](): IterableIterator<V>;
  [Symbol.iterator](): IterableIterator<V> {
    return new HeapIterator(this.#heap, valueAt);
  }

  /** Iterates over the `[value, priority]` pairs in the order of `pop`, at the same cost. */
  entries<_>(): ContainerIterator<[V, P], _>;
  /** @ignore What an override must give. */
  entries(): IterableIterator<[V, P]>;
  entries(): IterableIterator<[V, P]> {
    return new HeapIterator(this.#heap, entryAt);
  }

  /** The values, in the order of `pop`. O(n log n). */
  toArray(): V[] {
    return [...this];
  }

  /**
   * The `[value, priority]` pairs in the order of `pop`, for `JSON.stringify`. The constructor
   * takes them back. JSON has `null` for an infinite priority, so there a third item names it.
   *
   * ```ts
   * import { PriorityQueue } from "@plinth/collections/priority-queue";
   * import { assertEquals } from "@std/assert";
   *
   * const json = JSON.stringify(new PriorityQueue([["home", 0], ["moon", Infinity]]));
   * assertEquals(json, '[["home",0],["moon",null,"Infinity"]]');
   * assertEquals(new PriorityQueue(JSON.parse(json)).toJSON(), [["home", 0], ["moon", Infinity]]);
   * ```
   *
   * Version 0.2 wrote the `null` alone. The constructor takes the sign from its place in the order,
   * and if every priority is `null`, takes the infinity that leaves last. To a `compare` that
   * gives `null` a place of its own, as with `a ?? 0`, it stays a priority. The constructor finds
   * that out by calling `compare` with `null` and `undefined`.
   *
   * @param key What `JSON.stringify` passes. Without it there are only pairs.
   */
  toJSON(key?: string): [V, P][] {
    return typeof key === "string" ? pairsOf(this).map(nameInfinity) : pairsOf(this);
  }

  /**
   * An independent queue of the same class, with the same entries and options. Its values pass
   * through `copy`. Without that it shares them, and has no `dispose`. Handles stay with this
   * queue. A subclass's constructor is called with `(undefined, options)`. O(n).
   */
  clone(copy?: (value: V) => V): this {
    checkOptionalFunction("clone", "copy", copy);
    const heap = this.#heap;
    const options = { compare: heap.compare, dispose: copy && this.#dispose };
    const result = createLike(this, PriorityQueue as new () => PriorityQueue<V, P>, options);
    const { version } = heap;
    const values = copy ? heap.values.map((value) => copy(value)) : heap.values.slice();
    heap.checkUnchanged(version);
    result.#heap = heap.copyWith(values);
    result.#dispose = options.dispose;
    return result as this;
  }

  /** @ignore */
  get [SHAPE](): string {
    return "entries";
  }

  /** @ignore */
  [INSPECT](depth: number | null, options: InspectOptions, inspect?: Inspect): string {
    return inspectContainer(this, true, depth, options, inspect, this.entries());
  }
}

function pairsOf<V, P>(queue: PriorityQueue<V, P>): [V, P][] {
  return [...queue.entries()];
}

function valueAt<V, P>(heap: Heap<V, P>, index: number): V {
  return heap.values[index];
}

function entryAt<V, P>(heap: Heap<V, P>, index: number): [V, P] {
  return [heap.values[index], heap.priorityAt(index)];
}
