// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assertEquals, assertFalse } from "@std/assert";
import Fastify from "fastify";
import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout } from "node:timers/promises";
import { pinoHttp } from "pino-http";
import { jsonHandler, LogRegistry } from "@plinth/log";
import { asPino } from "../../log/pino.ts";
import { assertOwnLines, logInEveryone, USERS } from "./_requests.ts";

function service() {
  const lines = [];
  const registry = new LogRegistry();
  const write = (line) => lines.push(line);
  registry.setDefaultHandler(jsonHandler({ write, shape: "pino", redact: ["password"] }));
  return { registry, logger: asPino(registry.getLogger("http")), text: () => lines.join("") };
}

Deno.test("Fastify: each request's lines appear once, with its own id and no secret", async () => {
  const { registry, logger, text } = service();
  const app = Fastify({ loggerInstance: logger });
  app.addHook("onRequest", (request, _, done) => registry.withContext({ reqId: request.id }, done));
  app.post("/login", { logLevel: "debug" }, async (request, reply) => {
    await setTimeout(5);
    request.log.debug({ body: request.body }, "checking");
    registry.getLogger("db").info("found %s", request.body.user);
    reply.header("x-id", request.id).header("set-cookie", "id=SECRET");
    throw new RangeError("locked");
  });
  await app.listen({ host: "127.0.0.1", port: 0 });
  const responses = await logInEveryone(app.server.address().port).finally(() => app.close());

  const ids = responses.map(({ headers }) => headers.get("x-id"));
  const expected = ["incoming request", "checking", "found userN", "locked", "request completed"];
  const lines = assertOwnLines(text(), ids, (line) => line.reqId, expected);
  const { level, err, res, req } = lines.find(({ msg }) => msg === "locked");
  assertEquals([level, err.type, res, req.url], [50, "RangeError", { statusCode: 500 }, "/login"]);
  assertEquals(registry.domains(), ["http", "db"]);
});

Deno.test("Fastify: the application's serializers win over Fastify's", async () => {
  const { logger, text } = service();
  const serializers = { req: ({ headers }) => ({ headers }) };
  const app = Fastify({ loggerInstance: logger.child({}, { serializers }) });
  await app.inject({ url: "/", headers: { cookie: "SECRET", "x-a": "b" } });
  await app.close();
  const { headers } = JSON.parse(text().split("\n")[0]).req;
  assertEquals([headers.cookie, headers["x-a"]], ["[Redacted]", "b"]);
});

Deno.test("Fastify: a serializer that is turned off stays off, and shows no credential", async () => {
  const { logger, text } = service();
  const app = Fastify({ loggerInstance: logger.child({}, { serializers: { req: undefined } }) });
  await app.inject({ url: "/", headers: { cookie: "SECRET" } });
  await app.close();
  assertEquals(JSON.parse(text().split("\n")[0]).req.id, "req-1");
  assertFalse(text().includes("SECRET"));
});

Deno.test("pino-http: each request's lines appear once, with its own id and no secret", async () => {
  const { logger, text } = service();
  const middleware = pinoHttp({ logger, customProps: (req) => ({ user: req.headers["x-user"] }) });
  const server = createServer(async (req, res) => {
    middleware(req, res);
    await setTimeout(5);
    req.log.info("working");
    res.setHeader("set-cookie", "id=SECRET").setHeader("x-id", req.id).end();
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const responses = await logInEveryone(server.address().port)
    .finally(() => once(server.close(), "close"));

  const ids = responses.map(({ headers }) => Number(headers.get("x-id")));
  const lines = assertOwnLines(text(), ids, (line) => line.req.id, [
    "working",
    "request completed",
  ]);
  assertEquals(new Set(lines.map(({ user }) => user)), new Set(USERS));
});

Deno.test("Fastify's line for a failed route has no password from the error's message", async () => {
  const lines = [];
  const registry = new LogRegistry();
  registry.setDefaultHandler(jsonHandler({ write: (line) => lines.push(line) }));
  const app = Fastify({ loggerInstance: asPino(registry.getLogger("http")) });
  app.get("/", () => {
    throw Object.assign(new Error("GET http://ada:SECRET@localhost"), { options: { headers: {} } });
  });
  await app.inject("/");
  await app.close();
  assertEquals(JSON.parse(lines[1]).msg, "GET http://ada:[Redacted]@localhost");
  assertEquals(lines.filter((line) => line.includes("SECRET")), []);
});
