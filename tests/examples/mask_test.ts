// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assertEquals } from "@std/assert";
import { ROOT } from "../_process.ts";

const latin1 = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));

function mask(names, env) {
  const args = ["run", "--quiet", "--allow-env", "examples/mask.ts", ...names];
  const pipes = { stdin: "piped", stdout: "piped", stderr: "piped" };
  return new Deno.Command(Deno.execPath(), { args, env, cwd: ROOT, ...pipes }).spawn();
}

async function outcome(child) {
  const { code, stderr } = await child.output();
  return [code, new TextDecoder().decode(stderr)];
}

Deno.test("mask hides values across writes, and passes a prompt and other bytes at once", async () => {
  const env = { ONE: "abcd12", TWO: "2-private\nkey", EMPTY: "" };
  const child = mask(["ONE", "TWO", "EMPTY", "MISTYPED"], env);
  const [writer, reader] = [child.stdin.getWriter(), child.stdout.getReader()];
  const exchanges = [["Token: ", "Token: "], ["\xff ab", "\xff "], [
    "cd12-private\nkey ab",
    "*** ",
  ]];
  for (const [input, output] of exchanges) {
    await writer.write(latin1(input));
    assertEquals((await reader.read()).value, latin1(output));
  }
  await writer.close();
  assertEquals((await reader.read()).value, latin1("ab"));
  reader.releaseLock();
  assertEquals(await outcome(child), [
    0,
    "mask: EMPTY is not set, or is empty\nmask: MISTYPED is not set, or is empty\n",
  ]);
});

Deno.test("mask ends quietly when its reader does", async () => {
  const child = mask(["ONE"], { ONE: "secret" });
  await child.stdout.cancel();
  await new Blob(["text"]).stream().pipeTo(child.stdin);
  assertEquals([(await child.status).code, await child.stderr.text()], [0, ""]);
});

Deno.test("mask fails without a variable, so that no secret passes by mistake", async () => {
  const child = mask([], {});
  await child.stdin.close();
  assertEquals(await outcome(child), [2, "mask: usage: mask VARIABLE...\n"]);
});
