/**
 * Finds, replaces or masks many needles in one pass over a string or bytes, in linear time.
 *
 * ```ts
 * import { MultiFinder } from "@plinth/string/multi-finder";
 * import { assertEquals } from "@std/assert";
 *
 * const alarms = new MultiFinder(["error", "panic", "timed out"], { ignoreCase: true });
 * assertEquals(alarms.count("Error: the request timed out"), 2);
 * assertEquals(alarms.replace("Panic!", "Calm"), "Calm!");
 * ```
 *
 * @module
 */
import {
  checkMask,
  checkReplacement,
  DEFAULT_MASK,
  type Replacement,
} from "./_replace/replacement.ts";
import { rewriteAll } from "./_replace/rewriter.ts";
import { resolveBound } from "./_search/bounds.ts";
import type { Matcher } from "./_search/multi/matcher.ts";
import { countAll, findFirst, listAll, type MultiMatch } from "./_search/multi/matches.ts";
import { NeedleSet, needleSets } from "./_search/multi/needle_set.ts";
import { readNeedles } from "./_search/multi/needles.ts";
import { readFlag } from "./_search/options.ts";
import { checkText } from "./_text/checks.ts";
import type { CopyOf, StringOrBytes } from "./_text/kinds.ts";

export type { CopyOf, MultiMatch, Replacement, StringOrBytes };

const ACTION = "search for needles";

/** Options for {@linkcode MultiFinder}. */
export interface MultiFinderOptions {
  /**
   * Folds case as a `RegExp` with the flags `iu` does, by the runtime's version of Unicode. That
   * maps one character to one: "ß" matches "ẞ", but not "ss".
   *
   * Bytes are then read as UTF-8, where a match may differ in length from its needle. A byte that
   * is not UTF-8 matches only itself, and never part of a character.
   *
   * @default {false}
   */
  ignoreCase?: boolean;
  /**
   * Takes only matches with no letter, mark, digit or underscore just before or after them, in any
   * script: `[\p{Alphabetic}\p{M}\p{Nd}_]`. A needle that fails this hides no other. Chinese,
   * Japanese and Thai put no spaces between words, so there a needle must fill a whole phrase.
   *
   * Bytes are then read as UTF-8, and a byte that is not UTF-8 is no part of a word. Needles that
   * are mostly punctuation take up to three times the memory.
   *
   * @default {false}
   */
  wholeWords?: boolean;
}

/** Options for {@linkcode MultiFinder.matches}. */
export interface MatchesOptions {
  /**
   * Gives every occurrence of every needle, ordered by `end` and then by `start`.
   *
   * @default {false}
   */
  overlapping?: boolean;
}

/**
 * Needles that are prepared once, for many searches. The leftmost match wins, and the longest
 * there. Matches do not overlap. Of equal needles, the first is reported.
 *
 * Needles and haystacks are strings or bytes, in any mix, and positions count in the haystack's
 * own units. In bytes, a string needle is its UTF-8, with U+FFFD for a lone surrogate. In a string,
 * a needle of bytes is the text that it encodes, and matches nothing if it is not UTF-8. No match
 * cuts a surrogate pair.
 *
 * @example
 * ```ts
 * import { MultiFinder } from "@plinth/string/multi-finder";
 * import { assertEquals } from "@std/assert";
 *
 * const finder = new MultiFinder(["New York", "New", "Zürich"]);
 * const text = "Zürich to New York";
 * assertEquals([...finder.matches(text)], [
 *   { start: 0, end: 6, needle: 2 },
 *   { start: 10, end: 18, needle: 0 },
 * ]);
 * assertEquals(finder.find(new TextEncoder().encode(text), 1), { start: 11, end: 19, needle: 0 });
 * ```
 */
export class MultiFinder {
  readonly #needles: NeedleSet;

