/** Type tests that also know a value from another realm, as a test runner's or a frame's are. */

const ORDERED_TEMPORALS = [
  "Temporal.Instant",
  "Temporal.ZonedDateTime",
  "Temporal.PlainDate",
  "Temporal.PlainTime",
  "Temporal.PlainDateTime",
];

export function isBytes(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array ||
    (ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array");
}

export function isDate(value: unknown): value is Date {
  // The test below throws for anything but a date, and a throw takes microseconds.
  if (!("getTime" in Object(value))) return false;
  try {
    Date.prototype.getTime.call(value);
    return true;
  } catch {
    return false;
  }
}

/** The tag of a `Temporal` value that has an order, such as `"Temporal.Instant"`. */
export function temporalKindOf(value: unknown): string | undefined {
  const tag = (value as { [Symbol.toStringTag]?: string } | undefined)?.[Symbol.toStringTag];
  return ORDERED_TEMPORALS.includes(tag!) ? tag : undefined;
}
