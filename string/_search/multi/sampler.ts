/**
 * The prefilter for a short piece, which is not worth copying into WebAssembly's memory. The first
 * units of every match hold a sample: three units at one of some evenly spaced places. So the longer
 * the shortest needle, the less of the text is read. See the benchmark of secrets in lines.
 */
import { type StringOrBytes, unitAt } from "../../_text/kinds.ts";
import type { Variants } from "./alphabet.ts";
import { type Encoding, unitsOf } from "./characters.ts";
import type { Needles } from "./needles.ts";
import { type Candidates, MAX_LOOKAHEAD } from "./prefilter.ts";

/** The most positions in a piece that is sampled. */
export const MAX_SAMPLED = 512;

const SAMPLE = 3;
const HASH_BITS = 12;

/** With more needles, too many samples pass. */
const MAX_NEEDLES = 256;

let shared: Candidates | undefined;

export class Sampler {
  /** For a sample's hash, a bit for each offset at which a needle has such a sample. */
  readonly #offsets = new Uint16Array(1 << HASH_BITS);
  readonly #stride: number;

  /** `null` if the needles are too many, or one is too short or has a variant of another width. */
  static create({ codes, bounds }: Needles, variantsOf: Variants, encoding: Encoding) {
    if (bounds.length - 1 > MAX_NEEDLES) return null;
    const heads = Array.from(
      bounds.subarray(1),
      (end, i) => headOf(codes.subarray(bounds[i], end), variantsOf, encoding),
    );
    const shortest = Math.min(MAX_LOOKAHEAD, ...heads.map(({ length }) => length));
    return shortest < SAMPLE ? null : new Sampler(heads, shortest - SAMPLE + 1);
  }

  private constructor(heads: number[][][], stride: number) {
    this.#stride = stride;
    for (const head of heads) {
      for (let at = 0; at < stride; at++) {
        for (const a of head[at]) {
          for (const b of head[at + 1]) {
            for (const c of head[at + 2]) this.#offsets[hashOf(a, b, c)] |= 1 << at;
          }
        }
      }
    }
  }

  candidates(text: StringOrBytes, from: number, positions: number): Candidates {
    const candidates = shared ??= { offsets: new Uint16Array(MAX_SAMPLED), count: 0 };
    const known = this.#offsets;
    const stride = this.#stride;
    const end = Math.min(from + positions + stride - 1, text.length - SAMPLE + 1);
    let count = 0;
    for (let at = from + stride - 1; at < end; at += stride) {
      for (let offsets = known[hashAt(text, at)]; offsets !== 0;) {
        const offset = 31 - Math.clz32(offsets);
        const start = at - offset;
        offsets ^= 1 << offset;
        if (start < from + positions && (known[hashAt(text, start)] & 1) !== 0) {
          candidates.offsets[count++] = start - from;
        }
      }
    }
    candidates.count = count;
    return candidates;
  }
}

/** The units that each of a match's first places can hold, for as far as that is certain. */
function headOf(needle: Int32Array, variantsOf: Variants, encoding: Encoding): number[][] {
  const head = [];
  for (const code of needle.subarray(0, MAX_LOOKAHEAD)) {
    const spellings = variantsOf(code).map((variant) => unitsOf(variant, encoding));
    const width = Math.min(...spellings.map(({ length }) => length));
    for (let i = 0; i < width; i++) head.push(spellings.map((units) => units[i]));
    if (spellings.some(({ length }) => length > width)) break;
  }
  return head;
}

function hashAt(text: StringOrBytes, at: number): number {
  return hashOf(unitAt(text, at), unitAt(text, at + 1), unitAt(text, at + 2));
}

function hashOf(a: number, b: number, c: number): number {
  return Math.imul(a ^ b << 8 ^ c << 16, 0x9e3779b1) >>> (32 - HASH_BITS);
}
