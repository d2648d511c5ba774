// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// What `redact`, `scrub` and `censor` show, and what they leave alone.
import { HashMap } from "@plinth/collections";
import {
  bufferUntil,
  COMMON_SECRETS,
  jsonHandler,
  Level,
  LogRegistry,
  textHandler,
} from "@plinth/log";
import { assert, assertEquals, assertFalse, assertStrictEquals, assertThrows } from "@std/assert";
import { captureStreams, errorAt, fail, written } from "./_capture.ts";

const HIDDEN = "[Redacted]";

function parsed(options, ...args) {
  const line = JSON.parse(written(jsonHandler, (log) => log.info(...args), options)[0]);
  const { time: _, level: __, domain: ___, ...rest } = line;
  return rest;
}

/** Which of the keys are hidden. */
function hiddenOf(redact, keys) {
  const { all } = parsed({ redact }, { all: Object.fromEntries(keys.map((key) => [key, 1])) });
  return keys.filter((key) => all[key] === HIDDEN);
}

Deno.test("a deep path starts where it says, and goes to any depth", () => {
  const fields = { pin: 1, a: { pin: 2, list: [{ pin: 3 }] }, b: { a: { pin: 4 } } };
  const left = (path) => JSON.stringify(parsed({ redact: [path] }, fields)).replace(/\D/g, "");
  const paths = [
    "**.pin",
    "..pin",
    '..["pin"]',
    "a..pin",
    "a.**.pin",
    "..a.pin",
    "..a..pin",
    "..[0]",
  ];
  assertEquals(paths.map(left), ["", "", "", "14", "14", "13", "1", "124"]);
});

Deno.test("a star in a name matches any run of characters, and nothing else is special", () => {
  const keys = [
    "card_pin",
    "_PIN",
    "a\n_pin",
    "pin",
    "card_pins",
    "token",
    "myTokens",
    "a+b",
    "aab",
  ];
  assertEquals(hiddenOf(["*_pin"], keys), ["card_pin", "_PIN", "a\n_pin"]);
  assertEquals(hiddenOf(["all.*token*", "a+b"], keys), ["token", "myTokens", "a+b"]);
  assertEquals(hiddenOf(["*a*a*a*a*a*a*b"], ["a".repeat(60_000), "aaaaaab"]), ["aaaaaab"]);
});

Deno.test("any case covers every script", () => {
  const keys = ["ŞİFRE", "Şifre", "s\u0327ifre", "ПАРОЛЬ", "STRASSE", "Maße", "sifre", "парол"];
  assertEquals(hiddenOf(["şifre", "пароль", "straße", "masse"], keys), keys.slice(0, -2));
});

Deno.test("an entry that cannot be a path gives one warning, and hides a key of its name", () => {
  for (const entry of ["a[", "a.", "a...b", "a]", ""]) {
    const lines = [];
    const registry = new LogRegistry();
    const { stderr } = captureStreams(() => {
      const write = (line) => lines.push(line);
      registry.setDefaultHandler(textHandler({ redact: [entry, "b", entry], write }));
    });
    const problem = `"${entry}" in redact is not a path: only a key of that very name is hidden`;
    assertEquals(stderr, `@plinth/log: ${problem}\n`);
    assertEquals(captureStreams(() => registry.getLogger().info({ [entry]: 1 })).stderr, "");
    assert(lines[0].endsWith(`=${HIDDEN}\n`));
  }
});

Deno.test("of the line's own keys only msg can be hidden, and not by a bare star", () => {
  const lineWith = (redact) =>
    JSON.parse(written(jsonHandler, (log) => log.info({ a: 1 }, "m"), { redact })[0]);
  const { time, ...rest } = lineWith(["time", "level", "domain", "MSG"]);
  assertEquals(rest, { level: "info", domain: "app", msg: HIDDEN, a: 1 });
  assert(Date.parse(time) > 0);
  assertEquals([lineWith(["*"]).msg, lineWith(["*"]).a], ["m", HIDDEN]);
});

