// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { Buffer } from "node:buffer";
import { runInNewContext } from "node:vm";
import { FatalLogError, jsonHandler, Level, tee, textHandler } from "@plinth/log";
import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import fc from "fast-check";
import { Random } from "../_random.ts";
import { asJson, captureStreams, errorAt, fail, nest, revokedProxy, written } from "./_capture.ts";

const RECORD = {
  time: 0,
  domain: "db",
  level: Level.Info,
  levelName: "info",
  message: "m",
  fields: {},
};

function lineOf(changes) {
  return captureStreams(() => jsonHandler()({ ...RECORD, ...changes })).stdout;
}

Deno.test("a line on stdout has time, level, domain and msg, then the fields", () => {
  assertEquals(
    lineOf({ fields: { user: "ada", n: 1 } }),
    '{"time":"1970-01-01T00:00:00.000Z","level":"info","domain":"db","msg":"m","user":"ada","n":1}\n',
  );
  assertStringIncludes(lineOf({ levelName: "renamed" }), '"level":"renamed"');
});

Deno.test("times are those of toISOString, forwards and backwards", () => {
  const random = new Random(3);
  for (let time of [0, 1.8e12, 2.534023008e14]) {
    for (let step = 0; step < 500; step++) {
      time += random.pick([0, 1, -1, 999, -1000, random.between(-2000, 2000)]);
      assertEquals(JSON.parse(lineOf({ time })).time, new Date(time).toISOString());
    }
  }
});

Deno.test("a field with a reserved name gets an underscore, and displaces nothing", () => {
  assertEquals(asJson({ time: 1, level: 2, domain: 3, msg: 4, _msg: 5, in: { msg: 6 } }, "m"), {
    msg: "m",
    _time: 1,
    _level: 2,
    _domain: 3,
    __msg: 4,
    _msg: 5,
    in: { msg: 6 },
  });
});

