/**
 * Builds the two Aho-Corasick automata. In both, a state stands for the text read since the earliest
 * place where a match may still start, and its fallback for the end of that text that is left when
 * the next symbol leads nowhere.
 *
 * - The overlapping one is the textbook's. A state lists the needles that its text ends with, and
 *   they are reported on entering it.
 * - The leftmost one follows Song and others' LinMaxMatch. A state lists the matches at the front of
 *   its text, which are certain once its fallback is taken. The usual way goes back to the end of
 *   each match, and so is quadratic for "a" and "aa…ab" in a run of "a". This one never goes back.
 */
import { withRoom } from "./room.ts";
import { childOf, ROOT, type Trie } from "./trie.ts";

/** The most entries in the table: 16 MiB. Deeper states search their children instead. */
export const MAX_TABLE_SIZE = 2 ** 22;

/** A step in the table is the next state, above this many bits that count the matches it reports. */
export const COUNT_BITS = 8;
export const COUNT_MASK = 255;

/**
 * The fields of an entry in `Automaton.entries`. `START` and `END` count symbols from the first of
 * the state's text in the leftmost automaton, and back from its last in the overlapping one.
 */
export const LINK = 0, NEEDLE = 1, START = 2, END = 3;
const ENTRY_SIZE = 4;

/** The empty list of matches. */
export const NONE = 0;

interface Links {
  fallbacks: Int32Array;
  /** For each state, the entry that heads its list of matches, or `NONE`. */
  lists: Int32Array;
  /** Lists are linked from the latest leftmost match, or the longest overlapping one, to share tails. */
  entries: Int32Array;
}

export interface Automaton extends Links {
  trie: Trie;
  overlapping: boolean;
  /**
   * The steps from the first `rows` states, at `symbol * rows + state`. By columns, the busy states
   * share cache lines, and no step waits for a multiplication.
   */
  table: Int32Array;
  rows: number;
  /** True if the table alone can search: every state has a row, and no step's count overflows. */
  isComplete: boolean;
  /** The most needles that end at one place, in the overlapping automaton. */
  mostAtOnePlace: number;
}

export function buildAutomaton(
  trie: Trie,
  alphabetSize: number,
  overlapping: boolean,
  maxTableSize: number,
): Automaton {
  const links = linkStates(trie, overlapping ? linkOverlapping : linkLeftmost);
  // Text spends most of its time in the shallow states, and they come first.
  const rows = Math.min(trie.size, Math.floor(maxTableSize / alphabetSize) || 1);
  const { table, isComplete } = buildTable(trie, links, overlapping, rows, alphabetSize);
  const mostAtOnePlace = overlapping ? longestList(links.entries) : 1;
  return { trie, overlapping, ...links, table, rows, isComplete, mostAtOnePlace };
}

/** The entries of an automaton that is being built. */
class Entries {
  values: Int32Array = new Int32Array(4 * ENTRY_SIZE);
  used = ENTRY_SIZE;

  add(link: number, needle: number, start: number, end: number): number {
    const entry = this.used;
    const values = this.values = withRoom(this.values, this.used += ENTRY_SIZE);
    values[entry + LINK] = link;
    values[entry + NEEDLE] = needle;
    values[entry + START] = start;
    values[entry + END] = end;
    return entry;
  }

  /** `list`, followed in the text by a copy of `other` that starts `shift` symbols later. */
  join(list: number, other: number, shift: number): number {
    if (other === NONE) return list;
    const head = this.used;
    const { values } = this;
    for (let entry = other; entry !== NONE; entry = values[entry + LINK]) {
      const link = values[entry + LINK] === NONE ? list : this.used + ENTRY_SIZE;
      const [start, end] = [values[entry + START] + shift, values[entry + END] + shift];
      this.add(link, values[entry + NEEDLE], start, end);
    }
    return head;
  }
}

