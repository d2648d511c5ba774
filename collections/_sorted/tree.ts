/**
 * The shape of the B+ tree: a sequence of entries, addressed by leaf and offset or by index. It
 * never compares keys, so a comparator that throws cannot leave it half changed.
 */

/** The most items in a node. Chosen by "SortedMap: insert 100,000 string keys". */
export const NODE_WIDTH = 64;

/** Leaves and branches have one shape, so that one piece of code splits and joins both. */
export class BTreeNode<K, V> {
  /** In a leaf, the entries' keys. In a branch, the last key under each child. */
  keys: K[];
  /** In a leaf, the values, unless the tree has none. */
  values: V[] | undefined;
  children: BTreeNode<K, V>[] | undefined;
  /** In a branch, the number of entries under each child. */
  counts: number[] | undefined;
  parent: BTreeNode<K, V> | undefined;
  /** The node's index among its parent's children. */
  slot = 0;
  /** The neighbours on the same level, which may have other parents. */
  previous: BTreeNode<K, V> | undefined;
  next: BTreeNode<K, V> | undefined;

  constructor(keys: K[], values?: V[], children?: BTreeNode<K, V>[], counts?: number[]) {
    this.keys = keys;
    this.values = values;
    this.children = children;
    this.counts = counts;
    if (children !== undefined) this.adopt(0);
  }

  /** The number of entries in or under this node. */
  total(): number {
    return this.counts ? sum(this.counts, 0, this.counts.length) : this.keys.length;
  }

  lastKey(): K {
    return this.keys[this.keys.length - 1];
  }

  /** An entry's value. In a tree without values, that is its key. */
  valueAt(offset: number): V {
    return this.values === undefined ? this.keys[offset] as unknown as V : this.values[offset];
  }

  /**
   * One loop over both arrays is quicker than `splice`, in "SortedMap: insert 100,000 number keys".
   */
  insertEntry(offset: number, key: K, value: V): void {
    const { keys, values } = this;
    let i = keys.length;
    // This is a `push`, which V8 does not inline once it has seen arrays of several kinds.
    keys[i] = key;
    if (values !== undefined) values[i] = value;
    for (; i > offset; i--) {
      keys[i] = keys[i - 1];
      if (values !== undefined) values[i] = values[i - 1];
    }
    keys[offset] = key;
    if (values !== undefined) values[offset] = value;
  }

  removeEntries(offset: number, count: number): void {
    const { keys, values } = this;
    for (let i = offset, end = keys.length - count; i < end; i++) {
      keys[i] = keys[i + count];
      if (values !== undefined) values[i] = values[i + count];
    }
    for (let i = 0; i < count; i++) {
      keys.pop();
      values?.pop();
    }
  }

  /** Tells the children from `start` on where they are. */
  adopt(start: number): void {
    const { children } = this;
    if (children === undefined) return;
    for (let slot = start; slot < children.length; slot++) {
      children[slot].parent = this;
      children[slot].slot = slot;
    }
  }

  /** A new node with the items in `[start, end)`. */
  slice(start: number, end?: number): BTreeNode<K, V> {
    return new BTreeNode(
      this.keys.slice(start, end),
      this.values?.slice(start, end),
      this.children?.slice(start, end),
      this.counts?.slice(start, end),
    );
  }

  /** Drops the items from `end` on. New arrays have no spare room, where shortened ones keep it. */
  truncate(end: number): void {
    this.keys = this.keys.slice(0, end);
    this.values &&= this.values.slice(0, end);
    this.children &&= this.children.slice(0, end);
    this.counts &&= this.counts.slice(0, end);
  }

  /** Takes over the items of the next node, and its place in the level. */
  absorb(right: BTreeNode<K, V>): void {
    const start = this.keys.length;
    this.keys = this.keys.concat(right.keys);
    this.values &&= this.values.concat(right.values!);
    this.children &&= this.children.concat(right.children!);
    this.counts &&= this.counts.concat(right.counts!);
    this.adopt(start);
    link(this, right.next);
  }
}

export class BTree<K, V> {
  root: BTreeNode<K, V>;
  size: number;
  /** The second result of `locate` and of the searches, which return a leaf: the offset in it. */
  offset = 0;
  /**
   * The third result of a search for the first key not below another: whether the two are equal.
   */
  found = false;
  readonly width: number;

  /** `root` must be whole, with `size` entries under it. */
  constructor(width: number, root: BTreeNode<K, V>, size: number) {
    this.width = width;
    this.root = root;
    this.size = size;
  }

  /** Builds a tree from the bottom up, in O(n). The keys must be in order. */
  static of<K, V>(width: number, keys: K[], values: V[] | undefined): BTree<K, V> {
    let level = new BTreeNode(keys, values);
    while (level.keys.length > width) level = branchOver(divide(level, width));
    // The copy sheds the spare room of arrays that were filled by `push`.
    return new BTree(width, level.slice(0), keys.length);
  }

  /**
   * The fewest items in a node other than the root. It is below half, so a split is not soon
   * undone.
   */
  get leastWidth(): number {
    return Math.max(2, Math.floor(this.width / 3));
  }

