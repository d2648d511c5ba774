/**
 * Replaces, masks or finds a `MultiFinder`'s needles in text that arrives in chunks. The result is
 * that of the whole text, wherever the chunks are cut.
 *
 * ```ts
 * import { MultiFinder } from "@plinth/string/multi-finder";
 * import { ReplaceStream } from "@plinth/string/replace";
 * import { assertEquals } from "@std/assert";
 *
 * const secrets = new MultiFinder(["hunter2"]);
 * const output = new Blob(["login: hun", "ter2\n"]).stream()
 *   .pipeThrough(new ReplaceStream(secrets, "***", { mask: true }));
 * assertEquals(await new Response(output).text(), "login: ***\n");
 * ```
 *
 * @module
 */
import { Feed } from "./_replace/feed.ts";
import {
  ACTION,
  checkMask,
  checkReplacement,
  copyOf,
  DEFAULT_MASK,
  fitTo,
  type Replacement,
} from "./_replace/replacement.ts";
import { Rewriter } from "./_replace/rewriter.ts";
import type { Chunk } from "./_search/multi/chunk.ts";
import { matchAt, type MultiMatch } from "./_search/multi/matches.ts";
import { needleSetOf } from "./_search/multi/needle_set.ts";
import { MATCH_SIZE, Scan, takeMatches } from "./_search/multi/scan.ts";
import { readFlag } from "./_search/options.ts";
import { type CopyOf, isBytes, type StringOrBytes } from "./_text/kinds.ts";
import { LateTransformStream } from "./_text/stream.ts";
import type { MultiFinder } from "./multi_finder.ts";

export type { CopyOf, MultiMatch, Replacement, StringOrBytes };

/** Options for {@linkcode Replacer} and {@linkcode ReplaceStream}. */
export interface ReplacerOptions {
  /**
   * Works as the finder's `mask` does, and not as its `replace`. The replacement is then one string
   * or one `Uint8Array`, and `"***"` if it is `undefined`.
   *
   * @default {false}
   */
  mask?: boolean;
}

/**
 * Replaces or masks the matches in an input whose chunks are all strings or all bytes.
 *
 * It holds back only an ending that could still become a match, and a character that a chunk ends
 * inside. So its memory is bounded by the longest needle, and its time is linear however small the
 * chunks. It keeps no chunk, and the bytes that it returns are new. If a call throws, as when a
 * replacement function does, the replacer is as it was before the call.
 *
 * @example
 * ```ts
 * import { MultiFinder } from "@plinth/string/multi-finder";
 * import { Replacer } from "@plinth/string/replace";
 * import { assertEquals } from "@std/assert";
 *
 * const replacer = new Replacer<string>(new MultiFinder(["{name}"]), "Ada");
 * assertEquals(replacer.push("Dear {na"), "Dear ");
 * assertEquals(replacer.push("me}, use {"), "Ada, use ");
 * assertEquals(replacer.end(), "{");
 * ```
 *
 * @typeParam T The kind of the chunks. Name it to narrow the result of `end`.
 */
export class Replacer<T extends StringOrBytes = StringOrBytes> {
  readonly #feed: Feed<StringOrBytes>;

  /**
   * Keeps a copy of `replacement`. A function is given positions in the whole input.
   *
   * @throws {RangeError} If `replacement` is an array with more or fewer items than there are needles.
   */
  constructor(
    finder: MultiFinder,
    replacement: Replacement | undefined,
    options: ReplacerOptions = {},
  ) {
    const needles = needleSetOf(finder, ACTION);
    const masks = readFlag(options, "mask", ACTION);
    if (masks && replacement === undefined) replacement = DEFAULT_MASK;
    if (masks) checkMask(replacement);
    else checkReplacement(replacement!, needles.size);
    const copy = copyOf(replacement!);
    const empty = isBytes(copy) ? new Uint8Array(0) : "";
    this.#feed = new Feed(needles, ACTION, empty, (matcher, first) => {
      const rewriter = new Rewriter(matcher, fitTo(first, copy), masks);
      return (chunk) => rewriter.rewriteNext(chunk);
    });
  }

  /**
   * Returns the output that `chunk` makes certain, which may be empty.
   *
   * @throws {TypeError} If `chunk` is not of the same kind as the earlier ones.
   */
  push<Kind extends T>(chunk: Kind): CopyOf<Kind> {
    return this.#feed.push(chunk) as CopyOf<Kind>;
  }

  /**
   * Returns the rest of the output. The replacer is then ready for a new input. If it has never had
   * a chunk, the result is empty bytes for a replacement of bytes, and otherwise `""`.
   */
  end(): CopyOf<T> {
    return this.#feed.end() as CopyOf<T>;
  }
}

