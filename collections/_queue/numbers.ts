/**
 * Typed arrays that grow and shrink. Other runtimes make the smallest ones cheaply, but on Deno a
 * buffer costs half a microsecond, so there they are cut from a shared block. No part is used
 * twice.
 */

/**
 * Chosen by "PriorityQueue: make one, push three, pop three". It is small, since one array keeps it
 * alive.
 */
const BLOCK_BYTES = 2_048;
const MOST_SHARED_BYTES = 64;

export const NO_NUMBERS: Float64Array = /* @__PURE__ */ new Float64Array(0);

let isDeno: boolean | undefined;
let block: ArrayBuffer | undefined;
let used = BLOCK_BYTES;

function newNumbers(length: number): Float64Array {
  // dnt-shim-ignore
  const isShared = 8 * length <= MOST_SHARED_BYTES && (isDeno ??= "Deno" in globalThis);
  if (!isShared) return new Float64Array(length);
  if (used === BLOCK_BYTES) {
    block = new ArrayBuffer(BLOCK_BYTES);
    used = 0;
  }
  used += MOST_SHARED_BYTES;
  return new Float64Array(block!, used - MOST_SHARED_BYTES, length);
}

export function resized(numbers: Float64Array, length: number): Float64Array {
  if (length <= numbers.length) return numbers.slice(0, length);
  const result = newNumbers(length);
  if (numbers.length > 0) result.set(numbers);
  return result;
}
