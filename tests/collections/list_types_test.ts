import { assertType, type IsExact } from "@std/testing/types";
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
  assertType<IsExact<typeof keyed, KeyValueList<string, number>>>(true);
  assertType<Fits<typeof deque, List<number> & ReadonlyList<number> & Disposable>>(true);
  assertType<Fits<ReturnType<typeof keyed.asMap>, Map<string, number>>>(true);
  assertType<Fits<ReturnType<typeof keyed.cursor>, Cursor<number>>>(true);
  assertType<Fits<typeof EMPTY_LIST, ReadonlyList<string>>>(true);
  assertType<Fits<"pushBack", keyof ReadonlyList<string>>>(false);
});
