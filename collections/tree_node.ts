/**
 * A tree in which a node has any number of children, in order. Nothing here recurses, so depth is
 * limited only by memory.
 *
 * ```ts
 * import { TreeNode } from "@plinth/collections/tree-node";
 * import { assertEquals } from "@std/assert";
 *
 * const root = new TreeNode("/");
 * root.append(new TreeNode("usr")).append(new TreeNode("bin"));
 * root.append(new TreeNode("etc"));
 *
 * const outline = Array.from(root.walk(), ({ node, depth }) => " ".repeat(depth) + node.value);
 * assertEquals(outline, ["/", " usr", "  bin", " etc"]);
 * ```
 *
 * @module
 */
import { checkChoice, checkFunction, checkOptions, wrongType } from "./_checks.ts";
import { tagWithClassName, unlist, viewContents } from "./_contents.ts";
import { INSPECT, type Inspect, type InspectOptions, printerOf } from "./_inspect.ts";
import type { ContainerIterator } from "./cursor.ts";

/** Each level is printed by a nested call, which a long chain must not run out of stack. */
const DEEPEST_SHOWN = 16;

/** Options for {@linkcode TreeNode.walk}. */
export interface TreeWalkOptions {
  /** A whole subtree before the next (the default), or a whole level before the next. */
  order?: "depth-first" | "breadth-first" | undefined;
  /** Also yields each node a second time, as soon as all its descendants are done. */
  exits?: boolean | undefined;
}

/** One step of {@linkcode TreeNode.walk}. */
export interface TreeWalkStep<T> {
  /** The node that the walk stands on. */
  readonly node: TreeNode<T>;
  /** The levels below the node that the walk began at, which has depth 0. */
  readonly depth: number;
  /** True on a node's second step, which only a walk with `exits` has. */
  readonly exiting: boolean;
  /**
   * Leaves out this node's descendants. Has no effect on an exit, or once the walk has moved on.
   */
  readonly skip: () => void;
}

/** A node that a walk has listed, and has not yet finished with. */
interface Visit<T> {
  readonly node: TreeNode<T>;
  readonly above: Visit<T> | undefined;
  readonly depth: number;
  /** The node's own entry, plus its children whose subtrees are not done. */
  unfinished: number;
}

/**
 * A node of an n-ary tree, and the subtree under it. Two nodes are deeply equal if their values and
 * their descendants are, whatever their parents. A node's JSON has only its value.
 *
 * @example
 * ```ts
 * import { TreeNode } from "@plinth/collections/tree-node";
 * import { assertEquals } from "@std/assert";
 *
 * const page = new TreeNode("p");
 * const bold = page.append(new TreeNode("b"));
 * const text = bold.append(new TreeNode("text"));
 * assertEquals([page.size, page.height], [3, 2]);
 *
 * bold.remove();
 * assertEquals(text.parent?.value, "p");
 * ```
 */
