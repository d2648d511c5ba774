// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assert, assertEquals, assertRejects, assertStrictEquals } from "@std/assert";
import { LruCache } from "../../collections/lru_cache.ts";
import { countingController, FakeTime } from "./_fake_time.ts";

/** A test with a cache on a fake clock, and a loader whose runs the test settles. */
function test(name, options, body) {
  Deno.test(name, async () => {
    using time = new FakeTime();
    const [events, runs] = [[], []];
    const cache = new LruCache(null, {
      ttl: 10,
      now: time.now,
      onEvict: (value, _key, reason) => events.push(`${reason} ${value}`),
      dispose: (value) => events.push(`dispose ${value}`),
      onLoadError: (error, key) => events.push(`${key} failed: ${error.name ?? error}`),
      ...options,
    });
    const loader = (_key, context) => {
      runs.push({ ...Promise.withResolvers(), ...context });
      return runs.at(-1).promise;
    };
    /** Gives a value, `{ error }`, or a promise that stays pending. */
    const ask = (key, options) =>
      cache.getOrLoad(key, loader, options).catch((error) => ({ error }));
    await body({ cache, time, events, runs, ask });
    assertEquals(time.timers.size, 0);
  });
}

test("A loader gets a second argument only if getOrLoad gets a third", {}, async ({ cache }) => {
  const count = (...args) => args.length;
  assertEquals(await cache.getOrLoad("a", count), 1);
  assertEquals(await cache.getOrLoad("b", count, undefined), 1);
  assert(await cache.getOrLoad("c", (_, { signal }) => signal instanceof AbortSignal, {}));
});

test("Bad options are a rejection, also on a hit", {}, async ({ cache, runs, ask }) => {
  cache.set("hit", 1);
  const cases = [
    [null, "TypeError: options is null"],
    [{ timeout: "1" }, 'TypeError: timeout is "1"'],
    [{ timeout: NaN }, "RangeError: timeout is NaN"],
    [{ ttl: -1 }, "RangeError: ttl is -1"],
    [{ ttl: null }, "TypeError: ttl is null"],
    [{ signal: new AbortController() }, "TypeError: signal is an object"],
    [{ signal: null }, "TypeError: signal is null"],
    [{ signal: AbortSignal.abort("early") }, "early"],
  ];
  for (const [options, expected] of cases) {
    for (const key of ["hit", "miss"]) {
      const { error } = await ask(key, options);
      assertEquals(`${error}`.replace(/Cannot load a value: |,.*/g, ""), expected);
    }
  }
  assertEquals([runs.length, cache.hits, cache.misses], [0, 0, 0]);
});

test("A timeout aborts the load, rejects its callers and frees the key", {}, async (kit) => {
  const { cache, time, events, runs, ask } = kit;
  const callers = [ask("a", { timeout: 5 }), ask("a")];
  await time.pass(4);
  assert(!runs[0].signal.aborted);
  await time.pass(1);
  for (const { error } of await Promise.all(callers)) {
    assert(error instanceof DOMException && error.name === "TimeoutError");
    assertStrictEquals(runs[0].signal.reason, error);
  }
  const retry = ask("a", { timeout: 5 });
  runs[0].resolve("late");
  await time.pass();
  assert(!cache.has("a"));
  runs[1].resolve("new");
  assertEquals([await retry, cache.get("a"), events], ["new", "new", []]);
});

test("A caller's timeout binds a load that it joins", {}, async ({ time, ask }) => {
  const callers = [ask("a"), ask("a", { timeout: 9 })];
  for (let i = 0; i < 100; i++) callers.push(ask("a", { timeout: 3 }));
  assertEquals(time.timers.size, 2);
  await time.pass(3);
  assert((await Promise.all(callers)).every(({ error }) => error.name === "TimeoutError"));
});

test("A timeout may be longer than setTimeout takes", {}, async ({ time, runs, ask }) => {
  ask("a", { timeout: 2 ** 33 });
  await time.pass(2 ** 33 - 1);
  assert(!runs[0].signal.aborted);
  await time.pass(1);
  assert(runs[0].signal.aborted);
});

