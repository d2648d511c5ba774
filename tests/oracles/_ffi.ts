/** Opens the C libraries that serve as oracles. A missing one is a failure, never a skip. */

const LIBRARIES = {
  glibc: { file: "libc.so.6", debian: "libc6" },
  libHX: { file: "libHX.so", debian: "libhx-dev" },
  cext: { file: "libcext.so", debian: "libcext-dev" },
};

export function openLibrary<const Symbols extends Deno.ForeignLibraryInterface>(
  library: keyof typeof LIBRARIES,
  symbols: Symbols,
): Deno.DynamicLibrary<Symbols>["symbols"] {
  const { file, debian } = LIBRARIES[library];
  try {
    return Deno.dlopen(file, symbols).symbols;
  } catch (cause) {
    throw new Error(`Cannot open the oracle ${file}: install the package ${debian}`, { cause });
  }
}

/** NUL-terminated UTF-8, for a `"buffer"` parameter. */
export function cString(text: string): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(`${text}\0`);
}

/** The string at a pointer that C returned, or `null` for a null pointer. */
export function stringAt(pointer: Deno.PointerValue): string | null {
  return pointer && Deno.UnsafePointerView.getCString(pointer);
}
