// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// deno-lint-ignore-file no-explicit-any
import { assert, assertEquals, assertThrows } from "@std/assert";
import { ConcurrentModificationError } from "../../collections/cursor.ts";
import { PriorityQueue, type PriorityQueueHandle } from "../../collections/priority_queue.ts";
import { Random } from "../_random.ts";

class Planned extends Error {}

/** The model is an array in order of arrival, sorted stably whenever it is read. */
function runModel(seed: number, isCompared: boolean, isTracked: boolean) {
  const random = new Random(seed);
  const sign = isCompared ? -1 : 1;
  const draw = () =>
    random.chance(0.05) ? random.pick([Infinity, -Infinity]) : random.below(seed ** 3);
  type Item = { value: number; priority: number; handle?: PriorityQueueHandle<number> };
  let values = 0;
  const newItem = (): Item => ({ value: values++, priority: draw() });
  let items = Array.from({ length: random.below(100) }, newItem);
  const sorted = () => items.toSorted((a, b) => sign * (a.priority - b.priority) || 0);
  const pairs = (list: Item[]) =>
    list.map(({ value, priority }): [number, number] => [value, priority]);
  const disposed: number[] = [];
  let fuse = -1;
  const queue = new PriorityQueue(pairs(items), {
    dispose: (value) => disposed.push(value),
    ...isCompared && {
      compare(a: number, b: number) {
        if (fuse-- === 0) throw new Planned();
        return b - a;
      },
    },
  });
  const leave = (item: Item) => {
    items = items.filter((each) => each !== item);
    assert(!item.handle?.queued && !item.handle?.delete());
  };

  function step(growth: number) {
    const item = items.length > 0 ? random.pick(items) : undefined;
    if (random.chance(growth)) {
      const added = newItem();
      if (isTracked && random.chance()) {
        added.handle = queue.pushTracked(added.value, added.priority);
      } else queue.push(added.value, added.priority);
      items.push(added);
    } else if (item?.handle && random.chance()) {
      assertEquals([item.handle.value, item.handle.priority], [item.value, item.priority]);
      if (random.chance()) item.priority = item.handle.priority = draw();
      else {
        assert(item.handle.delete());
        assertEquals(disposed.splice(0), [item.value]);
        leave(item);
      }
    } else {
      const [first] = sorted();
      assertEquals([queue.peek(), queue.peekPriority()], [first?.value, first?.priority]);
      assertEquals(queue.pop(), first?.value);
      if (first) leave(first);
    }
  }

  for (const growth of [0.9, 0.1, 0.1, 0.6]) {
    for (let i = 0; i < 350; i++) {
      fuse = random.chance(0.1) ? random.below(8) : -1;
      try {
        step(growth);
      } catch (error) {
        if (!(error instanceof Planned)) throw error;
      }
      fuse = -1;
      assertEquals([queue.size, disposed.length], [items.length, 0]);
      if (i % 70 === 0) assertEquals(queue.clone().toJSON(), pairs(sorted()));
    }
  }
  queue.clear();
  assertEquals(disposed.sort((a, b) => a - b), items.map(({ value }) => value));
  items.forEach(leave);
}

for (const isCompared of [false, true]) {
  for (const isTracked of [false, true]) {
    const kind = `${isCompared ? "a comparator that throws" : "numbers"}${
      isTracked ? " and handles" : ""
    }`;
    Deno.test(`PriorityQueue with ${kind} acts as a sorted array does`, () => {
      for (const seed of [1, 2, 5, 100]) runModel(seed, isCompared, isTracked);
    });
  }
}

Deno.test("PriorityQueue refuses bad arguments, and stays as it was", () => {
  const Queue = PriorityQueue as any;
  const queue = new Queue();
  const handle = queue.pushTracked("a", 1);
  for (
    const [priority, kind] of [[NaN, RangeError], ["1", TypeError], [undefined, TypeError], [
      1n,
      TypeError,
    ]] as any
  ) {
    assertThrows(() => queue.push("b", priority), kind, "the priority");
    assertThrows(() => queue.pushTracked("b", priority), kind, "the priority");
    assertThrows(() => handle.priority = priority, kind, "the priority");
    assertThrows(() => new Queue([["b", priority]]), kind, "the priority");
  }
  assertThrows(() => new Queue({ compare: () => 0 }), TypeError, "new PriorityQueue(");
  assertThrows(() => new Queue(() => 0), TypeError, "compare");
  assertThrows(() => new Queue([1]), TypeError, "[value, priority] pair");
  assertThrows(() => new Queue(null, 1), TypeError, "options is 1");
  assertThrows(() => new Queue(null, { compare: 1 }), TypeError, "compare is 1");
  assertThrows(() => new Queue(null, { dispose: 1 }), TypeError, "dispose is 1");
  assertThrows(() => new Queue([[1, 1], [2, 2]], { compare: () => true }), TypeError, "compare");
  assertThrows(() => queue.clone(1), TypeError, "copy is 1");
  assertEquals([queue.toJSON(), queue.pop(), queue.isEmpty], [[["a", 1]], "a", true]);
  assertThrows(() => handle.priority = 2, RangeError, "has left the queue");
  assertEquals([handle.priority, `${handle}`], [1, "[object PriorityQueueHandle]"]);
});

