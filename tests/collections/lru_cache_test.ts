// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// deno-lint-ignore-file no-explicit-any
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { ConcurrentModificationError } from "../../collections/cursor.ts";
import { LruCache } from "../../collections/lru_cache.ts";

const ABC: [string, number][] = [["a", 1], ["b", 2], ["c", 3]];

function timed(options: object = {}) {
  const clock = { time: 0 };
  const events: string[] = [];
  const cache = new LruCache<any, any>(null, {
    ttl: 10,
    now: () => clock.time,
    onEvict: (value, key, reason) => events.push(`${reason} ${key}=${value}`),
    dispose: (value) => events.push(`dispose ${value}`),
    ...options,
  });
  return { clock, events, cache };
}

function withGlobal(name: string, descriptor: PropertyDescriptor, body: () => void) {
  const old = Object.getOwnPropertyDescriptor(globalThis, name)!;
  Object.defineProperty(globalThis, name, { configurable: true, ...descriptor });
  try {
    body();
  } finally {
    Object.defineProperty(globalThis, name, old);
  }
}

Deno.test("LruCache refuses bad options, and says what to write", () => {
  const cases: [unknown[], ErrorConstructor, string][] = [
    [[], TypeError, "needs maxSize, maxWeight or ttl"],
    [[null, { weigh: () => 1 }], TypeError, "needs maxSize, maxWeight or ttl"],
    [[null, { max: 3 }], TypeError, "needs maxSize, maxWeight or ttl"],
    [[{ maxSize: 3 }], TypeError, "new LruCache("],
    [[{ a: 1 }, { maxSize: 3 }], TypeError, "Object.entries"],
    [[100], TypeError, "new LruCache("],
    [[null, 3], TypeError, "options is 3"],
    [[[1], { maxSize: 3 }], TypeError, "[key, value] pair"],
    [[null, { maxSize: -1 }], RangeError, "maxSize is -1"],
    [[null, { maxSize: 1.5 }], RangeError, "maxSize is 1.5"],
    [[null, { maxWeight: 5 }], TypeError, "weigh, which maxWeight needs"],
    [[null, { maxWeight: NaN, weigh: () => 1 }], RangeError, "maxWeight is NaN"],
    [[null, { ttl: "5" }], TypeError, 'ttl is "5"'],
    [[null, { ttl: -1 }], RangeError, "ttl is -1"],
    [[null, { ttl: 1, hash: () => 1 }], TypeError, "equals, which hash needs"],
    [[null, { ttl: 1, renewOnRead: 1 }], TypeError, "renewOnRead is 1, not a boolean"],
    [[null, { ttl: 1, staleWhileRevalidate: true }], TypeError, "staleWhileRevalidate is true"],
    [[null, { ttl: 1, staleIfError: -1 }], RangeError, "staleIfError is -1"],
    ...["weigh", "now", "onEvict", "onLoadError", "dispose"].map((name): any => [
      [null, { ttl: 1, [name]: 1 }],
      TypeError,
      `${name} is 1, not a function`,
    ]),
  ];
  for (const [args, kind, text] of cases) {
    assertThrows(() => new (LruCache as any)(...args), kind, text);
  }
});

Deno.test("A set that throws has changed nothing, and has not cancelled a load", async () => {
  const { cache, clock, events } = timed({ maxWeight: 9, weigh: (value: unknown) => value });
  cache.set("a", 1).set("b", 2);
  const loading = cache.getOrLoad("c", () => 3);
  const cyclic: unknown[] = [];
  cyclic.push(cyclic);
  for (const key of ["a", "c"]) {
    assertThrows(() => cache.set(key, -1), RangeError, "the weight is -1");
    assertThrows(() => cache.set(key, NaN), RangeError, "the weight is NaN");
    assertThrows(() => cache.set(key, "1"), TypeError, "the weight");
    assertThrows(() => cache.set(key, 1, { ttl: NaN }), RangeError, "ttl is NaN");
    assertThrows(() => cache.set(key, 1, 5 as any), TypeError, "options is 5");
    clock.time = NaN;
    assertThrows(() => cache.set(key, 1), RangeError, "the result of now");
    clock.time = new Date() as any;
    assertThrows(() => cache.set(key, 1), TypeError, "the result of now");
    clock.time = 0;
  }
  assertThrows(() => cache.set(cyclic, 1), TypeError, "contains itself");
  await loading;
  assertEquals([cache.toArray(), cache.weight, events], [ABC, 6, []]);
});

