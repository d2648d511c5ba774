/** Sums up how a few needles begin, as the tables that the Teddy prefilter looks bytes up in. */
import type { Variants } from "./alphabet.ts";
import { type Encoding, unitsOf } from "./characters.ts";
import type { Needles } from "./needles.ts";

/** How many of a needle's first units are looked at. teddy.wat has a table for each. */
export const REACH = 8;

/** Needles are sorted into buckets, and each bucket is one bit of a table's bytes. */
const BUCKETS = 8;

/** A table has an entry for each of the 16 values of each half of a byte. */
const TABLE_SIZE = 32;

/**
 * A table of `TABLE_SIZE` bytes for each offset, and then the offsets, the tightest first.
 * A table gives the buckets that allow each low half of a byte, then each high half.
 */
export type Fingerprint = Uint8Array;

/** Of a string's units, the prefilter sees only the low bytes. */
export function fingerprintOf(
  { codes, bounds }: Needles,
  variantsOf: Variants,
  encoding: Encoding,
): Fingerprint {
  const fingerprint = new Uint8Array(REACH * TABLE_SIZE + REACH);
  /** For each offset, a guess at how much text gets past it. */
  const leaks = new Float64Array(REACH);
  // A bucket lets the least text through when its needles begin alike.
  const needles = Array.from(bounds.subarray(1), (end, i) => codes.subarray(bounds[i], end))
    .sort((a, b) => a[0] - b[0]);

  needles.forEach((needle, rank) => {
    const bucket = 1 << Math.floor(rank * BUCKETS / needles.length);
    /** Where the next character may start: variants may differ in width. */
    let offsets = new Set([0]);
    for (const code of needle.subarray(0, REACH)) {
      const spellings = variantsOf(code).map((variant) => unitsOf(variant, encoding));
      const ends = new Set<number>();
      for (const offset of offsets) {
        for (const units of spellings) {
          units.slice(0, REACH - offset).forEach((unit, i) => {
            fingerprint[(offset + i) * TABLE_SIZE + (unit & 15)] |= bucket;
            fingerprint[(offset + i) * TABLE_SIZE + 16 + (unit >> 4 & 15)] |= bucket;
            // Most letters of a script share their first byte in UTF-8.
            leaks[offset + i] += (unit >= 0xc0 && encoding !== "utf16" ? 0.5 : 0.1) /
              spellings.length;
          });
          if (offset + units.length < REACH) ends.add(offset + units.length);
        }
      }
      offsets = ends;
    }
    // Any byte may follow a needle, so past its end every entry allows its bucket.
    for (let offset = Math.min(...offsets); offset < REACH; offset++) {
      for (let i = 0; i < TABLE_SIZE; i++) fingerprint[offset * TABLE_SIZE + i] |= bucket;
      leaks[offset]++;
    }
  });

  const tightest = Array.from(leaks.keys()).sort((a, b) => leaks[a] - leaks[b]);
  fingerprint.set(tightest, REACH * TABLE_SIZE);
  return fingerprint;
}
