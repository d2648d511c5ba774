/**
 * Descents from the root to a key's place. Each gives a leaf, and sets `tree.found` and
 * `tree.offset`, which is at the leaf's end only if the place is past every key. Numbers and
 * strings have a descent each, because the engine compiles a comparison for the types that it has
 * met at that spot in the code.
 */
import type { Comparator } from "../compare.ts";
import type { BTree, BTreeNode } from "./tree.ts";

/** Where a search ends if there are keys equal to the one sought. */
export const FIRST_EQUAL = 0;
export const AFTER_EQUALS = 1;
/** Stops at the first equal key that it meets, which is right in a tree without repeated keys. */
export const ONLY_EQUAL = 2;
export type Landing = typeof FIRST_EQUAL | typeof AFTER_EQUALS | typeof ONLY_EQUAL;

/** Finds a key equal to `key`, as `landing` says, or else the first that is above it. */
export function seekWith<K, V>(
  tree: BTree<K, V>,
  key: K,
  landing: Landing,
  compare: Comparator<K>,
): BTreeNode<K, V> {
  let found = false;
  for (let node = tree.root;;) {
    const { keys, children } = node;
    let low = 0;
    // A branch's last child takes every key that the others do not.
    for (let high = children === undefined ? keys.length : keys.length - 1; low < high;) {
      const middle = (low + high) >> 1;
      const order = compare(keys[middle], key);
      if (order < 0) low = middle + 1;
      else if (order > 0) high = middle;
      else if (landing === AFTER_EQUALS) low = middle + 1;
      else {
        high = middle;
        if (landing === ONLY_EQUAL) low = middle;
        found = true;
      }
    }
    if (children === undefined) {
      tree.offset = low;
      tree.found = found;
      return node;
    }
    node = children[low];
  }
}

/** Finds the first number that is not below `key`, in a tree that is not empty. */
export function seekNumber<V>(tree: BTree<number, V>, key: number): BTreeNode<number, V> {
  for (let node = tree.root;;) {
    const { keys, children } = node;
    let low = 0;
    let left = keys.length;
    // Three comparisons that need not wait for each other pick a quarter, and arithmetic takes the
    // place of a branch that the processor would guess wrong half the time. Chosen by
    // "SortedMap: insert 100,000 number keys".
    for (let step = left >> 2; step > 0; step = left >> 2) {
      const at = low + step - 1;
      low += step * (+(keys[at] < key) + +(keys[at + step] < key) + +(keys[at + 2 * step] < key));
      left -= 3 * step;
    }
    for (let i = low, last = low + left - 1; i < last; i++) low += +(keys[i] < key);
    if (children === undefined) {
      tree.offset = low + +(keys[low] < key);
      tree.found = keys[low] >= key && keys[low] <= key; // It may be a bigint.
      return node;
    }
    node = children[low];
  }
}

/** Finds the first string that is not below `key`. */
export function seekString<V>(tree: BTree<string, V>, key: string): BTreeNode<string, V> {
  let node = tree.root;
  while (node.children !== undefined) {
    node = node.children[bisectStrings(node.keys, node.keys.length - 1, key)];
  }
  const { keys } = node;
  tree.offset = bisectStrings(keys, keys.length, key);
  tree.found = tree.offset < keys.length && keys[tree.offset] === key;
  return node;
}

function bisectStrings(keys: string[], end: number, key: string): number {
  let low = 0;
  for (let high = end; low < high;) {
    const middle = (low + high) >> 1;
    if (keys[middle] < key) low = middle + 1;
    else high = middle;
  }
  return low;
}
