/** The cursor of lists that go by index. */
import { notOnElement } from "../_checks.ts";
import { ConcurrentModificationError, type ListCursor } from "../cursor.ts";
import { admit, drop, dropOne, dropReplaced, replacement, take } from "./edit.ts";
import type { ListStorage } from "./list_storage.ts";

export class IndexCursor<T> implements ListCursor<T> {
  readonly #storage: ListStorage<T>;
  #version: number;
  #index: number;
  #inGap = false;

  constructor(storage: ListStorage<T>, index: number) {
    this.#storage = storage;
    this.#version = storage.version;
    this.#index = index;
  }

  get [Symbol.toStringTag](): string {
    return "Cursor";
  }

  get index(): number {
    if (this.#version !== this.#storage.version) throw new ConcurrentModificationError();
    return this.#index;
  }

  get valid(): boolean {
    return this.index >= 0 && !this.#inGap && this.#index < this.#storage.size;
  }

  get value(): T {
    return this.#storage.read(this.#element("read a value"));
  }

  set value(value: T) {
    dropReplaced(this.#storage, this.replace(value), this.value);
  }

  replace(value: T): T {
    const index = this.#element("write a value");
    const old = this.#storage.read(index);
    this.#storage.write(index, replacement(this.#storage, value));
    return old;
  }

  next(): void {
    const { index } = this;
    if (!this.#inGap && index < this.#storage.size) this.#index++;
    this.#inGap = false;
  }

  previous(): void {
    if (this.index >= 0) this.#index--;
    this.#inGap = false;
  }

  delete(): void {
    dropOne(this.#storage, this.take());
  }

  take(): T {
    const [value] = take(this.#storage, this.#element("remove an element"), 1);
    this.#version = this.#storage.version;
    this.#inGap = true;
    return value;
  }

  insertBefore(value: T): void {
    this.#insert(value, false);
  }

  insertAfter(value: T): void {
    this.#insert(value, true);
  }

  #insert(value: T, after: boolean): void {
    const storage = this.#storage;
    const { size } = storage;
    const { valid, index } = this;
    const position = Math.max(valid && after ? index + 1 : index, 0);
    const evicted = admit(storage, position, [value]);
    // The index that the evicted element had, or -1.
    const lost = evicted.length === 0 ? -1 : position === size ? 0 : size - 1;
    if (index >= 0) {
      const addedInFront = !after || (!valid && !this.#inGap);
      const lostInFront = position === size && lost === 0 && index > 0;
      this.#index = Math.min(index + +addedInFront - +lostInFront, storage.size);
    }
    if (valid && lost === index) this.#inGap = true;
    this.#version = storage.version;
    drop(storage, evicted);
  }

  #element(action: string): number {
    if (!this.valid) throw notOnElement(action);
    return this.#index;
  }
}
