/**
 * Reads text line by line, whatever its line ends, its encoding and the size of its chunks.
 *
 * ```ts
 * import { readLines } from "@plinth/string/lines";
 * import { assertEquals } from "@std/assert";
 *
 * const lines = [];
 * for await (const line of readLines(new Blob(["one\r\ntwo\n"]).stream())) lines.push(line);
 * assertEquals(lines, ["one", "two"]);
 * ```
 *
 * @module
 */
import { ACTION, type Decoded, encodingOf } from "./_lines/decoders.ts";
import { Flattened } from "./_lines/flatten.ts";
import { type Decoding, InputDecoder } from "./_lines/input_decoder.ts";
import { LineCutter, type LineRules } from "./_lines/line_cutter.ts";
import { ChunkSource } from "./_split/chunk_source.ts";
import { DEFAULT_MAX_LENGTH } from "./_split/records.ts";
import { checkNonNegative, checkOptions, checkText, describe, wrongType } from "./_text/checks.ts";
import { part, type StringOrBytes } from "./_text/kinds.ts";

export type { StringOrBytes };

/** An object shaped like `TextDecoder`, for the option {@linkcode LineOptions.decoder}. */
export interface LineDecoder {
  /** The name of the encoding, for errors. */
  readonly encoding?: string | undefined;
  /** True if `decode` throws at bad bytes. If not, each U+FFFD that it gives is taken for some. */
  readonly fatal?: boolean | undefined;
  /** Decodes the next bytes. With `stream`, it keeps an unfinished character for the next call. */
  decode(bytes: Uint8Array, options: { stream: boolean }): string;
}

/** Options for {@linkcode readLines} and {@linkcode LineSplitter}. */
export interface LineOptions {
  /**
   * What ends a line: LF, CRLF and CR in any mix, or with `"lf"` only LF and CRLF, as `wc -l` counts.
   *
   * @default {"any"}
   */
  lineEnds?: "any" | "lf" | undefined;
  /**
   * Whether each line keeps its line end, so that a last line with none can be told. A line that
   * ends in CR then waits for the next character, which may be its LF.
   *
   * @default {false}
   */
  keepEnds?: boolean | undefined;
  /**
   * The encoding of bytes that have no BOM: any label that the runtime's `TextDecoder` takes. UTF-8
   * and UTF-16 need no `TextDecoder`. Node lacks some characters of `euc-kr` and `big5`. They are a
   * `TypeError` there, which `decoder` cures.
   *
   * With no `encoding` the bytes are read as UTF-8. A line that looks like UTF-16 is then a
   * `TypeError`, and so is UTF-8 that was appended to UTF-16 with a BOM. A stray NUL is no such
   * sign. Under `invalid: "replace"`, input with no BOM is checked only in its first 1,024
   * characters. Name the encoding that is being read to skip these checks.
   */
  encoding?: string | undefined;
  /**
   * Decodes bytes that have no BOM, in place of `encoding`. It must serve one input at a time. If it
   * throws, that is a `TypeError` that names the line, whatever `invalid` says.
   */
  decoder?: LineDecoder | undefined;
  /**
   * What becomes of bytes that cannot be decoded: a `TypeError` that names the line, or U+FFFD.
   *
   * @default {"throw"}
   */
  invalid?: "throw" | "replace" | undefined;
  /**
   * The greatest `length` of a line, without its line end. `Infinity` lifts the limit.
   *
   * @default {67108864}
   */
  maxLength?: number | undefined;
  /**
   * What becomes of a longer line: a `RangeError` that names it, nothing (`"skip"`), or its first
   * `maxLength` units, less one where that would cut a surrogate pair (`"truncate"`). What is over
   * the limit is dropped as it comes.
   *
   * @default {"throw"}
   */
  overflow?: "throw" | "truncate" | "skip" | undefined;
}

/**
 * Where {@linkcode readLines} gets its chunks. A Node stream is an async iterable. A string is no
 * source, so that a file's name is never read as its text: write `[text]`.
 */
export type LineSource =
  | ReadableStream<StringOrBytes>
  | AsyncIterable<StringOrBytes>
  | Iterable<StringOrBytes>;

/** A longer chunk is decoded in parts of this size, so that limits are checked as it goes. */
const PART = 64 * 1024;

/**
 * The lines of `source`, as a {@linkcode LineSplitter} cuts them. Chunks are read as lines are
 * asked for. Leaving the loop early, or an error, releases the source: a `ReadableStream` is
 * cancelled, a Node stream destroyed and an iterator closed. So does the result's `return()`, also
 * before the first line or while the source is stalled, and a loop that waits for a line then ends.
 *
 * @example
 * ```ts
 * import { readLines } from "@plinth/string/lines";
 * import { assertEquals, assertRejects } from "@std/assert";
 *
 * const chunks = [Uint8Array.of(0x61, 0x0a, 0xe9)];
 * await assertRejects(() => Array.fromAsync(readLines(chunks)), TypeError, "line 2");
 * assertEquals(await Array.fromAsync(readLines(chunks, { encoding: "latin1" })), ["a", "é"]);
 * ```
 *
 * @throws {TypeError} From the loop, at bytes that cannot be decoded, after the lines before them.
 * @throws {RangeError} From the loop, at a line over `maxLength`, after the lines before it.
 */
export function readLines(
  source: LineSource,
  options?: LineOptions,
): AsyncIterableIterator<string> {
  const chunks = new ChunkSource(source, ACTION);
  return new Flattened(batchesOfLines(chunks, new LineSplitter(options)), () => chunks.release());
}

