/** Errors in snapshots, and the fields that hold errors. */
import { isObject } from "../_base/checks.ts";
import { type Bag, define } from "./kinds.ts";

export const ERROR_TEXTS = ["name", "message", "stack"] as const;

/** What errors hold without listing it: causes, and the parts of aggregate and suppressed errors. */
export const ERROR_LINKS = ["cause", "errors", "error", "suppressed"];

const STANDARD_NAME = /^(?:Aggregate|Eval|Range|Reference|Syntax|Type|URI)?Error$/;

export const FACTS = /* @__PURE__ */ Symbol();

/** What the writers need to know of an error, beyond the properties of its copy. */
interface ErrorFacts {
  readonly prototype: object;
  /** The name of its class, which may differ from its `name`. */
  type: unknown;
  readonly hasOwnName: boolean;
  /** Which of `name`, `message` and `stack` were replaced by the censor. */
  readonly hidden: string[];
}

/**
 * An error in a snapshot. It is an instance of `Error`, but costs only what an object does: all its
 * properties are ordinary ones, `name`, `message` and `stack` first.
 */
export type ErrorCopy = Error & Bag & { [FACTS]: ErrorFacts };

let copyPrototype: object | undefined;

export function createErrorCopy(
  source: Error,
  name?: unknown,
  message?: unknown,
  stack?: unknown,
): ErrorCopy {
  const copy: Bag = Object.create(copyPrototype ??= Object.create(Error.prototype));
  const { prototype, hasOwnName } = (source as Partial<ErrorCopy>)[FACTS] ?? {
    prototype: Object.getPrototypeOf(source),
    hasOwnName: Object.prototype.propertyIsEnumerable.call(source, "name"),
  };
  copy.name = name;
  copy.message = message;
  copy.stack = stack;
  copy[FACTS] = { prototype, type: classNameOf(prototype), hasOwnName, hidden: [] };
  return copy as ErrorCopy;
}

function classNameOf(prototype: object): string | undefined {
  try {
    const { name } = prototype.constructor;
    return typeof name === "string" && name !== "" ? name : undefined;
  } catch {
    return undefined;
  }
}

/** Whether the error's `name` was chosen for it, and is not just that of its class or a base class. */
export function hasChosenName({ name, [FACTS]: { type, hasOwnName } }: ErrorCopy): boolean {
  return hasOwnName || (name !== (type ?? name) && !STANDARD_NAME.test(name));
}

export function isErrorText(key: string): boolean {
  return key === "name" || key === "message" || key === "stack";
}

/** A `name`, `message` or `stack` that is not a string is shown like any other property. */
export function isErrorDetail(key: string, value: unknown): boolean {
  return !isErrorText(key) || typeof value !== "string";
}

/** The `name`, `message` or `stack` of an error in a snapshot, or `""` if a program has put something else there. */
export function textOf(error: Error, key: typeof ERROR_TEXTS[number]): string {
  return typeof error[key] === "string" ? error[key] : "";
}

/** For example `TypeError: x is not a function`, unescaped. */
export function summarize(error: Error, textFor = textOf): string {
  const [name, message] = [textFor(error, "name"), textFor(error, "message")];
  return name && message ? `${name}: ${message}` : name || message || "Error";
}

/** For a snapshot that users get to see: makes an error's copy an instance of the original's class. */
export function withOwnClass<Value>(copy: Value): Value | Error {
  if (!(copy instanceof Error)) return copy;
  const { prototype, hasOwnName } = (copy as Error as ErrorCopy)[FACTS];
  const error: Bag = {};
  for (const [key, value] of Object.entries(copy)) {
    define(error, key, value, isErrorDetail(key, value) || (key === "name" && hasOwnName));
  }
  // The class's own `toJSON` may need private fields, which the copy lacks.
  if ("toJSON" in copy) define(error, "toJSON", undefined);
  const isOfThisRealm = prototype === Error.prototype || prototype instanceof Error;
  return Object.setPrototypeOf(error, isOfThisRealm ? prototype : Error.prototype);
}

/** An error's `toJSON` chooses its details, but cannot take away its message or its stack. */
export function detailsOf(error: Error): object {
  try {
    const details = (error as { toJSON?(): unknown }).toJSON?.();
    return isObject(details) ? details : error;
  } catch {
    return error;
  }
}

/** Puts each error in the first free field of `error`, `error2`, `error3` and so on. */
export function addErrors(fields: Bag, errors: readonly Error[]): void {
  const present = new Set(Object.values(fields));
  let count = 1;
  for (const error of errors) {
    fields.error ??= error;
    if (fields.error === error || present.has(error)) continue;
    present.add(error);
    do count++; while (fields[`error${count}`] !== undefined);
    fields[`error${count}`] = error;
  }
}

/** True of the names that `addErrors` gives. */
export function isErrorField(name: string): boolean {
  return name[0] === "e" && /^error\d*$/.test(name);
}
