/** The three alphabets, and the options that choose one. */
import { checkOptions, wrongType } from "../_text/checks.ts";

/**
 * The last two digits of base64: `+/` in `"base64"` and `-_` in `"base64url"` (RFC 4648), and `+,`
 * in `"base64imap"` (RFC 3501).
 */
export type Base64Alphabet = "base64" | "base64url" | "base64imap";

/** How base64 is written. */
export interface EncodeBase64Options {
  /** The default is `"base64"`. */
  alphabet?: Base64Alphabet | undefined;
  /** Leaves out the final `=` signs. The default is `true` for `"base64imap"` alone. */
  omitPadding?: boolean | undefined;
  /** The most characters in a line, from 1 up: 64 for PEM, 76 for MIME. The default is one line. */
  lineLength?: number | undefined;
  /** What goes between lines, and not after the last. The default is `"\n"`; MIME has `"\r\n"`. */
  lineEnd?: string | undefined;
}

/** How base64 is read. */
export interface DecodeBase64Options {
  /** The default is `"base64"`. The digits of another alphabet are errors. */
  alphabet?: Base64Alphabet | undefined;
  /**
   * Takes only what `encodeBase64` writes by default in this alphabet: no BOM, no white space, no
   * stray bits in the last digit, and full padding, or none in `"base64imap"`. The default is
   * `false`.
   */
  strict?: boolean | undefined;
}

export const ENCODE = "encode base64";
export const DECODE = "decode base64";

export const EQUALS = 0x3d;

const SHARED_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

export function digitsOf(alphabet: Base64Alphabet): string {
  return SHARED_DIGITS + (alphabet === "base64" ? "+/" : alphabet === "base64url" ? "-_" : "+,");
}

/** The first alphabet that has `character` as a digit. */
export function alphabetWith(character: string): Base64Alphabet | undefined {
  const alphabets = ["base64", "base64url", "base64imap"] as const;
  return alphabets.find((alphabet) => digitsOf(alphabet).includes(character));
}

export function padsByDefault(alphabet: Base64Alphabet): boolean {
  return alphabet !== "base64imap";
}

/**
 * The most bytes that `text` can decode to, which is exact if it has only digits and padding.
 * `earlierDigits` is how many digits of its first group came in an earlier chunk.
 */
export function maxDecodedLength(text: string, earlierDigits = 0): number {
  const digits = earlierDigits + unpaddedLength(text);
  return (digits >> 2) * 3 + ((digits & 3) * 3 >> 2) - (earlierDigits * 3 >> 2);
}

export function unpaddedLength(text: string): number {
  const { length } = text;
  if (length === 0 || text.charCodeAt(length - 1) !== EQUALS) return length;
  return length > 1 && text.charCodeAt(length - 2) === EQUALS ? length - 2 : length - 1;
}

export function readAlphabet(
  options: { alphabet?: Base64Alphabet | undefined } | undefined,
  action: string,
): Base64Alphabet {
  if (options === undefined) return "base64";
  checkOptions(options, action);
  const { alphabet = "base64" } = options;
  if (alphabet === "base64" || alphabet === "base64url" || alphabet === "base64imap") {
    return alphabet;
  }
  throw wrongType(action, "alphabet", '"base64", "base64url" or "base64imap"', alphabet);
}

export function readFlag(value: unknown, action: string, name: string): boolean | undefined {
  if (value === undefined || typeof value === "boolean") return value;
  throw wrongType(action, name, "a boolean", value);
}