export class TreeNode<T> {
  /** What the node holds. */
  value: T;
  #parent: TreeNode<T> | undefined;
  #firstChild: TreeNode<T> | undefined;
  #lastChild: TreeNode<T> | undefined;
  #previous: TreeNode<T> | undefined;
  #next: TreeNode<T> | undefined;
  /** @ignore What deep equality compares. */
  private readonly "[[contents]]": object = viewContents(this, TreeNode.#childrenOf);

  static {
    tagWithClassName(this.prototype);
    unlist(this.prototype, "parent", "size", "height");
  }

  /** Makes a root with no children. */
  constructor(value: T) {
    this.value = value;
  }

  /** The node above, or `undefined` for a root. O(1). */
  get parent(): TreeNode<T> | undefined {
    return this.#parent;
  }

  /** The nodes in this subtree, this one included. They are counted on each read: O(size). */
  get size(): number {
    let size = 1;
    for (let node = this.#after(this); node; node = this.#after(node)) size++;
    return size;
  }

  /** The levels below this node, so 0 for a leaf. They are counted on each read: O(size). */
  get height(): number {
    let height = 0;
    for (let level = this.#childList(); level.length > 0; height++) {
      level = level.flatMap((node) => node.#childList());
    }
    return height;
  }

  /** The children at the time of the call, in order, so a loop may move them. O(children). */
  children<_>(): ContainerIterator<TreeNode<T>, _>;
  /** @ignore What an override must give. */
  children(): IterableIterator<TreeNode<T>>;
  children(): IterableIterator<TreeNode<T>> {
    return this.#childList().values();
  }

  /**
   * Makes `child` the last child, taking it and its subtree from wherever it was. O(1) for a leaf;
   * otherwise the lesser of this node's depth and the child's size.
   *
   * @returns `child`, so that calls can be chained downwards.
   * @throws {RangeError} If `child` is this node or one of its ancestors.
   */
  append(child: TreeNode<T>): TreeNode<T> {
    if (!(child instanceof TreeNode)) {
      throw wrongType("append a node", "child", "a TreeNode", child);
    }
    if (child.#contains(this)) {
      throw new RangeError(
        "Cannot append a node: it is this node or one of its ancestors, which would make a cycle",
      );
    }
    child.#moveTo(this, undefined);
    return child;
  }

  /** Takes this node from its parent, and returns it as the root of its own subtree. O(1). */
  detach(): this {
    this.#moveTo(undefined, undefined);
    return this;
  }

  /**
   * Takes this node alone out of the tree, and returns it. Its children take its place, in order;
   * those of a root become roots. O(children).
   */
  remove(): this {
    while (this.#firstChild) this.#firstChild.#moveTo(this.#parent, this);
    return this.detach();
  }

  /**
   * The first node of this subtree that `predicate` accepts, depth-first from this node. O(size).
   *
   * @example
   * ```ts
   * import { TreeNode } from "@plinth/collections/tree-node";
   * import { assertEquals } from "@std/assert";
   *
   * const root = new TreeNode(1);
   * root.append(new TreeNode(3)).append(new TreeNode(4));
   * assertEquals(root.find((node) => node.value % 2 === 0)?.parent?.value, 3);
   * ```
   */
  find(predicate: (node: TreeNode<T>) => unknown): TreeNode<T> | undefined {
    checkFunction("find a node", "predicate", predicate);
    for (const { node } of this.walk()) if (predicate(node)) return node;
    return undefined;
  }

  /**
   * Visits this node and its descendants, each before its children. O(size) in all.
   *
   * The tree may be changed meanwhile. A node's children are listed once the walk moves on from
   * it, and one that has left that parent by its turn is passed over. If the current node is
   * detached or moved, the walk does not follow it; if it is removed, the walk goes on with the
   * children that took its place. The node that the walk began at takes the walk with it, so
   * removing that one ends the walk.
   *
   * @example
   * ```ts
   * import { TreeNode } from "@plinth/collections/tree-node";
   * import { assertEquals } from "@std/assert";
   *
   * const list = new TreeNode("ul");
   * list.append(new TreeNode("li")).append(new TreeNode("b"));
   *
   * let html = "";
   * for (const { node, exiting, skip } of list.walk({ exits: true })) {
   *   html += exiting ? `</${node.value}>` : `<${node.value}>`;
   *   if (node.value === "li") skip();
   * }
   * assertEquals(html, "<ul><li></li></ul>");
   * ```
   */
  walk<_>(options?: TreeWalkOptions): ContainerIterator<TreeWalkStep<T>, _>;
  /** @ignore What an override must give. */
  walk(options?: TreeWalkOptions): IterableIterator<TreeWalkStep<T>>;
  walk(options: TreeWalkOptions = {}): IterableIterator<TreeWalkStep<T>> {
    const action = "walk a tree";
    const { order = "depth-first", exits = false } = checkOptions(action, options);
    checkChoice(action, "order", order, "depth-first", "breadth-first");
    if (typeof exits !== "boolean") throw wrongType(action, "exits", "a boolean", exits);
    return this.#walk(order === "depth-first", exits);
  }

  /** @ignore */
  [INSPECT](depth: number | null, options: InspectOptions, inspect?: Inspect): string {
    const levels = Math.min(depth ?? Infinity, DEEPEST_SHOWN);
    if (levels < 0) return "[TreeNode]";
    const print = printerOf(options, inspect);
    const head = `TreeNode(${print(this.value, { ...options, depth: levels - 1 })})`;
    if (!this.#firstChild) return head;
    return `${head} ${print(this.#childList(), { ...options, depth: levels })}`;
  }

  *#walk(depthFirst: boolean, exits: boolean): Generator<TreeWalkStep<T>, undefined> {
    // The top of `waiting` comes next. Breadth-first, the level below gathers in `later`.
    let waiting: Visit<T>[] = [{ node: this, above: undefined, depth: 0, unfinished: 1 }];
    let later: Visit<T>[] = [];
    while (waiting.length > 0) {
      const visit = waiting.pop()!;
      const { node, above, depth } = visit;
      const parent = node.#parent;
      const entered = above === undefined || parent === above.node;
      if (entered) {
        const former = node.#childList();
        let skipped = false;
        yield { node, depth, exiting: false, skip: () => void (skipped = true) };
        const stayed = above === undefined || node.#parent === parent;
        if (!skipped && stayed) {
          list(depthFirst ? waiting : later, node.#childList(), visit, depthFirst);
        } else if (!skipped && above) {
          list(waiting, former.filter((child) => child.#parent === parent), above, true);
        }
      }
      let done: Visit<T> | undefined = visit;
      for (; exits && done && --done.unfinished === 0; done = done.above) {
        if (done === visit && !entered) continue;
        yield { node: done.node, depth: done.depth, exiting: true, skip() {} };
      }
      if (waiting.length === 0) [waiting, later] = [later.reverse(), waiting];
    }
  }

  #childList(): TreeNode<T>[] {
    const children = [];
    for (let child = this.#firstChild; child; child = child.#next) children.push(child);
    return children;
  }

  static #childrenOf<T>(node: TreeNode<T>): TreeNode<T>[] {
    return node.#childList();
  }

  /** The node that follows `node` depth-first, within this subtree. */
  #after(node: TreeNode<T>): TreeNode<T> | undefined {
    if (node.#firstChild) return node.#firstChild;
    while (node !== this && !node.#next) node = node.#parent!;
    return node === this ? undefined : node.#next;
  }

  /**
   * A subtree that holds `node` k levels down has more than k nodes. So the climb from `node` can
   * stop once this subtree runs out, which keeps small appends to a deep tree cheap.
   */
  #contains(node: TreeNode<T>): boolean {
    let counted = this.#after(this);
    for (let above: TreeNode<T> | undefined = node; above; above = above.#parent) {
      if (above === this) return true;
      if (!counted) break;
      counted = this.#after(counted);
    }
    return false;
  }

  /** Moves in front of `parent`'s child `next`, or to the end. With no parent, becomes a root. */
  #moveTo(parent: TreeNode<T> | undefined, next: TreeNode<T> | undefined): void {
    if (this.#parent) this.#parent.#link(this.#previous, this.#next);
    this.#parent = parent;
    this.#previous = this.#next = undefined;
    if (!parent) return;
    parent.#link(next ? next.#previous : parent.#lastChild, this);
    parent.#link(this, next);
  }

  /** Makes two children neighbours. `undefined` stands for that end of the row. */
  #link(left: TreeNode<T> | undefined, right: TreeNode<T> | undefined): void {
    if (left) left.#next = right;
    else this.#firstChild = right;
    if (right) right.#previous = left;
    else this.#lastChild = left;
  }
}

/** Adds a visit to `visits` for each of `nodes`, which are children of `above`'s node. */
function list<T>(
  visits: Visit<T>[],
  nodes: TreeNode<T>[],
  above: Visit<T>,
  reversed: boolean,
): void {
  if (reversed) nodes.reverse();
  for (const node of nodes) visits.push({ node, above, depth: above.depth + 1, unfinished: 1 });
  above.unfinished += nodes.length;
}
