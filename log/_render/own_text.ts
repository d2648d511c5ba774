/** What `%s` shows of an object with a `toString`, found without building a text past the limit. */
import { isObject } from "../_base/checks.ts";
import { hideCredentialsIn, hidePassword } from "../_value/credentials.ts";
import { isReadableError } from "../_value/kinds.ts";
import {
  cutText,
  isTooLong,
  MAX_DEPTH,
  MAX_ITEMS,
  MAX_STRING,
  VALUE_SIZE,
} from "../_value/limits.ts";
import { attempt } from "../_write/runtime.ts";

/** Bounds the text of an array for `print`, which has no limit of its own. */
const MAX_JOINED = 2 ** 26;

/** `undefined` if the text is `[object Object]` or the like, is too long, or lists headers. */
export function ownTextOf(value: object, tag: string, room: number): string | undefined {
  if (typeof value.toString !== "function" && !(Symbol.toPrimitive in value)) return undefined;
  if (ArrayBuffer.isView(value) && "length" in value && value.byteLength > room) {
    const items = value as Uint8Array;
    const [start, rest] = [`${items.subarray(0, MAX_STRING)}`, items.length - MAX_STRING];
    // A `Buffer` has a `toString` of its own, which decodes it.
    return items.toString === [].toString
      ? `${start}[${rest} more]`
      : cutText(start, Infinity, rest);
  }
  if (tag.endsWith("Headers") || (tag === "BigInt" && isTooLong(value.valueOf() as bigint))) {
    return undefined;
  }
  if (tag === "URLSearchParams" && (value as { size: number }).size > MAX_ITEMS) return undefined;
  if (Array.isArray(value) && hasArrayText(value)) {
    return joinedText(value, Math.min(room, MAX_JOINED));
  }
  const text = String(value);
  if (text === `[object ${tag}]`) return undefined;
  if (isReadableError(value)) return hideCredentialsIn(text);
  return tag === "URL" ? hidePassword(text) : text;
}

/** In any realm, the `toString` of an array is on a prototype that is itself an array. */
function hasArrayText(array: unknown[]): boolean {
  let owner = Object.getPrototypeOf(array);
  while (owner && !Array.isArray(owner)) owner = Object.getPrototypeOf(owner);
  return array.toString === owner?.toString;
}

/** The array's text, unless that would be too long, say nothing of an item, or show a password. */
function joinedText(array: unknown[], room: number): string | undefined {
  const ancestors: unknown[] = [];
  const fits = (item: unknown): boolean => {
    if (typeof item === "bigint") return !isTooLong(item) && (room -= `${item}`.length) > 0;
    const isSized = typeof item === "string" || Array.isArray(item) || ArrayBuffer.isView(item);
    room -= (isSized ? (item as string).length : 0) + (isObject(item) ? VALUE_SIZE : 1);
    if (room <= 0 || !Array.isArray(item) || ancestors.includes(item)) return room > 0;
    const result = ancestors.push(item) <= MAX_DEPTH && item.every(fits);
    ancestors.pop();
    return result;
  };
  if (!fits(array)) return undefined;
  if (!array.some(isObject)) return String(array);
  const text = array.length > MAX_ITEMS ? undefined : attempt(() => String(array));
  return text && (text.includes("[object ") || hideCredentialsIn(text) !== text) ? undefined : text;
}