/** Gives each state its fallback and its list, from those of shallower states. */
function linkStates(trie: Trie, linkState: typeof linkLeftmost): Links {
  const { size, firstChild } = trie;
  const fallbacks = new Int32Array(size);
  const lists = new Int32Array(size);
  const entries = new Entries();
  for (let parent = ROOT; parent < size; parent++) {
    for (let state = firstChild[parent]; state < firstChild[parent + 1]; state++) {
      lists[state] = linkState(trie, fallbacks, lists, entries, parent, state);
    }
  }
  return { fallbacks, lists, entries: entries.values.slice(0, entries.used) };
}

/**
 * Sets the fallback of `state`, and returns its list. Along one needle, each fallback taken moves
 * the start of the pending text forward, and each entry added lies past the last. So both time and
 * entries are bounded by the needles' total size.
 */
function linkLeftmost(
  trie: Trie,
  fallbacks: Int32Array,
  lists: Int32Array,
  entries: Entries,
  parent: number,
  state: number,
): number {
  const { labels, depths, endings } = trie;
  // A text that is a whole needle beats every shorter match, and leaves nothing pending.
  if (endings[state] >= 0) return entries.add(NONE, endings[state], 0, depths[state]);
  if (parent === ROOT) return NONE;
  let list = lists[parent];
  let rest = fallbacks[parent];
  while ((fallbacks[state] = childOf(trie, rest, labels[state])) === ROOT && rest !== ROOT) {
    list = entries.join(list, lists[rest], depths[parent] - depths[rest]);
    rest = fallbacks[rest];
  }
  return list;
}

const linkOverlapping: typeof linkLeftmost = (trie, fallbacks, lists, entries, parent, state) => {
  for (let rest = parent; rest !== ROOT && fallbacks[state] === ROOT;) {
    fallbacks[state] = childOf(trie, rest = fallbacks[rest], trie.labels[state]);
  }
  const needle = trie.endings[state];
  const shorter = lists[fallbacks[state]];
  return needle < 0 ? shorter : entries.add(shorter, needle, -trie.depths[state], 0);
};

/** For lists whose entries link to earlier ones. */
function longestList(entries: Int32Array): number {
  const lengths = new Int32Array(entries.length / ENTRY_SIZE);
  for (let i = 1; i < lengths.length; i++) {
    lengths[i] = lengths[entries[i * ENTRY_SIZE + LINK] / ENTRY_SIZE] + 1;
  }
  return lengths.reduce((most, length) => Math.max(most, length), 1);
}

/** A step of the overlapping automaton counts 1 for any number of matches. */
function buildTable(
  { size, labels, firstChild }: Trie,
  { fallbacks, lists, entries }: Links,
  overlapping: boolean,
  rows: number,
  symbols: number,
): Pick<Automaton, "table" | "isComplete"> {
  const table = new Int32Array(rows * symbols);
  /** The matches that are reported on taking each state's fallback. */
  const counts = new Uint8Array(rows);
  for (let state = ROOT; state < rows; state++) {
    for (let child = firstChild[state]; child < firstChild[state + 1]; child++) {
      const count = overlapping && lists[child] !== NONE ? 1 : 0;
      table[labels[child] * rows + state] = child << COUNT_BITS | count;
    }
    if (overlapping) continue;
    for (let entry = lists[state]; entry !== NONE && counts[state] < COUNT_MASK;) {
      entry = entries[entry + LINK];
      counts[state]++;
    }
  }
  let isComplete = rows === size;
  for (let column = 0; column < table.length; column += rows) {
    for (let state = ROOT + 1; state < rows; state++) {
      if (table[column + state] !== 0) continue;
      const inherited = table[column + fallbacks[state]];
      const room = COUNT_MASK - (inherited & COUNT_MASK);
      table[column + state] = inherited + Math.min(counts[state], room);
      if (counts[state] >= room) isComplete = false;
    }
  }
  return { table, isComplete };
}
