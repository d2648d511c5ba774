/**
 * The two streams that make up a `SplitStream`. A stream that fails drops whatever it has queued,
 * which would lose the records before an error. So the first stream queues all the records of a
 * chunk as one item. The second hands them out, and meets the error only when it asks for more.
 */
import type { ChunkTransformer } from "../_text/stream.ts";
import { checkChunk, type PieceCutter } from "./cutter.ts";
import type { RecordJoiner } from "./records.ts";

/** The most records that are made or queued at once. Node 20 is slow over a long queue. */
const BATCH = 1024;

/** The records of one chunk, in arrays that are not empty. */
export type Batches = Iterator<Uint8Array[]>;

export function batchRecords(
  cutter: PieceCutter,
  joiner: RecordJoiner,
): ChunkTransformer<Uint8Array, Batches> {
  /**
   * `rest` holds the chunk's records after the `first` batch. A view costs about 100 bytes, so they
   * are found again as they are wanted, and not all kept.
   */
  function* batches(first: Uint8Array[], rest: Uint8Array): Batches {
    yield first;
    for (let start = 0; start < rest.length;) {
      const batch = [];
      while (start < rest.length && batch.length < BATCH) {
        const end = cutter.scanner.indexIn(rest, start, rest.length);
        batch.push(rest.subarray(start, end));
        start = end + cutter.scanner.separator.length;
      }
      yield batch;
    }
  }

  return {
    transform(chunk, output) {
      checkChunk(chunk);
      const copy = new Uint8Array(chunk);
      let restStart = copy.length;
      let restEnd = 0;
      const first = joiner.push(copy, BATCH, (start, end) => {
        restStart = Math.min(restStart, start);
        restEnd = end + cutter.scanner.separator.length;
      });
      if (first.length > 0) output.enqueue(batches(first, copy.subarray(restStart, restEnd)));
    },
    flush(output) {
      const last = joiner.end();
      if (last.length > 0) output.enqueue([last].values());
    },
  };
}

export function unbatchRecords(source: ReadableStream<Batches>): ReadableStream<Uint8Array> {
  const reader = source.getReader();
  let batches: Batches | undefined;
  // A host may have been given `TransformStream` alone, so the global `ReadableStream` is not used.
  const Readable = source.constructor as typeof ReadableStream;
  return new Readable<Uint8Array>({
    async pull(controller) {
      let batch: Uint8Array[] | undefined = batches?.next().value;
      if (batch === undefined) {
        batches = (await reader.read()).value;
        batch = batches?.next().value;
      }
      if (batch === undefined) controller.close();
      else for (const record of batch) controller.enqueue(record);
    },
    cancel: (reason) => reader.cancel(reason),
  }, { highWaterMark: 0 });
}
