// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assert, assertEquals, assertRejects } from "@std/assert";
import { Buffer } from "node:buffer";
import { readLines } from "@plinth/string/lines";
import { Redis } from "../../examples/redis.ts";
import { outputOf, ROOT, temporaryFolder } from "../_process.ts";
import { Random } from "../_random.ts";

const utf8 = (text) => new TextEncoder().encode(text);

/** Runs `use` with a client of a new redis-server, which listens only on a Unix socket. */
async function withRedis(use) {
  using folder = temporaryFolder();
  const path = `${folder.path}/socket`;
  await using server = new Deno.Command("redis-server", {
    args: ["--port", "0", "--unixsocket", path, "--save", "", "--dir", folder.path],
    stdout: "piped",
  }).spawn();
  for await (const line of readLines(server.stdout.values({ preventCancel: true }))) {
    if (/ready to accept connections/i.test(line)) break;
  }
  try {
    await using redis = new Redis(await Deno.connect({ transport: "unix", path }));
    await use(redis, path);
  } finally {
    await server.stdout.cancel();
  }
}

Deno.test("the Redis client sets and gets any bytes", () =>
  withRedis(async (redis) => {
    assertEquals(await redis.get("absent"), null);
    for (const text of ["", "größe 😀", "a\r\n$-1\r\n"]) {
      await redis.set(`key ${text}`, text);
      assertEquals(await redis.get(`key ${text}`), utf8(text));
    }
    const large = new Random(1).bytes(1_000_000);
    await redis.set("large", large);
    assertEquals(Buffer.compare(await redis.get("large"), large), 0);
  }));

Deno.test("a pipeline gives each kind of reply, and goes on after an error", () =>
  withRedis(async (redis) => {
    const [error, ...replies] = await redis.pipeline([
      ["NONSENSE"],
      ["SET", "a", "1"],
      ["INCRBY", "big", "9007199254740993"],
      ["MGET", "a", "absent"],
      ["KEYS", "absent"],
      ["LPOP", "absent", "2"],
      ["MULTI"],
      ["DECRBY", "a", "3"],
      ["MGET", "a"],
      ["EXEC"],
    ]);
    assert(error.message.startsWith("ERR unknown command"));
    assertEquals(replies.slice(0, 5), ["OK", 9007199254740993n, [utf8("1"), null], [], null]);
    assertEquals(replies.at(-1), [-2, [utf8("-2")]]);
    await assertRejects(() => redis.send(["LPUSH", "a", "x"]), Error, "WRONGTYPE");
    await assertRejects(() => redis.send(["NONSENSE", "字".repeat(100)]), Error, "unknown command");
    assertEquals(await redis.send(["PING"]), "PONG");
  }));

Deno.test("long pipelines that overlap each get their own replies", () =>
  withRedis(async (redis) => {
    const counts = Array.from({ length: 5000 }, (_, i) => i + 1);
    const add = (step) => redis.pipeline(counts.map(() => ["INCRBY", `by ${step}`, `${step}`]));
    assertEquals(await Promise.all([add(1), add(2)]), [counts, counts.map((count) => 2 * count)]);
  }));

Deno.test("the Redis client runs as a program, and notices a closed connection", () =>
  withRedis(async (redis, path) => {
    await redis.set("greeting", "hello");
    const args = ["run", "-RWN", "examples/redis.ts", path, "GET", "greeting"];
    assertEquals(await outputOf(Deno.execPath(), args, { cwd: ROOT }), "hello\n");
    await assertRejects(() => redis.pipeline([["QUIT"], ["PING"]]), Error, "closed");
  }));
