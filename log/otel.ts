/**
 * Sends records to OpenTelemetry. It imports nothing of it, and serves one other package's users, so
 * `@plinth/log` does not export it.
 *
 * @module
 */
import { wrongType } from "./_base/checks.ts";
import type { LogHandler } from "./_base/types.ts";
import { otelAliases, type OtelRecord, otelRecord } from "./_render/otel_record.ts";
import { viewingHandler } from "./_render/view.ts";
import type { ConsoleHandlerOptions } from "./handlers.ts";

export type { OtelRecord, OtelValue } from "./_render/otel_record.ts";

/** The part of OpenTelemetry's `LoggerProvider` that {@linkcode otelHandler} uses. */
export interface OtelLoggerProvider {
  /** The logger of an instrumentation scope. */
  getLogger(name: string): { emit(record: OtelRecord): void };
}

/** Options of {@linkcode otelHandler}: `redact`, `scrub`, `censor` and `serializers`. */
export type OtelHandlerOptions = Pick<
  ConsoleHandlerOptions,
  "redact" | "scrub" | "censor" | "serializers"
>;

/** A scope needs a name, and the root domain has none. */
const ROOT_SCOPE = "@plinth/log";

/**
 * Emits each record in a scope named after its domain, or `@plinth/log` for the root. The SDK adds
 * the span that is active at that moment. An error in the field `error`, or else `err`, gives the
 * first attributes: `exception.type` (its class), `exception.message` and `exception.stacktrace`. Its
 * field keeps its other properties, and a `name` of its own.
 *
 * ```ts
 * import { LogRegistry } from "@plinth/log";
 * import { otelHandler, type OtelRecord } from "@plinth/log/otel";
 * import { assertEquals } from "@std/assert";
 *
 * const emitted: OtelRecord[] = [];
 * const provider = { getLogger: () => ({ emit: (record: OtelRecord) => emitted.push(record) }) };
 * const registry = new LogRegistry();
 * registry.setDefaultHandler(otelHandler(provider, { redact: ["pin"] }));
 *
 * registry.getLogger("bank").warn({ pin: 1234 }, "wrong pin");
 * assertEquals(emitted[0].severityNumber, 13);
 * assertEquals(emitted[0].attributes, { pin: "[Redacted]" });
 * ```
 */
export function otelHandler(
  loggerProvider: OtelLoggerProvider,
  options: OtelHandlerOptions = {},
): LogHandler {
  const action = "make an OpenTelemetry handler";
  if (typeof loggerProvider?.getLogger !== "function") {
    throw wrongType(action, "loggerProvider", "an object with getLogger", loggerProvider);
  }
  return viewingHandler(action, options, (secrets) => (record) => {
    loggerProvider.getLogger(record.domain || ROOT_SCOPE).emit(otelRecord(record, secrets));
  }, { aliases: otelAliases });
}
