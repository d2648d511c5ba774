// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import * as plinth from "@plinth/log";
import { assertEquals } from "@std/assert";
import { lineFor } from "./_seeded_calls.ts";

Deno.test("seeded calls give the lines of release 0.2.0, byte for byte", () => {
  const text = Deno.readTextFileSync(new URL("_lines_0_2.jsonl", import.meta.url));
  const released = text.trimEnd().split("\n").map((line) => JSON.parse(line));
  assertEquals(released.length, 1000);
  for (const [index, line] of released.entries()) {
    assertEquals(lineFor(plinth, index + 1), line, `seed ${index + 1}`);
  }
});