test("A signal rejects its caller alone, and the last one aborts the load", {}, async (kit) => {
  const { time, events, runs, ask } = kit;
  const controllers = [countingController(), countingController()];
  const callers = controllers.map(({ signal }) => ask("a", { signal, timeout: 5 }));
  controllers[0].abort("first");
  assertEquals([await callers[0], runs[0].signal.aborted], [{ error: "first" }, false]);
  runs[0].signal.onabort = () => ask("a");
  controllers[1].abort("last");
  assertEquals([await callers[1], runs[0].signal.reason], [{ error: "last" }, "last"]);
  runs[0].reject("ignored");
  await time.pass();
  assertEquals([runs.length, events], [2, []]);
  assert(controllers.every(({ listeners }) => listeners.size === 0));
});

test("A signal is heard if it aborts in a callback of the same call", {
  onEvict: (controller) => controller.abort("evicted"),
  dispose: undefined,
}, async ({ cache, time, runs, ask }) => {
  const controller = new AbortController();
  cache.set("a", controller);
  await time.pass(10);
  assertEquals(await ask("a", { signal: controller.signal }), { error: "evicted" });
  assert(runs.every(({ signal }) => signal.aborted));
});

test("A signal that aborts as the value is stored does not abort the load", {
  weigh: (controller) => (controller.abort("weighed"), 1),
}, async ({ cache, runs, ask }) => {
  const controller = new AbortController();
  const caller = ask("a", { signal: controller.signal });
  runs[0].resolve(controller);
  assertEquals(await caller, { error: "weighed" });
  assertEquals([runs[0].signal.aborted, cache.size], [false, 1]);
});

test("A burst of loads leaves no listener on a long-lived signal", {}, async ({ runs, ask }) => {
  const { signal, listeners } = countingController();
  const callers = Array.from({ length: 300 }, (_, i) => ask([i], { signal, timeout: 5 }));
  runs.forEach((run, i) => i % 2 ? run.resolve(i) : run.reject(i));
  assertEquals((await Promise.all(callers)).slice(-2), [{ error: 298 }, 299]);
  assertEquals(listeners.size, 0);
});

test("A load's ttl is a number, or is read from the value", {}, async ({ cache }) => {
  const ttl = (token) => token.life;
  await cache.getOrLoad("a", () => 1, { ttl: 99 });
  await cache.getOrLoad("b", () => ({ life: 7 }), { ttl });
  await cache.getOrLoad("c", () => ({ life: 0 }), { ttl });
  await assertRejects(() => cache.getOrLoad("d", () => ({}), { ttl }), TypeError, "ttl is undef");
  assertEquals([..."abcd"].map((key) => cache.timeLeft(key)), [99, 7, undefined, undefined]);
  assertEquals(await cache.getOrLoad("d", () => 4), 4);
});

test("A loader that waits for its own key is refused, where that shows", {}, async ({ cache }) => {
  const loaders = [
    async (key) => await cache.getOrLoad([...key], () => 1),
    (key) => cache.getOrLoad("other", () => cache.getOrLoad(key, () => 1)),
    (key, context) => Promise.resolve().then(() => cache.getOrLoad(key, () => 1, context)),
  ];
  for (const loader of loaders) {
    await assertRejects(() => cache.getOrLoad([1], loader, {}), TypeError, "its own key");
  }
  const fibonacci = async (n) =>
    n < 2 ? n : await cache.getOrLoad(n - 1, fibonacci) + await cache.getOrLoad(n - 2, fibonacci);
  assertEquals(await fibonacci(20), 6_765);
});

test("A key that cannot be copied for the loader fails that load alone", {}, async ({ cache }) => {
  class Point extends Array {
    constructor(x, y) {
      if (y === undefined) throw new RangeError("No y");
      super(x, y);
    }
  }
  await assertRejects(() => cache.getOrLoad(new Point(1, 2), () => 1), RangeError, "No y");
  assertEquals(await cache.getOrLoad([1, 2], () => 3), 3);
});

const REVALIDATE = { staleWhileRevalidate: 5 };

test("staleWhileRevalidate gives the old value while one load runs", REVALIDATE, async (kit) => {
  const { cache, time, events, runs, ask } = kit;
  cache.set("a", "old");
  await time.pass(14);
  assertEquals([cache.get("a"), cache.has("a"), [...cache], cache.prune()], [
    undefined,
    false,
    [],
    0,
  ]);
  const controller = new AbortController();
  assertEquals([await ask("a", { signal: controller.signal }), await ask("a")], ["old", "old"]);
  controller.abort();
  assertEquals([runs.length, runs[0].signal.aborted], [1, false]);
  runs[0].resolve("new");
  await time.pass();
  assertEquals([cache.get("a"), events], ["new", ["expired old", "dispose old"]]);
});

