/** The storage of `KeyValueList`: linked nodes, some of which have keys. */
import type { KeyOptions } from "../_hash/key_rules.ts";
import { admit, drop } from "./edit.ts";
import { NodesByKey, type Ticket } from "./nodes_by_key.ts";
import { GONE, LinkedStorage, type ListNode } from "./linked_storage.ts";
import type { Labels, ListSettings } from "./list_storage.ts";
import type { ListOptions } from "./types.ts";

export interface KeyedNode<V> extends ListNode<V> {
  previous: KeyedNode<V>;
  next: KeyedNode<V>;
  /** `undefined` if the element has no key. */
  ticket: Ticket;
  bookmark: Bookmark<V> | undefined;
}

/**
 * The place of map iterators: just behind `node`. When that node is removed or moved, the bookmark
 * passes to its predecessor. The list thus needs no register of iterators, which would fill with
 * abandoned ones.
 */
export interface Bookmark<V> {
  node: KeyedNode<V>;
  readers: number;
  /** Set once it has passed to a node that had a bookmark of its own. */
  mergedInto: Bookmark<V> | undefined;
}

function createNode<V>(value: V, ticket: Ticket): KeyedNode<V> {
  return { value, previous: GONE, next: GONE, ticket, bookmark: undefined };
}

function passBookmark<V>(from: KeyedNode<V>, to: KeyedNode<V>): void {
  const { bookmark } = from;
  if (bookmark === undefined) return;
  from.bookmark = undefined;
  bookmark.node = to;
  if (to.bookmark === undefined) to.bookmark = bookmark;
  else {
    bookmark.mergedInto = to.bookmark;
    to.bookmark.readers += bookmark.readers;
  }
}

/** The labels that move between lists with the values are keys. `claim` turns them into tickets. */
export class KeyedStorage<K, V> extends LinkedStorage<V> {
  declare end: KeyedNode<V>;
  declare options: ListSettings<V> & KeyOptions<K>;
  index: NodesByKey<K, KeyedNode<V>>;
  /** Counts keys given to, and taken from, elements that stay. */
  rekeyings = 0;
  /** Counts sorts and reversals, which leave bookmarks meaningless. */
  reorderings = 0;

  constructor(options?: ListOptions<V> & KeyOptions<K>) {
    super(options);
    if (options) this.options = { ...this.options, hash: options.hash, equals: options.equals };
    this.index = new NodesByKey(this.options);
  }

  override createEnd(): KeyedNode<V> {
    return createNode<V>(GONE, undefined);
  }

  override link(node: KeyedNode<V>, next: KeyedNode<V>): void {
    // The front is behind every iterator under way, even one whose element was the first.
    if (next.previous === this.end && this.size > 0) passBookmark(this.end, node);
    super.link(node, next);
  }

  override unlink(node: KeyedNode<V>): void {
    passBookmark(node, node.previous);
    super.unlink(node);
  }

  override insertBefore(next: KeyedNode<V>, value: V, ticket?: Ticket): void {
    const node = createNode(value, ticket);
    if (ticket !== undefined) this.index.add(ticket, node);
    this.link(node, next);
  }

  override remove(node: KeyedNode<V>): V {
    this.#forgetKey(node);
    const { value } = node;
    this.unlink(node);
    node.value = node.previous = node.next = GONE;
    return value;
  }

  override nodeAt(index: number): KeyedNode<V> {
    return super.nodeAt(index) as KeyedNode<V>;
  }

  override reorder(arrange: <E>(entries: E[], valueOf?: (entry: E) => V) => E[]): void {
    super.reorder(arrange);
    this.reorderings++;
  }

  override labels(start: number, end: number): Labels {
    return this.collect(start, end, (node) => this.keyOf(node as KeyedNode<V>));
  }

  override claim(keys: Labels): Labels {
    // Keys that were distinct in their old list may be equal under this one's rules.
    const batch = keys && keys.length > 1 ? new NodesByKey<K, true>(this.options) : undefined;
    return this.guard(() =>
      keys?.map((key) => {
        if (key === undefined) return undefined;
        batch?.add(batch.claim(key as K), true);
        return this.index.claim(key as K);
      })
    );
  }

  keyOf(node: KeyedNode<V>): K {
    return this.index.keyOf(node.ticket);
  }

  /** The ticket for a key that is not in use. */
  claimKey(key: K): Ticket {
    return this.options.hash ? this.guard(() => this.index.claim(key)) : this.index.claim(key);
  }

  insert(position: number, value: V, ticket: Ticket): void {
    if (this.size < this.pushBelow) this.insertBefore(this.nodeAt(position), value, ticket);
    else drop(this, admit(this, position, [value], [ticket]));
  }

  /** Gives the node a claimed key, or none. */
  rekey(node: KeyedNode<V>, ticket: Ticket): void {
    this.#forgetKey(node);
    node.ticket = ticket;
    if (ticket !== undefined) this.index.add(ticket, node);
    this.rekeyings++;
    this.overwrites++;
  }

  #forgetKey(node: KeyedNode<V>): void {
    if (node.ticket !== undefined) this.index.delete(node.ticket);
    node.ticket = undefined;
  }
}
