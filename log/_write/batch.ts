/** Holds a destination's lines, and sees that they are written soon, whatever happens next. */
import { shared } from "../_base/shared.ts";
import type { LogWriter } from "../_base/types.ts";
import { beforeListeners, builtIn, isExiting, onExit } from "./runtime.ts";
import { utf8Length } from "./utf8.ts";

/** Runs a task by the time that the event loop turns, and returns a function that cancels it. */
type Schedule = (task: () => void) => () => void;

/** A program that still runs this long after `beforeExit` has found more work. */
const REVIVED_MILLISECONDS = 100;

let schedule: Schedule | undefined;
/** The program may end before another turn, with no further notice. */
let isEnding = false;
let flushesUnderWay = 0;

/** One for each destination, however many handlers write there, which keeps their lines in order. */
export class Batch {
  readonly #write: LogWriter;
  readonly #writeAll: (lines: string[]) => void;
  readonly #findLimit: () => number;
  #limit: number | undefined;
  #lines: string[] = [];
  #size = 0;
  #cancel: (() => void) | undefined;

  /**
   * `write` takes a line that was not held. `writeAll` takes those that were, and must not throw.
   * `findLimit` gives the most bytes that may be held, and is asked when a line first would be.
   */
  constructor(
    write: LogWriter,
    findLimit = () => Infinity,
    writeAll = (lines: string[]) => write(lines.join("")),
  ) {
    this.#write = write;
    this.#findLimit = findLimit;
    this.#writeAll = writeAll;
  }

  /** Holds up to `capacity` bytes. With 0, it returns or throws what `write` does. */
  add(line: string, capacity: number): void {
    if (capacity > 0) capacity = Math.min(capacity, this.#limit ??= this.#findLimit());
    if (capacity === 0) {
      this.flush();
      return this.#write(line);
    }
    const size = utf8Length(line);
    if (this.#size + size > capacity) this.flush();
    this.#lines.push(line);
    this.#size += size;
    if (this.#size >= capacity || isEnding) return this.flush();
    if (this.#cancel) return;
    (shared().batches ??= new Set()).add(this);
    this.#cancel = prepareToHold()(() => this.flush());
  }

  flush(): void {
    const lines = this.#lines;
    if (lines.length === 0) return;
    this.#lines = [];
    this.#size = 0;
    this.#cancel?.();
    this.#cancel = undefined;
    shared().batches?.delete(this);
    flushesUnderWay++;
    try {
      this.#writeAll(lines);
    } finally {
      flushesUnderWay--;
    }
  }
}

/** Writes what any loaded copy of the package holds, and any lines that doing so logs. */
export function flushAll(): void {
  shared().batches?.forEach((batch) => batch.flush());
}

export function isFlushing(): boolean {
  return flushesUnderWay > 0;
}

/** Call it when a buffer is asked for: the first line may come too late to listen for the exit. */
export function prepareToHold(): Schedule {
  return schedule ??= watchProgram();
}

function watchProgram(): Schedule {
  const timers = builtIn("node:timers");
  if (!timers || !onExit(stopHolding)) return afterThisTask;
  const resume = () => isEnding = false;
  beforeListeners("uncaughtExceptionMonitor", () => {
    // After an error in a listener for `beforeExit`, an immediate would bring that event again.
    if (!isEnding) timers.setImmediate(resume);
    stopHolding();
  });
  // An immediate set from here on would revive the program. On Bun even a cleared one does.
  beforeListeners("beforeExit", () => {
    stopHolding();
    timers.setTimeout(resume, REVIVED_MILLISECONDS).unref();
  });
  isEnding = isExiting();
  return (task) => {
    const timer = timers.setImmediate(task);
    return () => timers.clearImmediate(timer);
  };
}

/** Later listeners may log too, so nothing is held until the program proves to be alive. */
function stopHolding(): void {
  isEnding = true;
  flushAll();
}

/** A page or an edge request can end with no notice, and a timer would then never fire. */
function afterThisTask(task: () => void): () => void {
  Promise.resolve().then(task);
  return () => {};
}
