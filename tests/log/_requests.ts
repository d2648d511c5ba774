// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
/** Concurrent requests to a server on the loopback address, each with secrets in it. */
import { assertEquals, assertFalse } from "@std/assert";

export const USERS = Array.from({ length: 40 }, (_, i) => `user${i}`);

/**
 * Runs a server while `use` has its port, stops it with SIGTERM, and gives its stdout. Its first line
 * must be JSON with the field `port`.
 */
export async function withServer([command, ...args], options, use) {
  const child = new Deno.Command(command, { args, stdout: "piped", ...options }).spawn();
  let text = "";
  let using;
  for await (const chunk of child.stdout.pipeThrough(new TextDecoderStream())) {
    text += chunk;
    using ??= use(JSON.parse(text).port).finally(() => child.kill());
  }
  assertEquals((await child.status).code, 0);
  return { text, result: await using };
}

/** Gives each user's response, whose body has been read. */
export function logInEveryone(port) {
  return Promise.all(USERS.map(async (user) => {
    const response = await fetch(`http://127.0.0.1:${port}/login`, {
      method: "POST",
      headers: {
        "authorization": "Bearer SECRET",
        "cookie": "id=SECRET",
        "content-type": "application/json",
        "x-user": user,
      },
      body: JSON.stringify({ user, password: "SECRET" }),
    });
    await response.text();
    return response;
  }));
}

/** Checks that the request `ids[i]` logged exactly `expected`, and only of `USERS[i]`. */
export function assertOwnLines(text, ids, idOf, expected) {
  assertFalse(text.includes("SECRET"), text);
  assertEquals(new Set(ids).size, USERS.length);
  const lines = text.trimEnd().split("\n").map((line) => JSON.parse(line));
  ids.forEach((id, i) => {
    const own = lines.filter((line) => idOf(line) === id);
    assertEquals(own.map(({ msg }) => msg.replace(/[\d.]+/, "N")), expected);
    assertEquals([...new Set(JSON.stringify(own).match(/user\d+/g))], [USERS[i]]);
  });
  return lines;
}
