import { NativeIterator } from "../_map/iterator.ts";
import { ConcurrentModificationError } from "../cursor.ts";
import type { ListStorage } from "./list_storage.ts";

/** Steps through a storage by index, and gives each element or what `pick` makes of its index. */
export class IndexIterator<T> extends NativeIterator<T> {
  readonly #storage: ListStorage<unknown>;
  readonly #added: number;
  readonly #size: number;
  readonly #step: number;
  readonly #pick: ((index: number) => T) | undefined;
  #index: number;
  /** Once it is set, no change to the list can disturb the iterator. */
  #done = false;

  constructor(storage: ListStorage<unknown>, step: 1 | -1, pick?: (index: number) => T) {
    super();
    this.#storage = storage;
    this.#added = storage.added;
    this.#size = storage.size;
    this.#step = step;
    this.#pick = pick;
    this.#index = step > 0 ? 0 : storage.size - 1;
  }

  next(): IteratorResult<T, undefined> {
    const storage = this.#storage;
    const index = this.#index;
    const size = this.#size;
    // This compares the two parts of `version`. The getter
    // slows "Deque: for…of over 10,000 numbers".
    if ((storage.added !== this.#added || storage.size !== size) && !this.#done) {
      throw new ConcurrentModificationError();
    }
    const done = index < 0 || index >= size;
    let value;
    if (done) this.#done = true;
    else {
      this.#index = index + this.#step;
      value = this.#pick ? this.#pick(index) : storage.read(index);
    }
    // With one place that makes the result, an optimising compiler does not allocate it.
    return { value, done } as IteratorResult<T, undefined>;
  }
}
