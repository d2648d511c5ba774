/** A `HashMap`'s iterators and cursors. After a rebuild, they find their place again by its stamp. */
import { EntryCursor } from "../_map/entry_cursor.ts";
import { ENTRIES, KEYS, NativeIterator, type Part } from "../_map/iterator.ts";
import type { OrderedTable } from "./ordered_table.ts";

export class TableIterator<K, V> extends NativeIterator {
  /** Gives the map's table, which `swapContents` replaces. */
  readonly #current: () => OrderedTable<K, V>;
  readonly #part: Part;
  readonly #forward: boolean;
  /** Dropped at the end, after which a native iterator stays finished too. */
  #table: OrderedTable<K, V> | undefined;
  #layout = 0;
  /** The boundary between the entries visited and the rest: the first slot above it. */
  #slot = 0;
  #stamp = 0;

  constructor(current: () => OrderedTable<K, V>, part: Part, forward: boolean) {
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
      if (this.#part === ENTRIES) value = [table.index.keyAt(at), table.values[at]];
      else value = this.#part === KEYS ? table.index.keyAt(at) : table.values[at];
    }
    // A single result object lets the compiler do without it.
    return { value, done: at < 0 } as IteratorResult<unknown, undefined>;
  }

  #advance(): number {
    if (this.#table === undefined) return -1;
    if (this.#layout !== this.#table.layout) this.#resume();
    const table = this.#table;
    const forward = this.#forward;
    const at = forward ? table.seekForward(this.#slot) : table.seekBackward(this.#slot - 1);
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
    this.#standAt(table, table === this.#table ? table.slotOf(this.#stamp) : start);
    this.#table = table;
    this.#layout = table.layout;
  }

  #standAt(table: OrderedTable<K, V>, slot: number): void {
    this.#slot = slot;
    this.#stamp = table.stampAt(slot);
  }
}

export class TableCursor<K, V> extends EntryCursor<K, V> {
  readonly #table: OrderedTable<K, V>;
  #layout = 0;
  #slot = 0;
  #stamp = 0;

  constructor(table: OrderedTable<K, V>, index: number) {
    super(table, index);
    this.#table = table;
    this.#standAt(slotAt(table, this.index));
  }

  protected readKey(): K {
    return this.#table.index.keyAt(this.#here());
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
    if (this.#layout !== table.layout && this.#slot >= 0) {
      this.#standAt(table.slotOf(this.#stamp));
    }
    return this.#slot;
  }

  #standAt(slot: number): void {
    this.#slot = slot;
    this.#layout = this.#table.layout;
    if (slot >= 0) this.#stamp = this.#table.stampAt(slot);
  }
}

/** The slot of the entry at `index`, counted from the nearer end if there are holes. */
function slotAt<K, V>(table: OrderedTable<K, V>, index: number): number {
  const { size, end } = table;
  if (size === end || index < 0) return index;
  let slot = -1;
  if (index < size / 2) {
    for (let i = 0; i <= index; i++) slot = table.seekForward(slot + 1);
  } else {
    slot = end;
    for (let i = size; i > index; i--) slot = table.seekBackward(slot - 1);
  }
  return slot;
}
