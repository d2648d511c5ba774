/**
 * Open addressing with linear probing, in an `Int32Array` whose length is a power of two. A slot in
 * use holds a position plus one in the bits of the mask, and the rest of the entry's hash above
 * them, so a search passes nearly every wrong entry without reading it. The table keeps a quarter
 * of the slots empty, so every search ends.
 */

const EMPTY = 0;
/** Searches go on past such a slot, and insertions reuse it. */
const VACATED = -1;

/** The first slot from `start` on that may hold an entry with this hash, or -1. */
export function nextMatch(slots: Int32Array, hash: number, start: number): number {
  const mask = slots.length - 1;
  if (mask < 0) return -1;
  for (let i = start & mask;; i = (i + 1) & mask) {
    const slot = slots[i];
    if (slot === EMPTY) return -1;
    if (((slot ^ hash) & ~mask) === 0 && slot !== VACATED) return i;
  }
}

export function positionIn(slots: Int32Array, i: number): number {
  return (slots[i] & (slots.length - 1)) - 1;
}

export function occupy(slots: Int32Array, hash: number, position: number): void {
  const mask = slots.length - 1;
  let i = hash & mask;
  while (slots[i] !== EMPTY && slots[i] !== VACATED) i = (i + 1) & mask;
  slots[i] = (hash & ~mask) | (position + 1);
}

export function vacate(slots: Int32Array, hash: number, position: number): void {
  const mask = slots.length - 1;
  let i = hash & mask;
  while (positionIn(slots, i) !== position) i = (i + 1) & mask;
  slots[i] = VACATED;
}
