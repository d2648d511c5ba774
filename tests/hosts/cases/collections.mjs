export default {
  "a HashMap takes keys of every kind": ({ HashMap }, { equal }) => {
    const keys = [1, 1.5, 2n, "a", ["a", 1], Uint8Array.of(1), [[Uint8Array.of(1)], null]];
    const map = new HashMap(keys.map((key, i) => [key, i]));
    equal([...map.keys()].map((key) => map.get(key)), [0, 1, 2, 3, 4, 5, 6]);
  },

  "bytes from the host's own functions are keys by content": (plinth, { equal }) => {
    // Under Jest these come from another realm than the test's `Uint8Array`.
    const made = [globalThis.Buffer?.from("a"), globalThis.structuredClone?.(Uint8Array.of(97))];
    for (const bytes of made.filter(Boolean)) {
      const map = new plinth.HashMap([[bytes, 1], [["a", bytes], 2]]);
      equal([map.get(Uint8Array.of(97)), map.get(["a", Uint8Array.of(97)])], [1, 2]);
      equal(new plinth.SortedSet([bytes]).has(Uint8Array.of(97)), true);
    }
  },

  "dates from the host's own functions are ordered": ({ ascend }, { equal }) => {
    const date = globalThis.structuredClone?.(new Date(1)) ?? new Date(1);
    equal(ascend([date], [new Date(2)]), -1);
  },

  "Temporal values are ordered, where the host has them": ({ SortedSet }, { equal }) => {
    const texts = globalThis.Temporal ? ["2026-01-01", "+010000-01-01"] : [];
    const set = new SortedSet(texts.map((text) => Temporal.PlainDate.from(text)).reverse());
    equal(set.toArray().map(String), texts);
  },

  "iterators have the helpers that the host's own have": (plinth, { equal }) => {
    const { Deque, LinkedList, PriorityQueue } = plinth;
    const iterators = [
      new Deque().keys(),
      new LinkedList().values(),
      new PriorityQueue().entries(),
    ];
    for (const iterator of iterators) equal(iterator.take === [].values().take, true);
  },

  "murmurHash2 hashes a string's UTF-8": ({ murmurHash2 }, { equal }) => {
    equal(murmurHash2("é😀"), murmurHash2(Uint8Array.of(0xc3, 0xa9, 0xf0, 0x9f, 0x98, 0x80)));
  },

  "lists have an array's commonest methods": ({ Deque }, { equal }) => {
    const list = new Deque([1, 2, 3]);
    equal([list.splice(1, 1, 4), list.find((x) => x > 3), list.capacity], [[2], 4, 16]);
    equal([list.map((x) => -x), list.findLastIndex((x) => x > 3)], [[-1, -4, -3], 1]);
  },

  "structuredClone refuses a container": ({ Deque }, { throws }) => {
    if (globalThis.structuredClone) throws(() => structuredClone(new Deque([1])), /clone|serial/i);
  },
};
