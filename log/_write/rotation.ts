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

/** How long a process waits for another's turn before it ends that turn. */
const PATIENCE_MILLISECONDS = 100;
const MAX_PATIENCE_MILLISECONDS = 6400;
const WAIT_MILLISECONDS = 2;

export class Rotation {
  readonly #fs: FileSystem;
  readonly #path: string;
  readonly #lock: string;
  #patience = PATIENCE_MILLISECONDS;
  #turn = "";

  constructor(fs: FileSystem, path: string) {
    this.#fs = fs;
    this.#path = path;
    this.#lock = `${path}.rotating`;
  }

  /**
   * Runs `action` while no other process can shift the files. Gives up in silence if another ends
   * the turn, since that one then does the work. `dropped` is a file that a dead turn was deleting.
   */
  takeTurn(action: (dropped: FileStatus | undefined) => void): void {
    const [fs, lock, patience] = [this.#fs, this.#lock, this.#patience];
    // If this turn throws, the next does not wait, or a lasting fault would slow every line.
    this.#patience = 0;
    for (let waited = 0; !this.#tryLock() && waited < patience; waited += WAIT_MILLISECONDS) {
      pause(WAIT_MILLISECONDS);
    }
    const turn = this.#turn = `turn-${Date.now()}-${Math.random().toString(36).slice(2)}`;
    try {
      fs.mkdirSync(`${lock}/${turn}`);
      // Of two processes that get this far together, at least one sees the other and ends its turn.
      const others = fs.readdirSync(lock).filter((name) => name !== turn);
      action(others.map((other) => this.#end(other)).find(Boolean));
      this.#patience = PATIENCE_MILLISECONDS;
    } catch (error) {
      if (!isOneOf(error, ["ENOENT", "ENOTEMPTY"])) throw error;
      // On a slow disk, processes would otherwise end each other's turns for ever.
      this.#patience = Math.min(2 * patience + PATIENCE_MILLISECONDS, MAX_PATIENCE_MILLISECONDS);
    } finally {
      attempt(() => this.#end(turn));
      // Listing a folder takes a descriptor, and there may be none left.
      attempt(() => fs.rmdirSync(`${lock}/${turn}`));
      attempt(() => fs.rmdirSync(lock));
    }
  }

  /** Frees the path, during a turn. It stops at the first gap, so a second try drops no more. */
  shift(keep: number): void {
    const numbered = (number: number) => number === 0 ? this.#path : `${this.#path}.${number}`;
    let last = 0;
    while (last <= keep && this.#fs.existsSync(numbered(last))) last++;
    if (last > keep) {
      const oldest = numbered(--last);
      if (!this.#fs.statSync(oldest, EXACT).isFile()) throw new Error(`${oldest} is not a file`);
      // Windows keeps the name of a deleted file until it is closed, so it gets a spare name first.
      this.#move(oldest, this.#turn);
    }
    for (; last > 0; last--) this.#move(numbered(last - 1), last);
  }

  #move(from: string, suffix: number | string): void {
    const inside = `${this.#lock}/${this.#turn}/${suffix}`;
    this.#fs.renameSync(from, inside);
    this.#fs.renameSync(inside, `${this.#path}.${suffix}`);
  }

  /** Returns the status of the file that the turn dropped, if it did. */
  #end(turn: string): FileStatus | undefined {
    const [fs, folder, spare] = [this.#fs, `${this.#lock}/${turn}`, `${this.#path}.${turn}`];
    for (const suffix of fs.readdirSync(folder)) {
      fs.renameSync(`${folder}/${suffix}`, `${this.#path}.${suffix}`);
    }
    const dropped = statusAt(fs, spare);
    if (dropped) attempt(() => fs.unlinkSync(spare));
    fs.rmdirSync(folder);
    return dropped;
  }

  #tryLock(): boolean {
    try {
      this.#fs.mkdirSync(this.#lock);
      return true;
    } catch (error) {
      // Windows gives `EPERM` for a folder that is being removed.
      if (isOneOf(error, isWindows() ? ["EEXIST", "EPERM"] : ["EEXIST"])) return false;
      throw error;
    }
  }
}
