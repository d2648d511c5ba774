/** V8 makes a typed array of up to 64 bytes several times faster than a larger one. */
const FIRST_LENGTH = 8;

const MIN_LATER_LENGTH = 256;

/** A queue of numbers outside the heap, for what a search keeps from one piece to the next. */
export class NumberQueue {
  #values: Float64Array = new Float64Array(FIRST_LENGTH);
  #start = 0;
  #end = 0;

  get length(): number {
    return this.#end - this.#start;
  }

  /** A negative `index` counts from the back. */
  at(index: number): number {
    return this.#values[(index < 0 ? this.#end : this.#start) + index];
  }

  push(value: number): void {
    if (this.#end === this.#values.length) {
      const values = new Float64Array(Math.max(2 * this.length, MIN_LATER_LENGTH));
      values.set(this.#values.subarray(this.#start));
      this.#values = values;
      this.#end -= this.#start;
      this.#start = 0;
    }
    this.#values[this.#end++] = value;
  }

  dropFront(count: number): void {
    this.#start += count;
  }

  dropBack(count: number): void {
    this.#end -= count;
  }

  /** A queue to go back to, in constant time. It holds for as long as `dropBack` is not called. */
  snapshot(): NumberQueue {
    const copy = new NumberQueue();
    copy.#values = this.#values;
    copy.#start = this.#start;
    copy.#end = this.#end;
    return copy;
  }
}
