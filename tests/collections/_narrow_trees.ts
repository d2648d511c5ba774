/** Reaches the trees inside sorted containers, which have no hook for it. */
import { SortedStore } from "../../collections/_sorted/store.ts";
import { Tree } from "../../collections/_sorted/tree.ts";

/**
 * Runs `body` while every new sorted container gets nodes of at most `width` items. `body` is given
 * the containers' stores, in the order that they are made.
 */
export function withNodeWidth(width, body) {
  const { fill } = SortedStore.prototype;
  const stores = [];
  SortedStore.prototype.fill = function (source) {
    this.tree = new Tree(width, [], this.kind === "SortedSet" ? undefined : []);
    stores.push(this);
    fill.call(this, source);
  };
  try {
    return body(stores);
  } finally {
    SortedStore.prototype.fill = fill;
  }
}

export function heightOf({ tree }) {
  let height = 1;
  for (let node = tree.root; node.children; node = node.children[0]) height++;
  return height;
}
