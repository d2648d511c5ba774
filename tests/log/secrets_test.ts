// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import http from "node:http";
import { runInNewContext } from "node:vm";
import {
  Deque,
  HashMap,
  KeyValueList,
  LruCache,
  PriorityQueue,
  SortedMap,
  SortedMultiMap,
  TreeNode,
} from "@plinth/collections";
import { bufferUntil, jsonHandler, Level, tee, textHandler } from "@plinth/log";
import { assert, assertEquals, assertFalse, assertStringIncludes, assertThrows } from "@std/assert";
import pino from "pino";
import { Random } from "../_random.ts";
import { asJson, fail, written } from "./_capture.ts";

const SECRET = "hunter2";
const HIDDEN = "[Redacted]";

const held = (makeHandler) => (options) => bufferUntil(Level.Error, makeHandler(options));
const copying = (makeHandler, change = () => ({})) => (options) => {
  const handler = makeHandler(options);
  return (record) => handler({ ...record, ...change(record) });
};

/** Logs `value` in every place, through every handler. Each output must have `shown`. */
function assertHiddenEverywhere(value, options, shown = HIDDEN) {
  const calls = [
    (log) => log.info({ value }, "m"),
    (log) => log.with({ a: [{ value }] }).info("m"),
    (log) => log.info(Object.assign(new Error("e"), { value })),
    (log) => log.info("m", value),
    (log) => log.info("m", { a: new Set([value]) }),
    (log) => log.info("<%s>", value),
    (log) => log.info("<%j> <%o> <%O>", value, value, value),
  ];
  for (const base of [jsonHandler, textHandler]) {
    for (const makeHandler of [base, held(base), copying(base), copying(held(base))]) {
      for (const call of calls) {
        const [line] = written(makeHandler, (log) => [call(log), log.error("end")], options);
        assertFalse(line.includes(SECRET), line);
        assertStringIncludes(line, shown);
      }
    }
  }
}

function parsed(options, ...args) {
  const { time: _, level: __, domain: ___, ...rest } = JSON.parse(
    written(jsonHandler, (log) => log.info(...args), options)[0],
  );
  return rest;
}

