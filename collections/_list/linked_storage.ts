import { type Labels, ListStorage } from "./list_storage.ts";
import type { ListOptions } from "./types.ts";

/** A removed node has no value and no neighbours, so that a stale cursor holds nothing alive. */
export interface ListNode<T> {
  value: T;
  previous: ListNode<T>;
  next: ListNode<T>;
}

export const GONE = undefined as never;

export function isLinked<T>(node: ListNode<T>): boolean {
  return node.next !== GONE;
}

/** The largest number that V8 stores without a box in every build. */
const LARGEST_SMALL_INTEGER = 2 ** 30 - 1;

/**
 * The storage of linked lists: a circle of nodes through `end`, which holds no element. An element
 * keeps its node for as long as it is in the list, so every reordering relinks.
 */
export class LinkedStorage<T> extends ListStorage<T> {
  size = 0;
  end: ListNode<T>;
  /** While `size` is below this, a push needs no copy or eviction. */
  pushBelow: number;
  /** The node found last, which makes a walk by index linear. It holds until the next change. */
  finger: ListNode<T>;
  fingerIndex = 0;
  fingerVersion = -1;

  constructor(options?: ListOptions<T>) {
    super(options);
    const end = this.finger = this.end = this.createEnd();
    end.previous = end.next = end;
    this.pushBelow = this.options.copy ? 0 : Math.min(this.maxSize, LARGEST_SMALL_INTEGER);
  }

  override get bisects(): boolean {
    return false;
  }

  createEnd(): ListNode<T> {
    return { value: GONE, previous: GONE, next: GONE };
  }

  link(node: ListNode<T>, next: ListNode<T>): void {
    const { previous } = next;
    node.previous = previous;
    node.next = next;
    previous.next = next.previous = node;
    this.size++;
    this.added++;
  }

  unlink(node: ListNode<T>): void {
    const { previous, next } = node;
    previous.next = next;
    next.previous = previous;
    this.size--;
  }

  insertBefore(next: ListNode<T>, value: T, _label?: unknown): void {
    const { previous } = next;
    previous.next = next.previous = { value, previous, next };
    this.size++;
    this.added++;
  }

  remove(node: ListNode<T>): T {
    // This repeats `unlink`, which also gets keyed nodes, and would so halve the speed of
    // "LinkedList: push and pop 10,000 numbers".
    const { value, previous, next } = node;
    previous.next = next;
    next.previous = previous;
    this.size--;
    node.value = node.previous = node.next = GONE;
    return value;
  }

  moveBefore(node: ListNode<T>, next: ListNode<T>): void {
    if (node === next) return;
    this.unlink(node);
    this.link(node, next);
  }

  /** The node at `index`, or `end` for -1 and `size`. */
  nodeAt(index: number): ListNode<T> {
    let node = this.end;
    let at = 2 * index < this.size ? -1 : this.size;
    const { version } = this;
    if (
      version === this.fingerVersion && Math.abs(index - this.fingerIndex) < Math.abs(index - at)
    ) {
      node = this.finger;
      at = this.fingerIndex;
    }
    for (; at < index; at++) node = node.next;
    for (; at > index; at--) node = node.previous;
    // The ends are always at hand, so a look at one leaves the finger to a walk under way.
    if (index > 0 && index < this.size - 1) this.#point(node, index);
    return node;
  }

  /** O(n). */
  indexOfNode(node: ListNode<T>): number {
    let index = 0;
    for (let other = node.previous; other !== this.end; other = other.previous) index++;
    return index;
  }

  /** What `pick` gives for each node in `[start, end)`. */
  collect<R>(start: number, end: number, pick: (node: ListNode<T>) => R): R[] {
    const picked: R[] = [];
    for (let i = start, node = this.nodeAt(start); i < end; i++, node = node.next) {
      picked.push(pick(node));
    }
    return picked;
  }

  read(index: number): T {
    return this.nodeAt(index).value;
  }

  write(index: number, value: T): void {
    this.nodeAt(index).value = value;
  }

  splice(index: number, count: number, items: readonly T[], labels?: Labels): void {
    let next = this.nodeAt(index);
    for (let i = 0; i < count; i++) {
      next = next.next;
      this.remove(next.previous);
    }
    for (let i = 0; i < items.length; i++) this.insertBefore(next, items[i], labels?.[i]);
    this.#point(next, index + items.length);
  }

  override slice(start = 0, end = this.size): T[] {
    return this.collect(start, end, (node) => node.value);
  }

  override swap(i: number, j: number): void {
    const first = this.nodeAt(Math.min(i, j));
    const second = this.nodeAt(Math.max(i, j));
    const { next } = second;
    this.moveBefore(second, first);
    if (first.next !== next) this.moveBefore(first, next);
  }

  override move(index: number, start: number, end: number): void {
    const next = this.nodeAt(index);
    for (const node of this.#nodes(start, end)) this.moveBefore(node, next);
  }

  override reorder(arrange: <E>(entries: E[], valueOf?: (entry: E) => T) => E[]): void {
    const nodes = this.guard(() => arrange(this.#nodes(0, this.size), (node) => node.value));
    for (const node of nodes) this.moveBefore(node, this.end);
  }

  override filter(keep: readonly boolean[]): void {
    this.#nodes(0, this.size).forEach((node, i) => keep[i] || this.remove(node));
  }

  override weave(positions: readonly number[], items: readonly T[], labels?: Labels): void {
    const followers = positions.map((position) => this.nodeAt(position));
    items.forEach((item, i) => this.insertBefore(followers[i], item, labels?.[i]));
  }

  #nodes(start: number, end: number): ListNode<T>[] {
    return this.collect(start, end, (node) => node);
  }

  #point(node: ListNode<T>, index: number): void {
    this.finger = node;
    this.fingerIndex = index;
    this.fingerVersion = this.version;
  }
}