Deno.test("An entry expires exactly at its deadline, which get does not move and set does", () => {
  const { cache, clock, events } = timed();
  cache.set("a", 1).set("b", 2).set("c", 3, { ttl: Infinity });
  clock.time = 9;
  assertEquals(cache.get("a"), 1);
  cache.set("b", 2);
  clock.time = 10;
  assertEquals([cache.has("a"), cache.peek("a"), [...cache.values()]], [false, undefined, [3, 2]]);
  assertEquals([cache.size, events], [3, []]);
  assertEquals([cache.prune(), events], [1, ["expired a=1", "dispose 1"]]);
});

Deno.test("Setting an expired entry's own value again does not dispose of it", () => {
  const { cache, clock, events } = timed();
  cache.set("a", 1);
  clock.time = 10;
  assertEquals([cache.set("a", 1).get("a"), events], [1, ["expired a=1"]]);
});

Deno.test("A cache with only a ttl stays small behind an entry that lives long", () => {
  const { cache, clock } = timed();
  cache.set("pinned", 0, { ttl: 1e9 });
  for (; clock.time < 1_000; clock.time++) cache.set(clock.time, 0);
  assertEquals(cache.size, 11);
});

Deno.test("An expired entry makes room before a live one does", () => {
  const { cache, clock } = timed({ maxSize: 2 });
  cache.set("old", 1).set("brief", 2, { ttl: 1 });
  clock.time = 1;
  assertEquals([...cache.set("new", 3).keys()], ["old", "new"]);
});

Deno.test("A value that cannot be kept stays the caller's, and removes only its key's old one", () => {
  const { cache, events } = timed({ maxWeight: 5, weigh: (value: number) => value });
  cache.set("a", 1).set("b", 2).set("a", 6);
  assertEquals([cache.toArray(), cache.weight, events], [[["b", 2]], 2, ["dispose 1"]]);
  for (const options of [{ maxSize: 0 }, { ttl: 0 }, { weigh: () => Infinity }]) {
    const { cache, events } = timed(options);
    assertEquals([cache.set("a", 1).isEmpty, events], [true, []]);
  }
});

Deno.test("Fractional weights leave no error behind", () => {
  const cache = new LruCache<number, number>(null, { maxWeight: 0.7, weigh: (value) => value });
  for (let i = 0; i < 100; i++) cache.set(i, i % 7 / 10 + 0.01);
  assertEquals([cache.set(-1, 0.7).toArray(), cache.delete(-1), cache.weight], [
    [[-1, 0.7]],
    true,
    0,
  ]);
});

Deno.test("Keys follow HashMap's rules, and are copied", () => {
  const [tuple, bytes, long] = [[1, "a"], Uint8Array.of(1), "x".repeat(20_000)];
  const keys = [tuple, bytes, long, NaN, -0, 1n, undefined, null, ""];
  const cache = new LruCache<unknown, number>(keys.map((key, i) => [key, i]), { maxSize: 9 });
  tuple[0] = bytes[0] = 2;
  const copies = [[1, "a"], Uint8Array.of(1), long, NaN, 0, 1n, undefined, null, ""];
  assertEquals([...cache.keys()], copies);
  assertEquals(copies.map((key) => cache.get(key)), [...keys.keys()]);
  assertEquals([cache.has(tuple), cache.has(bytes)], [false, false]);
});

