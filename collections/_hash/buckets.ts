/**
 * Leads from a hash to the slots that may hold its key. The slots whose hashes end in the same bits
 * form a bucket, which is a linked list, so a removal leaves nothing behind to clean up.
 */
import { capacityFor } from "./columns.ts";

/** A link is a slot plus 2. That leaves 1 for the end of a list, and 0 for a slot in no list. */
const LINK_OFFSET = 2;
const END_OF_LIST = 1;

export class Buckets {
  /** Two numbers a slot: its hash, and the link to the next slot in its bucket. */
  #cells = new Int32Array(16);
  /** The link to each bucket's first slot. It is as long as `#cells`, so half stay empty. */
  #heads = new Int32Array(16);

  /** The first slot in the bucket of `hash`, or a negative number. */
  first(hash: number): number {
    return this.#heads[hash & (this.#heads.length - 1)] - LINK_OFFSET;
  }

  /** The next slot in the same bucket, or a negative number. */
  after(slot: number): number {
    return this.#cells[2 * slot + 1] - LINK_OFFSET;
  }

  hashAt(slot: number): number {
    return this.#cells[2 * slot];
  }

  /** Gives the length of the slot's bucket. If it has to grow, it makes room for `room` slots. */
  add(slot: number, hash: number, room: number): number {
    if (2 * slot >= this.#cells.length) this.rebuild(room);
    this.#link(slot, hash);
    let length = 0;
    for (; slot >= 0; slot = this.after(slot)) length++;
    return length;
  }

  remove(slot: number): void {
    const cells = this.#cells;
    const bucket = cells[2 * slot] & (cells.length - 1);
    let before = this.#heads[bucket] - LINK_OFFSET;
    if (before === slot) this.#heads[bucket] = cells[2 * slot + 1];
    else {
      while (this.after(before) !== slot) before = this.after(before);
      cells[2 * before + 1] = cells[2 * slot + 1];
    }
    cells[2 * slot + 1] = 0;
  }

  /** Makes room for `room` slots. With `kept`, slot `kept[i]` becomes slot `i`. */
  rebuild(room: number, kept?: number[]): void {
    const old = this.#cells;
    this.#cells = new Int32Array(2 * capacityFor(room));
    this.#heads = new Int32Array(this.#cells.length);
    const count = kept ? kept.length : old.length / 2;
    for (let slot = 0; slot < count; slot++) {
      const at = 2 * (kept ? kept[slot] : slot);
      if (old[at + 1]) this.#link(slot, old[at]);
    }
  }

  #link(slot: number, hash: number): void {
    const heads = this.#heads;
    const bucket = hash & (heads.length - 1);
    this.#cells[2 * slot] = hash;
    this.#cells[2 * slot + 1] = heads[bucket] || END_OF_LIST;
    heads[bucket] = slot + LINK_OFFSET;
  }
}
