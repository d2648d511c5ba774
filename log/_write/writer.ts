/** Synchronous output that finishes every write, and survives a destination that fails. */
import type { LogWriter } from "../_base/types.ts";
import { pause } from "./runtime.ts";
import { encodeInto, MAX_BYTES_PER_UNIT, utf8Length } from "./utf8.ts";

/** Writes part of `bytes[start, end)`, and returns how many it took. */
export type WriteBytes = (bytes: Uint8Array, start: number, end: number) => number;

/** Tells the user of a failure. */
type Report = (problem: string, error: unknown) => void;

export const NEWLINE = 0x0a;

/** Holds any usual line, or a buffer of 16 KiB, so that writing one allocates nothing. */
const SCRATCH_BYTES = 49_152;
const RETRY_MILLISECONDS = 1;

let scratch: Uint8Array | undefined;

/** A writer that never throws. Of a run of failures, such as a full disk gives, it reports the first. */
export function createWriter(name: string, writeBytes: WriteBytes, report: Report): LogWriter {
  let isFailing = false;
  let isTorn = false;
  return (line) => {
    // Half a line is ended, so that it does not spoil the next one too.
    const text = isTorn ? `\n${line}` : line;
    const fits = text.length * MAX_BYTES_PER_UNIT <= SCRATCH_BYTES;
    const bytes = fits && scratch || new Uint8Array(fits ? SCRATCH_BYTES : utf8Length(text));
    const size = encodeInto(text, bytes);
    // A program may have replaced `writeBytes` with one that logs, which must not reuse these bytes.
    if (fits) scratch = undefined;
    let written = 0;
    try {
      while (written < size) written += writeSome(writeBytes, bytes, written, size);
      isFailing = isTorn = false;
    } catch (error) {
      if (written > 0) isTorn = bytes[written - 1] !== NEWLINE;
      const isNews = !isFailing && !isReaderGone(error);
      isFailing = true;
      if (isNews) report(`Cannot write to ${name}, so its lines are being dropped`, error);
    }
    if (fits) scratch = bytes;
  };
}

function writeSome(writeBytes: WriteBytes, bytes: Uint8Array, start: number, end: number): number {
  try {
    const count = writeBytes(bytes, start, end);
    if (count > 0) return count;
  } catch (error) {
    if (!isBusy(error)) throw error;
  }
  pause(RETRY_MILLISECONDS);
  return 0;
}

/** The destination cannot take more just now. */
export function isBusy(error: unknown): boolean {
  return isOneOf(error, ["EAGAIN", "EINTR", "WouldBlock", "Interrupted"]);
}

/** The reader has closed its pipe, or the socket that a parent process gave in place of one. */
function isReaderGone(error: unknown): boolean {
  return isOneOf(error, ["EPIPE", "ECONNRESET", "BrokenPipe", "ConnectionReset"]);
}

/** Node tells errors apart by `code`, and Deno by `name`. */
export function isOneOf(error: unknown, kinds: string[]): boolean {
  const { code, name } = Object(error);
  return kinds.includes(code) || kinds.includes(name);
}
