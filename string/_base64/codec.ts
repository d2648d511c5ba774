/** Sends whole inputs to a native codec where it can, and to the portable one otherwise. */
import { tooLong } from "../_text/checks.ts";
import { part, type StringOrBytes } from "../_text/kinds.ts";
import { decodeUtf8 } from "../_text/utf8.ts";
import { type Base64Alphabet, DECODE, ENCODE, padsByDefault } from "./alphabet.ts";
import { bomLength } from "./input.ts";
import type { NativeCodec } from "./native.ts";
import { encodePortably, PortableDecoder } from "./portable.ts";

export function encode(
  native: NativeCodec | null,
  bytes: Uint8Array,
  alphabet: Base64Alphabet,
  pad: boolean = padsByDefault(alphabet),
): string {
  if (native === null || bytes.length < native.minBytes) {
    return encodePortably(bytes, alphabet, pad);
  }
  try {
    const text = native.encode(bytes, alphabet === "base64url", pad);
    return alphabet === "base64imap" ? replaceDigit(text, "/", ",") : text;
  } catch (cause) {
    throw tooLong(ENCODE, cause);
  }
}

/** Decodes a whole input. `setting` names the caller's way to choose an alphabet, for errors. */
export function decode(
  native: NativeCodec | null,
  input: StringOrBytes,
  alphabet: Base64Alphabet,
  strict: boolean,
  setting?: string,
): Uint8Array<ArrayBuffer> {
  const bom = strict ? 0 : bomLength(input);
  const text = encodedText(bom === 0 ? input : part(input, bom));
  const quick = decodeNatively(native, text, alphabet);
  if (quick !== undefined && (!strict || isCanonical(native, text, quick, alphabet))) return quick;
  const decoder = new PortableDecoder(alphabet, strict, setting);
  decoder.skip(bom);
  const bytes = decoder.write(text);
  decoder.end();
  return bytes;
}

export function decodeNatively(
  native: NativeCodec | null,
  text: string,
  alphabet: Base64Alphabet,
): Uint8Array<ArrayBuffer> | undefined {
  if (native === null) return undefined;
  if (alphabet !== "base64imap") return native.decode(text, alphabet === "base64url");
  return text.includes("/") ? undefined : native.decode(replaceDigit(text, ",", "/"), false);
}

/** Works in blocks, since V8's `replaceAll` holds memory for every match until it ends. */
function replaceDigit(text: string, digit: string, other: string): string {
  const BLOCK = 65_536;
  let swapped = "";
  for (let at = 0; at < text.length; at += BLOCK) {
    swapped += text.slice(at, at + BLOCK).split(digit).join(other);
  }
  return swapped;
}

/**
 * Whether the valid `text` is exactly what encoding `bytes` writes. A whole group has only one
 * spelling, so it is enough to compare the length and the last group.
 */
function isCanonical(
  native: NativeCodec | null,
  text: string,
  bytes: Uint8Array,
  alphabet: Base64Alphabet,
): boolean {
  const groups = Math.floor(bytes.length / 3);
  const last = bytes.length % 3 === 0 ? "" : encode(native, bytes.subarray(groups * 3), alphabet);
  return text.length === groups * 4 + last.length && text.endsWith(last);
}

/** Base64 text as a string. All before its first fault is ASCII, so that fault keeps its index. */
export function encodedText(text: StringOrBytes): string {
  return typeof text === "string" ? text : decodeUtf8(text, DECODE);
}
