/** What lets one function serve both strings and byte arrays. */

/** Text of either kind. A function that takes it returns the kind it was given. */
export type StringOrBytes = string | Uint8Array;

/** A part of a text of type `T`: a string for a string, a view of the same memory for bytes. */
export type PartOf<T extends StringOrBytes> = T extends Uint8Array<infer Memory>
  ? Uint8Array<Memory>
  : string;

/** A changed copy of a text of type `T`: a string for a string, a new array for bytes. */
export type CopyOf<T extends StringOrBytes> = T extends string ? string : Uint8Array<ArrayBuffer>;

/** What can be looked for in a text of type `T`: a string in either kind, bytes only in bytes. */
export type PatternFor<T extends StringOrBytes> =
  | string
  // Where `T` is a caller's type parameter, the compiler leaves a bare conditional type undecided.
  // It does resolve a property of one, by the constraint of `T`.
  | (T extends string ? { bytes: never } : { bytes: Uint8Array })["bytes"];

/** Whether `value` is a `Uint8Array`, even one from another realm, such as a `vm` context. */
export function isBytes(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array ||
    (ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array");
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
