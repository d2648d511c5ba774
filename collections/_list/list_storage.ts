import { checkChoice, checkOptionalFunction, checkOptions, checkSize } from "../_checks.ts";
import { ascend } from "../compare.ts";
import { ConcurrentModificationError } from "../cursor.ts";
import type { ListOptions } from "./types.ts";

/** The longest array that V8 keeps flat, with a little to spare. */
export const MOST_RESERVED = 100_000_000;

/** The keys of some elements of a `KeyValueList`, which move with them. Other lists have none. */
export type Labels = readonly unknown[] | undefined;

/**
 * The checked options. Callbacks are typed as methods, so that a `List<1>` passes for a
 * `List<number>`.
 */
export interface ListSettings<T>
  extends Pick<ListOptions<unknown>, "capacity" | "maxSize" | "overflow"> {
  compare?(a: T, b: T): number;
  copy?(value: T): T;
  dispose?(value: T): void;
}

function settingsOf<T>(options: ListOptions<T>): ListSettings<T> {
  const action = "make a list";
  const { compare, copy, dispose, capacity = 0, maxSize = Infinity, overflow = "throw" } =
    checkOptions(action, options);
  return {
    // The spread keeps a subclass's own options for `createEmpty`, but misses inherited ones.
    ...options,
    compare: checkOptionalFunction(action, "compare", compare),
    copy: checkOptionalFunction(action, "copy", copy),
    dispose: checkOptionalFunction(action, "dispose", dispose),
    capacity: checkSize(action, "capacity", capacity, MOST_RESERVED),
    maxSize: checkSize(action, "maxSize", maxSize),
    overflow: checkChoice(action, "overflow", overflow, "throw", "evict"),
  };
}

/** Lists that are given no options share these, so never change a `Settings` in place. */
const DEFAULTS = /* @__PURE__ */ settingsOf({});

/**
 * A list's elements and options. `List` checks arguments and runs the caller's callbacks first, so
 * the methods here get positions that are in range, and do not fail midway.
 *
 * A kind of storage supplies the four abstract members, and overrides the others only for a better
 * cost or to keep its nodes. Fields are plain properties, so that `exchange` can swap them all.
 */
export abstract class ListStorage<T> {
  // The constructor assigns these, since V8 does not inline a base class that defines fields.
  // See "Deque: make one, push three, pop three".
  declare options: ListSettings<T>;
  /**
   * Counts the elements ever added, and reorderings. A removal shows in `size`, so this is the only
   * count that a push has to keep for `version` and `sorted`, and a pop keeps none.
   */
  declare added: number;
  /** The value of `added` when the list was last known to be sorted. */
  declare sortedAt: number;
  /** Counts changes in place, which disturb a callback but not an iterator. */
  declare overwrites: number;

  constructor(options?: ListOptions<T>) {
    this.options = options === undefined ? DEFAULTS as ListSettings<T> : settingsOf(options);
    this.added = 0;
    this.sortedAt = -1;
    this.overwrites = 0;
  }

  abstract readonly size: number;
  abstract read(index: number): T;
  abstract write(index: number, value: T): void;
  /** Removes `count` elements, inserts `items` in their place, and counts them in `added`. */
  abstract splice(index: number, count: number, items: readonly T[], labels?: Labels): void;

  /** The `compare` option, or `ascend`. */
  get order(): NonNullable<ListSettings<T>["compare"]> {
    return this.options.compare ?? ascend;
  }

  get maxSize(): number {
    return this.options.maxSize!;
  }

  /** Rises whenever elements are added, removed or reordered. */
  get version(): number {
    return 2 * this.added - this.size;
  }

  get sorted(): boolean {
    return this.sortedAt === this.added || this.size === 0;
  }

  set sorted(sorted: boolean) {
    this.sortedAt = sorted ? this.added : -1;
  }

  /** Whether a search should bisect: the list is sorted, and reading by index is quick. */
  get bisects(): boolean {
    return this.sorted;
  }

  get capacity(): number {
    return this.size;
  }

  reserve(_count: number): void {}

  shrink(): void {}

  /** Gives a function that throws if the list has changed since. */
  watch(): () => void {
    const before = this.version + this.overwrites;
    return () => {
      if (this.version + this.overwrites !== before) throw new ConcurrentModificationError();
    };
  }

  /** Runs `work`, which calls the user's code, and throws if that changed the list. */
  guard<R>(work: () => R): R {
    const check = this.watch();
    const result = work();
    check();
    return result;
  }

  slice(start = 0, end = this.size): T[] {
    const values: T[] = [];
    for (let i = start; i < end; i++) values.push(this.read(i));
    return values;
  }

  labels(_start: number, _end: number): Labels {
    return undefined;
  }

  /**
   * Turns another storage's labels into what `splice` and `weave` take, or throws if they clash.
   */
  claim(_labels: Labels): Labels {
    return undefined;
  }

  swap(i: number, j: number): void {
    const value = this.read(i);
    this.write(i, this.read(j));
    this.write(j, value);
    this.added++;
  }

  /** Moves `[start, end)` in front of `index`, which is outside it. */
  move(index: number, start: number, end: number): void {
    const values = this.slice(start, end);
    this.splice(start, end - start, []);
    this.splice(index > start ? index - values.length : index, 0, values);
  }

  /** Puts the elements in the order that `arrange` gives. It gets them, or nodes and `valueOf`. */
  reorder(arrange: <E>(entries: E[], valueOf?: (entry: E) => T) => E[]): void {
    const values = this.guard(() => arrange(this.slice()));
    this.splice(0, values.length, values);
  }

  /** Removes the elements that are not marked. */
  filter(keep: readonly boolean[]): void {
    this.splice(0, this.size, this.slice().filter((_, i) => keep[i]));
  }

  /** Inserts each item in front of the element now at its position. The positions ascend. */
  weave(positions: readonly number[], items: readonly T[], _labels?: Labels): void {
    const values: T[] = [];
    let next = positions[0];
    items.forEach((item, i) => {
      while (next < positions[i]) values.push(this.read(next++));
      values.push(item);
    });
    this.splice(positions[0], next - positions[0], values);
  }

  /** Swaps contents and options with a storage of the same class. */
  exchange(other: this): void {
    // Large enough that both versions rise, whatever the sizes.
    const added = this.added + other.added + 1;
    const [mine, theirs] = [this, other].map((storage) => (
      { ...storage, added, sortedAt: storage.sorted ? added : -1 }
    ));
    Object.assign(this, theirs);
    Object.assign(other, mine);
  }
}

/** The members that a user's own list supplies. All but `size` are protected there. */
export interface Primitives<T> {
  readonly size: number;
  read(index: number): T;
  write(index: number, value: T): void;
  spliceItems(index: number, count: number, items: readonly T[]): void;
}

/** The storage of a user's own list. */
export class SubclassStorage<T> extends ListStorage<T> {
  readonly #list: Primitives<T>;

  constructor(options: ListOptions<T> | undefined, list: Primitives<T>) {
    super(options);
    this.#list = list;
  }

  get size(): number {
    return this.#list.size;
  }

  read(index: number): T {
    return this.#list.read(index);
  }

  write(index: number, value: T): void {
    this.#list.write(index, value);
  }

  splice(index: number, count: number, items: readonly T[]): void {
    this.#list.spliceItems(index, count, items);
    this.added += items.length;
  }
}
