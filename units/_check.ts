/** Checks of arguments. `action` completes "Cannot …" in a message. */

/**
 * The most characters in one size or duration. This and the limit on an exponent keep the bigints
 * that a parser makes small.
 */
export const MAX_QUANTITY_LENGTH = 1024;

const EXCERPT_LENGTH = 48;

/** `text` in quotes, cut down to the part around `index` if it is long. */
export function excerpt(text: string, index = 0): string {
  const from = index < EXCERPT_LENGTH ? 0 : index - EXCERPT_LENGTH / 2;
  const to = from + EXCERPT_LENGTH;
  return JSON.stringify((from ? "…" : "") + text.slice(from, to) + (to < text.length ? "…" : ""));
}

function describe(value: unknown): string {
  if (typeof value === "string") return excerpt(value);
  if (typeof value === "bigint") return value < 0 ? "a negative bigint" : "a bigint";
  return Object(value) === value ? typeof value : String(value);
}

/**
 * The error for an argument that fails `demand`. It is a `RangeError` if `value` is of the expected
 * `type`, and a `TypeError` otherwise.
 */
export function badArgument(
  action: string,
  demand: string,
  value: unknown,
  type?: "string" | "number" | "bigint",
): Error {
  const found = typeof value;
  const Kind = found === type ? RangeError : TypeError;
  return new Kind(`Cannot ${action}: ${demand}, but got ${describe(value)}`);
}

/** Refuses a bare value in place of the options, as in C's style of `parseSize(text, 1024)`. */
export function checkOptions(action: string, options: unknown): void {
  if (options !== undefined && (typeof options !== "object" || options === null)) {
    throw badArgument(action, "options must be an object", options);
  }
}

export function checkFlag(action: string, name: string, flag: unknown = false): boolean {
  if (typeof flag !== "boolean") throw badArgument(action, `${name} must be a boolean`, flag);
  return flag;
}

export function checkInteger(
  action: string,
  name: string,
  value: number,
  least: number,
  most = Infinity,
): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  const range = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
  throw badArgument(action, `${name} must be an integer ${range}`, value, "number");
}

/**
 * Refuses at once a bigint that no formatter could write in 1,024 characters, since turning it into
 * digits could take seconds. The bound of 16,384 bits is safe: ten divisions by the largest base
 * remove at most 10,240 bits, and 1,024 digits hold 3,402.
 */
export function checkBigint(action: string, value: bigint): bigint {
  if (BigInt.asIntN(16_384, value) === value) return value;
  throw new RangeError(
    `Cannot ${action}: the result is over ${MAX_QUANTITY_LENGTH} characters long`,
  );
}

/** Refuses a formatter's text if it is longer than the parsers would read back. */
export function checkOutput(action: string, text: string): string {
  if (text.length <= MAX_QUANTITY_LENGTH) return text;
  throw new RangeError(
    `Cannot ${action}: ${excerpt(text)} is over ${MAX_QUANTITY_LENGTH} characters long`,
  );
}
