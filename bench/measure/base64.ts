import {
  Base64DecoderStream,
  Base64EncoderStream,
  decodeBase64,
  encodeBase64,
} from "@plinth/string/base64";
import { Random } from "../../tests/_random.ts";
import { type Finding, growth, memoryInUse, type Scale } from "./_growth.ts";

const MIB = 2 ** 20;
/** One more than a multiple of three, so that the streams have a remainder to carry. */
const CHUNK_LENGTH = 2 ** 16;
const MEMORY_LIMIT = 4 * MIB;

async function streamMemory(scale: Scale): Promise<Finding> {
  const chunks = scale === "full" ? 2 ** 30 / CHUNK_LENGTH : 16;
  const total = chunks * CHUNK_LENGTH;
  const chunk = new Random(1).bytes(CHUNK_LENGTH);
  let sent = 0;
  const output = new ReadableStream<Uint8Array>({
    pull: (source) => sent++ < chunks ? source.enqueue(chunk.slice()) : source.close(),
  }).pipeThrough(new Base64EncoderStream()).pipeThrough(new Base64DecoderStream());

  const before = memoryInUse();
  let peak = 0;
  let received = 0;
  let nextSample = total / 8;
  for await (const bytes of output) {
    if (bytes[0] !== chunk[received % CHUNK_LENGTH]) throw new Error(`Wrong byte at ${received}`);
    received += bytes.length;
    if (received < nextSample) continue;
    nextSample += total / 8;
    peak = Math.max(peak, memoryInUse() - before);
  }
  if (received !== total) throw new Error(`Sent ${total} bytes and received ${received}`);
  return {
    name: `Base64 streams: memory held while ${total / MIB} MiB is encoded and decoded`,
    result: `${(peak / MIB).toFixed(2)} MiB`,
    target: `at most ${MEMORY_LIMIT / MIB} MiB`,
    met: peak <= MEMORY_LIMIT,
  };
}

function sample(length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  bytes.set(new Random(2).bytes(Math.min(length, CHUNK_LENGTH)));
  for (let filled = CHUNK_LENGTH; filled < length; filled *= 2) bytes.copyWithin(filled, 0, filled);
  return bytes;
}

export async function measure(scale: Scale): Promise<Finding[]> {
  const native = growth(
    "For comparison, toBase64 and fromBase64: bytes",
    scale,
    20_000_000,
    (length) => {
      const bytes = sample(length);
      return () => Uint8Array.fromBase64(bytes.toBase64());
    },
  );
  return [
    await streamMemory(scale),
    // The codec runs at the speed of memory, and an allocator maps fresh pages for a large result,
    // at a fault for each 4 KiB. The last row shows the runtime's own methods.
    ...[2_000_000, 20_000_000].map((size) =>
      growth("encodeBase64 and decodeBase64: bytes", scale, size, (length) => {
        const bytes = sample(length);
        return () => decodeBase64(encodeBase64(bytes));
      })
    ),
    { name: native.name, result: native.result },
  ];
}
