/** Brings a reader its input as bytes, and knows whether the reader may go on. */
import { ChunkSource } from "../_split/chunk_source.ts";
import { wrongType } from "../_text/checks.ts";
import { concatBytes } from "../_text/concat.ts";
import { isBytes, type StringOrBytes } from "../_text/kinds.ts";
import { endsInHalfPair } from "../_text/utf16.ts";
import { encodeUtf8 } from "../_text/utf8.ts";
import { ACTION } from "./errors.ts";
import { UnreadBytes } from "./unread_bytes.ts";

/** An error in a box, since anything may be thrown, even `undefined`. */
type Thrown = { error: unknown };

/** A Node stream that can also be written to, such as a socket. */
interface NodeDuplex {
  iterator(options: { destroyOnReturn: boolean }): AsyncIterable<unknown>;
  destroy(): unknown;
}

/**
 * A read gets more input with `feed.receive(await feed.request(…))`. That is two steps so that the
 * read counts as waiting until its own code runs again, and no other read can slip in between.
 */
export class ByteFeed {
  readonly unread: UnreadBytes = new UnreadBytes();
  /** True once `unread` holds all that is left of the input. */
  hasEnded = false;
  readonly #source: ChunkSource;
  readonly #duplex: NodeDuplex | undefined;
  readonly #signal: AbortSignal | undefined;
  #isWaiting = false;
  /** Why the reader was cancelled. Every read throws it. */
  #cancellation: Thrown | undefined;
  /** Why the source failed. Every read that needs more input throws it. */
  #failure: Thrown | undefined;
  /** The first half of a surrogate pair, which ended the latest chunk. */
  #halfPair = "";
  readonly #onAbort = (): void => void this.cancel(this.#signal!.reason).catch(() => {});

  constructor(source: unknown, signal: AbortSignal | undefined) {
    if (signal !== undefined && typeof signal?.addEventListener !== "function") {
      throw wrongType(ACTION, "signal", "an AbortSignal", signal);
    }
    this.#signal = signal;
    // A socket's usual iterator destroys it at the end of the input, when a reply may still be due.
    this.#duplex = isNodeDuplex(source) ? source : undefined;
    const chunks = this.#duplex?.iterator({ destroyOnReturn: false }) ?? source;
    this.#source = new ChunkSource(isBytes(source) ? [] : chunks, ACTION);
    if (isBytes(source)) {
      this.unread.enterChunk(source);
      this.hasEnded = true;
    } else if (signal?.aborted) {
      this.#onAbort();
    } else {
      signal?.addEventListener("abort", this.#onAbort);
    }
  }

  /** Throws unless a read may start. */
  checkReady(): void {
    if (this.#cancellation) throw this.#cancellation.error;
    if (this.#signal?.aborted) throw this.#signal.reason;
    if (this.#isWaiting) {
      throw new TypeError(`Cannot ${ACTION}: another read is still waiting. Await it first`);
    }
  }

  /** Asks for the next chunk, for a read that holds at most `wanted` bytes. */
  request(wanted: number): Promise<StringOrBytes | undefined> {
    if (this.#failure) throw this.#failure.error;
    this.unread.leaveChunk(wanted);
    this.#isWaiting = true;
    return this.#source.next().catch((error) => {
      this.#failure = { error };
      // A source that gave a chunk of the wrong type is still open.
      this.#release(error).catch(() => {});
      return undefined;
    });
  }

  /** Takes the answer to `request`. */
  receive(chunk: StringOrBytes | undefined): void {
    this.#isWaiting = false;
    this.checkReady();
    if (this.#failure) throw this.#failure.error;
    if (chunk === undefined) {
      this.hasEnded = true;
      this.#signal?.removeEventListener("abort", this.#onAbort);
    }
    this.unread.enterChunk(this.#bytesOf(chunk ?? ""));
  }

  cancel(reason: unknown): Promise<void> {
    this.#cancellation ??= { error: reason === undefined ? cancelledError() : reason };
    return this.#release(reason);
  }

  #release(reason: unknown): Promise<void> {
    this.#signal?.removeEventListener("abort", this.#onAbort);
    const released = this.#source.release(reason);
    this.#duplex?.destroy();
    return released;
  }

  /** A surrogate pair that two chunks share is encoded whole, with the second. */
  #bytesOf(chunk: StringOrBytes): Uint8Array {
    const before = this.#halfPair;
    if (typeof chunk === "string") {
      const text = before + chunk;
      const isCut = !this.hasEnded && endsInHalfPair(text);
      this.#halfPair = isCut ? text.slice(-1) : "";
      return encodeUtf8(isCut ? text.slice(0, -1) : text);
    }
    if (before === "" || chunk.length === 0) return chunk;
    this.#halfPair = "";
    return concatBytes(encodeUtf8(before), chunk);
  }
}

function isNodeDuplex(source: unknown): source is NodeDuplex {
  const { iterator, write } = Object(source);
  return typeof iterator === "function" && typeof write === "function";
}

function cancelledError(): Error {
  const error = new Error(`Cannot ${ACTION}: the reader was cancelled`);
  error.name = "AbortError";
  return error;
}
