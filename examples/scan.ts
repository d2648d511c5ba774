/**
 * Reports the files under a folder that hold the most matches of some text, or the most lines.
 * It uses all four modules.
 */
import { parseArgs } from "node:util";
import { Deque } from "@plinth/collections/deque";
import { SortedMultiMap } from "@plinth/collections/sorted-multi-map";
import { getLogger, logging, textHandler } from "@plinth/log";
import { Finder, sprintf } from "@plinth/string";
import { formatDiskSize, formatDuration, parseDuration, parseSize } from "@plinth/units";

const USAGE = "usage: scan [DIR] [--contains TEXT] [--min-size 10k] [--max-age 2weeks] " +
  "[--log SPEC] [--json]";
const FLAGS = {
  "contains": { type: "string" },
  "min-size": { type: "string", default: "0" },
  "max-age": { type: "string" },
  "log": { type: "string" },
  "json": { type: "boolean" },
  "help": { type: "boolean" },
} as const;
const PIECE_SIZE = 256 * 1024;
const FILES_SHOWN = 10;

const log = getLogger("scan");

/** The regular files under `root`, breadth first. Links are not followed. */
function* walk(root: string, skipped: string[]): Generator<string> {
  const folders = new Deque([root]);
  while (!folders.isEmpty) {
    const folder = folders.popFront()!;
    log.debug("reading %s", folder);
    try {
      for (const { name, isDirectory, isFile } of Deno.readDirSync(folder)) {
        const path = folder.endsWith("/") ? folder + name : `${folder}/${name}`;
        if (isFile) yield path;
        else if (isDirectory && !skipped.includes(name)) folders.pushBack(path);
      }
    } catch (error) {
      if (folder === root) throw new Error(`cannot read ${root}: ${reason(error)}`);
      log.warn("cannot read %s: %s", folder, reason(error));
    }
  }
}

/** Returns a function that counts `text` in a file, one piece at a time. */
function matchCounter(text: string): (path: string) => number {
  const needle = new TextEncoder().encode(text);
  const finder = new Finder(needle);
  const buffer = new Uint8Array(needle.length + PIECE_SIZE);
  return (path) => {
    using file = Deno.openSync(path);
    let matches = 0;
    let kept = 0;
    for (let read; (read = file.readSync(buffer.subarray(kept))) !== null;) {
      const piece = buffer.subarray(0, kept + read);
      // A match may start in the last few bytes, unless an earlier one has used them.
      let unused = Math.max(0, piece.length - needle.length + 1);
      for (const position of finder.positions(piece)) {
        matches++;
        unused = Math.max(unused, position + needle.length);
      }
      buffer.copyWithin(0, unused, piece.length);
      kept = piece.length - unused;
    }
    return matches;
  };
}

function scan(root: string, text: string | undefined, minSize: number, maxAge: number) {
  const countMatches = matchCounter(text ?? "\n");
  const ranking = new SortedMultiMap<number, { path: string; size: number }>();
  const total = { matches: 0, files: 0, bytes: 0 };
  // A search covers everything, as grep's does. A count of lines is about the project's own files.
  for (const path of walk(root, text === undefined ? [".git", "node_modules"] : [])) {
    try {
      const { size, mtime } = Deno.lstatSync(path);
      if (size < minSize || Date.now() - Number(mtime) > maxAge) continue;
      const matches = countMatches(path);
      total.matches += matches;
      total.files++;
      total.bytes += size;
      if (matches > 0) ranking.add(matches, { path, size });
      if (ranking.size > FILES_SHOWN) ranking.popFirst();
    } catch (error) {
      log.warn("cannot read %s: %s", path, reason(error));
    }
  }
  return {
    ...total,
    top: [...ranking.reversed()].map(([matches, file]) => ({ ...file, matches })),
  };
}

function main(): void {
  const { values: flags, positionals } = parseArgs({ options: FLAGS, allowPositionals: true });
  if (flags.help) return console.log(USAGE);
  if (positionals.length > 1) throw new Error(`more than one folder; ${USAGE}`);
  const { contains: text, "max-age": age } = flags;
  if (text === "" || text?.includes("\n")) throw new Error("--contains takes one line of text");
  // Stdout is for the report alone.
  logging.setDefaultHandler(textHandler({ stderrOnly: true }));
  if (flags.log !== undefined) logging.configure(flags.log);
  // Sizes are shown as `ls -lh` shows them, so `10k` means 10 × 1024 here too.
  const minSize = parseSize(flags["min-size"], { base: 1024 });
  const maxAge = age === undefined ? Infinity : parseDuration(age, "ms");

  const started = performance.now();
  const report = scan(positionals[0] ?? ".", text, minSize, maxAge);
  const milliseconds = Math.round(performance.now() - started);
  if (flags.json) return console.log(JSON.stringify({ ...report, milliseconds }));

  const counted = text === undefined ? "lines" : "matches";
  const shown = (bytes: number) => formatDiskSize(bytes, { base: 1024 });
  console.log(sprintf("%9s %6s  %s", counted, "size", "file"));
  for (const { matches, size, path } of report.top) {
    console.log(sprintf("%'9d %6s  %s", matches, shown(size), path));
  }
  console.log(sprintf(
    "%'9d %6s  total of %'d files, in %s",
    report.matches,
    shown(report.bytes),
    report.files,
    formatDuration(milliseconds, "ms", { style: "spaced" }),
  ));
}

/** An error's first line, without the system call that Deno adds to it. */
function reason(error: unknown): string {
  return (error as Error).message.split(/\n| \(os error/)[0];
}

try {
  main();
} catch (error) {
  console.error("scan: %s", reason(error));
  Deno.exitCode = 2;
}
