/**
 * Writing through `process.stdout` or `process.stderr`. It is the second choice, since such a stream
 * queues what a pipe does not take at once, and `process.exit` drops the queue.
 */
import { owns } from "../_base/checks.ts";
import type { LogWriter } from "../_base/types.ts";
import { isExiting, onExit, type ProcessStream } from "./runtime.ts";

const queueWriters = /* @__PURE__ */ new WeakMap<ProcessStream, LogWriter>();
const sendWorkerQueue = /* @__PURE__ */ new WeakMap<ProcessStream, () => void>();

/** Whether a host, such as a process manager or a test, has replaced the stream's `write`. */
export function isIntercepted(stream: ProcessStream): boolean {
  if (!owns(stream, "write")) return false;
  // A test may have put the inherited method back, and Bun's streams have one of their own.
  return stream.write !== Object.getPrototypeOf(stream).write && stream.write.name !== "writeFast";
}

export function writeThrough(stream: ProcessStream, text: string): void {
  makeBlocking(stream);
  stream.write(text);
  forgiveFailure(stream);
  if (stream.constructor?.name === "WritableWorkerStdio") sendQueueAtExit(stream);
}

/** A worker on Node 20.16 drops its queue at `process.exit`. Later releases have sent it by then. */
function sendQueueAtExit(stream: ProcessStream): void {
  if (!sendWorkerQueue.has(stream)) {
    let sent = 0;
    const send = () => {
      const chunks = stream.writableBuffer!.slice(sent);
      sent += chunks.length;
      if (chunks.length > 0) stream._writev!(chunks, () => {});
    };
    sendWorkerQueue.set(stream, send);
    onExit(send);
  }
  if (isExiting()) sendWorkerQueue.get(stream)!();
}

/**
 * Puts `text` behind what the program has queued on the stream, which may end in half a line. If the
 * program exits first, `writeDirectly` gets the texts that have not gone out.
 */
export function joinQueue(stream: ProcessStream, text: string, writeDirectly: LogWriter): void {
  if (!queueWriters.has(stream)) queueWriters.set(stream, createQueueWriter(stream, writeDirectly));
  queueWriters.get(stream)!(text);
}

function createQueueWriter(stream: ProcessStream, writeDirectly: LogWriter): LogWriter {
  let queued: string[] = [];
  let sent = 0;
  let isLineEnded = false;
  const forget = () => {
    queued = [];
    sent = 0;
  };
  const onSent = () => {
    if (++sent >= queued.length) forget();
    forgiveFailure(stream);
  };
  const rescue = () => {
    if (queued.length === 0 || stream.writableLength === 0) return;
    if (!isLineEnded) writeDirectly("\n");
    isLineEnded = true;
    for (const text of queued.slice(sent)) writeDirectly(text);
    forget();
  };
  onExit(rescue);
  return (text) => {
    queued.push(text);
    if (isExiting()) return rescue();
    // The queue then empties in one step, so an exit finds each text either sent or untouched.
    makeBlocking(stream);
    stream.write(text, onSent);
  };
}

/** From now on a slow reader holds the stream up, as it does a record. */
export function makeBlocking(stream: ProcessStream): void {
  stream._handle?.setBlocking?.(true);
}

/** A failed write is about to emit an error, which would end a program that does not listen. */
function forgiveFailure(stream: ProcessStream): void {
  if (stream.errored && stream.listenerCount("error") === 0) stream.once("error", () => {});
}
