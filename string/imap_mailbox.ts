/**
 * IMAP mailbox names in the modified UTF-7 of RFC 3501, section 5.1.3.
 *
 * ```ts
 * import { decodeImapMailbox, encodeImapMailbox } from "@plinth/string/imap-mailbox";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(encodeImapMailbox("Entwürfe"), "Entw&APw-rfe");
 * assertEquals(decodeImapMailbox("Entw&APw-rfe"), "Entwürfe");
 * ```
 *
 * @module
 */
import { digitsOf } from "./_base64/alphabet.ts";
import { excerpt, wrongType } from "./_text.ts";

const NOT_PRINTABLE = /[^ -~]/;
const PRINTABLE = /[ -~]/;
const LONE_SURROGATE = /\p{Surrogate}/u;

/**
 * Writes a name as an IMAP server expects it, in linear time. Printable ASCII stands for itself,
 * `&` becomes `&-`, and each run of other characters becomes base64 between `&` and `-`.
 *
 * ```ts
 * import { encodeImapMailbox } from "@plinth/string/imap-mailbox";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(encodeImapMailbox("AT&T/日本語"), "AT&-T/&ZeVnLIqe-");
 * ```
 *
 * @throws {RangeError} For a lone surrogate, which no mailbox name can hold.
 */
export function encodeImapMailbox(name: string): string {
  if (typeof name !== "string") throw wrongType("encode a mailbox name", "name", "a string", name);
  const lone = name.search(LONE_SURROGATE);
  if (lone >= 0) {
    throw new RangeError(
      `Cannot encode mailbox name ${excerpt(name)}: lone surrogate at index ${lone}`,
    );
  }
  return name.replace(/&|[^ -~]+/g, (run) => run === "&" ? "&-" : `&${encodeRun(run)}-`);
}

/**
 * Reads a name that an IMAP server sent, in linear time. As the RFC asks, it takes only what
 * {@linkcode encodeImapMailbox} would write, so two different inputs never name the same mailbox.
 *
 * ```ts
 * import { decodeImapMailbox } from "@plinth/string/imap-mailbox";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * assertEquals(decodeImapMailbox("&AOk- 1+2"), "é 1+2");
 * assertThrows(() => decodeImapMailbox("AT&T"), SyntaxError, "at index 2");
 * ```
 *
 * @throws {SyntaxError} For anything else, with its index.
 */
export function decodeImapMailbox(name: string): string {
  if (typeof name !== "string") throw wrongType("decode a mailbox name", "name", "a string", name);
  const raw = name.search(NOT_PRINTABLE);
  if (raw >= 0) throw malformed(name, "a character outside printable ASCII", raw);

  let decoded = "";
  let from = 0;
  let afterRun = -1;
  for (let start; (start = name.indexOf("&", from)) >= 0;) {
    const end = name.indexOf("-", start);
    if (end < 0) throw malformed(name, '"&" with no closing "-"', start);
    decoded += name.slice(from, start);
    from = end + 1;
    if (end === start + 1) {
      decoded += "&";
      continue;
    }
    if (start === afterRun) throw malformed(name, "a second base64 run in a row", start);
    decoded += decodeRun(name, start, end);
    afterRun = from;
  }
  return decoded + name.slice(from);
}

// Runs are a few characters long, so these two go between digits and UTF-16 with no bytes between.

function encodeRun(run: string): string {
  const digits = digitsOf("base64imap");
  let encoded = "";
  let bits = 0;
  let count = 0;
  for (let at = 0; at < run.length; at++) {
    bits = bits << 16 | run.charCodeAt(at);
    for (count += 16; count >= 6;) encoded += digits[bits >> (count -= 6) & 63];
  }
  return count > 0 ? encoded + digits[bits << (6 - count) & 63] : encoded;
}

/** The text between the `&` at `start` and the `-` at `end`. */
function decodeRun(name: string, start: number, end: number): string {
  const digits = digitsOf("base64imap");
  let run = "";
  let bits = 0;
  let count = 0;
  for (let at = start + 1; at < end; at++) {
    const value = digits.indexOf(name[at]);
    if (value < 0) throw malformed(name, `unexpected ${excerpt(name[at])}`, at);
    bits = bits << 6 | value;
    if ((count += 6) < 16) continue;
    run += String.fromCharCode(bits >> (count -= 16));
    bits &= (1 << count) - 1;
  }
  if (count >= 6 || bits !== 0) throw malformed(name, "base64 that ends inside a character", start);
  if (PRINTABLE.test(run)) throw malformed(name, "printable ASCII written as base64", start);
  if (LONE_SURROGATE.test(run)) throw malformed(name, "a lone surrogate", start);
  return run;
}

function malformed(name: string, problem: string, index: number): SyntaxError {
  return new SyntaxError(
    `Cannot decode mailbox name ${excerpt(name)}: ${problem} at index ${index}`,
  );
}
