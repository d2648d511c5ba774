/** The steps on one file that take more than one system call. */
import { attempt, builtIn, type FileStatus, type FileSystem, pause } from "./runtime.ts";
import { NEWLINE } from "./writer.ts";

/** A number cannot hold every inode exactly. */
export const EXACT = { bigint: true } as const;

/** Linux follows no more. */
const MAX_LINKS = 40;
/** Time enough for another process to finish a write that it has begun. */
const SETTLE_MILLISECONDS = 10;

export function statusAt(fs: FileSystem, path: string): FileStatus | undefined {
  return attempt(() => fs.statSync(path, EXACT));
}

/** Where a link leads. Unlike `realpath`, it works while a rotation has moved the target away. */
export function targetOf(fs: FileSystem, path: string): string {
  const { dirname, resolve } = builtIn("node:path")!;
  for (let links = 0; links < MAX_LINKS; links++) {
    const target = attempt(() => fs.readlinkSync(path));
    if (target === undefined) break;
    path = resolve(fs.realpathSync(dirname(path)), target);
  }
  return path;
}

/**
 * Opens a missing file for appending. It gets the owner of the file that it replaces, and no
 * permission that either that file or `mode` lacks.
 */
export function createFile(
  fs: FileSystem,
  path: string,
  mode: number | undefined,
  replaced: FileStatus | undefined,
): number {
  // An old file may have been made read-only, but the next run must be able to write to this one.
  if (replaced) mode = (mode ?? 0o777) & (Number(replaced.mode) | 0o200);
  if (mode === undefined) return fs.openSync(path, "a");
  // It is private until it has the right group.
  const descriptor = attempt(() => fs.openSync(path, "ax", mode! & 0o700));
  // Another program has just put a file or a link there, whose owner is not for us to change.
  if (descriptor === undefined) return fs.openSync(path, "a", mode);
  if (replaced) {
    attempt(() => fs.fchownSync(descriptor, -1, Number(replaced.gid)));
    // A group other than the old one may do only what everybody may.
    if (fs.fstatSync(descriptor, EXACT).gid !== replaced.gid) mode &= 0o707 | mode << 3;
  }
  attempt(() => fs.fchmodSync(descriptor, mode!));
  if (replaced) attempt(() => fs.fchownSync(descriptor, Number(replaced.uid), -1));
  return descriptor;
}

/** Whether the file ends in half a line that nobody is still writing. */
export function endsInHalfALine(fs: FileSystem, path: string): boolean {
  const descriptor = fs.openSync(path, "r");
  try {
    const { size } = fs.fstatSync(descriptor, EXACT);
    const last = Uint8Array.of(NEWLINE);
    if (size > 0) fs.readSync(descriptor, last, 0, 1, Number(size) - 1);
    if (last[0] === NEWLINE) return false;
    pause(SETTLE_MILLISECONDS);
    return fs.fstatSync(descriptor, EXACT).size === size;
  } finally {
    fs.closeSync(descriptor);
  }
}
