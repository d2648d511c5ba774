/** The errors of a `ByteReader`. */
import { wrongType } from "../_text/checks.ts";

export const ACTION = "read bytes";

/**
 * The input of a `ByteReader` ended partway through a read. The message says what was wanted, from
 * which byte, and where the input ends.
 *
 * @example
 * ```ts
 * import { ByteReader, UnexpectedEndError } from "@plinth/string/reader";
 * import { assertEquals, assertRejects } from "@std/assert";
 *
 * const reader = new ByteReader(Uint8Array.of(1, 2, 3));
 * await assertRejects(() => reader.read(4), UnexpectedEndError, "wanted 4 bytes at byte 0");
 * assertEquals(await reader.read(3), Uint8Array.of(1, 2, 3));
 * ```
 */
export class UnexpectedEndError extends Error {
  /** Always `"UnexpectedEndError"`. */
  override name = "UnexpectedEndError";
}

export function unexpectedEnd(wanted: string, start: number, end: number): UnexpectedEndError {
  return new UnexpectedEndError(
    `Cannot ${ACTION}: wanted ${wanted} at byte ${start}, but the input ends at byte ${end}`,
  );
}

export function overLimit(wanted: string, start: number, maxLength: number): RangeError {
  return new RangeError(
    `Cannot ${ACTION}: wanted ${wanted} at byte ${start}, which is longer than maxLength ` +
      `(${maxLength})`,
  );
}

export function describeLength(length: number): string {
  return length === 1 ? "1 byte" : `${length} bytes`;
}

export function describeSeparator(separator: Uint8Array): string {
  const SHOWN = 40;
  const text = JSON.stringify(String.fromCharCode(...separator.subarray(0, SHOWN)))
    .replace(/[\x7f-\xff]/g, (byte) => `\\x${byte.charCodeAt(0).toString(16)}`);
  return `a record ended by ${text}${separator.length > SHOWN ? "…" : ""}`;
}

export function checkLength(length: number): void {
  if (Number.isInteger(length) && length >= 0) return;
  if (typeof length !== "number") throw wrongType(ACTION, "length", "a number", length);
  throw new RangeError(`Cannot ${ACTION}: length must be an integer from 0 up, found ${length}`);
}
