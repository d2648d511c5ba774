/** The handle to a queued value. */
import { wrongType } from "../_checks.ts";
import type { Heap, Tracker } from "./heap.ts";

/** Passes any priority if the heap has a comparator, and otherwise any number but NaN. */
export function checkPriority<P>(action: string, heap: { compare: unknown }, priority: P): P {
  if ((typeof priority === "number" && priority === priority) || heap.compare !== undefined) {
    return priority;
  }
  throw typeof priority === "number"
    ? new RangeError(`Cannot ${action}: the priority is NaN, which has no place in the order`)
    : wrongType(action, "the priority", "a number. Other kinds need the option compare", priority);
}

/**
 * A handle's priority, where deep equality sees it. Unlike a container's view it is no proxy, so
 * that `structuredClone` takes a job that holds its own handle.
 */
class HandleContents<P> {
  priority: P;

  constructor(priority: P) {
    this.priority = priority;
  }

  /**
   * `JSON.stringify` passes a key, and must leave this out. A test runner's printer passes none.
   */
  toJSON(key?: string): unknown {
    return key === undefined ? this.priority : undefined;
  }
}

export class Handle<V, P> {
  readonly value: V;
  readonly "[[contents]]": HandleContents<P>;
  readonly #heap: Heap<V, P>;
  readonly #dispose: ((value: V) => void) | undefined;
  readonly #tracker: Tracker = { index: -1 };

  /** Pushes the value. */
  constructor(heap: Heap<V, P>, dispose: ((value: V) => void) | undefined, value: V, priority: P) {
    this.value = value;
    this.#heap = heap;
    this.#dispose = dispose;
    this["[[contents]]"] = new HandleContents(priority);
    heap.insert(value, priority, this.#tracker);
  }

  /** Keeps Vue from wrapping the handle in a proxy, which could not reach its private fields. */
  get [Symbol.toStringTag](): string {
    return "PriorityQueueHandle";
  }

  get queued(): boolean {
    return this.#tracker.index >= 0;
  }

  get priority(): P {
    return this["[[contents]]"].priority;
  }

  set priority(priority: P) {
    const action = "change a priority";
    checkPriority(action, this.#heap, priority);
    if (!this.queued) throw new RangeError(`Cannot ${action}: the value has left the queue`);
    this.#heap.setPriority(this.#tracker.index, priority);
    this["[[contents]]"].priority = priority;
  }

  delete(): boolean {
    if (!this.queued) return false;
    const value = this.#heap.removeAt(this.#tracker.index);
    const dispose = this.#dispose;
    dispose?.(value);
    return true;
  }
}
