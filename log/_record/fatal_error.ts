import { isObject } from "../_base/checks.ts";
import type { LogRecord } from "../_base/types.ts";
import { concealedMessage } from "../_render/view.ts";
import { concealedError, currentSecrets } from "../_route/fallback.ts";
import { ERROR_LINKS, ERROR_TEXTS } from "../_value/errors.ts";
import { snapshot } from "../_value/snapshot.ts";
import { attempt, denoStream, isBun } from "../_write/runtime.ts";

const BRAND = /* @__PURE__ */ Symbol.for("@plinth/log/FatalLogError");

/**
 * Thrown by a call that logged a fatal record, unless the fatal action ends the program first.
 *
 * ```ts
 * import { FatalLogError, LogRegistry } from "@plinth/log/registry";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const registry = new LogRegistry();
 * registry.setDefaultHandler(() => {});
 * const error = assertThrows(() => registry.getLogger("db").fatal("no disk"), FatalLogError);
 * assertEquals(error.record.domain, "db");
 * ```
 */
export class FatalLogError extends Error {
  /** The record, which its handler has already had. */
  declare readonly record: LogRecord;

  /** Takes its message from the record, and its cause from the field `error`. */
  constructor(record: LogRecord) {
    const { error } = record.fields;
    const secrets = currentSecrets();
    const shown = concealedError(snapshot(error), secrets);
    const mayPrint = attempt(() => isAllShown(error, shown));
    const options = mayPrint && error !== undefined ? { cause: error } : {};
    super(concealedMessage(record, secrets), options);
    if (!mayPrint) setUnprintedCause(this, error, shown);
    this.name = "FatalLogError";
    // Not enumerable, or a runtime would print the unredacted fields of an uncaught error.
    Object.defineProperties(this, { record: { value: record }, [BRAND]: { value: true } });
  }

  /** Makes `instanceof` true of an error from another loaded copy of the package too. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (this === FatalLogError) return BRAND in Object(value);
    return Object.prototype.isPrototypeOf.call(this.prototype, value as object);
  }
}

/** True of an error that is no more than its message and stack, if the handlers showed both whole. */
function isAllShown(error: unknown, shown: unknown): boolean {
  if (!isObject(error)) return shown === error;
  const hasMore = Object.keys(error).length > 0 || ERROR_LINKS.some((key) => key in error);
  return !hasMore && ERROR_TEXTS.every((key) => (error as Error)[key] === (shown as Error)[key]);
}

/**
 * A runtime prints the cause of an uncaught error with all its properties, whatever the handlers
 * hide. Node leaves out a getter of the error's own, and Bun one that it inherits. Deno calls the
 * getter and prints the texts of the result, so the runtime itself is given `printable`.
 */
function setUnprintedCause(error: Error, cause: unknown, printable: unknown): void {
  const accessor = {
    get: () => denoStream("stderr") && isCalledByDeno() ? printable : cause,
    set: (value: unknown) => cause = printable = value,
    configurable: true,
  };
  const owner = isBun() ? Object.create(Object.getPrototypeOf(error)) : error;
  Object.defineProperty(owner, "cause", accessor);
  if (owner !== error) Object.setPrototypeOf(error, owner);
}

/** Whether the caller of this function's caller is native code, or one of Deno's own modules. */
function isCalledByDeno(): boolean {
  const [, , getter, caller] = String(new Error().stack).split("\n");
  return getter !== undefined && (caller === undefined || /[( ]ext:(?!deno_node)/.test(caller));
}
