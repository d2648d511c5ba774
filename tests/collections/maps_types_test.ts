import { assertEquals } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import { type BaseMap, EMPTY_MAP } from "../../collections/base_map.ts";
import type { Cursor, MapCursor } from "../../collections/cursor.ts";
import { HashMap } from "../../collections/hash_map.ts";
import { SortedMap } from "../../collections/sorted_map.ts";
import { SortedMultiMap } from "../../collections/sorted_multi_map.ts";
import { SortedSet } from "../../collections/sorted_set.ts";

Deno.test("The maps pass as Map<K, V>, and the set as Set<K>", () => {
  const base: BaseMap<string, number> = new HashMap([["a", 1]]);
  const maps: Map<string, number>[] = [base, new SortedMap([["a", 1]]), EMPTY_MAP];
  const wider: ReadonlyMap<string, number | null>[] = [base, EMPTY_MAP];
  const sets: [Set<number>, ReadonlySet<number>] = [new SortedSet([1]), new SortedSet([1])];
  // @ts-expect-error: A multi-map has no `set`.
  const multi: Map<string, number> = new SortedMultiMap([["a", 1]]);
  assertEquals([...maps, ...wider, ...sets, multi].map(({ size }) => size), [
    1,
    1,
    0,
    1,
    0,
    1,
    1,
    1,
  ]);
});

Deno.test("Results keep their class, and their key and value types", () => {
  const hashed = new HashMap([[[1, 2], "a"]]).union([]);
  const sorted = new SortedMap([[1, "a"]], { compare: (a, b) => a - b }).difference([2]).clone();
  const set = new SortedSet([1]);
  const [entry, key, all] = [sorted.floor(1), set.floor(1), new SortedMultiMap(sorted).getAll(1)];
  const [union, shared] = [set.union(new Set([2n])), set.intersection(new Set([1 as const]))];
  const [lower] = sorted.equalRange(1);
  assertType<IsExact<typeof hashed, HashMap<number[], string>>>(true);
  assertType<IsExact<typeof sorted, SortedMap<number, string>>>(true);
  assertType<IsExact<typeof entry, [number, string] | undefined>>(true);
  assertType<IsExact<typeof key, number | undefined>>(true);
  assertType<IsExact<typeof all, string[]>>(true);
  assertType<IsExact<typeof union, SortedSet<number | bigint>>>(true);
  assertType<IsExact<typeof shared, SortedSet<1>>>(true);
  assertType<IsExact<typeof lower, MapCursor<number, string>>>(true);
  assertEquals([hashed.size, entry, key, all, union.size, shared.size, lower.index], [
    1,
    [1, "a"],
    1,
    ["a"],
    2,
    1,
    0,
  ]);
});

Deno.test("A map's cursor is writable, a set's is not, and both containers suit `using`", () => {
  const disposed: unknown[] = [];
  {
    using map = new HashMap([[1, "a"]], { dispose: (value: string) => disposed.push(value) });
    using set = new SortedSet([1], { dispose: (value) => disposed.push(value) });
    const cursor: Cursor<string> = map.cursor();
    cursor.value = "b";
    // @ts-expect-error: A set's element is its key.
    const _write = () => set.cursor().value = 2;
  }
  assertEquals(disposed, ["a", 1, "b"]);
});

Deno.test("`copy: structuredClone` leaves the types to the entries", () => {
  const hashed = new HashMap([["a", [1]]], { copy: structuredClone });
  const sorted = new SortedMap([["a", [1]]], { copy: structuredClone });
  const set = new SortedSet([[1]], { copy: structuredClone });
  assertType<IsExact<typeof hashed, HashMap<string, number[]>>>(true);
  assertType<IsExact<typeof sorted, SortedMap<string, number[]>>>(true);
  assertType<IsExact<typeof set, SortedSet<number[]>>>(true);
  // Both still pass for maps of a wider value, as a `Map` does.
  const _wider: [HashMap<string, object>, BaseMap<string, object>] = [hashed, sorted];
  assertEquals([hashed.get("a"), sorted.get("a"), set.first()], [[1], [1], [1]]);
});
