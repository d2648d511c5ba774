import type { Buffer } from "node:buffer";

/** What a file or a busy socket gives at a time. */
const CHUNK = 64 * 1024;

export function chunksOf(bytes: Buffer): Buffer[] {
  const count = Math.ceil(bytes.length / CHUNK);
  return Array.from({ length: count }, (_, i) => bytes.subarray(i * CHUNK, (i + 1) * CHUNK));
}
