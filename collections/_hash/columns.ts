/** A column is an array that holds one fact about each key, at the key's slot. */

/**
 * A column with room for eight. Every column made here has the same, general kind of elements, so
 * the engine compiles the code that reads them for one kind only.
 */
export function newColumn<T>(): T[] {
  // A literal is several times as quick to make as `fill` is.
  // deno-lint-ignore no-sparse-arrays
  return [undefined, , , , , , , undefined] as T[];
}

/** Writes past the end without leaving a gap, which would turn the array into a slow dictionary. */
export function writePadded<T>(column: T[], slot: number, item: T, padding: T): void {
  while (column.length < slot) column.push(padding);
  column[slot] = item;
}

/** Follows `KeyIndex.pack`: the item in slot `kept[i]` moves to slot `i`, and the rest go. */
export function packColumn(column: unknown[], kept: number[]): void {
  for (let i = 0; i < kept.length; i++) column[i] = column[kept[i]];
  column.length = kept.length;
}

/** The least power of two that is at least `count`, and at least 8. */
export function capacityFor(count: number): number {
  return count <= 8 ? 8 : 1 << (32 - Math.clz32(count - 1));
}