  /**
   * Keeps a copy of `needles`. With none, nothing matches. The first search of a string builds an
   * automaton, as does the first search of bytes: O(m log s), for m characters of s kinds. Masks
   * and overlapping matches build one more. At the limit of 4 MiB, each holds about 100 MiB, and
   * 200 MiB at worst.
   *
   * @throws {RangeError} If a needle is empty, or the needles total over 4 MiB as UTF-8.
   */
  constructor(needles: Iterable<StringOrBytes> & object, options: MultiFinderOptions = {}) {
    const ignoreCase = readFlag(options, "ignoreCase", "make a MultiFinder");
    const wholeWords = readFlag(options, "wholeWords", "make a MultiFinder");
    this.#needles = new NeedleSet(readNeedles(needles), { ignoreCase, wholeWords });
    needleSets.set(this, this.#needles);
  }

  /**
   * The first match that starts at or after `start`, or `undefined`. A negative `start` counts from
   * the end, as in `slice`. The text before `start` still counts for `wholeWords`.
   *
   * Linear in the distance searched, which may run past the match for as long as a longer needle
   * still fits the text. A loop of `find` reads that part again, so prefer {@linkcode matches}.
   */
  find(haystack: StringOrBytes, start: number = 0): MultiMatch | undefined {
    const matcher = this.#matcherFor(haystack);
    return findFirst(matcher, haystack, resolveBound(start, haystack.length, ACTION, "start"));
  }

  /**
   * Each match, in order. It searches ahead, so change only the bytes up to the end of the current
   * match. Linear in the haystack plus the matches given.
   *
   * @example
   * ```ts
   * import { MultiFinder } from "@plinth/string/multi-finder";
   * import { assertEquals } from "@std/assert";
   *
   * const all = new MultiFinder(["he", "she", "hers"]).matches("ushers", { overlapping: true });
   * assertEquals(Array.from(all, ({ start, end }) => [start, end]), [[1, 4], [2, 4], [2, 6]]);
   * ```
   */
  matches(haystack: StringOrBytes, options?: MatchesOptions): IterableIterator<MultiMatch> {
    const matcher = this.#matcherFor(haystack);
    // `texts.map(finder.matches, finder)` passes an index here.
    const overlapping = options !== undefined && typeof options !== "number" &&
      readFlag(options, "overlapping", ACTION);
    return listAll(matcher, haystack, overlapping ? "overlapping" : "leftmost");
  }

  /** The number of matches: as many as `matches` yields. O(n). */
  count(haystack: StringOrBytes): number {
    return countAll(this.#matcherFor(haystack), haystack);
  }

  /**
   * Replaces each match. A string gives a string, and bytes give new bytes. Linear in the haystack
   * plus the result. To hide secrets use {@linkcode mask}, since a match that overlaps an earlier
   * one is not replaced.
   *
   * @example
   * ```ts
   * import { MultiFinder } from "@plinth/string/multi-finder";
   * import { assertEquals } from "@std/assert";
   *
   * const pets = new MultiFinder(["cat", "dog"]);
   * assertEquals(pets.replace("cat and dog", "pet"), "pet and pet");
   * assertEquals(pets.replace("cat and dog", ["dog", "cat"]), "dog and cat");
   * assertEquals(pets.replace("cat and dog", ({ start }) => `#${start}`), "#0 and #8");
   * ```
   *
   * @throws {RangeError} If `replacement` is an array with more or fewer items than there are needles.
   * @throws {TypeError} If bytes that are not UTF-8 would go into a string.
   */
  replace<T extends StringOrBytes>(haystack: T, replacement: Replacement): CopyOf<T> {
    const matcher = this.#matcherFor(haystack);
    checkReplacement(replacement, this.#needles.size);
    return rewriteAll(matcher, haystack, replacement, false) as CopyOf<T>;
  }

  /**
   * Hides every character of every occurrence. Each run of occurrences that overlap becomes one
   * `replacement`, and two that only touch become two. A string gives a string, and bytes give new
   * bytes. Linear in the haystack plus the result.
   *
   * @example
   * ```ts
   * import { MultiFinder } from "@plinth/string/multi-finder";
   * import { assertEquals } from "@std/assert";
   *
   * const secrets = new MultiFinder(["abcd12", "2-private-key"]);
   * assertEquals(secrets.mask("key=abcd12-private-key"), "key=***");
   * ```
   *
   * @throws {TypeError} If bytes that are not UTF-8 would go into a string.
   */
  mask<T extends StringOrBytes>(haystack: T, replacement: StringOrBytes = DEFAULT_MASK): CopyOf<T> {
    const matcher = this.#matcherFor(haystack);
    checkMask(replacement);
    return rewriteAll(matcher, haystack, replacement, true) as CopyOf<T>;
  }

  #matcherFor(haystack: StringOrBytes): Matcher {
    checkText(haystack, ACTION, "haystack");
    return this.#needles.matcherFor(haystack);
  }
}
