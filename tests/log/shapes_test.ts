// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { bufferUntil, defineLevel, jsonHandler, Level } from "@plinth/log";
import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import pino from "pino";
import { prettyFactory } from "pino-pretty";
import { errorAt, written } from "./_capture.ts";

const LEVELS = [
  Level.Critical,
  Level.Error,
  Level.Warning,
  Level.Message,
  Level.Info,
  Level.Debug,
  Level.Trace,
];

function linesOf(options, action, domain = "app") {
  return written(jsonHandler, action, options, domain).map((line) => JSON.parse(line));
}

Deno.test("the pino shape has what pino writes, and pino-pretty shows it the same", () => {
  class Refusal extends Error {}
  const root = errorAt("dial", new RangeError("no route"));
  const error = errorAt(
    "query",
    new Refusal("no rows", { cause: errorAt("pool", new Error("busy", { cause: root })) }),
  );
  Object.assign(error, { code: 7, other: root });
  const all = errorAt("any", new AggregateError([root, error], "all failed"));
  const action = (log) => {
    for (const method of ["trace", "debug", "info", "warn", "error"]) log[method]("at %s", method);
    log.info({ user: "ada", nested: { list: [1, 2] } }, "took %d ms", 3);
    log.error(error);
    log.error(all, "failed");
    log.error({ id: 1, err: error }, "failed");
  };
  const pretty = prettyFactory({ colorize: false });
  for (const name of ["app", ""]) {
    const theirs = [];
    const write = (line) => theirs.push(JSON.parse(line));
    action(pino({ level: "trace", base: name ? { name } : null }, { write }));
    const before = Date.now();
    const ours = linesOf({ shape: "pino" }, action, name);
    assertEquals(ours.length, theirs.length);
    for (const [index, line] of ours.entries()) {
      assertEquals(before <= line.time && line.time <= Date.now(), true);
      const expected = { ...theirs[index], time: line.time };
      assertEquals(line, expected);
      assertEquals(pretty(JSON.stringify(line)), pretty(JSON.stringify(expected)));
    }
    assertStringIncludes(pretty(JSON.stringify(ours[6])), "caused by: RangeError: no route");
  }
});

Deno.test("each level has a number and a severity, and a custom one those of its own severity", () => {
  const action = (log) => {
    assertThrows(() => log.fatal("m"));
    for (const level of [...LEVELS, defineLevel("audit", Level.Warning)]) log.log(level, "m");
  };
  assertEquals(linesOf({ shape: "pino" }, action).map(({ level }) => level), [
    60,
    60,
    50,
    40,
    30,
    30,
    20,
    10,
    40,
  ]);
  assertEquals(
    linesOf({ shape: "gcp" }, action).map(({ severity }) => severity).join(" "),
    "ALERT CRITICAL ERROR WARNING NOTICE INFO DEBUG DEBUG WARNING",
  );
});

Deno.test("with the pino shape, redact and serializers may call the error err", () => {
  const error = Object.assign(new Error("m", { cause: 5 }), { key: 1, type: "own" });
  const shown = (options, ...args) =>
    linesOf({ shape: "pino", ...options }, (log) => log.error(...args))[0];
  for (const path of ["err.key", "error.key"]) {
    const { type, key, _type, cause } = shown({ redact: [path] }, error).err;
    assertEquals([type, key, _type, cause], ["Error", "[Redacted]", "own", 5]);
  }
  assertEquals(shown({ serializers: { err: ({ key }) => key } }, error).err, 1);
  const both = shown({}, { err: 1, error });
  assertEquals([both.err, both.error.message], [1, "m"]);
  assertEquals(shown({}, { error: "text" }).error, "text");
});

Deno.test("the pino shape takes an error of any make", () => {
  const shown = (error) => linesOf({ shape: "pino" }, (log) => log.error(error, "m"))[0].err;
  const classless = Object.create(Error.prototype, { constructor: { value: null } });
  for (const error of [new (class extends Error {})(), Object.create(classless)]) {
    assertEquals(shown(error).type, "Error");
  }
  const { message, _message } = shown(Object.assign(new Error(), { message: { status: 500 } }));
  assertEquals([message, _message], ["", { status: 500 }]);
});

