/** The descriptors of the standard streams, and what tells one open file from another. */
import {
  attempt,
  builtIn,
  type DenoStream,
  denoStream,
  DESCRIPTORS,
  type FileStatus,
  isCloudflareWorker,
  isWorker,
  platform,
  type StreamName,
} from "./runtime.ts";
import { isBusy, NEWLINE, type WriteBytes } from "./writer.ts";

/** The line buffer of Deno's stdout. Longer text goes straight through. */
const DENO_BUFFER_BYTES = 1024;

/** `undefined` in a browser or an edge runtime. */
export function openDescriptor(name: StreamName): WriteBytes | undefined {
  if (isCloudflareWorker()) return undefined;
  const stream = denoStream(name);
  // A file is never busy. It takes each line in one write, which keeps other writers out of it.
  if (stream && name === "stdout" && !statusOf(name)?.isFile()) return lineBuffered(stream);
  if (stream) return (bytes, start, end) => stream.writeSync(bytes.subarray(start, end));
  const fs = builtIn("node:fs");
  return fs && ((bytes, start, end) => fs.writeSync(DESCRIPTORS[name], bytes, start, end - start));
}

/** The most bytes that may be held for one write to a file, or to a pipe or the like. */
export function holdLimit(status: FileStatus | undefined): number {
  // A worker gets no notice when its parent exits.
  if (isWorker()) return 0;
  return status?.isFile() ? Infinity : atomicBytes();
}

/** `PIPE_BUF`: a pipe takes this much whole or not at all, and lets no other writer into it. */
function atomicBytes(): number {
  // 512 is the figure of macOS and the BSDs, and the least that POSIX allows.
  return platform() === "linux" ? 4096 : 512;
}

export function isSameFile(first?: FileStatus, second?: FileStatus): boolean {
  return first !== undefined && first.ino === second?.ino && first.dev === second.dev;
}

export function statusOf(name: StreamName): FileStatus | undefined {
  return attempt(() => builtIn("node:fs")?.fstatSync(DESCRIPTORS[name], { bigint: true }));
}

/**
 * When a non-blocking stdout takes part of a write, Deno buffers some more of it, fails to flush
 * that, and throws without a count. Trying again would repeat bytes. So it is only given pieces of
 * which a failure leaves no doubt: lines that go entirely or not at all, or text with no newline.
 */
function lineBuffered(stream: DenoStream): WriteBytes {
  const pieceOf = stream.isTerminal?.() ? pieceForTerminal : pieceForPipe;
  const most = atomicBytes();
  /** How much of the last piece waits in Deno's buffer, which an empty write flushes. */
  let held = 0;
  return (bytes, start, end) => {
    const waiting = held;
    const piece = pieceOf(
      bytes.subarray(start, waiting > 0 ? start : Math.min(end, start + most)),
    );
    held = 0;
    try {
      return waiting + stream.writeSync(piece);
    } catch (error) {
      const isBuffered = piece.length < DENO_BUFFER_BYTES && piece.at(-1) !== NEWLINE;
      if (isBuffered && isBusy(error)) held = waiting + piece.length;
      throw error;
    }
  };
}

function pieceForPipe(window: Uint8Array): Uint8Array {
  const end = window.lastIndexOf(NEWLINE) + 1;
  return end === 0 || end === window.length ? window : window.subarray(0, end);
}

/** A terminal may take any part of a write, so a newline goes by itself. */
function pieceForTerminal(window: Uint8Array): Uint8Array {
  const end = window.indexOf(NEWLINE);
  return end < 0 ? window : window.subarray(0, Math.max(end, 1));
}
