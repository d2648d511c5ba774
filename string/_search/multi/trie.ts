/** The needles as a tree of their prefixes. */

export const ROOT = 0;

/**
 * States are numbered level by level, so a state's children are consecutive, and every shallower
 * state comes before it.
 */
export interface Trie {
  /** The number of states. */
  size: number;
  /** The symbol that leads to each state. Among siblings they ascend. */
  labels: Int32Array;
  /** A state's children run from its entry up to the next state's. */
  firstChild: Int32Array;
  depths: Int32Array;
  /** For each state, the first needle that ends there, or -1. */
  endings: Int32Array;
}

/** Needle `i` is `symbols` from `bounds[i]` up to `bounds[i + 1]`. */
export function buildTrie(
  symbols: Int32Array,
  bounds: Int32Array,
  alphabetSize: number,
): Trie {
  const most = symbols.length + 1;
  const labels = new Int32Array(most);
  const firstChild = new Int32Array(most + 1);
  const depths = new Int32Array(most);
  // Until its turn, a state's entry heads the list of the needles that pass through it.
  const endings = new Int32Array(most);
  const nextNeedle = new Int32Array(bounds.length - 1).map((_, needle) => needle - 1);
  const listBySymbol = new Int32Array(alphabetSize).fill(-1);
  endings[ROOT] = nextNeedle.length - 1;

  let size = 1;
  for (let state = ROOT; state < size; state++) {
    const first = firstChild[state] = size;
    let needle = endings[state];
    endings[state] = -1;
    while (needle >= 0) {
      const next = nextNeedle[needle];
      const at = bounds[needle] + depths[state];
      if (at < bounds[needle + 1]) {
        if (listBySymbol[symbols[at]] < 0) labels[size++] = symbols[at];
        nextNeedle[needle] = listBySymbol[symbols[at]];
        listBySymbol[symbols[at]] = needle;
      } else if (endings[state] < 0 || needle < endings[state]) {
        endings[state] = needle;
      }
      needle = next;
    }
    if (size - first > 1) labels.subarray(first, size).sort();
    for (let child = first; child < size; child++) {
      depths[child] = depths[state] + 1;
      endings[child] = listBySymbol[labels[child]];
      listBySymbol[labels[child]] = -1;
    }
  }
  firstChild[size] = size;
  return {
    size,
    labels: labels.slice(0, size),
    firstChild: firstChild.slice(0, size + 1),
    depths: depths.slice(0, size),
    endings: endings.slice(0, size),
  };
}

/** The child of `state` for `symbol`, or `ROOT` if it has none. */
export function childOf({ labels, firstChild }: Trie, state: number, symbol: number): number {
  for (let low = firstChild[state], high = firstChild[state + 1]; low < high;) {
    const middle = (low + high) >> 1;
    if (labels[middle] === symbol) return middle;
    if (labels[middle] < symbol) low = middle + 1;
    else high = middle;
  }
  return ROOT;
}
