/** One pass of an automaton over an input, which it reads a piece at a time and never twice. */
import { type StringOrBytes, unitAt } from "../../_text/kinds.ts";
import { GAP } from "./alphabet.ts";
import {
  type Automaton,
  COUNT_BITS,
  COUNT_MASK,
  END,
  LINK,
  NEEDLE,
  NONE,
  START,
} from "./automaton.ts";
import type { Chunk } from "./chunk.ts";
import { sharedLanes } from "./lanes.ts";
import type { Matcher } from "./matcher.ts";
import { NumberQueue } from "./number_queue.ts";
import { PIECE, type TextPiece } from "./piece.ts";
import type { Candidates } from "./prefilter.ts";
import { withRoom } from "./room.ts";
import { childOf, ROOT } from "./trie.ts";
import { copyUnits } from "./units.ts";

/** A listed match is its start, its end and its needle. */
export const MATCH_SIZE = 3;

/** A list with more room is dropped after use. Only a very long needle holds back so many matches. */
const MAX_KEPT_MATCHES = 4 * PIECE;

/** Fewer symbols than this are not worth cutting into lanes. */
const MIN_FOR_LANES = 256;

/**
 * What a scan lists: the leftmost matches, at least the first of them, none but their number, every
 * occurrence, or the longest occurrence that ends at each place.
 */
export type Goal = "leftmost" | "first" | "count" | "overlapping" | "longest";

/** The list of matches, which all scans share. */
let found: Int32Array | undefined;

/** The matches of the piece that was read last, by any scan. The next piece overwrites them. */
export function takeMatches(): Int32Array {
  const matches = found!;
  if (matches.length > MAX_KEPT_MATCHES * MATCH_SIZE) found = undefined;
  return matches;
}

export class Scan {
  /** The number of matches that the last piece settled. */
  count = 0;
  /** Where that piece starts in the input. Its matches' positions count from here. */
  origin = 0;
  /** The position in the input that no later match starts before. */
  settled = 0;

  readonly #matcher: Matcher;
  readonly #automaton: Automaton;
  readonly #goal: Goal;
  #state = ROOT;
  /** Where each symbol of the piece starts, or `null` if each symbol is one unit. */
  #offsets: Int32Array | null = null;
  /** Where each symbol of the state's text starts in the input. Only with `#offsets`. */
  #pending: NumberQueue | undefined;

  constructor(matcher: Matcher, goal: Goal) {
    this.#matcher = matcher;
    this.#automaton = matcher.automaton(goal === "overlapping" || goal === "longest");
    this.#goal = goal;
  }

