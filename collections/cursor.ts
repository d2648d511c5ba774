/**
 * Cursors: positions in a container that can move both ways and change what they stand on.
 *
 * ```ts
 * import { arrayCursor } from "@plinth/collections/cursor";
 * import { assertEquals } from "@std/assert";
 *
 * const numbers = [1, 2, 3, 4];
 * for (const c = arrayCursor(numbers); c.valid; c.next()) if (c.value % 2) c.delete();
 * assertEquals(numbers, [2, 4]);
 * ```
 *
 * @module
 */
import { checkOptions, notOnElement, wrongType } from "./_checks.ts";

/**
 * The iterator of a list, a priority queue or a tree. It has the iterator helpers, such as `take`
 * and `toArray`, where the runtime has them, and this type shows them where the compiler's `lib`
 * does.
 *
 * A subclass may still override such a method to give a plain `IterableIterator`. For that, the
 * method is overloaded, and passes a type parameter of its own as `Erased`. TypeScript puts `any`
 * there when it checks an override against overloads, and `any` leaves the helpers out.
 */
export type ContainerIterator<T, Erased = unknown> =
  & IterableIterator<T>
  & (0 extends 1 & Erased ? unknown : IteratorObject<T>);

/** A position that only reads. It is on an element, off either end, or in a removal's gap. */
export interface ReadonlyCursor<T> {
  /** Whether the cursor is on an element. */
  readonly valid: boolean;
  /** The element's index: -1 before the start, the size past the end, the follower's in a gap. */
  readonly index: number;
  /** The element. Reading it while not on one is a `RangeError`. */
  readonly value: T;
  /** Steps towards the end. Past the end it stays there. */
  next(): void;
  /** Steps towards the start. Before the start it stays there. */
  previous(): void;
}

/** A cursor that can remove its element but not overwrite it, as in a set. */
export interface SetCursor<T> extends ReadonlyCursor<T> {
  /** Removes the element and disposes of it. The cursor is left in the gap. */
  delete(): void;
  /** Removes the element and hands it over. The cursor is left in the gap. */
  take(): T;
}

/** A cursor that can remove or overwrite its element. */
export interface Cursor<T> extends SetCursor<T> {
  /** The element. Overwriting it with a different value disposes of the old one. */
  value: T;
}

/** A cursor in a list. */
export interface ListCursor<T> extends Cursor<T> {
  /** Overwrites the element, and hands the old one over. */
  replace(value: T): T;
  /**
   * Inserts in front of the element, and stays on it. Past the end it appends, and before the start
   * it prepends. In a gap it fills the gap, and `previous()` then reaches the new element.
   */
  insertBefore(value: T): void;
  /**
   * Inserts behind the element, and stays on it. Past the end it appends, and before the start it
   * prepends. In a gap it fills the gap, and `next()` then reaches the new element.
   */
  insertAfter(value: T): void;
}

/** A cursor in a linked list. It stays on its element through other changes, as a handle. */
export interface LinkedListCursor<T> extends ListCursor<T> {
  /** Makes the element the first, and stays on it. O(1). */
  moveToFront(): void;
  /** Makes the element the last, and stays on it. O(1). */
  moveToBack(): void;
}

/** A cursor in a map. `value` and `take()` give the entry's value. */
export interface MapCursor<K, V> extends Cursor<V> {
  /** The entry's key. Reading it while not on an entry is a `RangeError`. */
  readonly key: K;
  /** Overwrites the value, and hands the old one over. */
  replace(value: V): V;
}

/** Thrown by a cursor or an iterator whose container was changed by other means. */
export class ConcurrentModificationError extends Error {
  /** Always `"ConcurrentModificationError"`. */
  override name = "ConcurrentModificationError";

  /** Takes the arguments of `Error`, and has a default message. */
  constructor(
    message = "Cannot go on: the container was changed by other means",
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** Options of {@linkcode arrayCursor}. */
export interface ArrayCursorOptions {
  /**
   * With `true`, the default, a removal closes the gap in O(n). With `false` it moves the last
   * element into the gap in O(1), and `next()` reaches that element.
   */
  keepOrder?: boolean | undefined;
}

/**
 * A cursor on the first element of a plain array. It throws {@linkcode ConcurrentModificationError}
 * once the array's length has been changed by other means.
 *
 * ```ts
 * import { arrayCursor } from "@plinth/collections/cursor";
 * import { assertEquals } from "@std/assert";
 *
 * const letters = ["a", "b", "c"];
 * assertEquals(arrayCursor(letters, { keepOrder: false }).take(), "a");
 * assertEquals(letters, ["c", "b"]);
 * ```
 */
export function arrayCursor<T>(array: T[], options: ArrayCursorOptions = {}): Cursor<T> {
  const action = "make a cursor";
  if (!Array.isArray(array)) throw wrongType(action, "the argument", "an array", array);
  const { keepOrder = true } = checkOptions(action, options);
  if (typeof keepOrder !== "boolean") throw wrongType(action, "keepOrder", "a boolean", keepOrder);
  return new ArrayCursor(array, keepOrder);
}

class ArrayCursor<T> implements Cursor<T> {
  readonly #array: T[];
  readonly #keepOrder: boolean;
  #length: number;
  #index = 0;
  #inGap = false;

  constructor(array: T[], keepOrder: boolean) {
    this.#array = array;
    this.#keepOrder = keepOrder;
    this.#length = array.length;
  }

  get [Symbol.toStringTag](): string {
    return "Cursor";
  }

  get index(): number {
    if (this.#length !== this.#array.length) throw new ConcurrentModificationError();
    return this.#index;
  }

  get valid(): boolean {
    return this.index >= 0 && this.#index < this.#length && !this.#inGap;
  }

  get value(): T {
    return this.#array[this.#element("read a value")];
  }

  set value(value: T) {
    this.#array[this.#element("write a value")] = value;
  }

  next(): void {
    this.#index = Math.min(this.index + (this.#inGap ? 0 : 1), this.#length);
    this.#inGap = false;
  }

  previous(): void {
    this.#index = Math.max(this.index - 1, -1);
    this.#inGap = false;
  }

  delete(): void {
    this.take();
  }

  take(): T {
    const array = this.#array;
    const index = this.#element("remove an element");
    const value = array[index];
    if (this.#keepOrder) array.splice(index, 1);
    else {
      const last = array.pop() as T;
      if (index < array.length) array[index] = last;
    }
    this.#length--;
    this.#inGap = true;
    return value;
  }

  #element(action: string): number {
    if (!this.valid) throw notOnElement(action);
    return this.#index;
  }
}
