function jsonOf({ jsonHandler, LogRegistry }, options, ...args) {
  let line;
  const registry = new LogRegistry();
  registry.setDefaultHandler(jsonHandler({ ...options, write: (text) => line = text }));
  registry.getLogger("app").error(...args);
  return JSON.parse(line);
}

export default {
  "names, paths and serializers hide secrets": (plinth, { equal }) => {
    const options = { redact: ["PIN", "a.b"], serializers: { user: ({ id }) => id } };
    const fields = { map: new plinth.HashMap([["pin", 1]]), a: { b: 2 }, user: { id: 7 } };
    const { map, a, user, msg } = jsonOf(plinth, options, fields, "100% of %j", { pin: 3 });
    equal([map, a, user], [[["pin", "[Redacted]"]], { b: "[Redacted]" }, 7]);
    equal(msg, '100% of {"pin":"[Redacted]"}');
  },
  "scrub, censor and deep names work, in any script": (plinth, { equal }) => {
    const redact = [...plinth.COMMON_SECRETS, "a..şifre"];
    const options = { redact, censor: "?", scrub: (text) => text.replace("k-1", "é") };
    const { a, msg } = jsonOf(plinth, options, { a: [{ ŞİFRE: 1, apiKey: 2 }] }, "key k-1");
    equal([a, msg], [[{ ŞİFRE: "?", apiKey: "?" }], "key é"]);
  },
  "a URL and a request show no credentials": (plinth, { equal }) => {
    if (typeof URL === "undefined") return;
    const { url } = jsonOf(plinth, {}, { url: new URL("http://ada:pw@localhost/") });
    equal(url, "http://ada:[Redacted]@localhost/");
    if (typeof Request === "undefined") return;
    const request = new Request("http://localhost/", { headers: { authorization: "pw" } });
    equal(jsonOf(plinth, {}, request).req, {
      method: "GET",
      url: "http://localhost/",
      headers: { authorization: "[Redacted]" },
    });
  },
  "each shape has an error's stack": (plinth, { equal }) => {
    const error = new TypeError("x");
    const { level, err } = jsonOf(plinth, { shape: "pino" }, error);
    equal([level, err.type, err.stack], [50, "TypeError", error.stack]);
    equal(jsonOf(plinth, { shape: "gcp" }, "failed: %s", error).stack_trace, error.stack);
  },
  "consoleHandler calls the console": ({ consoleHandler, LogRegistry }, { equal }) => {
    if (typeof console === "undefined") return;
    const registry = new LogRegistry();
    registry.setDefaultHandler(consoleHandler({ redact: ["pin"] }));
    const seen = [];
    const { warn } = console;
    console.warn = (text) => seen.push(text);
    registry.getLogger().warn({ pin: 1 }, "m");
    console.warn = warn;
    equal(seen, ["WARNING  m pin=[Redacted]"]);
  },
};
