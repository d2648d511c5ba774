/**
 * Takes a complete automaton's steps over a piece. Each step waits for the one before to come from
 * the cache, so four lanes of the piece run at once. See the benchmarks of 2,500 words.
 */
import { GAP } from "./alphabet.ts";
import { type Automaton, COUNT_BITS } from "./automaton.ts";
import type { Piece } from "./piece.ts";

let shared: Int32Array | undefined;

/** The step for each symbol, from `state` on. They last until the next call. */
export function stepInLanes(
  { table, rows }: Automaton,
  { symbols, length }: Piece,
  state: number,
): Int32Array {
  const steps = shared ??= new Int32Array(symbols.length);
  // A gap leads to the root from any state, so a lane can start after one.
  const cutAt = (end: number) => {
    while (end > 0 && symbols[end - 1] !== GAP) end--;
    return end;
  };
  const startC = cutAt(length >> 1);
  const startB = cutAt(startC >> 1);
  const startD = cutAt((startC + length) >> 1);
  const shortest = Math.min(startB, startC - startB, startD - startC, length - startD);

  let a = state << COUNT_BITS, b = 0, c = 0, d = 0;
  for (let i = 0; i < shortest; i++) {
    const atB = startB + i | 0, atC = startC + i | 0, atD = startD + i | 0;
    steps[i] = a = table[(a >> COUNT_BITS) + Math.imul(symbols[i], rows) | 0];
    steps[atB] = b = table[(b >> COUNT_BITS) + Math.imul(symbols[atB], rows) | 0];
    steps[atC] = c = table[(c >> COUNT_BITS) + Math.imul(symbols[atC], rows) | 0];
    steps[atD] = d = table[(d >> COUNT_BITS) + Math.imul(symbols[atD], rows) | 0];
  }

  const finish = (start: number, end: number) => {
    let at = start + shortest;
    for (let step = at > 0 ? steps[at - 1] : state << COUNT_BITS; at < end; at++) {
      steps[at] = step = table[(step >> COUNT_BITS) + Math.imul(symbols[at], rows) | 0];
    }
  };
  finish(0, startB);
  finish(startB, startC);
  finish(startC, startD);
  finish(startD, length);
  return steps;
}