/**
 * A {@linkcode Replacer} as a `TransformStream`. It gives no empty chunk, and the writer may reuse
 * a chunk once its write has finished. If the input is aborted, what was held back is dropped.
 *
 * @example
 * ```ts
 * import { MultiFinder } from "@plinth/string/multi-finder";
 * import { ReplaceStream } from "@plinth/string/replace";
 * import { assertEquals } from "@std/assert";
 *
 * const fields = new MultiFinder(["{user}", "{plan}"]);
 * const page = new Blob(["{user} is on {pl", "an}"]).stream()
 *   .pipeThrough(new ReplaceStream(fields, ["Ada", "Pro"]));
 * assertEquals(await new Response(page).text(), "Ada is on Pro");
 * ```
 *
 * @typeParam T The kind of the chunks.
 */
export class ReplaceStream<T extends StringOrBytes = StringOrBytes>
  extends LateTransformStream<T, CopyOf<T>> {
  /**
   * Takes the same arguments as a {@linkcode Replacer}.
   *
   * @throws {TypeError} If the runtime has no `TransformStream`.
   */
  constructor(
    finder: MultiFinder,
    replacement: Replacement | undefined,
    options?: ReplacerOptions,
  ) {
    const replacer = new Replacer<T>(finder, replacement, options);
    const pass = (text: CopyOf<T>, output: { enqueue(text: CopyOf<T>): void }) => {
      if (text.length > 0) output.enqueue(text);
    };
    super("ReplaceStream", {
      transform: (chunk, output) => pass(replacer.push(chunk), output),
      flush: (output) => pass(replacer.end(), output),
    });
  }
}

/**
 * Finds the matches in an input whose chunks are all strings or all bytes. Each is returned as soon
 * as no later text can change it, with its position in the whole input. It keeps no chunk, and its
 * memory is bounded by the longest needle.
 *
 * @example
 * ```ts
 * import { MultiFinder } from "@plinth/string/multi-finder";
 * import { StreamFinder } from "@plinth/string/replace";
 * import { assertEquals } from "@std/assert";
 *
 * const finder = new StreamFinder(new MultiFinder(["time", "timed out"]));
 * assertEquals(finder.push("It timed"), []);
 * assertEquals(finder.push(" out in time"), [{ start: 3, end: 12, needle: 1 }]);
 * assertEquals(finder.end(), [{ start: 16, end: 20, needle: 0 }]);
 * ```
 */
export class StreamFinder {
  readonly #feed: Feed<MultiMatch[]>;

  /** Searches for the needles of `finder`, with its options. */
  constructor(finder: MultiFinder) {
    const action = "search a stream";
    this.#feed = new Feed(needleSetOf(finder, action), action, "", (matcher) => {
      const scan = new Scan(matcher, "leftmost");
      return (chunk) => matchesIn(chunk, scan);
    });
  }

  /**
   * Returns the matches that `chunk` makes certain.
   *
   * @throws {TypeError} If `chunk` is not of the same kind as the earlier ones.
   */
  push(chunk: StringOrBytes): MultiMatch[] {
    return this.#feed.push(chunk);
  }

  /** Returns the remaining matches. The finder is then ready for a new input. */
  end(): MultiMatch[] {
    return this.#feed.end();
  }
}

function matchesIn(chunk: Chunk, scan: Scan): MultiMatch[] {
  const matches = [];
  let from = 0;
  do {
    from = scan.read(chunk, from);
    const found = takeMatches();
    for (let i = 0; i < scan.count; i++) matches.push(matchAt(found, i * MATCH_SIZE, scan.origin));
  } while (from < chunk.end);
  return matches;
}
