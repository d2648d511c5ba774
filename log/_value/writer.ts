/** What a walk hands its results to, and the writer that makes a copy of them. */
import { type Bag, setField } from "./kinds.ts";

/** A property's name, or an item's index. */
export type Key = string | number;

/** Builds an object or a list. It decides nothing: all that it is given is safe to show. */
export interface ValueWriter {
  add(key: Key, snapshot: unknown): void;
  /** Starts an object or a list inside this one, and gives the writer for its members. */
  open(key: Key, isList: boolean): ValueWriter;
  /** Ends what `open` started. It is called on the writer that `open` gave. */
  close?(isList: boolean): void;
}

/** Changes each value on its way into a copy. */
export type Finish = (snapshot: unknown) => unknown;

export class CopyWriter<Copy extends Bag | unknown[]> implements ValueWriter {
  readonly copy: Copy;
  readonly #finish: Finish | undefined;

  constructor(copy: Copy, finish: Finish | undefined) {
    this.copy = copy;
    this.#finish = finish;
  }

  add(key: Key, snapshot: unknown): void {
    const value = this.#finish ? this.#finish(snapshot) : snapshot;
    if (Array.isArray(this.copy)) this.copy.push(value);
    else setField(this.copy, key as string, value);
  }

  open(key: Key, isList: boolean): ValueWriter {
    const inner = new CopyWriter(isList ? [] : {}, this.#finish);
    this.add(key, inner.copy);
    return inner;
  }
}
