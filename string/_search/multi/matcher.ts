/** The needles, prepared for one kind of haystack. It builds each part when that is first needed. */
import type { StringOrBytes } from "../../_text/kinds.ts";
import { countMatches, createSearcher, type Searcher } from "../searcher.ts";
import { createAlphabet, spellNeedles, type Variants } from "./alphabet.ts";
import { type Automaton, buildAutomaton, MAX_TABLE_SIZE } from "./automaton.ts";
import { caseVariants } from "./case_variants.ts";
import type { Encoding } from "./characters.ts";
import type { Chunk } from "./chunk.ts";
import { type Fingerprint, fingerprintOf, MAX_NEEDLES } from "./fingerprint.ts";
import { encodeNeedles, type Needles } from "./needles.ts";
import { type Candidates, MAX_LOOKAHEAD } from "./prefilter.ts";
import { MAX_SAMPLED, Sampler } from "./sampler.ts";
import { Speller } from "./speller.ts";
import { loadTeddy, type Teddy } from "./teddy.ts";
import { buildTrie, type Trie } from "./trie.ts";

/** A piece this short is not worth copying for Teddy. See the benchmark of secrets in lines. */
export const NEAR = 128;

/** Where candidates are closer than this on average, it is faster to read every unit. */
const MIN_SPACING = 8;

export interface MatchRules {
  ignoreCase: boolean;
  wholeWords: boolean;
}

/** The fast paths. Tests take them away. */
export interface FastPaths {
  teddy(): Teddy | null;
  sampler: typeof Sampler.create;
  maxTableSize: number;
}

export const ALL_PATHS: FastPaths = {
  teddy: loadTeddy,
  sampler: (needles, variantsOf, encoding) => Sampler.create(needles, variantsOf, encoding),
  maxTableSize: MAX_TABLE_SIZE,
};

export class Matcher {
  readonly encoding: Encoding;
  readonly wholeWords: boolean;

  readonly #paths: FastPaths;
  readonly #trie: Trie;
  readonly #alphabetSize: number;
  readonly #speller: Speller;
  readonly #sampler: Sampler | null;
  /** One needle of plain bytes is counted faster by the search that is made for it. */
  readonly #only: Searcher | null = null;
  /** Gives Teddy's fingerprint, which short haystacks never need. `null` for too many needles. */
  readonly #fingerprint: (() => Fingerprint) | null = null;
  #leftmost: Automaton | undefined;
  #overlapping: Automaton | undefined;

  constructor(needles: Needles, forStrings: boolean, rules: MatchRules, paths: FastPaths) {
    const { ignoreCase, wholeWords } = rules;
    const encoding = forStrings ? "utf16" : ignoreCase || wholeWords ? "utf8" : "bytes";
    const variantsOf: Variants = ignoreCase ? caseVariants : (code) => [code];
    const encoded = encodeNeedles(needles, encoding);
    const alphabet = createAlphabet(encoded.codes, variantsOf, wholeWords);
    const { symbols, bounds } = spellNeedles(encoded, alphabet);
    const trie = buildTrie(symbols, bounds, alphabet.size);
    this.encoding = encoding;
    this.wholeWords = wholeWords;
    this.#paths = paths;
    this.#trie = trie;
    this.#alphabetSize = alphabet.size;
    this.#speller = new Speller(alphabet, encoding, trie.depths[trie.size - 1]);
    this.#sampler = paths.sampler(encoded, variantsOf, encoding);
    const count = needles.bounds.length - 1;
    if (count === 1 && encoding === "bytes") {
      this.#only = createSearcher(new Uint8Array(encoded.codes));
    }
    if (count <= MAX_NEEDLES) this.#fingerprint = lazyFingerprint(encoded, variantsOf, encoding);
  }

  automaton(overlapping: boolean): Automaton {
    return overlapping
      ? this.#overlapping ??= this.#build(true)
      : this.#leftmost ??= this.#build(false);
  }

  /** The number of matches, or `undefined` if it takes a scan to count them. */
  countAlone(haystack: StringOrBytes): number | undefined {
    return this.#only ? countMatches(this.#only, haystack as Uint8Array) : undefined;
  }

  /** Where to start a scan of `haystack` from `from` on: its length if nothing can match. */
  firstPlace(haystack: StringOrBytes, from: number): number {
    const rest = haystack.length - from;
    if (this.#sampler && rest <= MAX_SAMPLED) {
      const { offsets, count } = this.#sampler.candidates(haystack, from, rest);
      from += count > 0 ? offsets[0] : rest;
    }
    return this.#speller.align(haystack, from);
  }

  /**
   * Puts about `size` units of `chunk` into the shared piece, and returns where they end.
   * `isPending` tells whether a match may have started before `from`.
   */
  spell(chunk: Chunk, from: number, size: number, isPending: boolean): number {
    const { text, end, isLast, afterWord } = chunk;
    const speller = this.#speller;
    // A prefilter would miss a match of which only the first few units have arrived.
    const filterable = isLast ? end : end - MAX_LOOKAHEAD;
    const isFiltered = from < filterable;
    const to = speller.align(text, Math.min(from + size, isFiltered ? filterable : end));
    const candidates = isFiltered ? this.#candidates(text, from, to - from) : null;
    if (candidates) speller.spellCandidates(text, from, to, afterWord, candidates, isPending);
    else speller.spellAll(text, from, to, afterWord);
    if (isLast && to === end) speller.spellEnd();
    return to;
  }

  #candidates(text: StringOrBytes, from: number, size: number): Candidates | null {
    if (this.#sampler && size <= MAX_SAMPLED) return this.#sampler.candidates(text, from, size);
    const teddy = size > NEAR && this.#fingerprint ? this.#paths.teddy() : null;
    return teddy && teddy.candidates(this.#fingerprint!(), text, from, size, size / MIN_SPACING);
  }

  #build(overlapping: boolean): Automaton {
    return buildAutomaton(this.#trie, this.#alphabetSize, overlapping, this.#paths.maxTableSize);
  }
}

function lazyFingerprint(needles: Needles, variantsOf: Variants, encoding: Encoding) {
  let fingerprint: Fingerprint | undefined;
  return () => fingerprint ??= fingerprintOf(needles, variantsOf, encoding);
}
