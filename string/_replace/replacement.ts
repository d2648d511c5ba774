/** The three forms of a replacement, and their checks. */
import type { MultiMatch } from "../_search/multi/matches.ts";
import { checkText, wrongType } from "../_text/checks.ts";
import { isBytes, type StringOrBytes } from "../_text/kinds.ts";
import { decodeValidUtf8 } from "../_text/utf8.ts";

/**
 * What takes a match's place: one text for all, an array with one for each needle, or a function
 * that is given each match in turn. It is literal, so `$&` means nothing, and is not searched again.
 * A string goes into bytes as UTF-8, and bytes that go into a string must be UTF-8.
 */
export type Replacement =
  | StringOrBytes
  | readonly StringOrBytes[]
  | ((match: MultiMatch) => StringOrBytes);

export const ACTION = "replace matches";

export const DEFAULT_MASK = "***";

/** An array is checked once, since it may be far longer than each haystack that it is used on. */
let checkedArrays: WeakSet<object> | undefined;

export function checkReplacement(replacement: Replacement, needleCount: number): void {
  if (typeof replacement === "string" || typeof replacement === "function") return;
  if (isBytes(replacement)) return;
  if (!Array.isArray(replacement)) {
    const wanted = "a string, a Uint8Array, an array of those or a function";
    throw wrongType(ACTION, "replacement", wanted, replacement);
  }
  if (replacement.length !== needleCount) {
    throw new RangeError(
      `Cannot ${ACTION}: replacement must have an item for each of the ${needleCount} needles, ` +
        `found ${replacement.length}`,
    );
  }
  if ((checkedArrays ??= new WeakSet()).has(replacement)) return;
  for (let needle = 0; needle < needleCount; needle++) itemFor(replacement, needle);
  checkedArrays.add(replacement);
}

/** A run of occurrences has no one needle, so a mask is one text. */
export function checkMask(replacement: unknown): void {
  checkText(replacement, "mask matches", "replacement");
}

/** A copy, which the caller's later changes do not reach. */
export function copyOf(replacement: Replacement): Replacement {
  if (Array.isArray(replacement)) return replacement.map(copyOf) as StringOrBytes[];
  return isBytes(replacement) ? new Uint8Array(replacement) : replacement;
}

/** Decodes bytes once for all the matches in a string, so that bad ones fail before any output. */
export function fitTo(text: StringOrBytes, replacement: Replacement): Replacement {
  const decodes = typeof text === "string" && typeof replacement === "object" &&
    isBytes(replacement);
  return decodes ? asString(replacement) : replacement;
}

export function asString(text: StringOrBytes): string {
  return typeof text === "string"
    ? text
    : decodeValidUtf8(text, ACTION, "the replacement for a string");
}

export function textFor(
  replacement: Replacement,
  start: number,
  end: number,
  needle: number,
): StringOrBytes {
  if (typeof replacement === "string") return replacement;
  if (typeof replacement !== "function") {
    return isBytes(replacement) ? replacement : itemFor(replacement, needle);
  }
  const text = replacement({ start, end, needle });
  checkText(text, ACTION, "the result of replacement()");
  return text;
}

function itemFor(replacements: readonly StringOrBytes[], needle: number): StringOrBytes {
  const text = replacements[needle];
  if (typeof text !== "string" && !isBytes(text)) checkText(text, ACTION, `replacement[${needle}]`);
  return text;
}
