/** The needles, prepared for one kind of haystack. It builds each part when that is first needed. */
import type { StringOrBytes } from "../../_text/kinds.ts";
import { countMatches, createSearcher, type Searcher } from "../searcher.ts";
import { type Alphabet, createAlphabet, GAP, spellNeedles, type Variants } from "./alphabet.ts";
import { type Automaton, buildAutomaton, MAX_TABLE_SIZE } from "./automaton.ts";
import { caseVariants } from "./case_variants.ts";
import type { Encoding } from "./characters.ts";
import type { Chunk } from "./chunk.ts";
import { type Fingerprint, fingerprintOf } from "./fingerprint.ts";
import { LineSearch } from "./line_search.ts";
import { encodeNeedles, type Needles } from "./needles.ts";
import { type Candidates, MAX_LOOKAHEAD, MAX_NEEDLES } from "./prefilter.ts";
import { MAX_SAMPLED, Sampler } from "./sampler.ts";
import { Speller } from "./speller.ts";
import { loadTeddy, type Teddy } from "./teddy.ts";
import { buildTrie, type Trie } from "./trie.ts";

/** A piece this short is not worth copying into the memory of the Teddy prefilter. */
const NEAR = 128;

/**
 * Where candidates are closer than this on average, it is faster to read every unit, and sooner so
 * if the units need no spelling. Chosen with "MultiFinder: count 50 keywords".
 */
const MIN_SPACING = 12, MIN_SPACING_OF_UNITS = 40;

export interface MatchRules {
  ignoreCase: boolean;
  wholeWords: boolean;
}

/** The fast paths. Tests take them away. */
export interface MatcherFastPaths {
  teddy(): Teddy | null;
  sampler: typeof Sampler.create;
  maxTableSize: number;
}

export const ALL_PATHS: MatcherFastPaths = {
  teddy: loadTeddy,
  sampler: (needles, variantsOf, encoding) => Sampler.create(needles, variantsOf, encoding),
  maxTableSize: MAX_TABLE_SIZE,
};

export class Matcher {
  readonly encoding: Encoding;
  readonly wholeWords: boolean;
  readonly alphabet: Alphabet;
  readonly speller: Speller;
  /** True if each character of the needles is one unit, so that a piece need not be spelled. */
  readonly readsUnits: boolean;

  readonly #paths: MatcherFastPaths;
  readonly #trie: Trie;
  readonly #sampler: Sampler | null;
  readonly #lineSearch: LineSearch | undefined;
  /** One needle of plain bytes is counted faster by the search that is made for it. */
  readonly #singleNeedle: Searcher | null = null;
  /** Gives Teddy's fingerprint, which short haystacks never need. `null` for too many needles. */
  readonly #fingerprint: (() => Fingerprint) | null = null;
  #leftmost: Automaton | undefined;
  #overlapping: Automaton | undefined;
  #symbolColumns: Int32Array | undefined;
  #unitColumns: Int32Array | undefined;

  constructor(needles: Needles, forStrings: boolean, rules: MatchRules, paths: MatcherFastPaths) {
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
    this.alphabet = alphabet;
    this.readsUnits = !wholeWords && encoding !== "utf8" && alphabet.isOneUnitEach;
    this.speller = new Speller(alphabet, encoding, trie.depths[trie.size - 1]);
    this.#sampler = paths.sampler(encoded, variantsOf, encoding);
    if (this.#sampler && forStrings && this.readsUnits) {
      this.#lineSearch = new LineSearch(this.#sampler, trie, alphabet);
    }
    const count = needles.bounds.length - 1;
    if (count === 1 && encoding === "bytes") {
      this.#singleNeedle = createSearcher(new Uint8Array(encoded.codes));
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
    return this.#singleNeedle
      ? countMatches(this.#singleNeedle, haystack as Uint8Array)
      : undefined;
  }

  /** The search for `haystack` from `from` on, if that is a short string and the needles allow it. */
  lineSearch(haystack: StringOrBytes, from: number): LineSearch | undefined {
    const length = haystack.length - from;
    return length <= MAX_SAMPLED ? this.#lineSearch?.begin(length) : undefined;
  }

  /** Where the piece of about `size` units that starts at `from` ends. */
  endOfPiece(chunk: Chunk, from: number, size: number): number {
    const filterable = endOfFilterable(chunk);
    const limit = from < filterable ? filterable : chunk.end;
    return this.speller.align(chunk.text, Math.min(from + size, limit));
  }

  /** The places in a piece where a match may start, or `null` if it is to be read whole. */
  candidates(chunk: Chunk, from: number, to: number): Candidates | null {
    if (from >= endOfFilterable(chunk)) return null;
    const { text } = chunk;
    const size = to - from;
    if (this.#sampler && size <= MAX_SAMPLED) return this.#sampler.candidates(text, from, size);
    const teddy = size > NEAR && this.#fingerprint ? this.#paths.teddy() : null;
    const most = size / (this.readsUnits ? MIN_SPACING_OF_UNITS : MIN_SPACING);
    return teddy && teddy.candidates(this.#fingerprint!(), text, from, size, most);
  }

  /** Where each symbol's column starts in the table of a complete automaton. */
  get symbolColumns(): Int32Array {
    const { size } = this.#trie;
    return this.#symbolColumns ??= new Int32Array(this.alphabet.size).map((_, i) => i * size);
  }

  /** The same for each unit of a haystack. Only if `readsUnits`. */
  get unitColumns(): Int32Array {
    if (this.#unitColumns === undefined) {
      const { symbolColumns } = this;
      const columns = this.#unitColumns = new Int32Array(this.encoding === "bytes" ? 256 : 65536);
      this.alphabet.symbols.forEach((symbol, code) => {
        if (symbol !== GAP) columns[code] = symbolColumns[symbol];
      });
    }
    return this.#unitColumns;
  }

  #build(overlapping: boolean): Automaton {
    return buildAutomaton(this.#trie, this.alphabet.size, overlapping, this.#paths.maxTableSize);
  }
}

function lazyFingerprint(needles: Needles, variantsOf: Variants, encoding: Encoding) {
  let fingerprint: Fingerprint | undefined;
  return () => fingerprint ??= fingerprintOf(needles, variantsOf, encoding);
}

/** A prefilter would miss a match of which only the first few units have arrived. */
function endOfFilterable({ end, isLast }: Chunk): number {
  return isLast ? end : end - MAX_LOOKAHEAD;
}
