/**
 * Shifts a log's old files, for any number of processes, each of which may stall or die at any step.
 *
 * The folder `PATH.rotating` is the lock, and whoever has the turn has a folder of its own inside.
 * A file is never renamed straight to `PATH.N`. It goes into that folder as `N`, and out again. So
 * another process can end a turn at any time, by moving the file out and removing the folder. If
 * the owner was only slow, its next rename fails, where it would have overwritten a newer file.
 */
import { EXACT, statusAt } from "./file_system.ts";
import { attempt, type FileStatus, type FileSystem, isWindows, pause } from "./runtime.ts";
import { isOneOf } from "./writer.ts";

/** Together, how long a turn may last before another process ends it. */
const WAITS = 50;
const WAIT_MILLISECONDS = 2;

/** Frees the path, and keeps `keep` old files. */
type Shift = (keep: number) => void;

/**
 * Runs `action` while no other process can shift the files of `path`. Gives up in silence if another
 * takes the turn away, since that one then does the work. `dropped` is the status of a file that an
 * unfinished turn was deleting.
 */
export function takeTurn(
  fs: FileSystem,
  path: string,
  mayWait: boolean,
  action: (shift: Shift, dropped: FileStatus | undefined) => void,
): void {
  const lock = `${path}.rotating`;
  const turn = `turn-${Date.now().toString(36)}${Math.random().toString(36).slice(2)}`;
  const folder = `${lock}/${turn}`;

  const move = (from: string, suffix: number | string) => {
    fs.renameSync(from, `${folder}/${suffix}`);
    fs.renameSync(`${folder}/${suffix}`, `${path}.${suffix}`);
  };
  const numbered = (number: number) => number === 0 ? path : `${path}.${number}`;
  // It shifts only up to the first gap, so that finishing another's work drops no second file.
  const shift: Shift = (keep) => {
    let last = 0;
    while (last <= keep && fs.existsSync(numbered(last))) last++;
    if (last > keep) {
      const oldest = numbered(--last);
      if (!fs.statSync(oldest, EXACT).isFile()) throw new Error(`${oldest} is no file`);
      // Windows keeps the name of a deleted file until it is closed, so it gets a spare name first.
      move(oldest, turn);
    }
    for (; last > 0; last--) move(numbered(last - 1), last);
  };
  let dropped: FileStatus | undefined;
  const end = (turn: string) => {
    for (const suffix of fs.readdirSync(`${lock}/${turn}`)) {
      fs.renameSync(`${lock}/${turn}/${suffix}`, `${path}.${suffix}`);
    }
    dropped = statusAt(fs, `${path}.${turn}`);
    if (dropped) attempt(() => fs.unlinkSync(`${path}.${turn}`));
    fs.rmdirSync(`${lock}/${turn}`);
  };

  for (let waits = mayWait ? WAITS : 0; !tryLock(fs, lock) && waits > 0; waits--) {
    pause(WAIT_MILLISECONDS);
  }
  try {
    fs.mkdirSync(folder);
    // Of two processes that get this far together, at least one sees the other, and ends its turn.
    for (const other of fs.readdirSync(lock)) if (other !== turn) end(other);
    action(shift, dropped);
  } catch (error) {
    if (!isOneOf(error, ["ENOENT", "ENOTEMPTY"])) throw error;
  } finally {
    attempt(() => end(turn));
    // Listing a folder takes a descriptor, and there may be none left.
    attempt(() => fs.rmdirSync(folder));
    attempt(() => fs.rmdirSync(lock));
  }
}

function tryLock(fs: FileSystem, lock: string): boolean {
  try {
    fs.mkdirSync(lock);
    return true;
  } catch (error) {
    // Windows gives `EPERM` for a folder that is being removed.
    if (isOneOf(error, isWindows() ? ["EEXIST", "EPERM"] : ["EEXIST"])) return false;
    throw error;
  }
}
