/**
 * An order among slots: a circular, doubly linked list in one typed array. Slot -1 holds no entry
 * and joins the two ends, so linking needs no branch.
 */

export class SlotList {
  /**
   * Two numbers a slot, from slot -1: the slot before it, and the one after. Typed arrays of up to
   * 64 bytes are many times as cheap to make as longer ones.
   */
  #links = new Int32Array(16);

  constructor() {
    this.#links[0] = this.#links[1] = -1;
  }

  get first(): number {
    return this.#links[1];
  }

  get last(): number {
    return this.#links[0];
  }

  before(slot: number): number {
    return this.#links[2 * slot + 2];
  }

  after(slot: number): number {
    return this.#links[2 * slot + 3];
  }

  append(slot: number): void {
    const old = this.#links;
    if (2 * slot + 3 >= old.length) (this.#links = new Int32Array(4 * slot + 4)).set(old);
    // A slot that is its own neighbour can be moved without disturbing any other.
    this.#links[2 * slot + 2] = this.#links[2 * slot + 3] = slot;
    this.moveToEnd(slot);
  }

  remove(slot: number): void {
    const links = this.#links;
    const before = links[2 * slot + 2];
    const after = links[2 * slot + 3];
    links[2 * before + 3] = after;
    links[2 * after + 2] = before;
  }

  /** It repeats `remove`, which gains 8% on Bun in "LruCache: get or set, 1,000 string keys". */
  moveToEnd(slot: number): void {
    const links = this.#links;
    const last = links[0];
    if (slot === last) return;
    const before = links[2 * slot + 2];
    const after = links[2 * slot + 3];
    links[2 * before + 3] = after;
    links[2 * after + 2] = before;
    links[2 * slot + 2] = last;
    links[2 * slot + 3] = -1;
    links[2 * last + 3] = links[0] = slot;
  }

  toArray(): number[] {
    const slots = [];
    for (let slot = this.first; slot >= 0; slot = this.after(slot)) slots.push(slot);
    return slots;
  }

  /** The same order, after each slot has become `newSlots[slot]`. */
  renumbered(newSlots: Int32Array): SlotList {
    const result = new SlotList();
    for (const slot of this.toArray()) result.append(newSlots[slot]);
    return result;
  }
}
