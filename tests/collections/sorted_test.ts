// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assert, assertEquals, assertFalse, assertStrictEquals, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { inspect } from "node:util";
import { ascend, descend } from "../../collections/compare.ts";
import { ConcurrentModificationError } from "../../collections/cursor.ts";
import { SortedMap } from "../../collections/sorted_map.ts";
import { SortedMultiMap } from "../../collections/sorted_multi_map.ts";
import { SortedSet } from "../../collections/sorted_set.ts";
import { Random } from "../_random.ts";
import { heightOf, withNodeWidth } from "./_narrow_trees.ts";

const upTo = (count) => [...Array(count).keys()];

for (const Class of [SortedMap, SortedMultiMap, SortedSet]) {
  const test = (name, body) => Deno.test(`${Class.name}: ${name}`, body);
  const make = (keys, options) =>
    new Class(keys.map((key) => Class === SortedSet ? key : [key, key]), options);
  const add = (container, key) => (container.set ?? container.add).call(container, key, key);

  test("a key with no place in the default order cannot be added, and is a miss", () => {
    const cycle = [];
    cycle.push(cycle);
    const never = [NaN, {}, undefined, null, true, new Date(NaN), [9, NaN], cycle];
    const cases = [[[], []], [[1, 2], ["1", [1]]], [["a"], [1, 1n]], [[[1, "a"]], [[1, 2], "1,a"]]];
    for (const compare of [undefined, ascend, descend]) {
      for (const [keys, mismatched] of cases) {
        const container = make(keys, { compare });
        for (const key of [...never, ...mismatched]) {
          assertThrows(() => add(container, key), TypeError, "comparator");
          assertThrows(() => make([...keys, key], { compare }), TypeError, "comparator");
          assertThrows(() => container.floor(key), TypeError, "comparator");
          assertFalse(container.has(key) || container.delete(key) || container.count(key));
          assertFalse(container.cursorAtKey(key).valid);
          assertStrictEquals(container.get?.(key), undefined);
        }
        assert(container.size === keys.length && container.verify());
      }
    }
  });

  test("a number and an equal bigint are one key, and so are the zeros", () => {
    const container = make([-0, 1n, 2]);
    assertStrictEquals(container.keys().next().value, 0);
    assert([0, -0, 0n, 1, 2n].every((key) => container.has(key)));
  });

  test("a comparator's NaN means equal, so subtraction finds Infinity", () => {
    const container = make([Infinity, 1, -Infinity], { compare: (a, b) => a - b });
    assertEquals([Infinity, -Infinity].map((key) => container.count(key)), [1, 1]);
    assertEquals(container.upperBound(Infinity).index, 3);
  });

  test("byte, array and date keys are copied, unless there is a comparator", () => {
    const makeKey = (n) => [new Date(n), [Buffer.from([n])]];
    const keys = [makeKey(1), makeKey(3), makeKey(2)];
    const container = make(keys);
    for (const key of keys) {
      key[0].setTime(9);
      key[1][0].fill(9);
      key.pop();
    }
    assert([1, 2, 3].every((n) => container.has(makeKey(n))));
    assertStrictEquals(make(keys, { compare: ascend }).keys().next().value, keys[0]);
    assertEquals(make([Uint8Array.of(0xfe), Uint8Array.of(0xff)]).size, 2);
  });

  test("building from sorted input takes one comparison an entry, at every size", () => {
    withNodeWidth(4, () => {
      for (const size of [...upTo(70), 256, 257, 5000]) {
        let calls = 0;
        const container = make(upTo(size), { compare: (a, b) => (calls++, a - b) });
        const clone = container.clone();
        assertEquals(calls, Math.max(size - 1, 0));
        assert(container.verify() && clone.verify());
        assertEquals([...clone.keys()], upTo(size));
      }
    });
  });

  test("building from input with repeats and disorder is the same as adding one by one", () => {
    const keys = [1, 1, 2, 2, 5, 3, 3, 0, 5];
    const items = keys.map((key, i) => Class === SortedSet ? key : [key, i]);
    const disposed = [[], []];
    const built = new Class(items, { dispose: (value) => disposed[0].push(value) });
    const added = new Class(null, { dispose: (value) => disposed[1].push(value) });
    keys.forEach((key, i) => (added.set ?? added.add).call(added, key, i));
    assertEquals([built.toArray(), disposed[0]], [added.toArray(), disposed[1]]);
  });

  test("a search takes a logarithmic number of comparisons", () => {
    const random = new Random();
    let calls = 0;
    const container = make([], { compare: (a, b) => (calls++, a - b) });
    for (let i = 0; i < 2 ** 14; i++) add(container, random.uint32());
    for (const method of ["has", "rank", "floor", "higher", "lowerBound", "delete"]) {
      calls = 0;
      container[method](random.uint32());
      assert(calls <= 14 + 4, `${method} took ${calls}`);
    }
  });

  test("a clone and its source are independent while either shrinks by two levels", () => {
    withNodeWidth(4, (stores) => {
      for (const side of [0, 1]) {
        const source = make(upTo(200));
        const pair = [source, source.clone()];
        const store = stores.at(side - 2);
        const height = heightOf(store);
        for (let key = 3; key < 200; key++) pair[side].delete(key);
        assert(heightOf(store) <= height - 2);
        assertEquals([...pair[1 - side].keys()], upTo(200));
        assert(pair[0].verify() && pair[1].verify());
      }
    });
  });

  test("deleting any run of entries leaves a sound tree", () => {
    withNodeWidth(4, () => {
      for (let start = 0; start < 70; start += 3) {
        for (let count = 0; start + count <= 70; count++) {
          const container = make(upTo(70));
          assertEquals(container.deleteAt(start, count), count);
          assertEquals([...container.keys()], upTo(70).toSpliced(start, count));
          assert(container.verify());
        }
      }
    });
  });

  test("disposeKey gets the stored key, and a clone that shares keys has none", () => {
    const stored = ["a", "b", "c", "d"].map((name) => ({ name }));
    const disposed = [];
    const container = make(stored, {
      compare: (a, b) => ascend(a.name, b.name),
      disposeKey: (key) => disposed.push(key),
    });
    container.clone().clear();
    if (Class !== SortedSet) container.clone(structuredClone).clear();
    container.delete({ name: "a" });
    container.popLast();
    container.cursor().take();
    container.clear();
    assertEquals(disposed.map((key) => stored.indexOf(key)), [0, 2]);
  });

  test("maxSize limits additions, and the other options can be read", () => {
    const container = make([1, 2], { maxSize: 2, compare: descend });
    assertThrows(() => add(container, 3), RangeError, "maxSize of 2");
    assertThrows(() => add(container.clone(), 3), RangeError);
    assertThrows(() => make([1, 2, 3], { maxSize: 2 }), RangeError);
    if (Class !== SortedMultiMap) add(container, 1);
    assertEquals([container.size, container.maxSize, container.compare], [2, 2, descend]);
    assertEquals([make([]).maxSize, make([]).compare], [Infinity, ascend]);
  });

  test("a comparator that shrinks the tree under a search is a ConcurrentModificationError", () => {
    for (const call of [(c) => c.has([4000]), (c) => c.rank([4000]), (c) => add(c, [4000])]) {
      let armed = false;
      const container = make(upTo(5000).map((key) => [key]), {
        compare(a, b) {
          if (armed) container.deleteAt(1, Infinity);
          armed = false;
          return a[0] - b[0];
        },
      });
      armed = true;
      assertThrows(() => call(container), ConcurrentModificationError);
      assertEquals([container.size, container.verify()], [1, true]);
    }
  });

  test("a comparator that changes the container is an error, and one that reads it is not", () => {
    const read = () => container.has(3);
    let meddle;
    const container = make(upTo(200), {
      compare(a, b) {
        const action = meddle;
        meddle = undefined;
        action?.();
        if (action === read) meddle = read;
        return a - b;
      },
    });
    meddle = read;
    assertEquals(container.cursorAtKey(150).value, 150);
    for (const call of [() => add(container, 500), () => container.delete(9), read]) {
      meddle = () => container.popLast();
      assertThrows(call, ConcurrentModificationError);
    }
    assertEquals([...container.keys()], upTo(197));
  });

  test("bad arguments are errors that name them", () => {
    const container = make([1, 2]);
    assertThrows(() => make([], { compare: 1 }), TypeError, "compare is 1");
    assertThrows(() => make([], { disposeKey: 1 }), TypeError, "disposeKey is 1");
    assertThrows(() => make([], { maxSize: -1 }), RangeError, "maxSize is -1");
    assertThrows(() => container.range(null), TypeError, "null");
    assertThrows(() => container.range({ reverse: 1 }), TypeError, "reverse is 1");
    assertThrows(() => container.range({ gt: "a" }), TypeError, "comparator");
    assertThrows(() => container.deleteRange(), TypeError, "undefined");
    assertThrows(() => container.deleteAt(0.5), RangeError);
    assertEquals([container.at(0.5), container.at(NaN), container.size], [undefined, undefined, 2]);
  });
}

