/**
 * Reads any protocol from a stream: a line, then so many bytes, then everything up to a boundary.
 *
 * ```ts
 * import { ByteReader } from "@plinth/string/reader";
 * import { assertEquals } from "@std/assert";
 *
 * await using reader = new ByteReader(new Blob(["5\r\nhello\r\n"]).stream());
 * const length = Number(await reader.readLine());
 * assertEquals(await new Response(await reader.read(length)).text(), "hello");
 * ```
 *
 * @module
 */
import { ByteFeed } from "./_reader/byte_feed.ts";
import { ASYNC_DISPOSE } from "./_reader/dispose.ts";
import {
  ACTION,
  checkLength,
  describeLength,
  describeSeparator,
  overLimit,
  unexpectedEnd,
} from "./_reader/errors.ts";
import { decodeLine } from "./_reader/line_text.ts";
import { SeparatorCache } from "./_reader/separators.ts";
import type { UnreadBytes } from "./_reader/unread_bytes.ts";
import { DEFAULT_MAX_LENGTH } from "./_split/records.ts";
import type { SeparatorScanner } from "./_split/separator_scanner.ts";
import { checkNonNegative, checkOptions } from "./_text/checks.ts";
import type { StringOrBytes } from "./_text/kinds.ts";
import type { Finder } from "./memmem.ts";

export { UnexpectedEndError } from "./_reader/errors.ts";
export type { Finder, StringOrBytes };

/**
 * Where a {@linkcode ByteReader} gets its input. A Node stream is an async iterable, and a chunk
 * that is a string is read as UTF-8.
 */
export type ByteSource<Memory extends ArrayBufferLike = ArrayBufferLike> =
  | Uint8Array<Memory>
  | ReadableStream<Uint8Array<Memory> | string>
  | AsyncIterable<Uint8Array<Memory> | string>
  | Iterable<Uint8Array<Memory> | string>;

/** Options for a {@linkcode ByteReader}. */
export interface ByteReaderOptions {
  /**
   * The most bytes that one call may hold, without a separator or a line end. `Infinity` lifts the
   * limit. It does not apply to `skip`, `chunks` or `chunksUntil`, which hold nothing.
   *
   * @default {64 MiB}
   */
  maxLength?: number | undefined;
  /** Cancels the reader when it aborts, so that every read rejects with its reason. */
  signal?: AbortSignal | undefined;
}

/** Options for one call of {@linkcode ByteReader.readUntil} or {@linkcode ByteReader.readLine}. */
export interface ReadUntilOptions {
  /** Takes the place of the reader's `maxLength` for this call. */
  maxLength?: number | undefined;
}

const CR = 0x0d;

/**
 * Reads bytes by length, by separator or by line, in any order.
 *
 * - It never waits for more input than an answer needs, so request and reply work over a socket.
 * - How the input is chunked never changes a result, and the time is linear in the input.
 * - Returned bytes are a view of the source's chunk, or a copy if they span chunks. The reader never
 *   writes over them. If the source reuses its buffer, finish with them before the next call.
 * - A `read`, `readUntil`, `readLine` or `peek` that rejects has consumed nothing.
 * - A call made while another is waiting for input rejects with a `TypeError`.
 * - A Node socket stays open for a reply after its input has ended, until `cancel`. Deno closes
 *   a `Deno.Conn` at the end of its `readable`, so answer before reading that far.
 * - A source's error rejects the call that meets it, and each later call that needs more input.
 *
 * @example
 * ```ts
 * import { ByteReader } from "@plinth/string/reader";
 * import { assertEquals } from "@std/assert";
 *
 * // Each frame is one byte of length, and then that many bytes.
 * const reader = new ByteReader([Uint8Array.of(2, 7), Uint8Array.of(8, 1, 9)]);
 * const frames = [];
 * for (let head; (head = await reader.read(1));) frames.push(await reader.read(head[0]));
 * assertEquals(frames, [Uint8Array.of(7, 8), Uint8Array.of(9)]);
 * ```
 *
 * @typeParam Memory The kind of buffer under the source's chunks. A Node stream's type does not say,
 * so write `new ByteReader<ArrayBuffer>(stream)` to pass its bytes to a `Blob` or a `Response`.
 */
export class ByteReader<Memory extends ArrayBufferLike = ArrayBufferLike> {
  readonly #feed: ByteFeed;
  readonly #unread: UnreadBytes;
  readonly #maxLength: number;
  readonly #separators = new SeparatorCache();
  #lineFeeds: SeparatorScanner | undefined;

  /** Makes a reader. It takes nothing from `source` until the first read. */
  constructor(source: ByteSource<Memory>, options: ByteReaderOptions = {}) {
    this.#maxLength = maxLengthOf(options, DEFAULT_MAX_LENGTH);
    this.#feed = new ByteFeed(source, options.signal);
    this.#unread = this.#feed.unread;
  }

  /** The number of bytes consumed, which is the offset in the input of the next read. */
  get position(): number {
    return this.#unread.position;
  }

