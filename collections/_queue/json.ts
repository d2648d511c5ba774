/** Carries infinite priorities through JSON, which writes both as `null`. */
import { tryAscend } from "../_order.ts";
import { ascend, descend } from "../compare.ts";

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
 * are. So do those under a comparator of the user's own, for which `null` may be a real priority.
 */
export function restoreInfinities(priorities: unknown[], compare: unknown = ascend): unknown[] {
  if ((compare !== ascend && compare !== descend) || !priorities.includes(null)) return priorities;
  const direction = compare === ascend ? 1 : -1;
  const firstNumber = priorities.findIndex((priority) => priority !== null);
  const restored = priorities.map((priority, i) =>
    priority === null ? direction * (i < firstNumber ? -Infinity : Infinity) : priority
  );
  const isInOrder = restored.every((priority, i) =>
    i === 0 || direction * tryAscend(restored[i - 1], priority) <= 0
  );
  return isInOrder ? restored : priorities;
}
