import { assertEquals, assertThrows } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import { ascend, type Comparator } from "../../collections/compare.ts";
import { PriorityQueue, type PriorityQueueOptions } from "../../collections/priority_queue.ts";

Deno.test("A PriorityQueue whose priorities are not numbers needs compare to compile", () => {
  const date = new Date(0);
  class Calendar extends PriorityQueue<string, Date> {}
  const refused = [
    // @ts-expect-error: There are no options.
    () => new PriorityQueue<string, Date>().push("a", date),
    // @ts-expect-error: The options lack compare.
    () => new PriorityQueue<string, Date>(null, { dispose() {} }).push("a", date),
    // @ts-expect-error: The options are empty.
    () => new PriorityQueue<string, Date>([], {}).push("a", date),
    // @ts-expect-error: The type of the priorities is inferred.
    () => new PriorityQueue([["a", date]]),
    // @ts-expect-error: Only some of the priorities are numbers.
    () => new PriorityQueue<string, number | Date>().push("a", date),
    // @ts-expect-error: A subclass inherits the constructor.
    () => new Calendar().push("a", date),
  ];
  for (const make of refused) assertThrows(make, TypeError, "the option compare");

  const queue = new PriorityQueue([], { compare: (a: Date, b: Date) => +a - +b });
  assertType<IsExact<ReturnType<typeof queue.peekPriority>, Date | undefined>>(true);
  const generic = <P>(compare: Comparator<P>) => new PriorityQueue<string, P>(null, { compare });
  assertEquals([generic<Date>(ascend).size, new Calendar(null, { compare: ascend }).size], [0, 0]);
});

Deno.test("A PriorityQueue of numbers needs no compare", () => {
  const options: PriorityQueueOptions<string> = {};
  class Jobs<V> extends PriorityQueue<V> {
    constructor(options?: PriorityQueueOptions<V>) {
      super(null, options);
    }
  }
  const generic = <P extends number>(priority: P) =>
    new PriorityQueue<string, P>([["a", priority]]);
  const [empty, inferred] = [new PriorityQueue(), new PriorityQueue([["a", 1]], options)];
  assertType<IsExact<typeof empty, PriorityQueue<unknown, number>>>(true);
  assertType<IsExact<typeof inferred, PriorityQueue<string, number>>>(true);
  const others = [
    new PriorityQueue<string, 1 | 2>(),
    new PriorityQueue(JSON.parse("[]")),
    new PriorityQueue<string, unknown>(),
    new Jobs(),
    generic(1),
  ];
  assertEquals(others.map(({ size }) => size), [0, 0, 0, 0, 1]);
});

Deno.test("a variable of type PriorityQueueOptions serves for any priorities", () => {
  class Agenda<V, P> extends PriorityQueue<V, P> {
    constructor(entries?: Iterable<[V, P]>, options?: PriorityQueueOptions<V, P>) {
      super(entries, options);
    }
  }
  const options: PriorityQueueOptions<string, Date> = { compare: (a, b) => +a - +b };
  const entries: [string, Date][] = [["b", new Date(2)], ["a", new Date(1)]];
  assertEquals(new PriorityQueue(entries, options).peek(), "a");
  assertEquals(new Agenda(entries, options).peek(), "a");
});
