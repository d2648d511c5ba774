/** Chooses which bytes of a needle the kernel looks for first. */

/** The longest needle that the kernel holds. Of a longer one it gets a window this long. */
export const MAX_WINDOW = 4096;

/** A guess at the bytes of text, code and binary files, from the commonest down. */
const COMMON_BYTES = '\0 etaoinsrhldcu\nmfp\xffgwyb_,.-0v1\t"/=()k2\r:;*ETASIRCNO\xd0\xc3\xe2';

export interface Filter {
  window: Uint8Array;
  /** The window's offset in the needle. */
  windowStart: number;
  /** The offset in the window of its rarest byte. */
  rare1: number;
  /** That of the rarest byte with another value, if there is one. */
  rare2: number;
}

let commonness: Uint8Array | undefined;

export function chooseFilter(needle: Uint8Array): Filter {
  let window = needle;
  let windowStart = 0;
  if (needle.length > MAX_WINDOW) {
    // The needle's first byte is left out, so that in a long run of one byte the window is centred
    // on the byte that differs, however common that is in text.
    const centred = rarest(needle, needle[0]) - MAX_WINDOW / 2;
    windowStart = Math.max(0, Math.min(centred, needle.length - MAX_WINDOW));
    window = needle.subarray(windowStart, windowStart + MAX_WINDOW);
  }
  const rare1 = rarest(window, -1);
  return { window, windowStart, rare1, rare2: rarest(window, window[rare1]) };
}

/** The offset of the rarest byte other than `except`, or else the last offset. */
function rarest(bytes: Uint8Array, except: number): number {
  const ranks = commonness ??= rankBytes();
  let best = bytes.length - 1;
  let bestRank = 256;
  for (let i = 0; i < bytes.length; i++) {
    const rank = ranks[bytes[i]];
    if (rank < bestRank && bytes[i] !== except) {
      best = i;
      bestRank = rank;
    }
  }
  return best;
}

function rankBytes(): Uint8Array {
  const ranks = new Uint8Array(256);
  for (let i = 0; i < COMMON_BYTES.length; i++) ranks[COMMON_BYTES.charCodeAt(i)] = 255 - i;
  return ranks;
}
