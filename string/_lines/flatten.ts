/**
 * The items of a series of arrays, one at a time. An async generator would spend several promises
 * on each item where this spends one: see "readLines: a file of source code" in
 * bench/string/lines_bench.ts.
 */
export class Flattened<T> implements AsyncIterableIterator<T> {
  readonly #batches: AsyncGenerator<T[], void>;
  readonly #release: () => unknown;
  #batch: T[] = [];
  #index = 0;
  /** The number of calls of `next` that have not settled. */
  #waiting = 0;
  /** The answer to the latest such call. A new call waits for it, so that the order is kept. */
  #latest: Promise<unknown> | undefined;
  #isClosed = false;

  /** `release` lets go of what `batches` reads from, and makes a wait for it fail at once. */
  constructor(batches: AsyncGenerator<T[], void>, release: () => unknown) {
    this.#batches = batches;
    this.#release = release;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<T, undefined>> {
    if (this.#waiting === 0 && this.#index < this.#batch.length) {
      return Promise.resolve({ done: false, value: this.#batch[this.#index++] });
    }
    const read = () => this.#read();
    this.#waiting++;
    return this.#latest = (this.#latest?.then(read, read) ?? read()).finally(() => this.#waiting--);
  }

  /** Calls of `next` that still wait are answered with the end. */
  async return(): Promise<IteratorResult<T, undefined>> {
    this.#isClosed = true;
    this.#batch = [];
    await Promise.all([this.#release(), this.#batches.return()]);
    return { done: true, value: undefined };
  }

  async #read(): Promise<IteratorResult<T, undefined>> {
    while (this.#index >= this.#batch.length) {
      // What a released source gives, an error or an unfinished item, is no part of the input.
      const batch = await this.#batches.next().catch((error) => {
        if (!this.#isClosed) throw error;
      });
      if (!batch || batch.done || this.#isClosed) return { done: true, value: undefined };
      this.#batch = batch.value;
      this.#index = 0;
    }
    return { done: false, value: this.#batch[this.#index++] };
  }
}