Deno.test("a message loses the text of a hidden error, and no more", () => {
  const shown = (redact, ...args) => parsed({ redact }, ...args).msg;
  const error = new TypeError("no rows");
  assertEquals(shown(["error.message"], error), HIDDEN);
  assertEquals(shown(["error.message"], "failed: %s", error), `failed: TypeError: ${HIDDEN}`);
  assertEquals(shown(["error"], "failed:", error), `failed: ${HIDDEN}`);
  assertEquals(shown(["name"], "TypeError:", error), `TypeError: ${HIDDEN}: no rows`);
  assertEquals(shown(["error.code"], error), "no rows");
  assertEquals(shown(["error"], new Error("e"), "the query failed"), "the query failed");
});

Deno.test("outside errors, requests and headers, a credential's name is the user's data", () => {
  const fields = {
    authorization: "granted",
    headers: { password: "shown", key: "id" },
    note: "http://a:b@c -----BEGIN PRIVATE KEY-----\n",
    key: "-----BEGIN PUBLIC KEY-----\nabc",
  };
  assertEquals(parsed({}, fields), { msg: "", ...fields });
  const texts = [
    "at f (http://localhost:3000/node_modules/@vite/a.js:1:2)",
    "http://db:5432, said ada@example.com",
    "http://[::1]:81/@ada",
    "expected -----BEGIN PRIVATE KEY----- first",
  ];
  for (const text of texts) assertEquals(parsed({}, new Error(text)).error.message, text);
  assertEquals(
    parsed({}, new Error("GET http://a:b@c failed for ada@example.com")).msg,
    `GET http://a:${HIDDEN}@c failed for ada@example.com`,
  );
});

Deno.test("COMMON_SECRETS is frozen, and hides the usual spellings but no counts", () => {
  assert(Object.isFrozen(COMMON_SECRETS));
  const secret = [
    ...["password", "passwordHash", "DB_PASSWD", "passphrase", "client_secret", "secretAccessKey"],
    ...["token", "refresh_token", "apiKey", "X-API-Key", "private_key", "Set-Cookie", "cookies"],
    "Authorization",
  ];
  assertEquals(hiddenOf(COMMON_SECRETS, [...secret, "max_tokens", "key", "user"]), secret);
});

Deno.test("scrub gets each message, stack and string value, whole", () => {
  const error = errorAt("f", new Error("e"));
  const options = { scrub: (text) => text.length > 70_000 ? "long" : text.toUpperCase() };
  assertEquals(parsed(options, { a: ["b", 1], long: "x".repeat(80_000), error }, "m"), {
    msg: "M",
    a: ["B", 1],
    long: "long",
    error: { name: "ERROR", message: "E", stack: "ERROR: E\n    AT F" },
  });
  for (const scrub of [fail, () => undefined]) {
    assertEquals(parsed({ scrub }, { a: "b" }, "m"), { msg: HIDDEN, a: HIDDEN });
  }
});

Deno.test("scrub's handler moves an earlier cut back, and counts what is missing", () => {
  const options = { scrub: (text) => text };
  const { msg } = parsed(options, "%s", { a: "x".repeat(70_000) });
  assertEquals(msg, `{ a: "${"x".repeat(61_376)}[8624 more characters]" }`);
  assertEquals(parsed(options, "no user [9 more characters]").msg, "no user [9 more characters]");
});

Deno.test("a getter or a toJSON runs once for a handler", () => {
  const calls = [
    (log, count) => log.info("%j %d", { toJSON: count }, "no number"),
    (log, count) => log.info("%1$j %1$o", { toJSON: count }),
    (log, count) => log.info("%j", Object.assign(new Error("m"), { toJSON: count })),
    (log, count) => log.info("%o", Object.assign(new Error("m"), { toJSON: count })),
    (log, count) => log.info({ a: { toJSON: count }, b: 1 }, "m"),
    (log, count) =>
      log.info(Object.defineProperty({}, "error", { get: count, enumerable: true }), "m"),
  ];
  const held = (options) => bufferUntil(Level.Error, jsonHandler(options));
  for (const options of [{}, { redact: ["error.message"] }, { serializers: { b: String } }]) {
    for (const handler of [jsonHandler, textHandler, held]) {
      for (const call of calls) {
        let runs = 0;
        written(handler, (log) => [call(log, () => ({ runs: ++runs })), log.error("m")], options);
        assertEquals(runs, 1, `${call}`);
      }
    }
  }
});

