/**
 * A fast path for short, common calls. It writes character codes and makes one string of them,
 * where `render` makes several for each padded number. It runs no caller's code and throws nothing:
 * at anything unusual it gives up, and `render` starts over.
 */
import { codeList } from "../_text/utf16.ts";
import {
  DEFAULT_PRECISION,
  type Directive,
  FLOAT,
  type Format,
  LEFT,
  NONE,
  TEXT,
  ZERO,
} from "./directive.ts";
import { signOf } from "./layout.ts";
import { MAX_COMPACT_LENGTH, MAX_NUMBER_LENGTH, MAX_TEXT_PER_DIRECTIVE } from "./limits.ts";
import { scaleQuickly } from "./round.ts";

/**
 * The directives that this path writes: no star, length, `#` or `'`, and a precision only on `f`.
 */
const COMMON = /^%[-+ \d$]*([sdiux]|(\.\d*)?f)$/;

const codes = /* @__PURE__ */ new Uint16Array(MAX_COMPACT_LENGTH);

/** Whether {@linkcode renderCompact} can write this format, and is likely to be the faster way. */
export function isCompact({ source, directives, after }: Format): boolean {
  const text = directives.reduce((length, { before }) => length + before.length, after.length);
  return text <= MAX_TEXT_PER_DIRECTIVE * directives.length &&
    directives.every(({ start, end }) => COMMON.test(source.slice(start, end))) &&
    directives.some(({ kind, width }) => kind === FLOAT || width > 0);
}

export function renderCompact(format: Format, args: readonly unknown[]): string | undefined {
  const { directives, after } = format;
  let length = 0;
  for (let i = 0; i < directives.length; i++) {
    const directive = directives[i];
    const { before, width } = directive;
    const value = args[directive.argument];
    const longest = typeof value === "string" ? value.length : MAX_NUMBER_LENGTH;
    if (length + before.length + Math.max(width, longest) + after.length > MAX_COMPACT_LENGTH) {
      return undefined;
    }
    length = putText(length, before);
    if (directive.kind === TEXT) {
      length = typeof value === "string" ? putPadded(length, value, directive) : NONE;
    } else {
      length = typeof value === "number" ? putNumber(length, value, directive) : NONE;
    }
    if (length === NONE) return undefined;
  }
  length = putText(length, after);

  const list = codeList(length);
  for (let at = 0; at < length; at++) list[at] = codes[at];
  return String.fromCharCode.apply(null, list);
}

// Each of these writes from `at`, and returns the index after what it wrote, or NONE to give up.

function putSpaces(at: number, count: number): number {
  const SPACE_CODE = 0x20;
  for (; count > 0; count--) codes[at++] = SPACE_CODE;
  return at;
}

function putText(at: number, text: string): number {
  for (let i = 0; i < text.length; i++) codes[at++] = text.charCodeAt(i);
  return at;
}

function putPadded(at: number, text: string, { flags, width }: Directive): number {
  const FIRST_SURROGATE = 0xd800;
  const spaces = width - text.length;
  if (!(flags & LEFT)) at = putSpaces(at, spaces);
  for (let i = 0; i < text.length; i++) {
    // The width counts code points, which a surrogate makes fewer than the length.
    if ((codes[at++] = text.charCodeAt(i)) >= FIRST_SURROGATE) return NONE;
  }
  return flags & LEFT ? putSpaces(at, spaces) : at;
}

function putNumber(at: number, value: number, directive: Directive): number {
  const POINT_CODE = 0x2e;
  const ZERO_CODE = 0x30;
  // From the character after `9` to `a`.
  const LETTER_GAP = 39;
  const { kind, flags, width, precision, radix, signed } = directive;
  const places = kind !== FLOAT ? 0 : precision === NONE ? DEFAULT_PRECISION : precision;
  const magnitude = kind === FLOAT
    ? scaleQuickly(Math.abs(value), places)
    : signed
    ? Math.abs(value)
    : value;
  // Only a 32-bit whole number passes: no fraction, no NaN, and no -1 from `scaleQuickly`.
  let rest = magnitude >>> 0;
  if (rest !== magnitude) return NONE;

  const negative = value < 0 || (kind === FLOAT && Object.is(value, -0));
  const sign = signed || kind === FLOAT ? signOf(negative, flags) : "";
  let count = 1;
  if (radix === 16) count = 8 - (Math.clz32(rest | 1) >> 2);
  else for (let limit = 10; limit <= rest; limit *= 10) count++;
  if (places > 0) count = Math.max(count, places + 1) + 1;
  if ((flags & (ZERO | LEFT)) === ZERO) count = Math.max(count, width - sign.length);
  const spaces = width - sign.length - count;

  const start = putText(flags & LEFT ? at : putSpaces(at, spaces), sign);
  const end = start + count;
  if (radix === 16) {
    for (at = end - 1; at >= start; at--, rest >>>= 4) {
      const digit = rest & 15;
      // `9 - digit` is negative for a letter, so the shift adds the gap with no branch.
      codes[at] = ZERO_CODE + digit + ((9 - digit) >> 31 & LETTER_GAP);
    }
  } else {
    const point = places > 0 ? end - places - 1 : NONE;
    for (at = end - 1; at >= start; at--) {
      if (at === point) codes[at--] = POINT_CODE;
      const next = rest / 10 >>> 0;
      codes[at] = ZERO_CODE + rest - next * 10;
      rest = next;
    }
  }
  return flags & LEFT ? putSpaces(end, spaces) : end;
}
