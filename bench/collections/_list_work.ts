/** Input and warm-up for the list benchmarks. */
import { ArrayList } from "../../collections/array_list.ts";
import { Deque } from "../../collections/deque.ts";
import { KeyValueList } from "../../collections/key_value_list.ts";
import { LinkedList } from "../../collections/linked_list.ts";
import { Random } from "../../tests/_random.ts";

export function randomIntegers(count: number, limit: number): number[] {
  const random = new Random(count);
  return Array.from({ length: count }, () => random.below(limit));
}

/** Shows `use` several kinds of element, as a real program would before the code is optimised. */
export function withEveryKind(use: (values: unknown[]) => void): void {
  const kinds = [(i: number) => i, (i: number) => i + 0.5, String, (i: number) => ({ i })];
  for (let round = 0; round < 10; round++) {
    for (const make of kinds) use(Array.from({ length: 200 }, (_, i) => make(i)));
  }
}

export function warmUpLists(): void {
  withEveryKind((values) => {
    for (const Class of [Deque, ArrayList, LinkedList, KeyValueList]) {
      const list = new Class(values.slice(0, 10));
      for (const value of values) list.pushBack(value);
      for (const value of list.toArray()) list.pushFront(value);
      let index = 0;
      for (const value of list) if (value !== list.at(index++)) throw new Error("Wrong element");
      for (const c = list.cursor(); c.valid; c.next()) if (c.index === 5) c.delete();
      list.sort((a, b) => String(a).length - String(b).length);
      for (const value of values) list.pushBack(value);
      while (list.size > 0) list.size % 2 ? list.popFront() : list.popBack();
    }
  });
}
