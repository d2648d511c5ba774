// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { runInNewContext } from "node:vm";
import { HashMap } from "@plinth/collections";
import { jsonHandler } from "@plinth/log";
import { sprintf } from "@plinth/string/printf";
import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { Random } from "../_random.ts";
import { asJson, asText, errorAt, fail, recording, revokedProxy, written } from "./_capture.ts";

function messageOf(...args) {
  const { log, records } = recording();
  log.info(...args);
  return records[0].message;
}

Deno.test("a percent sign in prose or in a URL is text", () => {
  const texts = [
    ...["100% of disk", "50% done", "up 5% a day", "3% e.g.", "the % sign", "50%-off", "90%+ full"],
    ...[
      "100% jam",
      "5% 10s ago",
      "50%, then",
      "(50%)",
      "50%",
      "100% été",
      "a % löst",
      "in % later",
    ],
    ...["GET /a%20sale", "/a%2Fb", "/caf%C3%A9", "/%d0%bf%d1%80", "/%7Eada", "/a%2fb%3d", "/a%0Ab"],
    ...["https://a.example/%E9", "example.com/a%2Fb", "go?q=%22a%22", 'url="/a%20b"', "my%20sale"],
    ...["a/b%2Fc", "ada%40example.com", "to=https%3A%2F%2Fa%3d", "/a/%3d%3d"],
  ];
  for (const text of texts) {
    assertEquals(messageOf(text, 7), `${text} 7`);
    assertEquals(messageOf(text, { id: 1 }), `${text} { id: 1 }`);
    assertEquals(messageOf(`%s: ${text} in %d ms`, "a", 7), `a: ${text} in 7 ms`);
  }
  assertEquals(messageOf("%d% done", 7), "7% done");
  assertEquals(messageOf("http://%s/a%20sale/%d", "host", 7), "http://host/a%20sale/7");
});

Deno.test("real directives stay", () => {
  const formats = [
    ...["% d", "a % d b", "%5dms", "took%5dms", "%02d:%02d", "[%20s]", "/logs/%04d", "% 5dms"],
    ...[
      "%3d/%3d",
      "[%2d/%2d]",
      "rx/tx=%5d",
      "/a/%d/%s",
      "/keep/%dd",
      "/%02x%02X",
      "0x%02X",
      "% ld",
    ],
    ...[
      "%20s%20s",
      "a=%20s",
      "v1%-5s|",
      "1%d",
      "%jd",
      "%o",
      "%#o",
      "/%.2f",
      "%5.1f%% of",
      "% .1fs",
      "/logs/%4d/%2d",
      "/img/%3d.png",
    ],
  ];
  for (const format of formats) {
    const args = format.match(/%%|%/g).filter((sign) => sign === "%").map(() => 9);
    assertEquals(messageOf(format, ...args), sprintf(format, ...args));
  }
});

Deno.test("text in another notation is no format", () => {
  const texts = ["LIKE '%foo%'", "C:\\%APPDATA%\\a", "%Y-%m-%d", "caf%C3%A9", "50%OFF", "5%Off"];
  for (const text of texts) assertEquals(messageOf(text, 7), `${text} 7`);
  assertEquals(messageOf("%d%, cpu%: %d%", 7, 8), "7%, cpu%: 8%");
});

Deno.test("no encoded URL loses a character or takes an argument", () => {
  const random = new Random(4);
  const letters = [...'adefxs 0/?%&"é€😀\n'];
  for (let round = 0; round < 2000; round++) {
    const text = Array.from({ length: 6 }, () => random.pick(letters)).join("");
    const url = `GET /a/${encodeURIComponent(text)}`;
    assertEquals(messageOf(url, 7, 8), `${url} 7 8`);
  }
});

Deno.test("%s shows an object as if appended, unless it has a text of its own", () => {
  class Pair extends Array {
    toString = () => "a pair";
  }
  const cases = [
    [{ a: 1 }, "{ a: 1 }"],
    [Object.create(null), "{}"],
    [runInNewContext("[{ a: 1 }]"), "[ { a: 1 } ]"],
    [new Map([[1, 2]]), "Map { 1 => 2 }"],
    [new HashMap([[1, 2]]), "[ [ 1, 2 ] ]"],
    [{ toJSON: () => "chosen" }, "chosen"],
    [{ toString: () => "mine" }, "mine"],
    [{ __proto__: null, [Symbol.toPrimitive]: () => "mine" }, "mine"],
    [Pair.of({}, {}), "a pair"],
    [[1, 2], "1,2"],
    [[1, [2, { toString: () => "mine" }]], "1,2,mine"],
    [[1, [Object.create(null)]], "[ 1, [ {} ] ]"],
    [[new URL("pg://ada:pin@db")], '[ "pg://ada:[Redacted]@db" ]'],
    [new Date(0), String(new Date(0))],
  ];
  for (const [value, shown] of cases) assertEquals(messageOf("got %s.", value), `got ${shown}.`);
  assertEquals(messageOf("[%-*s|%.3s]", 10, { a: 1 }, { a: 1 }), "[{ a: 1 }  |{ a]");
  assertStringIncludes(messageOf("%s", revokedProxy()), "[Unreadable: TypeError");
});

