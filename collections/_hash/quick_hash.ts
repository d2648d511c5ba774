/**
 * Hashes of flat tuples and of bytes that are much less work than SipHash. Keys can be built to
 * collide in them under every seed, so `KeyIndex` gives them up at the first long bucket.
 */
import type { FlatTuple } from "./flat_tuples.ts";
import { wordsOfFloat } from "./hasher.ts";
import { wordAt } from "./word_at.ts";

/** An odd number with well-mixed bits: 2³² over the golden ratio. */
const MULTIPLIER = 0x9e3779b1 | 0;

export function hashFlatTuple(key: FlatTuple, seed: number): number {
  let hash = seed;
  for (let i = 0; i < key.length; i++) {
    const item = key[i];
    if (typeof item === "string") {
      const { length } = item;
      let at = 1;
      for (; at < length; at += 2) {
        hash = mix(hash, item.charCodeAt(at - 1) | item.charCodeAt(at) << 16);
      }
      hash = mix(hash, at === length ? length << 16 | item.charCodeAt(at - 1) : length);
    } else if ((item | 0) === item) hash = mix(hash, item);
    else {
      const words = wordsOfFloat(item);
      hash = mix(mix(hash, words[0]), words[1]);
    }
  }
  return mix(hash, key.length);
}

/** From "HashMap: get 100,000 16-byte keys". */
export function hashBytes(key: Uint8Array, seed: number): number {
  const { length } = key;
  let hash = seed;
  for (let i = 0; i < length; i += 4) hash = mix(hash, wordAt(key, i, length));
  return mix(hash, length);
}

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, MULTIPLIER);
  return product ^ product >>> 15;
}