Deno.test("JSON values come out as JSON.stringify writes them", () => {
  const property = fc.property(fc.jsonValue({ stringUnit: "binary" }), (value) => {
    assertEquals(JSON.stringify(asJson({ value }).value), JSON.stringify(value));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
  const tricky = '{"__proto__":{"__proto__":1},"constructor":2,"toJSON":3}';
  assertEquals(JSON.stringify(asJson({ v: JSON.parse(tricky) }).v), tricky);
  assertStringIncludes(
    written(jsonHandler, (log) => log.info(JSON.parse(tricky)))[0],
    tricky.slice(1),
  );
});

Deno.test("other values keep what they say", () => {
  const cycle = { shared: [] };
  Object.assign(cycle, { again: cycle.shared, self: cycle });
  const cases = [
    [2n ** 64n, "18446744073709551616"],
    [[NaN, -Infinity, undefined], ["NaN", "-Infinity", null]],
    [{ gone: undefined }, {}],
    [Symbol("s"), "Symbol(s)"],
    [[fail, () => {}], ["[Function fail]", "[Function anonymous]"]],
    [[new Date(0), new Date(NaN)], ["1970-01-01T00:00:00.000Z", "Invalid Date"]],
    [new Map([["a", new Set([1])]]), { a: [1] }],
    [new Map([[1, 2]]), [[1, 2]]],
    [new Headers({ Accept: "*/*" }), { accept: "*/*" }],
    [new URLSearchParams("a=1&a=2"), { a: "1, 2" }],
    [new URL("file:///a"), "file:///a"],
    [Buffer.from([1, 2]), [1, 2]],
    [[Object("s"), Object(1), Object(true), Object(1n)], ["s", 1, true, "1"]],
    [[/a/g, new WeakMap()], ["/a/g", "[object WeakMap]"]],
    [{ toJSON: () => ({ a: 1 }) }, { a: 1 }],
    [{ toJSON: fail }, "[Unreadable: Error: boom]"],
    [{
      toJSON() {
        throw revokedProxy();
      },
    }, "[Unreadable]"],
    [cycle, { shared: [], again: [], self: "[Circular]" }],
  ];
  for (const [value, expected] of cases) assertEquals(asJson({ value }).value, expected);
});

Deno.test("an error has its name, message, stack, details and cause", () => {
  const cause = errorAt("g", new RangeError("inner"));
  const error = errorAt("f", Object.assign(new Error("outer", { cause }), { code: 7 }));
  assertEquals(asJson(error), {
    msg: "outer",
    error: {
      name: "Error",
      message: "outer",
      stack: "Error: outer\n    at f",
      code: 7,
      cause: { name: "RangeError", message: "inner", stack: "RangeError: inner\n    at g" },
    },
  });
  assertEquals(asJson(new DOMException("late", "TimeoutError")).error.name, "TimeoutError");
  assertEquals(asJson(runInNewContext("new TypeError('far')")).error.message, "far");
});

Deno.test("an error's toJSON chooses its details only", () => {
  const shown = (toJSON) => {
    const error = Object.defineProperty(new Error("m"), "toJSON", { value: toJSON });
    return Object.keys(asJson(Object.assign(error, { socket: 1 })).error).join();
  };
  assertEquals(shown(() => ({ status: 1, message: "other" })), "name,message,stack,status");
  assertEquals(shown(fail), "name,message,stack,socket");
});

Deno.test("a record made by hand may have any fields", () => {
  const fields = Object.create({ inherited: 1 }, { own: { value: 2, enumerable: true } });
  assertStringIncludes(lineOf({ fields }), '"msg":"m","own":2}');
  assertStringIncludes(lineOf({ fields: revokedProxy() }), '"fields":"[Unreadable: TypeError');
});

Deno.test("fields written directly come out as their snapshot does", () => {
  const random = new Random(5);
  const values = [
    1.5,
    -0,
    NaN,
    true,
    null,
    undefined,
    "",
    'a"\n',
    "x".repeat(256),
    1n,
    new Error("e"),
    new Map([["pin", 1]]),
  ];
  const keys = ["a", "b", "pin", "msg", "", '"', "7", "k".repeat(257), "name", "error", "c"];
  const some = (make) => Array.from({ length: random.below(4) }, make);
  const object = () => Object.fromEntries(some(() => [random.pick(keys), value()]));
  const value = () =>
    random.chance(0.7) ? random.pick(values) : random.chance(0.5) ? object() : some(value);
  const cycle = {};
  cycle.self = [cycle];
  const unusual = [
    cycle,
    Array(2),
    "x".repeat(65_536),
    "x".repeat(65_537),
    ...[15, 16, 17].map((length) => [...Array(length).fill("x".repeat(65_527)), {}, 1, 2]),
    new Date(0),
    { toJSON: () => 1 },
    Object.assign([1], { toJSON: () => 2 }),
    Object.create({ inherited: 1 }),
    new (class extends Array {})(),
    ...[1, 31, 32, 33].flatMap((depth) => [nest(depth, 1), nest(depth, 1, (inner) => [inner])]),
    ...[999, 1000, 1002].map((length) => Array(length).fill("x".repeat(256))),
    Array(100).fill(Array(100).fill("x".repeat(256))),
  ];
  const samples = [...Array.from({ length: 1000 }, object), ...unusual.map((item) => ({ item }))];
  // The most that is written directly, and just over it
  for (const length of [500, 501, 999]) {
    const entries = Array.from(
      { length },
      (_, i) => [`${length} ${i}`.padEnd(256), "x".repeat(256)],
    );
    samples.push(Object.fromEntries(entries));
  }
  for (const fields of samples) {
    const redact = random.pick([[], ["PIN"], ["a.b", "*[1]", "b.*.a"]]);
    const shape = random.pick([undefined, "pino", "gcp"]);
    const bound = "item" in fields || random.chance(0.7) ? {} : object();
    // A field named `time` is renamed, which takes a snapshot of all the fields first.
    const [direct, copied] = [fields, { ...fields, time: undefined }].map((each) =>
      written(jsonHandler, (log) => log.with(bound).info(each, "m"), { redact, shape })[0]
        .replace(/"time":[^,]+/, "")
    );
    assertEquals(direct, copied);
  }
});

Deno.test("a message is escaped wherever the character stands, and the fields only once", () => {
  const escapes = { '"': '\\"', "\\": "\\\\", "\n": "\\n", "\x7f": "\\u007f", "\ud800": "\\ud800" };
  for (const [raw, escaped] of Object.entries({ ...escapes, "é": "é", "😀": "😀" })) {
    for (const frame of ["_", "_,", "a_", `${"a".repeat(40)}_b`]) {
      const [text, shown] = [frame.replace("_", raw), frame.replace("_", escaped)];
      const line = lineOf({ message: text, fields: { text } });
      assert(line.endsWith(`"msg":"${shown}","text":"${shown}"}\n`), line);
    }
  }
});

Deno.test("fields that the handler only borrows are not changed, and not kept", () => {
  const fields = { a: 1 };
  assertEquals(asJson(fields, "failed", new Error("x")).error.message, "x");
  assertEquals(fields, { a: 1 });

  const unreadable = Object.defineProperty({}, "error", { get: fail, enumerable: true });
  const marked = { error: "[Unreadable: Error: boom]" };
  assertEquals(asJson(unreadable), { msg: "", ...marked });
  assertEquals(asJson(unreadable, "m"), { msg: "m", ...marked });
  assertEquals(asJson(unreadable, "m", new Error("x")).error, marked.error);
  const [line] = written(jsonHandler, (log) => log.with(fields).info(unreadable, "m"));
  assertStringIncludes(line, '"msg":"m","a":1,"error":"[Unreadable');

  written(jsonHandler, (log) => {
    const { record } = assertThrows(() => log.fatal(fields, "m"), FatalLogError);
    fields.a = 2;
    assertEquals(record.fields, { a: 1 });
  });
});

Deno.test("a logger's fields are shown as they are now, however often they were written", () => {
  const state = { count: 0 };
  const action = (log) => {
    const fixed = log.with({ name: 'a"', pin: 1, n: 2, last: "z" });
    for (const each of [fixed, fixed.child("db"), log.with({ state })]) {
      for (let count = 0; count < 6; count++) {
        state.count = count;
        each.info(count === 5 ? { n: 3 } : { count }, "m");
      }
    }
  };
  const options = { redact: ["pin"], shape: "pino" };
  // A `tee` is not lent the fields, so it gets them merged afresh each time.
  const [lent, merged] = [jsonHandler, (options) => tee(jsonHandler(options))].map((makeHandler) =>
    written(makeHandler, action, options, "").map((line) => line.replace(/"time":\d+/, ""))
  );
  assertEquals(lent, merged);
  assertStringIncludes(lent[16], '"state":{"count":4}');
});

Deno.test("many names, domains and stacks are all written right", () => {
  const errors = Array.from(
    { length: 300 },
    (_, i) => errorAt(`"é\x7f${i % 150}`, new Error(`${i}`)),
  );
  errors.push(errorAt("x".repeat(9000), new Error()), Object.assign(new Error(), { stack: '"' }));
  for (const error of [...errors, ...errors.toReversed()]) {
    assertEquals(asJson(error).error.stack, error.stack);
  }
  const names = Array.from({ length: 1100 }, (_, i) => `k${i}`);
  const action = (log) =>
    names.forEach((name) => log.child(name).info({ a: { [name]: 1, b: 2 } }, "m"));
  for (const [index, line] of written(jsonHandler, action).entries()) {
    assertStringIncludes(line, `"domain":"app.k${index}","msg":"m","a":{"k${index}":1,"b":2}}`);
  }
});

Deno.test("text of any length and script is whole wherever it falls in a long line", () => {
  const random = new Random(9);
  const text = () =>
    random.pick(["a", "a", "é", '"']).padStart(random.pick([1, 127, 128, 129]), "k");
  const fields = Array.from(
    { length: 40 },
    () =>
      Object.fromEntries(
        Array.from(
          { length: 40 },
          () => [text(), random.pick([text(), -1.5e-300, nest(30, 1, (inner) => [inner])])],
        ),
      ),
  );
  assertEquals(asJson({ fields }).fields, fields);
  for (const domain of ["é", "d".repeat(3000)]) {
    assertEquals(JSON.parse(lineOf({ domain, time: 1.8e12 + 7 })).domain, domain);
  }
});

Deno.test("the pino shape's time is the record's own number", () => {
  for (const time of [0, 7, 1000, 1007, -1, 1.8e12 + 90, 1.8e12 + 0.5]) {
    const { stdout } = captureStreams(() => jsonHandler({ shape: "pino" })({ ...RECORD, time }));
    assertEquals(JSON.parse(stdout).time, time);
  }
});

Deno.test("a proxy that throws, early or late, leaves a mark and a line that parses", () => {
  const early = new Proxy({ a: 1 }, { ownKeys: () => fail() });
  let isRead = false;
  const late = new Proxy({ a: 1, b: 2 }, {
    get: (target, key) => (isRead ||= key === "a", target[key]),
    getOwnPropertyDescriptor: (...args) =>
      isRead ? fail() : Reflect.getOwnPropertyDescriptor(...args),
  });
  const mark = "[Unreadable: Error: boom]";
  const [line] = written(jsonHandler, (log) => log.info(early, "m"), { redact: ["pin"] });
  assertEquals(JSON.parse(line).fields, mark);
  assertEquals(asJson({ early, late }, "m"), { msg: "m", early: mark, late: { a: 1, "…": mark } });
});

Deno.test("a getter may use the very handler that is reading it", () => {
  const lines = [];
  const handler = jsonHandler({ write: (line) => lines.push(JSON.parse(line)) });
  const inner = { toJSON: () => (handler({ ...RECORD, fields: { b: 2 } }), 1) };
  for (const _ of [1, 2]) handler({ ...RECORD, fields: { a: [inner] } });
  assertEquals(lines.map(({ a, b }) => a ?? b), [2, [1], 2, [1]]);
});

Deno.test("each getter, serializer and toJSON runs once, also beside a getter that throws", () => {
  for (const makeHandler of [jsonHandler, textHandler]) {
    for (const last of [{}, { time: 1 }, { bound: 2 }, { error: new Error("x") }]) {
      for (const hasSerializer of [false, true]) {
        const runs = [];
        const counted = (name, result) => () => (runs.push(name), result ?? fail());
        const getter = (name, result) => ({ get: counted(name, result), enumerable: true });
        const inner = Object.defineProperty(new Error("e"), "code", getter("code", 1));
        const fields = Object.defineProperties({ json: { toJSON: counted("toJSON", 1) } }, {
          good: getter("good", [inner]),
          bad: getter("bad"),
        });
        const serializers = hasSerializer ? { user: counted("user", 1) } : {};
        const action = (log) =>
          log.with({ bound: 1, user: 1 }).info(Object.assign(fields, last), "m");
        written(makeHandler, action, { serializers, redact: ["pin"] });
        assertEquals(runs.sort(), ["bad", "code", "good", "toJSON", ...Object.keys(serializers)]);
      }
    }
  }
});

Deno.test("each character of Latin-1, and each length of a whole number, is written right", () => {
  const texts = Array.from({ length: 0x101 }, (_, code) => `a${String.fromCharCode(code)}`);
  const numbers = [...Array(12).keys()].flatMap((power) => [10 ** power - 1, 10 ** power]);
  const fields = { texts, numbers: [...numbers, 2 ** 30 - 1, 2 ** 30, -1, -0] };
  const expected = JSON.stringify(fields).replace(
    /[\x7f-\x9f]/g,
    (character) => `\\u00${character.charCodeAt(0).toString(16)}`,
  );
  assert(lineOf({ fields }).endsWith(`${expected.slice(1)}\n`));
});

Deno.test("a long string is written right, whatever it holds and wherever it falls in the line", () => {
  const random = new Random(5);
  const rare = [...'\n\n"\\\t\x1f ~\x7f\x80\xa0\xff\u0100\u2028', "\ud800", "😀"];
  const textOf = (length) => {
    const odd = random.pick(rare);
    const chance = random.pick([1, 5, 200]);
    return Array.from({ length }, () => random.below(chance) === 0 ? odd : "x").join("");
  };
  for (let round = 0; round < 200; round++) {
    const texts = Array.from({ length: 12 }, () => textOf(random.below(random.pick([140, 4200]))));
    const fields = { [textOf(130)]: { texts, none: [], empty: {} } };
    const expected = JSON.stringify(fields).replace(
      /[\x7f\x80\u2028]/g,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
    const lines = [];
    jsonHandler({ write: (line) => void lines.push(line) })({ ...RECORD, fields });
    assert(lines[0].endsWith(`"m",${expected.slice(1)}\n`));
  }
});

Deno.test("the reason why fields cannot be listed is scrubbed", () => {
  const fields = new Proxy({}, { ownKeys: () => fail("no S3CRET") });
  const scrub = (text) => text.replace("S3CRET", "…");
  const { stdout } = captureStreams(() => jsonHandler({ scrub })({ ...RECORD, fields }));
  assertEquals(JSON.parse(stdout).fields, "[Unreadable: Error: no …]");
});
