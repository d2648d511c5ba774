/**
 * Probes what the runtime offers beyond ECMAScript. A probe that throws means "absent", and none
 * makes Deno ask for a permission.
 */

export type StreamName = "stdout" | "stderr";

export interface FileStatus {
  readonly dev: bigint;
  readonly ino: bigint;
  readonly size: bigint;
  readonly mode: bigint;
  readonly uid: bigint;
  readonly gid: bigint;
  isFile(): boolean;
}

export interface FileSystem {
  readonly constants: { readonly O_WRONLY: number; readonly O_APPEND: number };
  openSync(path: string, flags: string | number, mode?: number): number;
  closeSync(descriptor: number): void;
  readSync(descriptor: number, into: Uint8Array, start: number, length: number, at: number): number;
  writeSync(descriptor: number, bytes: Uint8Array, start: number, length: number): number;
  fstatSync(descriptor: number, options: { bigint: true }): FileStatus;
  statSync(path: string, options: { bigint: true }): FileStatus;
  fchmodSync(descriptor: number, mode: number): void;
  fchownSync(descriptor: number, user: number, group: number): void;
  existsSync(path: string): boolean;
  realpathSync(path: string): string;
  readlinkSync(path: string): string;
  readdirSync(path: string): string[];
  mkdirSync(path: string, options?: { recursive: true }): void;
  rmdirSync(path: string): void;
  renameSync(from: string, to: string): void;
  unlinkSync(path: string): void;
}

export interface DenoStream {
  writeSync(bytes: Uint8Array): number;
  isTerminal?(): boolean;
}

/** `process.stdout` or `process.stderr`, or what a host has put in its place. */
export interface ProcessStream {
  readonly fd?: number;
  readonly isTTY?: boolean;
  readonly writableLength: number;
  readonly writableBuffer?: unknown[];
  readonly errored?: unknown;
  readonly _handle?: { setBlocking?(isBlocking: boolean): void };
  _writev?(chunks: unknown[], done: () => void): void;
  write(text: string, done?: () => void): unknown;
  listenerCount(event: "error"): number;
  once(event: "error", listener: () => void): unknown;
}

/** The part of `AsyncLocalStorage` that contexts need. */
export interface Storage<Store> {
  getStore(): Store | undefined;
  run<Result>(store: Store, run: () => Result): Result;
}

export interface Encoder {
  encodeInto(text: string, into: Uint8Array): { written: number };
}

interface BuiltIns {
  "node:async_hooks": { AsyncLocalStorage: new <Store>() => Storage<Store> };
  "node:buffer": {
    Buffer: {
      byteLength(text: string): number;
      from(text: string): { copy(into: Uint8Array): number };
    };
  };
  "node:events": { prototype: object };
  "node:fs": FileSystem;
  "node:path": { sep: string; dirname(path: string): string; resolve(...paths: string[]): string };
  "node:timers": {
    setImmediate(run: () => void): unknown;
    clearImmediate(timer: unknown): void;
    setTimeout(run: () => void, milliseconds: number): { unref(): void };
  };
  "node:tty": { isatty(descriptor: number): boolean };
  "node:url": { fileURLToPath(url: string): string };
  "node:worker_threads": { isMainThread: boolean };
}

interface Globals {
  Bun?: object;
  Deno?: Partial<Record<StreamName, DenoStream>> & {
    noColor?: boolean;
    permissions: { querySync(wanted: object): { state: string } };
  };
  process?: Partial<Record<StreamName, ProcessStream>> & {
    getBuiltinModule?(name: string): unknown;
    on(event: string, listener: () => void): unknown;
    prependListener(event: string, listener: () => void): unknown;
    env?: Record<string, string | undefined>;
    platform?: string;
    _exiting?: boolean;
  };
  navigator?: { userAgent?: string };
  console?: Record<"log" | "error", (text: string) => void>;
  addEventListener(event: string, listener: () => void): void;
  AsyncLocalStorage?: BuiltIns["node:async_hooks"]["AsyncLocalStorage"];
  TextEncoder: new () => Encoder;
}

export const DESCRIPTORS = { stdout: 1, stderr: 2 };

function globals(): Globals {
  // dnt-shim-ignore
  return globalThis as unknown as Globals;
}

