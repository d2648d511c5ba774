/** Keys that count by content: byte arrays, and arrays nested to any depth. */
import { orderBytes } from "./_order.ts";
import { isBytes, isDate } from "./_realm.ts";

const isArray = Array.isArray;

export function countsByContent(key: unknown): boolean {
  return typeof key === "object" && (isArray(key) || isBytes(key));
}

/** A native `Map` stores -0 as 0. Testing the type is quicker than comparing any key with 0. */
export function withoutMinusZero<K>(key: K): K {
  return typeof key === "number" ? key + 0 as K : key;
}

/** A copy that later changes to `key` do not reach, made of plain arrays and `Uint8Array`s. */
export function copyKey<K>(key: K): K {
  return copyDeeply(key, copyPlain);
}

/** As `copyKey`, for sorted containers. They order dates, which a hash table takes by identity. */
export function copyKeyWithDates<K>(key: K): K {
  return copyDeeply(key, copyPlainOrDate);
}

/**
 * As `copyKey`, but each part keeps its class, so that a callback which was promised a `Buffer` gets
 * one.
 */
export function snapshotKey<K>(key: K): K {
  return copyDeeply(key, copyWithClass);
}

/** `copyPart` copies one level of an object. The key must not contain itself. */
function copyDeeply<K>(key: K, copyPart: (part: unknown) => unknown): K {
  if (typeof key !== "object") return key;
  const root = copyPart(key);
  let pending: unknown[] | undefined;
  for (let array = root; isArray(array); array = pending?.pop()) {
    for (let i = 0; i < array.length; i++) {
      if (typeof array[i] !== "object") continue;
      const item = array[i] = copyPart(array[i]);
      if (isArray(item)) (pending ??= []).push(item);
    }
  }
  return root as K;
}

/** Avoids `slice`, which runs a subclass's constructor, and on a `Buffer` shares the memory. */
function copyPlain(part: unknown): unknown {
  return isArray(part) ? [...part] : isBytes(part) ? new Uint8Array(part) : part;
}

function copyPlainOrDate(part: unknown): unknown {
  return !countsByContent(part) && isDate(part) ? new Date(part.getTime()) : copyPlain(part);
}

function copyWithClass(part: unknown): unknown {
  if (isArray(part)) return part.slice();
  // A `Buffer`'s own `slice` shares the memory.
  return isBytes(part) ? Uint8Array.prototype.slice.call(part) : part;
}

/** Equality by content for arrays and bytes, and as in a native `Map` for the rest. */
export function sameKey(a: unknown, b: unknown): boolean {
  if (!isArray(a) || !isArray(b)) return sameScalar(a, b);
  let pending: unknown[][] | undefined;
  for (let left = a, right = b;; right = pending.pop()!, left = pending.pop()!) {
    if (left.length !== right.length) return false;
    for (let i = 0; i < left.length; i++) {
      const x = left[i];
      const y = right[i];
      if (x === y) continue;
      if (isArray(x) && isArray(y)) (pending ??= []).push(x, y);
      else if (!sameScalar(x, y)) return false;
    }
    if (!pending?.length) return true;
  }
}

function sameScalar(a: unknown, b: unknown): boolean {
  if (isBytes(a) && isBytes(b)) return orderBytes(a, b) === 0;
  return a === b || (a !== a && b !== b);
}
