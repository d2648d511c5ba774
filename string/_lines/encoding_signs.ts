// deno-lint-ignore-file no-control-regex
/**
 * Notices text that decodes with no error, but was written in another encoding. UTF-16 is often
 * valid UTF-8, and nearly any bytes are valid UTF-16. A sign is a pattern that shows this. The fault
 * is put just before a sign's last character, so that the chunking cannot move it.
 */
import { concatBytes } from "../_text/concat.ts";
import { validLength } from "../_text/portable_utf8.ts";
import { type Decode, faultAt } from "./decoders.ts";

/** How many characters at the start of unmarked text are searched for the opening signs. */
const OPENING_LENGTH = 1024;

/** Stands for the end of the input in the opening signs. No decoder gives half a surrogate pair. */
const END = "\ud800";

/**
 * Signs that a whole input is UTF-16 or UTF-32. A stray NUL shows none of them. Nor does a run of
 * four or more, which is padding, or the hole that a crash or a rotation leaves in a log.
 */
const OPENING_SIGNS = [
  // Every other byte is the high byte of Latin, Greek, Cyrillic, Hebrew, Arabic or Thai letters.
  /([\0\x03-\x06\x0e])[^\0]\1/,
  // Half of the first bytes are NUL.
  /^[^\0]?\0{2,3}[^\0]|^\0[^\0]{2}\0/,
  // The whole input is one Latin letter.
  /^(?:[^\0]\0|\0[^\0])\ud800/,
  // Other scripts show a NUL only at a line end, and have no byte for a space. So either two line
  // ends in a row fall on the edges of units, or the first comes after bytes that are not UTF-8.
  /^(?:(?:(?!\0{3})[^\n ]{2})*\n\0){2}/,
  /^(?:(?:(?!\0{3})[^\n ]{2})*\0\n){2}/,
  /^[^\n \ufffd]*\ufffd[^\n ]*?(?:(?<!\0)\0{1,3}\n|\n\0{1,3}[^\0])/,
];

/** A line end that is UTF-16LE's if a NUL comes next: it follows one of those letters, or a CR. */
const SUSPECT_END = /(?:[\r\n\0\x03-\x06\x0e][^\0][\0\x03-\x06\x0e][\r\n]|\r\0\n)/.source;

/** Signs that UTF-16 has been appended, at any line. Each has a NUL, which is quick to rule out. */
const LINE_SIGNS = [
  /* @__PURE__ */ new RegExp(`${SUSPECT_END}(?=\0)`),
  // The line starts with four Latin letters.
  /[\r\n]\0?(?:[^\0\r\n]\0){4}/,
];

const ENDS_IN_SUSPECT = /* @__PURE__ */ new RegExp(`${SUSPECT_END}$`);

/** Enough characters to hold the start of any of `LINE_SIGNS`. */
const CONTEXT_LENGTH = 10;

/**
 * Gives what `decode` makes of UTF-8, up to a sign of UTF-16. Binary data shows such signs too. So
 * where bad bytes are not `fatal`, and no BOM promises text, only the opening is searched.
 */
