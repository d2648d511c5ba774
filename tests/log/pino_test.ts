// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assert, assertEquals, assertInstanceOf, assertThrows } from "@std/assert";
import { EventEmitter } from "node:events";
import pino from "pino";
import { jsonHandler, Level, LogRegistry, textHandler } from "@plinth/log";
import { asPino } from "../../log/pino.ts";
import { errorAt, fail, recording, revokedProxy, written } from "./_capture.ts";
import { AS_IN_PINO, both } from "./_pino_calls.mjs";

for (const [name, action] of Object.entries(AS_IN_PINO)) {
  Deno.test(`asPino agrees with pino on ${name}`, () => {
    const [ours, theirs] = both(action);
    assert(theirs.result !== undefined || theirs.lines.length > 0);
    assertEquals(ours, theirs);
  });
}

Deno.test("asPino keeps the logger's domain and fields, and follows the registry", () => {
  const { registry, records, log } = recording();
  const child = asPino(log.with({ a: 1 })).child({ b: 2 });
  child.debug("off");
  registry.configure("app=debug");
  registry.withContext({ c: 3 }, () => child.debug("on"));
  assertEquals(records.map(({ domain, message, fields }) => [domain, message, fields]), [
    ["app", "on", { c: 3, a: 1, b: 2 }],
  ]);
  assertInstanceOf(child, EventEmitter);
  assertEquals([child.customLevels, child.useOnlyCustomLevels, child.useLevelLabels], [
    {},
    false,
    false,
  ]);
});

Deno.test("unlike pino's, a child with no level of its own follows its parent's changes", () => {
  const parent = asPino(recording().log);
  const child = parent.child({}).child({});
  parent.level = "error";
  assertEquals(child.level, "error");
});

Deno.test("unlike pino, asPino keeps an argument that has no directive", () => {
  const [ours, theirs] = both((log) => log.info("failed", "twice", undefined));
  assertEquals([ours.lines[0].msg, theirs.lines[0].msg], ["failed twice", "failed"]);
});

Deno.test("through asPino, fatal logs, flushes and returns", () => {
  const lines = [];
  const registry = new LogRegistry();
  registry.setFatalAction(fail);
  registry.setDefaultHandler(jsonHandler({ write: (text) => lines.push(text), buffer: 4096 }));
  asPino(registry.getLogger()).fatal("the end");
  assertEquals(lines.map((line) => JSON.parse(line).level), ["fatal"]);
});

Deno.test("children and their levels leave nothing in the registry", () => {
  const { registry, log } = recording();
  const root = asPino(log);
  root.level = "trace";
  for (let id = 0; id < 100; id++) {
    root.child({ id, name: `n${id}` }, { level: "debug" }).debug("x");
  }
  assertEquals(registry.domains(), ["app"]);
  assertEquals(log.isEnabled(Level.Debug), false);
});

Deno.test("credentials stay hidden in what a child's serializer makes", () => {
  const error = Object.assign(errorAt("a", new Error("401")), {
    config: { headers: { Authorization: "secret" } },
  });
  const serializers = { req: ({ headers }) => ({ headers }), err: pino.stdSerializers.err };
  const [text] = written(
    textHandler,
    (log) =>
      asPino(log).child({ req: { headers: { cookie: "secret" } } }, { serializers }).error(error),
    {
      timestamps: false,
    },
  );
  assertEquals(text.split("\n"), [
    'ERROR    app: 401 req={ headers: { cookie: "[Redacted]" } }',
    '    err: Error: 401 config={ headers: { Authorization: "[Redacted]" } }',
    "        at a",
    "",
  ]);
});

Deno.test("a message taken from err is hidden with it, and a getter for err runs once", () => {
  let reads = 0;
  const fields = {
    get err() {
      reads++;
      return { message: "SECRET" };
    },
  };
  const lines = written(jsonHandler, (log) => {
    asPino(log).error(fields);
    asPino(log).child({}, { msgPrefix: "[x] " }).error(fields, "SECRET");
  }, { redact: ["err.message"] });
  assertEquals(lines.map((line) => JSON.parse(line).msg), ["[Redacted]", "[x] [Redacted]"]);
  assertEquals(reads, 2);
});

Deno.test("a call through asPino never throws, and never changes its arguments", () => {
  const { records, log } = recording();
  const child = asPino(log).child({}, { serializers: { bad: () => fail() } });
  child.info(Object.freeze({ msg: "kept", bad: 1, good: 2 }));
  child.info(revokedProxy(), "proxy");
  child.info([1, 2]);
  child.info({ err: revokedProxy() });
  assertEquals(records.map(({ message }) => message), ["kept", "proxy", "[ 1, 2 ]", ""]);
  assertEquals(records[0].fields, { bad: "[Unreadable: Error: boom]", good: 2 });
});

Deno.test("asPino refuses what it cannot honour, and says what to do", () => {
  const log = asPino(recording().log);
  assertThrows(() => asPino(console), TypeError, "getLogger");
  assertThrows(() => log.level = "loud", RangeError, "trace, debug, info, warn, error, fatal or");
  assertThrows(() => log.child({}, { level: 35 }), RangeError, "pino's number");
  assertThrows(() => log.level = null, TypeError, "level");
  assertThrows(() => log.child({}, { serializers: { a: 1 } }), TypeError, "each serializer");
  assertThrows(() => log.child({}, { serializers: [String] }), TypeError, "object of functions");
  assertThrows(() => log.child("name"), TypeError, "fields");
  assertThrows(() => log.child({}, { msgPrefix: 1 }), TypeError, "msgPrefix");
  assertThrows(() => log.child({}, { redact: ["pin"] }), TypeError, "jsonHandler({ redact })");
  assertThrows(() => log.child({}, { formatters: {} }), TypeError, "serializers");
  assertThrows(() => log.child({}, { customLevels: { a: 1 } }), TypeError, "defineLevel");
  assertEquals(log.level, "info");
  log.level = "WARN";
  assertEquals(log.level, "warn");
});

Deno.test("an undefined argument is kept for a directive that has a width", () => {
  const [{ lines }] = both((log) => log.info("[%10s]", undefined, undefined));
  assertEquals(lines[0].msg, "[ undefined]");
});
