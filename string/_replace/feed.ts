/** Checks the chunks of a stream, and mends the characters that they cut. */
import { unfinishedLength } from "../_search/multi/characters.ts";
import type { Chunk } from "../_search/multi/chunk.ts";
import type { Matcher } from "../_search/multi/matcher.ts";
import type { NeedleSet } from "../_search/multi/needle_set.ts";
import { followsWord } from "../_search/multi/words.ts";
import { checkText } from "../_text/checks.ts";
import { concatBytes } from "../_text/concat.ts";
import { type StringOrBytes, unitAt } from "../_text/kinds.ts";

/** Reads the chunks of one input, and gives what each makes certain. */
export type ChunkReader<Result> = (chunk: Chunk) => Result;

/** What one chunk hands on to the next. */
interface Input<Result> {
  matcher: Matcher;
  read: ChunkReader<Result>;
  /** The units of a character that the last chunk ended inside, and where they start. */
  unfinished: number[];
  origin: number;
  afterWord: boolean;
}

/** Serves one input after another. A call that throws leaves it as it was. */
export class Feed<Result> {
  readonly #needles: NeedleSet;
  readonly #action: string;
  readonly #begin: (matcher: Matcher, first: StringOrBytes) => ChunkReader<Result>;
  #input: Input<Result> | undefined;
  /** An empty chunk of the kind that came last. */
  #empty: StringOrBytes;

  /** `begin` is called for each input. `empty` is taken for the input if no chunk ever comes. */
  constructor(
    needles: NeedleSet,
    action: string,
    empty: StringOrBytes,
    begin: (matcher: Matcher, first: StringOrBytes) => ChunkReader<Result>,
  ) {
    this.#needles = needles;
    this.#action = action;
    this.#empty = empty;
    this.#begin = begin;
  }

  push(text: StringOrBytes): Result {
    checkText(text, this.#action, "chunk");
    const isString = typeof text === "string";
    const changesKind = isString !== (typeof this.#empty === "string");
    if (changesKind && this.#input) {
      const wanted = `${isString ? "a Uint8Array" : "a string"}, as the earlier ones are`;
      // The text may be a secret, so the error names only its kind.
      throw new TypeError(
        `Cannot ${this.#action}: chunk must be ${wanted}, ` +
          `found ${isString ? "a string" : "a Uint8Array"}`,
      );
    }
    const result = this.#read(text, false);
    if (changesKind) this.#empty = isString ? "" : new Uint8Array(0);
    return result;
  }

  end(): Result {
    const result = this.#read(this.#empty, true);
    this.#input = undefined;
    return result;
  }

  #read(text: StringOrBytes, isLast: boolean): Result {
    const { matcher, read, unfinished, origin, afterWord } = this.#input ?? this.#newInput(text);
    if (unfinished.length > 0) text = prepend(unfinished, text);
    const end = text.length - (isLast || matcher.encoding === "bytes" ? 0 : unfinishedLength(text));
    const result = read({ text, origin, end, isLast, afterWord });
    const rest = [];
    for (let at = end; at < text.length; at++) rest.push(unitAt(text, at));
    this.#input = {
      matcher,
      read,
      unfinished: rest,
      origin: origin + end,
      afterWord: matcher.wholeWords && end > 0 ? followsWord(text, end) : afterWord,
    };
    return result;
  }

  #newInput(text: StringOrBytes): Input<Result> {
    const matcher = this.#needles.matcherFor(text);
    return {
      matcher,
      read: this.#begin(matcher, text),
      unfinished: [],
      origin: 0,
      afterWord: false,
    };
  }
}

function prepend(units: number[], text: StringOrBytes): StringOrBytes {
  if (typeof text === "string") return String.fromCharCode(...units) + text;
  return concatBytes(Uint8Array.from(units), text);
}
