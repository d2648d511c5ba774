/** Loads Teddy, the WebAssembly SIMD prefilter for long pieces, and fills its memory. */
import type { StringOrBytes } from "../../_text/kinds.ts";
import { type Fingerprint, REACH } from "./fingerprint.ts";
import type { Candidates } from "./prefilter.ts";
import { teddyBytes } from "./teddy_bytes.ts";
import { copyUnits } from "./units.ts";

/** Where teddy.wat reads the fingerprint, and where it lists the candidates. */
const FINGERPRINT_ADDRESS = 20480;
const CANDIDATES_ADDRESS = 24576;

interface TeddyExports {
  memory: { buffer: ArrayBuffer };
  scan(positions: number, most: number): number;
}

export class Teddy {
  #exports: TeddyExports;
  #memory: Uint8Array;
  #candidates: Candidates;
  #fingerprint: Fingerprint | undefined;

  constructor() {
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(teddyBytes()));
    this.#exports = exports as unknown as TeddyExports;
    const { buffer } = this.#exports.memory;
    this.#memory = new Uint8Array(buffer);
    this.#candidates = { offsets: new Uint16Array(buffer, CANDIDATES_ADDRESS), count: 0 };
  }

  /** The candidates among `positions` places from `from` on, or `null` if there are over `most`. */
  candidates(
    fingerprint: Fingerprint,
    haystack: StringOrBytes,
    from: number,
    positions: number,
    most: number,
  ): Candidates | null {
    const memory = this.#memory;
    if (fingerprint !== this.#fingerprint) {
      memory.set(this.#fingerprint = fingerprint, FINGERPRINT_ADDRESS);
    }
    const length = Math.min(positions + REACH - 1, haystack.length - from);
    copyUnits(haystack, from, length, memory);
    this.#candidates.count = this.#exports.scan(positions, most);
    return this.#candidates.count < 0 ? null : this.#candidates;
  }
}

let teddy: Teddy | null | undefined;

/** The one prefilter, made on first use, or `null` where Wasm or its SIMD cannot be had. */
export function loadTeddy(): Teddy | null {
  if (teddy !== undefined) return teddy;
  try {
    return teddy = new Teddy();
  } catch {
    return teddy = null;
  }
}
