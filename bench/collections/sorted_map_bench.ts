import { OrderedMap } from "js-sdsl";
import btree from "sorted-btree";
import { SortedMap } from "../../collections/sorted_map.ts";
import { SortedMultiMap } from "../../collections/sorted_multi_map.ts";
import { SortedSet } from "../../collections/sorted_set.ts";
import { type Contender, workload } from "../_harness.ts";
import {
  fractions,
  integers,
  label,
  portion,
  shuffled,
  SIZES,
  strings,
  TARGET_SIZE,
} from "./_keys.ts";

/** The package is CommonJS, and runtimes differ in how they unwrap its default export. */
const BTree = btree.default ?? btree;

type Compare<K> = ((a: K, b: K) => number) | undefined;

type Start = () => unknown;

/** Each library has loops of its own, so that no call in them has to tell the libraries apart. */
interface Library<M> {
  create(compare: Compare<unknown>): M;
  fill(map: M, keys: unknown[]): M;
  get(map: M, keys: unknown[]): number;
  delete(map: M, keys: unknown[]): number;
  size(map: M): number;
  iterate(map: M): number;
  /** Sums the values in `[low, high)`. */
  range(map: M, low: number, high: number): number;
}

const plinth: Library<SortedMap<unknown, number>> = {
  create: (compare) => new SortedMap([], { compare }),
  fill(map, keys) {
    for (let i = 0; i < keys.length; i++) map.set(keys[i], i);
    return map;
  },
  get(map, keys) {
    let sum = 0;
    for (let i = 0; i < keys.length; i++) sum += map.get(keys[i])!;
    return sum;
  },
  delete(map, keys) {
    let count = 0;
    for (let i = 0; i < keys.length; i++) if (map.delete(keys[i])) count++;
    return count;
  },
  size: (map) => map.size,
  iterate(map) {
    let sum = 0;
    for (const entry of map) sum += entry[1];
    return sum;
  },
  range(map, gte, lt) {
    let sum = 0;
    for (const entry of map.range({ gte, lt })) sum += entry[1];
    return sum;
  },
};

const sortedBtree: Library<btree.default<unknown, number>> = {
  create: (compare) => new BTree(undefined, compare),
  fill(map, keys) {
    for (let i = 0; i < keys.length; i++) map.set(keys[i], i);
    return map;
  },
  get(map, keys) {
    let sum = 0;
    for (let i = 0; i < keys.length; i++) sum += map.get(keys[i])!;
    return sum;
  },
  delete(map, keys) {
    let count = 0;
    for (let i = 0; i < keys.length; i++) if (map.delete(keys[i])) count++;
    return count;
  },
  size: (map) => map.size,
  // Its callbacks are its fastest way to walk, well ahead of its iterators.
  iterate(map) {
    let sum = 0;
    map.forEachPair((_, value) => void (sum += value));
    return sum;
  },
  range(map, low, high) {
    let sum = 0;
    map.forRange(low, high, false, (_, value) => void (sum += value));
    return sum;
  },
};

const jsSdsl: Library<OrderedMap<unknown, number>> = {
  create: (compare) => new OrderedMap([], compare),
  fill(map, keys) {
    for (let i = 0; i < keys.length; i++) map.setElement(keys[i], i);
    return map;
  },
  get(map, keys) {
    let sum = 0;
    for (let i = 0; i < keys.length; i++) sum += map.getElementByKey(keys[i])!;
    return sum;
  },
  delete(map, keys) {
    let count = 0;
    for (let i = 0; i < keys.length; i++) if (map.eraseElementByKey(keys[i])) count++;
    return count;
  },
  size: (map) => map.size(),
  iterate(map) {
    let sum = 0;
    map.forEach((entry) => void (sum += entry[1]));
    return sum;
  },
  range(map, low, high) {
    let sum = 0;
    const end = map.lowerBound(high);
    for (const at = map.lowerBound(low); !at.equals(end); at.next()) sum += at.pointer[1];
    return sum;
  },
};

const RIVALS = { "sorted-btree": sortedBtree, "js-sdsl": jsSdsl };
const rivals = Object.keys(RIVALS);

