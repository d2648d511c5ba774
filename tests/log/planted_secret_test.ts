// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// A secret is planted in each kind of position, and all that any handler writes is searched for it.
import { Buffer } from "node:buffer";
import { HashMap } from "@plinth/collections";
import {
  bufferUntil,
  COMMON_SECRETS,
  consoleHandler,
  jsonHandler,
  Level,
  LogRegistry,
  tee,
  textHandler,
} from "@plinth/log";
import { otelHandler } from "@plinth/log/otel";
import { asPino } from "@plinth/log/pino";
import { assertFalse, assertMatch, assertThrows } from "@std/assert";
import pino from "pino";
import { Random } from "../_random.ts";
import { captureStreams, fail } from "./_capture.ts";

const SECRET = "S3CRET";
const PEM = `-----BEGIN RSA PRIVATE KEY-----\n${SECRET}\n-----END RSA PRIVATE KEY-----\n`;
const scrub = (text) => text.replaceAll(SECRET, "***");
const failure = (details) => Object.assign(new Error("refused"), details);

const OUTPUTS = [
  ...[undefined, "pino", "gcp"].map((shape) => (options) => jsonHandler({ ...options, shape })),
  textHandler,
  (options) => {
    const handler = consoleHandler(options);
    return (record) => {
      const saved = { ...console };
      console.info = console.error = (text) => Deno.stdout.writeSync(Buffer.from(text));
      handler(record);
      Object.assign(console, saved);
    };
  },
  (options) => {
    const emit = (record) => Deno.stdout.writeSync(Buffer.from(JSON.stringify(record)));
    return otelHandler({ getLogger: () => ({ emit }) }, options);
  },
  // Its records go to stderr.
  (options) => jsonHandler({ ...options, write: () => fail("disk full") }),
];

const ROUTES = [
  (handler) => handler,
  (handler) => tee(handler),
  (handler) => bufferUntil(Level.Error, handler),
  (handler) => (record) => handler({ ...record, message: `[a] ${record.message}` }),
];

function assertHidden(handler, call) {
  const registry = new LogRegistry();
  registry.setDefaultHandler(handler);
  const log = registry.getLogger("app");
  const { stdout, stderr } = captureStreams(() => [call(log, registry), log.error("last")]);
  assertFalse((stdout + stderr).includes(SECRET), `${call}\n${stdout}${stderr}`);
  assertMatch(stdout + stderr, /info|"level":30/i);
}

function assertHiddenByAll(options, call, outputs = OUTPUTS) {
  for (const output of outputs) {
    for (const route of ROUTES) assertHidden(route(output(options)), call);
  }
}

/** Options, and a value with a secret that they hide at any depth. */
const PLANTS = [
  [{ redact: ["pin"] }, { PIN: SECRET }],
  [{ redact: ["pin"] }, new Map([["pin", { inner: SECRET }]])],
  [{ redact: ["pin"] }, new HashMap([["pin", SECRET]])],
  [{ redact: ["pin"] }, new URLSearchParams({ a: "1", pin: SECRET })],
  [{ redact: ["**.pin"] }, { pin: SECRET }],
  [{ redact: ["..pin"] }, failure({ pin: SECRET })],
  [{ redact: ["**.a..pin"] }, { a: [{ b: { pin: SECRET } }] }],
  [{ redact: ["*_pin", "*token*"] }, { card_pin: SECRET, myTokens: [SECRET] }],
  [{ redact: ["şifre", "straße", "ΚΩΔΙΚΌΣ"] }, { ŞİFRE: SECRET, STRASSE: SECRET, κωδικός: SECRET }],
  [{ redact: COMMON_SECRETS }, { db_password: SECRET, "X-Api-Key": SECRET, accessToken: SECRET }],
  [{ scrub }, { note: `a "${SECRET}"`, url: new URL(`http://a/?k=${SECRET}`) }],
  [{ scrub }, new Error(SECRET, { cause: new Error(SECRET) })],
  [{ scrub }, [Symbol(SECRET), new RegExp(SECRET), { toJSON: () => fail(SECRET) }]],
  [{ scrub: (text) => text.includes(SECRET) ? fail(text) : text }, { a: SECRET }],
  [{}, new Headers({ authorization: SECRET, "set-cookie": SECRET })],
  [{}, { Headers: { Cookie: SECRET, "proxy-authorization": [SECRET] } }],
  [{}, { headers: [["authorization", SECRET]], raw: { headers: ["Cookie", SECRET] } }],
  [{}, { rawHeaders: ["Host", "a", "Cookie", SECRET] }],
  [{}, { a: { toJSON: () => fail(`Invalid URL: postgres://app:${SECRET}#1@db/x`) } }],
  [{}, { ...failure({ options: { headers: { authorization: SECRET } } }) }],
  [{}, new Request("http://a/", { headers: { cookie: SECRET } })],
  [{}, failure({ password: SECRET, deep: [{ Authorization: SECRET, tls: PEM }] })],
  [{}, { key: PEM, tls: { key: [Buffer.from(PEM), { pem: PEM }] } }],
  [{}, new URL(`postgres://app:${SECRET}@db/x`)],
  [{}, assertThrows(() => new Request(`http://u:${SECRET}@h:x/`))],
  ...["#1", "/1", "?1", " 1#", "/a@b c#", "/".padEnd(900, "x")].map((rest) => [
    {},
    assertThrows(() => new URL(`postgres://app:${SECRET}${rest}@db/x`)),
  ]),
];

