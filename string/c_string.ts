/**
 * NUL-terminated UTF-8, for FFI, Wasm and fixed-width fields.
 *
 * Truncation never leaves half a UTF-8 character. Text with a NUL inside is a `RangeError`, since C
 * would silently read less.
 *
 * ```ts
 * import { appendCString, readCString, writeCString } from "@plinth/string/c-string";
 * import { assertEquals } from "@std/assert";
 *
 * const field = new Uint8Array(8);
 * writeCString(field, "eth");
 * assertEquals(appendCString(field, "0.1000"), { length: 7, truncated: true });
 * assertEquals(readCString(field), "eth0.10");
 * ```
 *
 * @module
 */
import { checkNonNegative, wrongType } from "./_text/checks.ts";
import { isBytes, type StringOrBytes } from "./_text/kinds.ts";
import { decodeUtf8, firstBytes } from "./_text/utf8.ts";

export type { StringOrBytes };

/** What {@linkcode writeCString} and {@linkcode appendCString} left in the destination. */
export interface CStringResult {
  /** The bytes before the NUL. */
  length: number;
  /** True if any text was left out. */
  truncated: boolean;
}

/**
 * New NUL-terminated bytes, with at most `maxBytes` before the NUL. Linear time.
 *
 * @example
 * ```ts
 * import { toCString } from "@plinth/string/c-string";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(toCString("aé"), Uint8Array.of(0x61, 0xc3, 0xa9, 0));
 * assertEquals(toCString("aé", 2), Uint8Array.of(0x61, 0));
 * ```
 *
 * @throws {RangeError} If `text` holds a NUL.
 */
export function toCString(
  text: StringOrBytes,
  maxBytes: number = Infinity,
): Uint8Array<ArrayBuffer> {
  const action = "make a C string";
  checkNonNegative(maxBytes, action, "maxBytes");
  const bytes = wholeCharacters(nulFreeBytes(text, maxBytes, action), maxBytes);
  const terminated = new Uint8Array(bytes.length + 1);
  terminated.set(bytes);
  return terminated;
}

/**
 * The string before the first NUL, or all of `bytes` if there is none. Bytes that are not UTF-8
 * become U+FFFD, and a leading BOM is kept. Linear in the string's length.
 */
export function readCString(bytes: Uint8Array): string {
  const action = "read a C string";
  if (!isBytes(bytes)) throw wrongType(action, "bytes", "a Uint8Array", bytes);
  return decodeUtf8(bytes.subarray(0, lengthBeforeNul(bytes)), action);
}

/**
 * Writes as much of `text` as fits at the start of `dest`, and a NUL unless `dest` is empty. The
 * bytes after the NUL keep their values. Linear in the text.
 *
 * @example
 * ```ts
 * import { readCString, writeCString } from "@plinth/string/c-string";
 * import { assertEquals } from "@std/assert";
 *
 * const field = new Uint8Array(5);
 * assertEquals(writeCString(field, "café"), { length: 3, truncated: true });
 * assertEquals(readCString(field), "caf");
 * ```
 *
 * @throws {RangeError} If `text` holds a NUL.
 */
export function writeCString(dest: Uint8Array, text: StringOrBytes): CStringResult {
  const action = "write a C string";
  if (!isBytes(dest)) throw wrongType(action, "dest", "a Uint8Array", dest);
  return writeAt(dest, 0, nulFreeBytes(text, dest.length, action), Infinity);
}

/**
 * As {@linkcode writeCString}, but after the string that `dest` holds, and adding at most
 * `maxBytes`. `length` is the new total. A `dest` with no NUL is full: it loses its last character
 * to the terminator, and that counts as truncation. Linear in the two strings.
 *
 * @throws {RangeError} If `text` holds a NUL.
 */
export function appendCString(
  dest: Uint8Array,
  text: StringOrBytes,
  maxBytes: number = Infinity,
): CStringResult {
  const action = "append to a C string";
  if (!isBytes(dest)) throw wrongType(action, "dest", "a Uint8Array", dest);
  checkNonNegative(maxBytes, action, "maxBytes");
  const bytes = nulFreeBytes(text, dest.length, action);
  const held = lengthBeforeNul(dest);
  const unterminated = held > 0 && held === dest.length;
  return unterminated ? writeAt(dest, 0, dest, Infinity) : writeAt(dest, held, bytes, maxBytes);
}

function writeAt(dest: Uint8Array, start: number, bytes: Uint8Array, limit: number): CStringResult {
  if (dest.length === 0) return { length: 0, truncated: bytes.length > 0 };
  const kept = wholeCharacters(bytes, Math.min(limit, dest.length - start - 1));
  dest.set(kept, start);
  dest[start + kept.length] = 0;
  return { length: start + kept.length, truncated: kept.length < bytes.length };
}

function lengthBeforeNul(bytes: Uint8Array): number {
  const nul = bytes.indexOf(0);
  return nul < 0 ? bytes.length : nul;
}

/**
 * The bytes of `text`, which must have no NUL. A long string is encoded only far enough to give
 * `limit + 1` bytes, which shows whether it had to be cut.
 */
function nulFreeBytes(text: StringOrBytes, limit: number, action: string): Uint8Array {
  const bytes = firstBytes(text, limit + 1, action, "text");
  const nul = typeof text === "string" ? text.indexOf("\0") : bytes.indexOf(0);
  if (nul >= 0) throw new RangeError(`Cannot ${action}: text has a NUL at index ${nul}`);
  return bytes;
}

/** At most `limit` bytes, less the start of a UTF-8 character that the limit would cut. */
function wholeCharacters(bytes: Uint8Array, limit: number): Uint8Array {
  if (bytes.length <= limit) return bytes;
  let lead = limit;
  while (lead > 0 && lead > limit - 3 && (bytes[lead] & 0xc0) === 0x80) lead--;
  // A lead byte starts with as many one bits as its character has bytes. Continuation bytes with no
  // such lead are not UTF-8, and are cut like any other data.
  const announced = Math.clz32(~bytes[lead] << 24);
  return bytes.subarray(
    0,
    announced >= 2 && announced <= 4 && lead + announced > limit ? lead : limit,
  );
}
