// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// deno-lint-ignore-file no-explicit-any
import { assert, assertEquals } from "@std/assert";
import { LruCache } from "../../collections/lru_cache.ts";
import { Random } from "../_random.ts";
import { ModelCache } from "./_cache_model.ts";
import { countingController, FakeTime } from "./_fake_time.ts";

const OBJECTS = Array.from({ length: 1_000 }, (_, n) => ({ n }));

interface Keys {
  make(n: number): unknown;
  id(key: any): string;
  options?: object;
}

const KEYS: Record<string, Keys> = {
  "string": { make: (n) => `key ${n}`, id: String },
  "mixed": {
    make: (n) => [`${n}`, n, [n, "a"], Uint8Array.of(n, n >> 8), OBJECTS[n], [[n]], n + 0.5][n % 7],
    id: (key) => JSON.stringify(key),
  },
  "tuple": {
    make: (n) =>
      [n, [n - 1], [n - 2, ""], ["a", n / 7, "bc"], [n, n, "", n], [n, 1, 2, 3, 4]][n % 6],
    id: (key) => JSON.stringify(key),
  },
  "custom": {
    make: (n) => `${n}`,
    id: String,
    options: { hash: (key: string) => +key % 50, equals: (a: string, b: string) => a === b },
  },
};

const weigh = (value: number) => value % 41 === 0 ? 1_000 : value % 7;

const LIMITS = [
  { maxSize: 1 },
  { maxSize: 7 },
  { maxSize: 200 },
  { maxWeight: 30, weigh },
  { ttl: 20 },
  { ttl: 400, maxSize: 250, maxWeight: 700, weigh },
  { ttl: 30, maxSize: 150, renewOnRead: true, staleIfError: 90 },
];

class Planned extends Error {}

/** Everything that a seeded run of random calls gives, and every callback that it causes. */
function history(make: (options: any) => any, keys: Keys, seed: number, hasCallbacks: boolean) {
  const random = new Random(seed);
  const events: string[] = [];
  const note = (...parts: unknown[]) => events.push(JSON.stringify(parts));
  const iterators: Iterator<unknown>[] = [];
  let [time, depth, values, range] = [0, 0, 0, 10];

  const callback = (name: string) => (...parts: unknown[]) => {
    note(name, parts, cache.size, cache.weight);
    if (depth < 2 && random.chance(0.1)) step();
    if (random.chance(0.05)) throw new Planned(name);
  };
  const cache = make({
    ...keys.options,
    now: () => time,
    ...hasCallbacks && { onEvict: callback("onEvict"), dispose: callback("dispose") },
  });

  function call() {
    const key = keys.make(random.below(range));
    const roll = random.below(1_000);
    if (roll < 380) return void cache.set(key, values++);
    if (roll < 450) {
      const ttl = random.pick([0, Infinity, 5 * random.float(), 900 * random.float()]);
      return void cache.set(key, values++, { ttl: seed % 2 === 1 ? ttl : undefined });
    }
    if (roll < 650) return cache.get(key);
    if (roll < 700) return [cache.has(key), cache.peek(key), `${cache.timeLeft(key)}`];
    if (roll < 740) return cache.delete(key);
    if (roll < 770) return cache.take(key);
    if (roll < 820) return cache.getOrInsert(key, values++);
    if (roll < 830) return cache.prune();
    if (roll < 831) return cache.clear();
    if (roll < 833) return cache.maxSize = random.pick([0, 1, 7, 200, 200, Infinity]);
    if (roll < 840) return [...cache.entries()];
    if (roll < 850) return void (iterators[random.below(3)] = cache.entries());
    return iterators[random.below(3)]?.next().value;
  }

  function step() {
    time += random.chance(0.02) ? -random.float() : random.float();
    depth++;
    try {
      note(call(), cache.size, cache.weight, cache.hits, cache.misses);
    } catch (error) {
      const errors = error instanceof AggregateError ? error.errors : [error];
      if (!errors.every((each) => each instanceof Planned)) throw error;
      note("threw", errors.map(String));
    }
    depth--;
  }

  // Filling and draining in turn makes the cache grow and give its memory back.
  for (range of [10, 600, 40, 600]) {
    for (let i = 0; i < 600; i++) step();
    for (let n = 0; n < range; n++) {
      if (n % 20 === 0) step();
      else if (cache.has(keys.make(n))) note(cache.take(keys.make(n)));
    }
  }
  return events;
}

function assertSameEvents(actual: string[], expected: string[], seed: number) {
  const at = expected.findIndex((event, n) => event !== actual[n]);
  assertEquals(actual[at], expected[at], `seed ${seed}, event ${at}`);
  assertEquals(actual.length, expected.length);
}

