/** Puts elements into a sorted list. */
import type { Comparator } from "../compare.ts";
import { copiesOf, drop, isEnd, overflowOf, place, take } from "./edit.ts";
import { addAll } from "./intake.ts";
import type { Labels, ListStorage } from "./list_storage.ts";
import { bisect, firstDescent, isSortedBy, sortValues } from "./sorting.ts";

function checkSorted<T>(action: string, storage: ListStorage<T>, compare: Comparator<T>): void {
  if (isSortedBy(storage, compare)) return;
  const index = storage.guard(() => firstDescent(storage.slice(), compare));
  if (index >= 0) throw new RangeError(`Cannot ${action}: a list is not sorted at index ${index}`);
}

/** Where each of the sorted items goes: behind its equals. Throws if there is no room for them. */
function positionsOf<T>(
  storage: ListStorage<T>,
  items: readonly T[],
  compare: Comparator<T>,
): number[] {
  const { size } = storage;
  const positions = storage.guard(() => {
    let next = 0;
    return items.map((item, i) => {
      const isBefore = (value: T) => !(compare(value, item) > 0);
      // The end is tried first: ascending input is common, and a linked list has it at hand.
      if (i === 0) {
        return next = size === 0 || isBefore(storage.read(size - 1))
          ? size
          : bisect(storage, isBefore);
      }
      while (next < size && isBefore(storage.read(next))) next++;
      return next;
    });
  });
  overflowOf(storage, items.length, isOneRun(positions) && isEnd(storage, positions[0]));
  return positions;
}

function isOneRun(positions: number[]): boolean {
  return positions[0] === positions.at(-1);
}

/** Inserts the items at their positions, and gives the elements evicted. */
function placeAll<T>(
  storage: ListStorage<T>,
  positions: number[],
  items: readonly T[],
  labels?: Labels,
) {
  if (isOneRun(positions)) return place(storage, positions[0], items, labels);
  storage.weave(positions, items, labels);
  return [];
}

/** Sorts items that come in any order, and gives their positions. */
function arrange<T>(storage: ListStorage<T>, items: T[]): number[] {
  const { order } = storage;
  checkSorted("insert in order", storage, order);
  if (items.length > 1) storage.guard(() => sortValues(items, order));
  return positionsOf(storage, items, order);
}

/** Inserts items that come in any order, and gives the elements evicted. It may reorder `items`. */
export function insertSorted<T>(storage: ListStorage<T>, items: T[]): T[] {
  const evicted = placeAll(storage, arrange(storage, items), copiesOf(storage, items));
  storage.sorted = true;
  return evicted;
}

export function insertSortedAll<T>(storage: ListStorage<T>, items: Iterable<T>): void {
  const locate = (held: T[]) => arrange(storage, held)[0];
  addAll(storage, items, locate, (held) => insertSorted(storage, held), storage.options.copy);
}

export function merge<T>(
  storage: ListStorage<T>,
  source: ListStorage<T>,
  compare: Comparator<T>,
): void {
  const items = source.slice();
  const positions = source.guard(() => {
    storage.guard(() => checkSorted("merge", source, compare));
    checkSorted("merge", storage, compare);
    return source === storage ? [] : positionsOf(storage, items, compare);
  });
  if (positions.length === 0) {
    if (compare === storage.order) storage.sorted = true;
    return;
  }
  const evicted = placeAll(
    storage,
    positions,
    items,
    storage.claim(source.labels(0, items.length)),
  );
  storage.sorted = compare === storage.order;
  take(source, 0, items.length);
  drop(storage, evicted);
}
