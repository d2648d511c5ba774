// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// The packed package in real services: pino's calls, NestJS, Hono and the server example.
import { assert, assertEquals } from "@std/assert";
import { stop, transform } from "esbuild";
import { executableOf, folderWith, outputOf, ROOT } from "../_process.ts";
import { assertOwnLines, logInEveryone, withServer } from "../log/_requests.ts";
import { tarballUnderTest } from "../package/_install.ts";

const folder = await folderWith({
  "@hono/node-server": "2.1.13",
  "@nestjs/common": "12.7.2",
  "@nestjs/core": "12.7.0",
  "@nestjs/platform-express": "12.6.3",
  "hono": "5.0.3",
  "nestjs-pino": "5.3.2",
  "pino": "10.4.0",
  "pino-http": "11.0.0",
  "reflect-metadata": "0.2.2",
  "rxjs": "7.8.2",
});
addEventListener("unload", () => folder[Symbol.dispose]());
const cwd = folder.path;

Deno.writeTextFileSync(`${cwd}/package.json`, '{ "private": true }');
await outputOf("npm", ["install", "--offline", "--no-audit", await tarballUnderTest()], { cwd });

for (
  const [name, source] of Object.entries({
    "calls.mjs": "tests/log/_pino_calls.mjs",
    "example.mjs": "examples/server.ts",
    "hono.mjs": "tests/hosts/frameworks/hono.mjs",
    "nest.mjs": "tests/hosts/frameworks/nest.mjs",
  })
) {
  const { code } = await transform(Deno.readTextFileSync(ROOT + source), { loader: "ts" });
  Deno.writeTextFileSync(`${cwd}/${name}`, code.replaceAll('"@plinth/', '"plinth/'));
}
await stop();

async function commandOf(runtime, ...args) {
  if (runtime !== "Deno") return [await executableOf(runtime), ...args];
  return [Deno.execPath(), "run", "-A", "--no-lock", "--node-modules-dir=manual", ...args];
}

async function jsonFrom(runtime, ...rest) {
  const [command, ...args] = await commandOf(runtime, ...rest);
  return JSON.parse(await outputOf(command, args, { cwd }));
}

for (const runtime of ["Node 24", "Bun"]) {
  Deno.test(`${runtime}: one table of calls does the same through pino and asPino`, async () => {
    Deno.writeTextFileSync(
      `${cwd}/table.mjs`,
      `import { AS_IN_PINO, both } from "./calls.mjs";
      console.log(JSON.stringify(Object.entries(AS_IN_PINO).map(([name, f]) => [name, ...both(f)])));`,
    );
    const rows = await jsonFrom(runtime, "table.mjs");
    assert(rows.length > 0);
    for (const [name, ours, theirs] of rows) assertEquals([name, ours], [name, theirs]);
  });
}

const SERVICES = [
  ["hono.mjs", ["Deno", "Node 24", "Bun"], ["request", "wrapped", "answered", "streaming"]],
  ["example.mjs", ["Node 24", "Bun"], ["request", "answered in N ms", "looking up a user"]],
];

for (const [program, runtimes, expected] of SERVICES) {
  for (const runtime of runtimes) {
    Deno.test(`${runtime}: ${program} logs each request under its id, with no secret`, async () => {
      const options = { cwd, env: { PORT: "0", LOG: "debug" } };
      const command = await commandOf(runtime, program);
      const { text, result } = await withServer(command, options, logInEveryone);
      const ids = result.map(({ headers }) => headers.get("x-request-id"));
      const lines = assertOwnLines(text, ids, (line) => line.requestId, expected);
      const { req } = lines.find(({ msg }) => msg === "request");
      const { res } = lines.find(({ msg }) => msg.startsWith("answered"));
      assertEquals([req.method, req.headers.cookie, res.status], ["POST", "[Redacted]", 200]);
    });
  }
}

/** Without what differs from run to run. */
function comparable({ time: _, responseTime: __, req, res, ...rest }) {
  return { ...rest, req: req && [req.id, req.method, req.url], res: res?.statusCode };
}

for (const errorKey of ["err", "error"]) {
  Deno.test(`NestJS logs through asPino as through pino, with its errors in ${errorKey}`, async () => {
    const [ours, theirs] = await Promise.all(
      ["plinth", "pino"].map((contender) => jsonFrom("Node 24", "nest.mjs", contender, errorKey)),
    );
    assertEquals(ours.map(comparable), theirs.map(comparable));
    assert(ours.some(({ msg, req }) => msg === "payment failed" && req.url === "/pay"));
    assertEquals(ours.at(-1)[errorKey].type, "RangeError");
  });
}
