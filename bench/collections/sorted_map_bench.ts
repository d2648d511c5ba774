// Each contender has its own copy of a loop, so that no call site sees two classes.
import { OrderedMap } from "js-sdsl";
import btree from "sorted-btree";
import { SortedMap } from "../../collections/sorted_map.ts";
import { SortedMultiMap } from "../../collections/sorted_multi_map.ts";
import { SortedSet } from "../../collections/sorted_set.ts";
import { type Contenders, workload } from "../_harness.ts";
import { fractions, integers, strings } from "./_keys.ts";

/** The package is CommonJS, and runtimes differ in how they unwrap its default export. */
const BTree = btree.default ?? btree;

function inserting<K>(keys: K[], compare?: (a: K, b: K) => number) {
  return {
    plinth: () => {
      const map = new SortedMap<K, number>([], { compare });
      for (let i = 0; i < keys.length; i++) map.set(keys[i], i);
      return map.size;
    },
    rivals: {
      "sorted-btree": () => {
        const map = new BTree<K, number>(undefined, compare);
        for (let i = 0; i < keys.length; i++) map.set(keys[i], i);
        return map.size;
      },
      "js-sdsl": () => {
        const map = new OrderedMap<K, number>([], compare);
        for (let i = 0; i < keys.length; i++) map.setElement(keys[i], i);
        return map.size();
      },
    },
  } satisfies Contenders;
}

/** Shows every library every kind of key first, as a real program would. */
function warmUp(): void {
  function show<K>(keys: K[], compare?: (a: K, b: K) => number): void {
    const { plinth, rivals } = inserting(keys, compare);
    for (const run of [plinth, ...Object.values(rivals)]) run();
    new SortedMultiMap(new SortedSet(keys, { compare }).entries(), { compare });
  }
  for (const make of [integers, fractions, strings]) show<unknown>(make(5_000));
  show(integers(5_000).map((x) => ({ x })), (a, b) => a.x - b.x);
}

const rivals = ["sorted-btree", "js-sdsl"];

workload("SortedMap: insert 100,000 string keys", { rivals }, () => {
  warmUp();
  return inserting(strings(100_000));
});

workload("SortedMap: insert 100,000 number keys", { rivals }, () => {
  warmUp();
  return inserting(integers(100_000));
});
