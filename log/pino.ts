/**
 * A logger for frameworks that expect pino's, such as Fastify and `pino-http`. It serves one other
 * package's users, so `@plinth/log` does not export it.
 *
 * ```ts
 * import { type LogRecord, LogRegistry } from "@plinth/log";
 * import { asPino } from "@plinth/log/pino";
 * import { assertEquals } from "@std/assert";
 *
 * const records: LogRecord[] = [];
 * const registry = new LogRegistry();
 * registry.setDefaultHandler((record) => records.push(record));
 *
 * const request = asPino(registry.getLogger("http")).child({ reqId: 7 }, { level: "debug" });
 * request.debug({ cached: true }, "took %d ms", 1.5);
 * assertEquals(records[0].message, "took 1.5 ms");
 * assertEquals(records[0].fields, { reqId: 7, cached: true });
 * ```
 *
 * @module
 */
import { wrongType } from "./_base/checks.ts";
import type { Logger } from "./_base/logger_types.ts";
import { PinoAdapter } from "./_pino/adapter.ts";
import { type CONSTANTS, createInheritance } from "./_pino/inheritance.ts";
import type { PinoEvents, PinoLogger } from "./_pino/types.ts";
import { sourceOf } from "./_record/logger.ts";

export type {
  PinoChildOptions,
  PinoEvents,
  PinoListenerMethod,
  PinoLogger,
  PinoLogMethod,
} from "./_pino/types.ts";

type OwnMembers = Omit<PinoLogger, keyof PinoEvents | keyof typeof CONSTANTS | "child">;

let inherits = false;

/**
 * `logger` with pino's methods, for Fastify's `loggerInstance` or the `logger` of `pino-http`. Its
 * records have that logger's domain and fields, and go to the registry's handlers.
 *
 * As in pino, `fatal` logs and returns, `%d` keeps a fraction, and an error in place of the fields
 * becomes the field `err`. In what a child's serializer returns, credentials such as
 * `authorization`, `cookie` and `password` are hidden.
 *
 * Unlike in pino:
 * - An argument that has no directive is appended to the message, unless it is `undefined`.
 * - The message is always a string, and `msgPrefix` also goes before one that a field gave.
 * - An error shows its message and stack in any field, and an `err` that is no error gains nothing.
 * - A child with no level of its own follows its parent's changes.
 * - `child` refuses the options `redact`, `formatters` and `customLevels`.
 */
export function asPino(logger: Logger): PinoLogger {
  const source = sourceOf(logger);
  if (!source) throw wrongType("adapt a logger", "logger", "what getLogger returns", logger);
  // Not at import, which must do nothing.
  if (!inherits) Object.setPrototypeOf(PinoAdapter.prototype, createInheritance());
  inherits = true;
  const adapter: OwnMembers = new PinoAdapter({ ...source, likePino: true });
  return adapter as PinoLogger;
}
