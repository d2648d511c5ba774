/** The handle to a queued value. */
import { wrongType } from "../_checks.ts";
import { viewContents } from "../_contents.ts";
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

function stateOf({ priority, queued }: { priority: unknown; queued: boolean }): object {
  return { priority, queued };
}

export class Handle<V, P> {
  readonly value: V;
  /** What deep equality compares beside `value`. */
  readonly "[[contents]]": object = viewContents(this, stateOf);
  readonly #heap: Heap<V, P>;
  readonly #dispose: ((value: V) => void) | undefined;
  readonly #tracker: Tracker = { index: -1 };
  #priority: P;

  /** Pushes the value. */
  constructor(heap: Heap<V, P>, dispose: ((value: V) => void) | undefined, value: V, priority: P) {
    this.value = value;
    this.#heap = heap;
    this.#dispose = dispose;
    this.#priority = priority;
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
    return this.#priority;
  }

  set priority(priority: P) {
    const action = "change a priority";
    checkPriority(action, this.#heap, priority);
    if (!this.queued) throw new RangeError(`Cannot ${action}: the value has left the queue`);
    this.#heap.setPriority(this.#tracker.index, priority);
    this.#priority = priority;
  }

  delete(): boolean {
    if (!this.queued) return false;
    const value = this.#heap.removeAt(this.#tracker.index);
    const dispose = this.#dispose;
    dispose?.(value);
    return true;
  }
}
