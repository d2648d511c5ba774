// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { AsyncLocalStorage } from "node:async_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { bindContext, getLogger, Level, logging, withContext } from "@plinth/log";
import { assertEquals, assertStrictEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { shared } from "../../log/_base/shared.ts";
import { captureStreams, fail, recording, revokedProxy, startCapture } from "./_capture.ts";
import { fakeGlobals } from "./_globals.ts";

const fieldsOf = (records) => records.map(({ fields }) => fields);

/** Makes the next context choose its storage again, among these globals. */
function inRuntimeWith(globals) {
  const fakes = fakeGlobals({ process: undefined, ...globals });
  const { contexts } = shared();
  shared().contexts = undefined;
  return {
    [Symbol.dispose]() {
      fakes[Symbol.dispose]();
      shared().contexts = contexts;
    },
  };
}

Deno.test("a context returns what it runs, nests, and ends even on an error", () => {
  const { registry, records, log } = recording();
  const result = registry.withContext({ a: 1, b: 1 }, () => {
    registry.withContext({ b: 2 }, () => log.info("inner"));
    assertThrows(() => registry.withContext({ c: 3 }, fail), Error, "boom");
    log.info("outer");
    return records;
  });
  log.info("outside");
  assertStrictEquals(result, records);
  assertEquals(fieldsOf(records), [{ a: 1, b: 2 }, { a: 1, b: 1 }, {}]);
});

Deno.test("a call wins over with, that over the context, and that over the provider", () => {
  const { registry, records, log } = recording();
  registry.setContextProvider(() => ({ a: "provider", b: "provider" }));
  registry.withContext({ b: "context", c: "context" }, () => {
    log.with({ c: "with", d: "with" }).info({ d: "call" }, "all four");
  });
  assertEquals(records[0].fields, { a: "provider", b: "context", c: "with", d: "call" });
});

Deno.test("concurrent contexts never mix, through timers and promises", async () => {
  const { registry, records, log } = recording();
  await Promise.all(Array.from({ length: 50 }, (_, id) =>
    registry.withContext({ id }, async () => {
      await sleep(id % 3);
      log.info("%d", id);
      await new Promise((resolve) => setTimeout(() => resolve(log.info("%d", id))));
    })));
  assertEquals(records.length, 100);
  for (const { message, fields } of records) assertEquals(fields, { id: Number(message) });
});

Deno.test("a context belongs to one registry", () => {
  const { registry, records, log } = recording();
  using _ = logging.addHandler("context", Level.All, (record) => records.push(record));
  withContext({ shared: 1 }, () => {
    registry.withContext(
      { own: 2 },
      () => [log, getLogger("context")].map(({ info }) => info("m")),
    );
  });
  assertEquals(fieldsOf(records), [{ own: 2 }, { shared: 1 }]);
});

Deno.test("neither the caller nor a handler can change a context", () => {
  const { registry, records, log } = recording();
  const fields = { id: 1 };
  registry.withContext(fields, () => {
    fields.id = 2;
    log.info("first");
    records[0].fields.id = 3;
    log.info("second", new Error("taken as a field"));
    log.info("third");
  });
  assertEquals(records[2].fields, { id: 1 });
});

Deno.test("with no AsyncLocalStorage, a context ends at an await, with one warning", async () => {
  const { registry, records, log } = recording();
  using _ = inRuntimeWith({});
  const harmless = () => {
    registry.withContext({ id: 0 }, revokedProxy);
    bindContext(() => Promise.resolve())();
  };
  assertEquals(captureStreams(harmless).stderr, "");
  const { output, stop } = startCapture();
  await Promise.all([1, 2].map((id) =>
    registry.withContext({ id }, async () => {
      assertThrows(() => registry.withContext({ id: 0 }, fail));
      log.info("before");
      const bound = bindContext(log.info);
      await null;
      log.info("after");
      bound("bound");
    })
  )).finally(stop);
  assertEquals(fieldsOf(records), [{ id: 1 }, { id: 2 }, {}, { id: 1 }, {}, { id: 2 }]);
  assertStringIncludes(output.stderr, "logging.setAsyncLocalStorage");
  assertEquals(output.stderr.split("\n").length, 2);
});

Deno.test("the class can be handed over late, inside a context, and again", async () => {
  for (const globals of [{}, { AsyncLocalStorage }]) {
    const { registry, records, log } = recording();
    using _ = inRuntimeWith(globals);
    const work = async () => {
      await null;
      logging.setAsyncLocalStorage(AsyncLocalStorage);
      log.info("after");
    };
    let done;
    const early = registry.withContext({ a: 1 }, () => {
      const bound = bindContext(work);
      logging.setAsyncLocalStorage(AsyncLocalStorage);
      done = registry.withContext({ b: 2 }, work);
      return bound;
    });
    await done;
    await early();
    assertEquals(fieldsOf(records), [{ a: 1, b: 2 }, { a: 1 }]);
  }
});

Deno.test("a bound function has the context of its binding, and none of its caller's", async () => {
  const { registry, records, log } = recording();
  async function target(a, b) {
    await sleep(1);
    log.info("m");
    return [this, a, b];
  }
  const [inside, outside] = [
    registry.withContext({ id: 1 }, () => bindContext(target)),
    bindContext(target),
  ];
  await registry.withContext({ id: 2, caller: true }, async () => {
    assertEquals(await inside.call("this", 1, 2), ["this", 1, 2]);
    await outside();
    assertThrows(bindContext(fail), Error, "boom");
    log.info("m");
  });
  assertEquals(fieldsOf(records), [{ id: 1 }, {}, { id: 2, caller: true }]);
  assertEquals(inside.length, 2);
});

Deno.test("every step of a bound generator, or generator function, has the context", async () => {
  const { registry, records, log } = recording();
  async function* steps() {
    try {
      log.info("got %s", yield 1);
      yield 2;
    } catch (thrown) {
      log.info("caught %s", thrown);
      yield 3;
    } finally {
      await sleep(1);
      log.info("closed");
    }
  }
  const [first, second, bound] = registry.withContext(
    { id: 1 },
    () => [steps(), steps(), steps].map((target) => bindContext(target)),
  );
  const results = [first.next(), first.next("a"), first.throw("b"), first.return(4)];
  assertEquals((await Promise.all(results)).map(({ value }) => value), [1, 2, 3, 4]);
  await second.next();
  await second[Symbol.asyncDispose]();
  for await (const _ of bound()) break;
  assertEquals(records.map(({ message }) => message).join(), "got a,caught b,closed,closed,closed");
  for (const { fields } of records) assertEquals(fields, { id: 1 });
});

Deno.test("a bound iterable can be read again, and has only the methods of its iterator", async () => {
  const { registry, records, log } = recording();
  const iterable = {
    [Symbol.asyncIterator]() {
      log.info("opened");
      let count = 0;
      return { next: () => (log.info("next"), Promise.resolve({ value: 7, done: count++ > 0 })) };
    },
  };
  const bound = registry.withContext({ id: 1 }, () => bindContext(iterable));
  assertEquals(await Array.fromAsync(ReadableStream.from(bound)), [7]);
  for await (const _ of bound) break;
  assertEquals(fieldsOf(records), Array(5).fill({ id: 1 }));
});

Deno.test("a global AsyncLocalStorage is used", async () => {
  const { registry, records, log } = recording();
  using _ = inRuntimeWith({ AsyncLocalStorage });
  await registry.withContext({ id: 1 }, () => Promise.resolve("later").then(log.info));
  assertEquals(fieldsOf(records), [{ id: 1 }]);
});

Deno.test("a provider is asked once for each record, and can be replaced", () => {
  const { registry, records, log } = recording();
  const answers = [{ n: 1 }, undefined, null, "text", [1]];
  const provider = () => answers.shift();
  assertStrictEquals(registry.setContextProvider(provider), undefined);
  log.debug("off");
  for (let i = 0; i < 5; i++) log.info("on");
  assertStrictEquals(registry.setContextProvider(undefined), provider);
  answers.push({ n: 2 });
  log.info("removed");
  assertEquals(fieldsOf(records), [{ n: 1 }, {}, {}, {}, {}, {}]);
});

Deno.test("a provider that throws or logs costs no record", () => {
  const { registry, records, log } = recording();
  registry.setContextProvider(fail);
  const { stderr } = captureStreams(() => ["a", "b"].forEach((message) => log.info(message)));
  assertStringIncludes(stderr, "The context provider failed: [Error: boom]\n");
  assertEquals(stderr.split("\n").length, 2);
  registry.setContextProvider(() => (log.info("asked"), { n: 1 }));
  log.info("c");
  assertEquals(records.map(({ message }) => message), ["a", "b", "asked", "c"]);
  assertEquals(fieldsOf(records), [{}, {}, {}, { n: 1 }]);
});

Deno.test("the report of a provider's failure shows no field of what was thrown", () => {
  const { registry, log } = recording();
  registry.setContextProvider(() => {
    throw { message: "expired", token: "s3cret" };
  });
  const { stderr } = captureStreams(() => log.info("a"));
  assertStringIncludes(stderr, '{ message: "expired", token: "[Redacted]" }');
});

Deno.test("a bad context or provider is refused before anything runs", () => {
  const { registry } = recording();
  for (const fields of [undefined, "id", [1], new Map()]) {
    assertThrows(() => registry.withContext(fields, fail), TypeError, "fields must be an object");
  }
  assertThrows(() => registry.withContext({}), TypeError, "run must be a function");
  assertThrows(() => registry.setContextProvider({}), TypeError, "provider must be a function");
  for (const target of [undefined, null, "text", [1], Promise.resolve()]) {
    assertThrows(() => bindContext(target), TypeError, "a function or an async iterable");
  }
  for (const wrong of [undefined, new AsyncLocalStorage(), Map, () => {}]) {
    assertThrows(() => registry.setAsyncLocalStorage(wrong), TypeError, "the class itself");
  }
});
