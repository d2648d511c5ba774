/** Reads HTML's character references: XML's five entities, and numbers. */
import { TextBuilder } from "../_text/builder.ts";
import { excerpt } from "../_text/checks.ts";
import { hexValue, type MakeError } from "./unescape.ts";

const HASH = 0x23;
const SEMICOLON = 0x3b;
const SMALL_X = 0x78;
const MAX_CODE_POINT = 0x10ffff;

/** What the HTML standard reads 0x80 to 0x9F as: their characters in Windows-1252, if any. */
const WINDOWS_1252_FROM_0X80 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** The entities' names as numbers, with a byte for each letter, so that none is sliced out. */
const AMP = 0x616d70;
const LT = 0x6c74;
const GT = 0x6774;
const QUOT = 0x71756f74;
const APOS = 0x61706f73;
const MAX_NAME_LENGTH = 4;

/**
 * Replaces each character reference. Unlike `replaceEscapes`, this loop allocates no array for each
 * one. See the benchmark "unquote: an HTML page of escaped markup and numeric references".
 */
export function replaceReferences(text: string, makeError: MakeError): string {
  const plain = new TextBuilder();
  let from = 0;
  for (let start; (start = text.indexOf("&", from)) >= 0;) {
    let at = start + 1;
    let character: string | undefined;
    if (text.charCodeAt(at) === HASH) {
      const radix = (text.charCodeAt(++at) | 0x20) === SMALL_X ? 16 : 10;
      const first = radix === 16 ? ++at : at;
      let code = 0;
      for (let digit; (digit = hexValue(text.charCodeAt(at))) >= 0 && digit < radix; at++) {
        code = code * radix + digit;
      }
      if (at > first) character = characterNumbered(code);
    } else {
      let name = 0;
      for (
        let code;
        at <= start + MAX_NAME_LENGTH && (code = text.charCodeAt(at)) > 0x60 && code < 0x7b;
        at++
      ) {
        name = name << 8 | code;
      }
      character = characterNamed(name);
    }
    if (character === undefined || text.charCodeAt(at) !== SEMICOLON) {
      throw makeError(problemAt(text, start), start);
    }
    plain.add(text.slice(from, start) + character);
    from = at + 1;
  }
  return plain.end(text.slice(from));
}

function characterNamed(name: number): string | undefined {
  switch (name) {
    case AMP:
      return "&";
    case LT:
      return "<";
    case GT:
      return ">";
    case QUOT:
      return '"';
    case APOS:
      return "'";
    default:
      return undefined;
  }
}

function characterNumbered(code: number): string | undefined {
  if (code === 0) return "\ufffd";
  if (code >= 0x80 && code <= 0x9f) return WINDOWS_1252_FROM_0X80[code - 0x80];
  if (code < 0xd800) return String.fromCharCode(code);
  return code > 0xdfff && code <= MAX_CODE_POINT ? String.fromCodePoint(code) : undefined;
}

function problemAt(text: string, start: number): string {
  const [reference] = /^&(?:#\d+|#x[\da-f]+|[a-z][a-z\d]*);/i.exec(text.slice(start)) ?? [];
  if (reference === undefined) return "malformed entity";
  return `${reference[1] === "#" ? "no such character as" : "unknown entity"} ${
    excerpt(reference)
  }`;
}