for (const [name, keys] of Object.entries(KEYS)) {
  Deno.test(`LruCache with ${name} keys acts as the model does, with callbacks that throw or call in`, () => {
    LIMITS.forEach((limits, i) => {
      for (const seed of [2 * i, 2 * i + 1]) {
        const run = (make: (options: any) => unknown) =>
          history(make, keys, seed, seed % 4 === 1 || seed > 6);
        const expected = run((options) => new ModelCache({ ...options, ...limits }, keys.id));
        const actual = run((options) => new LruCache(null, { ...options, ...limits }));
        assertSameEvents(actual, expected, seed);
      }
    });
  });
}

/** As `history`, with loads that settle, time out and are given up in a random order. */
async function loadingHistory(make: (options: any) => any, keys: Keys, seed: number) {
  using time = new FakeTime();
  const random = new Random(seed);
  const events: string[] = [];
  const note = (...parts: unknown[]) => events.push(JSON.stringify(parts));
  const nameOf = (error: any) => error.name ?? error;
  const cache = make({
    ...keys.options,
    now: time.now,
    onLoadError: (error, key) => note("onLoadError", nameOf(error), key),
    ...seed % 3 > 0 && {
      onEvict: (...parts) => note("onEvict", parts),
      dispose: (value) => note("dispose", value),
    },
  });
  const controllers = [countingController(), countingController(), countingController()];
  const loads: PromiseWithResolvers<number>[] = [];
  /** The answers since the last step, by call. Their order within a step is not promised. */
  let answers = {};

  function loader(key: unknown, ...rest: any[]) {
    note("load", key, rest.length);
    const signal = rest[0]?.signal;
    const load = Promise.withResolvers<number>();
    const obeys = random.chance(0.5);
    signal?.addEventListener("abort", () => {
      note("aborted", key, nameOf(signal.reason));
      if (obeys) load.reject(signal.reason);
    });
    loads.push(load);
    return load.promise;
  }

  function step(i: number) {
    const key = keys.make(random.below(6));
    const roll = random.below(100);
    if (roll < 45) {
      const options = random.chance(0.2) ? undefined : {
        timeout: random.pick([undefined, undefined, 0, 3, 8, 20]),
        signal: random.pick([undefined, ...controllers])?.signal,
        ttl: random.pick([undefined, undefined, 1 + random.float(), (value) => value % 9 * 1.001]),
      };
      cache.getOrLoad(key, loader, options).then(
        (value) => answers[i] = ["resolved", value],
        (error) => answers[i] = ["rejected", nameOf(error)],
      );
    } else if (roll < 70) {
      const [load] = loads.splice(random.below(loads.length || 1), 1);
      if (random.chance(0.6)) load?.resolve(i);
      else load?.reject(`failure ${i}`);
    } else if (roll < 78) {
      const at = random.below(3);
      controllers[at].abort(`reason ${i}`);
      if (random.chance(0.8)) controllers[at] = countingController();
    } else if (roll < 86) note(cache.get(key), cache.has(key), `${cache.timeLeft(key)}`);
    else if (roll < 90) cache.set(key, i);
    else if (roll < 95) note(cache[random.pick(["delete", "take"])](key));
    else if (roll < 97) note(cache.prune());
    else if (roll < 98) cache.clear();
    else if (roll < 99) cache.maxSize = random.pick([0, 2, 4, 9]);
    else if (cache.weight !== cache.size) cache.maxWeight = random.pick([4, 30]);
  }

  for (let i = 0; i < 700; i++) {
    step(i);
    await time.pass(random.pick([0, 0.5, 1]) + random.float() / 1_000);
    const listeners = controllers.map(({ listeners }) => listeners.size);
    note(answers, listeners, time.timers.size > 0, [...cache.entries()]);
    note(cache.size, cache.weight, cache.hits, cache.misses);
    answers = {};
  }
  return events;
}

const STALENESS = [
  { maxSize: 3 },
  { ttl: 5, staleWhileRevalidate: 15 },
  { ttl: 5, maxSize: 4, staleIfError: 40 },
  { ttl: 4, maxSize: 4, staleWhileRevalidate: 6, staleIfError: 30 },
  { ttl: 4, maxWeight: 15, weigh, staleWhileRevalidate: 25, staleIfError: 9, renewOnRead: true },
  { ttl: 3, staleWhileRevalidate: 3, staleIfError: Infinity },
];

Object.entries(KEYS).forEach(([name, keys], k) => {
  Deno.test(`getOrLoad with ${name} keys acts as the model does, in any order of settling, aborting, expiry and change`, async () => {
    for (const [i, limits] of STALENESS.entries()) {
      const seed = 7 * k + i;
      const run = (make: (options: any) => unknown) => loadingHistory(make, keys, seed);
      const expected = await run((options) => new ModelCache({ ...options, ...limits }, keys.id));
      const actual = await run((options) => new LruCache(null, { ...options, ...limits }));
      assertSameEvents(actual, expected, seed);
      const wanted = ["TimeoutError", "aborted", "reason", "resolved", ...i ? ["onLoadError"] : []];
      for (const word of wanted) assert(actual.some((event) => event.includes(word)), word);
    }
  });
});
