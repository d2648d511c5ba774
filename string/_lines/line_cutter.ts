/** Cuts text that comes in parts into lines, and bounds the length of a line. */
import { join, TextBuilder } from "../_text/builder.ts";
import { cutsPair } from "../_text/utf16.ts";

export interface LineRules {
  /** Whether a CR with no LF after it ends a line. */
  endsAtCr: boolean;
  keepEnds: boolean;
  maxLength: number;
  overflow: "throw" | "truncate" | "skip";
}

export class LineCutter {
  /** The number of the line that is being read, from 1. */
  line = 1;
  /** True once that line is over the limit, if that is an error. */
  isTooLong = false;
  readonly #rules: LineRules;
  /** The start of that line. One unit over the limit is kept, to tell if the limit cuts a pair. */
  #start = new TextBuilder();
  #startLength = 0;
  /** True if the text so far ends in a CR, which may be the first half of a CRLF. */
  #followsCr = false;

  constructor(rules: LineRules) {
    this.#rules = rules;
  }

  /** The lines that `part` completes, up to one that is too long. No text follows the `last`. */
  push(part: string, last: boolean): string[] {
    if (part === "" && !last) return [];
    const { endsAtCr, keepEnds, maxLength } = this.#rules;
    const text = this.#withWholeCrlf(part, last);
    // A string is the faster separator: see "LineSplitter: source code" in the benchmarks.
    let lines = text.split(!text.includes("\r") ? "\n" : endsAtCr ? /\r\n?|\n/ : /\r?\n/);
    const rest = lines.pop()!;
    if (lines.length > 0) {
      const ends = keepEnds ? text.match(endsAtCr ? /\r\n?|\n/g : /\r?\n/g) : null;
      const mayBeLong = this.#startLength + text.length > maxLength;
      lines[0] = this.#take(lines[0]);
      if (mayBeLong || ends) lines = this.#finish(lines, ends);
      else this.line += lines.length;
    }
    this.#keep(rest);
    return lines;
  }

  /** The last line, if it has no line end. */
  end(): string[] {
    return this.#startLength > 0 ? this.#finish([this.#take("")], null) : [];
  }

  /** Changes the edges of `part`, so that a CRLF which two parts share counts once. */
  #withWholeCrlf(part: string, last: boolean): string {
    const followsCr = this.#followsCr;
    this.#followsCr = !last && part.endsWith("\r");
    // Where a CR gives the same line with an LF as without, the line need not wait.
    if (this.#rules.endsAtCr && !this.#rules.keepEnds) {
      return followsCr && part.startsWith("\n") ? part.slice(1) : part;
    }
    return (followsCr ? "\r" : "") + (this.#followsCr ? part.slice(0, -1) : part);
  }

  #keep(text: string): void {
    const { maxLength, overflow } = this.#rules;
    const kept = text.slice(0, maxLength + 1 - this.#startLength);
    this.#start.add(kept);
    this.#startLength += kept.length;
    if (this.#startLength > maxLength && overflow === "throw") this.isTooLong = true;
  }

  #take(end: string): string {
    const line = this.#start.end(end);
    this.#start = new TextBuilder();
    this.#startLength = 0;
    return line;
  }

  /** Counts the lines, applies the limit to each, and gives it its end if there are `ends`. */
  #finish(lines: string[], ends: string[] | null): string[] {
    const { maxLength, overflow } = this.#rules;
    const finished = [];
    for (let i = 0; i < lines.length; i++, this.line++) {
      let line = lines[i];
      if (line.length > maxLength) {
        this.isTooLong = overflow === "throw";
        if (this.isTooLong) break;
        if (overflow === "skip") continue;
        line = truncated(line, maxLength);
      }
      finished.push(ends ? line + ends[i] : line);
    }
    return finished;
  }
}

function truncated(line: string, maxLength: number): string {
  const kept = line.slice(0, cutsPair(line, maxLength) ? maxLength - 1 : maxLength);
  // A copy, since a slice would keep what was cut off in memory.
  return join(kept.slice(0, 1), kept.slice(1));
}
