// What every test runner must say about containers. It has no imports, so any runner can load it.

/** For each class: a plain way to make one that holds `word`, and a roundabout way. */
export function makersOf(plinth) {
  const { BaseMap, HashMap, KeyValueList, List, LruCache, PriorityQueue, TreeNode } = plinth;
  const numbers = Array.from({ length: 100 }, (_, i) => i);
  const pairs = numbers.map((i) => [`${i}`, i]);
  const compare = (a, b) => a < b ? -1 : +(a > b);

  class OwnList extends List {
    #items = [];
    constructor(items, options) {
      super(options);
      this.pushAll(items);
    }
    get size() {
      return this.#items.length;
    }
    read(index) {
      return this.#items[index];
    }
    spliceItems(index, count, items) {
      this.#items.splice(index, count, ...items);
    }
  }

  class OwnMap extends BaseMap {
    #inner = new Map();
    get size() {
      return this.#inner.size;
    }
    has(key) {
      return this.#inner.has(key);
    }
    get(key) {
      return this.#inner.get(key);
    }
    entries() {
      return this.#inner.entries();
    }
    store(key, value) {
      this.#inner.set(key, value);
    }
  }

  const after = (container, change) => (change(container), container);
  const list = (Class) => [
    (word) => new Class(["a", word, "z"]),
    (word) =>
      after(new Class(numbers, { capacity: 500, maxSize: 900, compare }), (list) => {
        list.splice(0, Infinity, "z", "a");
        list.sort();
        list.insertSorted(word);
      }),
  ];
  const map = (Class, options, add = "set") => [
    (word) => new Class([["key", { word }]], options && { maxSize: 5 }),
    (word) =>
      after(new Class(pairs, { ...options, capacity: 500, maxSize: 900, compare }), (map) => {
        map[add]("key", { word });
        for (const [key] of pairs) map.get(key), map.delete(key);
      }),
  ];
  const tree = (word) =>
    after(new TreeNode("root"), (root) => root.append(new TreeNode(1)).append(new TreeNode(word)));
  const keyed = (word) => after(new KeyValueList([0]), (list) => list.add(word, 1));
  const rekeyed = (word) => after(new KeyValueList([0, 1]), (list) => list.setKey(1, word));

  return {
    "Deque": list(plinth.Deque),
    "ArrayList": list(plinth.ArrayList),
    "LinkedList": list(plinth.LinkedList),
    "KeyValueList": list(KeyValueList),
    "a KeyValueList's keys": [keyed, rekeyed],
    "a KeyValueList's map": [(word) => keyed(word).asMap(), (word) => rekeyed(word).asMap()],
    "a list of one's own": list(OwnList),
    "HashMap": map(HashMap),
    "a HashMap's keys": [
      (word) => new HashMap([[[word, Uint8Array.of(1)], 1]]),
      (word) => new HashMap().set([word, Uint8Array.of(1)], 0).set([word, Uint8Array.of(1)], 1),
    ],
    "SortedMap": map(plinth.SortedMap),
    "SortedMultiMap": map(plinth.SortedMultiMap, undefined, "add"),
    "SortedSet": [
      (word) => new plinth.SortedSet(["a", word]),
      (word) => new plinth.SortedSet([word, "a", word], { compare, maxSize: 9 }),
    ],
    "a map of one's own": [
      (word) => new OwnMap().set(1, word),
      (word) => new OwnMap({ dispose() {} }).set(1, 0).set(1, word),
    ],
    "LruCache": map(LruCache, { ttl: 1e9 }),
    "PriorityQueue": [
      (word) => new PriorityQueue([["a", 1], [word, 2]]),
      (word) => after(new PriorityQueue([[word, 2], ["z", 0], ["a", 1]]), (queue) => queue.pop()),
    ],
    "a TreeNode's descendants": [tree, (word) => new TreeNode("above").append(tree(word))],
    "StringBuffer": [
      (word) => new plinth.StringBuffer(`an ${word}`),
      (word) => new plinth.StringBuffer("a-").append(word).erase(1, 1).insert(1, "n "),
    ],
  };
}

/** Registers a test a class. `assertEqual` is the runner's own deep comparison. */
export function testEquality(plinth, test, assertEqual, { showsContents = true } = {}) {
  const { Deque, HashMap } = plinth;
  const nests = [
    (value) => value,
    (value) => ({ in: [value] }),
    (value) => new Map([[1, value]]),
    (value) => new Deque([new HashMap([[1, value]])]),
  ];
  const failureOf = (actual, expected) => {
    try {
      assertEqual(actual, expected);
    } catch (error) {
      if (error instanceof TypeError || error instanceof RangeError) throw error;
      return error.message;
    }
    throw new Error("different contents passed for equal");
  };

  for (const [name, [make, makeOtherwise]] of Object.entries(makersOf(plinth))) {
    test(`${name}: equal exactly when the contents are`, () => {
      for (const nest of nests) {
        assertEqual(nest(make("apple")), nest(makeOtherwise("apple")));
        failureOf(nest(make("apple")), nest(make("pear")));
      }
      const message = failureOf(make("apple"), make("pear"));
      if (showsContents && !(message.includes("apple") && message.includes("pear"))) {
        throw new Error(`the failure hides the contents: ${message}`);
      }
    });
  }

  test("a comparison sees changes made since the last one", () => {
    const [left, right] = [new Deque([1]), new Deque([1])];
    assertEqual(left, right);
    left.pushBack(2);
    failureOf(left, right);
    right.pushBack(2);
    assertEqual(left, right);
  });

  test("queue handles with different priorities differ", () => {
    const track = (value, priority) => new plinth.PriorityQueue().pushTracked(value, priority);
    const moved = track("a", 9);
    moved.priority = 1;
    assertEqual(track("a", 1), moved);
    for (const other of [track("a", 2), track("b", 1)]) failureOf(track("a", 1), other);
  });

  test("the order of insertion counts in a HashMap", () => {
    failureOf(new HashMap([[1, 1], [2, 2]]), new HashMap([[2, 2], [1, 1]]));
  });

  test("containers that hold themselves can be compared", () => {
    const [left, right] = [new Deque(), new Deque()];
    for (const list of [left, right]) list.pushBack(list);
    assertEqual(left, right);
  });
}
