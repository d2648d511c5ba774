/** Strings to and from UTF-8, with the same results on every runtime. A leading BOM is kept. */
import { tooLong, wrongType } from "./checks.ts";
import { isBytes } from "./kinds.ts";
import { decodePortably, encodePortably, validLength } from "./portable_utf8.ts";

type Decoder = InstanceType<typeof TextDecoder>;

// Each is `null` once the runtime is known to lack it.
let encoder: InstanceType<typeof TextEncoder> | null | undefined;
let decoder: Decoder | null | undefined;

/** The UTF-8 of `text`, in a new array. A lone surrogate becomes U+FFFD. */
export function encodeUtf8(text: string): Uint8Array<ArrayBuffer> {
  if (encoder === undefined) encoder = probe(() => new TextEncoder());
  const bytes = encoder ? encoder.encode(text) : encodePortably(text);
  // In a sandbox the encoder may belong to another realm, and its arrays then do too.
  return bytes instanceof Uint8Array ? bytes : new Uint8Array(bytes);
}

/** Bytes as they are, or a string as UTF-8. Any other value is a `TypeError`. */
export function toBytes(text: unknown, action: string, name: string): Uint8Array {
  if (typeof text === "string") return encodeUtf8(text);
  if (isBytes(text)) return text;
  throw wrongType(action, name, "a string or a Uint8Array", text);
}

/** As `toBytes`, but encodes little more of a string than its first `count` bytes need. */
export function firstBytes(text: unknown, count: number, action: string, name: string): Uint8Array {
  // Each unit gives a byte or more, and one unit more keeps the last character whole.
  return toBytes(typeof text === "string" ? text.slice(0, count + 1) : text, action, name);
}

/** Bytes that are not UTF-8 become U+FFFD. */
export function decodeUtf8(bytes: Uint8Array, action: string): string {
  if (decoder === undefined) decoder = createDecoder("utf-8", false);
  try {
    return decoder ? decoder.decode(decodable(bytes)) : decodePortably(bytes);
  } catch (cause) {
    throw tooLong(action, cause);
  }
}

/** Bytes that are not UTF-8 are a `TypeError`, which calls them `name`. */
export function decodeValidUtf8(bytes: Uint8Array, action: string, name: string): string {
  const text = decodeUtf8(bytes, action);
  if (isValidUtf8(bytes, text)) return text;
  throw new TypeError(`Cannot ${action}: ${name} is not UTF-8`);
}

/**
 * Whether `bytes`, which decoded to `text`, are valid UTF-8. Only a U+FFFD in the text makes a
 * check necessary. Deno's fatal decoder would be up to 7 times slower.
 */
export function isValidUtf8(bytes: Uint8Array, text: string): boolean {
  return !text.includes("\ufffd") || validLength(bytes) === bytes.length;
}

/** A decoder that keeps a BOM, or `null` if the runtime has none for `label`. */
export function createDecoder(label: string, fatal: boolean): Decoder | null {
  return probe(() => new TextDecoder(label, { fatal, ignoreBOM: true }));
}

/**
 * `bytes`, or a copy if their memory is shared or resizable, which browsers refuse to decode.
 * Threaded Wasm has such memory.
 */
export function decodable(bytes: Uint8Array): Uint8Array {
  const buffer = bytes.buffer as ArrayBufferLike & { resizable?: boolean };
  const isPlain = buffer[Symbol.toStringTag] === "ArrayBuffer" && !buffer.resizable;
  return isPlain ? bytes : new Uint8Array(bytes);
}

function probe<T>(create: () => T): T | null {
  try {
    return create();
  } catch {
    return null;
  }
}
