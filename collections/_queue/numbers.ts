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

function isShared(bytes: number): boolean {
  // dnt-shim-ignore
  return bytes <= MOST_SHARED_BYTES && (isDeno ??= "Deno" in globalThis);
}

/** The offset in `block` of room for one small array. */
function cut(): number {
  if (used === BLOCK_BYTES) {
    block = new ArrayBuffer(BLOCK_BYTES);
    used = 0;
  }
  return (used += MOST_SHARED_BYTES) - MOST_SHARED_BYTES;
}

export function newIntegers(length: number): Int32Array {
  if (!isShared(4 * length)) return new Int32Array(length);
  const offset = cut();
  return new Int32Array(block!, offset, length);
}

export function newNumbers(length: number): Float64Array {
  if (!isShared(8 * length)) return new Float64Array(length);
  const offset = cut();
  return new Float64Array(block!, offset, length);
}

export function resized(numbers: Float64Array, length: number): Float64Array {
  if (length <= numbers.length) return numbers.slice(0, length);
  const result = newNumbers(length);
  if (numbers.length > 0) result.set(numbers);
  return result;
}