interface Point {
  x: number;
}

const KINDS = [
  { name: "number keys", target: 1.3, keys: integers },
  { name: "fractional number keys", target: 1.3, keys: fractions },
  { name: "string keys", target: 1.2, keys: strings },
  {
    name: "keys with a comparator",
    target: 1,
    keys: (count: number) => integers(count).map((x) => ({ x })),
    compare: (a: Point, b: Point) => a.x - b.x,
  },
] as { name: string; target: number; keys(count: number): unknown[]; compare: Compare<unknown> }[];

let warm = false;

/** Shows every library every kind of key first, as a real program would. */
function warmUp(): void {
  if (warm) return;
  warm = true;
  for (const { keys: makeKeys, compare } of KINDS) {
    const keys = makeKeys(5_000);
    for (const library of [plinth, sortedBtree, jsSdsl] as Library<unknown>[]) {
      const map = library.fill(library.create(compare), keys);
      library.get(map, keys);
      library.iterate(map);
      library.delete(map, keys);
    }
    const set = new SortedSet(keys, { compare });
    const multiMap = new SortedMultiMap(set.entries(), { compare });
    for (const key of set) multiMap.add(key, key).delete(key);
  }
}

function contenders(make: (library: Library<unknown>) => Contender) {
  warmUp();
  const entries = Object.entries(RIVALS).map(([name, library]) => [name, make(library)]);
  return { plinth: make(plinth), rivals: Object.fromEntries(entries) };
}

for (const size of SIZES) {
  const goals = (target: number) => ({ rivals, target: size === TARGET_SIZE ? target : undefined });

  for (const { name, target, keys: makeKeys, compare } of KINDS) {
    if (makeKeys === fractions && size !== TARGET_SIZE) continue;
    const what = `${portion(size)} ${name}`;
    const headline = size === TARGET_SIZE && makeKeys === integers;

    /** `start` gives a map that lacks only the keys of `batch`. */
    const onBatch =
      (make: (library: Library<unknown>, start: Start, batch: unknown[]) => Contender) => () => {
        const keys = makeKeys(size);
        const batch = keys.splice(0, TARGET_SIZE);
        return contenders((library) => {
          if (keys.length === 0) return make(library, () => library.create(compare), batch);
          const map = library.fill(library.create(compare), keys);
          return make(library, () => (library.delete(map, batch), map), batch);
        });
      };

    workload(
      `SortedMap: insert ${what}`,
      { ...goals(target), headline },
      onBatch((library, start, batch) => ({
        prepare() {
          const map = start();
          return () => library.size(library.fill(map, batch));
        },
      })),
    );

    workload(
      `SortedMap: get ${what}`,
      { ...goals(target), headline },
      onBatch((library, start, batch) => {
        const map = library.fill(start(), batch);
        const wanted = shuffled(batch);
        return () => library.get(map, wanted);
      }),
    );

    workload(
      `SortedMap: delete ${what}`,
      goals(target),
      onBatch((library, start, batch) => {
        const doomed = shuffled(batch);
        return {
          prepare() {
            const map = library.fill(start(), batch);
            return () => library.delete(map, doomed);
          },
        };
      }),
    );
  }

  workload(`SortedMap: iterate over ${label(size)} entries`, goals(1), () => {
    const keys = integers(size);
    const passes = Math.ceil(TARGET_SIZE / size);
    return contenders((library) => {
      const map = library.fill(library.create(undefined), keys);
      return () => {
        let sum = 0;
        for (let pass = 0; pass < passes; pass++) sum += library.iterate(map);
        return sum;
      };
    });
  });

  workload(`SortedMap: walk ranges of 100 among ${label(size)} entries`, goals(1), () => {
    const keys = integers(size);
    const width = Math.floor(100 * 2 ** 30 / size);
    const lows = integers(1_000, 3).map((key) => key % (2 ** 30 - width));
    return contenders((library) => {
      const map = library.fill(library.create(undefined), keys);
      return () => lows.reduce((sum, low) => sum + library.range(map, low, low + width), 0);
    });
  });
}
