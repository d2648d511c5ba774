/** Loads the WebAssembly SIMD kernel, and moves needles and pieces into its memory. */
import { kernelBytes } from "./kernel_bytes.ts";
import type { Filter } from "./filter.ts";

/** The most positions in one piece. Piece and needle then stay in the L1 cache. */
export const PIECE = 16384;

/** What the kernel returns when so many false candidates pass its filters that Two-Way is faster. */
export const GAVE_UP = -2;

/** The address that kernel.wat reads the needle from. */
const NEEDLE_ADDRESS = 24576;

/** The address that kernel.wat lists matches at. */
const MATCHES_ADDRESS = 32768;

const BLOCK = 64;

interface KernelExports {
  memory: { buffer: ArrayBuffer };
  matchEnd: { value: number };
  prepare(length: number, rare1: number, rare2: number): void;
  scan(positions: number, step: number, counting: number): number;
  countByte(positions: number): number;
}

/**
 * Searches for the window of the filter that was prepared last. A piece is given as the `positions`
 * places, from `low` up, at which the needle could start.
 */
export class Kernel {
  #exports: KernelExports;
  #memory: Uint8Array;
  #matches: Uint16Array;
  #windowStart = 0;
  #windowLength = 0;

  constructor() {
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(kernelBytes()));
    this.#exports = exports as unknown as KernelExports;
    this.#memory = new Uint8Array(this.#exports.memory.buffer);
    this.#matches = new Uint16Array(this.#memory.buffer, MATCHES_ADDRESS);
  }

  prepare({ window, windowStart, rare1, rare2 }: Filter): void {
    this.#memory.set(window, NEEDLE_ADDRESS);
    this.#windowStart = windowStart;
    this.#windowLength = window.length;
    this.#exports.prepare(window.length, rare1, rare2);
  }

  /** How far from `low` the window first matches in the direction of `step`, -1 or `GAVE_UP`. */
  find(haystack: Uint8Array, low: number, positions: number, step: number): number {
    this.#copyPiece(haystack, low, positions);
    return this.#exports.scan(positions, step * BLOCK, 0);
  }

  /** The number of matches without overlaps, or `GAVE_UP`. */
  count(haystack: Uint8Array, low: number, positions: number): number {
    this.#copyPiece(haystack, low, positions);
    return this.#windowLength === 1
      ? this.#exports.countByte(positions)
      : this.#exports.scan(positions, BLOCK, 1);
  }

  /** How far from `low` each of those matches starts, or `GAVE_UP`. */
  list(haystack: Uint8Array, low: number, positions: number): Uint16Array | typeof GAVE_UP {
    this.#copyPiece(haystack, low, positions);
    const count = this.#exports.scan(positions, BLOCK, 1);
    return count < 0 ? GAVE_UP : this.#matches.slice(0, count);
  }

  /** How far from `low` the last match that `count` saw ends, if the window is over one byte. */
  get matchEnd(): number {
    return this.#windowLength === 1 ? 0 : this.#exports.matchEnd.value;
  }

  #copyPiece(haystack: Uint8Array, low: number, positions: number): void {
    // Not `subarray`, which on a Node `Buffer` runs a slow constructor.
    const start = haystack.byteOffset + low + this.#windowStart;
    this.#memory.set(new Uint8Array(haystack.buffer, start, positions + this.#windowLength - 1));
  }
}

let kernel: Kernel | null | undefined;

/** The one kernel, made on first use, or `null` where Wasm or its SIMD is missing or forbidden. */
export function loadKernel(): Kernel | null {
  if (kernel !== undefined) return kernel;
  try {
    return kernel = new Kernel();
  } catch {
    return kernel = null;
  }
}