Deno.test("Building a queue is linear, and so is reading its first few values", () => {
  let calls = 0;
  const entries = Array.from({ length: 5_000 }, (_, i): [number, number] => [i, -i]);
  const queue = new PriorityQueue(entries, { compare: (a, b) => (calls++, a - b) });
  assert(calls < 2 * entries.length, `${calls} comparisons`);
  calls = 0;
  const [first, second] = queue;
  assertEquals([first, second, calls < 30], [4_999, 4_998, true]);
});

Deno.test("A comparator that changes the queue fails the outer call, and its own change stands", () => {
  const calls: ((queue: PriorityQueue<number>, handle: PriorityQueueHandle<number>) => unknown)[] =
    [
      (queue) => queue.push(9, 9),
      (queue) => queue.pop(),
      (queue) => [...queue],
      (_, handle) => handle.delete(),
      (_, handle) => handle.priority = 9,
    ];
  for (const call of calls) {
    let isArmed = false;
    const queue: PriorityQueue<number> = new PriorityQueue([[1, 1], [2, 2], [3, 3]], {
      compare(a, b) {
        if (isArmed) isArmed = false, queue.push(4, 4);
        return a - b;
      },
    });
    const handle = queue.pushTracked(0, 0);
    isArmed = true;
    assertThrows(() => call(queue, handle), ConcurrentModificationError);
    assertEquals(queue.toArray(), [0, 1, 2, 3, 4]);
  }
});

Deno.test("Changing a queue fails a loop or a clone that is under way, but not one that is done", () => {
  const queue = new PriorityQueue([["a", 1], ["b", 2]]);
  const finished = queue.entries();
  assertEquals([...finished].length, 2);
  assertThrows(() => Array.from(queue, () => queue.push("c", 3)), ConcurrentModificationError);
  assertThrows(() => queue.clone(() => queue.pop()!), ConcurrentModificationError);
  assert(finished.next().done);
});

Deno.test("dispose runs for every value even if it throws, and may use the queue", () => {
  const queue: PriorityQueue<string> = new PriorityQueue([["a", 1], ["b", 2]], {
    dispose(value) {
      queue.push(value.toUpperCase(), 0);
      throw new Planned();
    },
  });
  assertThrows(() => queue.pushTracked("c", 3).delete(), Planned);
  assertEquals(queue.pop(), "C");
  assertThrows(() => queue[Symbol.dispose](), AggregateError);
  assertEquals(queue.toArray().sort(), ["A", "B"]);
});

Deno.test("A clone has the receiver's class, keeps ties in order, and disposes only of copies", () => {
  class Jobs extends PriorityQueue<string> {}
  const disposed: string[] = [];
  const queue = new Jobs([["a", 1], ["b", 1]], { dispose: (value) => disposed.push(value) });
  const [shared, copied] = [queue.clone(), queue.clone((value) => value.toUpperCase())];
  shared.push("c", 1);
  assertEquals([`${shared}`, [...shared], queue.size], ["[object Jobs]", ["a", "b", "c"], 2]);
  for (const each of [shared, copied, copied]) each.clear();
  assertEquals(disposed, ["A", "B"]);
});

Deno.test("Many small queues, which share blocks of memory, keep apart", () => {
  const queues = Array.from({ length: 100 }, () => new PriorityQueue<number>());
  const priorities = [3, 7, 0, 5, 1, 6, 2, 4];
  for (const p of priorities) queues.forEach((queue, i) => queue.push(p, 8 * i + p));
  queues.forEach((queue, i) => {
    assertEquals(queue.toJSON(), priorities.map((_, p) => [p, 8 * i + p]));
  });
});

Deno.test("A job that holds its handle can be cloned, and the handle's JSON has only its value", () => {
  const job = { handle: new PriorityQueue().pushTracked("a", 1) };
  assertEquals(JSON.stringify(job), '{"handle":{"value":"a"}}');
  assertEquals(structuredClone(job).handle.value, "a");
});