Deno.test("A cache keeps its entries when one string key is deleted and set over and over", () => {
  const entries = Array.from(
    { length: 2_000 },
    (_, i): [unknown, number] => [i % 5 ? `${i}` : i, i],
  );
  const cache = new LruCache(entries, { maxSize: 2_001 });
  for (let i = 0; i < 3_000; i++) cache.set("hot", i).delete("hot");
  assertEquals(cache.toArray(), entries);
  assert(entries.every(([key, value]) => cache.peek(key) === value));
  cache.clear();
  assertEquals(cache.set("a", 1).toArray(), [["a", 1]]);
});

Deno.test("weigh, now and hash may change the cache, and equals may not", () => {
  for (const name of ["weigh", "now", "hash", "equals"]) {
    let meddle: (() => void) | undefined;
    const options: any = { ttl: 9, weigh: () => 1, now: () => 0, hash: () => 0, equals: Object.is };
    const plain = options[name];
    options[name] = (...args: unknown[]) => {
      const action = meddle;
      meddle = undefined;
      action?.();
      return plain(...args);
    };
    const cache = new LruCache(ABC, options);
    meddle = () => (cache.clear(), cache.set("x", 8));
    if (name === "equals") assertThrows(() => cache.set("y", 9), ConcurrentModificationError);
    assertEquals(cache.set("y", 9).toArray(), [["x", 8], ["y", 9]]);
    assertEquals(cache.weight, 2);
  }
});

Deno.test("A loop that gets and sets sees each entry once, and ends", () => {
  const cache = new LruCache(ABC, { maxSize: 100 });
  const seen: unknown[] = [];
  cache.forEach(function (this: unknown[], value, key, self) {
    this.push([key, value]);
    self.set(key + key, 0).set(key, value).get("b");
  }, seen);
  assertEquals([seen, cache.size], [ABC, 6]);
  assertThrows(() => cache.forEach(1 as any), TypeError, "the callback");
});

Deno.test("Reading the oldest key and deleting it is linear in all", () => {
  let hashes = 0;
  const options = { maxSize: 1_000, hash: (key: number) => (hashes++, key), equals: Object.is };
  const cache = new LruCache(Array.from({ length: 1_000 }, (_, i) => [i, i]), options);
  for (let i = 0; i < 1_000; i++) assertEquals(cache.take(cache.keys().next().value!), i);
  assertEquals(hashes, 2_000);
});

Deno.test("getOrInsertComputed stores undefined, and nothing if its callback throws", () => {
  const cache = new LruCache<number, unknown>(null, { maxSize: 2 });
  assertEquals(
    cache.getOrInsertComputed(-0, (key) => Object.is(key, 0) ? undefined : 1),
    undefined,
  );
  assertEquals(cache.getOrInsertComputed(0, () => 2), undefined);
  assertThrows(() => cache.getOrInsertComputed(1, () => JSON.parse("")), SyntaxError);
  assertThrows(() => cache.getOrInsertComputed(0, 1 as any), TypeError, "the callback");
  assertEquals([cache.size, cache.hits, cache.misses], [1, 1, 2]);
});

Deno.test("getOrLoad rejects for every error, and loads again afterwards", async () => {
  const { cache } = timed({ weigh: (value: number) => value });
  await assertRejects(() => cache.getOrLoad("a", 1 as any), TypeError, "the callback");
  await assertRejects(() => cache.getOrLoad("a", () => JSON.parse("")), SyntaxError);
  await assertRejects(() => cache.getOrLoad("a", () => -1), RangeError, "the weight");
  assertEquals([await cache.getOrLoad("a", () => 1), cache.size], [1, 1]);
});

Deno.test("getOrLoad keeps its own copy of the key, and starts the ttl when the value comes", async () => {
  const { cache, clock } = timed();
  const key = ["user", 1];
  const loading = cache.getOrLoad(key, () => "Ann");
  key[1] = 2;
  clock.time = 100;
  await loading;
  assertEquals(cache.toArray(), [[["user", 1], "Ann"]]);
});

