function jsonOf({ jsonHandler, LogRegistry }, ...args) {
  let line;
  const registry = new LogRegistry();
  registry.setDefaultHandler(jsonHandler({ redact: ["pin"], write: (text) => line = text }));
  registry.getLogger().info(...args);
  return JSON.parse(line);
}

export default {
  "logging a HashMap of 3 million entries": (plinth, { equal }) => {
    const map = new plinth.HashMap();
    for (let key = 0; key < 3_000_000; key++) map.set(key, key);
    const line = jsonOf(plinth, { map }, "%s", map, map);
    equal([line.map.length, line.map[1000]], [1001, "[2999000 more]"]);
    equal(line.msg.endsWith('"[2999000 more]" ]'), true);
  },
  "logging a bigint of 50 million bits": (plinth, { equal }) => {
    const huge = 1n << 50_000_000n;
    const { msg, n } = jsonOf(plinth, { n: huge }, "%s", huge, huge);
    equal([msg, n], ["[Too large] [Too large]", "[Too large]"]);
  },
  "logging 20 million percent signs, or as many control characters": (plinth, { equal }) => {
    for (const text of ["%".repeat(2e7), "\x7f".repeat(2e7)]) {
      const line = jsonOf(plinth, { text }, text, 1);
      equal([line.msg, line.text].map((each) => each.endsWith("more characters]")), [true, true]);
    }
  },
  "%s of a Uint8Array of 100 MB": (plinth, { equal }) => {
    equal(jsonOf(plinth, "%s", new Uint8Array(1e8)).msg.endsWith("0[99934464 more]"), true);
  },
  "an array nested as [a, a] 28 times": (plinth, { equal }) => {
    let nested = [1];
    for (let depth = 0; depth < 28; depth++) nested = [nested, nested];
    equal(jsonOf(plinth, "%s", nested).msg.startsWith("[ [ ["), true);
  },
  "300 arguments of 1 MB": (plinth, { equal }) => {
    const text = "x".repeat(2 ** 20);
    for (const argument of [text, Array(16).fill(text), new Uint8Array(2 ** 20)]) {
      for (const format of ["got", ...["%s", "%5s", "%j"].map((each) => each.repeat(300))]) {
        const { msg } = jsonOf(plinth, format, ...Array(300).fill(argument));
        equal(msg.length > 500_000 && msg.length <= 2 ** 20, true);
      }
    }
  },
  "%d of a bigint of millions of digits": (plinth, { equal }) => {
    const huge = 1n << 20_000_000n;
    equal(jsonOf(plinth, "%d %'d %s", huge, huge, [huge]).msg.match(/Too large/g).length, 3);
  },
  "50 paths, each under one to five stars": ({ jsonHandler, LogRegistry }, { equal }) => {
    const redact = [..."abcdefghij"].flatMap((name) =>
      [1, 2, 3, 4, 5].map((stars) => `${"*.".repeat(stars)}${name}.pin`)
    );
    let line;
    const registry = new LogRegistry();
    registry.setDefaultHandler(jsonHandler({ redact, write: (text) => line = text }));
    registry.getLogger().info({ a: { pin: 1, b: { c: { pin: 2 } } } });
    equal(JSON.parse(line).a, { pin: 1, b: { c: { pin: "[Redacted]" } } });
  },
  "holding the first kilobytes of 100 strings of 5 MB": (plinth, { equal }) => {
    const { bufferUntil, Level, LogRegistry } = plinth;
    const held = [];
    const registry = new LogRegistry();
    registry.setDefaultHandler(
      bufferUntil(Level.Error, (record) => held.push(record), { by: "id" }),
    );
    const log = registry.getLogger();
    for (let index = 0; index < 100; index++) {
      const whole = `${index}`.padEnd(5e6, "x");
      const start = whole.slice(0, 2000);
      log.info({ whole, error: new Error(start), id: start }, start);
      log.info({ starts: new Set([start]) }, "%.99s %s", whole, [start], { whole });
    }
    log.error("now");
    equal([held.length, held[0].message.length > 60_000], [101, true]);
  },
};
