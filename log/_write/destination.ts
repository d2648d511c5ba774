/** Takes a handler's lines to a stream, a log file or a program's own function. */
import { severitiesOf } from "../_base/levels.ts";
import { onRejection } from "../_base/rejection.ts";
import type { LogRecord, LogWriter } from "../_base/types.ts";
import { atLeast, Level } from "../level.ts";
import { Batch, flushAll, isFlushing, prepareToHold } from "./batch.ts";
import { complain, writeStderr, writeStream } from "./output.ts";
import { attempt, type StreamName } from "./runtime.ts";

interface Destination {
  /** Writes a line, or holds it among at most `capacity` bytes. */
  readonly add: (line: string, capacity: number) => void;
  /** How many bytes it holds of its own accord. */
  readonly buffer: number;
}

const destinations = /* @__PURE__ */ new WeakMap<LogWriter, Destination>();

/** Lets the handlers that are given `write` share the buffer behind it. */
export function registerDestination(write: LogWriter, destination: Destination): void {
  destinations.set(write, destination);
}

/** The writer returns the promise of an async `write`, which its handler should return in turn. */
export function recordWriter(
  target: LogWriter | StreamName,
  buffer = 0,
): (line: string, record: LogRecord) => void {
  const destination = destinationOf(target);
  const { add } = destination;
  const capacity = Math.max(buffer, destination.buffer);
  if (capacity === 0) return (line) => add(line, 0);

  prepareToHold();
  const urgent = atLeast(Level.Error);
  return (line, record) => {
    // If a `write` logs, holding that line would cause another flush, and so on for ever.
    if (isFlushing()) return add(line, 0);
    add(line, capacity);
    if (record.fatal || severitiesOf(record.level) & urgent) flushAll();
  };
}

function destinationOf(target: LogWriter | StreamName): Destination {
  if (typeof target === "string") {
    return { add: (line, capacity) => writeStream(target, line, capacity), buffer: 0 };
  }
  if (!destinations.has(target)) destinations.set(target, functionDestination(target));
  return destinations.get(target)!;
}

function functionDestination(target: LogWriter): Destination {
  let isWriting = false;
  const write: LogWriter = (text) => {
    // A registry keeps a handler's own records from it, but a flush runs outside any handler.
    if (!isFlushing()) return target(text);
    if (isWriting) return writeStderr(text);
    isWriting = true;
    try {
      return target(text);
    } finally {
      isWriting = false;
    }
  };
  const batch = new Batch(write, () => Infinity, (lines) => writeHeld(write, lines.join("")));
  return { add: (line, capacity) => batch.add(line, capacity), buffer: 0 };
}

/** The calls that logged these lines have returned, so a failure sends them to stderr. */
function writeHeld(write: LogWriter, text: string): void {
  const fail = (error: unknown) => {
    complain("A handler failed to write these lines", attempt(() => String(error)));
    writeStderr(text);
  };
  try {
    onRejection(write(text), fail);
  } catch (error) {
    fail(error);
  }
}
