/** The current figures, which bench/results.json keeps. */
import { readJson, ROOT } from "../../tools/_packages.mjs";
import type { Finding } from "../measure/_growth.ts";
import type { Row } from "./rows.ts";

export interface Results {
  machine: string;
  /** The version of each rival and runtime, by the first word of its name. */
  versions: Record<string, string>;
  /** From `deno bench`, by folder. */
  modules: Record<string, Row[]>;
  /** From one Deno process that runs everything. */
  mixed: Row[];
  /** By runtime. */
  runtimes: Record<string, Row[]>;
  findings: Finding[];
}

const PATH = "bench/results.json";

export function readResults(): Results {
  return readJson(PATH);
}

/** One row a line, so that a diff shows which moved. */
export function writeResults(results: Results): void {
  const text = JSON.stringify(results, null, 2)
    .replace(/^( +)\{$[^]*?^\1\}/gm, (row, indent) => indent + JSON.stringify(JSON.parse(row)));
  Deno.writeTextFileSync(`${ROOT}/${PATH}`, `${text}\n`);
}
