/** The default order, in a form that reports values it cannot compare and does not throw. */
import { isBytes, isDate, temporalKindOf } from "./_realm.ts";

/** The part of a `Temporal` value that orders it. An object that only has the tag lacks it. */
type TemporalValue = { constructor: { compare?(a: unknown, b: unknown): number } };

/** -1, 0 or 1 as `ascend` gives, or NaN where `ascend` throws. */
export function tryAscend(a: unknown, b: unknown): number {
  return Array.isArray(a) && Array.isArray(b) ? orderArrays(a, b) : orderScalars(a, b);
}

/**
 * Whether the whole of `key` is made of what `ascend` orders. It may still differ in kind from
 * another.
 */
export function isOrderable(key: unknown): boolean {
  return tryAscend(key, key) === 0;
}

export function orderBytes(a: Uint8Array, b: Uint8Array): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) if (a[i] !== b[i]) return a[i] < b[i] ? -1 : 1;
  return Math.sign(a.length - b.length);
}

function orderScalars(a: unknown, b: unknown): number {
  if (typeof a === "string") return typeof b !== "string" ? NaN : a === b ? 0 : a < b ? -1 : 1;
  if (isNumeric(a) && isNumeric(b)) return a < b ? -1 : a > b ? 1 : a <= b ? 0 : NaN;
  if (isBytes(a) && isBytes(b)) return orderBytes(a, b);
  if (isDate(a) && isDate(b)) return Math.sign(a.getTime() - b.getTime());
  const kind = temporalKindOf(a);
  // Asking the value's own class needs no global, and so serves a polyfill and another realm too.
  return kind && kind === temporalKindOf(b)
    ? (a as TemporalValue).constructor.compare?.(a, b) ?? NaN
    : NaN;
}

function isNumeric(value: unknown): value is number | bigint {
  return typeof value === "number" || typeof value === "bigint";
}

/** Keeps its own stack, so that nesting of any depth works. */
function orderArrays(a: unknown[], b: unknown[]): number {
  let outer: [a: unknown[], b: unknown[], next: number][] | undefined;
  for (let i = 0;;) {
    if (i < a.length && i < b.length) {
      const x = a[i];
      const y = b[i++];
      if (Array.isArray(x) && Array.isArray(y)) {
        (outer ??= []).push([a, b, i]);
        // An endless descent repeats itself, so it meets the array half as deep (Floyd's method).
        if (outer[outer.length >> 1][0] === x) return NaN;
        a = x;
        b = y;
        i = 0;
      } else {
        const order = orderScalars(x, y);
        if (order !== 0) return order;
      }
    } else if (a.length !== b.length || !outer?.length) return Math.sign(a.length - b.length);
    else [a, b, i] = outer.pop()!;
  }
}
