/**
 * Runs a complete automaton over a piece, and lists the steps that report a match. Each step waits
 * for the one before to come from the cache, so four lanes of the piece run at once, with no branch
 * on the text. See "MultiFinder: match and replace 2,500 words in bytes".
 */
import { COUNT_BITS, COUNT_MASK } from "./automaton.ts";
import { MAX_SYMBOLS } from "./piece.ts";

export interface Lanes {
  /** The piece to run over: units or symbols. */
  codes: Uint16Array;
  /** The table's step for each code. */
  steps: Int32Array;
  /** The indices of the steps that report a match, in order. */
  reports: Int32Array;
  /** Returns the number of reports. `columns` gives each code's place in `table`: 0 for a gap. */
  run(table: Int32Array, columns: Int32Array, length: number, state: number): number;
}

let shared: Lanes | undefined;

export function sharedLanes(): Lanes {
  return shared ??= createLanes();
}

/** Closures and not a class, since V8 compiles the addresses of their arrays into the loops. */
function createLanes(): Lanes {
  const codes = new Uint16Array(MAX_SYMBOLS);
  const steps = new Int32Array(MAX_SYMBOLS);
  const reports = new Int32Array(MAX_SYMBOLS);
  /** The turns at which any of the four lanes reported. */
  const busyTurns = new Int32Array(MAX_SYMBOLS / 4);

  /** The last place up to `at` that follows a gap, and so is in the root state, or else 0. */
  function afterGap(columns: Int32Array, at: number): number {
    while (at > 0 && columns[codes[at - 1]] !== 0) at--;
    return at;
  }

  /** Takes `turns` steps in each lane, and returns the number of busy turns. */
  function runTogether(
    table: Int32Array,
    columns: Int32Array,
    starts: number[],
    turns: number,
    state: number,
  ): number {
    const startB = starts[1] | 0, startC = starts[2] | 0, startD = starts[3] | 0;
    let a = state << COUNT_BITS, b = 0, c = 0, d = 0;
    let busy = 0;
    for (let turn = 0; turn < turns; turn++) {
      const atB = startB + turn | 0, atC = startC + turn | 0, atD = startD + turn | 0;
      steps[turn] = a = table[(a >> COUNT_BITS) + columns[codes[turn]] | 0];
      steps[atB] = b = table[(b >> COUNT_BITS) + columns[codes[atB]] | 0];
      steps[atC] = c = table[(c >> COUNT_BITS) + columns[codes[atC]] | 0];
      steps[atD] = d = table[(d >> COUNT_BITS) + columns[codes[atD]] | 0];
      busyTurns[busy] = turn;
      busy = busy + oneIfReports(a | b | c | d) | 0;
    }
    return busy;
  }

  /** Adds the reports of the lane at `start` to the `count` there are, and returns the new count. */
  function listReports(start: number, busy: number, count: number): number {
    for (let i = 0; i < busy; i++) {
      const at = reports[count] = start + busyTurns[i] | 0;
      count = count + oneIfReports(steps[at]) | 0;
    }
    return count;
  }

  function run(table: Int32Array, columns: Int32Array, length: number, state: number): number {
    const startC = afterGap(columns, length >> 1);
    const startB = afterGap(columns, startC >> 1);
    const startD = afterGap(columns, (startC + length) >> 1);
    const starts = [0, startB, startC, startD, length];
    const turns = Math.min(startB, startC - startB, startD - startC, length - startD);
    const busy = runTogether(table, columns, starts, turns, state);
    let count = 0;
    for (let lane = 0; lane < 4; lane++) {
      count = listReports(starts[lane], busy, count);
      // A lane that is longer than the shortest finishes alone.
      let at = starts[lane] + turns;
      let step = at > 0 ? steps[at - 1] : state << COUNT_BITS;
      for (const end = starts[lane + 1]; at < end; at++) {
        steps[at] = step = table[(step >> COUNT_BITS) + columns[codes[at]] | 0];
        reports[count] = at;
        count = count + oneIfReports(step) | 0;
      }
    }
    return count;
  }

  return { codes, steps, reports, run };
}

function oneIfReports(step: number): number {
  return (step & COUNT_MASK) + COUNT_MASK >> COUNT_BITS;
}