Deno.test("An iterator ends when the contents are replaced by keys in another order", () => {
  const replacements = [
    (set) => set.swapContents(new SortedSet([5, 6], { compare: descend })),
    (set) => set.swapContents(new SortedSet(["a"])),
  ];
  for (const replace of replacements) {
    const set = new SortedSet([1, 2]);
    const keys = set.keys();
    keys.next();
    replace(set);
    assertEquals([...keys], []);
  }
});

Deno.test("A bounded iterator ends when the contents are replaced by keys of another kind", () => {
  for (const reverse of [false, true]) {
    const set = new SortedSet([1, 2]);
    const keys = set.range({ gte: 0, lte: 5, reverse });
    keys.next();
    set.clear();
    set.add("a");
    assertEquals([...keys], []);
  }
});

Deno.test("An iterator keeps its bounds when the caller reuses their arrays", () => {
  const set = new SortedSet([[1], [2], [3], [4]]);
  const [gt, lt] = [[1], [4]];
  const keys = set.range({ gt, lt });
  gt[0] = lt[0] = 0;
  set.add([5]);
  assertEquals([...keys], [[2], [3]]);
});

Deno.test("An iterator compares no key that has been destroyed, even if that is a bound", () => {
  const destroy = (key) => key.id = undefined;
  function compare(a, b) {
    assert(a.id !== undefined && b.id !== undefined, "a destroyed key was compared");
    return a.id - b.id;
  }
  for (const options of [{ dispose: destroy }, { disposeKey: destroy }]) {
    for (const reverse of [false, true]) {
      const set = new SortedSet(upTo(400).map((id) => ({ id })), { compare, ...options });
      const seen = [];
      for (const key of set.range({ gte: set.at(10), lte: set.at(389), reverse })) {
        const { id } = key;
        seen.push(id);
        if (id % 2 === 0) set.delete(key);
        if (seen.length === 200) {
          set.deleteRange(reverse ? { lte: { id: 10 } } : { gte: { id: 389 } });
        }
        if (seen.length < 100) set.add({ id: 1000 + id });
      }
      assertEquals(seen, upTo(379).map((i) => reverse ? 389 - i : 10 + i));
    }
  }
});

