/** Probes what the runtime offers for output. Nothing here needs a permission. */

/** Writes part of `bytes[start, end)`, and returns how many it took. */
export type WriteBytes = (bytes: Uint8Array, start: number, end: number) => number;

export type StreamName = "stdout" | "stderr";

export interface FileSystem {
  openSync(path: string | URL, flags: string): number;
  closeSync(descriptor: number): void;
  writeSync(descriptor: number, bytes: Uint8Array, start: number, length: number): number;
  fstatSync(descriptor: number): { size: number; isFile(): boolean };
  existsSync(path: string): boolean;
  realpathSync(path: string | URL): string;
  renameSync(from: string, to: string): void;
  unlinkSync(path: string): void;
}

interface DenoStream {
  writeSync(bytes: Uint8Array): number;
  isTerminal?(): boolean;
}

interface Globals {
  Deno?: { stdout?: DenoStream; stderr?: DenoStream; noColor?: boolean };
  process?: { getBuiltinModule?(name: string): unknown; env?: Record<string, string | undefined> };
}

const DESCRIPTORS = { stdout: 1, stderr: 2 };

function builtIn<Module>(name: string): Module | undefined {
  return (globalThis as Globals).process?.getBuiltinModule?.(name) as Module | undefined;
}

/** `undefined` in a browser. */
export function fileSystem(): FileSystem | undefined {
  return builtIn("node:fs");
}

/**
 * `undefined` in a browser. Node's `process.stdout` is of no use: it queues what a pipe does not
 * take at once, and `process.exit` drops the queue.
 */
export function openStream(name: StreamName): WriteBytes | undefined {
  const stream = (globalThis as Globals).Deno?.[name];
  if (stream) return (bytes, start, end) => stream.writeSync(bytes.subarray(start, end));
  const fs = fileSystem();
  return fs && ((bytes, start, end) => fs.writeSync(DESCRIPTORS[name], bytes, start, end - start));
}

/** True for a terminal, unless `NO_COLOR` is set. */
export function wantsColor(name: StreamName): boolean {
  const { Deno, process } = globalThis as Globals;
  if (Deno) return !Deno.noColor && Deno[name]?.isTerminal?.() === true;
  const tty = builtIn<{ isatty(descriptor: number): boolean }>("node:tty");
  return tty !== undefined && tty.isatty(DESCRIPTORS[name]) && !process?.env?.NO_COLOR;
}

/** Blocks the thread, where the runtime lets it. Elsewhere the caller just spins. */
export function pause(milliseconds: number): void {
  if (typeof SharedArrayBuffer === "undefined") return;
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
