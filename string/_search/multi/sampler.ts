/**
 * The prefilter for a short piece, which is not worth copying into WebAssembly's memory. The first
 * units of every match hold a sample: two units at one of some evenly spaced places. So the longer
 * the shortest needle, the less of the text is read. See
 * "MultiFinder: mask 20 secrets in each line".
 */
import type { StringOrBytes } from "../../_text/kinds.ts";
import type { Variants } from "./alphabet.ts";
import { type Encoding, unitsOf } from "./characters.ts";
import type { Needles } from "./needles.ts";
import { type Candidates, MAX_LOOKAHEAD, MAX_NEEDLES } from "./prefilter.ts";

/** The most positions in a piece that is sampled. */
export const MAX_SAMPLED = 512;

const SAMPLE = 2;
const HASHES = 4096;

let shared: Candidates | undefined;

export class Sampler {
  /** For a sample's hash, a bit for each offset at which a needle has such a sample. */
  readonly #offsets = new Uint16Array(HASHES);
  readonly #stride: number;

  /** `null` if the needles are too many, or one of them is too short to sample. */
  static create(
    { codes, bounds }: Needles,
    variantsOf: Variants,
    encoding: Encoding,
  ): Sampler | null {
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
          for (const b of head[at + 1]) this.#offsets[hashOf(a, b)] |= 1 << at;
        }
      }
    }
  }

  /** The first place from `from` on and before `to` where a match may start, or else `to`. */
  first(text: StringOrBytes, from: number, to: number): number {
    const known = this.#offsets;
    const stride = this.#stride;
    const end = Math.min(to + stride - 1, text.length - SAMPLE + 1);
    for (let at = from + stride - 1; at < end; at += stride) {
      if ((at = skipUnknown(known, text, at, end, stride)) >= end) break;
      for (let offsets = known[hashAt(text, at)]; offsets !== 0;) {
        const offset = 31 - Math.clz32(offsets);
        if (this.#fits(text, at - offset)) return Math.min(at - offset, to);
        offsets ^= 1 << offset;
      }
    }
    return to;
  }

  /** The candidates among up to `MAX_SAMPLED` places from `from` on. */
  candidates(text: StringOrBytes, from: number, positions: number): Candidates {
    const candidates = shared ??= { offsets: new Uint16Array(MAX_SAMPLED), count: 0 };
    const to = from + positions;
    let count = 0;
    for (let at = from; (at = this.first(text, at, to)) < to; at++) {
      candidates.offsets[count++] = at - from;
    }
    candidates.count = count;
    return candidates;
  }

  /** True if the first and the last sample of a match at `start` would pass too. */
  #fits(text: StringOrBytes, start: number): boolean {
    const last = this.#stride - 1;
    return (this.#offsets[hashAt(text, start)] & 1) !== 0 && start + last + SAMPLE <= text.length &&
      this.#offsets[hashAt(text, start + last)] >> last !== 0;
  }
}

/** The units that each of a match's first places can hold, up to a letter whose cases differ in width. */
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

/** A loop of its own, because V8 lifts array checks out of innermost loops only. */
function skipUnknown(
  known: Uint16Array,
  text: StringOrBytes,
  at: number,
  end: number,
  stride: number,
): number {
  while (at < end && known[hashAt(text, at)] === 0) at = at + stride | 0;
  return at;
}

function hashAt(text: StringOrBytes, at: number): number {
  return typeof text === "string"
    ? hashOf(text.charCodeAt(at), text.charCodeAt(at + 1))
    : hashOf(text[at], text[at + 1]);
}

/** Six bits of each unit tell most of a script's letters apart. */
function hashOf(a: number, b: number): number {
  return (a << 6 ^ b) & (HASHES - 1);
}
