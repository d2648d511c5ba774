// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assertEquals, assertThrows } from "@std/assert";
import { context } from "@opentelemetry/api";
import { AsyncLocalStorageContextManager } from "@opentelemetry/context-async-hooks";
import {
  InMemoryLogRecordExporter,
  LoggerProvider,
  SimpleLogRecordProcessor,
} from "@opentelemetry/sdk-logs";
import { BasicTracerProvider } from "@opentelemetry/sdk-trace-base";
import { defineLevel, Level, LogRegistry } from "@plinth/log";
import { otelHandler } from "../../log/otel.ts";
import { errorAt } from "./_capture.ts";

/** What the real SDK exports for the calls of `action`. */
async function exported(action, options?) {
  const exporter = new InMemoryLogRecordExporter();
  const provider = new LoggerProvider({ processors: [new SimpleLogRecordProcessor({ exporter })] });
  const registry = new LogRegistry();
  registry.configure("trace");
  registry.setDefaultHandler(otelHandler(provider, options));
  await action(registry.getLogger("db.pool"), registry);
  await provider.forceFlush();
  return exporter.getFinishedLogRecords();
}

Deno.test("otelHandler emits in the domain's scope, with the span that is active", async () => {
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  const tracer = new BasicTracerProvider().getTracer("test");
  const spans = {};
  const before = Date.now();
  const records = await exported(async (log, registry) => {
    await Promise.all(["a", "b"].map((name) =>
      tracer.startActiveSpan(name, async (span) => {
        spans[name] = span.spanContext();
        await new Promise((resolve) => setTimeout(resolve));
        log.info("in %s", name);
        span.end();
      })
    ));
    registry.getLogger().info("outside");
  });
  context.disable();
  assertEquals(
    records.map((each) => [each.instrumentationScope.name, each.body, each.spanContext]),
    [
      ["db.pool", "in a", spans.a],
      ["db.pool", "in b", spans.b],
      ["@plinth/log", "outside", undefined],
    ],
  );
  const [seconds, nanoseconds] = records[0].hrTime;
  const time = Math.round(seconds * 1000 + nanoseconds / 1e6);
  assertEquals([time >= before, time <= Date.now()], [true, true]);
});

Deno.test("otelHandler gives each level its severity", async () => {
  const records = await exported((log) => {
    assertThrows(() => log.fatal("x"));
    for (const name of ["critical", "error", "warn", "message", "info", "debug", "trace"]) {
      log[name]("x");
    }
    log.log(defineLevel("audit", Level.Warning), "x");
  });
  assertEquals(
    records.map(({ severityText, severityNumber }) => `${severityText} ${severityNumber}`).join(
      ", ",
    ),
    "fatal 21, critical 18, error 17, warning 13, message 10, info 9, debug 5, trace 1, audit 13",
  );
});

Deno.test("otelHandler's attributes are what JSON shows, serialized and redacted", async () => {
  const loop = { pin: 1 };
  loop.loop = loop;
  const fields = { big: 1n, when: new Date(0), map: new Map([["a", [1]]]), loop, user: { id: 7 } };
  const [{ attributes, body }] = await exported((log) => log.info(fields, "got", { pin: 2 }), {
    redact: ["pin"],
    serializers: { user: ({ id }) => id },
  });
  assertEquals(body, 'got { pin: "[Redacted]" }');
  assertEquals({ ...attributes }, {
    big: "1",
    when: "1970-01-01T00:00:00.000Z",
    map: { a: [1] },
    loop: { pin: "[Redacted]", loop: "[Circular]" },
    user: 7,
  });
});

Deno.test("otelHandler gives an error as the exception, and loses none of it", async () => {
  const cause = errorAt("b", new RangeError("full"));
  const error = Object.assign(errorAt("a", new TypeError("no", { cause })), { code: 7, pin: 1 });
  const records = await exported((log) => {
    log.error(error);
    log.error({ err: cause }, "as pino has it");
    log.error({ err: { type: "Odd", message: "m", stack: "s" } }, "serialized");
    log.error({ error: "text" }, "not an error");
  }, { redact: ["pin"] });
  const exception = (type, message, stack) => ({
    "exception.type": type,
    "exception.message": message,
    "exception.stacktrace": stack,
  });
  assertEquals(records.map(({ attributes }) => ({ ...attributes })), [
    {
      ...exception("TypeError", "no", `${error.stack}\ncaused by: ${cause.stack}`),
      error: {
        code: 7,
        pin: "[Redacted]",
        cause: { name: "RangeError", message: "full", stack: cause.stack },
      },
    },
    exception("RangeError", "full", cause.stack),
    { ...exception("Odd", "m", "s"), err: { type: "Odd" } },
    { error: "text" },
  ]);
});

Deno.test("otelHandler checks its arguments", () => {
  assertThrows(() => otelHandler(undefined), TypeError, "loggerProvider");
  assertThrows(() => otelHandler(new LoggerProvider(), { redact: "pin" }), TypeError, "redact");
});

Deno.test("the exception's type is its class, and outlasts the SDK's limit of 128 attributes", async () => {
  class Refusal extends Error {}
  const many = Object.fromEntries(Array.from({ length: 200 }, (_, i) => [`k${i}`, i]));
  const [plain, named] = await exported((log) => {
    log.error({ ...many, error: errorAt("f", new Refusal("no")) }, "m");
    log.error(Object.assign(new Refusal("no"), { name: "NotFound" }));
  });
  assertEquals(Object.entries(plain.attributes).slice(0, 4), [
    ["exception.type", "Refusal"],
    ["exception.message", "no"],
    ["exception.stacktrace", "Error: no\n    at f"],
    ["k0", 0],
  ]);
  const { "exception.type": type, error } = named.attributes;
  assertEquals([type, error], ["Refusal", { name: "NotFound" }]);
});
