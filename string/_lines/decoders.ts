/** Decoders of UTF-8 and UTF-16 in chunks, which can tell how far the input was valid. */
import { concatBytes } from "../_text/concat.ts";
import { excerpt } from "../_text/checks.ts";
import { validLength } from "../_text/portable_utf8.ts";
import { stringOfUnits } from "../_text/utf16.ts";
import { createDecoder, decodeUtf8, isValidUtf8 } from "../_text/utf8.ts";

export const ACTION = "read lines";

export interface Decoded {
  text: string;
  /** What is wrong with the line that `text` stops in, worded to follow "line 7" in an error. */
  fault?: string | undefined;
  /** What the decoder threw, if the fault is its refusal. */
  cause?: unknown;
}

/** Takes the next bytes. Unless they are the `last`, it holds back an unfinished character. */
export type Decode = (bytes: Uint8Array, last: boolean) => Decoded;

/** The labels of the Encoding Standard for what is decoded without a `TextDecoder`. */
const UNICODE_LABELS: Record<string, RegExp> = {
  "utf-8": /^(utf-?8|unicode-1-1-utf-8|unicode(11|20)utf8|x-unicode20utf8)$/,
  "utf-16le": /^(utf-16(le)?|unicode(feff)?|csunicode|ucs-2|iso-10646-ucs-2)$/,
  "utf-16be": /^(utf-16be|unicodefffe)$/,
};

/** The standard name of the encoding that `label` stands for. */
export function encodingOf(label: string): string {
  const plain = label.trim().toLowerCase();
  const name = Object.keys(UNICODE_LABELS).find((name) => UNICODE_LABELS[name].test(plain)) ??
    createDecoder(label, false)?.encoding;
  if (name !== undefined) return name;
  throw new RangeError(
    `Cannot ${ACTION}: encoding must be UTF-8, UTF-16 or a label that this runtime has a ` +
      `TextDecoder for, such as "windows-1252", found ${excerpt(label)}`,
  );
}

/** For UTF-8 or UTF-16. Bad bytes give the `message` as a fault if `fatal`, and else U+FFFD. */
export function unicodeDecoder(encoding: string, fatal: boolean, message: string): Decode {
  const fault = fatal ? message : undefined;
  if (encoding === "utf-8") return holdingBack(wholeUtf8, (bytes) => fromUtf8(bytes, fault));
  const high = encoding === "utf-16le" ? 1 : 0;
  return holdingBack((bytes) => wholeUtf16(bytes, high), (bytes) => fromUtf16(bytes, high, fault));
}

/** Gives `decode` as many bytes as `readyLength` says, and keeps the rest for the next call. */
export function holdingBack(readyLength: (bytes: Uint8Array) => number, decode: Decode): Decode {
  let held = new Uint8Array(0);
  return (chunk, last) => {
    const bytes = concatBytes(held, chunk);
    const end = last ? bytes.length : readyLength(bytes);
    held = new Uint8Array(bytes.subarray(end));
    return decode(bytes.subarray(0, end), last);
  };
}

/** The length of `bytes` less a last character that is unfinished. */
function wholeUtf8(bytes: Uint8Array): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    // A lead byte's high one bits count its character's bytes, and a continuation has one.
    const ones = Math.clz32(~bytes[bytes.length - back] << 24);
    if (ones !== 1) return ones > back && ones <= 4 ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

function fromUtf8(bytes: Uint8Array, fault: string | undefined): Decoded {
  const text = decodeUtf8(bytes, ACTION);
  if (fault === undefined || isValidUtf8(bytes, text)) return { text };
  return { text: decodeUtf8(bytes.subarray(0, validLength(bytes)), ACTION), fault };
}

/** `high` is the place of a unit's high byte: 0 or 1. */
function wholeUtf16(bytes: Uint8Array, high: number): number {
  const even = bytes.length & ~1;
  return even > 0 && (bytes[even - 2 + high] & 0xfc) === 0xd8 ? even - 2 : even;
}

function fromUtf16(bytes: Uint8Array, high: number, fault: string | undefined): Decoded {
  const units = new Uint16Array(bytes.length >> 1);
  for (let i = 0; i < units.length; i++) {
    units[i] = (bytes[2 * i + high] << 8) | bytes[2 * i + 1 - high];
  }
  let text = stringOfUnits(units);
  // An odd last byte is marked as bad by half a pair. After a real half, the two are one fault.
  if (bytes.length % 2 === 1 && !/[\ud800-\udbff]$/.test(text)) text += "\ud800";
  const loneSurrogates = /[\ud800-\udfff]/gu;
  if (fault === undefined) return { text: text.replace(loneSurrogates, "\ufffd") };
  const bad = text.search(loneSurrogates);
  return bad < 0 ? { text } : { text: text.slice(0, bad), fault };
}

/** Ends `decoded` with `fault` at `index` of its text. An `index` of -1 leaves it as it is. */
export function faultAt(decoded: Decoded, index: number, fault: string): Decoded {
  return index < 0 ? decoded : { text: decoded.text.slice(0, index), fault };
}
