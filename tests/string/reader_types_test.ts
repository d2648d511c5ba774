import { assertEquals } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import { Readable } from "node:stream";
import { LineSplitter } from "../../string/lines.ts";
import { ByteReader } from "../../string/reader.ts";
import { type Piece, PieceSplitter, SplitStream, Splitter } from "../../string/splitter.ts";

const bytes = Uint8Array.of(1, 10, 2);
const shared = new Uint8Array(new SharedArrayBuffer(3));

/** Compiles only for bytes that all three take with no cast. */
async function sizeOf(record: Uint8Array<ArrayBuffer>): Promise<number> {
  await crypto.subtle.digest("SHA-256", record);
  await new Response(record).arrayBuffer();
  return new Blob([record]).size;
}

Deno.test("records and pieces go to the web's APIs with no cast", async () => {
  const [records, pieces] = [new Splitter("\n"), new PieceSplitter("\n")];
  const all = [
    ...records.push(bytes),
    ...records.end(),
    ...[...pieces.push(bytes), ...pieces.end()].map((piece) => piece.bytes),
    ...await Array.fromAsync(new Blob([bytes]).stream().pipeThrough(new SplitStream("\n"))),
  ];
  assertEquals(await Promise.all(all.map(sizeOf)), [1, 1, 1, 1, 0, 1, 1]);
});

Deno.test("what a reader gives goes to the web's APIs with no cast", async () => {
  const reader = new ByteReader(new Blob([bytes, bytes]).stream());
  const all = [
    await reader.peek(1),
    (await reader.read(1))!,
    (await reader.readUntil("\n"))!,
    ...await Array.fromAsync(reader.chunks(1)),
    ...await Array.fromAsync(reader.chunksUntil("\n")),
    await new ByteReader(bytes).peek(3),
    await new ByteReader([bytes, "a"]).peek(4),
    await new ByteReader<ArrayBuffer>(Readable.from([bytes])).peek(2),
  ];
  assertEquals(await Promise.all(all.map(sizeOf)), [1, 1, 0, 1, 1, 3, 4, 2]);
});

Deno.test("a view of shared memory is not typed as plain memory", () => {
  type Either = SharedArrayBuffer | ArrayBuffer;
  const results = {
    records: new Splitter("\n").push(shared),
    pieces: new PieceSplitter("\n").push(shared),
    peeked: new ByteReader(shared).peek(1),
  };
  assertType<
    IsExact<typeof results, {
      records: Uint8Array<Either>[];
      pieces: Piece<Either>[];
      peeked: Promise<Uint8Array<Either>>;
    }>
  >(true);
});

Deno.test("a plain ByteReader stands for a reader of any memory", () => {
  const readers: ByteReader[] = [new ByteReader(bytes), new ByteReader(shared)];
  assertEquals(readers.map((reader) => reader.position), [0, 0]);
});

Deno.test("code that names the plain types still compiles", () => {
  class Records extends Splitter {
    override push(chunk: Uint8Array): Uint8Array[] {
      return super.push(chunk);
    }
    override end(): Uint8Array[] {
      return super.end();
    }
  }
  class Pieces extends PieceSplitter {
    override push(chunk: Uint8Array): Piece[] {
      return super.push(chunk);
    }
    override end(): Piece[] {
      return [{ bytes: shared, ends: true }];
    }
  }
  const stream: TransformStream<Uint8Array, Uint8Array> = new SplitStream("\n");
  const records: ReturnType<Splitter["end"]> = [shared];
  const counts = [new Records("\n").push(bytes), new Pieces("\n").end(), records];
  assertEquals([counts.map(({ length }) => length), stream.readable.locked], [[1, 1, 1], false]);
});

Deno.test("a TextDecoder is a decoder", () => {
  assertEquals(new LineSplitter({ decoder: new TextDecoder() }).push(bytes), ["\x01"]);
});
