/**
 * When each entry expires, and which is next. Entries with the cache's own `ttl` expire in the order
 * in which they were set, so a list keeps them in O(1). A binary heap takes the others. The heap of
 * `PriorityQueue` would do, but would add an eighth to a bundle with `LruCache`.
 */
import { packColumn, writePadded } from "../_hash/columns.ts";
import { SlotList } from "./slot_list.ts";

interface HeapItem {
  slot: number;
  readonly ttl: number;
  /** Decides between equal deadlines. */
  readonly arrival: number;
  /** Its index in the heap. */
  at: number;
}

export class Deadlines {
  /** By slot. An entry that never expires has `Infinity`, and is in neither the list nor the heap. */
  readonly times: number[] = [];
  readonly #usualTtl: number;
  #list = new SlotList();
  readonly #heap: HeapItem[] = [];
  /** By slot, for the entries in the heap. */
  readonly #items: (HeapItem | undefined)[] = [];
  #arrivals = 0;

  /** The entries in the slots below `end` never expire. */
  constructor(usualTtl: number, end: number) {
    this.#usualTtl = usualTtl;
    writePadded(this.times, end, Infinity, Infinity);
  }

  /** The slot of the earliest deadline, or -1. */
  get first(): number {
    const { times } = this;
    const listed = this.#list.first;
    if (this.#heap.length === 0) return listed;
    const { slot } = this.#heap[0];
    return listed < 0 || times[slot] < times[listed] ? slot : listed;
  }

  /** The life that an entry was given. */
  ttlAt(slot: number): number {
    return this.times[slot] === Infinity ? Infinity : this.#items[slot]?.ttl ?? this.#usualTtl;
  }

  add(slot: number, time: number, ttl: number): void {
    const { times } = this;
    times[slot] = time;
    if (time === Infinity) return;
    const { last } = this.#list;
    if (ttl === this.#usualTtl && (last < 0 || times[last] <= time)) return this.#list.append(slot);
    const item = { slot, ttl, arrival: this.#arrivals++, at: 0 };
    writePadded(this.#items, slot, item, undefined);
    this.#sift(item, this.#heap.push(item) - 1);
  }

  remove(slot: number): void {
    if (this.times[slot] === Infinity) return;
    const item = this.#items[slot];
    if (!item) return this.#list.remove(slot);
    this.#items[slot] = undefined;
    const last = this.#heap.pop()!;
    if (last !== item) this.#sift(last, item.at);
  }

  /** Starts an entry's life anew. */
  renew(slot: number, now: number): void {
    const ttl = this.ttlAt(slot);
    this.remove(slot);
    this.add(slot, now + ttl, ttl);
  }

  pack(kept: number[], newSlots: Int32Array): void {
    packColumn(this.times, kept);
    packColumn(this.#items, kept);
    this.#list = this.#list.renumbered(newSlots);
    for (const item of this.#heap) item.slot = newSlots[item.slot];
  }

  /** Puts an item in the heap's gap at `at`, after moving the gap up or down to where it belongs. */
  #sift(item: HeapItem, at: number): void {
    const heap = this.#heap;
    for (;;) {
      let next = (at - 1) >> 1;
      if (at === 0 || !this.#precedes(item, heap[next])) {
        next = 2 * at + 1;
        if (next + 1 < heap.length && this.#precedes(heap[next + 1], heap[next])) next++;
        if (next >= heap.length || !this.#precedes(heap[next], item)) break;
      }
      (heap[at] = heap[next]).at = at;
      at = next;
    }
    (heap[at] = item).at = at;
  }

  #precedes(a: HeapItem, b: HeapItem): boolean {
    return (this.times[a.slot] - this.times[b.slot] || a.arrival - b.arrival) < 0;
  }
}
