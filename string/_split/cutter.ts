/** Cuts a stream of byte chunks into the pieces that lie between its separators. */
import { wrongType } from "../_text/checks.ts";
import { isBytes, type StringOrBytes } from "../_text/kinds.ts";
import { searcherOfSeparator, SeparatorScanner } from "./separator_scanner.ts";

export const ACTION = "split records";

/** Takes `[start, end)` of `bytes` as the next part of a record, which `ends` there or goes on. */
export type PieceVisitor = (bytes: Uint8Array, start: number, end: number, ends: boolean) => void;

/** Keeps no input: the bytes that it holds back are always the first few of the separator. */
export class PieceCutter {
  readonly scanner: SeparatorScanner;

  constructor(separator: StringOrBytes) {
    this.scanner = new SeparatorScanner(searcherOfSeparator(separator, ACTION));
  }

  /** Visits each piece that is now known to be no separator. Only one that `ends` may be empty. */
  cut(chunk: Uint8Array, visit: PieceVisitor): void {
    const { scanner } = this;
    // An index below zero is in the bytes that were held back from earlier chunks.
    for (let start = 0 - scanner.held;;) {
      const next = scanner.scan(chunk, Math.max(start, 0), chunk.length);
      const ends = next >= 0;
      const end = ends ? next - scanner.separator.length : chunk.length - scanner.held;
      if (start < 0) {
        const freed = Math.min(end, 0) - start;
        const endsEarly = ends && end < 0;
        if (freed > 0 || endsEarly) visit(scanner.separator.slice(0, freed), 0, freed, endsEarly);
        start = 0;
      }
      if (start < end || (ends && start === end)) visit(chunk, start, end, ends);
      if (!ends) return;
      start = next;
    }
  }

  /** Gives up the bytes held back, and is then ready for a new input. */
  release(): Uint8Array<ArrayBuffer> {
    const bytes = this.scanner.separator.slice(0, this.scanner.held);
    this.scanner.held = 0;
    return bytes;
  }
}

export function checkChunk(chunk: Uint8Array): void {
  if (!isBytes(chunk)) throw wrongType(ACTION, "chunk", "a Uint8Array", chunk);
}
