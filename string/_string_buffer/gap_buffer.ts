/**
 * The storage of a `StringBuffer`: a gap buffer whose elements are strings. Engines share memory
 * between a string and its slices, so cutting a piece in two copies nothing of note.
 *
 * The text is `before`, then `after`, then `appended`. Edits happen at the gap between
 * the first two, and move it there a piece at a time. Appends and reads leave the gap where it is.
 */
import { join } from "../_text/builder.ts";

/**
 * Neighbouring pieces that fit in this many units are joined, so n units make O(n / 1024) pieces. A
 * larger value makes nearby edits copy more, and a smaller one makes distant edits move more
 * pieces. Chosen with the benchmarks "StringBuffer: 2,000 nearby inserts in 1 MiB" and
 * "StringBuffer: 2,000 scattered inserts in 1 MiB".
 */
const JOINED_LENGTH = 1024;

/** One join in this many copies its piece. The rest use `+`, which holds 32 bytes until a copy. */
const JOINS_PER_COPY = 32;

/**
 * A stack of consecutive pieces of text. The top piece is the last in the text, or the first if the
 * stack is `backward`. A depth is a count of units from the bottom of the stack.
 */
class PieceStack {
  length = 0;
  readonly #backward: boolean;
  readonly #pieces: string[] = [];
  /** For each piece, the units that lie under it. */
  readonly #depths: number[] = [];
  #joins = 0;

  constructor(backward: boolean) {
    this.#backward = backward;
  }

  push(piece: string): void {
    if (piece === "") return;
    const top = this.#pieces.length - 1;
    if (top >= 0 && this.#pieces[top].length + piece.length <= JOINED_LENGTH) {
      this.#joins = (this.#joins + 1) % JOINS_PER_COPY;
      this.#pieces[top] = this.#stacked(this.#pieces[top], piece, this.#joins === 0);
    } else {
      this.#pieces.push(piece);
      this.#depths.push(this.length);
    }
    this.length += piece.length;
  }

  /** Takes pieces off until `length` units are left, and pushes them on `facing` if it is given. */
  shrink(length: number, facing?: PieceStack): void {
    while (this.length > length) {
      const piece = this.#pieces.pop()!;
      this.length = this.#depths.pop()!;
      const kept = Math.max(length - this.length, 0);
      facing?.push(this.#part(piece, kept, piece.length));
      this.push(this.#part(piece, 0, kept));
    }
  }

  /** The part of `[start, end)` that is in this stack, whose text starts at position 0. */
  slice(start: number, end: number): string {
    const low = Math.max(this.#backward ? this.length - end : start, 0);
    const high = Math.min(this.#backward ? this.length - start : end, this.length);
    let text = "";
    if (low >= high) return text;
    for (let i = this.#pieceAt(low); i < this.#pieces.length && this.#depths[i] < high; i++) {
      const piece = this.#pieces[i];
      const from = Math.max(low - this.#depths[i], 0);
      const to = Math.min(high - this.#depths[i], piece.length);
      text = this.#stacked(text, this.#part(piece, from, to));
    }
    return text;
  }

  #pieceAt(depth: number): number {
    let low = 0;
    for (let high = this.#depths.length - 1; low < high;) {
      const middle = (low + high + 1) >>> 1;
      if (this.#depths[middle] <= depth) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The units `[from, to)` of a piece, counted from its bottom. */
  #part(piece: string, from: number, to: number): string {
    if (to - from === piece.length) return piece;
    if (from === to) return "";
    return this.#backward
      ? piece.slice(piece.length - to, piece.length - from)
      : piece.slice(from, to);
  }

  #stacked(lower: string, upper: string, copy = false): string {
    if (copy) return this.#backward ? join(upper, lower) : join(lower, upper);
    return this.#backward ? upper + lower : lower + upper;
  }
}

/** Text that can be read anywhere, and edited cheaply near the last edit. */
export class GapBuffer {
  readonly #before = new PieceStack(false);
  readonly #after = new PieceStack(true);
  readonly #appended = new PieceStack(false);

  get length(): number {
    return this.#before.length + this.#after.length + this.#appended.length;
  }

  append(text: string): void {
    this.#appended.push(text);
  }

  /** Unlike `replace`, this clamps its range. */
  slice(start: number, end: number): string {
    const gap = this.#before.length;
    const seam = gap + this.#after.length;
    return this.#before.slice(start, end) + this.#after.slice(start - gap, end - gap) +
      this.#appended.slice(start - seam, end - seam);
  }

  replace(start: number, end: number, text: string): void {
    const before = this.#before;
    const after = this.#after;
    if (end > before.length + after.length) {
      after.shrink(0, before);
      this.#appended.shrink(0, after);
    }
    before.shrink(start, after);
    after.shrink(after.length - (start - before.length), before);
    after.shrink(after.length - (end - start));
    before.push(text);
  }
}
