// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { runInNewContext } from "node:vm";
import * as plinth from "../../collections/mod.ts";

const { ascend, descend, SortedSet } = plinth;

/** Three values of each kind, in order. Their texts are not, where a kind allows it. */
const SAMPLES = {
  Instant: ["1969-12-31T23:59:59Z", "2026-01-01T00:00:00Z", "2026-01-01T00:00:00.000000001Z"],
  ZonedDateTime: [
    "2026-01-01T08:00+09:00[Asia/Tokyo]",
    "2026-01-01T00:00+00:00[UTC]",
    "2025-12-31T20:00-05:00[America/New_York]",
  ],
  PlainDate: ["-000001-01-01", "2026-01-02", "+010000-01-01"],
  PlainTime: ["00:00", "09:30", "09:30:00.000000001"],
  PlainDateTime: ["-000001-01-01T12:00", "2026-01-02T00:00", "+010000-01-01T00:00"],
};
const valuesOf = (kind) => SAMPLES[kind].map((text) => Temporal[kind].from(text));

for (const kind of Object.keys(SAMPLES)) {
  Deno.test(`ascend and descend order Temporal.${kind}, also inside a tuple`, () => {
    for (const [i, a] of valuesOf(kind).entries()) {
      for (const [j, b] of valuesOf(kind).entries()) {
        assertEquals(
          [ascend(a, b), ascend([1, a], [1, b]), descend(b, a)],
          Array(3).fill(Math.sign(i - j)),
        );
      }
    }
  });

  Deno.test(`The containers order Temporal.${kind}, and find an equal value`, () => {
    const [a, b, c] = valuesOf(kind);
    const pairs = [[c, 2], [a, 0], [b, 1]];
    const [, twin] = valuesOf(kind);
    for (const map of [new plinth.SortedMap(pairs), new plinth.SortedMultiMap(pairs)]) {
      assertEquals([...map.values(), map.get(twin), map.countRange({ gte: twin })], [
        0,
        1,
        2,
        1,
        2,
      ]);
      assertStrictEquals(map.first()[0], a);
    }
    assertEquals(new SortedSet([b, a, twin], { compare: descend }).rank(a), 1);
    const list = new plinth.Deque([c, a, b]);
    list.sort();
    assertEquals([a, b, c].map((value) => list.indexOf(value)), [0, 1, 2]);
    const queue = new plinth.PriorityQueue(pairs.map(([at, i]) => [i, at]), { compare: ascend });
    assertEquals([...queue], [0, 1, 2]);
  });

  Deno.test(`Temporal.${kind} has no order beside another kind of value`, () => {
    const [value] = valuesOf(kind);
    const otherKinds = Object.keys(SAMPLES).filter((other) => other !== kind);
    const others = [
      ...otherKinds.map((other) => valuesOf(other)[0]),
      `${value}`,
      new Date(0),
      1,
      null,
    ];
    const set = new SortedSet([value]);
    for (const other of others) {
      assertThrows(() => ascend(value, other), TypeError, `Cannot order Temporal.${kind} and`);
      assertThrows(() => ascend(other, value), TypeError, `and Temporal.${kind}:`);
      assertThrows(() => set.add(other), TypeError);
      assertEquals([set.has(other), set.size], [false, 1]);
    }
  });
}

Deno.test("One instant in two time zones is one key", () => {
  const [tokyo] = valuesOf("ZonedDateTime");
  assertEquals(new SortedSet([tokyo, tokyo.withTimeZone("UTC")]).size, 1);
});

Deno.test("A Temporal value from another realm or a subclass is ordered, and a look-alike is not", () => {
  const foreign = runInNewContext('Temporal.PlainDate.from("2026-01-01")');
  const own = new (class extends Temporal.PlainDate {})(2026, 1, 2);
  assertEquals([ascend(foreign, own), ascend(own, foreign)], [-1, 1]);
  const fake = { [Symbol.toStringTag]: "Temporal.PlainDate" };
  for (const value of [fake, Temporal.Duration.from("P1D"), Temporal.PlainMonthDay.from("01-01")]) {
    assertThrows(() => ascend(value, value), TypeError, "give a comparator");
  }
});
