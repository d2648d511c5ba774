/**
 * Loggers write to a named domain and need no set-up. The application decides what goes where.
 *
 * @module
 */
import type { Logger } from "./_base/logger_types.ts";
import { loggerNamed } from "./_record/logger.ts";
import { defaultState } from "./_route/domains.ts";

export type { Logger, LogMethod } from "./_base/logger_types.ts";
export type { LogFields, LogHandler, LogRecord } from "./_base/types.ts";

/**
 * The default registry's logger for a domain. Domains nest by dots, and `""` is the root. Any string
 * is a name, and is matched literally. The registry keeps each domain for good, so put request ids
 * and the like in {@linkcode Logger.with}. Linear in the length of the name.
 *
 * ```ts
 * import { getLogger } from "@plinth/log/logger";
 * import { assertStrictEquals } from "@std/assert";
 *
 * assertStrictEquals(getLogger("db").child("pool"), getLogger("db.pool"));
 * ```
 */
export function getLogger(domain: string = ""): Logger {
  return loggerNamed(defaultState(), domain);
}
