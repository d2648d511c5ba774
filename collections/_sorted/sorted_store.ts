/**
 * What the three sorted containers do, over one tree. Every change first searches, which may run
 * the caller's comparator, then edits the tree, which cannot fail, and then runs the destructors.
 */
import {
  checkIndex,
  checkOptionalFunction,
  checkOptions,
  checkSize,
  clampCount,
  readIndex,
} from "../_checks.ts";
import { disposeInto, throwCollected } from "../_dispose.ts";
import { ENTRIES, KEYS, type Part } from "../_map/iterator.ts";
import {
  ABSENT,
  type Absent,
  cloneCopier,
  derivedRules,
  disposeOverwritten,
  toStored,
  type ValueRules,
  valueRules,
} from "../_map/values.ts";
import { ConcurrentModificationError } from "../cursor.ts";
import { EditLog } from "./edit_log.ts";
import type { Bounds, SortedOptions } from "./options.ts";
import { Order } from "./order.ts";
import { BTree, BTreeNode, NODE_WIDTH } from "./tree.ts";
import { verifyTree } from "./verify.ts";

/** A set's tree has no values, and a multi-map's may have equal keys. */
export type Kind = "SortedMap" | "SortedMultiMap" | "SortedSet";

interface Rules<K, V> extends ValueRules<V> {
  disposeKey?(key: K): void;
  readonly maxSize: number;
  /** The options as they were given, for a subclass's constructor. */
  readonly given: object | undefined;
}

// Containers that are given no options share these three.
const DEFAULT_RULES = {
  copy: undefined,
  dispose: undefined,
  disposeKey: undefined,
  maxSize: Infinity,
  given: undefined,
} as Rules<unknown, never>;
const UNIQUE_ASCENDING = /* @__PURE__ */ new Order(undefined, false);
const REPEATED_ASCENDING = /* @__PURE__ */ new Order(undefined, true);

/** The indexes of a run of entries. */
export type Span = [start: number, end: number];

export function lengthOf([start, end]: Span): number {
  return end - start;
}

/** `Item` is what the container hands out for an entry: a pair, or in a set the key. */
export class SortedStore<K, V, Item> {
  readonly kind: Kind;
  tree: BTree<K, V>;
  order: Order<K>;
  rules: Rules<K, V>;
  /** Changes whenever an entry is added or removed. */
  version = 0;
  /** The log of edits, which is made for the first iterator that needs it. */
  #log: EditLog | undefined;

  constructor(kind: Kind, options?: SortedOptions<K, V>) {
    this.kind = kind;
    this.order = (kind === "SortedMultiMap" ? REPEATED_ASCENDING : UNIQUE_ASCENDING) as Order<K>;
    this.rules = DEFAULT_RULES as Rules<K, V>;
    if (options !== undefined) this.#configure(options);
    this.tree = this.firstTree(NODE_WIDTH);
  }

  /** The empty tree to start with. Later ones keep its width, which tests make small. */
  firstTree(width: number): BTree<K, V> {
    return new BTree(width, new BTreeNode<K, V>([], this.kind === "SortedSet" ? undefined : []), 0);
  }

  get size(): number {
    return this.tree.size;
  }

  /** The part of an entry that is its item: the key in a set, and otherwise the pair. */
  get itemPart(): Part {
    return this.kind === "SortedSet" ? KEYS : ENTRIES;
  }

  /** The log of edits from now on, if the store has a destructor that may destroy its keys. */
  watch(): EditLog | undefined {
    const { kind, rules } = this;
    const destroysKeys = kind === "SortedSet" ? this.#disposes() : rules.disposeKey !== undefined;
    return destroysKeys && kind !== "SortedMultiMap" ? this.#log ??= new EditLog() : undefined;
  }

  /** Fills an empty store. Entries cost one comparison each for as long as they come in order. */
  fill(source: (add: (key: K, value: V) => void) => void): void {
    const { order, order: { compare }, rules, kind } = this;
    const keys: K[] = [];
    const values: V[] = [];
    let inOrder = true;
    source((key, value) => {
      if (!inOrder) return this.set(key, value);
      order.check(key);
      const last = keys.length - 1;
      const step = last < 0 ? -1 : compare(keys[last], key);
      if (step > 0) {
        inOrder = false;
        this.#load(keys, values);
        this.set(key, value);
      } else if (step < 0 || kind === "SortedMultiMap") {
        this.#checkRoom(keys.length);
        const stored = toStored(rules, value);
        keys.push(order.own(kind === "SortedSet" ? stored as unknown as K : key));
        values.push(stored);
      } else if (kind === "SortedMap") {
        const old = values[last];
        disposeOverwritten(rules, old, values[last] = toStored(rules, value));
      }
    });
    if (inOrder) this.#load(keys, values);
  }

  /** The leaf of the first entry with this key, if any. Its offset is `tree.offset`. */
  find(key: K): BTreeNode<K, V> | undefined {
    const { version } = this;
    try {
      return this.order.find(this.tree, key);
    } finally {
      this.#checkUnchanged(version);
    }
  }

