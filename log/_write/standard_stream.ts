/** Chooses, for each text, its way to stdout or stderr. */
import type { LogWriter } from "../_base/types.ts";
import { Batch } from "./batch.ts";
import { areStreamsJoined, holdLimit, openDescriptor, statusOf } from "./descriptor.ts";
import { createQueueWriter, isIntercepted, makeBlocking, writeThrough } from "./process_stream.ts";
import {
  attempt,
  DESCRIPTORS,
  isTerminal,
  isWindows,
  type ProcessStream,
  processStream,
  type StreamName,
  writeToConsole,
} from "./runtime.ts";
import { createWriter, type Report } from "./writer.ts";

const queueWriters = /* @__PURE__ */ new WeakMap<ProcessStream, LogWriter>();

/** Writing to the result never throws. */
export function openStandardStream(name: StreamName, report: Report): Batch {
  const writeBytes = openDescriptor(name);
  // A console makes an entry of each call, so holding its lines would save nothing.
  if (!writeBytes) {
    return new Batch((text) => writeToConsole(name, text.replace(/\n$/, "")), () => 0);
  }
  const write = followHost(name, createWriter(name, writeBytes, report));
  return new Batch(write, () => holdLimit(statusOf(name)));
}

/** Writes to the descriptor, unless that would bypass the host or overtake the program's output. */
function followHost(name: StreamName, writeDirectly: LogWriter): LogWriter {
  // The other stream, if both lead to one place.
  const twin = areStreamsJoined() ? (name === "stdout" ? "stderr" : "stdout") : undefined;
  // A Windows console reads bytes in its code page, which the runtime's stream allows for.
  const isWindowsConsole = isWindows() && (isTerminal(name) || processStream(name)?.isTTY);
  // Merely reading `process.stdout` makes Node's pipe non-blocking, for every writer to it.
  attempt(() => makeBlocking(processStream(name)!));
  if (twin) attempt(() => makeBlocking(processStream(twin)!));

  const joinQueue = (stream: ProcessStream, text: string) => {
    if (!queueWriters.has(stream)) {
      queueWriters.set(stream, createQueueWriter(stream, writeDirectly));
    }
    queueWriters.get(stream)!(text);
  };
  const offerToHost = (text: string): boolean => {
    const stream = processStream(name);
    if (!stream) return false;
    if (hasQueue(stream, name)) {
      joinQueue(stream, text);
    } else if (stream.fd !== DESCRIPTORS[name] || isIntercepted(stream) || isWindowsConsole) {
      writeThrough(stream, text);
    } else {
      const other = twin && processStream(twin);
      if (!other || !hasQueue(other, twin) || isIntercepted(other)) return false;
      joinQueue(other, text);
    }
    return true;
  };

  let isInHost = false;
  return (text) => {
    // A replaced `write` that logs would otherwise be called again, for ever.
    if (isInHost) return writeDirectly(text);
    let isTaken = false;
    isInHost = true;
    try {
      isTaken = offerToHost(text);
    } catch {
      // The host's stream is broken, and the descriptor may still work.
    }
    isInHost = false;
    if (!isTaken) writeDirectly(text);
  };
}

function hasQueue(stream: ProcessStream, name: StreamName): boolean {
  return stream.writableLength > 0 && stream.fd === DESCRIPTORS[name];
}