Deno.test("%j is JSON, and %o and %O show what is inside", () => {
  const cycle = { n: 1n };
  cycle.self = cycle;
  assertEquals(
    messageOf("%j %j %j %j.", cycle, "a", 1.5, NaN),
    '{"n":"1","self":"[Circular]"} "a" 1.5 "NaN".',
  );
  assertEquals(
    messageOf("%o %O %o %O", { a: [1] }, [null], "a", true),
    '{ a: [ 1 ] } [ null ] "a" true',
  );
  assertEquals(messageOf("%o %o %O", 8, 8n, 8), "10 10 8");
  assertEquals(messageOf("%2$j %1$O", [1], [2], 3), "[2] [ 1 ] 3");
});

Deno.test("every error among the arguments keeps its stack and cause", () => {
  const [first, second, third] = ["f", "g", "h"].map((place) =>
    errorAt(place, new Error(place, { cause: errorAt(`${place}'s cause`, new Error("why")) }))
  );
  const calls = [
    ["failed: %s", second],
    ["failed: %j, %o", first, second],
    ["failed: %d", second],
    [first, "failed", second],
    [{ error: "mine", error2: "mine" }, "failed: %s", second],
    ["failed", first, second, third],
  ];
  for (const args of calls) {
    for (const output of [asText(...args), JSON.stringify(asJson(...args))]) {
      assertStringIncludes(output, "at g's cause");
      assertMatch(output, /at g["\n]/);
    }
  }
  assertEquals(messageOf("failed: %s", first), "failed: Error: f");
  assertEquals(Object.keys(asJson(first, "%s", first, second, second, third)), [
    "msg",
    "error",
    "error2",
    "error3",
  ]);
});

Deno.test("what could be a URL's escape is a directive if the arguments agree in number and kind", () => {
  const cases = [
    [["/logs/%4d-%2d-%2d.log", 2024, 5, 6], "/logs/2024- 5- 6.log"],
    [["/logs/app-%4d.log", 2024n], "/logs/app-2024.log"],
    [["?page=%2d", 7], "?page= 7"],
    [["%s /a/%20s|%3f", "GET", "b", 1.5], `GET /a/${"b".padStart(20)}|1.500000`],
    [["?page=%2d", "x"], "?page=%2d x"],
    [["?page=%2d", 1.5], "?page=%2d 1.5"],
    [["?page=%2d", 7, 8], "?page=%2d 7 8"],
    [["GET /a%20sale", "x"], "GET /a%20sale x"],
  ];
  for (const [args, message] of cases) assertEquals(messageOf(...args), message);
});

Deno.test("an error inside an appended object keeps its stack, as a field", () => {
  const error = errorAt("f", new Error("x", { cause: errorAt("g", new Error("y")) }));
  const line = asJson({ error: "mine" }, "failed", { results: new Map([[1, [error]]]) });
  assertEquals(line.msg, "failed { results: Map { 1 => [ [Error: x] ] } }");
  assertEquals([line.error, line.error2.stack, line.error2.cause.message], [
    "mine",
    error.stack,
    "y",
  ]);
  assertStringIncludes(asText("failed", { error }), "    Error: x\n        at f\n");
  const serializers = { error: ({ message }) => message };
  const [text] = written(jsonHandler, (log) => log.info("failed", { error }), { serializers });
  assertEquals(JSON.parse(text).error, "x");
});

Deno.test("%s of a query or an array is its own text, until something in it is hidden", () => {
  const shown = (value, redact) =>
    JSON.parse(written(jsonHandler, (log) => log.info("%s", value), { redact })[0]).msg;
  const query = new URLSearchParams("q=a+b&pin=1");
  assertEquals([shown(query, ["x"]), shown(query, ["pin"])], [
    "q=a+b&pin=1",
    "q=a b&pin=[Redacted]",
  ]);
  assertEquals([shown([1n, 2], ["x"]), shown([1, 2], ["[0]"])], ["1,2", '[ "[Redacted]", 2 ]']);
  const many = new URLSearchParams(Array.from({ length: 1500 }, (_, i) => [`k${i}`, i]));
  assertMatch(shown(many, []), /&k999=999&…=\[500 more]$/);
});

Deno.test("a message reads no more of its arguments than it can show", () => {
  assertMatch(messageOf("%s", new Uint8Array(2 ** 21)), /^0,0,[0,]+\[2031616 more]$/);
  assertMatch(messageOf("%s", Array(2 ** 30)), /\[1073740824 more]" ]$/);
  assertEquals(
    messageOf("%x %s", 1n << 2_000_000n, [1n << 2_000_000n]),
    '[Too large] [ "[Too large]" ]',
  );
  const wide = Array(20).fill("x".repeat(60_000));
  assertMatch(messageOf("got", wide, { toJSON: fail }, "end"), / \[Too large] end$/);
  const { msg } = asJson("%s%s%s", ...Array(3).fill("x".repeat(2 ** 20)));
  assertEquals(msg, `${"x".repeat(2 ** 20 - 32)}[${2 ** 21 + 32} more characters]`);
});
