// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Records, loggers and lines, beside the frozen release 0.1.0.
import * as current from "@plinth/log";
import { assertEquals, assertStrictEquals } from "@std/assert";
import { fail } from "./_capture.ts";
import * as released from "./_release_0_1.mjs";

/** The lines of `action` without their times, from one copy's registry and another's handler. */
function linesOf(registryCopy, makeHandler, options, action) {
  const lines = [];
  const registry = new registryCopy.LogRegistry();
  const write = (line) => lines.push(line.replace(/\d{4}-.*?Z/, ""));
  registry.setDefaultHandler(makeHandler({ ...options, write }));
  action(registry.getLogger("app"));
  return lines;
}

Deno.test("each copy's handler hides the secrets in the other's messages", () => {
  const action = (log) => log.info("got", { pin: 1 }, [2], "and", 3, { a: 4 });
  const expected = [' INFO     app: got { pin: "[Redacted]" } [ 2 ] and 3 { a: 4 }\n'];
  const held = (copy) => (options) => copy.bufferUntil(copy.Level.Error, copy.textHandler(options));
  const options = { redact: ["pin"], serializers: { unused: fail } };
  for (const [from, to] of [[current, released], [released, current]]) {
    assertEquals(linesOf(from, to.textHandler, options, action), expected);
    const lines = linesOf(from, held(to), options, (log) => [action(log), log.error("end")]);
    assertEquals(lines.slice(0, 1), expected);
  }
  assertEquals(
    linesOf(current, released.textHandler, options, (log) => log.info("a %s b", { pin: 1 })),
    [
      ' INFO     app: a { pin: "[Redacted]" } b\n',
    ],
  );
});

Deno.test("a logger that the release made first keeps its identity, and sees contexts", () => {
  const early = released.getLogger("release_test");
  assertStrictEquals(current.getLogger("release_test"), early);
  const records = [];
  using _ = current.logging.addHandler(
    "release_test",
    current.Level.All,
    (each) => records.push(each),
  );
  current.withContext({ id: 1 }, () => early.info("m"));
  assertEquals(records[0].fields, { id: 1 });
});