export function refusingUtf16(decode: Decode, hasBom: boolean, fatal: boolean): Decode {
  const fault = hasBom
    ? `looks like UTF-16, but the BOM names UTF-8. ${mixedAdvice("utf-8")}`
    : `looks like UTF-16 with no BOM. Set encoding to "utf-16le" or "utf-16be", ` +
      `or to "utf-8" if its NULs and other controls are meant`;
  /** The first text that was given out, while that is shorter than `OPENING_LENGTH`. */
  let opening = hasBom ? undefined : "";
  /** The latest text that was given out. The start of the input counts as a line end. */
  let context = "\n";
  /** A suspect line end, which is held back so that a garbled line is never delivered. */
  let held = "";
  return (bytes, last) => {
    const decoded = decode(bytes, last);
    const text = decoded.text = held + decoded.text;
    const room = opening === undefined ? 0 : OPENING_LENGTH - opening.length;
    const searched = hasBom || fatal ? text : text.slice(0, room);
    const signs = searched.includes("\0") ? indexesOf(LINE_SIGNS, context, searched) : [];
    if (opening !== undefined) {
      signs.push(...indexesOf(OPENING_SIGNS, opening, (last ? text + END : text).slice(0, room)));
    }
    if (signs.length > 0) return faultAt(decoded, Math.max(Math.min(...signs), 0), fault);

    const ending = context + text.slice(-CONTEXT_LENGTH - 1);
    const holds = !last && decoded.fault === undefined && text !== "" &&
      ENDS_IN_SUSPECT.test(ending);
    held = holds ? text.slice(-1) : "";
    if (holds) decoded.text = text.slice(0, -1);
    context = ending.slice(0, ending.length - held.length).slice(-CONTEXT_LENGTH);
    if (opening !== undefined) {
      opening = opening.length + decoded.text.length < OPENING_LENGTH
        ? opening + decoded.text
        : undefined;
    }
    return decoded;
  };
}

/** For each sign that is found, the index in `text` of its last character. */
function indexesOf(signs: RegExp[], before: string, text: string): number[] {
  const whole = before + text;
  return signs.flatMap((sign) => {
    const match = sign.exec(whole);
    return match ? [match.index + match[0].length - 1 - before.length] : [];
  });
}

/** CRLF in one byte each, read as a unit of UTF-16LE, is this code point, which is unassigned. */
const CRLF_AS_UNIT = /[\u2000-\uffff]\u0a0d/;

/** Enough bytes for a little text and some blank lines. */
const TAIL_LENGTH = 16;

/**
 * Gives what `decode` makes of UTF-16, up to a sign of UTF-8. Appended UTF-8 reads as one line of
 * Chinese characters, and is told by its line ends, which have no NUL.
 */
export function refusingAppendedUtf8(decode: Decode, encoding: string): Decode {
  const fault = `looks like UTF-8, but the BOM names ${encoding.toUpperCase()}. ` +
    mixedAdvice(encoding);
  const isLittleEndian = encoding === "utf-16le";
  let tail: Uint8Array = new Uint8Array(0);
  let previous = "";
  return (bytes, last) => {
    const decoded = decode(bytes, last);
    tail = new Uint8Array(concatBytes(tail, bytes.subarray(-TAIL_LENGTH)).subarray(-TAIL_LENGTH));
    if (last && endsInNarrowLine(tail, isLittleEndian)) return { text: "", fault };
    const [sign = -1] = isLittleEndian ? indexesOf([CRLF_AS_UNIT], previous, decoded.text) : [];
    previous = decoded.text.slice(-1) || previous;
    return faultAt(decoded, sign, fault);
  };
}

/** Whether `tail` ends in some text and a line end, with one byte for each ASCII character. */
function endsInNarrowLine(tail: Uint8Array, isLittleEndian: boolean): boolean {
  // The tail may begin inside a character.
  const bytes = String.fromCharCode(...tail).replace(/^[\x80-\xbf]{1,3}/, "");
  const [, line, ends] = /([^\0-\x1f]{3,})([\r\n]*\n)$/.exec(bytes) ?? [];
  if (line === undefined) return false;
  if (ends.endsWith("\r\n")) return true;
  // The byte of LF also ends common characters of UTF-16BE, such as U+4E0A, and each letter of
  // Gurmukhi and Gujarati in UTF-16LE. The bytes before such a letter are seldom valid UTF-8.
  return isLittleEndian &&
    validLength(Uint8Array.from(line, (byte) => byte.charCodeAt(0))) === line.length;
}

function mixedAdvice(encoding: string): string {
  return `It may have been appended in another encoding, as a shell's >> does on Windows. ` +
    `Save the file in one encoding, or set encoding to "${encoding}" to read it as it is`;
}
