/** Checks of positions, lengths and options. */
import { wrongType } from "./_text.ts";

/** Lets the infinities through, since every caller clamps or has a bound of its own. */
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
