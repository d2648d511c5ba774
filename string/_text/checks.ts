/** Checks of arguments, and the wording of their errors. */
import { isBytes, type StringOrBytes } from "./kinds.ts";
import { cutsPair } from "./utf16.ts";

const EXCERPT_LENGTH = 40;

export function checkText(
  text: unknown,
  action: string,
  name = "text",
): asserts text is StringOrBytes {
  if (typeof text !== "string" && !isBytes(text)) {
    throw wrongType(action, name, "a string or a Uint8Array", text);
  }
}

/** Refuses a fraction or NaN. An infinity passes, since each caller clamps or bounds the value. */
export function checkInteger(value: unknown, action: string, name: string): void {
  if (typeof value !== "number") throw wrongType(action, name, "a number", value);
  if (Math.trunc(value) !== value) {
    throw new RangeError(`Cannot ${action}: ${name} must be an integer, found ${value}`);
  }
}

export function checkNonNegative(value: number, action: string, name: string): void {
  checkInteger(value, action, name);
  if (value < 0) {
    throw new RangeError(`Cannot ${action}: ${name} must not be negative, found ${value}`);
  }
}

/** Catches a bare value in the place of the options, as in `split(text, ",", 2)`. */
export function checkOptions(options: unknown, action: string): void {
  if (typeof options !== "object" || options === null) {
    throw wrongType(action, "options", "an object", options);
  }
}

/** For example: `Cannot search bytes: haystack must be a Uint8Array, found null`. */
export function wrongType(action: string, name: string, wanted: string, found: unknown): TypeError {
  return new TypeError(`Cannot ${action}: ${name} must be ${wanted}, found ${describe(found)}`);
}

/** Runtimes differ in what they throw for a string that is too long, so `cause` holds that. */
export function tooLong(action: string, cause: unknown): RangeError {
  return new RangeError(`Cannot ${action}: the text does not fit in a string`, { cause });
}

/** A value as an error message shows it. Runs none of an object's own code. */
export function describe(value: unknown): string {
  if (typeof value === "string") return excerpt(value);
  if (typeof value === "bigint") return "a bigint";
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  return Array.isArray(value) ? "an array" : isBytes(value) ? "a Uint8Array" : "an object";
}

/** `text` in quotation marks, cut short if it is long. */
export function excerpt(text: string): string {
  const end = EXCERPT_LENGTH + (cutsPair(text, EXCERPT_LENGTH) ? 1 : 0);
  return JSON.stringify(text.length > end ? `${text.slice(0, end)}…` : text);
}