test("A caller that waits for a hung refresh can give it up", REVALIDATE, async (kit) => {
  const { cache, time, runs, ask } = kit;
  const controller = new AbortController();
  cache.set("a", "old");
  await time.pass(14);
  await ask("a", {});
  await time.pass(1);
  const tooLate = ask("a", { signal: controller.signal });
  controller.abort("gone");
  assertEquals([await tooLate, runs.length, runs[0].signal.reason], [{ error: "gone" }, 1, "gone"]);
});

test("A refresh that fails or times out goes to onLoadError", REVALIDATE, async (kit) => {
  const { cache, time, events, runs, ask } = kit;
  cache.set("a", "old");
  await time.pass(10);
  await ask("a");
  runs[0].reject("down");
  await time.pass();
  assertEquals(await ask("a", { timeout: 1 }), "old");
  await time.pass(1);
  runs[1].reject(runs[1].signal.reason);
  await time.pass();
  assertEquals(events, ["a failed: down", "a failed: TimeoutError"]);
});

for (const onLoadError of [undefined, () => JSON.parse(""), () => Promise.reject("again")]) {
  const options = { ...REVALIDATE, onLoadError };
  test(
    `No rejection is left unhandled, with ${onLoadError} as onLoadError`,
    options,
    async (kit) => {
      kit.cache.set("a", "old");
      await kit.time.pass(10);
      for (const loader of [() => JSON.parse(""), () => "new"]) {
        assertEquals(await kit.cache.getOrLoad("a", loader, { ttl: () => NaN }), "old");
        await kit.time.pass();
      }
    },
  );
}

test(
  "staleIfError gives the old value if the load fails in time",
  { staleIfError: 5 },
  async (kit) => {
    const { cache, time, events, runs, ask } = kit;
    cache.set("a", undefined);
    await time.pass(10);
    const callers = [ask("a"), ask("a")];
    runs[0].reject("down");
    await time.pass();
    callers.push(ask("a", { timeout: 4 }));
    await time.pass(4);
    assertEquals(await Promise.all(callers), [undefined, undefined, undefined]);
    const last = ask("a", { timeout: 1 });
    await time.pass(1);
    assertEquals((await last).error.name, "TimeoutError");
    assertEquals(events, ["a failed: down", "a failed: TimeoutError"]);
  },
);

for (const method of ["delete", "take", "set", "clear"]) {
  test(
    `${method} removes a stale value, and disposes of it once`,
    { staleIfError: 5 },
    async (kit) => {
      const { cache, time, events, runs, ask } = kit;
      cache.set("a", "old");
      await time.pass(10);
      const caller = ask("a");
      assert(!cache[method]("a", "set") || method === "set");
      runs[0].reject("down");
      assertEquals(await caller, { error: "down" });
      cache.clear();
      assertEquals(events.filter((event) => event === "dispose old").length, 1);
    },
  );
}

test("A stale value counts against the limits, in its order of use", {
  ...REVALIDATE,
  maxSize: 2,
}, async ({ cache, time, events, ask }) => {
  cache.set("a", 1).set("b", 2);
  await time.pass(10);
  await ask("a");
  cache.set("c", 3);
  assertEquals([cache.size, await ask("a"), events], [2, 1, ["size 2", "dispose 2"]]);
});

Deno.test("A host with no timers refuses a timeout, and one with timers alone still times out", async () => {
  const cache = new LruCache(null, { maxSize: 1 });
  const hang = () => cache.getOrLoad("a", () => new Promise(() => {}), { timeout: 0 });
  const without = async (names) => {
    const saved = names.map((name) => Object.getOwnPropertyDescriptor(globalThis, name));
    for (const name of names) delete globalThis[name];
    const error = await hang().catch((error) => error);
    names.forEach((name, i) => Object.defineProperty(globalThis, name, saved[i]));
    return error.name;
  };
  assertEquals(await without(["setTimeout"]), "TypeError");
  assertEquals(await without(["AbortController", "DOMException"]), "TimeoutError");
});
