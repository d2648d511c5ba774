/** Treats lists as sets. */
import { admit, drop, overflowOf } from "./edit.ts";
import { gather } from "./intake.ts";
import type { ListStorage } from "./list_storage.ts";
import { insertSorted } from "./merging.ts";
import { indexOf, sortedIndexes, sortValues } from "./sorting.ts";

/** Elements to look for or among, and whether they are known to be in the receiver's order. */
interface Run<T> {
  values: T[];
  sorted: boolean;
}

function runOf<T>(storage: ListStorage<T>): Run<T> {
  return { values: storage.slice(), sorted: storage.sorted };
}

/** V8 hashes a longer string by its length alone, so a `Set` of such strings is quadratic. */
const LONGEST_HASHED = 16_383;

type Trie = Map<string, Trie>;

/** The value itself, or for a long string, the node that its pieces lead to from `trie`. */
function standIn(value: unknown, trie: Trie): unknown {
  if (typeof value !== "string" || value.length <= LONGEST_HASHED) return value;
  for (let i = 0; i < value.length; i += LONGEST_HASHED) {
    const piece = value.slice(i, i + LONGEST_HASHED);
    if (!trie.has(piece)) trie.set(piece, new Map());
    trie = trie.get(piece)!;
  }
  return trie;
}

/**
 * For each of `wanted`, whether `pool` has its equal under the storage's rules. With `repeats`, an
 * earlier one of `wanted` counts too.
 */
function findAll<T>(
  storage: ListStorage<T>,
  pool: Run<T>,
  wanted: Run<T>,
  repeats?: true,
): boolean[] {
  const { compare } = storage.options;
  const { values } = wanted;
  if (!compare) {
    const trie: Trie = new Map();
    const seen = new Set(pool.values.map((value) => standIn(value, trie)));
    return values.map((value) => {
      const key = standIn(value, trie);
      return repeats ? seen.size === seen.add(key).size : seen.has(key);
    });
  }
  return storage.guard(() => {
    const ascending = pool.sorted ? pool.values : sortValues(pool.values.slice(), compare);
    const found = values.map(() => false);
    let next = 0;
    let previous = -1;
    for (const i of wanted.sorted ? values.keys() : sortedIndexes(values, compare)) {
      let order = 1;
      while (next < ascending.length && (order = compare(ascending[next], values[i])) < 0) next++;
      found[i] = !order || (!!repeats && previous >= 0 && !compare(values[previous], values[i]));
      previous = i;
    }
    return found;
  });
}

/** The fewest items of an iterable that are looked up at once. */
const LEAST_BATCH = 4096;

/** Cuts the items into runs. Each costs a pass over the list, so none is shorter than the list. */
function* runsOf<T>(
  storage: ListStorage<T>,
  items: Iterable<T>,
  sorted: boolean,
): Generator<Run<T>> {
  let values: T[] = [];
  const length = sorted ? Infinity : Math.max(storage.size, LEAST_BATCH);
  for (const item of items) {
    if (values.length === length) {
      yield { values, sorted };
      values = [];
    }
    values.push(item);
  }
  yield { values, sorted };
}

/**
 * For each element, whether `items` has its equal. `sorted` says that they are in the list's order.
 */
export function foundIn<T>(
  storage: ListStorage<T>,
  items: Iterable<T>,
  sorted: boolean,
): boolean[] {
  let check: (() => void) | undefined;
  let found: boolean[] = [];
  for (const run of runsOf(storage, items, sorted)) {
    (check ??= storage.watch())();
    found = findAll(storage, run, runOf(storage)).map((isHere, i) => isHere || !!found[i]);
  }
  return found;
}

/** The items that the list lacks, repeats included. */
export function* lackedBy<T>(
  storage: ListStorage<T>,
  items: Iterable<T>,
  sorted: boolean,
): Generator<T> {
  for (const run of runsOf(storage, items, sorted)) {
    const found = findAll(storage, runOf(storage), run);
    yield* run.values.filter((_, i) => !found[i]);
  }
}

/** The first of each item that the list lacks. */
function freshOf<T>(storage: ListStorage<T>, items: T[]): T[] {
  const found = items.length === 1
    ? [indexOf(storage, items[0]) >= 0]
    : findAll(storage, runOf(storage), { values: items, sorted: false }, true);
  return items.filter((_, i) => !found[i]);
}

/** Inserts the items that are new to the list, and gives their number. */
export function insertUnique<T>(storage: ListStorage<T>, items: Iterable<T>): number {
  // A list that evicts also has to hold every new item, to recognise it if it comes again.
  const candidates = gather(items, storage.maxSize + LEAST_BATCH, (held) => {
    const fresh = freshOf(storage, held);
    overflowOf(storage, fresh.length, true);
    return fresh;
  });
  const fresh = freshOf(storage, candidates);
  const inOrder = storage.size > 0 ? storage.sorted : storage.options.compare;
  drop(storage, inOrder ? insertSorted(storage, fresh) : admit(storage, storage.size, fresh));
  return fresh.length;
}
