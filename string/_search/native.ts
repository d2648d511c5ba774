/** The runtime's own searches, where they are vectorised and, unlike the kernel, need no copy. */

/** How many steps from `from` the first `byte` lies, among `count` bytes, or -1. */
export type ByteSearch = (
  haystack: Uint8Array,
  byte: number,
  from: number,
  count: number,
  step: number,
) => number;

/** The first match inside `[start, end)` in the direction of `step`, or -1. */
export type NeedleSearch = (
  haystack: Uint8Array,
  needle: Uint8Array,
  start: number,
  end: number,
  step: number,
) => number;

type Method = (this: Uint8Array, needle: number | Uint8Array, from?: number) => number;

interface Methods {
  indexOf: Method;
  lastIndexOf: Method;
}

interface Host {
  Bun?: unknown;
  Deno?: unknown;
  process?: { getBuiltinModule?(name: "node:buffer"): { Buffer: { prototype: Methods } } };
}

/** Node's `Buffer` methods hold positions in 32 signed bits. */
export const MAX_NATIVE_COUNT = 2 ** 31 - 1;

/**
 * The longest needle that is left to the runtime's search, which may compare a whole needle at each
 * position. The limit keeps that linear.
 */
export const MAX_NATIVE_NEEDLE = 32;

let byteSearch: ByteSearch | null | undefined;
let needleSearch: NeedleSearch | null | undefined;

/** `null` in a browser, and on Deno, whose `Buffer` is slower than the kernel. */
export function loadByteSearch(): ByteSearch | null {
  if (byteSearch !== undefined) return byteSearch;
  const methods = bufferMethods((host) => !host.Deno);
  return byteSearch = methods && byteSearchOf(methods);
}

/** `null` except on Bun. The others are slower than the kernel for more than one byte. */
export function loadNeedleSearch(): NeedleSearch | null {
  if (needleSearch !== undefined) return needleSearch;
  const methods = bufferMethods((host) => host.Bun);
  return needleSearch = methods && needleSearchOf(methods);
}

/** The methods of the runtime's `Buffer`, if it has one and `isFast` holds. */
export function bufferMethods(isFast: (host: Host) => unknown): Methods | null {
  // dnt-shim-ignore
  const host = globalThis as unknown as Host;
  try {
    if (!isFast(host)) return null;
    const methods = host.process!.getBuiltinModule!("node:buffer").Buffer.prototype;
    // A stand-in for `Buffer` may refuse a plain array.
    return methods.indexOf.call(Uint8Array.of(0, 1), 1) === 1 ? methods : null;
  } catch {
    return null;
  }
}

export function needleSearchOf({ indexOf, lastIndexOf }: Methods): NeedleSearch {
  return (haystack, needle, start, end, step) => {
    // A view costs more than a short search does, so one is made only to stop the search early.
    if (step > 0 && end === haystack.length) return indexOf.call(haystack, needle, start);
    const range = new Uint8Array(haystack.buffer, haystack.byteOffset + start, end - start);
    const found = (step > 0 ? indexOf : lastIndexOf).call(range, needle);
    return found < 0 ? -1 : start + found;
  };
}

export function byteSearchOf({ indexOf, lastIndexOf }: Methods): ByteSearch {
  return (haystack, byte, from, count, step) => {
    const low = step > 0 ? from : from - count + 1;
    const range = new Uint8Array(haystack.buffer, haystack.byteOffset + low, count);
    if (step > 0) return indexOf.call(range, byte);
    const found = lastIndexOf.call(range, byte);
    return found < 0 ? -1 : count - 1 - found;
  };
}
