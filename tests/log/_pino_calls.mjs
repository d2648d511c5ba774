// Calls that must do the same through pino and through `asPino`. They also run in tests/hosts/.
import pino from "pino";
import { jsonHandler, LogRegistry } from "@plinth/log";
import { asPino } from "@plinth/log/pino";

/** What `action` gives and logs through the adapter, and through pino itself. */
export function both(action) {
  const registry = new LogRegistry();
  const make = [
    (write) => {
      registry.setDefaultHandler(jsonHandler({ write, shape: "pino" }));
      return asPino(registry.getLogger());
    },
    (write) => pino({ base: null }, { write }),
  ];
  return make.map((create) => {
    const lines = [];
    const result = action(create((line) => lines.push({ msg: "", ...JSON.parse(line), time: 0 })));
    return { result, lines };
  });
}

class Refusal extends Error {
  code = "E_REFUSED";
}
const refusal = new Refusal("no", { cause: new TypeError("why") });
const NAMES = ["fatal", "error", "warn", "info", "debug", "trace", "silent"];

export const AS_IN_PINO = {
  "each level, at each threshold": (log) =>
    NAMES.map((threshold) => {
      log.level = threshold;
      for (const name of NAMES) log[name]("%s at %s", name, threshold);
      return [log.level, log.levelVal, [...NAMES, "loud"].map((name) => log.isLevelEnabled(name))];
    }),
  "the order of arguments": (log) => {
    log.info("plain 100%");
    log.info({ a: 1 });
    log.info({ a: 1 }, "with %s", "fields");
    log.info(null, "no fields");
    log.info({ msg: "from a field", a: 1 });
    log.info("%d and %d, %j", 1.5, 2, { a: [1] });
  },
  "errors": (log) => {
    log.error(refusal);
    log.error(refusal, "failed %d times", 2);
    log.error({ err: refusal, a: 1 });
    log.child({}, { serializers: { err: pino.stdSerializers.err } }).error(refusal);
  },
  "an err that is no Error": (log) => {
    // pino's own serializer would add a type and an empty stack.
    const child = log.child({}, { serializers: { err: undefined } });
    for (const err of [{ message: "100% %s", code: 7 }, { code: 7 }, "text", null]) {
      child.error({ err });
      log.child({}, { serializers: { err: pino.stdSerializers.err } }).error({ err });
    }
    child.error({ err: { message: "not this" }, msg: "this" });
  },
  "an error under another key, as pino-http's customAttributeKeys makes": (log) => {
    const child = log.child({}, { serializers: { error: pino.stdSerializers.err } });
    child.error({ error: refusal }, "request errored");
  },
  "an undefined argument": (log) => {
    log.error({ context: "Orders" }, "payment failed", undefined);
    log.error("100% failed", undefined, undefined);
    log.error("%s and %s", 1, undefined, undefined);
    log.error({ err: refusal }, undefined, undefined);
    log.error(undefined, "no fields", undefined);
  },
  "levels by number": (log) =>
    [10, 20, 30, 40, 50, 60, Infinity].map((level) => {
      const child = log.child({}, { level });
      child.warn("at %d", level);
      log.level = level;
      return [log.level, log.levelVal, child.level, log.isLevelEnabled(level)];
    }),
  "a serializer that is undefined": (log) => {
    log.child({}, { serializers: { req: undefined } }).info({ req: { url: "/" } });
    const parent = log.child({}, { serializers: { a: String, b: String, c: String } });
    parent.child({ a: 1 }, { serializers: { a: undefined, b: null } }).info({ b: 2, c: 3 });
    parent.info({ a: 1 });
  },
  "children and their bindings": (log) => {
    const child = log.child({ a: 1 }).child({ b: { c: 2 } }, { msgPrefix: "[x] " });
    child.setBindings({ d: 3 });
    child.info({ e: 4 }, "one");
    child.child({}, { msgPrefix: "[y] " }).info("two");
    log.child({}, { msgPrefix: null }).info("three");
    log.info("four");
    return [child.bindings(), log.bindings(), child.msgPrefix, log.msgPrefix];
  },
  "a child's level": (log) => {
    log.level = "error";
    const [own, following] = [log.child({}, { level: "debug" }), log.child({}, { level: "" })];
    for (const each of [log, own, own.child({}), following]) each.debug("at %s", each.level);
    return [log.level, own.level, following.level];
  },
  "serializers, on bindings and on fields": (log) => {
    const child = log.child({ a: 1 }, { serializers: { a: (a) => a + 1, b: (b) => ({ b }) } });
    child.child({}, { serializers: { c: String } }).info({ b: 2, c: 3 });
    log.info({ b: 2 });
  },
  "the level tables, events, onChild and flush": (log) => {
    const seen = [];
    log.on("level-change", (...args) => seen.push(args.slice(0, 4), args[4] === log));
    log.level = "warn";
    log.onChild(log);
    log.onChild = (child) => seen.push(child.bindings());
    log.child({ a: 1 }).child({ b: 2 });
    log.flush(() => seen.push("flushed"));
    return [seen, { ...log.levels.values }, { ...log.levels.labels }, log.version.split(".")[0]];
  },
};
