// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
/** Reaches the trees inside sorted containers, which have no hook for it. */
import { SortedStore } from "../../collections/_sorted/sorted_store.ts";

/**
 * Runs `body` while every new sorted container gets nodes of at most `width` items. `body` is given
 * the containers' stores, in the order that they are made.
 */
export function withNodeWidth(width, body) {
  const { firstTree } = SortedStore.prototype;
  const stores = [];
  SortedStore.prototype.firstTree = function () {
    stores.push(this);
    return firstTree.call(this, width);
  };
  try {
    return body(stores);
  } finally {
    SortedStore.prototype.firstTree = firstTree;
  }
}

export function heightOf({ tree }) {
  let height = 1;
  for (let node = tree.root; node.children; node = node.children[0]) height++;
  return height;
}
