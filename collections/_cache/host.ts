/** What a cache asks of its host. A bare `vm` context has none of it. */
import { checkFunction } from "../_checks.ts";

/** Given a longer delay, `setTimeout` fires at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** The host's monotonic clock, or else the date, less every step that the date takes back. */
export function defaultClock(): () => number {
  try {
    // dnt-shim-ignore
    const { performance } = globalThis;
    if (typeof performance.now() === "number") return () => performance.now();
  } catch {
    // A probe that throws means "absent".
  }
  let elapsed = 0;
  let last = Date.now();
  return () => {
    const date = Date.now();
    elapsed += Math.max(date - last, 0);
    last = date;
    return elapsed;
  };
}

export function checkTimers(action: string): void {
  // dnt-shim-ignore
  checkFunction(action, "setTimeout, which timeout needs,", globalThis.setTimeout);
}

/** Calls `action` after `delay` milliseconds, and gives a function that cancels that. */
export function startTimer(delay: number, action: () => void): () => void {
  let timer: ReturnType<typeof setTimeout>;
  const wait = (rest: number) => {
    const next = rest > LONGEST_DELAY ? () => wait(rest - LONGEST_DELAY) : action;
    timer = setTimeout(next, Math.min(rest, LONGEST_DELAY));
  };
  wait(delay);
  return () => clearTimeout(timer);
}

export function newAbortController(): AbortController | undefined {
  return typeof AbortController === "function" ? new AbortController() : undefined;
}

export function timeoutError(message: string): Error {
  const name = "TimeoutError";
  if (typeof DOMException === "function") return new DOMException(message, name);
  return Object.assign(new Error(message), { name });
}
