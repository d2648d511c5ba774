// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assertEquals, assertFalse } from "@std/assert";
import { assertOwnLines, logInEveryone, USERS, withServer } from "../log/_requests.ts";
import { ROOT } from "../_process.ts";

/** On Windows a kill runs no handler, so the example could not write the lines that it buffers. */
const test = Deno.build.os === "windows" ? Deno.test.ignore : Deno.test;

function withExample(LOG, use) {
  const args = ["run", "--allow-net=127.0.0.1", "--allow-env=LOG,PORT", "examples/server.ts"];
  return withServer([Deno.execPath(), ...args], { cwd: ROOT, env: { PORT: "0", LOG } }, use);
}

for (
  const [spec, expected] of [
    ["info,db=debug", ["request", "answered in N ms", "looking up a user"]],
    ["", ["request", "answered in N ms"]],
  ]
) {
  test(`the server example, with LOG="${spec}", logs each request once under its id`, async () => {
    const { text, result } = await withExample(spec, logInEveryone);
    const ids = result.map(({ headers }) => headers.get("x-request-id"));
    const lines = assertOwnLines(text, ids, (line) => line.requestId, expected);
    assertEquals(lines.length, 1 + USERS.length * expected.length);
  });
}

test("the server example logs a bad request's error, and none of its body", async () => {
  const { text, result } = await withExample("", async (port) => {
    const response = await fetch(`http://127.0.0.1:${port}/`, { method: "POST", body: "SECRET" });
    await response.text();
    return response.status;
  });
  assertEquals(result, 400);
  assertEquals(JSON.parse(text.split("\n")[2]).error.name, "TypeError");
  assertFalse(text.includes("SECRET"));
});
