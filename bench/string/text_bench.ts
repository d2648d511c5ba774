import { toAsciiLowerCase } from "../../string/ascii.ts";
import { reverse } from "../../string/extract.ts";
import { split, splitAny } from "../../string/split.ts";
import { Random } from "../../tests/_random.ts";
import { workload } from "../_harness.ts";

const FIELDS = ["root", "X", "1000", "", "Daily Backup", "/var/lib/backup", "/bin/sh"];

/** Compares `plinth` with a built-in way to do the same, on 1,000 lines of seven fields. */
function onLines(
  name: string,
  plinth: (line: string) => unknown,
  rival: string,
  builtIn: (line: string) => unknown,
): void {
  workload(name, { rivals: [rival] }, () => {
    const random = new Random(1);
    const line = () => FIELDS.map(() => random.pick(FIELDS)).join(":");
    const lines = Array.from({ length: 1000 }, line);
    return { plinth: () => lines.map(plinth), rivals: { [rival]: () => lines.map(builtIn) } };
  });
}

onLines(
  "split: lines of seven fields",
  (line) => split(line, ":"),
  "String.split",
  (line) => line.split(":"),
);
onLines(
  "splitAny: lines of seven fields, at two characters",
  (line) => splitAny(line, ":;"),
  "String.split with a RegExp",
  (line) => line.split(/[:;]/),
);
onLines(
  "toAsciiLowerCase: short lines",
  toAsciiLowerCase,
  "String.replace",
  (line) => line.replace(/[A-Z]+/g, (run) => run.toLowerCase()),
);

const segmenter = new Intl.Segmenter("en");
onLines(
  "reverse: short lines",
  reverse,
  "Intl.Segmenter",
  (line) => Array.from(segmenter.segment(line), ({ segment }) => segment).reverse().join(""),
);
