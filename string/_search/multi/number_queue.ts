/** V8 makes a typed array of up to 64 bytes several times faster than a larger one. */
const FIRST_LENGTH = 8;

const MIN_LATER_LENGTH = 256;

/** A queue of numbers outside the heap, for what a search keeps from one piece to the next. */
export class NumberQueue {
  #values: Float64Array = new Float64Array(FIRST_LENGTH);
  #start = 0;
  #end = 0;
  /** The queue at its checkpoint. What `dropBack` frees moves to `dropped`, out of a push's way. */
  #saved: { values: Float64Array; start: number; end: number; dropped: number[] } | undefined;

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
    const saved = this.#saved;
    while (saved?.values === this.#values && saved.end > this.#end) {
      saved.dropped.push(saved.values[--saved.end]);
    }
  }

  /** In constant time, returns a function that undoes all changes, until the next checkpoint. */
  checkpoint(): () => void {
    const dropped: number[] = [];
    const saved = { values: this.#values, start: this.#start, end: this.#end, dropped };
    this.#saved = saved;
    return () => {
      [this.#values, this.#start, this.#end] = [saved.values, saved.start, saved.end];
      for (const value of dropped.reverse()) this.push(value);
    };
  }
}
