/**
 * Reports the files under a folder that hold the most matches of some texts, or the most lines.
 * It uses all four modules.
 */
import { parseArgs } from "node:util";
import { Deque } from "@plinth/collections/deque";
import { SortedMultiMap } from "@plinth/collections/sorted-multi-map";
import { getLogger, logging, textHandler } from "@plinth/log";
import { MultiFinder, type MultiFinderOptions } from "@plinth/string/multi-finder";
import { sprintf } from "@plinth/string/printf";
import { StreamFinder } from "@plinth/string/replace";
import { formatDuration, parseDuration } from "@plinth/units/duration";
import { formatDiskSize, parseSize } from "@plinth/units/size";

const USAGE = "usage: scan [DIR] [--contains TEXT]... [--ignore-case] [-w] [--min-size 10k] " +
  "[--max-age 2weeks] [--log SPEC] [--json]";
const FLAGS = {
  "contains": { type: "string", multiple: true },
  "ignore-case": { type: "boolean" },
  "whole-words": { type: "boolean", short: "w" },
  "min-size": { type: "string", default: "0" },
  "max-age": { type: "string" },
  "log": { type: "string" },
  "json": { type: "boolean" },
  "help": { type: "boolean" },
} as const;
const PIECE_SIZE = 1024 * 1024;
const FILES_SHOWN = 10;
const LINE_FEED = 10;

interface Query extends MultiFinderOptions {
  /** Without any, lines are counted. */
  texts: string[] | undefined;
  minSize: number;
  maxAge: number;
}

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

/** Returns a function that counts `texts` in a file, one piece at a time. */
function matchCounter(texts: string[], options: MultiFinderOptions) {
  const finder = new MultiFinder(texts, options);
  const buffer = new Uint8Array(PIECE_SIZE);

  return (path: string) => {
    using file = Deno.openSync(path);
    // No match crosses a line's end. So whole lines are counted, which is faster than listing their
    // matches, and only a line that two pieces share is searched as a stream.
    const sharedLine = new StreamFinder(finder);
    let [matches, size] = [0, 0];
    for (let read; (read = file.readSync(buffer)) !== null; size += read) {
      const piece = buffer.subarray(0, read);
      const start = size === 0 ? 0 : piece.indexOf(LINE_FEED) + 1;
      const end = piece.lastIndexOf(LINE_FEED) + 1;
      if (start > 0) {
        matches += sharedLine.push(piece.subarray(0, start)).length + sharedLine.end().length;
      }
      matches += finder.count(piece.subarray(start, end));
      matches += sharedLine.push(piece.subarray(end)).length;
    }
    return { matches: matches + sharedLine.end().length, size };
  };
}

/** Asks the file system only if there is a limit, since that costs more than a search does. */
function isWanted(path: string, { minSize, maxAge }: Query): boolean {
  if (minSize === 0 && maxAge === Infinity) return true;
  const { size, mtime } = Deno.lstatSync(path);
  return size >= minSize && Date.now() - Number(mtime) <= maxAge;
}

function scan(root: string, query: Query) {
  const countMatches = matchCounter(query.texts ?? ["\n"], query);
  const ranking = new SortedMultiMap<number, { path: string; size: number }>();
  const total = { matches: 0, files: 0, bytes: 0 };
  // A search covers everything, as grep's does. A count of lines is about the project's own files.
  for (const path of walk(root, query.texts ? [] : [".git", "node_modules"])) {
    try {
      if (!isWanted(path, query)) continue;
      const { matches, size } = countMatches(path);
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
  const { contains: texts, "max-age": age } = flags;
  const { "ignore-case": ignoreCase, "whole-words": wholeWords } = flags;
  if (texts?.some((text) => text === "" || text.includes("\n"))) {
    throw new Error("--contains takes one line of text");
  }
  if (wholeWords && !texts) throw new Error("-w needs a text, from --contains");
  // Stdout is for the report alone.
  logging.setDefaultHandler(textHandler({ stderrOnly: true }));
  if (flags.log !== undefined) logging.configure(flags.log);
  // Sizes are shown as `ls -lh` shows them, so `10k` means 10 × 1024 here too.
  const minSize = parseSize(flags["min-size"], { base: 1024 });
  const maxAge = age === undefined ? Infinity : parseDuration(age, "ms");

  const started = performance.now();
  const report = scan(positionals[0] ?? ".", { texts, ignoreCase, wholeWords, minSize, maxAge });
  const milliseconds = Math.round(performance.now() - started);
  if (flags.json) return console.log(JSON.stringify({ ...report, milliseconds }));

  const counted = texts ? "matches" : "lines";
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

/** An error on one line, without the system call that Deno adds to it. */
function reason(error: unknown): string {
  return (error as Error).message.split(" (os error")[0].replaceAll("\n", " ");
}

try {
  main();
} catch (error) {
  console.error("scan: %s", reason(error));
  Deno.exitCode = 2;
}
