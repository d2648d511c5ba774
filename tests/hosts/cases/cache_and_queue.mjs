export default {
  "an LruCache evicts, with keys of the host's own realm": ({ LruCache }, { equal }) => {
    const cache = new LruCache([["a", 1], [[7, Uint8Array.of(1)], 2]], { maxSize: 2 });
    cache.set(Uint8Array.of(9), 3);
    equal([cache.get("a"), cache.get(Uint8Array.of(9))], [undefined, 3]);
    equal([cache.get([7, Uint8Array.of(1)]), cache.hits, cache.size], [2, 2, 2]);
  },

  "an LruCache has a clock": ({ LruCache }, { equal }) => {
    const cache = new LruCache([["a", 1]], { ttl: 3_600_000 });
    equal([cache.get("a"), cache.prune()], [1, 0]);
    cache.set("b", 2, { ttl: 5 });
    // A Worker's clock stands still while its code runs, so there the loop ends by its count.
    const start = Date.now();
    for (let i = 0; i < 2_000_000 && Date.now() - start < 20; i++);
    if (Date.now() - start >= 20) equal([...cache.keys()], ["a"]);
  },

  "an LruCache shares a load that gives the host's promise": async ({ LruCache }, { equal }) => {
    const cache = new LruCache(null, { maxSize: 2 });
    const loads = [1, 2].map((value) => cache.getOrLoad(["user", 7], () => Promise.resolve(value)));
    equal([await Promise.all(loads), cache], [[1, 1], [[["user", 7], 1]]]);
  },

  "an LruCache serves a stale value when its source fails": async ({ LruCache }, { equal }) => {
    let time = 0;
    const errors = [];
    const onLoadError = (error, key) => errors.push([error, key]);
    const cache = new LruCache(null, { ttl: 1, staleIfError: 9, now: () => time, onLoadError });
    await cache.getOrLoad("a", () => "old", { ttl: (value) => value.length });
    time = 3;
    equal(await cache.getOrLoad("a", () => Promise.reject("down")), "old");
    equal(errors, [["down", "a"]]);
  },

  "a load times out, or says that the host has no timers": async ({ LruCache }, { equal }) => {
    const cache = new LruCache(null, { maxSize: 2 });
    let signal;
    const hang = (_key, context) => new Promise(() => signal = context.signal);
    const error = await cache.getOrLoad("a", hang, { timeout: 1 }).catch((error) => error);
    const expected = typeof setTimeout === "function"
      ? ["TimeoutError", true]
      : ["TypeError", false];
    equal([error.name, signal?.reason === error], expected);
    equal(await cache.getOrLoad("a", () => 1), 1);
  },

  "a PriorityQueue orders numbers, and dates of the host's realm": (plinth, { equal, throws }) => {
    const queue = new plinth.PriorityQueue([["b", 2], ["c", 2]]);
    queue.pushTracked("a", 3).priority = 1;
    equal([queue.pop(), ...queue], ["a", "b", "c"]);
    throws(() => queue.push("d", NaN), RangeError);
    const dated = [["late", new Date(9)], ["early", new Date(1)]];
    equal(new plinth.PriorityQueue(dated, { compare: plinth.ascend }).pop(), "early");
  },
};