Deno.test("An iterator visits each entry that stayed once, though disposeKey wipes the keys", () => {
  const entries = [10, 20, 30, 40].map((id) => [Uint8Array.of(id), id]);
  const map = new SortedMap(entries, { disposeKey: (key) => key.fill(0) });
  const seen = [];
  for (const [key, id] of map) {
    seen.push(id);
    if (id % 20 === 0) map.delete(key);
    if (id === 20) map.set(Uint8Array.of(25), 25);
  }
  assertEquals(seen, [10, 20, 25, 30, 40]);
});

Deno.test("An iterator that follows the log of edits agrees with a search by key", () => {
  const random = new Random();
  for (let round = 0; round < 300; round++) {
    const set = new SortedSet(upTo(30).map((key) => 2 * key), { dispose() {} });
    const [gte, lt, reverse] = [random.below(30), random.below(90), round % 2 === 1];
    const keys = set.range({ gte, lt, reverse });
    let last = reverse ? Infinity : -Infinity;
    while (last !== undefined) {
      for (let edits = random.below(40) ? random.below(4) : 400; edits > 0; edits--) {
        const key = random.below(60);
        const choice = random.below(200);
        if (choice < 120) set.add(key);
        else if (choice < 180) set.delete(key);
        else if (choice < 190) set.popFirst();
        else if (choice < 198) set.deleteRange({ gte: key, lt: key + 6 });
        else if (choice < 199) set.clear();
        else set.swapContents(new SortedSet(upTo(key), { dispose() {} }));
      }
      const ahead = set.toArray()
        .filter((key) => key >= gte && key < lt && (reverse ? key < last : key > last));
      last = ahead.at(reverse ? -1 : 0);
      assertEquals(keys.next().value, last);
    }
  }
});

