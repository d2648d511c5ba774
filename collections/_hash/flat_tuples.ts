/**
 * The fast path for short tuples of strings and numbers: storage with no array for each key.
 * From "LruCache: get, and set on a miss, in 1,000 [string, number] keys".
 */
import { withoutMinusZero } from "../_keys.ts";
import { packColumn, writePadded } from "./columns.ts";

export type FlatTuple = readonly (string | number)[];

const LONGEST_TUPLE = 6;

/** NaN is left out, so that `===` can compare the elements. */
export function isFlatTuple(key: unknown): key is FlatTuple {
  if (!Array.isArray(key) || key.length > LONGEST_TUPLE) return false;
  for (let i = 0; i < key.length; i++) {
    const item = key[i];
    if (typeof item !== "string" && (typeof item !== "number" || item !== item)) return false;
  }
  return true;
}

export class TupleColumns {
  /** The first elements of the tuples, the second, and so on. Past a tuple's end is `undefined`. */
  readonly #columns: (string | number | undefined)[][] = [];

  write(slot: number, key: FlatTuple): void {
    for (let i = 0; i < key.length; i++) {
      writePadded(this.#columns[i] ??= [undefined], slot, withoutMinusZero(key[i]), undefined);
    }
  }

  holds(slot: number, key: unknown[]): boolean {
    const columns = this.#columns;
    if (key.length > columns.length) return false;
    for (let i = 0; i < key.length; i++) {
      const item = key[i];
      const held = columns[i][slot];
      // With the types known, a comparison needs no call.
      if (typeof item === "string") {
        if (typeof held !== "string" || held !== item) return false;
      } else if (typeof held !== "number" || held !== item) return false;
    }
    return key.length === columns.length || columns[key.length][slot] === undefined;
  }

  /** A new array each time. */
  read(slot: number): unknown[] {
    const key = [];
    for (const column of this.#columns) if (column[slot] !== undefined) key.push(column[slot]);
    return key;
  }

  erase(slot: number): void {
    for (const column of this.#columns) if (slot < column.length) column[slot] = undefined;
  }

  pack(kept: number[]): void {
    for (const column of this.#columns) packColumn(column, kept);
  }
}
