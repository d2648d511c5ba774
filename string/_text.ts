/** Argument checks and conversions that the whole module shares. */
import { cutsPair } from "./_utf16.ts";

/** Text of either kind. A function that takes it returns the kind it was given. */
export type StringOrBytes = string | Uint8Array;

const EXCERPT_LENGTH = 40;

let encoder: TextEncoder | undefined;

/** Also true of a `Uint8Array` from another realm, such as a frame or a `vm` context. */
export function isBytes(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array ||
    (ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array");
}

/** The UTF-8 of `text`, in a new array. A lone surrogate becomes U+FFFD. */
export function encodeUtf8(text: string): Uint8Array<ArrayBuffer> {
  return (encoder ??= new TextEncoder()).encode(text);
}

/** Bytes as they are, or a string as UTF-8. `action` and `name` go into the error for the rest. */
export function toBytes(text: unknown, action: string, name: string): Uint8Array {
  if (typeof text === "string") return encodeUtf8(text);
  if (isBytes(text)) return text;
  throw wrongType(action, name, "a string or a Uint8Array", text);
}

/** For example: `Cannot search bytes: haystack must be a Uint8Array, found null`. */
export function wrongType(action: string, name: string, wanted: string, found: unknown): TypeError {
  return new TypeError(`Cannot ${action}: ${name} must be ${wanted}, found ${describe(found)}`);
}

/** Runtimes differ in what they throw for a string that is too long, so `cause` holds that. */
export function tooLong(action: string, cause: unknown): RangeError {
  return new RangeError(`Cannot ${action}: the text does not fit in a string`, { cause });
}

/** A value as an error message shows it. Runs none of an object's own code. */
export function describe(value: unknown): string {
  if (typeof value === "string") return excerpt(value);
  if (typeof value === "bigint") return "a bigint";
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  return Array.isArray(value) ? "an array" : isBytes(value) ? "a Uint8Array" : "an object";
}

/** `text` in quotation marks, cut short if it is long. */
export function excerpt(text: string): string {
  const end = EXCERPT_LENGTH + (cutsPair(text, EXCERPT_LENGTH) ? 1 : 0);
  return JSON.stringify(text.length > end ? `${text.slice(0, end)}…` : text);
}
