/** Surrogate pairs, and strings built from their units. */

/** The most arguments to pass to `String.fromCharCode`. It is far below any engine's limit. */
export const UNITS_PER_CALL = 4096;

const lists: number[][] = [];

/** True if `position` lies between the two halves of a surrogate pair. */
export function cutsPair(text: string, position: number): boolean {
  return position > 0 && position < text.length &&
    (text.charCodeAt(position) & 0xfc00) === 0xdc00 &&
    (text.charCodeAt(position - 1) & 0xfc00) === 0xd800;
}

/** True if the last unit is the first half of a surrogate pair, which more text may complete. */
export function endsInHalfPair(text: string): boolean {
  return (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800;
}

/**
 * The string with these UTF-16 units. It keeps lone surrogates, which a `TextDecoder` would not.
 */
export function stringOfUnits(units: Uint16Array): string {
  let text = "";
  for (let start = 0; start < units.length; start += UNITS_PER_CALL) {
    text += Reflect.apply(String.fromCharCode, null, units.subarray(start, start + UNITS_PER_CALL));
  }
  return text;
}

/**
 * A reused array of exactly `length` numbers, for `String.fromCharCode.apply`, which is fastest on
 * the whole of a plain array. It still holds what its last user wrote. One array is kept for each
 * length, so `length` must be small.
 */
export function codeList(length: number): number[] {
  while (lists.length <= length) lists.push(Array.from(lists, () => 0));
  return lists[length];
}
