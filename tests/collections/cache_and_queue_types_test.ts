import { assertEquals, assertThrows } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import { ascend } from "../../collections/compare.ts";
import {
  type EvictionReason,
  LruCache,
  type LruCacheLoadContext,
} from "../../collections/lru_cache.ts";
import { PriorityQueue, type PriorityQueueHandle } from "../../collections/priority_queue.ts";

Deno.test("An LruCache infers its types from its entries, and passes as a Map", async () => {
  const cache = new LruCache([["a", 1]], {
    maxWeight: 9,
    weigh: (value, key) => value + key.length,
    onEvict(value, key, reason) {
      assertType<
        IsExact<[typeof value, typeof key, typeof reason], [number, string, EvictionReason]>
      >(true);
    },
  });
  assertType<IsExact<typeof cache, LruCache<string, number>>>(true);
  const maps: [Map<string, number>, LruCache<string, number | null>] = [cache, cache];
  const loading = cache.getOrLoad("b", (key) => Promise.resolve(key.length));
  assertType<IsExact<typeof loading, Promise<number>>>(true);
  // @ts-expect-error: The loader must give a number.
  await cache.getOrLoad("a", () => "text");
  // @ts-expect-error: The options are required.
  assertThrows(() => new LruCache([]), TypeError);
  // @ts-expect-error: The counters cannot be written.
  assertThrows(() => cache.hits = 0, TypeError);
  assertEquals([await loading, maps[0].size], [1, 2]);
});

Deno.test("A loader has a context only with options, and an override of getOrLoad need take none", async () => {
  const cache = new LruCache<string, number>(null, { maxSize: 9 });
  await cache.getOrLoad("a", (key, { signal }) => {
    assertType<IsExact<[typeof key, typeof signal], [string, AbortSignal]>>(true);
    return 1;
  }, { ttl: (value) => value + 9, timeout: undefined });
  await cache.getOrLoad("b", (_key, retries = 2) => retries);
  // @ts-expect-error: Without options, the loader gets no context.
  await cache.getOrLoad("b", (_key: string, { signal }: LruCacheLoadContext) => +signal.aborted);
  class Counted extends LruCache<string, number> {
    override getOrLoad(key: string, load: (key: string) => number | PromiseLike<number>) {
      return super.getOrLoad(key, load);
    }
  }
  assertEquals(await new Counted(null, { ttl: 9 }).getOrLoad("c", () => 3), 3);
});

Deno.test("A PriorityQueue's priorities are numbers unless its entries or comparator say otherwise", () => {
  const plain = new PriorityQueue<string>();
  const dated = new PriorityQueue([["a", new Date(0)]], { compare: ascend });
  assertType<IsExact<typeof dated, PriorityQueue<string, Date>>>(true);
  const handle = plain.pushTracked("a", 1);
  assertType<IsExact<typeof handle, PriorityQueueHandle<string, number>>>(true);
  const wider: PriorityQueue<string | null> = plain;
  // @ts-expect-error: The priority must be a number.
  assertThrows(() => plain.push("b", "high"), TypeError);
  // @ts-expect-error: Only the priority can be written.
  assertThrows(() => handle.queued = false, TypeError);
  assertEquals([...wider, ...dated], ["a", "a"]);
});

Deno.test("A clone of a cache or a queue has the subclass's type", () => {
  class Sessions extends LruCache<string, number> {}
  class Jobs extends PriorityQueue<string> {}
  const clones = [new Sessions(null, { ttl: 1 }).clone(), new Jobs().clone()] as const;
  assertType<IsExact<typeof clones, readonly [Sessions, Jobs]>>(true);
  assertEquals(clones.map(({ constructor }) => constructor), [Sessions, Jobs]);
});