Deno.test("a serializer may change its value and return it", () => {
  const serializers = { error: (error) => Object.assign(error, { pin: "gone" }) };
  for (const mask of [Level.Info, Level.Error]) {
    const handler = (options) => bufferUntil(mask, jsonHandler(options));
    const error = Object.assign(new Error("m"), { pin: 1234 });
    const [line] = written(handler, (log) => [log.info("%j", error), log.error("m")], {
      serializers,
    });
    assertEquals(JSON.parse(line).error.pin, "gone");
  }
});

Deno.test("scrub sees a logger's fields anew on each line", () => {
  let count = 0;
  const scrub = (text) => text === "id" ? `${count++}` : text;
  const action = (log) => [..."abcde"].forEach(log.with({ id: "id" }).info);
  assertEquals(written(jsonHandler, action, { scrub }).map((line) => +JSON.parse(line).id), [
    0,
    1,
    2,
    3,
    4,
  ]);
});

Deno.test("a censor string stands wherever [Redacted] would", () => {
  const fields = { pin: 1, headers: { cookie: 2 }, url: new URL("http://a:b@c/") };
  const options = { redact: ["pin", "error.message"], censor: "$&" };
  assertEquals(parsed(options, fields, "%j", { pin: 3 }, errorAt("f", new Error("why"))), {
    msg: '{"pin":"$&"} Error: $&',
    pin: "$&",
    headers: { cookie: "$&" },
    url: "http://a:$&@c/",
    error: { name: "Error", message: "$&", stack: "$&" },
  });
  const [text] = written(textHandler, (log) => log.info(new Error("why")), options);
  assert(text.endsWith("app: $&\n    Error: $&\n"), text);
});

Deno.test("a censor function gets the value and its path, and what it returns is walked", () => {
  const censor = (value, path) => `${path.join("/")}=${value}`;
  const fields = { a: [{ pin: 1 }], map: new Map([["pin", 2]]), headers: { cookie: 3 } };
  assertEquals(parsed({ redact: ["pin"], censor }, fields, "%j", { b: { pin: 4 } }), {
    msg: '{"b":{"pin":"b/pin=4"}}',
    a: [{ pin: "a/0/pin=1" }],
    map: { pin: "map/pin=2" },
    headers: { cookie: "headers/cookie=3" },
  });
  const redact = ["card", "msg"];
  assertEquals(parsed({ redact, censor: () => [1n] }, { card: 1 }, "m"), {
    msg: "[ 1n ]",
    card: ["1"],
  });
  assertEquals(parsed({ redact, censor: fail }, { card: 1 }, "m"), { msg: HIDDEN, card: HIDDEN });
});

Deno.test("a censor that returns undefined removes the key", () => {
  const options = { redact: ["pin", "list[0]", "error.message"], censor: () => undefined };
  const pairs = [["pin", 1], ["id", 2]];
  const fields = { pin: 1, list: [1, 2], map: new Map(pairs), pairs: new HashMap(pairs) };
  const rest = { list: [null, 2], map: { id: 2 }, pairs: [["id", 2]] };
  assertEquals(parsed(options, fields, "m"), { msg: "m", ...rest });
  assertEquals(parsed(options, new Error("why")), { msg: "", error: { name: "Error" } });
  assertEquals(parsed({ ...options, shape: "pino" }, new Error("why")).err, { type: "Error" });
  assertFalse(written(textHandler, (log) => log.info({ pin: 1 }), options)[0].includes("pin"));
});

Deno.test("scrub and censor are checked", () => {
  assertThrows(() => jsonHandler({ scrub: /a/ }), TypeError, "scrub must be a function");
  assertThrows(
    () => jsonHandler({ censor: null }),
    TypeError,
    "censor must be a string or a function",
  );
});

Deno.test("the error that a fatal record throws shows no more than its line did", () => {
  const cases = [
    [{}, new TypeError("cannot use http://u:S3CRET@h/")],
    [{ redact: ["error.message"] }, new Error("S3CRET")],
    [
      { scrub: (text) => text.replace("S3CRET", "") },
      new Error("m", { cause: new Error("S3CRET") }),
    ],
  ];
  for (const [options, cause] of cases) {
    const action = (log) => {
      const error = assertThrows(() => log.fatal(cause));
      assertFalse(Deno.inspect(error).includes("S3CRET"));
      assertStrictEquals(error.cause, cause);
    };
    written(jsonHandler, action, options);
  }
});
