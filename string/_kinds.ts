/** What lets one function serve both strings and byte arrays. */
import { isBytes, type StringOrBytes, wrongType } from "./_text.ts";

/** A part of a text of type `T`: a string for a string, a view of the same memory for bytes. */
export type PartOf<T extends StringOrBytes> = T extends Uint8Array<infer Memory>
  ? Uint8Array<Memory>
  : string;

/** A changed copy of a text of type `T`: a string for a string, a new array for bytes. */
export type CopyOf<T extends StringOrBytes> = T extends string ? string : Uint8Array<ArrayBuffer>;

/** What can be looked for in a text of type `T`: a string in either kind, bytes only in bytes. */
export type PatternFor<T extends StringOrBytes> =
  | string
  // As a property, this is judged by its constraint where `T` is a caller's type parameter.
  | (T extends string ? { bytes: never } : { bytes: Uint8Array })["bytes"];

export function checkText(
  text: unknown,
  action: string,
  name = "text",
): asserts text is StringOrBytes {
  if (typeof text !== "string" && !isBytes(text)) {
    throw wrongType(action, name, "a string or a Uint8Array", text);
  }
}

/** The UTF-16 unit or the byte at `index`. */
export function unitAt(text: StringOrBytes, index: number): number {
  return typeof text === "string" ? text.charCodeAt(index) : text[index];
}

/** The range `[start, end)`, where neither bound is negative. */
export function part<T extends StringOrBytes>(text: T, start: number, end?: number): PartOf<T> {
  const range = typeof text === "string" ? text.slice(start, end) : text.subarray(start, end);
  return range as PartOf<T>;
}
