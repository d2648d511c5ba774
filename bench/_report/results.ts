/** The current figures, which bench/results.json keeps. */
import { readJson, ROOT } from "../../tools/_packages.mjs";
import type { Finding } from "../measure/_finding.ts";
import type { Row } from "./rows.ts";

export interface Results {
  machine: string;
  /** The version of each rival that is a package. */
  versions: Record<string, string>;
  /** By the folder of bench/ that holds the jobs. */
  rows: Record<string, Row[]>;
  /** By the file of bench/measure/ that gave them. */
  findings: Record<string, Finding[]>;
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
