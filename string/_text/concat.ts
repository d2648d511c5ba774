/** `start` and then `bytes`. The result is `bytes` itself if `start` is empty, and else a copy. */
export function concatBytes(start: Uint8Array, bytes: Uint8Array): Uint8Array {
  if (start.length === 0) return bytes;
  const both = new Uint8Array(start.length + bytes.length);
  both.set(start);
  both.set(bytes, start.length);
  return both;
}