  get(key: K): V | undefined {
    return this.find(key)?.valueAt(this.tree.offset);
  }

  /** Whether `key` can be compared with the stored keys, as far as that is known in advance. */
  admits(key: K): boolean {
    return this.size === 0 || this.order.canCompare(this.tree.root.keys[0], key);
  }

  /** The number of keys below `key`, or with `orEqual`, not above it. */
  rank(key: K, orEqual: boolean): number {
    return this.tree.indexOf(this.#seek(key, orEqual), this.tree.offset);
  }

  /** The indexes of the entries with this key. If there are none, both are the size. */
  spanOfKey(key: K): Span {
    const leaf = this.find(key);
    if (leaf === undefined) return [this.size, this.size];
    const start = this.tree.indexOf(leaf, this.tree.offset);
    return [start, this.kind === "SortedMultiMap" ? this.rank(key, true) : start + 1];
  }

  /** The indexes of the entries within the bounds. */
  span(action: string, bounds: Bounds<K>): Span {
    const { gt, gte, lt, lte } = checkOptions(action, bounds);
    let start = gte === undefined ? 0 : this.rank(gte, false);
    if (gt !== undefined) start = Math.max(start, this.rank(gt, true));
    let end = lt === undefined ? this.size : this.rank(lt, false);
    if (lte !== undefined) end = Math.min(end, this.rank(lte, true));
    return [start, Math.max(start, end)];
  }

  at(index: number): Item | undefined {
    const position = readIndex(index, this.size);
    return position < 0 ? undefined : this.#item(this.tree.locate(position), this.tree.offset);
  }

  /** The last entry below `key`, or with `orEqual`, not above it. */
  before(key: K, orEqual: boolean): Item | undefined {
    const rank = this.rank(key, orEqual);
    return rank === 0 ? undefined : this.at(rank - 1);
  }

  /** The first entry above `key`, or with `orEqual`, not below it. */
  after(key: K, orEqual: boolean): Item | undefined {
    return this.at(this.rank(key, !orEqual));
  }

  /** The keys and values of the entries in `[start, end)`. */
  slice(start: number, end: number): [keys: K[], values: V[]] {
    const keys: K[] = [];
    const values: V[] = [];
    let leaf = this.tree.locate(start);
    for (let { offset } = this.tree; keys.length < end - start; offset++) {
      if (offset === leaf.keys.length) [leaf, offset] = [leaf.next!, 0];
      keys.push(leaf.keys[offset]);
      values.push(leaf.valueAt(offset));
    }
    return [keys, values];
  }

  /** What `set` and `add` do: copies the value, stores it, and disposes of any that it replaces. */
  set(key: K, value: V): void {
    const { rules } = this;
    if (this.kind !== "SortedSet") {
      const stored = toStored(rules, value);
      disposeOverwritten(rules, this.put(key, stored), stored);
    } else if (rules.copy === undefined || this.find(key) === undefined) {
      this.put(toStored(rules, value) as unknown as K, value);
    }
  }

  /** Stores a value as it is, and gives the one that it replaces. */
  put(key: K, value: V): V | Absent {
    const { tree, order } = this;
    const leaf = this.#seek(key, this.kind === "SortedMultiMap");
    const { offset } = tree;
    if (tree.found) {
      const old = leaf.valueAt(offset);
      if (leaf.values !== undefined) leaf.values[offset] = value;
      return old;
    }
    this.#checkRoom(tree.size);
    const owned = order.own(key);
    this.#log?.record(tree.indexOf(leaf, offset), 1);
    tree.insert(leaf, offset, owned, value);
    this.version++;
    return ABSENT;
  }

  /** Removes one entry, and does not dispose of it. */
  remove(leaf: BTreeNode<K, V>, offset: number): void {
    this.#log?.record(this.tree.indexOf(leaf, offset), -1);
    this.tree.remove(leaf, offset, 1);
    this.version++;
  }

  /** Removes and hands over the first entry, or with -1 the last. */
  pop(index: 0 | -1): Item | undefined {
    if (this.size === 0) return undefined;
    const leaf = this.tree.locate(index === 0 ? 0 : this.size - 1);
    const item = this.#item(leaf, this.tree.offset);
    this.remove(leaf, this.tree.offset);
    return item;
  }

  /** Deletes the first entry with this key, and gives whether there was one. */
  delete(key: K): boolean {
    const leaf = this.find(key);
    if (leaf === undefined) return false;
    const { offset } = this.tree;
    const stored = leaf.keys[offset];
    const value = leaf.valueAt(offset);
    this.remove(leaf, offset);
    if (this.#disposes()) this.dispose([stored], [value]);
    return true;
  }

  deleteAt(index: number, count: number): number {
    const action = "delete entries";
    const start = checkIndex(action, index, this.size);
    return this.deleteSpan([start, start + clampCount(action, count, this.size - start)]);
  }

  /** Deletes the entries in `[start, end)`, a leaf's worth at a time, and gives their number. */
  deleteSpan([start, end]: Span): number {
    if (start === end) return 0;
    const { tree } = this;
    const removed = this.#disposes() ? this.slice(start, end) : undefined;
    this.#log?.record(start, start - end);
    if (end - start === tree.size) this.#load([], []);
    else {
      for (let left = end - start; left > 0;) {
        const leaf = tree.locate(start);
        const count = Math.min(left, leaf.keys.length - tree.offset);
        tree.remove(leaf, tree.offset, count);
        left -= count;
      }
      this.version++;
    }
    if (removed) this.dispose(removed[0], removed[1]);
    return end - start;
  }

  /** Values go first, since a value's destructor may still need its key. */
  dispose(keys: K[], values: V[]): void {
    const { dispose, disposeKey } = this.rules;
    const errors: unknown[] = [];
    disposeInto(errors, dispose, values);
    disposeInto(errors, disposeKey, keys);
    throwCollected(errors);
  }

  /** The options for the constructor of a clone or a set operation's result. */
  get derivedOptions(): object {
    return { ...this.rules.given, dispose: undefined, disposeKey: undefined };
  }

  /** Makes this an empty store with the order and options of `source`, less its destructors. */
  inherit(source: SortedStore<K, V, Item>, values: ValueRules<V>, keysCopied: boolean): void {
    const { maxSize, disposeKey, given } = source.rules;
    const { copy, dispose } = values;
    this.order = source.order;
    this.rules = { copy, dispose, disposeKey: keysCopied ? disposeKey : undefined, maxSize, given };
    if (this.size > 0) this.#load([], []);
  }

  /** Makes this a clone of `source`, or of the given part of its entries. O(n). */
  copyFrom(
    source: SortedStore<K, V, Item>,
    given?: (value: V) => V,
    [keys, values] = source.slice(0, source.size),
  ): void {
    const copy = cloneCopier(source.rules, given);
    const keysCopied = copy !== undefined && this.kind === "SortedSet";
    this.inherit(source, derivedRules(source.rules, copy !== undefined), keysCopied);
    this.#checkRoom(keys.length - 1);
    if (copy === undefined) return this.#load(keys, values);
    const copies = values.map((value) => copy(value));
    if (!keysCopied) return this.#load(keys, copies);
    // A set's copies are its keys, and nothing says that `copy` keeps their order.
    const { rules } = this;
    this.rules = { ...rules, copy: undefined };
    this.fill((add) => copies.forEach((value) => add(value as unknown as K, value)));
    this.rules = rules;
  }

  swap(other: SortedStore<K, V, Item>): void {
    if (other === this) return;
    [this.tree, other.tree] = [other.tree, this.tree];
    [this.order, other.order] = [other.order, this.order];
    [this.rules, other.rules] = [other.rules, this.rules];
    this.#log = other.#log = undefined;
    this.version++;
    other.version++;
  }

  verify(): boolean {
    const repeats = this.kind === "SortedMultiMap";
    const { compare } = this.order;
    return this.size <= this.rules.maxSize &&
      verifyTree(this.tree, (a, b) => repeats ? !(compare(a, b) > 0) : compare(a, b) < 0);
  }

  /** This is apart from the constructor, which V8 inlines only while it is short. */
  #configure(options: SortedOptions<K, V>): void {
    const action = `make a ${this.kind}`;
    const { copy, dispose } = valueRules(action, options);
    const { compare, disposeKey, maxSize = Infinity } = options;
    const repeats = this.kind === "SortedMultiMap";
    this.order = new Order(checkOptionalFunction(action, "compare", compare), repeats);
    this.rules = {
      copy,
      dispose,
      disposeKey: checkOptionalFunction(action, "disposeKey", disposeKey),
      maxSize: checkSize(action, "maxSize", maxSize),
      given: { ...options },
    };
  }

  /** Replaces the contents with entries that are in order and ready to be stored. O(n). */
  #load(keys: K[], values: V[]): void {
    this.tree = BTree.of(this.tree.width, keys, this.kind === "SortedSet" ? undefined : values);
    this.version++;
  }

  #seek(key: K, after: boolean): BTreeNode<K, V> {
    const { version } = this;
    try {
      return this.order.seek(this.tree, key, after);
    } finally {
      this.#checkUnchanged(version);
    }
  }

  #item(leaf: BTreeNode<K, V>, offset: number): Item {
    const key = leaf.keys[offset];
    return (leaf.values === undefined ? key : [key, leaf.values[offset]]) as Item;
  }

  #disposes(): boolean {
    return this.rules.dispose !== undefined || this.rules.disposeKey !== undefined;
  }

  #checkRoom(size: number): void {
    if (size + 1 > this.rules.maxSize) {
      const { kind, rules } = this;
      throw new RangeError(
        `Cannot add an entry: the ${kind} is at its maxSize of ${rules.maxSize}`,
      );
    }
  }

  /** Throws if the comparator added or removed entries, which makes the search's result wrong. */
  #checkUnchanged(version: number): void {
    if (version !== this.version) throw new ConcurrentModificationError();
  }
}
