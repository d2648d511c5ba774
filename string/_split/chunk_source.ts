/** Takes chunks from any kind of source, and lets go of the source. */
import { checkText, wrongType } from "../_text/checks.ts";
import type { StringOrBytes } from "../_text/kinds.ts";

/** One way to read every kind of source. Opening it takes hold of the source. */
interface OpenSource {
  next(): Promise<{ done?: boolean | undefined; value?: unknown }>;
  /** Lets go of the source before its end. */
  abandon(reason: unknown, isWaiting: boolean): unknown;
  /** Lets go of a source that has ended or failed. */
  finish?(): void;
}

/** The source is opened by the first call of `next`, and only one call may wait at a time. */
export class ChunkSource {
  readonly #source: object;
  readonly #action: string;
  #open: OpenSource | undefined;
  #isOver = false;
  /** Rejects the call of `next` that is waiting, if there is one. */
  #interrupt: ((reason: unknown) => void) | undefined;

  /** `action` goes into the errors. */
  constructor(source: unknown, action: string) {
    // A string is iterable too, but one given here is most likely a file's name.
    const isSource = typeof source === "object" && source !== null && !ArrayBuffer.isView(source) &&
      (isWebStream(source) || Symbol.asyncIterator in source || Symbol.iterator in source);
    if (!isSource) {
      const wanted = "a stream or an iterable of chunks, such as file.stream() or [text]";
      throw wrongType(action, "source", wanted, source);
    }
    this.#source = source;
    this.#action = action;
  }

  /** The next chunk, or `undefined` at the end. */
  next(): Promise<StringOrBytes | undefined> {
    return new Promise((resolve, reject) => {
      this.#interrupt = reject;
      this.#read().then(resolve, reject);
    });
  }

  /** Lets go of the source, and rejects a waiting call of `next` with `reason`. */
  async release(reason?: unknown): Promise<void> {
    const interrupt = this.#interrupt;
    interrupt?.(reason);
    if (this.#isOver) return;
    this.#isOver = true;
    if (this.#open) await this.#open.abandon(reason, interrupt !== undefined);
    else await abandonUnopened(this.#source, reason);
  }

  async #read(): Promise<StringOrBytes | undefined> {
    let result;
    try {
      if (!this.#isOver) result = await (this.#open ??= open(this.#source)).next();
    } finally {
      this.#interrupt = undefined;
      if (!this.#isOver && (!result || result.done)) {
        this.#isOver = true;
        this.#open?.finish?.();
      }
    }
    if (!result || result.done) return undefined;
    checkText(result.value, this.#action, "chunk");
    return result.value;
  }
}

/** Not every runtime's streams are async iterable. */
function isWebStream(source: object): source is ReadableStream<unknown> {
  return typeof (source as ReadableStream).getReader === "function";
}

function isNodeStream(source: object): source is { destroy?(): unknown } {
  return typeof (source as { pipe?: unknown }).pipe === "function";
}

function abandonUnopened(source: object, reason: unknown): unknown {
  if (isWebStream(source)) return source.cancel(reason);
  return isNodeStream(source) ? source.destroy?.() : (source as Iterator<unknown>).return?.();
}

function open(source: object): OpenSource {
  if (isWebStream(source)) return openWebStream(source);
  const iterator = Symbol.asyncIterator in source
    ? (source as AsyncIterable<unknown>)[Symbol.asyncIterator]()
    : awaitEach(source as Iterable<unknown>);
  return {
    next: () => iterator.next(),
    abandon(_reason, isWaiting) {
      if (!isWaiting) return iterator.return?.();
      // A generator, such as a Node stream's iterator, answers `return` only after the waiting
      // read, which may be never.
      if (isNodeStream(source)) source.destroy?.();
      Promise.resolve(iterator.return?.()).catch(() => {});
    },
  };
}

async function* awaitEach(chunks: Iterable<unknown>): AsyncGenerator<unknown> {
  for await (const chunk of chunks) yield chunk;
}

function openWebStream(stream: ReadableStream<unknown>): OpenSource {
  const reader = stream.getReader();
  return {
    next: () => reader.read(),
    abandon(reason) {
      const cancelled = reader.cancel(reason);
      reader.releaseLock();
      return cancelled;
    },
    finish: () => reader.releaseLock(),
  };
}
