/**
 * Log files, which rotate by size or follow `logrotate`. This needs a file system, so `@plinth/log`
 * does not export it.
 *
 * ```ts
 * import { openLogFile } from "@plinth/log/file";
 * import { jsonHandler, LogRegistry } from "@plinth/log";
 * import { assertEquals } from "@std/assert";
 *
 * const path = Deno.makeTempFileSync();
 * {
 *   using file = openLogFile(path, { maxBytes: 10_000_000, keep: 3 });
 *   const registry = new LogRegistry();
 *   registry.setDefaultHandler(jsonHandler({ write: file.write }));
 *   registry.getLogger("app").info("started");
 * }
 * assertEquals(JSON.parse(Deno.readTextFileSync(path)).msg, "started");
 * Deno.removeSync(path);
 * ```
 *
 * @module
 */
import { checkLimit, checkOptions, checkType, outOfRange, wrongType } from "./_base/checks.ts";
import { withDispose } from "./_base/dispose.ts";
import { type Batch, flushAll, prepareToHold } from "./_write/batch.ts";
import { registerDestination } from "./_write/destination.ts";
import { FollowedFile } from "./_write/followed_file.ts";
import { openStandardStream } from "./_write/output.ts";
import { builtIn } from "./_write/runtime.ts";

/** Options of {@linkcode openLogFile}. */
export interface LogFileOptions {
  /** Rotates before a line that would take the file past this size. By default it never rotates. */
  readonly maxBytes?: number | undefined;
  /** How many rotated files to keep, from `path.1`, the newest, to `path.N`. 5 by default. */
  readonly keep?: number | undefined;
  /** Makes the file's folder, and those above it, whenever they are missing. Off by default. */
  readonly mkdir?: boolean | undefined;
  /**
   * The permissions of a file that is created, such as `0o600`, whatever the umask. A file that
   * exists is left as it is. One that replaces another takes that one's mode, less any permission
   * that this lacks, and its owner and group where that is allowed. Windows has only the owner's
   * write bit, and takes the rest from the folder.
   */
  readonly mode?: number | undefined;
  /**
   * Holds up to this many bytes of lines, and writes them together, at the latest when the event loop
   * turns or the program exits. 0, the default, holds none, and nor does a worker.
   */
  readonly buffer?: number | undefined;
}

/** An open log file. Disposing of it, as `using` does, closes it. No function needs `this`. */
export interface LogFile extends
  Record<
    SymbolConstructor extends { dispose: infer Key extends symbol } ? Key : never,
    () => void
  > {
  /**
   * Appends a line, newline included: before it returns, unless there is a `buffer`. A failure such
   * as a full disk is reported once on stderr, and does not throw. Writing to a closed file does.
   */
  readonly write: (line: string) => void;
  /**
   * Opens the path again at once, for a handler of the signal that `logrotate` sends. If that fails,
   * it is reported on stderr and the old file stays in use, or on Windows the lines go to stderr.
   * Does nothing to a closed file, a pipe or a device.
   */
  readonly reopen: () => void;
  /** Writes the lines that are held, and closes the file. Later calls do nothing. */
  readonly close: () => void;
}

/**
 * Opens a file for appending, and creates it if need be. If it ends in half a line, the first write
 * starts a new one. A line costs one system call, and a rotation three for each file kept.
 *
 * It follows the path. Before a write, if 10 ms have passed since it last looked, it opens the path
 * again if the file was moved or deleted, and takes the size from the file. A line is never split
 * between files: one that is longer than `maxBytes` gets a file to itself. A link's target is what
 * rotates, and a pipe or a device never does.
 *
 * Any number of processes and workers may write and rotate one path. One that dies in a rotation
 * delays the next by about 100 ms. Writes take no lock, so lines of several processes can take a file
 * a little past `maxBytes`.
 *
 * On every system, `"/dev/stdout"` and `"/dev/stderr"` are the process's own descriptors. Lines go
 * straight there as UTF-8, also from a worker, and closing leaves the descriptor open.
 *
 * Deno needs write permission. It needs read permission too for `maxBytes`, and to see half a line.
 *
 * @throws The runtime's own error, at once, if the path cannot be opened.
 */
export function openLogFile(path: string | URL, options: LogFileOptions = {}): LogFile {
  const action = "open a log file";
  if (typeof path !== "string" && !isUrl(path)) {
    throw wrongType(action, "path", "a string or a URL", path);
  }
  checkOptions(action, options);
  const { maxBytes = Infinity, keep = 5, mkdir = false, mode, buffer = 0 } = options;
  checkLimit(action, "maxBytes", maxBytes, 1);
  checkLimit(action, "keep", keep, 0);
  checkType(action, "mkdir", mkdir, "boolean");
  if (mode !== undefined) {
    checkType(action, "mode", mode, "number");
    if ((mode & 0o777) !== mode) throw outOfRange(action, "mode", "from 0 to 0o777", mode);
  }
  checkLimit(action, "buffer", buffer, 0);
  const fs = builtIn("node:fs");
  if (!fs) throw new Error(`Cannot ${action}: this runtime has no file system`);

  const name = `the log file "${path}"`;
  let file: FollowedFile | undefined;
  let batch: Batch;
  // Opening these paths fails on Windows, and if the stream is a socket, as under systemd.
  if (path === "/dev/stdout" || path === "/dev/stderr") {
    batch = openStandardStream(path === "/dev/stdout" ? "stdout" : "stderr", { bypassHost: true });
  } else {
    file = new FollowedFile(fs, absolutePath(path), { name, maxBytes, keep, mkdir, mode });
    batch = file.createBatch();
  }
  if (buffer > 0) prepareToHold();

  let isClosed = false;
  const add = (line: string, capacity: number) => {
    // The descriptor may belong to another file by now.
    if (isClosed) throw new Error(`Cannot write to ${name}: it is closed`);
    batch.add(line, capacity);
  };
  const write = (line: string) => {
    checkType("write to a log file", "line", line, "string");
    add(line, buffer);
  };
  const reopen = () => {
    if (!isClosed) file?.reopen();
  };
  const close = () => {
    if (isClosed) return;
    // A handler may hold lines for a function that calls `write`.
    flushAll();
    isClosed = true;
    file?.close();
  };
  registerDestination(write, { add, buffer });
  return withDispose({ write, reopen, close }, close);
}

/** Of any realm or polyfill. */
function isUrl(value: unknown): value is URL {
  const { href, protocol } = Object(value);
  return typeof href === "string" && typeof protocol === "string";
}

/** Fixed now, so that a change of directory does not move the log. */
function absolutePath(path: string | URL): string {
  if (typeof path !== "string") return builtIn("node:url")!.fileURLToPath(path.href);
  const { resolve, sep } = builtIn("node:path")!;
  if (sep !== "/") return resolve(path);
  // `resolve` would cancel `link/..`, which the system does not.
  return path === "" || path.startsWith("/") ? path : `${resolve(".")}/${path}`;
}
