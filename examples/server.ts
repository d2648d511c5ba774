/**
 * A small HTTP service with JSON logs, for Deno, Node and Bun. Each line of a request carries its id.
 *
 *   LOG=debug PORT=8080 deno run --allow-net=127.0.0.1 --allow-env=LOG,PORT examples/server.ts
 *   curl -H 'authorization: Bearer abc' -d '{"user":"ada","password":"x"}' 127.0.0.1:8080/login
 *
 * Node has no server for a `fetch` handler, so there it needs the package `@hono/node-server`.
 */
import process from "node:process";
import { setTimeout } from "node:timers/promises";
import {
  bindContext,
  COMMON_SECRETS,
  getLogger,
  jsonHandler,
  logging,
  withContext,
} from "@plinth/log";

logging.configure(process.env.LOG);
logging.setDefaultHandler(jsonHandler({ redact: COMMON_SECRETS, buffer: 4096 }));

const log = getLogger("http");

function handle(req: Request): Promise<Response> {
  const requestId = crypto.randomUUID();
  return withContext({ requestId }, async () => {
    const start = performance.now();
    log.info({ req }, "request");
    const res = await answer(req).catch((error) => {
      log.error(error, "login failed");
      return new Response(null, { status: 400 });
    });
    res.headers.set("x-request-id", requestId);
    log.info({ res }, "answered in %.1f ms", performance.now() - start);
    return res;
  });
}

async function answer(req: Request): Promise<Response> {
  // A parser's error would quote the body, password and all.
  const login = await req.json().catch(() => ({}));
  if (!login.user) throw new TypeError("the login has no user");
  // The server reads the body after `handle` has returned, outside the request's context.
  return new Response(ReadableStream.from(bindContext(greeting(login))));
}

/** Stands for a library, which knows nothing of requests. */
async function* greeting(login: { user: string }): AsyncGenerator<Uint8Array> {
  await setTimeout(5);
  getLogger("db").debug({ login }, "looking up a user");
  yield new TextEncoder().encode(`hello, ${login.user}\n`);
}

const address = { hostname: "127.0.0.1", port: Number(process.env.PORT ?? 8080) };
const onListen = ({ port }: { port: number }) => log.info({ port }, "listening");

if ("Deno" in globalThis) {
  Deno.serve({ ...address, onListen }, handle);
} else if ("Bun" in globalThis) {
  onListen(Reflect.get(globalThis, "Bun").serve({ ...address, fetch: handle }));
} else {
  // In a variable, so that Deno and Bun do not look for the package.
  const adapter = "@hono/node-server";
  (await import(adapter)).serve({ ...address, fetch: handle }, onListen);
}

// A signal would end the process with lines still in the buffer. An exit writes them.
process.once("SIGTERM", () => process.exit());
