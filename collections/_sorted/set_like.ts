/** The argument of a set operation. */
import { checkFunction, wrongType } from "../_checks.ts";

/** What the set operations need of their argument, as a native `Set`'s do. A `Map` has it too. */
export interface SetLike<T> {
  /** The number of elements. */
  readonly size: number;
  /** Whether `value` is an element. */
  has(value: T): boolean;
  /** Iterates over the elements. */
  keys(): Iterator<T>;
}

/** Checks a set-like object, and gives its elements a `for…of` that closes their iterator. */
export function openSetLike<T>(
  action: string,
  other: SetLike<unknown>,
): Iterable<T> & { size: number; has(value: T): boolean } {
  const size = (other as SetLike<T> | undefined)?.size;
  if (typeof size !== "number" || Number.isNaN(size)) {
    throw wrongType(action, "the argument", "a set with a size, has() and keys()", other);
  }
  if (size < 0) throw new RangeError(`Cannot ${action}: the argument's size is ${size}`);
  checkFunction(action, "the argument's has", other.has);
  checkFunction(action, "the argument's keys", other.keys);
  return {
    size,
    has: (value) => Boolean(other.has(value)),
    [Symbol.iterator]: () => other.keys() as Iterator<T>,
  };
}
