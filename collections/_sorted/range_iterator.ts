/** The iterator of the sorted containers. It steps along the linked leaves. */
import { checkOptions, wrongType } from "../_checks.ts";
import { ENTRIES, KEYS, NativeIterator, type Part } from "../_map/iterator.ts";
import { ConcurrentModificationError } from "../cursor.ts";
import type { EditLog } from "./edit_log.ts";
import type { Bounds, RangeOptions } from "./options.ts";
import type { Order } from "./order.ts";
import type { SortedStore, Span } from "./sorted_store.ts";
import type { BTreeNode } from "./tree.ts";

const ACTION = "walk a range";

/** Iterates over the part of each entry within the bounds. */
export function iterateRange<K, V, T>(
  store: SortedStore<K, V, unknown>,
  part: Part,
  options: RangeOptions<K> = {},
): MapIterator<T> {
  const { gt, gte, lt, lte, reverse = false } = checkOptions(ACTION, options);
  if (typeof reverse !== "boolean") throw wrongType(ACTION, "reverse", "a boolean", reverse);
  const iterator = new RangeIterator(store, part, { gt, gte, lt, lte }, reverse);
  return iterator as unknown as MapIterator<T>;
}

class RangeIterator<K, V> extends NativeIterator {
  readonly #store: SortedStore<K, V, unknown>;
  readonly #part: Part;
  readonly #lower: Bounds<K>;
  readonly #upper: Bounds<K>;
  readonly #step: number;
  readonly #order: Order<K>;
  #version = 0;
  #leaf: BTreeNode<K, V>;
  /** The offset of the next entry, which may be just outside the leaf. */
  #offset = 0;
  /** The number of entries to go, or -1 once finished, which is for good. */
  #left = 0;
  #started = false;
  #lastKey: K | undefined;
  /** The index at which the walk ends. */
  #goal = 0;
  #log: EditLog | undefined;
  #editsSeen = 0;

  constructor(store: SortedStore<K, V, unknown>, part: Part, bounds: Bounds<K>, reverse: boolean) {
    super();
    this.#store = store;
    this.#part = part;
    this.#step = reverse ? -1 : 1;
    const order = this.#order = store.order;
    this.#leaf = store.tree.root;
    this.#place(store.span(ACTION, bounds));
    // The caller may reuse a bound's array while the walk goes on.
    this.#lower = { gt: order.own(bounds.gt!), gte: order.own(bounds.gte!) };
    this.#upper = { lt: order.own(bounds.lt!), lte: order.own(bounds.lte!) };
  }

  next(): IteratorResult<unknown, undefined> {
    if (this.#version !== this.#store.version) this.#resume();
    const done = this.#left <= 0;
    let value;
    if (done) this.#left = -1;
    else {
      if (this.#offset < 0 || this.#offset === this.#leaf.keys.length) this.#changeLeaf();
      const leaf = this.#leaf;
      const offset = this.#offset;
      const key = this.#lastKey = leaf.keys[offset];
      this.#started = true;
      this.#offset += this.#step;
      this.#left--;
      if (this.#part === ENTRIES) value = [key, leaf.valueAt(offset)];
      else value = this.#part === KEYS ? key : leaf.valueAt(offset);
    }
    // With one place that makes the result, an optimising compiler does not allocate it.
    return { value, done } as IteratorResult<unknown, undefined>;
  }

  #changeLeaf(): void {
    this.#leaf = (this.#step > 0 ? this.#leaf.next : this.#leaf.previous)!;
    this.#offset = this.#step > 0 ? 0 : this.#leaf.keys.length - 1;
  }

  /** Finds both ends of the rest of the walk again, after a change. */
  #resume(): void {
    const store = this.#store;
    if (this.#left < 0) return;
    if (store.kind === "SortedMultiMap") throw new ConcurrentModificationError();
    const forward = this.#step > 0;
    const farEnd = forward ? store.size : 0;
    const here = this.#follow(this.#goal - this.#step * this.#left, () => {
      const last = this.#lastKey as K;
      // After `swapContents` or `clear`, the new keys may not compare with `last`. The walk then
      // ends.
      if (store.order.compare !== this.#order.compare) return farEnd;
      if (!this.#started) return this.#edge(!forward);
      return store.admits(last) ? store.rank(last, forward) : farEnd;
    });
    const goal = here === farEnd ? here : this.#follow(this.#goal, () => this.#edge(forward));
    this.#place(forward ? [here, goal] : [goal, here]);
  }

  /**
   * Where a boundary has moved to. `search` compares keys, so it runs only if the log cannot tell.
   */
  #follow(index: number, search: () => number): number {
    const log = this.#store.watch();
    const known = log === this.#log ? log?.follow(index, this.#editsSeen) : undefined;
    if (known === undefined) return search();
    const [least, greatest] = known;
    return least === greatest ? least : Math.max(least, Math.min(search(), greatest));
  }

  /** The index at which the bounds begin, or with `upper`, end. */
  #edge(upper: boolean): number {
    return this.#store.span(ACTION, upper ? this.#upper : this.#lower)[upper ? 1 : 0];
  }

  #place([start, end]: Span): void {
    const { tree, version } = this.#store;
    this.#version = version;
    this.#log = this.#store.watch();
    this.#editsSeen = this.#log?.count ?? 0;
    this.#left = Math.max(end - start, 0);
    this.#goal = this.#step > 0 ? end : start;
    this.#leaf = tree.locate(this.#step > 0 ? start : end);
    this.#offset = this.#step > 0 ? tree.offset : tree.offset - 1;
  }
}