const WRAPPERS = [
  (value) => ({ value }),
  (value) => [value],
  (value) => new Set([value]),
  (value) => new Map([["k", value]]),
  (value) => new Map([[value, 1]]),
  (value) => new HashMap([[1, value]]),
  (value) => ({ toJSON: () => ({ value }) }),
  (value) => new Error("outer", { cause: value }),
  (value) => new AggregateError([value]),
  (value) => Object.defineProperty({}, "got", { get: () => value, enumerable: true }),
];

const POSITIONS = [
  (value) => (log) => log.info({ value }, "m"),
  (value) => (log) => log.info({ time: value }, "m"),
  (value) => (log) => log.with({ value }).info("m"),
  (value) => (log, registry) => registry.withContext({ value }, () => log.info("m")),
  (value) => (log) => log.info(failure({ value })),
  (value) => (log) => log.info(value),
  (value) => (log) => log.info("m", value),
  (value) => (log) => log.info("%s %9.999s", value, value),
  (value) => (log) => log.info("%j %o %O", value, value, value),
  (value) => (log) => log.info("%d", value),
  (value) => (log) =>
    asPino(log).child({}, { serializers: { req: (each) => ({ each }) } }).info({ req: value }, "m"),
];

Deno.test("a planted secret is in no output, in any position", () => {
  const random = new Random(23);
  for (const [options, planted] of PLANTS) {
    for (const position of POSITIONS) {
      for (const output of OUTPUTS) {
        let value = planted;
        for (let depth = random.below(3); depth > 0; depth--) value = random.pick(WRAPPERS)(value);
        const censor = random.pick([undefined, "***", () => undefined, (_, path) => path]);
        assertHidden(random.pick(ROUTES)(output({ ...options, censor })), position(value));
      }
    }
  }
});

Deno.test("a hidden error's message is hidden in the line's message and in every stack", () => {
  const error = new TypeError(SECRET, { cause: new Error("why") });
  const framework = (log) =>
    asPino(log).child({}, { serializers: pino.stdSerializers, msgPrefix: "db" });
  const calls = [
    (log) => log.info(error),
    (log) => log.info("failed", new Error("first"), error),
    (log) => log.info("failed: %s, %.20s, %j and %o", error, error, error, error),
    (log) => log.info("failed", { nested: [error] }),
    (log) => log.info("failed", { nested: new Error(`${SECRET}\nmore`) }),
    (log) => log.info({ error }, error.message),
    (log) => log.with({ error }).info(error.message),
    (log) => log.info("%s", failure({ message: [SECRET] })),
  ];
  const long = new Error(SECRET.repeat(20_000));
  assertHiddenByAll({ redact: ["error.message"] }, (log) => log.info("%s", long), [OUTPUTS[0]]);
  for (const name of ["error", "error.message", "*.message", "message"]) {
    for (const call of calls) assertHiddenByAll({ redact: [name] }, call);
  }
  for (const name of ["err", "err.message"]) {
    assertHiddenByAll({ redact: [name] }, (log) => framework(log).info(error));
    assertHiddenByAll({ redact: [name] }, (log) => asPino(log).info({ err: { message: SECRET } }));
    for (const call of calls) assertHiddenByAll({ redact: [name] }, call, [OUTPUTS[1]]);
  }
  assertHiddenByAll({ redact: ["exception.message"] }, calls[0], [OUTPUTS[5]]);
});

