/**
 * Descents from the root to a key's place. Each gives a leaf and sets `tree.offset`, which is at the
 * leaf's end only if the place is past every key. Numbers and strings have a descent each, because
 * the engine compiles a comparison for the types that it has met at that spot in the code.
 */
import type { Comparator } from "../compare.ts";
import type { Node, Tree } from "./tree.ts";

/** Finds the first key that is not below `key`, or with `after`, the first that is above it. */
export function seekWith<K, V>(
  tree: Tree<K, V>,
  key: K,
  after: boolean,
  compare: Comparator<K>,
): Node<K, V> {
  for (let node = tree.root;;) {
    const { keys, children } = node;
    let low = 0;
    // A branch's last child takes every key that the others do not.
    for (let high = children === undefined ? keys.length : keys.length - 1; low < high;) {
      const middle = (low + high) >> 1;
      const order = compare(keys[middle], key);
      if (after ? !(order > 0) : order < 0) low = middle + 1;
      else high = middle;
    }
    if (children === undefined) {
      tree.offset = low;
      return node;
    }
    node = children[low];
  }
}

/** Finds the first number that is not below `key`, in a tree that is not empty. */
export function seekNumber<V>(tree: Tree<number, V>, key: number): Node<number, V> {
  for (let node = tree.root;;) {
    const { keys, children } = node;
    let low = 0;
    // Arithmetic takes the place of a branch that the processor would guess wrong half the time.
    for (let left = keys.length; left > 1;) {
      const half = left >> 1;
      low += half & -(keys[low + half - 1] < key);
      left -= half;
    }
    if (children === undefined) {
      tree.offset = low + +(keys[low] < key);
      return node;
    }
    node = children[low];
  }
}

/** Finds the first string that is not below `key`. */
export function seekString<V>(tree: Tree<string, V>, key: string): Node<string, V> {
  let node = tree.root;
  while (node.children !== undefined) {
    node = node.children[bisectStrings(node.keys, node.keys.length - 1, key)];
  }
  tree.offset = bisectStrings(node.keys, node.keys.length, key);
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
