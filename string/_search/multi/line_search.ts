/**
 * Searches a short string by following the trie from each place that the sampler picks. A scan takes
 * longer to set up than that takes. See "MultiFinder: mask 20 secrets in each line".
 */
import { type Alphabet, GAP } from "./alphabet.ts";
import type { Sampler } from "./sampler.ts";
import { childOf, ROOT, type Trie } from "./trie.ts";

/** Places may overlap, so it gives up after this many steps for each unit, and time stays linear. */
const MAX_STEPS = 2;

export class LineSearch {
  /** The match that `next` found. */
  start = 0;
  end = 0;
  needle = 0;

  readonly #sampler: Sampler;
  readonly #trie: Trie;
  readonly #symbols: Int32Array;
  #stepsLeft = 0;

  /** Each character of the needles must be one unit. */
  constructor(sampler: Sampler, trie: Trie, { symbols }: Alphabet) {
    this.#sampler = sampler;
    this.#trie = trie;
    this.#symbols = symbols;
  }

  /** True if `next` stopped early, and the string needs a scan after all. */
  get gaveUp(): boolean {
    return this.#stepsLeft < 0;
  }

  /** Readies it for a string of which `length` units are to be searched. */
  begin(length: number): this {
    this.#stepsLeft = MAX_STEPS * length;
    return this;
  }

  /** Finds the longest match at the first place from `from` on that has one. */
  next(text: string, from: number): boolean {
    const { length } = text;
    for (; !this.gaveUp && (from = this.#sampler.first(text, from, length)) < length; from++) {
      if (this.#matchesAt(text, from)) return true;
    }
    return false;
  }

  #matchesAt(text: string, start: number): boolean {
    const trie = this.#trie;
    const symbols = this.#symbols;
    let at = this.start = this.end = start;
    for (let state = ROOT; at < text.length;) {
      const unit = text.charCodeAt(at++);
      state = childOf(trie, state, unit < symbols.length ? symbols[unit] : GAP);
      if (state === ROOT) break;
      if (trie.endings[state] < 0) continue;
      this.end = at;
      this.needle = trie.endings[state];
    }
    this.#stepsLeft -= at - start;
    return this.end > start;
  }
}
