/** Checks every invariant of a tree, a level at a time. */
import type { BTree, BTreeNode } from "./tree.ts";

/** `inOrder` says whether two keys may follow each other. */
export function verifyTree<K, V>(tree: BTree<K, V>, inOrder: (a: K, b: K) => boolean): boolean {
  const { root } = tree;
  if (root.parent !== undefined || root.total() !== tree.size) return false;
  let least = root.children ? 2 : 0;
  for (let level = [root];; level = level.flatMap((node) => node.children!)) {
    const isSound = level[0].children ? isSoundBranch : isSoundLeaf;
    const sound = level.every((node, i) =>
      node.keys.length >= least && node.keys.length <= tree.width &&
      node.previous === level[i - 1] && node.next === level[i + 1] && isSound(node)
    );
    if (!sound) return false;
    if (isSound === isSoundLeaf) return level.every((leaf) => isOrdered(leaf, inOrder));
    least = tree.leastWidth;
  }
}

function isSoundBranch<K, V>(node: BTreeNode<K, V>): boolean {
  const { keys, children, counts } = node;
  return children?.length === keys.length && counts?.length === keys.length &&
    children.every((child, slot) =>
      child.parent === node && child.slot === slot && child.total() === counts[slot] &&
      Object.is(child.lastKey(), keys[slot])
    );
}

function isSoundLeaf<K, V>({ keys, values, children }: BTreeNode<K, V>): boolean {
  return children === undefined && (values ?? keys).length === keys.length;
}

function isOrdered<K, V>(
  { keys, previous }: BTreeNode<K, V>,
  inOrder: (a: K, b: K) => boolean,
): boolean {
  if (previous !== undefined && !inOrder(previous.lastKey(), keys[0])) return false;
  return keys.every((key, i) => i === 0 || inOrder(keys[i - 1], key));
}