Deno.test("verify notices each way in which a tree can be corrupt", () => {
  const firstLeaf = (tree) => tree.locate(0);
  const corruptions = {
    "keys out of order": (tree) => firstLeaf(tree).keys[0] = 1.5,
    "equal keys": (tree) => firstLeaf(tree).keys[0] = 1,
    "leaves out of order": (tree) => firstLeaf(tree).next.keys[0] = -1,
    "a stale separator": (tree) => tree.root.keys[0] += 0.5,
    "a wrong count": (tree) => (tree.root.counts[0]++, tree.root.counts[1]--),
    "a wrong size": (tree) => tree.size++,
    "a missing value": (tree) => firstLeaf(tree).values.pop(),
    "a broken link forward": (tree) => firstLeaf(tree).next = undefined,
    "a broken link back": (tree) => firstLeaf(tree).next.previous = undefined,
    "a wrong parent": (tree) => firstLeaf(tree).parent = tree.root,
    "a wrong slot": (tree) => firstLeaf(tree).slot = 1,
    "a root with a parent": (tree) => tree.root.parent = tree.root,
    "a leaf too high up": (tree) => tree.root.children[1].children = undefined,
    "nodes too wide": (tree) => tree.width = 3,
    "nodes too narrow": (tree) => tree.width = 15,
  };
  for (const [name, corrupt] of Object.entries(corruptions)) {
    withNodeWidth(4, (stores) => {
      const map = new SortedMap(upTo(64).map((key) => [key, key]));
      assert(map.verify());
      corrupt(stores[0].tree);
      assertFalse(map.verify(), name);
    });
  }
});

Deno.test("SortedSet's set operations agree with a native Set's, on every pair of small sets", () => {
  const subsets = upTo(16).map((bits) => [3, 1, 2, 0].filter((bit) => bits >> bit & 1));
  for (const ours of subsets) {
    for (const theirs of subsets) {
      const [sorted, native, other] = [new SortedSet(ours), new Set(ours), new Set(theirs)];
      for (const method of ["union", "intersection", "difference", "symmetricDifference"]) {
        const expected = [...native[method](other)].sort();
        assertEquals(sorted[method](other).toArray(), expected);
        assertEquals([...native[method](new SortedSet(theirs))].sort(), expected);
      }
      for (const method of ["isSubsetOf", "isSupersetOf", "isDisjointFrom"]) {
        assertEquals(sorted[method](other), native[method](other));
      }
    }
  }
});

Deno.test("SortedSet takes any set-like argument, itself and endless ones included", () => {
  const set = new SortedSet([1, 2, 3], { compare: descend });
  const odd = { size: Infinity, has: (n) => n % 2, keys: () => assert(false) };
  assertEquals([set.intersection(odd).toArray(), set.difference(odd).toArray()], [[3, 1], [2]]);
  assertEquals(set.union(new Map([[4, 0]])).toArray(), [4, 3, 2, 1]);
  assertEquals([set.union(set).size, set.symmetricDifference(set).size], [3, 0]);
  const repeating = { size: 2, has: () => true, keys: () => [1, 1].values() };
  assertEquals(set.intersection(repeating).toArray(), [1]);
  for (const bad of [[1], undefined, { size: NaN }, { size: 1 }, { size: 1, has: () => true }]) {
    assertThrows(() => set.union(bad), TypeError, "argument");
  }
  assertThrows(() => set.union({ ...odd, size: -1 }), RangeError);
  assertThrows(() => new SortedSet(1), TypeError, "not iterable");
});

Deno.test("SortedSet copies only new elements, and owns only those that it copied", () => {
  const disposed = [];
  let copies = 0;
  const options = { compare: (a, b) => a.id - b.id, dispose: ({ id }) => disposed.push(id) };
  const element = { id: 1 };
  const set = new SortedSet([element], { ...options, copy: (x) => (copies++, { ...x }) });
  set.add(element).add({ id: 2 });
  assertEquals(copies, 2);
  assert(set.first() !== element);
  new SortedSet([element], options).union(set).clear();
  assertEquals(disposed, []);
  set.union(new Set([{ id: 3 }])).clear();
  assertEquals([copies, disposed], [5, [1, 2, 3]]);
});

Deno.test("A SortedSet's clone is in order even if copy changes the order", () => {
  assertEquals(new SortedSet([1, 2, 3]).clone((n) => -n).toArray(), [-3, -2, -1]);
});

Deno.test("SortedSet prints and serialises readably", () => {
  const set = new SortedSet([2, 1]);
  assertEquals([inspect(set), JSON.stringify(set)], ["SortedSet(2) [ 1, 2 ]", "[1,2]"]);
});
