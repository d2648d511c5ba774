/** The bounds of formatting. This file imports nothing, so that bundlers inline them. */

/** The largest width or precision. */
export const MAX_FIELD = 1_000_000;

export const MAX_CODE_POINT = 0x10ffff;

/**
 * The most directives to keep, at about 150 bytes each. A format that reaches this number is parsed
 * again at each use.
 */
export const MAX_DIRECTIVES = 65_536;

/** Together these hold the cache to a few megabytes, whatever formats a program builds. */
export const MAX_CACHED_FORMATS = 512;
export const MAX_CACHED_LENGTH = 256;

/**
 * The most plain text for each directive, and the longest result, that the fast path in compact.ts
 * takes. Its cost grows with the characters, and that of `render` with the directives. Chosen with
 * the benchmark "sprintf: mixed %s %d %x %f with widths and precisions".
 */
export const MAX_TEXT_PER_DIRECTIVE = 8;
export const MAX_COMPACT_LENGTH = 96;

/** The longest number in compact.ts: a sign, a digit, a point and 22 decimals. */
export const MAX_NUMBER_LENGTH = 25;
