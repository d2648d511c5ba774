/** Decodes with a `TextDecoder`: the runtime's, for a legacy encoding, or the caller's own. */
import { isLineEnd } from "../_text/ascii.ts";
import { createDecoder, decodable } from "../_text/utf8.ts";
import { type Decode, faultAt, holdingBack } from "./decoders.ts";

export interface TextDecoderLike {
  readonly encoding?: string | undefined;
  readonly fatal?: boolean | undefined;
  decode(bytes: Uint8Array, options: { stream: boolean }): string;
}

/**
 * Node's tables lack the extensions that the Encoding Standard has for these two encodings. It reads
 * them as controls or private-use characters, which the standard's tables never give.
 */
const HAS_EXTENSIONS = ["euc-kr", "big5"];
const MISREAD_EXTENSION = /[\x80-\x9f\ue000-\uf8ff]/;

const DOS_CONTROLS = { "\x1a": [0x1a], "\x1c": [0x1c], "\x7f": [0x7f] };

/** The characters that some versions of Node read as others, each with its bytes. */
const MISREAD_CHARACTERS: Record<string, Record<string, number[]>> = {
  "big5": { "\uffed": [0xf9, 0xfe] },
  "ibm866": DOS_CONTROLS,
  "koi8-u": { "ў": [0xae], "Ў": [0xbe] },
  "shift_jis": DOS_CONTROLS,
};

/** Gives the Encoding Standard's text or a fault, on every runtime. `fault` is for bad bytes. */
export function legacyDecoder(encoding: string, fatal: boolean, fault: string): Decode {
  // The standard reads GBK as GB18030, and Node 20 does not.
  const decoder = createDecoder(encoding === "gbk" ? "gb18030" : encoding, fatal)!;
  const correct = correctionFor(encoding, decoder);
  const mayLack = HAS_EXTENSIONS.includes(encoding);
  const advice = `Node lacks some characters of ${encoding}: set decoder to one that has them all`;
  const decode = lineByLine(decoder, mayLack ? `${fault}. ${advice}` : fault);
  return (bytes, last) => {
    const decoded = decode(bytes, last);
    decoded.text = correct(decoded.text);
    const misread = mayLack ? decoded.text.search(MISREAD_EXTENSION) : -1;
    return faultAt(decoded, misread, `cannot be read as ${encoding} here. ${advice}`);
  };
}

/** Tries `decoder` on each doubtful character, and returns what puts its mistakes right. */
function correctionFor(encoding: string, decoder: TextDecoderLike): (text: string) => string {
  const corrections = new Map<string, string>();
  for (const [right, bytes] of Object.entries(MISREAD_CHARACTERS[encoding] ?? {})) {
    const given = decoder.decode(Uint8Array.from(bytes), { stream: false });
    if (given !== right) corrections.set(given, right);
  }
  if (corrections.size === 0) return (text) => text;
  const mistakes = new RegExp(`[${[...corrections.keys()].join("")}]`, "g");
  return (text) => text.replace(mistakes, (given) => corrections.get(given)!);
}

/** Where bad bytes are `fatal`, a decoder that replaces them is stopped at its first U+FFFD. */
export function decoderOfCaller(decoder: TextDecoderLike, fatal: boolean): Decode {
  const fault = `is not valid ${decoder.encoding ?? "for the decoder"}. Set the decoder for the ` +
    `encoding that it was saved in, or invalid: "replace" with a decoder that is not fatal`;
  try {
    decoder.decode(new Uint8Array(0), { stream: false });
  } catch {
    // The decoder held half a character from an input that was given up, and has now dropped it.
  }
  const decode = lineByLine(decoder, fault);
  if (!fatal || decoder.fatal) return decode;
  return (bytes, last) => {
    const decoded = decode(bytes, last);
    return faultAt(decoded, decoded.text.indexOf("\ufffd"), fault);
  };
}

/** A decoder does not say where it failed, so it is given one line at a time. */
function lineByLine(decoder: TextDecoderLike, fault: string): Decode {
  return holdingBack(readyLength, (chunk, last) => {
    const bytes = decodable(chunk);
    let text = "";
    try {
      for (let start = 0, end = 0; start < bytes.length; start = end) {
        while (end < bytes.length && !mayEndLine(bytes[end++]));
        text += decoder.decode(bytes.subarray(start, end), { stream: true });
      }
      return { text: last ? text + decoder.decode(new Uint8Array(0), { stream: false }) : text };
    } catch (cause) {
      return { text, fault, cause };
    }
  });
}

/** In no legacy encoding is CR or LF a part of another character. In UTF-16LE a NUL follows them. */
function mayEndLine(byte: number): boolean {
  return isLineEnd(byte) || byte === 0;
}

/**
 * Node's decoder sizes its output by the bytes of one call, and throws if what it kept from the call
 * before does not fit. So a line is cut only where both parts are as long as any character.
 */
function readyLength(bytes: Uint8Array): number {
  const LONGEST_CHARACTER = 4;
  let lineStart = bytes.length;
  while (lineStart > 0 && !mayEndLine(bytes[lineStart - 1])) lineStart--;
  const cut = bytes.length - LONGEST_CHARACTER;
  return cut - lineStart >= LONGEST_CHARACTER ? cut : lineStart;
}
