/** While an iterator over a cache is open, a journal notes what each change is about to overwrite. */
import type { KeyIndex } from "../_hash/key_index.ts";
import type { SlotList } from "./slot_list.ts";

/** A slot's key and follower, as they were before a change. */
export interface Note<K> extends NoteLink<K> {
  readonly slot: number;
  readonly key: K;
  readonly after: number;
}

export interface NoteLink<K> {
  next?: Note<K>;
}

/** The part of a cache's entries that a journal uses. */
interface Journaled<K> {
  readonly index: KeyIndex<K>;
  readonly order: SlotList;
  journal: Journal<K> | undefined;
}

export class Journal<K> {
  /** The iterators that have not ended. One that is abandoned midway never does. */
  readers = 0;
  /** Only the last note is held here, so the others go with the last iterator that needs them. */
  last: NoteLink<K> = {};
  #length = 0;
  readonly #entries: Journaled<K>;

  constructor(entries: Journaled<K>) {
    this.#entries = entries;
  }

  /** Call it before a slot leaves its place in the order. */
  noteMove(slot: number): void {
    const before = this.#entries.order.before(slot);
    if (before >= 0) this.#note(before);
    this.#note(slot);
    // An abandoned iterator would keep the journal going for ever. The notes so far pay for its end.
    if (this.#length > 2 * this.#entries.index.size) this.finish();
  }

  /** Notes every entry, after which the open iterators need to hear of no more changes. */
  finish(): void {
    for (const slot of this.#entries.order.toArray()) this.#note(slot);
    this.#entries.journal = undefined;
  }

  #note(slot: number): void {
    const { index, order } = this.#entries;
    const note: Note<K> = { slot, key: index.keyAt(slot), after: order.after(slot) };
    this.last = this.last.next = note;
    this.#length++;
  }
}
