/** Argument checks, and the wording of their errors. `action` completes "Cannot …". */
import { isBytes, isDate } from "./_realm.ts";

const LONGEST_QUOTE = 40;

/** A short account of any value, for an error message. It runs none of the value's own code. */
export function describe(value: unknown): string {
  if (typeof value === "function") return "a function";
  if (typeof value === "object" && value !== null) {
    if (Array.isArray(value)) return "an array";
    if (isBytes(value)) return "a byte array";
    return isDate(value) ? "a date" : "an object";
  }
  // Writing out a bigint takes more than linear time.
  if (typeof value === "bigint" && !Number.isFinite(Number(value))) return "a huge bigint";
  const text = String(value);
  const short = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return typeof value === "string" ? JSON.stringify(short) : short;
}

/** The error for an argument of the wrong type: "Cannot sort: compare is 3, not a function". */
export function wrongType(action: string, name: string, wanted: string, found: unknown): TypeError {
  return new TypeError(`Cannot ${action}: ${name} is ${describe(found)}, not ${wanted}`);
}

/** Passes whole numbers and the infinities, which callers clamp or reject by range. */
export function checkInteger(action: string, name: string, value: number): number {
  if (typeof value !== "number") throw wrongType(action, name, "a number", value);
  if (Math.floor(value) !== value) {
    throw new RangeError(`Cannot ${action}: ${name} is ${value}, not a whole number`);
  }
  return value + 0; // Turns -0 into 0.
}

/** The position that a read means, or -1 if there is no element there. */
export function readIndex(index: number, size: number): number {
  if (!Number.isInteger(index)) return -1;
  const position = index < 0 ? index + size : index + 0;
  return position >= 0 && position < size ? position : -1;
}

/** The position that a change means, at most `last`. Pass `size` as `last` for an insertion. */
export function checkIndex(action: string, index: number, size: number, last = size - 1): number {
  const position = checkInteger(action, "the index", index) + (index < 0 ? size : 0);
  if (position < 0 || position > last) {
    throw new RangeError(`Cannot ${action}: index ${index} is out of range for size ${size}`);
  }
  return position;
}

/** The position that an array's `slice` or `splice` takes `index` for. */
export function clampIndex(index: number, size: number): number {
  const whole = Math.trunc(index) || 0;
  return whole < 0 ? Math.max(whole + size, 0) : Math.min(whole, size);
}

/** `count`, brought into `[0, available]`. */
export function clampCount(action: string, count: number, available: number): number {
  return Math.max(0, Math.min(checkInteger(action, "the count", count), available));
}

/** Where `cursor(index)` starts: on an element, at -1 before the first, or at `size`. */
export function cursorIndex(index: number, size: number): number {
  checkInteger("place a cursor", "the index", index);
  return index < 0 ? Math.max(index + size, -1) : Math.min(index + 0, size);
}

/** Passes a whole number in `[0, most]`. */
export function checkSize(action: string, name: string, value: number, most = Infinity): number {
  if (checkInteger(action, name, value) < 0 || value > most) {
    throw new RangeError(`Cannot ${action}: ${name} is ${value}, not between 0 and ${most}`);
  }
  return value + 0;
}

/** Passes one of two words. Another word is a `RangeError`, and anything else a `TypeError`. */
export function checkChoice<C>(action: string, name: string, value: C, first: C, second: C): C {
  if (value === first || value === second) return value;
  const error = wrongType(action, name, `"${first}" or "${second}"`, value);
  throw typeof value === "string" ? new RangeError(error.message) : error;
}

export function checkFunction<F>(action: string, name: string, value: F): F {
  if (typeof value !== "function") throw wrongType(action, name, "a function", value);
  return value;
}

export function checkOptionalFunction<F>(action: string, name: string, value: F): F {
  return value === undefined ? value : checkFunction(action, name, value);
}

function isIterable(value: unknown): boolean {
  return typeof (value as Iterable<unknown> | undefined)?.[Symbol.iterator] === "function";
}

export function checkIterable<I>(action: string, name: string, value: I): I {
  if (!isIterable(value)) throw wrongType(action, name, "iterable", value);
  return value;
}

/**
 * Checks a constructor's first argument, and says what to write in place of the usual slips.
 *
 * @param container The class's name with its article, as in "a Deque".
 */
export function checkItems<I>(container: string, items: I): I {
  if (isIterable(items)) return items;
  throw notIterable(container, items, typeof items === "function" ? "[], { compare }" : "[value]");
}

/** {@linkcode checkItems} for a map. `takes` says whether it has the option `compare`. */
export function checkEntries<I>(container: string, entries: I, takes?: { compare: true }): I {
  if (isIterable(entries)) return entries;
  const args = takes && typeof entries === "function" ? "[], { compare }" : "[[key, value]]";
  const error = notIterable(container, entries, args);
  if (typeof entries !== "object") throw error;
  const [, className] = container.split(" ");
  throw new TypeError(
    `${error.message}, and for its properties, new ${className}(Object.entries(object))`,
  );
}

/** `args` are the arguments to suggest, unless `source` is an object and so looks like options. */
function notIterable(container: string, source: unknown, args: string): TypeError {
  const [, className] = container.split(" ");
  const advice = typeof source === "object"
    ? `for options, write new ${className}([], options)`
    : `write new ${className}(${args})`;
  return wrongType(`make ${container}`, "the source", `iterable; ${advice}`, source);
}

export function checkOptions<O>(action: string, options: O): O {
  if (typeof options !== "object" || options === null) {
    throw wrongType(action, "options", "an object", options);
  }
  return options;
}

/** The error for using a cursor's element while it is off an end or in a gap. */
export function notOnElement(action: string): RangeError {
  return new RangeError(`Cannot ${action}: the cursor is not on an element`);
}
