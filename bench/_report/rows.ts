/** Turns timings into ratios, and compares ratios with the recorded ones. */
import { PLINTH } from "../_harness.ts";
import type { Times } from "../_timing.ts";

/** One job on one runtime. */
export interface Row {
  job: string;
  runtime: string;
  /** The fastest rival there. */
  rival: string;
  /** The rival's time over Plinth's, in each run. */
  ratios: number[];
  target?: number;
}

/** How many fresh processes measure each row. */
export const RUNS = 3;

/** On a shared machine, a ratio moves by this share from one report to the next. */
const NOISE = 0.2;

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The ratios of several runs of one job, against the rival that did best in them. */
export function againstFastest(runs: Times[]): Pick<Row, "rival" | "ratios"> {
  return Object.keys(runs[0]).filter((name) => name !== PLINTH).map((rival) => ({
    rival,
    ratios: runs.map((times) => Number((times[rival] / times[PLINTH]).toPrecision(3))),
  })).sort((a, b) => median(a.ratios) - median(b.ratios))[0];
}

/**
 * A sentence for each recorded row that is no longer measured, or has clearly fallen: even its best
 * run is below the recorded median by more than the noise.
 */
export function regressions(recorded: Row[], measured: Row[]): string[] {
  return recorded.flatMap(({ job, runtime, ratios }) => {
    const now = measured.find((row) => row.job === job && row.runtime === runtime);
    if (!now) return [`${job}, on ${runtime}: recorded, but no longer measured`];
    if (Math.max(...now.ratios) >= median(ratios) * (1 - NOISE)) return [];
    const [before, after] = [ratios, now.ratios].map((runs) => formatRatio(median(runs)));
    return [`${job}, on ${runtime}: fell from ${before}× to ${after}× ${now.rival}`];
  });
}

export function formatRatio(ratio: number): string {
  return ratio.toFixed(ratio < 9.995 ? 2 : ratio < 99.95 ? 1 : 0);
}
