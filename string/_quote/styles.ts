/** Every quoting style. A new one needs a name in `QuoteStyle` and a case in `createStyle`. */
import type { Base64Alphabet } from "../_base64/alphabet.ts";
import { decode, encode } from "../_base64/codec.ts";
import { nativeCodec } from "../_base64/native.ts";
import { describe, excerpt, tooLong } from "../_text/checks.ts";
import type { StringOrBytes } from "../_text/kinds.ts";
import { decodeValidUtf8, encodeUtf8, toBytes } from "../_text/utf8.ts";
import { fromBinary, toBinary } from "./bytes.ts";
import { replaceReferences } from "./html.ts";
import {
  hexPairValue,
  type MakeError,
  readBackslashed,
  type ReadEscape,
  readHexPair,
  replaceEscapes,
} from "./unescape.ts";
import { readShellWord, shellQuoter } from "./shell.ts";
import { escaper, hexEscaper } from "./escape.ts";

/** A way to escape text. The module's documentation says what each one escapes. */
export type QuoteStyle =
  | "single"
  | "double"
  | "html"
  | "shell"
  | "ldap-filter"
  | "ldap-rdn"
  | "uri"
  | "base64"
  | "base64url"
  | "base64imap";

export interface Style {
  quote(text: StringOrBytes): string;
  unquote(text: StringOrBytes): string;
  unquoteBytes(text: StringOrBytes): Uint8Array<ArrayBuffer>;
}

const RDN_SPECIALS = ' "#+,;<=>\\';

/**
 * The longest run of escapes that goes to `decodeURIComponent`. On a short run, a call of
 * `TextDecoder` costs more than the decoding. See the benchmark "unquote: LDAP values in several
 * scripts".
 */
const MAX_SHORT_RUN = 192;

function decodeInput(text: StringOrBytes, action: string): string {
  return typeof text === "string" ? text : decodeValidUtf8(text, action, "text");
}

function decodeResult(bytes: Uint8Array): string {
  return decodeValidUtf8(bytes, "unquote to a string", "what the text stands for");
}

