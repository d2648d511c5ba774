/**
 * Iterates over the keys that a cache had when the loop began, in the order that they had, with no
 * copy made up front. Where the cache has changed since, it follows the notes in the journal.
 */
import { NativeIterator } from "../_map/iterator.ts";
import type { CacheEntries } from "./entries.ts";
import { Journal, type Note, type NoteLink } from "./journal.ts";

export type ReadEntry<K, V, T> = (entries: CacheEntries<K, V>, slot: number) => T;

/** Gives what `read` makes of each entry that is still live. */
export class CacheIterator<K, V, T> extends NativeIterator {
  readonly #entries: CacheEntries<K, V>;
  readonly #read: ReadEntry<K, V, T>;
  readonly #journal: Journal<K>;
  /** The last note that has been read. Dropped at the end. */
  #lastRead: NoteLink<K> | undefined;
  /** By slot, the first note on it, which tells how it was when the loop began. */
  #notes: Note<K>[] | undefined;
  #slot: number;
  #remaining: number;

  constructor(entries: CacheEntries<K, V>, read: ReadEntry<K, V, T>) {
    super();
    this.#entries = entries;
    this.#read = read;
    this.#journal = entries.journal ??= new Journal(entries);
    this.#journal.readers++;
    this.#lastRead = this.#journal.last;
    this.#slot = entries.order.first;
    this.#remaining = entries.index.size;
  }

  next(): IteratorResult<T, undefined> {
    const slot = this.#advance();
    // A single result object lets the compiler do without it.
    const value = slot < 0 ? undefined : this.#read(this.#entries, slot);
    return { value, done: slot < 0 } as IteratorResult<T, undefined>;
  }

  /** A loop that is left early calls this, and so spares the cache its notes. */
  return(): IteratorResult<T, undefined> {
    const journal = this.#journal;
    if (this.#lastRead && --journal.readers === 0 && journal === this.#entries.journal) {
      this.#entries.journal = undefined;
    }
    this.#lastRead = this.#notes = undefined;
    this.#remaining = 0;
    return { value: undefined, done: true };
  }

  #advance(): number {
    const entries = this.#entries;
    const now = entries.now();
    while (this.#remaining-- > 0) {
      for (let note; (note = this.#lastRead!.next); this.#lastRead = note) {
        (this.#notes ??= [])[note.slot] ??= note;
      }
      const note = this.#notes?.[this.#slot];
      const slot = note ? entries.index.find(note.key) : this.#slot;
      this.#slot = note ? note.after : entries.order.after(slot);
      if (slot >= 0 && entries.isLive(slot, now)) return slot;
    }
    this.return();
    return -1;
  }
}
