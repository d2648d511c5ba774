// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
/**
 * Seeded calls whose lines no release may change. `_lines_0_2.jsonl` has what release 0.2.0 wrote for
 * the seeds from 1 on, so a change here, or in `_random.ts`, needs a file from that release again.
 */
import { createHash } from "node:crypto";
import { Random } from "../_random.ts";

const TIME = Date.UTC(2026, 2, 14, 9, 26, 53);
const LONGEST_KEPT = 400;

const KEYS = ["a", "b", "pin", "Pin", "msg", "time", "7", "name", "stack", "cause", "type", "err"];
const MORE_KEYS = ["error", "errors", "message", "stack_trace", "__proto__", "constructor", "key"];
const REDACT = [[], [], ["pin"], ["a.b", "*[1]", "b.*.a"], ["stack", "error.a", 'a["7"]'], [
  "*.pin",
]];
const FORMATS = ["%s", "<%j>", "%o and %O", "%-12s|%d", "100% of", "GET /a%20b", "%2$s %1$j", "%y"];

class Point {}
class Refusal extends Error {}

function fail() {
  throw new Error("boom");
}

function nest(depth) {
  return depth === 0 ? 1 : [nest(depth - 1)];
}

const LEAVES = [
  ...[1.5, -0, 1e21, NaN, null, undefined, true, 5n, Symbol("s"), fail, /a/, Object(1)],
  ...[new URL("http://ada:pw@a/"), new Uint8Array(2), new Headers({ pin: "1" }), new WeakMap()],
  new Request("http://a/", { headers: { cookie: "c", accept: "*" } }),
];
const LARGE = [nest(33), Array(1002).fill(0), "x".repeat(70_000)];
const HUGE = Array(20).fill("é".repeat(6e4));

function callFor(random) {
  const some = (make) => Array.from({ length: random.below(4) }, make);
  const pieces = [...'aé\n"\\\x7f\u2028😀 =', "\ud800", "a longer piece of text"];
  const text = () => some(() => random.pick(pieces)).join("");
  const key = () =>
    random.chance(0.1) ? text() : random.pick(random.chance(0.7) ? KEYS : MORE_KEYS);
  const object = (inner) => Object.fromEntries(some(() => [key(), inner()]));
  const error = (inner) => {
    const made = random.chance(0.2)
      ? new AggregateError(some(inner), text())
      : new (random.pick([Error, TypeError, Refusal]))(text(), { cause: inner() });
    made.stack = `${made}\n    at f (file:///a.ts:1:2)`;
    const { name: _, ...details } = Object.getOwnPropertyDescriptors(object(inner));
    return Object.defineProperties(made, details);
  };
  const makers = [
    object,
    object,
    some,
    (inner) => new Set(some(inner)),
    (inner) => new Map(some(() => [random.pick([key(), 1]), inner()])),
    (inner) => Object.setPrototypeOf(object(inner), random.pick([null, Point.prototype])),
    (inner) => Object.defineProperty(object(inner), "bad", { get: fail, enumerable: true }),
    (inner) => [object(inner)].map((each) => Object.assign(each, { self: [each] })),
    (inner) => [inner()].map((each) => ({ toJSON: () => each })),
  ];
  const value = (depth, kinds, large) => {
    if (depth < 3 && random.chance(0.5)) {
      return random.pick(kinds)(() => value(depth + 1, kinds, large));
    }
    return random.chance(0.5) ? text() : random.pick(random.chance(0.02) ? large : LEAVES);
  };
  const any = () => value(0, [...makers, error, error, () => new Date(5)], [...LARGE, HUGE]);
  // Since 0.3.0 an error inside an appended object has a stack, and a full message reads no more.
  const argument = () => value(1, makers, LARGE);
  const calls = [
    () => [object(any), text()],
    () => [object(any), "%s took %5.1f", text(), random.below(99)],
    () => [error(any)],
    () => ["failed", error(any)],
    () => [random.pick(FORMATS), argument(), argument()],
  ];
  return { bound: random.chance(0.3) ? object(any) : undefined, args: random.pick(calls)() };
}

/** What a copy of the package writes for the call of a seed. A long line is given as its hash. */
export function lineFor({ bufferUntil, jsonHandler, Level, LogRegistry, textHandler }, seed) {
  const random = new Random(seed);
  const { bound, args } = callFor(random);
  const lines = [];
  const options = { write: (line) => lines.push(line), redact: random.pick(REDACT) };
  const shape = random.pick([undefined, "pino", "gcp", "text"]);
  const handler = shape === "text" ? textHandler(options) : jsonHandler({ ...options, shape });
  const registry = new LogRegistry();
  registry.setDefaultHandler(random.chance(0.2) ? bufferUntil(Level.Error, handler) : handler);
  const log = registry.getLogger(random.pick(["", "db.pool"]));

  const { now } = Date;
  Date.now = () => TIME + seed * 7;
  try {
    (bound ? log.with(bound) : log).info(...args);
    log.error("release");
  } finally {
    Date.now = now;
  }
  const [line] = lines;
  return line.length <= LONGEST_KEPT ? line : createHash("sha1").update(line).digest("hex");
}