function createStyle(name: QuoteStyle): Style | undefined {
  switch (name) {
    case "single":
    case "double": {
      const specials = name === "single" ? "'\\" : '"\\';
      const escape = escaper(name === "single" ? /['\\]/g : /["\\]/g, (special) => `\\${special}`);
      const read: ReadEscape = (text, at) => readBackslashed(text, at, specials);
      return textStyle(
        name,
        escape,
        (text, makeError) => replaceEscapes(text, "\\", read, makeError),
      );
    }
    case "html": {
      const entities = ["&amp;", "&lt;", "&gt;", "&quot;", "&#39;"];
      const escape = escaper(/[&<>"']/g, (special) => entities["&<>\"'".indexOf(special)]);
      return textStyle(name, escape, replaceReferences);
    }
    case "shell":
      return textStyle(name, shellQuoter(), readShellWord);
    case "ldap-filter":
      return byteStyle(name, ldapQuote(/[*()\\\n\0]/g, /[*()\\]|[^ -~]/g), "\\", readHexPair);
    case "ldap-rdn": {
      const quote = ldapQuote(/[ "#+,;<=>\\\n\0]/g, /["#+,;<=>\\]|[^!-~]/g);
      return byteStyle(name, quote, "\\", (text, at) => {
        const pair = readHexPair(text, at);
        return typeof pair === "string" ? readBackslashed(text, at, RDN_SPECIALS) : pair;
      });
    }
    case "uri":
      return uriStyle();
    case "base64":
    case "base64url":
    case "base64imap":
      return base64Style(name);
    default:
      return undefined;
  }
}

let styles: Map<QuoteStyle, Style> | undefined;

export function styleNamed(name: QuoteStyle, action: string): Style {
  let style = styles?.get(name);
  if (style !== undefined) return style;
  style = createStyle(name);
  if (style === undefined) throw new TypeError(`Cannot ${action}: unknown style ${describe(name)}`);
  (styles ??= new Map()).set(name, style);
  return style;
}

function ldapQuote(inStrings: RegExp, inBytes: RegExp): Style["quote"] {
  const escapeString = hexEscaper(inStrings, "\\");
  const escapeBinary = hexEscaper(inBytes, "\\");
  return (text) => typeof text === "string" ? escapeString(text) : escapeBinary(toBinary(text));
}

/**
 * The URI style tries the engine's own functions on a string. Bytes, and any string that those
 * refuse, go to the general `byteStyle`.
 */
function uriStyle(): Style {
  const escapeBinary = hexEscaper(/[^\w.~-]/g, "%");
  const general = byteStyle("uri", (text) => escapeBinary(toBinary(text)), "%", readHexPair);
  // `encodeURIComponent` follows an older RFC, which did not reserve these.
  const escapeMarks = hexEscaper(/[!'()*]/g, "%");
  return {
    quote(text) {
      if (typeof text !== "string") return general.quote(text);
      try {
        const encoded = encodeURIComponent(text);
        return /[!'()*]/.test(text) ? escapeMarks(encoded) : encoded;
      } catch (error) {
        if (error instanceof URIError) return general.quote(text);
        throw tooLong("quote", error);
      }
    },
    unquote(text) {
      if (typeof text !== "string") return general.unquote(text);
      try {
        return decodeURIComponent(text);
      } catch {
        return general.unquote(text);
      }
    },
    unquoteBytes: general.unquoteBytes,
  };
}

/** A style whose escapes stand for characters, so that bytes must be UTF-8. */
function textStyle(
  name: QuoteStyle,
  escape: (text: string) => string,
  unescape: (text: string, makeError: MakeError) => string,
): Style {
  function unquote(input: StringOrBytes): string {
    const text = decodeInput(input, "unquote");
    return unescape(text, (problem, at) => {
      const index = text === input ? at : encodeUtf8(text.slice(0, at)).length;
      return malformed(name, input, problem, index);
    });
  }
  return {
    quote: (text) => escape(decodeInput(text, "quote")),
    unquote,
    unquoteBytes: (text) => encodeUtf8(unquote(text)),
  };
}

/** A style whose escapes stand for bytes. */
function byteStyle(
  name: QuoteStyle,
  quote: Style["quote"],
  marker: string,
  read: ReadEscape,
): Style {
  function unquoteBytes(input: StringOrBytes): Uint8Array<ArrayBuffer> {
    const binary = toBinary(input);
    return fromBinary(replaceEscapes(binary, marker, read, (problem, at) => {
      if (typeof input !== "string") return malformed(name, input, problem, at);
      const before = decodeInput(fromBinary(binary.slice(0, at)), "unquote");
      return malformed(name, input, problem, before.length);
    }));
  }

  /** Decodes the escapes of a character together, and leaves the string's own characters alone. */
  const readCharacters: ReadEscape = (text, start) => {
    const first = read(text, start);
    if (typeof first === "string" || first[0] < "\x80") return first;
    let end = first[1];
    for (; text[end] === marker; end += 3) {
      if (hexPairValue(text, end + 1) >= 0) continue;
      // This escape is malformed. Skip to it, so that the next read reports it with its index.
      if (typeof read(text, end) === "string") return ["", end];
      break;
    }
    return [decodeHexPairs(text.slice(start, end), marker), end];
  };

  return {
    quote,
    unquote: (text) =>
      typeof text === "string"
        ? replaceEscapes(text, marker, readCharacters, (why, at) => malformed(name, text, why, at))
        : decodeResult(unquoteBytes(text)),
    unquoteBytes,
  };
}

/** A run of nothing but `marker` and two hex digits, as the text whose UTF-8 it is. */
function decodeHexPairs(run: string, marker: string): string {
  if (run.length <= MAX_SHORT_RUN) {
    try {
      return decodeURIComponent(run.replaceAll(marker, "%"));
    } catch {
      // The bytes are not UTF-8, and `decodeResult` below throws the error for that.
    }
  }
  const bytes = new Uint8Array(run.length / 3);
  for (let at = 0; at < bytes.length; at++) bytes[at] = hexPairValue(run, 3 * at + 1);
  return decodeResult(bytes);
}

function base64Style(alphabet: Base64Alphabet): Style {
  const unquoteBytes = (text: StringOrBytes) =>
    decode(nativeCodec(), text, alphabet, false, "the style");
  return {
    quote: (text) => encode(nativeCodec(), toBytes(text, "quote", "text"), alphabet),
    unquote: (text) => decodeResult(unquoteBytes(text)),
    unquoteBytes,
  };
}

function malformed(name: QuoteStyle, input: StringOrBytes, problem: string, index: number): Error {
  const subject = typeof input === "string" ? excerpt(input) : "bytes";
  return new SyntaxError(`Cannot unquote ${subject} as ${name}: ${problem} at index ${index}`);
}
