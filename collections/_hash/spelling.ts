/**
 * Keys are spelt out as 32-bit words, for hashing and for the arena. Every value starts with its
 * kind and its length, so different keys give different words.
 */

/** The kinds, in the low bits of a value's first word. A small integer is one word, and odd. */
export const FLOAT = 0;
export const TEXT = 2;
export const BYTES = 4;
export const ARRAY = 6;
export const BIGINT = 8;
export const IDENTITY = 10;
export const CONSTANT = 12;
export const KIND_BITS = 4;
const KIND_MASK = (1 << KIND_BITS) - 1;

/** Makes a key from its spelling, which is of bytes, or of a tuple of numbers and strings. */
export function readKey(words: Int32Array, start: number): Uint8Array | (number | string)[] {
  const length = words[start] >> KIND_BITS;
  let at = start + 1;
  if ((words[start] & KIND_MASK) === BYTES) {
    const bytes = new Uint8Array(length);
    for (let i = 0; i < length; i++) bytes[i] = words[at + (i >> 2)] >> 8 * (i & 3);
    return bytes;
  }
  const tuple = [];
  while (tuple.length < length) {
    const first = words[at++];
    if (first & 1) tuple.push(first >> 1);
    else if (first === FLOAT) {
      // The bits of 0, which is a small integer, stand for NaN.
      tuple.push(new Float64Array(words.slice(at, at += 2).buffer)[0] || NaN);
    } else {
      const units = new Array<number>(first >> KIND_BITS);
      for (let i = 0; i < units.length; i++) units[i] = words[at + (i >> 1)] >> 16 * (i & 1);
      tuple.push(String.fromCharCode.apply(null, units));
      at += (units.length + 1) >> 1;
    }
  }
  return tuple;
}
