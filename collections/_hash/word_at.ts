/** The little-endian word at `at`, with zeros in place of the bytes from `length` on. */
export function wordAt(bytes: Uint8Array, at: number, length: number): number {
  if (at + 4 <= length) {
    return bytes[at] | bytes[at + 1] << 8 | bytes[at + 2] << 16 | bytes[at + 3] << 24;
  }
  let word = 0;
  for (let i = length - 1; i >= at; i--) word = word << 8 | bytes[i];
  return word;
}
