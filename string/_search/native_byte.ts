/** The runtime's own search for one byte, where it is C's `memchr` and so needs no copy. */

/** How many steps from `from` the first `byte` lies, among `count` bytes, or -1. */
export type ByteSearch = (
  haystack: Uint8Array,
  byte: number,
  from: number,
  count: number,
  step: number,
) => number;

type Method = (this: Uint8Array, byte: number) => number;

interface Methods {
  indexOf: Method;
  lastIndexOf: Method;
}

interface Host {
  Deno?: unknown;
  process?: { getBuiltinModule?(name: "node:buffer"): { Buffer: { prototype: Methods } } };
}

/** Node's `Buffer` methods hold positions in 32 signed bits. */
export const MAX_NATIVE_COUNT = 2 ** 31 - 1;

let search: ByteSearch | null | undefined;

/** `null` in a browser, and on Deno, whose `Buffer` is slower than the kernel. */
export function loadByteSearch(): ByteSearch | null {
  if (search !== undefined) return search;
  // dnt-shim-ignore
  const host = globalThis as unknown as Host;
  const builtin = host.Deno ? undefined : host.process?.getBuiltinModule?.("node:buffer");
  return search = builtin ? byteSearchOf(builtin.Buffer.prototype) : null;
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
