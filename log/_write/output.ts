/** Takes text to stdout or stderr, by the way that the host has set up. Nothing here throws. */
import { escapeControls } from "../_base/escape.ts";
import type { LogWriter } from "../_base/types.ts";
import { Batch } from "./batch.ts";
import { holdLimit, isSameFile, openDescriptor, statusOf } from "./descriptor.ts";
import { isIntercepted, joinQueue, makeBlocking, writeThrough } from "./process_stream.ts";
import {
  attempt,
  DESCRIPTORS,
  isTerminal,
  isWindows,
  processStream,
  type StreamName,
  writeToConsole,
} from "./runtime.ts";
import { createWriter } from "./writer.ts";

const OTHER = { stdout: "stderr", stderr: "stdout" } as const;

const streams: Partial<Record<StreamName, Batch>> = {};

/** Holds up to `capacity` bytes. */
export function writeStream(name: StreamName, text: string, capacity: number): void {
  // The two often lead to one place, so neither may overtake the other.
  streams[OTHER[name]]?.flush();
  (streams[name] ??= openStandardStream(name)).add(text, capacity);
}

export function writeStdout(text: string): void {
  writeStream("stdout", text, 0);
}

export function writeStderr(text: string): void {
  writeStream("stderr", text, 0);
}

/** Reports a failure of the runtime's on stderr. */
export function complain(problem: string, error: unknown): void {
  writeStderr(`${escapeControls(`@plinth/log: ${problem}: ${error}`)}\n`);
}

export function openStandardStream(name: StreamName, { bypassHost = false } = {}): Batch {
  const writeBytes = openDescriptor(name);
  // A console makes an entry of each call, so holding its lines would save nothing.
  if (!writeBytes) {
    return new Batch((text) => writeToConsole(name, text.replace(/\n$/, "")), () => 0);
  }
  const write = createWriter(name, writeBytes, complain);
  return new Batch(bypassHost ? write : followHost(name, write), () => holdLimit(statusOf(name)));
}

/** Writes to the descriptor, unless that would bypass the host or overtake the program's output. */
function followHost(name: StreamName, writeDirectly: LogWriter): LogWriter {
  // The other stream, if both lead to one place, as after `2>&1`.
  const twin = isSameFile(statusOf("stdout"), statusOf("stderr")) && OTHER[name];
  // A Windows console reads bytes in its code page, which the runtime's stream allows for.
  const isWindowsConsole = isWindows() && (isTerminal(name) || processStream(name)?.isTTY);
  // Merely reading `process.stdout` makes Node's pipe non-blocking, for every writer to it.
  attempt(() => makeBlocking(processStream(name)!));
  if (twin) attempt(() => makeBlocking(processStream(twin)!));

  const offerToHost = (text: string): boolean => {
    const stream = processStream(name);
    if (!stream) return false;
    const isOwn = stream.fd === DESCRIPTORS[name];
    if (isOwn && stream.writableLength > 0) {
      joinQueue(stream, text, writeDirectly);
    } else if (!isOwn || isIntercepted(stream) || isWindowsConsole) {
      writeThrough(stream, text);
    } else {
      const other = twin && processStream(twin);
      const hasQueue = other && other.writableLength > 0 && other.fd === DESCRIPTORS[twin];
      if (!hasQueue || isIntercepted(other)) return false;
      joinQueue(other, text, writeDirectly);
    }
    return true;
  };

  let isInHost = false;
  return (text) => {
    // A replaced `write` that logs would otherwise be called again, for ever.
    if (isInHost) return writeDirectly(text);
    isInHost = true;
    // If the host's stream is broken, the descriptor may still work.
    const isTaken = attempt(() => offerToHost(text));
    isInHost = false;
    if (!isTaken) writeDirectly(text);
  };
}
