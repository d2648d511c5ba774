let hasHelpers = false;

/**
 * The base of the iterators over matches. They behave as generators do, but are none, since a
 * generator takes longer to resume than a search takes to find a match.
 */
export abstract class SearchIterator<T> implements IterableIterator<T> {
  constructor() {
    if (hasHelpers) return;
    // This adds `map`, `toArray` and the rest, wherever the runtime's own iterators have them.
    const iteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
    Object.setPrototypeOf(SearchIterator.prototype, iteratorPrototype);
    hasHelpers = true;
  }

  abstract next(): IteratorResult<T, undefined>;

  /** Makes every later `next` report the end. */
  protected abstract stop(): void;

  return(value?: undefined): IteratorResult<T, undefined> {
    this.stop();
    return { value, done: true };
  }

  /** Without it, `yield*` would replace the caller's error with a `TypeError`. */
  throw(error?: unknown): never {
    this.stop();
    throw error;
  }

  [Symbol.iterator](): this {
    return this;
  }
}
