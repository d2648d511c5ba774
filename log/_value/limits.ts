/** How much of a value is shown, and the marks that stand for the rest. */
import { hideCredentialsIn } from "./credentials.ts";

export { REDACTED } from "./credentials.ts";

export const MAX_DEPTH = 32;
/** Of one array, object, `Map` or `Set`. */
export const MAX_ITEMS = 1000;
export const MAX_STRING = 65_536;
/** Of a message, and of a record's fields together, in characters. */
export const MAX_SIZE = 1_048_576;
/** What a string may keep once the size is used up, so that an id after a huge field survives. */
export const SHORT_STRING = 256;
/** Writing a longer bigint in decimal takes seconds. */
const MAX_BIGINT_BITS = 1_000_000;
/** What each value is charged, on top of the length of its text. */
export const VALUE_SIZE = 8;
/** Holds the longest mark of a cut string. */
const MARK_LENGTH = 32;

export const TOO_LARGE = "[Too large]";

export function isTooLong(value: bigint): boolean {
  return BigInt.asIntN(MAX_BIGINT_BITS, value) !== value;
}

/** What stands in for a value that threw when it was read. */
export function unreadable(thrown: unknown): string {
  try {
    return `[Unreadable: ${cutText(hideCredentialsIn(String(thrown)), SHORT_STRING / 2)}]`;
  } catch {
    return "[Unreadable]";
  }
}

/**
 * At most `limit` characters, including the mark of the cut.
 *
 * @param omitted How many characters the caller has already left off the end.
 */
export function cutText(text: string, limit: number, omitted = 0): string {
  if (text.length <= limit && omitted === 0) return text;
  const [whole, omittedBefore] = splitAtCut(text);
  let end = Math.min(whole.length, Math.max(limit - MARK_LENGTH, 0));
  if (whole.codePointAt(end - 1)! > 0xffff) end--;
  return `${whole.slice(0, end)}[${whole.length - end + omitted + omittedBefore} more characters]`;
}

/** What a cut has left of a text, and how many characters it took: 0 if there was none. */
export function splitAtCut(text: string): [kept: string, omitted: number] {
  // A second bracket closes the mark of an unreadable value.
  const mark = text.endsWith("]") &&
    /\[([1-9]\d*) more characters]]?$/.exec(text.slice(-MARK_LENGTH));
  return mark ? [text.slice(0, -mark[0].length), Number(mark[1])] : [text, 0];
}

export function isCut(text: string): boolean {
  return splitAtCut(text)[1] > 0;
}

/** A slice of a string keeps all of that string alive. Parsing is sure to give a new one. */
export function detached<Value>(value: Value): Value {
  return typeof value === "string" ? JSON.parse(JSON.stringify(value)) : value;
}
