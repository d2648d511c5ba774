/** Gathers the recorded rows by job, for the page and its chart. */
import { MODULES } from "../../tools/_packages.mjs";
import type { Results } from "./results.ts";
import type { Row } from "./rows.ts";

export interface Job {
  name: string;
  /** In the order of `RUNTIME_NAMES`. */
  rows: Row[];
}

export function jobsOf(results: Results): Job[] {
  const rows = MODULES.flatMap((module) => results.rows[module] ?? []);
  return [...Map.groupBy(rows, ({ job }) => job)].map(([name, rows]) => ({ name, rows }));
}
