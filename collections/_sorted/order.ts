/** A sorted container's order: how it searches for keys, and which keys it accepts. */
import { describe } from "../_checks.ts";
import { copyKeyWithDates } from "../_keys.ts";
import { isOrderable, tryAscend } from "../_order.ts";
import { ascend, type Comparator, descend } from "../compare.ts";
import {
  AFTER_EQUALS,
  FIRST_EQUAL,
  type Landing,
  ONLY_EQUAL,
  seekNumber,
  seekString,
  seekWith,
} from "./search.ts";
import type { BTree, BTreeNode } from "./tree.ts";

export class Order<K> {
  readonly compare: Comparator<K>;
  /** Whether `compare` is `ascend` or `descend`, so that a bad key is known in advance. */
  readonly #isBuiltIn: boolean;
  readonly #isAscending: boolean;
  readonly #copiesKeys: boolean;
  readonly #landing: Landing;

  constructor(compare: Comparator<K> | undefined, repeats: boolean) {
    this.#landing = repeats ? FIRST_EQUAL : ONLY_EQUAL;
    this.compare = compare ?? ascend;
    this.#isAscending = this.compare === ascend;
    this.#isBuiltIn = this.#isAscending || compare === descend;
    this.#copiesKeys = compare === undefined;
  }

  /** Rejects a key that has no order. A search may miss it, as it stops at the first difference. */
  check(key: K): void {
    if (this.#isBuiltIn && !isOrderable(key)) {
      throw new TypeError(`Cannot order ${describe(key)}: give a comparator as the compare option`);
    }
  }

  canCompare(a: K, b: K): boolean {
    return !this.#isBuiltIn || !Number.isNaN(tryAscend(a, b));
  }

  /** The key as it is stored. */
  own(key: K): K {
    if (!this.#copiesKeys) return key;
    if (typeof key === "object") return copyKeyWithDates(key);
    return key === 0 ? 0 as K : key; // Turns -0 into 0, as a native `Map` does.
  }

  /** Finds the first key not below `key`, or with `after`, above it. Sets `tree.offset`. */
  seek<V>(tree: BTree<K, V>, key: K, after: boolean): BTreeNode<K, V> {
    const leaf = after ? undefined : this.#seekInline(tree, key);
    if (leaf !== undefined) return leaf;
    this.check(key);
    return seekWith(tree, key, after ? AFTER_EQUALS : this.#landing, this.compare);
  }

  /** The leaf of the first key equal to `key`, if any. A key with no order is not found. */
  find<V>(tree: BTree<K, V>, key: K): BTreeNode<K, V> | undefined {
    const leaf = this.#seekInline(tree, key) ?? this.#seekLeniently(tree, key);
    return tree.found ? leaf : undefined;
  }

  #seekLeniently<V>(tree: BTree<K, V>, key: K): BTreeNode<K, V> {
    const lenient = this.#isAscending ? ascendOrMiss : descendOrMiss;
    return seekWith(tree, key, this.#landing, this.#isBuiltIn ? lenient : this.compare);
  }

  /**
   * The default order admits one kind of key to a tree, so any stored key tells the kind of all.
   */
  #seekInline<V>(tree: BTree<K, V>, key: K): BTreeNode<K, V> | undefined {
    if (!this.#isAscending || tree.size === 0) return undefined;
    const sample = tree.root.keys[0];
    if (typeof key === "number" && typeof sample === "number" && key === key) {
      return seekNumber(tree as BTree<number, V>, key) as BTreeNode<K, V>;
    }
    if (typeof key === "string" && typeof sample === "string") {
      return seekString(tree as BTree<string, V>, key) as BTreeNode<K, V>;
    }
    return undefined;
  }
}

function ascendOrMiss(a: unknown, b: unknown): number {
  const order = tryAscend(a, b);
  return Number.isNaN(order) ? 1 : order;
}

function descendOrMiss(a: unknown, b: unknown): number {
  return ascendOrMiss(b, a);
}
