/** The cursor and the iterator of linked lists. */
import { notOnElement } from "../_checks.ts";
import { NativeIterator } from "../_map/iterator.ts";
import { ConcurrentModificationError, type LinkedListCursor } from "../cursor.ts";
import { admit, copiesOf, drop, dropOne, dropReplaced, overflowOf, replacement } from "./edit.ts";
import { isLinked, type LinkedStorage, type ListNode } from "./linked_storage.ts";

type Place = "start" | "element" | "gap" | "end";

export class LinkedCursor<T> implements LinkedListCursor<T> {
  readonly #storage: LinkedStorage<T>;
  /** The storage's end node, which leaves with the elements when two lists swap contents. */
  readonly #end: ListNode<T>;
  #place: Place = "element";
  /** The element's node, the follower of a gap, or the end node. */
  #node: ListNode<T>;
  /** The predecessor of a gap, which marks its place if the follower is removed too. */
  #predecessor: ListNode<T>;
  /** The cursor's index, which holds only while the storage's version is `#indexVersion`. */
  #index: number;
  #indexVersion: number;

  constructor(storage: LinkedStorage<T>, index: number) {
    this.#storage = storage;
    this.#end = this.#predecessor = storage.end;
    this.#node = storage.nodeAt(index);
    if (this.#node === storage.end) this.#place = index < 0 ? "start" : "end";
    this.#index = index;
    this.#indexVersion = storage.version;
  }

  get [Symbol.toStringTag](): string {
    return "Cursor";
  }

  get valid(): boolean {
    return this.#settle() === "element";
  }

  get index(): number {
    const storage = this.#storage;
    const place = this.#settle();
    if (this.#indexVersion !== storage.version) {
      this.#index = place === "start"
        ? -1
        : this.#node === storage.end
        ? storage.size
        : storage.indexOfNode(this.#node);
      this.#indexVersion = storage.version;
    }
    return this.#index;
  }

  get value(): T {
    return this.#element("read a value").value;
  }

  set value(value: T) {
    dropReplaced(this.#storage, this.replace(value), this.value);
  }

  replace(value: T): T {
    const node = this.#element("write a value");
    const old = node.value;
    node.value = replacement(this.#storage, value);
    return old;
  }

  next(): void {
    const place = this.#settle();
    if (place === "element" || place === "start") {
      this.#node = this.#node.next;
      this.#index++;
    }
    this.#place = this.#node === this.#end ? "end" : "element";
  }

  previous(): void {
    if (this.#settle() === "start") return;
    this.#node = this.#node.previous;
    this.#index--;
    this.#place = this.#node === this.#end ? "start" : "element";
  }

  delete(): void {
    dropOne(this.#storage, this.take());
  }

  take(): T {
    const node = this.#element("remove an element");
    const { version } = this.#storage;
    this.#enterGap(node.next, node.previous);
    const value = this.#storage.remove(node);
    this.#carryIndex(version, 0);
    return value;
  }

  insertBefore(value: T): void {
    this.#insert(value, false);
  }

  insertAfter(value: T): void {
    this.#insert(value, true);
  }

  moveToFront(): void {
    this.#storage.moveBefore(this.#element("move an element"), this.#end.next);
    this.#index = 0;
    this.#indexVersion = this.#storage.version;
  }

  moveToBack(): void {
    this.#storage.moveBefore(this.#element("move an element"), this.#end);
    this.#index = this.#storage.size - 1;
    this.#indexVersion = this.#storage.version;
  }

  #insert(value: T, after: boolean): void {
    const storage = this.#storage;
    const end = this.#end;
    const place = this.#settle();
    const { version, size } = storage;
    const stepsOver = place === "start" || (place === "element" && after);
    const next = stepsOver ? this.#node.next : this.#node;
    const evicts = overflowOf(storage, 1, next === end || next === end.next) > 0;
    let evicted: T[] = [];
    if (evicts) evicted = admit(storage, next === end ? size : 0, [value]);
    else storage.insertBefore(next, copiesOf(storage, [value])[0]);
    // What was evicted may be the cursor's own node, so find the new one from the end it went to.
    const added = !evicts ? next.previous : next === end ? end.previous : end.next;
    if (place === "gap" || !isLinked(this.#node)) {
      if (after) this.#enterGap(added, added.previous);
      else this.#enterGap(added.next, added);
    }
    if (!evicts) this.#carryIndex(version, place === "end" || !(after || stepsOver) ? 1 : 0);
    drop(storage, evicted);
  }

  #enterGap(follower: ListNode<T>, predecessor: ListNode<T>): void {
    this.#place = "gap";
    this.#node = follower;
    this.#predecessor = predecessor;
  }

  /** Keeps the index good across the cursor's own change, if it was good before. */
  #carryIndex(versionBefore: number, shift: number): void {
    if (this.#indexVersion !== versionBefore) return;
    this.#index += shift;
    this.#indexVersion = this.#storage.version;
  }

  /** Catches up with changes made elsewhere, or throws if the cursor's place is gone. */
  #settle(): Place {
    if (this.#place === "gap") {
      // A gap at the back stays in front of whatever is appended, as a cursor on an element would.
      const isAdrift = this.#node === this.#end || !isLinked(this.#node);
      if (isAdrift && isLinked(this.#predecessor)) this.#node = this.#predecessor.next;
    }
    if (!isLinked(this.#node) || this.#end !== this.#storage.end) {
      throw new ConcurrentModificationError("Cannot use the cursor: its element has left the list");
    }
    return this.#place;
  }

  #element(action: string): ListNode<T> {
    if (!this.valid) throw notOnElement(action);
    return this.#node;
  }
}

export class LinkedIterator<T> extends NativeIterator<T> {
  #storage: LinkedStorage<T> | undefined;
  readonly #version: number;
  readonly #forward: boolean;
  #node: ListNode<T>;

  constructor(storage: LinkedStorage<T>, forward: boolean) {
    super();
    this.#storage = storage;
    this.#version = storage.version;
    this.#forward = forward;
    this.#node = storage.end;
  }

  next(): IteratorResult<T, undefined> {
    const storage = this.#storage;
    if (storage !== undefined) {
      if (this.#version !== storage.version) throw new ConcurrentModificationError();
      this.#node = this.#forward ? this.#node.next : this.#node.previous;
      if (this.#node === storage.end) this.#storage = undefined;
    }
    return { value: this.#node.value, done: this.#storage === undefined } as IteratorResult<T>;
  }
}
