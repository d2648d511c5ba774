/** The runtime's own search for one byte, where it is C's `memchr` and so needs no copy. */

/** The position of `byte` in `haystack`, stepping from `from` to the array's end, or -1. */
export type ByteSearch = (haystack: Uint8Array, byte: number, from: number, step: number) => number;

type Method = (this: Uint8Array, byte: number, from: number) => number;

interface Host {
  Deno?: unknown;
  process?: {
    getBuiltinModule?(name: "node:buffer"): {
      Buffer: { prototype: { indexOf: Method; lastIndexOf: Method } };
    };
  };
}

let search: ByteSearch | null | undefined;

/** `null` in a browser, and on Deno, whose `Buffer` is slower than the kernel. */
export function loadByteSearch(): ByteSearch | null {
  if (search !== undefined) return search;
  // dnt-shim-ignore
  const host = globalThis as unknown as Host;
  const builtin = host.Deno ? undefined : host.process?.getBuiltinModule?.("node:buffer");
  return search = builtin ? byteSearchOf(builtin.Buffer.prototype) : null;
}

export function byteSearchOf(methods: { indexOf: Method; lastIndexOf: Method }): ByteSearch {
  const { indexOf, lastIndexOf } = methods;
  return (haystack, byte, from, step) =>
    (step > 0 ? indexOf : lastIndexOf).call(haystack, byte, from);
}