Deno.test("the gcp shape puts the stack in stack_trace, unless it is hidden", () => {
  const error = errorAt("f", new Error("x", { cause: errorAt("g", new Error("y")) }));
  const shown = (options, ...args) =>
    linesOf({ shape: "gcp", ...options }, (log) => log.error(...args))[0];
  const { time, error: { cause }, ...rest } = shown({}, { error, id: 1 }, "failed");
  assertEquals(new Date(time).toISOString(), time);
  assertEquals(rest, {
    severity: "ERROR",
    domain: "app",
    message: "failed",
    id: 1,
    stack_trace: error.stack,
  });
  assertEquals(cause.stack, "Error: y\n    at g");
  assertEquals(shown({}, { err: error }, "m").stack_trace, error.stack);
  assertEquals(shown({}, { error, stack_trace: "mine" }, "m").stack_trace, "mine");
  for (const name of ["error", "stack", "message", "stack_trace"]) {
    assertEquals(shown({ redact: [name] }, error, "m").stack_trace, undefined);
  }
});

Deno.test("the gcp shape finds the stack of an error in any field", () => {
  const [first, second] = [errorAt("f", new Error("x")), errorAt("g", new Error("y"))];
  const stackOf = (action) => linesOf({ shape: "gcp" }, action)[0].stack_trace;
  assertEquals(stackOf((log) => log.error({ reason: first }, "m")), first.stack);
  assertEquals(stackOf((log) => log.with({ reason: first }).error("m")), first.stack);
  assertEquals(stackOf((log) => log.error({ error: "E_FULL" }, "m", first)), first.stack);
  assertEquals(stackOf((log) => log.error({ reason: first, err: second }, "m")), second.stack);
  assertEquals(stackOf((log) => log.error({ tech: { stack: "deno" } }, "m")), undefined);
});

Deno.test("a field never displaces a member of its shape", () => {
  const fields = { time: 1, level: 2, msg: 3, name: 4, domain: 5, severity: 6, message: 7 };
  const renamed = (shape, domain) =>
    Object.keys(linesOf({ shape }, (log) => log.info(fields, "m"), domain)[0]).filter((key) =>
      key[0] === "_"
    ).join(" ");
  assertEquals(renamed("pino", "app"), "_time _level _msg _name");
  assertEquals(renamed("pino", ""), "_time _level _msg");
  assertEquals(renamed("gcp", "app"), "_time _domain _severity _message");
  assertThrows(() => jsonHandler({ shape: "bunyan" }), RangeError, '"pino" or "gcp"');
  assertThrows(() => jsonHandler({ shape: 1 }), TypeError, "shape");
});

Deno.test("the pino shape keeps a name that was chosen for an error, also when it is held", () => {
  class h extends Error {
    name = "NotFound";
  }
  class Same extends Error {
    name = "Same";
  }
  const errors = [new h(), new Same(), new DOMException("late", "TimeoutError"), new RangeError()];
  for (
    const makeHandler of [jsonHandler, (options) => bufferUntil(Level.Error, jsonHandler(options))]
  ) {
    const action = (log) => [errors.forEach((error) => log.info(error)), log.error(errors[3])];
    const lines = written(makeHandler, action, { shape: "pino" }).map((line) =>
      JSON.parse(line).err
    );
    assertEquals(lines.slice(0, 4).map(({ type, name }) => [type, name]), [
      ["h", "NotFound"],
      ["Same", "Same"],
      ["DOMException", "TimeoutError"],
      ["RangeError", undefined],
    ]);
  }
  const [{ err }] = linesOf({ shape: "pino", redact: ["err.type"] }, (log) => log.info(new h()));
  assertEquals([err.type, err.name], ["[Redacted]", "NotFound"]);
});