  /** In constant time, returns a function that takes the scan back to where it is now. */
  checkpoint(): () => void {
    const [state, undoPending] = [this.#state, this.#pending?.checkpoint()];
    return () => {
      this.#state = state;
      undoPending?.();
    };
  }

  /** Reads the piece of `chunk` that starts at `from`, of about `size` units. Returns its end. */
  read(chunk: Chunk, from: number, size: number = PIECE): number {
    if (this.#goal === "overlapping") {
      size = Math.min(size, Math.ceil(MAX_KEPT_MATCHES / this.#automaton.mostAtOnePlace));
    }
    const to = this.#matcher.endOfPiece(chunk, from, size);
    const endsInput = chunk.isLast && to === chunk.end;
    found ??= new Int32Array(16 * MATCH_SIZE);
    this.origin = chunk.origin + from;
    this.count = 0;
    const length = this.#search(chunk, from, to, endsInput);
    if (this.#isOver) return to;
    if (endsInput) this.#state = this.#step(this.#state, GAP, length);
    else this.#leaveDeadEnds(length);
    this.#keepPending(length);
    return to;
  }

  /** True once the goal is met. The scan then stops inside its piece, and cannot go on. */
  get #isOver(): boolean {
    return this.#goal === "first" && this.count > 0;
  }

  /** Runs the automaton over a piece, in the fastest way that fits. Returns its number of symbols. */
  #search(chunk: Chunk, from: number, to: number, endsInput: boolean): number {
    const candidates = this.#matcher.candidates(chunk, from, to);
    if (this.#matcher.readsUnits) {
      this.#searchUnits(chunk.text, from, to - from, candidates);
      return to - from;
    }
    const { text, afterWord } = chunk;
    const { speller } = this.#matcher;
    const piece = candidates
      ? speller.spellCandidates(text, from, to, afterWord, candidates, this.#state !== ROOT)
      : speller.spellAll(text, from, to, afterWord);
    if (endsInput) speller.spellEnd();
    this.#searchSymbols(piece);
    return piece.length;
  }

  /** Reads the text in place. While no match is under way, it skips to the next candidate. */
  #searchUnits(
    text: StringOrBytes,
    from: number,
    length: number,
    candidates: Candidates | null,
  ): void {
    const { table, rows, isComplete } = this.#automaton;
    if (!candidates && isComplete && length >= MIN_FOR_LANES) {
      copyUnits(text, from, length, sharedLanes().codes);
      return this.#runInLanes(this.#matcher.unitColumns, length);
    }
    const { symbols } = this.#matcher.alphabet;
    // A step holds its number of matches, if that is under `COUNT_MASK`, and a count needs no more.
    const mostUnlisted = this.#goal === "count" ? COUNT_MASK - 1 : 0;
    let unlisted = 0;
    let state = this.#state;
    for (let at = 0, next = 0; at < length; at++) {
      if (candidates !== null && state === ROOT) {
        while (next < candidates.count && candidates.offsets[next] < at) next++;
        if (next === candidates.count) break;
        at = candidates.offsets[next];
      }
      const unit = unitAt(text, from + at);
      const symbol = unit < symbols.length ? symbols[unit] : GAP;
      const step = state < rows ? table[Math.imul(symbol, rows) + state] : COUNT_MASK;
      if ((step & COUNT_MASK) <= mostUnlisted) {
        unlisted = unlisted + (step & COUNT_MASK) | 0;
        state = step >> COUNT_BITS;
      } else {
        state = this.#step(state, symbol, at);
        if (this.#isOver) break;
      }
    }
    this.count += unlisted;
    this.#state = state;
  }

  #searchSymbols({ symbols, offsets, length }: TextPiece): void {
    const { table, rows, isComplete } = this.#automaton;
    this.#offsets = offsets;
    if (isComplete && length >= MIN_FOR_LANES) {
      sharedLanes().codes.set(symbols.subarray(0, length));
      return this.#runInLanes(this.#matcher.symbolColumns, length);
    }
    let state = this.#state;
    for (let at = 0; at < length; at++) {
      const step = state < rows ? table[Math.imul(symbols[at], rows) + state] : COUNT_MASK;
      state = (step & COUNT_MASK) === 0 ? step >> COUNT_BITS : this.#step(state, symbols[at], at);
    }
    this.#state = state;
  }

  /** The lanes give the steps that report, and each step tells how many matches to look for. */
  #runInLanes(columns: Int32Array, length: number): void {
    const { table, lists, fallbacks, overlapping, trie: { depths } } = this.#automaton;
    const { run, steps, reports } = sharedLanes();
    const reportCount = run(table, columns, length, this.#state);
    for (let i = 0; i < reportCount; i++) {
      const at = reports[i];
      const total = this.count + (steps[at] & COUNT_MASK);
      if (overlapping) {
        this.#reportOverlapping(lists[steps[at] >> COUNT_BITS], at + 1);
      } else if (this.#goal === "count") {
        this.count = total;
      } else {
        let state = at > 0 ? steps[at - 1] >> COUNT_BITS : this.#state;
        this.#reportLeftmost(lists[state], at - depths[state]);
        while (this.count < total) {
          state = fallbacks[state];
          this.#reportLeftmost(lists[state], at - depths[state]);
        }
      }
    }
    this.#state = steps[length - 1] >> COUNT_BITS;
  }

  /** The state after `symbol`, which is at `at` in the piece. Reports the matches on the way. */
  #step(state: number, symbol: number, at: number): number {
    const { table, rows, trie, fallbacks, lists, overlapping } = this.#automaton;
    let next: number;
    for (;; state = fallbacks[state]) {
      if (state < rows) {
        const step = table[Math.imul(symbol, rows) + state];
        next = step >> COUNT_BITS;
        if (overlapping || (step & COUNT_MASK) === 0) break;
      } else if ((next = childOf(trie, state, symbol)) !== ROOT) {
        break;
      }
      if (!overlapping) this.#reportLeftmost(lists[state], at - trie.depths[state]);
    }
    if (overlapping) this.#reportOverlapping(lists[next], at + 1);
    return next;
  }

  /** Takes the fallback of a state that no symbol leads on from, so that a stream need not wait. */
  #leaveDeadEnds(at: number): void {
    const { trie: { firstChild, depths }, fallbacks, lists, overlapping } = this.#automaton;
    let state = this.#state;
    while (state !== ROOT && firstChild[state] === firstChild[state + 1]) {
      if (!overlapping) this.#reportLeftmost(lists[state], at - depths[state]);
      state = fallbacks[state];
    }
    this.#state = state;
  }

  /** Notes where the state's text lies, for a match that a later piece completes. */
  #keepPending(length: number): void {
    const depth = this.#automaton.trie.depths[this.#state];
    if (depth === 0 || this.#offsets === null) {
      this.settled = this.origin + this.#offsetOf(length - depth);
      return;
    }
    const pending = this.#pending ??= new NumberQueue();
    for (let at = Math.max(length - depth, 0); at < length; at++) {
      pending.push(this.origin + this.#offsetOf(at));
    }
    pending.dropFront(pending.length - depth);
    this.settled = pending.at(0);
  }

  /** The list runs from the last match to the first. Its state's text starts at the symbol `at`. */
  #reportLeftmost(list: number, at: number): void {
    const { entries } = this.#automaton;
    for (let entry = list; entry !== NONE; entry = entries[entry + LINK]) this.count++;
    if (this.#goal === "count") return;
    for (let entry = list, slot = this.count; entry !== NONE; entry = entries[entry + LINK]) {
      this.#record(--slot, entry, at);
    }
  }

  /** The list runs from the longest match to the shortest. They all end before the symbol `at`. */
  #reportOverlapping(list: number, at: number): void {
    const { entries } = this.#automaton;
    for (let entry = list; entry !== NONE; entry = entries[entry + LINK]) {
      this.#record(this.count++, entry, at);
      if (this.#goal === "longest") break;
    }
  }

  #record(slot: number, entry: number, at: number): void {
    const { entries } = this.#automaton;
    const matches = found = withRoom(found!, (slot + 1) * MATCH_SIZE);
    matches[slot * MATCH_SIZE] = this.#offsetOf(at + entries[entry + START]);
    matches[slot * MATCH_SIZE + 1] = this.#offsetOf(at + entries[entry + END]);
    matches[slot * MATCH_SIZE + 2] = entries[entry + NEEDLE];
  }

  /** Where the symbol at `at` starts. A negative `at` is in an earlier piece. */
  #offsetOf(at: number): number {
    if (this.#offsets === null) return at;
    return at < 0 ? this.#pending!.at(at) - this.origin | 0 : this.#offsets[at];
  }
}
