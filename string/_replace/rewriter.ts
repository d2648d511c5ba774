/** Replaces or masks the matches in one input, which is a whole haystack or comes in chunks. */
import { type Chunk, wholeInput } from "../_search/multi/chunk.ts";
import type { LineSearch } from "../_search/multi/line_search.ts";
import type { Matcher } from "../_search/multi/matcher.ts";
import { NumberQueue } from "../_search/multi/number_queue.ts";
import { MATCH_SIZE, Scan, takeMatches } from "../_search/multi/scan.ts";
import { type StringOrBytes, unitAt } from "../_text/kinds.ts";
import { type Output, outputFor } from "./output.ts";
import { fitTo, type Replacement, textFor } from "./replacement.ts";

export function rewriteAll(
  matcher: Matcher,
  haystack: StringOrBytes,
  replacement: Replacement,
  masks: boolean,
): StringOrBytes {
  replacement = fitTo(haystack, replacement);
  const line = typeof replacement === "string" && matcher.lineSearch(haystack, 0);
  if (line) {
    const result = rewriteLine(line, haystack as string, replacement as string, masks);
    if (!line.gaveUp) return result;
  }
  return new Rewriter(matcher, replacement, masks).rewrite(wholeInput(haystack));
}

function rewriteLine(line: LineSearch, text: string, replacement: string, masks: boolean): string {
  let result = "";
  let written = 0;
  for (let from = 0; line.next(text, from); from = masks ? line.start + 1 : line.end) {
    if (line.start >= written) result += text.slice(written, line.start) + replacement;
    written = Math.max(written, line.end);
  }
  return written === 0 ? text : result + text.slice(written);
}

export class Rewriter {
  readonly #replacement: Replacement;
  readonly #scan: Scan;
  /** The position in the input up to which the output has been written. */
  #written = 0;
  /** The units from there up to the current chunk. */
  #held: NumberQueue | undefined;
  /** Only when masking: the starts and ends of the occurrences that a later one may still cover. */
  readonly #waiting: NumberQueue | undefined;

  constructor(matcher: Matcher, replacement: Replacement, masks: boolean) {
    this.#scan = new Scan(matcher, masks ? "longest" : "leftmost");
    this.#replacement = replacement;
    if (masks) this.#waiting = new NumberQueue();
  }

  /** The output that `chunk` makes certain. */
  rewrite(chunk: Chunk): StringOrBytes {
    const scan = this.#scan;
    const output = outputFor(chunk.text);
    let from = 0;
    do {
      from = scan.read(chunk, from);
      if (this.#waiting) this.#maskPiece(chunk, output, this.#waiting);
      else this.#replacePiece(chunk, output);
    } while (from < chunk.end);
    this.#copyUpTo(scan.settled, chunk, output);
    return output.finish();
  }

  /** As `rewrite`, for a chunk of a stream. If it throws, the chunk has had no effect. */
  rewriteNext(chunk: Chunk): StringOrBytes {
    const [undoScan, undoWaiting] = [this.#scan.checkpoint(), this.#waiting?.checkpoint()];
    const written = this.#written;
    try {
      const result = this.rewrite(chunk);
      this.#holdRest(chunk);
      return result;
    } catch (error) {
      undoScan();
      undoWaiting?.();
      this.#written = written;
      throw error;
    }
  }

  #replacePiece(chunk: Chunk, output: Output): void {
    const { count, origin } = this.#scan;
    const replacement = this.#replacement;
    let found = takeMatches();
    // A copy, since the function may start another search.
    if (typeof replacement === "function") found = found.slice(0, count * MATCH_SIZE);
    for (let slot = 0; slot < count * MATCH_SIZE; slot += MATCH_SIZE) {
      const start = origin + found[slot], end = origin + found[slot + 1];
      this.#copyUpTo(start, chunk, output);
      output.add(textFor(replacement, start, end, found[slot + 2]));
      this.#written = end;
    }
  }

  /**
   * Occurrences arrive in the order of their ends, so one may start before several earlier ones, and
   * cover them. Each waits until none can start before it.
   */
  #maskPiece(chunk: Chunk, output: Output, waiting: NumberQueue): void {
    const { count, origin, settled } = this.#scan;
    const found = takeMatches();
    for (let slot = 0; slot < count * MATCH_SIZE; slot += MATCH_SIZE) {
      const start = origin + found[slot];
      while (waiting.length > 0 && waiting.at(-2) >= start) waiting.dropBack(2);
      waiting.push(start);
      waiting.push(origin + found[slot + 1]);
    }
    for (; waiting.length > 0 && waiting.at(0) <= settled; waiting.dropFront(2)) {
      // One that starts inside the last only makes the run longer.
      if (waiting.at(0) >= this.#written) {
        this.#copyUpTo(waiting.at(0), chunk, output);
        output.add(this.#replacement as StringOrBytes);
      }
      this.#written = waiting.at(1);
    }
  }

  #copyUpTo(end: number, { origin }: Chunk, output: Output): void {
    const start = this.#written;
    if (start >= end) return;
    if (start < origin) {
      const first = origin - this.#held!.length;
      output.copyHeld(this.#held!, start - first, Math.min(end, origin) - first);
    }
    if (end > origin) output.copy(Math.max(start - origin, 0), end - origin);
    this.#written = end;
  }

  #holdRest({ text, origin, end }: Chunk): void {
    const held = this.#held ??= new NumberQueue();
    for (let at = Math.max(this.#written - origin, 0); at < end; at++) held.push(unitAt(text, at));
    held.dropFront(held.length - (origin + end - this.#written));
  }
}
