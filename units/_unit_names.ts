/** Looks a unit up letter by letter, in either case, without cutting it out of the text. */

/** The letters a to z take slots 1 to 26, and mu takes the next. */
const MU_SLOT = 27;
const SLOTS = 28;

/** State 0 follows a letter that no name has there, and every letter leads back to it. */
export const START = 1;

/** A character's column in the trie, or 0 if no unit has that letter. */
export function slotOf(code: number): number {
  const lower = code | 0x20;
  if (lower >= 0x61 && lower <= 0x7a) return lower - 0x60;
  // The micro sign, and the Greek mu in both cases.
  return code === 0xb5 || lower === 0x3bc ? MU_SLOT : 0;
}

/** A trie of names, each with a positive number for its meaning. */
export class UnitNames {
  readonly #next: Uint16Array;
  readonly #meanings: number[] = [0, 0];

  /** `states` must be at least two more than the number of different beginnings of the names. */
  constructor(states: number) {
    this.#next = new Uint16Array(states * SLOTS);
  }

  add(name: string, meaning: number): void {
    let state = START;
    for (let at = 0; at < name.length; at++) {
      const edge = state * SLOTS + slotOf(name.charCodeAt(at));
      state = this.#next[edge] ||= this.#meanings.push(0) - 1;
    }
    this.#meanings[state] = meaning;
  }

  step(state: number, slot: number): number {
    return this.#next[state * SLOTS + slot];
  }

  /** What the letters that led to `state` mean, or 0 if they are not a name. */
  meaning(state: number): number {
    return this.#meanings[state];
  }
}