/** The four messages of one exchange on the loopback address. */
async function exchange(respond) {
  const found = {};
  const server = http.createServer((request, response) => {
    Object.assign(found, { request, response });
    respond(response);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  found.host = `127.0.0.1:${server.address().port}`;
  const headers = { Authorization: SECRET, "Proxy-Authorization": SECRET, Cookie: SECRET };
  found.clientResponse = await new Promise((resolve) => {
    found.clientRequest = http.get(`http://${found.host}/a?b`, { headers, agent: false }, resolve);
  });
  await new Promise((resolve) => found.clientResponse.resume().on("end", resolve));
  await new Promise((resolve) => server.close(resolve));
  return found;
}

Deno.test("node:http's messages are summaries, with no credentials", async () => {
  const responders = [
    (response) => response.writeHead(201, { "Set-Cookie": SECRET, "X-Id": "7" }).end(),
    (response) => response.setHeader("Set-Cookie", [SECRET]).writeHead(201, { "X-Id": "7" }).end(),
  ];
  for (const respond of responders) {
    const { host, ...messages } = await exchange(respond);
    for (const message of Object.values(messages)) assertHiddenEverywhere(message, {});

    const shown = asJson(messages, "m");
    const { headers, ...request } = shown.request;
    assertEquals(request, { method: "GET", url: "/a?b" });
    assertEquals([headers.host, headers.authorization, headers.cookie], [host, HIDDEN, HIDDEN]);
    assertEquals(shown.clientRequest.url, `http://${host}/a?b`);
    for (const { method, status, headers } of [shown.response, shown.clientResponse]) {
      assertEquals([method, status, headers["x-id"], headers["set-cookie"]], [
        "GET",
        201,
        "7",
        HIDDEN,
      ]);
    }
    assertEquals(asJson(messages.request, "m").req, shown.request);
    assertEquals(asJson(messages.response, "m").res, shown.response);
    assertEquals(
      parsed({ redact: ["req.headers.host"] }, messages.request).req.headers.host,
      HIDDEN,
    );
  }
});

Deno.test("an HTTP client's error hides the credentials in its options too", async () => {
  const { clientRequest } = await exchange((response) => response.end());
  const config = { headers: { Authorization: SECRET }, tries: [1, 2] };
  for (
    const request of [
      clientRequest,
      new (class {
        on = fail;
        _currentRequest = clientRequest;
      })(),
      new (class {
        on = fail;
        _request = clientRequest;
      })(),
    ]
  ) {
    const error = Object.assign(new Error("refused"), { config, request });
    assertHiddenEverywhere({ error }, {}, "refused");
    const shown = parsed({ redact: ["error.config.tries[1]"] }, error).error;
    assertEquals(shown.config, { headers: { Authorization: HIDDEN }, tries: [1, HIDDEN] });
    assertEquals(shown.request.method, "GET");
  }
});

Deno.test("an HTTP client's error needs no message to hide its credentials", () => {
  const headers = { Authorization: SECRET };
  const details = [
    { options: { headers, password: SECRET } },
    { config: { headers, auth: { password: SECRET }, url: `http://ada:${SECRET}@localhost` } },
    { response: { headers: { "set-cookie": [SECRET] } } },
    { headers },
  ];
  for (const each of details) {
    const error = Object.assign(new Error("reset"), each);
    assertHiddenEverywhere({ error }, {}, "reset");
    const [line] = written(jsonHandler, (log) => log.info({ err: error }), {
      serializers: pino.stdSerializers,
    });
    assertFalse(line.includes(SECRET), line);
  }
  const quoting = Object.assign(new Error(`GET http://ada:${SECRET}@localhost`), { headers });
  assertHiddenEverywhere(quoting, {}, `GET http://ada:${HIDDEN}@localhost`);
  assertEquals(asJson(quoting).msg, `GET http://ada:${HIDDEN}@localhost`);
  // Any error hides them, and nothing beside an error does.
  const plain = { cookie: "oat", url: "http://a:b@c" };
  const { error, after } = asJson({
    error: Object.assign(new Error("other"), plain),
    after: plain,
  });
  assertEquals([error.cookie, error.url, after], [HIDDEN, `http://a:${HIDDEN}@c`, plain]);
});

Deno.test("a client's options show no agent, stream, cookie jar or private key", async () => {
  const { request } = await exchange((response) => response.end());
  const agent = new http.Agent({ key: SECRET });
  const options = {
    headers: {},
    agent,
    // As the `toJSON` of axios leaves them: data with no class.
    httpAgent: { ...agent },
    data: { _readableState: {}, rawHeaders: request.rawHeaders },
    cookieJar: { cookies: [{ key: "id", value: SECRET }] },
    https: { key: SECRET, pfx: SECRET, passphrase: SECRET },
    params: { key: "id" },
  };
  const error = Object.assign(new Error("refused"), { options });
  assertHiddenEverywhere({ error }, {}, "refused");
  assertEquals(asJson(error).error.options, {
    headers: {},
    agent: "[Agent]",
    httpAgent: "[Agent]",
    data: "[Stream]",
    cookieJar: { cookies: HIDDEN },
    https: { key: HIDDEN, pfx: HIDDEN, passphrase: HIDDEN },
    params: { key: "id" },
  });
});

Deno.test("the options of axios hide their credentials outside an error too", () => {
  const config = {
    url: `http://ada:${SECRET}@localhost`,
    transformRequest: [],
    auth: { password: SECRET },
    httpsAgent: new http.Agent({ key: SECRET }),
  };
  assertHiddenEverywhere({ config }, {});
  assertEquals(asJson(config, "m").auth, { password: HIDDEN });
  assertEquals(asJson({ config, password: "beside" }, "m").password, "beside");
});

Deno.test("an error that refuses a URL does not quote its password", () => {
  const url = `http://ada:${SECRET}@localhost`;
  const quoting = new TypeError(`A URL may not include credentials: ${url}`);
  const invalid = Object.assign(new TypeError("Bad URL"), { code: "ERR_INVALID_URL", input: url });
  assertHiddenEverywhere(quoting, {});
  assertHiddenEverywhere({ invalid }, {}, "Bad URL");
  assertHiddenEverywhere(assertThrows(() => new URL(`${url}:99999`)), {});
});

Deno.test("a member that throws does not keep the others from telling of HTTP", async () => {
  const { request } = await exchange((response) => response.end());
  const throwing = (value) => Object.defineProperty(value, "request", { get: fail });
  const options = { headers: { cookie: SECRET } };
  assertHiddenEverywhere({ error: throwing(Object.assign(new Error("e"), { options })) }, {}, "e");
  assertHiddenEverywhere(throwing({ req: request, toJSON: () => request.headers }), {});
});

Deno.test("a serializer's result has no credentials of what its argument wraps", async () => {
  const { request } = await exchange((response) => response.end());
  const inner = Object.assign(new Error(`GET http://ada:${SECRET}@localhost`), {
    options: { headers: { cookie: SECRET } },
  });
  class FrameworkRequest {
    raw = request;
    headers = request.headers;
  }
  const wrappers = [
    { err: new Error("e", { cause: inner }) },
    { err: new AggregateError([inner]) },
    { err: Object.assign(new Error("e"), { inner }) },
    { req: new FrameworkRequest() },
  ];
  for (const fields of wrappers) {
    const line = JSON.stringify(parsed({ serializers: pino.stdSerializers }, fields));
    assertFalse(line.includes(SECRET), line);
    assertStringIncludes(line, HIDDEN);
  }
});

Deno.test("what a wrapper or a serializer makes of a message has no credentials", async () => {
  const { request } = await exchange((response) => response.end());
  class Context {
    req = request;
    toJSON() {
      return { request: { header: this.req.headers } };
    }
  }
  assertHiddenEverywhere(new Context(), {});
  assertEquals(asJson(new Context()).request.header.cookie, HIDDEN);
  const axiosHeaders = { [Symbol.toStringTag]: "AxiosHeaders", toJSON: () => request.headers };
  assertHiddenEverywhere({ config: { headers: axiosHeaders } }, {});

  const serializers = { req: pino.stdSerializers.req, jar: (jar) => ({ cookie: jar.size }) };
  const { req, jar } = parsed({ serializers }, { req: request, jar: new Set() });
  assertEquals([req.url, req.headers.authorization, jar.cookie], ["/a?b", HIDDEN, 0]);
});

Deno.test("fetch's messages are the same summaries, and keep their bodies", async () => {
  const headers = { authorization: SECRET, "content-type": "a/b" };
  const request = new Request("http://localhost/a", { method: "PUT", headers, body: "in" });
  const response = new Response("out", {
    status: 404,
    headers: { ...headers, "set-cookie": SECRET },
  });
  for (const message of [request, response]) assertHiddenEverywhere(message, {});
  const shown = { ...headers, authorization: HIDDEN };
  assertEquals(asJson({ request, response }), {
    msg: "",
    request: { method: "PUT", url: "http://localhost/a", headers: shown },
    response: { status: 404, headers: { ...shown, "set-cookie": HIDDEN } },
  });
  assertEquals([await request.text(), await response.text()], ["in", "out"]);
});

Deno.test("a summary has the URL that was asked for, without a password", async () => {
  const { request, clientRequest } = await exchange((response) => response.end());
  request.originalUrl = "/router/a?b";
  assertEquals(asJson(request).req.url, "/router/a?b");
  clientRequest.path = `http://ada:${SECRET}@localhost/proxied`;
  assertEquals(asJson(clientRequest).req.url, `http://ada:${HIDDEN}@localhost/proxied`);
  const error = Object.defineProperty(new Error("kept"), "request", { get: fail });
  assertEquals(asJson(error).error.message, "kept");
});

Deno.test("an object that refuses unknown names is not taken for a message", () => {
  class Settings {
    port = 80;
  }
  const known = (key) => typeof key === "symbol" || ["port", "constructor", "toJSON"].includes(key);
  const strict = new Proxy(new Settings(), {
    get: (target, key) => known(key) ? target[key] : fail(),
  });
  assertEquals(asJson({ strict }).strict, { port: 80 });
});

Deno.test("a URL's password is hidden, and nothing else of it", () => {
  const url = new URL(`postgres://ada:${SECRET}@db:5432/a?b=c:d@e`);
  assertHiddenEverywhere(url, {}, `postgres://ada:${HIDDEN}@db:5432/a?b=c:d@e`);
  assertEquals(url.password, SECRET);
  for (const href of ["http://ada@a:81/b:c@d", "http://[::1]:81/@", "mailto:a:b@c"]) {
    assertEquals(asJson({ url: new URL(href) }).url, href);
  }
});

Deno.test("a key of any map hides its value, and the map is still a list of pairs", () => {
  const pairs = [["id", 1], ["pin", SECRET]];
  class Foreign {
    get = fail;
    has = fail;
    toJSON = () => pairs;
  }
  const maps = [HashMap, SortedMap, SortedMultiMap, Foreign].map((Kind) => new Kind(pairs));
  for (const map of [...maps, KeyValueList.fromEntries(pairs).asMap()]) {
    assertHiddenEverywhere(map, { redact: ["PIN"] });
    assertEquals(parsed({ redact: ["map.pin"] }, { map }).map, [["id", 1], ["pin", HIDDEN]]);
  }
  const list = new Deque([["pin", 1]]);
  assertEquals(parsed({ redact: ["pin"] }, { list }).list, [["pin", 1]]);
  const nested = new HashMap([["a", { b: 1, c: 2, d: 3 }]]);
  assertEquals(parsed({ redact: ["nested.*.b", "c"] }, { nested }).nested, [
    ["a", { b: HIDDEN, c: HIDDEN, d: 3 }],
  ]);
});

Deno.test("a large container is read only as far as it is shown", () => {
  let reads = 0;
  class Counting extends HashMap {
    *[Symbol.iterator]() {
      for (const entry of this.entries()) yield (reads++, entry);
    }
  }
  const { map } = asJson({ map: new Counting(Array(5000).fill(0).entries()) });
  assertEquals([map.length, map[999], map[1000], reads], [1001, [999, 0], "[4000 more]", 1001]);
});

Deno.test("a cache and a queue show what their toJSON does, and a cache's keys hide values", () => {
  const cache = new LruCache([], { maxSize: 5 }).set("id", 1).set("pin", SECRET);
  assertHiddenEverywhere(cache, { redact: ["pin"] });
  const queue = new PriorityQueue();
  queue.push("pin", 2);
  queue.push("id", 1);
  assertEquals(asJson({ cache }).cache, cache.toJSON());
  assertEquals(parsed({ redact: ["pin"] }, { queue }).queue, queue.toJSON());
});

Deno.test("a container shows what its toJSON does, and not what test runners compare", () => {
  class Counted extends Deque {
    toJSON() {
      return { count: this.size };
    }
  }
  assertEquals(asJson({ list: new Counted([SECRET]) }).list, { count: 1 });
  assertEquals(asJson({ node: new TreeNode(1) }).node, { value: 1 });
  assertEquals(asJson({ ...new TreeNode(1) }, "m"), { msg: "m", value: 1 });
  assertEquals(asJson({ cursor: new Deque().cursor() }).cursor, {});
});

Deno.test("names match in any case, at any depth, in any realm", () => {
  const values = [
    { a: { authorization: SECRET, AUTHORIZATION: SECRET } },
    new Map([["Authorization", SECRET]]),
    new Headers({ authorization: SECRET }),
    { deep: { "a.b": SECRET } },
    runInNewContext(`[{ authorization: "${SECRET}" }, new Map([["a.b", "${SECRET}"]])]`),
  ];
  for (const value of values) {
    assertHiddenEverywhere(value, { redact: ["AuthoriZation", "a.b"] });
  }
});

Deno.test("paths hide what they hide in pino", () => {
  const random = new Random(2);
  const paths = [
    "a.b",
    "*.b",
    'a["b-c"]',
    "a['b-c'].a",
    '["b-c"].b',
    "l[*].b",
    "l[1]",
    "a.*",
    "a.*.b",
    "a.l[0].a",
    "b.a.b",
  ];
  const object = (depth) => ({
    a: depth ? object(depth - 1) : 1,
    b: depth ? object(depth - 1) : "x",
    "b-c": depth ? object(depth - 1) : 2,
    l: depth ? [object(0), object(0)] : 3,
  });
  for (let round = 0; round < 60; round++) {
    const redact = round < paths.length ? [paths[round]] : [random.pick(paths), random.pick(paths)];
    // What two paths hide together is what one hides after the other.
    let expected = object(2);
    for (const path of redact) {
      const write = (line) => expected = JSON.parse(line);
      pino({ redact: [path], base: null, timestamp: false }, { write }).info(expected, "m");
      delete expected.level;
      delete expected.msg;
    }
    assertEquals(parsed({ redact }, object(2), "m"), { msg: "m", ...expected }, redact.join());
  }
});

Deno.test("a path starts at the fields, or at an object in the message", () => {
  const redact = ["Req.body.pin", "error.config.key", "byId[7]", "set[0]"];
  const value = { req: { Body: { pin: 1 } } };
  const shown = parsed({ redact }, { ...value, other: value }, "%j", value);
  assertEquals(shown, {
    msg: '{"req":{"Body":{"pin":"[Redacted]"}}}',
    req: { Body: { pin: HIDDEN } },
    other: value,
  });
  assertEquals(parsed({ redact }, { byId: new Map([[7, 1], [8, 2]]), set: new Set([1, 2]) }), {
    msg: "",
    byId: [[7, HIDDEN], [8, 2]],
    set: [HIDDEN, 2],
  });
});

Deno.test("what holds for the field error holds for later errors", () => {
  const failure = () => Object.assign(new Error("e"), { config: { key: SECRET } });
  const serializers = { error: ({ message }) => message };
  for (
    const options of [{ redact: ["error.config.key"] }, { redact: ["error"] }, { serializers }]
  ) {
    const { error, error2 } = parsed(options, "failed", failure(), failure());
    assert(error && error2);
    assertFalse(JSON.stringify([error, error2]).includes(SECRET));
  }
});

Deno.test("toJSON decides what an object gives as fields", () => {
  class User {
    name = "ada";
    password = SECRET;
    constructor(choose = ({ name }) => ({ name })) {
      Object.defineProperty(this, "toJSON", { value: () => choose(this) });
    }
  }
  const bound = (fields) =>
    JSON.parse(written(jsonHandler, (log) => log.with(fields).info("m"))[0]);
  for (const user of [new User(), { password: SECRET, toJSON: () => ({ name: "ada" }) }]) {
    assertEquals(asJson(user, "m"), { msg: "m", name: "ada" });
    assertEquals([bound(user).name, bound(user).password], ["ada", undefined]);
  }
  assertEquals(asJson(new User(() => fail()), "m"), {
    msg: "m",
    fields: "[Unreadable: Error: boom]",
  });
  assertEquals(asJson(new User(() => "user 7"), "left"), { msg: "user 7 left" });
  assertEquals(bound(new User(() => "user 7")).fields, "user 7");
});

Deno.test("a copy of a record with another message keeps both the change and the secrets", () => {
  const prefixing = copying(
    jsonHandler,
    ({ message }) => ({ message: `[a] ${message}`, fields: {} }),
  );
  const inner = { pin: SECRET };
  const action = (log) => [log.info("got", inner, { inner, key: SECRET }), log.info("got", [1])];
  assertEquals(
    written(prefixing, action, { redact: ["pin", "key"] }).map((line) => JSON.parse(line).msg),
    [
      '[a] got { pin: "[Redacted]" } { inner: { pin: "[Redacted]" }, key: "[Redacted]" }',
      "[a] got [ 1 ]",
    ],
  );
});

Deno.test("serializers come before redaction, and one that throws costs only its field", () => {
  const serializers = { user: ({ id, key }) => ({ id, pin: key }), bad: () => fail(), gone: fail };
  const options = { serializers, redact: ["pin"], timestamps: false };
  const fields = Object.freeze({ bad: SECRET, gone: undefined, in: { user: 1 }, toString: 2 });
  const action = (log) =>
    log.with({ user: { id: 7, key: SECRET } }).info(fields, "m", { pin: SECRET });
  assertStringIncludes(
    written(jsonHandler, action, options)[0],
    '"user":{"id":7,"pin":"[Redacted]"},"bad":"[Unreadable: Error: boom]","in":{"user":1},"toString":2}',
  );
  assertStringIncludes(
    written(textHandler, action, options)[0],
    'm { pin: "[Redacted]" } user={ id: 7, pin: "[Redacted]" } bad="[Unreadable: Error: boom]"',
  );
  for (const serializers of [null, fail, [fail], new Map(), { a: 1 }]) {
    assertThrows(() => jsonHandler({ serializers }), TypeError, "serializer");
  }
});

Deno.test("behind bufferUntil, a serializer gets the logged object as it then was", () => {
  class Account {
    #cents = 5;
    balance = () => this.#cents;
    empty = () => this.#cents = 0;
  }
  const account = new Account();
  const both = (options) =>
    tee(
      jsonHandler({ ...options, serializers: { account: (each) => each.balance() } }),
      jsonHandler(options),
    );
  const action = (log) => [log.info({ account }), account.empty(), log.error("end")];
  const [first, second] = written(held(both), action).map((line) => JSON.parse(line).account);
  assertEquals([first, Object.keys(second)], [5, ["balance", "empty"]]);
});

Deno.test("any one member of an HTTP client's error hides the credentials in it", () => {
  const headers = { authorization: SECRET };
  const holders = ["request", "response", "config", "options"].map((name) => ({
    [name]: { headers },
  }));
  for (const members of [{ headers }, ...holders]) {
    assertHiddenEverywhere({ error: Object.assign(new Error("refused"), members) }, {}, "refused");
  }
});

Deno.test("a map's entry with more than a key and a value keeps the rest, and still hides", () => {
  const map = { get: fail, has: fail, toJSON: () => [["pin", SECRET, { ttl: 5 }], 7] };
  assertEquals(parsed({ redact: ["pin"] }, { map }).map, [["pin", HIDDEN, { ttl: 5 }], 7]);
});

Deno.test("%s does not use the text of any package's headers", () => {
  const headers = { cookie: SECRET };
  const foreign = { [Symbol.toStringTag]: "AxiosHeaders", toJSON: () => headers };
  assertHiddenEverywhere({ ...foreign, toString: () => `cookie: ${SECRET}` }, {});
});
