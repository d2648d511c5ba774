// A Hono application on the runtime's own server, with the manual's middleware.
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import { Hono } from "hono";
import { bindContext, getLogger, jsonHandler, logging, withContext } from "@plinth/log";

logging.setDefaultHandler(jsonHandler({ redact: ["password"] }));
const log = getLogger("http");

async function* rows(login) {
  await sleep(5);
  getLogger("db").info({ login }, "streaming");
  yield new TextEncoder().encode(login.user);
}

const app = new Hono();
app.use((c, next) => {
  const requestId = crypto.randomUUID();
  c.header("x-request-id", requestId);
  return withContext({ requestId }, next);
});
app.use(async (c, next) => {
  log.info({ req: c.req.raw }, "request");
  // What users also write: Hono's own wrapper.
  log.info({ req: c.req }, "wrapped");
  await next();
  log.info({ res: c.res }, "answered");
});
app.post("/login", async (c) => {
  c.header("set-cookie", "id=SECRET");
  return c.body(ReadableStream.from(bindContext(rows(await c.req.json()))));
});

const options = { hostname: "127.0.0.1", port: 0, fetch: app.fetch };
const onListen = ({ port }) => log.info({ port }, "listening");
if (globalThis.Deno) Deno.serve({ ...options, onListen }, app.fetch);
else if (globalThis.Bun) onListen(Bun.serve(options));
else (await import("@hono/node-server")).serve(options, onListen);
process.once("SIGTERM", () => process.exit());
