/** Carries infinite priorities through JSON, which writes both as `null`. */
import { ascend, type Comparator } from "../compare.ts";

/** A queue's entry as it is read. The third item is the name that {@linkcode nameInfinity} adds. */
type Entry = readonly unknown[];

/** Adds `"Infinity"` or `"-Infinity"` to a pair with that priority. Old readers pass over it. */
export function nameInfinity<E extends Entry>(pair: E): E {
  const [value, priority] = pair;
  const isInfinite = priority === Infinity || priority === -Infinity;
  return isInfinite ? [value, priority, `${priority}`] as Entry as E : pair;
}

/** An entry's priority, or the infinity that it names. */
export function priorityOf(entry: Entry): unknown {
  const isNamed = entry[1] === null && (entry[2] === "Infinity" || entry[2] === "-Infinity");
  return isNamed ? Number(entry[2]) : entry[1];
}

/**
 * Reads the JSON of version 0.2, which has a bare `null` for an infinity. Its entries are in order,
 * so a `null` before the first number is the infinity that leaves first, and any other is the one
 * that leaves last. Priorities that are not in order then were never such JSON, and stay as they
 * are. So do those under a comparator that takes `null` for a real priority.
 */
export function restoreInfinities<P>(priorities: unknown[], order?: Comparator<P>): unknown[] {
  const compare = (order ?? ascend) as Comparator<unknown>;
  const mayBeJson = priorities.includes(null) &&
    priorities.every((priority) => priority === null || typeof priority === "number");
  if (!mayBeJson || expectsNull(compare)) return priorities;
  const last = Infinity * orderOf(compare, 1, 0);
  if (Number.isNaN(last)) return priorities;
  const firstNumber = priorities.findIndex((priority) => priority !== null);
  const restored = priorities.map((priority, i) => priority ?? (i < firstNumber ? -last : last));
  const isInOrder = restored.every((priority, i) =>
    i === 0 || !(orderOf(compare, restored[i - 1], priority) > 0)
  );
  return isInOrder ? restored : priorities;
}

/**
 * Whether `compare` gives a missing priority a place. One that is written for numbers alone throws,
 * or lets `-` and `<` take `null` for 0 and `undefined` for NaN.
 */
function expectsNull(compare: Comparator<unknown>): boolean {
  return Boolean(orderOf(compare, null, 0) || orderOf(compare, undefined, 1));
}

/** What `compare` gives, or NaN if it throws, since it may not be meant for these values. */
function orderOf(compare: Comparator<unknown>, a: unknown, b: unknown): number {
  try {
    return Number(compare(a, b));
  } catch {
    return NaN;
  }
}