/** `undefined` if the probe throws. */
export function attempt<Found>(probe: () => Found): Found | undefined {
  try {
    return probe();
  } catch {
    return undefined;
  }
}

export function builtIn<Name extends keyof BuiltIns>(name: Name): BuiltIns[Name] | undefined {
  return attempt(() => globals().process?.getBuiltinModule?.(name) as BuiltIns[Name] | undefined);
}

/** It imitates Node, but puts a prefix on what a descriptor is given, and never exits. */
export function isCloudflareWorker(): boolean {
  return attempt(() => globals().navigator?.userAgent) === "Cloudflare-Workers";
}

export function isBun(): boolean {
  return attempt(() => globals().Bun) !== undefined;
}

export function denoStream(name: StreamName): DenoStream | undefined {
  return attempt(() => globals().Deno?.[name]);
}

export function processStream(name: StreamName): ProcessStream | undefined {
  return attempt(() => globals().process?.[name]);
}

/** With no console, or one that throws, there is nobody left to tell. */
export function writeToConsole(name: StreamName, text: string): void {
  attempt(() => globals().console?.[name === "stdout" ? "log" : "error"](text));
}

export function createEncoder(): Encoder | undefined {
  return attempt(() => new (globals().TextEncoder)());
}

/** Some edge runtimes have the class as a global, and no module for it. */
export function createAsyncStorage<Store>(): Storage<Store> | undefined {
  return attempt(() => new (builtIn("node:async_hooks")!.AsyncLocalStorage)<Store>()) ??
    attempt(() => new (globals().AsyncLocalStorage!)<Store>());
}

export function platform(): string | undefined {
  return attempt(() => globals().process?.platform);
}

export function isWindows(): boolean {
  return platform() === "win32";
}

export function isWorker(): boolean {
  // Deno calls a web worker the main thread.
  return builtIn("node:worker_threads")?.isMainThread === false || "WorkerGlobalScope" in globals();
}

export function isTerminal(name: StreamName): boolean {
  const stream = denoStream(name);
  const probe = () =>
    stream ? stream.isTerminal?.() : builtIn("node:tty")?.isatty(DESCRIPTORS[name]);
  return attempt(probe) === true;
}

/** Whether Deno would allow it without asking. True elsewhere. */
export function isPermitted(
  wanted: { name: "read"; path: string } | { name: "env"; variable: string },
): boolean {
  const state = attempt(() => globals().Deno?.permissions.querySync(wanted).state);
  return state === undefined || state === "granted";
}

/** `FORCE_COLOR` decides. Without it, a terminal has colour unless it is dumb or `NO_COLOR` is set. */
export function wantsColor(name: StreamName): boolean {
  // Deno lets any program read these two variables, but not `TERM`.
  const forced = variable("FORCE_COLOR");
  if (forced) return forced !== "0" && forced !== "false";
  if (variable("NO_COLOR") || attempt(() => globals().Deno?.noColor)) return false;
  if (isPermitted({ name: "env", variable: "TERM" }) && variable("TERM") === "dumb") return false;
  if (!isTerminal(name)) return false;
  // A worker shares the terminal, but its stream has no descriptor and may lead elsewhere.
  const stream = processStream(name);
  return !stream || attempt(() => stream.fd) !== undefined;
}

function variable(name: string): string | undefined {
  return attempt(() => globals().process?.env?.[name]);
}

/** Calls `listener` when the program exits. False if the runtime gives no notice of that. */
export function onExit(listener: () => void): boolean {
  if (isCloudflareWorker()) return false;
  // `Deno.exit` does not tell `process`.
  if (denoStream("stdout")) attempt(() => globals().addEventListener("unload", listener));
  return attempt(() => globals().process?.on("exit", listener)) !== undefined;
}

/** Calls `listener` at an event of `process`, ahead of the program's own listeners. */
export function beforeListeners(event: string, listener: () => void): void {
  attempt(() => globals().process?.prependListener(event, listener));
}

/** True while the exit listeners run, when it is too late to add one. */
export function isExiting(): boolean {
  return attempt(() => globals().process?._exiting) === true;
}

/** Blocks the thread, where the runtime lets it. Elsewhere the caller just spins. */
export function pause(milliseconds: number): void {
  attempt(() => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds));
}