Deno.test("msg hides the whole message, and scrub a part of it", () => {
  for (const options of [{ redact: ["msg"] }, { scrub }]) {
    assertHiddenByAll(options, (log) => log.info("key %s", SECRET));
    // What is logged inside a handler goes to stderr.
    const logging = (log) => ({ toJSON: () => log.warn(`inside ${SECRET}`) });
    assertHidden(jsonHandler(options), (log) => log.info({ a: logging(log) }, "m"));
  }
});

Deno.test("a cut or an escape does not keep a secret from scrub", () => {
  // Each text is cut just after SECRET, which is only the start of what `scrub` looks for.
  const key = `${SECRET}"\n${"k".repeat(40)}`;
  const cutAfter = (length) => `${"x".repeat(length - SECRET.length)}${key}${"y".repeat(99)}`;
  const long = cutAfter(65_504);
  const calls = [
    (log) => log.info({ long }, "m", { long }),
    (log) => log.info("%j", long),
    (log) => log.info("failed", new Error(long), "again"),
    (log) => log.info(new Error(long)),
    (log) => log.info("m", { toJSON: () => fail(cutAfter(89)) }),
    (log) => log.info("%j %o %.6s", key, key, key),
    (log) => log.info("%s.", Buffer.from(cutAfter(65_536).padEnd(2 ** 20 + 1))),
    (log) => log.info(cutAfter(2 ** 20 - 32)),
  ];
  const options = { scrub: (text) => text.replaceAll(key, "***") };
  for (const call of calls) assertHiddenByAll(options, call, [OUTPUTS[0], OUTPUTS[6]]);
});

Deno.test("the report of a failed handler hides what the others in its tee do", () => {
  const failing = ({ message }) => fail(message);
  const routes = [
    (handler) => tee(failing, handler),
    (handler) => tee(failing, (record) => handler(record)),
    (handler) => tee(tee(failing), bufferUntil(Level.Error, handler)),
  ];
  for (const route of routes) {
    assertHidden(route(jsonHandler({ scrub })), (log) => log.info(SECRET));
  }
  // The first handler's `scrub` changes the text that the second one hides.
  const both = tee(
    jsonHandler({ scrub: (text) => text.replace("no", "yes"), write: () => {} }),
    jsonHandler({ redact: ["error.message"], write: () => fail() }),
  );
  assertHidden(both, (log) => log.info(new Error(`no ${SECRET}`)));
});

Deno.test("a path may use the names that the line shows", () => {
  const all = new AggregateError([failure({ token: SECRET })]);
  const [standard, likePino, gcp, , , otel] = OUTPUTS;
  const cases = [
    [likePino, "err.aggregateErrors[*].token", (log) => log.info(all)],
    [likePino, "err.aggregateErrors[*].token", (log) => log.info("%j", all)],
    [likePino, "err._type", (log) => log.info(failure({ type: SECRET }))],
    [likePino, "err.message", (log) => log.info(new Error("m", { cause: new Error(SECRET) }))],
    [standard, "_level.pin", (log) => log.info({ level: { pin: SECRET } })],
    [gcp, "message", (log) => log.info(SECRET)],
    [otel, "exception.stacktrace", (log) => log.info(failure({ stack: SECRET }))],
  ];
  for (const [output, path, call] of cases) assertHiddenByAll({ redact: [path] }, call, [output]);
});
