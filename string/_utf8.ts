/** Turns UTF-8 into a string, with the same errors on every runtime. A leading BOM is kept. */
import { tooLong } from "./_text.ts";

type Decoder = InstanceType<typeof TextDecoder>;

let lenient: Decoder | undefined;
let strict: Decoder | undefined;

/** Bytes that are not UTF-8 become U+FFFD. */
export function decodeUtf8(bytes: Uint8Array, action: string): string {
  try {
    return decodeWith(lenient ??= new TextDecoder("utf-8", { ignoreBOM: true }), bytes);
  } catch (cause) {
    throw tooLong(action, cause);
  }
}

/** Bytes that are not UTF-8 are a `TypeError`, which calls them `name`. */
export function decodeValidUtf8(bytes: Uint8Array, action: string, name: string): string {
  try {
    return decodeWith(strict ??= new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }), bytes);
  } catch (cause) {
    // Runtimes throw one type for bad bytes and for too many. This throws only for too many.
    decodeUtf8(bytes, action);
    throw new TypeError(`Cannot ${action}: ${name} is not UTF-8`, { cause });
  }
}

/** Browsers refuse to decode memory that is shared, as threaded Wasm's is, or that can be resized. */
function decodeWith(decoder: Decoder, bytes: Uint8Array): string {
  const { buffer } = bytes;
  const isPlain = buffer instanceof ArrayBuffer && !(buffer as { resizable?: boolean }).resizable;
  return decoder.decode(isPlain ? bytes : new Uint8Array(bytes));
}