Deno.test("Loads are shared under the cache's own rules for keys", async () => {
  const { cache } = timed({ hash: () => 0, equals: (a: any, b: any) => a.id === b.id });
  const both = [1, 2].map((value) => cache.getOrLoad({ id: 7 }, () => value));
  assertEquals(await Promise.all(both), [1, 1]);
});

Deno.test("A set in a load's first line wins, and the loaded value is not disposed of", async () => {
  const { cache, events } = timed();
  assertEquals(await cache.getOrLoad("a", (key) => (cache.set(key, "set"), "loaded")), "loaded");
  assertEquals([cache.get("a"), events], ["set", []]);
});

Deno.test("A clone keeps the order, weights and deadlines, and disposes only of copies", () => {
  const { cache, clock, events } = timed({ maxWeight: 9, weigh: (value: number) => value });
  cache.set("gone", 1, { ttl: 1 }).set("a", 1).set("b", 2, { ttl: 20 }).get("a");
  clock.time = 5;
  const [shared, copied] = [cache.clone(), cache.clone((value) => -value)];
  assertEquals([shared.toArray(), shared.weight, shared.hits], [[["b", 2], ["a", 1]], 3, 0]);
  clock.time = 10;
  assertEquals([shared.prune(), copied.prune(), cache.size], [1, 1, 3]);
  assertEquals(events, ["expired a=1", "expired a=-1", "dispose -1"]);
  assertThrows(() => cache.clone(1 as any), TypeError, "copy is 1");
});

Deno.test("A clone has the receiver's class, whatever its constructor takes", () => {
  class Pair extends LruCache<string, number> {
    constructor() {
      super([["z", 0]], { maxSize: 2 });
    }
  }
  const clone = new Pair().set("a", 1).set("b", 2).clone().set("c", 3);
  assert(clone instanceof Pair);
  assertEquals([`${clone}`, JSON.stringify(clone)], ["[object Pair]", '[["b",2],["c",3]]']);
});

Deno.test("A using block disposes of the values, and is no eviction", () => {
  const { cache, events } = timed();
  {
    using _held = cache.set("a", 1).set("b", 2);
  }
  assertEquals(events, ["dispose 1", "dispose 2"]);
});

Deno.test("The default clock is performance.now, or else a date that never steps back", () => {
  let time = 0;
  const livesFor = (times: number[]) => {
    time = 100;
    const cache = new LruCache(ABC, { ttl: 10 });
    return times.map((each) => (time = each, cache.get("a") === 1));
  };
  withGlobal("performance", { value: { now: () => time } }, () => {
    assertEquals(livesFor([109, 110]), [true, false]);
  });
  for (const value of [undefined, { now: () => JSON.parse("") }, { now: () => {} }]) {
    withGlobal("performance", { value }, () => {
      withGlobal(
        "Date",
        { value: Object.assign(class extends Date {}, { now: () => time }) },
        () => {
          assertEquals(livesFor([105, 0, 4, 5]), [true, true, true, false]);
        },
      );
    });
  }
});

Deno.test("A load reads the key that it was started for, though the caller reuses its array", async () => {
  class Bytes extends Uint8Array {}
  const cache = new LruCache<[string, number[], Bytes], string>(null, { maxSize: 9 });
  const key: [string, number[], Bytes] = ["", [0], new Bytes(1)];
  const answers = [1, 2].map((id) => {
    key[0] = `${key[1][0] = key[2][0] = id}`;
    return cache.getOrLoad(key, async (given) => {
      await undefined;
      assert(given[2] instanceof Bytes);
      return given.splice(0).join();
    });
  });
  assertEquals(await Promise.all(answers), ["1,1,1", "2,2,2"]);
  assertEquals(cache.get(["1", [1], Bytes.of(1)]), "1,1,1");
});