async function* batchesOfLines(
  chunks: ChunkSource,
  splitter: LineSplitter,
): AsyncGenerator<string[], void> {
  try {
    for (let chunk; (chunk = await chunks.next()) !== undefined;) {
      for (let start = 0; start < chunk.length; start += PART) {
        const lines = splitter.push(part(chunk, start, start + PART));
        if (lines.length === 0) continue;
        yield lines;
        // An error that follows those lines must not wait for a source that has stalled.
        splitter.push("");
      }
    }
  } catch (error) {
    await chunks.release().catch(() => {});
    throw error;
  }
  yield splitter.end();
}

/**
 * Cuts chunks of bytes or of text into lines, in linear time. How the input is chunked never changes
 * the lines, and a final line end adds no empty one. A chunk may be reused as soon as `push` returns.
 *
 * A BOM chooses UTF-8, UTF-16LE or UTF-16BE, and is dropped. That of UTF-32 is a `TypeError`. Strings
 * need no decoding, and only a BOM at their very start is dropped.
 *
 * @example
 * ```ts
 * import { LineSplitter } from "@plinth/string/lines";
 * import { assertEquals } from "@std/assert";
 *
 * const lines = new LineSplitter({ maxLength: 5, overflow: "truncate" });
 * assertEquals(lines.push(new TextEncoder().encode("one\r")), ["one"]);
 * assertEquals(lines.push("\nseventeen\nten"), ["seven"]);
 * assertEquals(lines.end(), ["ten"]);
 * ```
 */
export class LineSplitter {
  readonly #decoding: Decoding;
  readonly #rules: LineRules;
  #input!: InputDecoder;
  #cutter!: LineCutter;
  #failure: Error | undefined;

  /**
   * Makes a splitter.
   *
   * @throws {RangeError} If the runtime cannot decode `encoding`.
   */
  constructor(options: LineOptions = {}) {
    checkOptions(options, ACTION);
    this.#decoding = decodingOf(options);
    this.#rules = rulesOf(options);
    this.#restart();
  }

  /**
   * Returns the lines that `chunk` completes. An error is thrown once the lines before it have been
   * returned, and from every later call.
   *
   * @throws {TypeError} For bytes that cannot be decoded.
   * @throws {RangeError} For a line over `maxLength`.
   */
  push(chunk: StringOrBytes): string[] {
    checkText(chunk, ACTION, "chunk");
    let lines: string[] = [];
    for (let start = 0; start < chunk.length && !this.#failure; start += PART) {
      const next = chunk.length > PART ? part(chunk, start, start + PART) : chunk;
      const more = this.#cut(
        typeof next === "string" ? this.#input.readString(next) : this.#input.read(next, false),
        false,
      );
      if (lines.length === 0) lines = more;
      else for (const line of more) lines.push(line);
    }
    if (this.#failure && lines.length === 0) throw this.#failure;
    return lines;
  }

  /**
   * Returns the last line, if the input did not end with a line end. The splitter is then ready for
   * a new input.
   *
   * @throws {TypeError} If the input ends inside a character, or could not be decoded earlier.
   * @throws {RangeError} If that line or an earlier one is over `maxLength`.
   */
  end(): string[] {
    const lines = this.#failure ? [] : this.#cut(this.#input.read(new Uint8Array(0), true), true);
    if (this.#failure) throw this.#failure;
    lines.push(...this.#cutter.end());
    this.#restart();
    return lines;
  }

  #cut({ text, fault, cause }: Decoded, last: boolean): string[] {
    const lines = this.#cutter.push(text, last || fault !== undefined);
    const { line, isTooLong } = this.#cutter;
    if (isTooLong) {
      this.#failure = new RangeError(
        `Cannot ${ACTION}: line ${line} is longer than maxLength (${this.#rules.maxLength}). ` +
          `Raise it, or set overflow: "truncate"`,
      );
    } else if (fault !== undefined) {
      const options = cause === undefined ? {} : { cause };
      this.#failure = new TypeError(`Cannot ${ACTION}: line ${line} ${fault}`, options);
    }
    return lines;
  }

  #restart(): void {
    this.#input = new InputDecoder(this.#decoding);
    this.#cutter = new LineCutter(this.#rules);
  }
}

function decodingOf({ encoding, decoder, invalid }: LineOptions): Decoding {
  if (encoding !== undefined && typeof encoding !== "string") {
    throw wrongType(ACTION, "encoding", "a string", encoding);
  }
  if (decoder !== undefined && typeof decoder?.decode !== "function") {
    throw wrongType(ACTION, "decoder", "an object with a decode method", decoder);
  }
  if (encoding !== undefined && decoder !== undefined) {
    throw new TypeError(`Cannot ${ACTION}: set encoding or decoder, not both`);
  }
  return {
    encoding: encoding === undefined ? undefined : encodingOf(encoding),
    decoder,
    fatal: choiceOf(invalid, "invalid", ["throw", "replace"]) === "throw",
  };
}

function rulesOf(options: LineOptions): LineRules {
  const { lineEnds, keepEnds, maxLength = DEFAULT_MAX_LENGTH, overflow } = options;
  checkNonNegative(maxLength, ACTION, "maxLength");
  return {
    endsAtCr: choiceOf(lineEnds, "lineEnds", ["any", "lf"]) === "any",
    keepEnds: choiceOf(keepEnds, "keepEnds", [false, true]),
    maxLength,
    overflow: choiceOf(overflow, "overflow", ["throw", "truncate", "skip"]),
  };
}

/** The value of the option `name`. The first of its `choices` is the default. */
function choiceOf<T>(value: T | undefined, name: string, choices: T[]): T {
  if (value === undefined) return choices[0];
  if (choices.includes(value)) return value;
  throw wrongType(ACTION, name, choices.map(describe).join(" or "), value);
}
