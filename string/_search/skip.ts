/**
 * Passes over most of a haystack unread, for a long needle. A match holds only runs of eight bytes
 * that the needle holds, so one run that it lacks rules out every position that would cover it.
 */

/**
 * Shorter needles skip too little to beat the kernel. Chosen with
 * "indexOfBytes: an absent needle of 100 bytes".
 */
export const MIN_SKIPPING_NEEDLE = 96;

const RUN = 8;

/** After this many runs in a row that the needle may hold, the kernel takes over. */
const TRIES = 6;

/** One bit for the hash of each run in `window`. */
export function hashRuns(window: Uint8Array): Int32Array {
  const runs = new Int32Array(1024);
  const view = viewOf(window);
  for (let at = 0; at <= window.length - RUN; at++) {
    const hash = hashAt(view, at);
    runs[hash >> 5] |= 1 << hash;
  }
  return runs;
}

/**
 * How many of `positions`, from `from` in the direction of `step`, cannot start a window of `length`
 * bytes that has these `runs`. Each round reads at most `TRIES` runs, and moves on or returns.
 */
export function skipByRuns(
  runs: Int32Array,
  length: number,
  haystack: Uint8Array,
  from: number,
  positions: number,
  step: number,
): number {
  const view = viewOf(haystack);
  // The run at the window's far end is covered by the most positions ahead.
  const far = step > 0 ? from + length - RUN : from;
  let skipped = 0;
  for (let back = 0; skipped < positions && back < TRIES * RUN;) {
    const hash = hashAt(view, step > 0 ? far + skipped - back : far - skipped + back);
    if (runs[hash >> 5] & 1 << hash) {
      back += RUN;
    } else {
      skipped += length - RUN + 1 - back;
      back = 0;
    }
  }
  return Math.min(skipped, positions);
}

function viewOf({ buffer, byteOffset, length }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, length);
}

function hashAt(view: DataView, at: number): number {
  const mixed = Math.imul(view.getInt32(at, true), 0x2c1b3c6d) + view.getInt32(at + 4, true);
  return Math.imul(mixed, 0x297a2d39) >>> 17;
}
