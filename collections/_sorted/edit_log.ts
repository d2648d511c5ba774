/**
 * The latest additions and removals, by index. Through them an iterator finds its place again
 * without comparing keys that a destructor may have destroyed.
 */

/** A power of two. */
const EDITS_KEPT = 256;

export class EditLog {
  /** The number of edits so far. */
  count = 0;
  /** A ring of pairs: an index, and the change in size there. */
  readonly #edits: number[] = [];

  /** Notes that an entry was added at `index`, or that `-change` were removed from there on. */
  record(index: number, change: number): void {
    const at = 2 * (this.count++ & (EDITS_KEPT - 1));
    this.#edits[at] = index;
    this.#edits[at + 1] = change;
  }

  /**
   * Where the boundary in front of `index` is, after the edits from number `since` on. Entries added
   * right at it may be on either side, so this gives the least and the greatest index that it can
   * have, or `undefined` if the edits are no longer known.
   */
  follow(index: number, since: number): [least: number, greatest: number] | undefined {
    if (this.count - since > EDITS_KEPT) return undefined;
    let least = index;
    let greatest = index;
    for (let edit = since; edit < this.count; edit++) {
      const at = 2 * (edit & (EDITS_KEPT - 1));
      const start = this.#edits[at];
      const change = this.#edits[at + 1];
      if (start < least) least = Math.max(least + change, start);
      if (start <= greatest) greatest = Math.max(greatest + change, start);
    }
    return [least, greatest];
  }
}
