/** A cursor for a map that offers no positions: it walks a list of the keys, made at the start. */
import { type CursorHost, EntryCursor } from "./entry_cursor.ts";

export interface KeyedHost<K, V> extends CursorHost<V> {
  get(key: K): V;
  store(key: K, value: V): void;
  remove(key: K): void;
}

export class SnapshotCursor<K, V> extends EntryCursor<K, V> {
  readonly #host: KeyedHost<K, V>;
  /** Two stacks that meet at the cursor, so that a removal is O(1). Its key tops `#ahead`. */
  readonly #behind: K[];
  readonly #ahead: K[];

  constructor(host: KeyedHost<K, V>, keys: K[], index: number) {
    super(host, index);
    this.#host = host;
    this.#ahead = keys.splice(Math.max(this.index, 0)).reverse();
    this.#behind = keys;
  }

  protected readKey(): K {
    return this.#ahead[this.#ahead.length - 1];
  }

  protected readValue(): V {
    return this.#host.get(this.readKey());
  }

  protected writeValue(value: V): void {
    this.#host.store(this.readKey(), value);
  }

  protected step(_forward: boolean, index: number): void {
    const behind = Math.max(index, 0);
    if (this.#behind.length < behind) this.#behind.push(this.#ahead.pop() as K);
    else if (this.#behind.length > behind) this.#ahead.push(this.#behind.pop() as K);
  }

  protected removeEntry(): void {
    this.#host.remove(this.readKey());
    this.#ahead.pop();
  }
}
