/**
 * MurmurHash2, for matching hashes that C code has computed or stored. Its collisions do not depend
 * on the seed, so keep it away from tables with untrusted keys. `HashMap` does not use it.
 *
 * ```ts
 * import { murmurHash2 } from "@plinth/collections/murmur-hash";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(murmurHash2("é"), murmurHash2(Uint8Array.of(0xc3, 0xa9)));
 * ```
 *
 * @module
 */
import { checkInteger, wrongType } from "./_checks.ts";
import { encodeUtf8 } from "./_hash/utf8.ts";
import { wordAt } from "./_hash/word_at.ts";
import { isBytes } from "./_realm.ts";

const MULTIPLIER = 0x5bd1e995;

/** What UCX gives for a null pointer. The standard has no such case. */
const HASH_OF_NULL = 1574210520;

/**
 * The unsigned 32-bit MurmurHash2 of bytes, or of a string's UTF-8. `null` gives 1574210520 with
 * any seed, as in UCX. O(n).
 *
 * ```ts
 * import { murmurHash2 } from "@plinth/collections/murmur-hash";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(murmurHash2("hello"), 3848350155);
 * assertEquals(murmurHash2(null), 1574210520);
 * ```
 *
 * @param seed A 32-bit integer, signed or unsigned.
 */
export function murmurHash2(data: string | Uint8Array | null, seed = 0): number {
  if (checkInteger("hash", "the seed", seed) < -(2 ** 31) || seed >= 2 ** 32) {
    throw new RangeError(`Cannot hash: the seed is ${seed}, which does not fit in 32 bits`);
  }
  if (data === null) return HASH_OF_NULL;
  if (typeof data === "string") return hashBytes(encodeUtf8(data), seed);
  if (isBytes(data)) return hashBytes(data, seed);
  throw wrongType("hash", "the data", "a string, a Uint8Array or null", data);
}

function hashBytes(bytes: Uint8Array, seed: number): number {
  const { length } = bytes;
  let hash = seed ^ length;
  let at = 0;
  for (; at + 4 <= length; at += 4) {
    const word = Math.imul(wordAt(bytes, at, length), MULTIPLIER);
    hash = Math.imul(hash, MULTIPLIER) ^ Math.imul(word ^ (word >>> 24), MULTIPLIER);
  }
  if (at < length) hash = Math.imul(hash ^ wordAt(bytes, at, length), MULTIPLIER);
  hash = Math.imul(hash ^ (hash >>> 13), MULTIPLIER);
  return (hash ^ (hash >>> 15)) >>> 0;
}
