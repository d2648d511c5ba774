/** Iterators and cursors over a hash table. They find their place again by stamp after a rebuild. */
import { EntryCursor } from "../_map/entry_cursor.ts";
import { ENTRIES, KEYS, NativeIterator, type Part } from "../_map/iterator.ts";
import type { HashTable } from "./table.ts";

export class TableIterator<K, V> extends NativeIterator {
  /** Gives the map's table, which `swapContents` replaces. */
  readonly #current: () => HashTable<K, V>;
  readonly #part: Part;
  readonly #forward: boolean;
  /** Dropped at the end, after which a native iterator stays finished too. */
  #table: HashTable<K, V> | undefined;
  #layout = 0;
  /** The boundary between the entries visited and the rest: the first position above it. */
  #position = 0;
  #stamp = 0;

  constructor(current: () => HashTable<K, V>, part: Part, forward: boolean) {
    super();
    this.#current = current;
    this.#part = part;
    this.#forward = forward;
    this.#resume();
  }

  next(): IteratorResult<unknown, undefined> {
    const at = this.#advance();
    let value;
    if (at >= 0) {
      const table = this.#table!;
      if (this.#part === ENTRIES) value = [table.keyAt(at), table.values[at]];
      else value = this.#part === KEYS ? table.keyAt(at) : table.values[at];
    }
    // A single result object lets the compiler do without it.
    return { value, done: at < 0 } as IteratorResult<unknown, undefined>;
  }

  #advance(): number {
    if (this.#table === undefined) return -1;
    if (this.#layout !== this.#table.layout) this.#resume();
    const table = this.#table;
    const forward = this.#forward;
    const at = forward ? table.seekForward(this.#position) : table.seekBackward(this.#position - 1);
    if (at < 0 || at === table.end) {
      this.#table = undefined;
      return -1;
    }
    this.#standAt(table, forward ? at + 1 : at);
    return at;
  }

  /** Swapped contents count as new entries, so the walk starts over on them. */
  #resume(): void {
    const table = this.#current();
    const start = this.#forward ? 0 : table.end;
    this.#standAt(table, table === this.#table ? table.positionOf(this.#stamp) : start);
    this.#table = table;
    this.#layout = table.layout;
  }

  #standAt(table: HashTable<K, V>, position: number): void {
    this.#position = position;
    this.#stamp = table.stampAt(position);
  }
}

export class TableCursor<K, V> extends EntryCursor<K, V> {
  readonly #table: HashTable<K, V>;
  #layout = 0;
  #position = 0;
  #stamp = 0;

  constructor(table: HashTable<K, V>, index: number) {
    super(table, index);
    this.#table = table;
    this.#standAt(positionAt(table, this.index));
  }

  protected readKey(): K {
    return this.#table.keyAt(this.#here());
  }

  protected readValue(): V {
    return this.#table.values[this.#here()] as V;
  }

  protected writeValue(value: V): void {
    this.#table.values[this.#here()] = value;
  }

  protected step(forward: boolean): void {
    const table = this.#table;
    const here = this.#here();
    this.#standAt(forward ? table.seekForward(here + 1) : table.seekBackward(here - 1));
  }

  /** Stays on the hole, so that a backward pass does not cross the holes behind it every time. */
  protected removeEntry(): void {
    this.#table.removeAt(this.#here());
  }

  protected override leaveGap(): void {
    this.#standAt(this.#table.seekForward(this.#here()));
  }

  #here(): number {
    const table = this.#table;
    if (this.#layout !== table.layout && this.#position >= 0) {
      this.#standAt(table.positionOf(this.#stamp));
    }
    return this.#position;
  }

  #standAt(position: number): void {
    this.#position = position;
    this.#layout = this.#table.layout;
    if (position >= 0) this.#stamp = this.#table.stampAt(position);
  }
}

/** The position of the entry at `index`, counted from the nearer end if there are holes. */
function positionAt<K, V>(table: HashTable<K, V>, index: number): number {
  const { size, end } = table;
  if (size === end || index < 0) return index;
  let position = -1;
  if (index < size / 2) {
    for (let i = 0; i <= index; i++) position = table.seekForward(position + 1);
  } else {
    position = end;
    for (let i = size; i > index; i--) position = table.seekBackward(position - 1);
  }
  return position;
}