  /** The leaf of the entry at `index`. The size is a valid index too: it ends the last leaf. */
  locate(index: number): BTreeNode<K, V> {
    let node = this.root;
    for (let total = this.size; node.children !== undefined;) {
      const counts = node.counts!;
      let slot = 0;
      // Counting from the nearer end halves the work, and makes the last entry as quick as the
      // first.
      if (index < total / 2) {
        while (index >= counts[slot]) index -= counts[slot++];
      } else {
        slot = counts.length - 1;
        for (index -= total - counts[slot]; index < 0;) index += counts[--slot];
      }
      total = counts[slot];
      node = node.children[slot];
    }
    this.offset = index;
    return node;
  }

  indexOf(leaf: BTreeNode<K, V>, offset: number): number {
    let index = offset;
    for (let node = leaf; node.parent !== undefined; node = node.parent) {
      const { parent, slot } = node;
      const counts = parent.counts!;
      if (slot < counts.length / 2) index += sum(counts, 0, slot);
      else {
        const total = parent.parent ? parent.parent.counts![parent.slot] : this.size;
        index += total - sum(counts, slot, counts.length);
      }
    }
    return index;
  }

  insert(leaf: BTreeNode<K, V>, offset: number, key: K, value: V): void {
    leaf.insertEntry(offset, key, value);
    this.#recount(leaf, 1);
    if (offset === leaf.keys.length - 1) publishLastKey(leaf);
    if (leaf.keys.length > this.width) this.#split(leaf);
  }

  /** Removes `count` entries, all of which are in `leaf`. */
  remove(leaf: BTreeNode<K, V>, offset: number, count: number): void {
    leaf.removeEntries(offset, count);
    this.#recount(leaf, -count);
    if (leaf.keys.length < this.leastWidth) this.#refill(leaf);
    else if (offset === leaf.keys.length) publishLastKey(leaf);
  }

  #recount(leaf: BTreeNode<K, V>, change: number): void {
    this.size += change;
    for (let node = leaf; node.parent !== undefined; node = node.parent) {
      node.parent.counts![node.slot] += change;
    }
  }

  /** Halves a node that is too wide, and then each ancestor that this makes too wide. */
  #split(start: BTreeNode<K, V>): void {
    for (let node = start; node.keys.length > this.width; node = node.parent!) {
      const parent = node.parent ?? (this.root = branchOver([node]));
      const half = node.keys.length >> 1;
      const right = node.slice(half);
      node.truncate(half);
      link(right, node.next);
      link(node, right);
      parent.keys.splice(node.slot, 1, node.lastKey(), right.lastKey());
      parent.counts!.splice(node.slot, 1, node.total(), right.total());
      parent.children!.splice(node.slot + 1, 0, right);
      parent.adopt(node.slot + 1);
    }
  }

  /** Joins a node that is too narrow to a sibling, and halves the result if it is too wide. */
  #refill(start: BTreeNode<K, V>): void {
    for (let node = start; node.parent !== undefined && node.keys.length < this.leastWidth;) {
      const parent: BTreeNode<K, V> = node.parent;
      const slot = Math.max(node.slot - 1, 0);
      const left = parent.children![slot];
      left.absorb(parent.children!.splice(slot + 1, 1)[0]);
      parent.keys.splice(slot + 1, 1);
      parent.counts!.splice(slot, 2, left.total());
      parent.adopt(slot + 1);
      publishLastKey(left);
      this.#split(left);
      node = parent;
    }
    if (this.root.children?.length === 1) {
      this.root = this.root.children[0];
      this.root.parent = undefined;
    }
  }
}

/** Updates the ancestors that hold a node's last key, so that none keeps a removed key alive. */
function publishLastKey<K, V>(start: BTreeNode<K, V>): void {
  const key = start.lastKey();
  for (let node = start; node.parent !== undefined; node = node.parent) {
    node.parent.keys[node.slot] = key;
    if (node.slot < node.parent.keys.length - 1) return;
  }
}

/** Cuts a whole level, given as one node, into as few nodes as hold it, of even widths. */
function divide<K, V>(level: BTreeNode<K, V>, width: number): BTreeNode<K, V>[] {
  const { length } = level.keys;
  const count = Math.ceil(length / width);
  const nodes: BTreeNode<K, V>[] = [];
  for (let i = 0; i < count; i++) {
    nodes.push(level.slice(Math.floor(i * length / count), Math.floor((i + 1) * length / count)));
    if (i > 0) link(nodes[i - 1], nodes[i]);
  }
  return nodes;
}

function branchOver<K, V>(children: BTreeNode<K, V>[]): BTreeNode<K, V> {
  const keys = children.map((child) => child.lastKey());
  return new BTreeNode(keys, undefined, children, children.map((child) => child.total()));
}

function link<K, V>(left: BTreeNode<K, V>, right: BTreeNode<K, V> | undefined): void {
  left.next = right;
  if (right !== undefined) right.previous = left;
}

function sum(counts: number[], start: number, end: number): number {
  let total = 0;
  for (let i = start; i < end; i++) total += counts[i];
  return total;
}
