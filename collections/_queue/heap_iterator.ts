/** Reads a heap in the order of `pop` without changing it. The first k entries cost O(k log k). */
import { NativeIterator } from "../_map/iterator.ts";
import { Heap } from "./heap.ts";
import { ARITY, firstChildOf } from "./sift.ts";

export class HeapIterator<V, P, T> extends NativeIterator<T> {
  readonly #heap: Heap<V, P>;
  readonly #version: number;
  readonly #read: (heap: Heap<V, P>, index: number) => T;
  /** The indices of the entries still to come whose parents have been given. */
  readonly #frontier: Heap<number, P>;
  #done = false;

  constructor(heap: Heap<V, P>, read: (heap: Heap<V, P>, index: number) => T) {
    super();
    this.#heap = heap;
    this.#version = heap.version;
    this.#read = read;
    this.#frontier = new Heap(heap.compare);
    this.#reach(0, 1);
  }

  next(): IteratorResult<T, undefined> {
    if (this.#done) return { value: undefined, done: true };
    const heap = this.#heap;
    heap.checkUnchanged(this.#version);
    // A comparator that throws ends the walk, which could otherwise go on with entries missing.
    this.#done = true;
    if (this.#frontier.size === 0) return { value: undefined, done: true };
    const index = this.#frontier.pop();
    this.#reach(firstChildOf(index), ARITY);
    this.#done = false;
    return { value: this.#read(heap, index), done: false };
  }

  #reach(first: number, count: number): void {
    const heap = this.#heap;
    for (let i = first; i < first + count && i < heap.size; i++) {
      this.#frontier.insert(i, heap.priorityAt(i), undefined, heap.arrivalAt(i));
    }
    heap.checkUnchanged(this.#version);
  }
}
