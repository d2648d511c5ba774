import { assertType, type IsExact } from "@std/testing/types";
import type { ArrayList } from "../../collections/array_list.ts";
import type { Cursor } from "../../collections/cursor.ts";
import { Deque } from "../../collections/deque.ts";
import { KeyValueList } from "../../collections/key_value_list.ts";
import { LinkedList } from "../../collections/linked_list.ts";
import { EMPTY_LIST, type List, type ReadonlyList } from "../../collections/list.ts";

type Fits<A, B> = [A] extends [B] ? true : false;

Deno.test("lists have the types that their users expect", () => {
  const deque = new Deque([1, 2]).union(new LinkedList([3]));
  const keyed = KeyValueList.fromEntries([["a", 1]]).clone();
  assertType<IsExact<typeof deque, Deque<number>>>(true);
  const copying = new Deque([{ id: 1 }], { copy: structuredClone, dispose: ({ id }) => id });
  assertType<IsExact<typeof copying, Deque<{ id: number }>>>(true);
  const logging = new Deque([1], { dispose: (_: unknown) => {} });
  const empty = new Deque([], { compare: (a: number, b: number) => a - b });
  assertType<IsExact<[typeof logging, typeof empty], [Deque<number>, Deque<number>]>>(true);
  assertType<IsExact<typeof keyed, KeyValueList<string, number>>>(true);
  assertType<Fits<typeof deque, List<number> & ReadonlyList<number> & Disposable>>(true);
  assertType<Fits<ReturnType<typeof keyed.asMap>, Map<string, number>>>(true);
  assertType<Fits<ReturnType<typeof keyed.cursor>, Cursor<number>>>(true);
  assertType<Fits<typeof EMPTY_LIST, ReadonlyList<string>>>(true);
  assertType<Fits<"pushBack", keyof ReadonlyList<string>>>(false);
});

Deno.test("a list of a narrower type passes for a wider one, as an array does", () => {
  assertType<Fits<Deque<1>, Deque<number>>>(true);
  assertType<Fits<ArrayList<1>, ArrayList<number>>>(true);
  assertType<Fits<LinkedList<1>, LinkedList<number>>>(true);
  assertType<Fits<KeyValueList<"a", 1>, KeyValueList<string, number>>>(true);
  assertType<Fits<Deque<1>, Parameters<LinkedList<number>["mergeFrom"]>[0]>>(true);
  assertType<Fits<Deque<number>, List<1>>>(false);
});

Deno.test("a ReadonlyList asks no more of its implementers, nor a list of its subclasses", () => {
  type Later = "forEach" | "find" | "findIndex";
  assertType<Fits<Omit<ReadonlyList<number>, Later>, ReadonlyList<number>>>(true);
  assertType<Fits<typeof Symbol.toStringTag, keyof Deque<number>>>(false);
});

Deno.test("a list's array methods have an array's types and type guards", () => {
  const list = new Deque<string | number>(["a"]);
  const isText = (value: unknown) => typeof value === "string";
  const results = [
    list.map((value, i, self) => self.size > i && isText(value)),
    list.filter(isText),
    list.filter((_, i) => i),
    list.findLast(isText),
    list.findLastIndex(isText),
    list.some(isText),
    list.reduce((total, value) => total || value),
    list.reduce((total, value) => [...total, `${value}`], [] as string[]),
  ] as const;
  type Item = string | number;
  type Results = readonly [
    boolean[],
    string[],
    Item[],
    string | undefined,
    number,
    boolean,
    Item,
    string[],
  ];
  assertType<IsExact<typeof results, Results>>(true);
  const sum = new Deque([1]).reduce((total, value) => total + value, 0);
  assertType<IsExact<typeof sum, number>>(true);
  if (list.every(isText)) {
    const narrowed = [list.popFront(), list.toArray(), list.map((value) => value)] as const;
    assertType<IsExact<typeof narrowed, readonly [string | undefined, string[], string[]]>>(true);
  }
});
