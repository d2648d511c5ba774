/** Looks a unit up letter by letter, in either case, without cutting it out of the text. */

/**
 * The trie is a table with a row for each state and a column for each letter. The letters a to z
 * take columns 1 to 26, and mu takes the next.
 */
const MU_COLUMN = 27;
const COLUMNS = 28;

/** The state before any letter. State 0 is the dead end that a wrong letter leads to. */
export const ROOT_STATE = 1;

/** A character's column in the trie, or 0 if no unit has that letter. */
export function columnOf(code: number): number {
  const lower = code | 0x20;
  if (lower >= 0x61 && lower <= 0x7a) return lower - 0x60;
  // The micro sign, and the Greek mu in both cases.
  return code === 0xb5 || lower === 0x3bc ? MU_COLUMN : 0;
}

/** A trie of units' names. A name's meaning is the unit's size, in nanoseconds or bytes. */
export class UnitTrie {
  readonly #next: Uint16Array;
  readonly #meanings: number[] = [0, 0];

  /** `states` must be at least the number of distinct prefixes of the names, plus two. */
  constructor(states: number) {
    this.#next = new Uint16Array(states * COLUMNS);
  }

  add(name: string, meaning: number): void {
    let state = ROOT_STATE;
    for (let at = 0; at < name.length; at++) {
      const edge = state * COLUMNS + columnOf(name.charCodeAt(at));
      state = this.#next[edge] ||= this.#meanings.push(0) - 1;
    }
    this.#meanings[state] = meaning;
  }

  /** The state after one more letter. */
  step(state: number, column: number): number {
    return this.#next[state * COLUMNS + column];
  }

  /** What the letters that led to `state` mean, or 0 if they are not a name. */
  meaning(state: number): number {
    return this.#meanings[state];
  }
}
