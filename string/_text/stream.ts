/** The base of the classes that are a `TransformStream`. */

/** Turns chunks of one kind into chunks of another, as a stream's transformer does. */
export interface ChunkTransformer<From, To> {
  /** Enqueues a few chunks at most, since Node 20 takes quadratic time over a long queue. */
  transform(chunk: From, output: { enqueue(chunk: To): void }): void;
  flush(output: { enqueue(chunk: To): void }): void;
}

/**
 * A `TransformStream` that looks for that class when it is constructed. Extending the class itself
 * would stop the import wherever it is missing.
 *
 * @internal
 */
export class LateTransformStream<From, To> implements TransformStream<From, To> {
  /** Where the output is read. */
  declare readonly readable: ReadableStream<To>;
  /** Where the input is written. */
  declare readonly writable: WritableStream<From>;

  /** `name` is the public class's, for the error. */
  constructor(name: string, transformer: ChunkTransformer<From, To>) {
    const Native = findTransformStream();
    if (Native === undefined) {
      throw new TypeError(
        `Cannot create a ${name}: this runtime has no TransformStream. ` +
          `Set globalThis.TransformStream, from "node:stream/web" or a polyfill`,
      );
    }
    Object.setPrototypeOf(LateTransformStream.prototype, Native.prototype);
    return Reflect.construct(Native, [transformer], new.target);
  }
}

function findTransformStream(): typeof TransformStream | undefined {
  try {
    return typeof TransformStream === "function" ? TransformStream : undefined;
  } catch {
    return undefined;
  }
}
