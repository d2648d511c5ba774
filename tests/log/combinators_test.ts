// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { bufferUntil, FatalLogError, Level, tee } from "@plinth/log";
import {
  assert,
  assertEquals,
  assertInstanceOf,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { captureStreams, fail, recording } from "./_capture.ts";

function buffering(options) {
  const { registry, log, records } = recording();
  registry.setDefaultHandler(bufferUntil(Level.Error, (record) => records.push(record), options));
  return { log, records, take: () => records.splice(0).map((record) => record.message) };
}

Deno.test("tee reaches every handler, even after one throws", () => {
  const { registry, log } = recording();
  const seen = [];
  registry.setDefaultHandler(tee(() => seen.push(1), () => fail(), tee(), () => seen.push(2)));
  assertStringIncludes(captureStreams(() => log.info("m")).stderr, "Error: boom");
  assertEquals(seen, [1, 2]);
  assertThrows(() => tee(fail, undefined), TypeError, "each handler must be a function");
});

Deno.test("bufferUntil releases the latest records in order, and starts again", () => {
  for (const capacity of [0, 1, 3, Infinity, undefined]) {
    const { log, take } = buffering({ capacity });
    for (const count of [7, 0, 1, 2, 3, 4, 6, 1000, 1001]) {
      const messages = Array.from({ length: count }, (_, i) => `${i}`);
      for (const message of messages) log.info(message);
      assertEquals(take(), []);
      log.error("now");
      assertEquals(take(), [...messages.slice(Math.max(0, count - (capacity ?? 1000))), "now"]);
    }
  }
});

Deno.test("a fatal record releases the buffer, and a level outside the mask does not", () => {
  const { log, take } = buffering();
  log.critical("held");
  assertEquals(take(), []);
  assertThrows(() => log.fatal("end"), FatalLogError);
  assertEquals(take(), ["held", "end"]);
});

Deno.test("held records are as they were when logged", () => {
  const { log, records } = buffering();
  const create = () => ({
    list: [{ n: 1n }],
    date: new Date(5),
    map: new Map([[1, new Set([2])]]),
  });
  const [state, error] = [create(), new TypeError("before")];
  log.info({ state, error }, "m");
  state.list[0].n++;
  state.date.setTime(6);
  state.map.get(1).clear();
  error.message = "after";
  log.error("now");
  assertEquals(records[0].fields.state, create());
  assertInstanceOf(records[0].fields.error, TypeError);
  assertEquals(records[0].fields.error.message, "before");
});

Deno.test("a handler that throws on one held record still gets the rest", () => {
  const { registry, log } = recording();
  const seen = [];
  registry.setDefaultHandler(bufferUntil(Level.Error, ({ message }) => fail(seen.push(message))));
  log.info("held");
  captureStreams(() => log.error("now"));
  assertEquals(seen, ["held", "now"]);
});

Deno.test("bufferUntil checks its arguments", () => {
  assertThrows(() => bufferUntil(fail, Level.Error), TypeError, "mask");
  assertThrows(() => bufferUntil(Level.Error), TypeError, "handler");
  assertThrows(() => bufferUntil(Level.Error, fail, 10), TypeError, "options");
  for (const capacity of [-1, 1.5, NaN]) {
    assertThrows(() => bufferUntil(Level.Error, fail, { capacity }), RangeError, "capacity");
  }
});

Deno.test("with by, a record releases only the buffer of its own value", () => {
  const { log, take } = buffering({ by: "id", capacity: 2 });
  for (const step of "abc") for (const id of [1, "1", undefined]) log.with({ id }).info(step, [id]);
  log.error({ id: 1 }, "now");
  assertEquals(take(), ["b [ 1 ]", "c [ 1 ]", "now"]);
  log.error({ id: 1 }, "again");
  log.error("none");
  assertEquals(take(), ["again", "b [ undefined ]", "c [ undefined ]", "none"]);
  assertThrows(() => log.fatal({ id: "1" }, "end"), FatalLogError);
  assertEquals(take(), ['b [ "1" ]', 'c [ "1" ]', "end"]);
  assertThrows(() => bufferUntil(Level.Error, fail, { by: 1 }), TypeError, "by must be a string");
});

Deno.test("beyond 1,000 buffers, the one that has been idle longest is dropped", () => {
  const { log, take } = buffering({ by: "id" });
  for (const id of [...Array(1000).keys(), 0, 1000]) log.info({ id }, "held");
  const released = (id) => (log.error({ id }, "now"), take().length - 1);
  assertEquals([0, 1, 2, 1000].map(released), [2, 0, 1, 1]);
});

Deno.test("a held message is cut, and its mark counts what is missing", () => {
  const { log, take } = buffering();
  const half = "x".repeat(600_000);
  log.info(half + half);
  log.info({ a: 1 }, "got", half, half, [1]);
  log.error("now");
  const lengths = take().slice(0, 2).map((message) => {
    const [, kept, rest] = message.match(/^(.*)\[(\d+) more characters]$/);
    assert(message.length <= 2 ** 20);
    return kept.length + Number(rest);
  });
  assertEquals(lengths, [1_200_000, 1_200_011]);
});