Deno.test("getOrInsertComputed stores under the key as it was, though the callback changes it", () => {
  const cache = new LruCache<number[], number>(null, { maxSize: 99 });
  const key = [0];
  const fibonacci = (n: number): number => {
    key[0] = n;
    return n < 2 ? n : cache.getOrInsertComputed(key, () => fibonacci(n - 1) + fibonacci(n - 2));
  };
  assertEquals([fibonacci(10), cache.get([10]), cache.size], [55, 55, 9]);
});

Deno.test("Lowering a limit evicts at once, and raising it makes room", () => {
  const { cache, events } = timed({ weigh: (value: number) => value });
  assertEquals([cache.maxSize, cache.maxWeight], [Infinity, Infinity]);
  cache.set("a", 1).set("b", 2).set("c", 3).maxSize = 2;
  assertEquals(events.splice(0), ["size a=1", "dispose 1"]);
  cache.maxWeight = 2;
  assertEquals(events, ["weight b=2", "dispose 2", "weight c=3", "dispose 3"]);
  cache.maxWeight = 9;
  const clone = cache.set("a", 4).set("b", 5).clone();
  clone.maxSize = 0;
  assertEquals([cache.size, cache.maxSize, clone.size, clone.maxWeight], [2, 2, 0, 9]);
});

Deno.test("A bad limit is refused, and changes nothing", () => {
  const cache = new LruCache(ABC, { maxSize: 3 });
  assertThrows(() => cache.maxSize = 1.5, RangeError, "maxSize is 1.5");
  assertThrows(() => cache.maxSize = undefined, TypeError, "maxSize is undefined");
  assertThrows(() => cache.maxWeight = 1, TypeError, "weigh, which maxWeight needs");
  assertThrows(() => timed({ weigh: () => 1 }).cache.maxWeight = -1, RangeError, "maxWeight is -1");
  cache.maxWeight = Infinity;
  assertEquals([cache.maxSize, cache.maxWeight], [3, Infinity]);
  assertEquals(cache, new LruCache(ABC, { maxWeight: 9, weigh: () => 1 }));
});

Deno.test("timeLeft tells an entry's remaining life, and is no use", () => {
  const { cache, clock, events } = timed({ renewOnRead: true });
  cache.set("a", 1).set("b", 2, { ttl: 4 }).set("c", 3, { ttl: Infinity });
  clock.time = 4;
  assertEquals([..."cbaax"].map((key) => cache.timeLeft(key)), [
    Infinity,
    undefined,
    6,
    6,
    undefined,
  ]);
  assertEquals([[...cache.keys()], cache.hits, cache.misses, events], [["a", "c"], 0, 0, []]);
  assertEquals(new LruCache(ABC, { maxSize: 3 }).timeLeft("a"), Infinity);
});

Deno.test("renewOnRead gives an entry its own ttl again on each use, in a clone too", async () => {
  const { cache: original, clock } = timed({ renewOnRead: true });
  const cache = original.set("a", 1).set("b", 2, { ttl: 4 }).set("c", 3, { ttl: Infinity }).clone();
  for (const method of ["get", "getOrInsert", "getOrInsertComputed", "getOrLoad"]) {
    clock.time += 3;
    for (const key of "abc") await cache[method](key, () => 0);
    assertEquals([..."abc"].map((key) => cache.timeLeft(key)), [10, 4, Infinity]);
  }
  clock.time += 3;
  assertEquals([cache.peek("a"), cache.has("a"), cache.toArray()], [1, true, ABC]);
  assertEquals(cache.timeLeft("a"), 7);
});

Deno.test("Entries with one deadline expire in the order in which they were set", () => {
  const { cache, clock, events } = timed({ dispose: undefined });
  for (let i = 0; i < 20; i++) cache.set(i, 0, { ttl: 5 });
  clock.time = 5;
  cache.prune();
  assertEquals(events, Array.from({ length: 20 }, (_, i) => `expired ${i}=0`));
});
