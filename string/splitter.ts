/**
 * Cuts a stream of byte chunks at a separator: into whole records, or into pieces of them.
 *
 * ```ts
 * import { Splitter } from "@plinth/string/splitter";
 * import { assertEquals } from "@std/assert";
 *
 * const bytes = (text: string) => new TextEncoder().encode(text);
 * const lines = new Splitter("\n");
 * assertEquals(lines.push(bytes("ab\nc")), [bytes("ab")]);
 * assertEquals(lines.push(bytes("d\ne")), [bytes("cd")]);
 * assertEquals(lines.end(), [bytes("e")]);
 * ```
 *
 * @module
 */
import { type Batches, batchRecords, unbatchRecords } from "./_split/batches.ts";
import { checkChunk, PieceCutter } from "./_split/cutter.ts";
import { RecordJoiner } from "./_split/records.ts";
import type { StringOrBytes } from "./_text/kinds.ts";
import { type ChunkTransformer, LateTransformStream } from "./_text/stream.ts";

export type { StringOrBytes };

/** Options for {@linkcode Splitter} and {@linkcode SplitStream}. */
export interface SplitterOptions {
  /**
   * The most bytes in a record, without its separator. `Infinity` lifts the limit.
   *
   * @default {64 MiB}
   */
  maxLength?: number | undefined;
}

/** A part of a record, from a {@linkcode PieceSplitter}. */
export interface Piece<Memory extends ArrayBufferLike = ArrayBufferLike> {
  /** The record's next bytes. They are empty only if the record ends here. */
  bytes: Uint8Array<Memory>;
  /** True if this is the record's last piece. */
  ends: boolean;
}

/**
 * Cuts chunks into records. How the input is chunked never changes the result, and the time is
 * linear in the input.
 *
 * A record that lies inside one chunk is a view of it. Reuse a chunk only once you are done with
 * the records of that call.
 */
export class Splitter {
  readonly #joiner: RecordJoiner;

  /**
   * Makes a splitter.
   *
   * @param separator Bytes, or a string to be read as UTF-8. An empty one is a `RangeError`.
   * @param options The limit on a record's length.
   */
  constructor(separator: StringOrBytes, options: SplitterOptions = {}) {
    this.#joiner = new RecordJoiner(new PieceCutter(separator), options);
  }

  /**
   * Returns the records that `chunk` completes, without their separators.
   *
   * @throws {RangeError} For a record over `maxLength`, once those before it have been returned,
   * and from every later call.
   */
  push<Memory extends ArrayBufferLike>(
    chunk: Uint8Array<Memory>,
  ): Uint8Array<Memory | ArrayBuffer>[];
  /** The same with plain types, as a subclass may declare it. */
  push(chunk: Uint8Array): Uint8Array[];
  push(chunk: Uint8Array): Uint8Array[] {
    checkChunk(chunk);
    return this.#joiner.push(chunk);
  }

  /**
   * Returns the last record, if the input did not end with a separator. The splitter is then ready
   * for a new input.
   *
   * @throws {RangeError} If that record or an earlier one is over `maxLength`.
   */
  end<Memory extends ArrayBuffer = ArrayBuffer>(): Uint8Array<Memory | ArrayBuffer>[];
  /** The same with plain types, as a subclass may declare it. */
  end(): Uint8Array[];
  end(): Uint8Array[] {
    return this.#joiner.end();
  }
}

/**
 * Cuts chunks where a {@linkcode Splitter} would, but hands each record over in pieces as it
 * arrives, so a record may be of any size. It holds back less than one separator, and the time is
 * linear in the input.
 *
 * A piece is a view of its chunk, unless it was held back. Reuse a chunk only once you are done
 * with the pieces of that call.
 *
 * @example
 * ```ts
 * import { PieceSplitter } from "@plinth/string/splitter";
 * import { assertEquals } from "@std/assert";
 *
 * const bytes = (text: string) => new TextEncoder().encode(text);
 * const parts = new PieceSplitter("--");
 * assertEquals(parts.push(bytes("ab-")), [{ bytes: bytes("ab"), ends: false }]);
 * assertEquals(parts.push(bytes("-c")), [
 *   { bytes: bytes(""), ends: true },
 *   { bytes: bytes("c"), ends: false },
 * ]);
 * assertEquals(parts.end(), [{ bytes: bytes(""), ends: true }]);
 * ```
 */
export class PieceSplitter {
  readonly #cutter: PieceCutter;
  #inRecord = false;

  /**
   * Makes a splitter.
   *
   * @param separator Bytes, or a string to be read as UTF-8. An empty one is a `RangeError`.
   */
  constructor(separator: StringOrBytes) {
    this.#cutter = new PieceCutter(separator);
  }

  /** Returns what is now known to belong to records, without their separators. */
  push<Memory extends ArrayBufferLike>(chunk: Uint8Array<Memory>): Piece<Memory | ArrayBuffer>[];
  /** The same with plain types, as a subclass may declare it. */
  push(chunk: Uint8Array): Piece[];
  push(chunk: Uint8Array): Piece[] {
    checkChunk(chunk);
    const pieces: Piece[] = [];
    this.#cutter.cut(chunk, (source, start, end, ends) => {
      const bytes = new Uint8Array(source.buffer, source.byteOffset + start, end - start);
      pieces.push({ bytes, ends });
      this.#inRecord = !ends;
    });
    return pieces;
  }

  /**
   * Returns the piece that ends the last record, if the input did not end with a separator. The
   * splitter is then ready for a new input.
   */
  end<Memory extends ArrayBuffer = ArrayBuffer>(): Piece<Memory | ArrayBuffer>[];
  /** The same with plain types, as a subclass may declare it. */
  end(): Piece[];
  end(): Piece[] {
    const bytes = this.#cutter.release();
    const pieces = this.#inRecord || bytes.length > 0 ? [{ bytes, ends: true }] : [];
    this.#inRecord = false;
    return pieces;
  }
}

/**
 * A {@linkcode Splitter} as a `TransformStream`. The writer may reuse a chunk once its write has
 * finished, and the reader gets every record that came before an error.
 *
 * @example
 * ```ts
 * import { SplitStream } from "@plinth/string/splitter";
 * import { assertEquals } from "@std/assert";
 *
 * const lines = [];
 * for await (const line of new Blob(["a\r\nb\r\n"]).stream().pipeThrough(new SplitStream("\r\n"))) {
 *   lines.push(new TextDecoder().decode(line));
 * }
 * assertEquals(lines, ["a", "b"]);
 * ```
 */
export class SplitStream extends LateTransformStream<Uint8Array, Uint8Array<ArrayBuffer>> {
  /**
   * Takes the same arguments as a {@linkcode Splitter}.
   *
   * @throws {TypeError} If the runtime has no `TransformStream`.
   */
  constructor(separator: StringOrBytes, options?: SplitterOptions) {
    const cutter = new PieceCutter(separator);
    const joiner = new RecordJoiner(cutter, options);
    const batching = batchRecords(cutter, joiner);
    super("SplitStream", batching as unknown as ChunkTransformer<Uint8Array, never>);
    const readable = unbatchRecords(this.readable as unknown as ReadableStream<Batches>);
    Object.defineProperty(this, "readable", { value: readable });
  }
}
