/** Scratch space for the quickest way to make a short string from character codes. */

const lists: number[][] = [];

/**
 * An array of exactly `length` codes, since `apply` is fastest on the whole of a plain array. It
 * holds what its last user left. One is kept for each length, so `length` must be small.
 */
export function codeList(length: number): number[] {
  while (lists.length <= length) lists.push(Array.from(lists, () => 0));
  return lists[length];
}