  /**
   * Reads exactly `length` bytes, or gives `undefined` if the input has ended. A `length` of 0 gives
   * an empty array at once.
   *
   * @throws {UnexpectedEndError} If the input ends after some of the bytes, but not all.
   * @throws {RangeError} If `length` is not an integer from 0 to `maxLength`.
   */
  // deno-lint-ignore require-await
  async read(length: number): Promise<Uint8Array<Memory | ArrayBuffer> | undefined> {
    this.#checkHeldLength(length);
    if (this.#unread.length < length) return this.#waitAndRead(length);
    return this.#unread.take(length) as Uint8Array<Memory>;
  }

  /**
   * Reads the bytes before `separator`, and consumes the separator too. Gives `undefined` if the
   * input has ended.
   *
   * @param separator Bytes, a string to be read as UTF-8, or a `Finder`. It must not be empty.
   * @param options A limit for this call.
   * @throws {UnexpectedEndError} If the input ends after some bytes, with no separator.
   * @throws {RangeError} As soon as more than `maxLength` bytes are known to come before it.
   */
  async readUntil(
    separator: StringOrBytes | Finder,
    options?: ReadUntilOptions,
  ): Promise<Uint8Array<Memory | ArrayBuffer> | undefined> {
    const feed = this.#feed;
    const unread = this.#unread;
    feed.checkReady();
    const maxLength = maxLengthOf(options, this.#maxLength);
    const scanner = this.#separators.scannerFor(separator);
    const most = maxLength + scanner.separator.length;
    for (let scanned = 0;;) {
      const end = unread.scan(scanner, scanned, most);
      scanned = Math.min(unread.length, most);
      if (end >= 0) {
        const bytes = unread.view(end - scanner.separator.length);
        unread.consume(end);
        return bytes as Uint8Array<Memory>;
      }
      if (scanned - scanner.held > maxLength) {
        throw overLimit(describeSeparator(scanner.separator), this.position, maxLength);
      }
      if (feed.hasEnded) return this.#endOfInput(describeSeparator(scanner.separator));
      feed.receive(await feed.request(most));
    }
  }

  /**
   * Reads a line of UTF-8 that ends at LF, CRLF or the end of the input, and gives it without its
   * line end. Gives `undefined` if the input has ended. A BOM at the start of the input is dropped.
   *
   * @param options A limit for this call, in bytes.
   * @throws {RangeError} As soon as the line is known to be longer than `maxLength`.
   * @throws {TypeError} If the line is not UTF-8. `readUntil("\n")` then gives its bytes.
   */
  // deno-lint-ignore require-await
  async readLine(options?: ReadUntilOptions): Promise<string | undefined> {
    this.#feed.checkReady();
    const maxLength = maxLengthOf(options, this.#maxLength);
    return this.#takeLine(0, maxLength) ?? this.#waitForLine(maxLength);
  }

  /**
   * Gives the next `length` bytes, and does not consume them. It gives fewer only if the input ends
   * first.
   *
   * @throws {RangeError} If `length` is not an integer from 0 to `maxLength`.
   */
  async peek(length: number): Promise<Uint8Array<Memory | ArrayBuffer>> {
    const feed = this.#feed;
    const unread = this.#unread;
    this.#checkHeldLength(length);
    // With no room to spare, a caller that peeks ahead and skips one byte would copy all each time.
    const room = 2 * length;
    while (unread.length < length && !feed.hasEnded) feed.receive(await feed.request(room));
    return unread.view(Math.min(length, unread.length), room) as Uint8Array<Memory>;
  }

  /**
   * Consumes `length` bytes, in constant memory.
   *
   * @throws {UnexpectedEndError} If the input ends first. All of it has then been consumed.
   * @throws {RangeError} If `length` is not an integer from 0 up.
   */
  // deno-lint-ignore require-await
  async skip(length: number): Promise<void> {
    this.#feed.checkReady();
    checkLength(length);
    if (this.#unread.length < length) return this.#waitAndSkip(length);
    this.#unread.consume(length);
  }

  /**
   * Gives the next `length` bytes, or all the rest, as they arrive and in constant memory. No chunk
   * is empty. Leaving the loop early leaves the reader just past the last chunk given.
   *
   * @throws {UnexpectedEndError} From the loop, after the last chunk, if there are too few bytes.
   * @throws {RangeError} From the loop, if `length` is not an integer from 0 up.
   */
  async *chunks(length?: number): AsyncIterableIterator<Uint8Array<Memory | ArrayBuffer>> {
    const feed = this.#feed;
    const unread = this.#unread;
    if (length !== undefined) checkLength(length);
    const start = this.position;
    const end = start + (length ?? Infinity);
    for (feed.checkReady(); this.position < end; feed.checkReady()) {
      if (unread.length > 0) {
        const size = Math.min(unread.adjacentLength, end - this.position);
        yield unread.take(size) as Uint8Array<Memory>;
      } else if (!feed.hasEnded) {
        feed.receive(await feed.request(0));
      } else if (length === undefined) {
        return;
      } else {
        throw unexpectedEnd(describeLength(length), start, this.position);
      }
    }
  }

  /**
   * Gives the bytes before `separator`, as they arrive and in constant memory, and then consumes the
   * separator. No chunk is empty. Leaving the loop early leaves the reader just past the last chunk
   * given, and so before the separator.
   *
   * @param separator Bytes, a string to be read as UTF-8, or a `Finder`. It must not be empty.
   * @throws {UnexpectedEndError} From the loop, after all the rest, if there is no separator.
   */
  async *chunksUntil(
    separator: StringOrBytes | Finder,
  ): AsyncIterableIterator<Uint8Array<Memory | ArrayBuffer>> {
    const feed = this.#feed;
    const unread = this.#unread;
    feed.checkReady();
    const scanner = this.#separators.scannerFor(separator);
    const start = this.position;
    for (let scanned = 0;;) {
      const end = unread.scan(scanner, scanned, Infinity);
      const isFound = end >= 0;
      // These last bytes are the separator, or may yet turn out to be its start.
      scanned = isFound ? scanner.separator.length : feed.hasEnded ? 0 : scanner.held;
      let left = (isFound ? end : unread.length) - scanned;
      let isStale = false;
      while (left > 0 && !isStale) {
        const chunk = unread.take(Math.min(left, unread.adjacentLength));
        const { position } = this;
        left -= chunk.length;
        yield chunk as Uint8Array<Memory>;
        feed.checkReady();
        // The loop's body may have read from this reader, or peeked further.
        isStale = this.position !== position || (!isFound && unread.length !== left + scanned);
      }
      if (isStale) scanned = scanner.held = 0;
      else if (isFound) return unread.consume(scanned);
      else if (!feed.hasEnded) feed.receive(await feed.request(Infinity));
      else if (unread.length === 0) {
        throw unexpectedEnd(describeSeparator(scanner.separator), start, this.position);
      }
    }
  }

  /**
   * Releases the source: a `ReadableStream` is cancelled, a Node stream destroyed and an iterator
   * closed. A read that is waiting, and every later one, rejects with `reason`, or else with an error
   * named `AbortError`. So input that was cut off is never taken for input that ended.
   */
  cancel(reason?: unknown): Promise<void> {
    return this.#feed.cancel(reason);
  }

  /** `[Symbol.asyncDispose]()`: cancels the reader, at the end of an `await using` block. */
  [ASYNC_DISPOSE](): Promise<void> {
    return this.cancel();
  }

  // `read`, `readLine` and `skip` do their waiting in the next three methods, since a function with
  // no `await` is cheaper to call: see "ByteReader: frames of 20 to 200 bytes" in the benchmarks.

  async #waitAndRead(length: number): Promise<Uint8Array<Memory> | undefined> {
    const feed = this.#feed;
    while (this.#unread.length < length) {
      if (feed.hasEnded) return this.#endOfInput(describeLength(length));
      feed.receive(await feed.request(length));
    }
    return this.#unread.take(length) as Uint8Array<Memory>;
  }

  async #waitForLine(maxLength: number): Promise<string | undefined> {
    const feed = this.#feed;
    let line;
    while (line === undefined && !feed.hasEnded) {
      const scanned = this.#unread.length;
      feed.receive(await feed.request(maxLength + "\r\n".length));
      line = this.#takeLine(scanned, maxLength);
    }
    return line;
  }

  async #waitAndSkip(length: number): Promise<void> {
    const feed = this.#feed;
    const unread = this.#unread;
    const start = this.position;
    while (this.position + unread.length < start + length) {
      unread.consume(unread.length);
      if (feed.hasEnded) throw unexpectedEnd(describeLength(length), start, this.position);
      feed.receive(await feed.request(0));
    }
    unread.consume(start + length - this.position);
  }

  /** Consumes the next line, if all of it has come. The first `scanned` bytes hold no LF. */
  #takeLine(scanned: number, maxLength: number): string | undefined {
    const unread = this.#unread;
    const scanner = this.#lineFeeds ??= this.#separators.scannerFor("\n");
    const end = unread.scan(scanner, scanned, maxLength + "\r\n".length);
    const isLast = end < 0 && this.#feed.hasEnded;
    let length = end < 0 ? unread.length : end - 1;
    // A CR is no part of the line if an LF follows it, or still may.
    if (!isLast && length > 0 && unread.at(length - 1) === CR) length--;
    if (length > maxLength) throw overLimit("a line", this.position, maxLength);
    if (end < 0 && !(isLast && length > 0)) return undefined;
    const line = decodeLine(unread, length);
    unread.consume(isLast ? length : end);
    return line;
  }

  #checkHeldLength(length: number): void {
    this.#feed.checkReady();
    checkLength(length);
    if (length > this.#maxLength) {
      throw overLimit(describeLength(length), this.position, this.#maxLength);
    }
  }

  /** The answer of a read that the input is too short for. */
  #endOfInput(wanted: string): undefined {
    const { length, position } = this.#unread;
    if (length > 0) throw unexpectedEnd(wanted, position, position + length);
  }
}

function maxLengthOf(options: ReadUntilOptions | undefined, fallback: number): number {
  if (options === undefined) return fallback;
  checkOptions(options, ACTION);
  const { maxLength = fallback } = options;
  checkNonNegative(maxLength, ACTION, "maxLength");
  return maxLength;
}
