// One set of cases for every runtime and module format. It imports nothing.

const bytes = (text) => new TextEncoder().encode(text);
const text = (array) => new TextDecoder().decode(array);

/** Each case is an action and what it gives: a value, compared as JSON, or an error class. */
function stringCases(p) {
  const far = bytes(`${"the ".repeat(20000)}needle!${"the ".repeat(20000)}`);
  const random = Uint8Array.from({ length: 100001 }, (_, i) => Math.imul(i, 2654435761) >>> 24);
  const through = async (chunks, stream) => {
    const source = new ReadableStream({
      start(controller) {
        for (const chunk of chunks) controller.enqueue(chunk);
        controller.close();
      },
    });
    const reader = source.pipeThrough(stream).getReader();
    const results = [];
    for (let next; !(next = await reader.read()).done;) results.push(next.value);
    return results;
  };
  return [
    [() => p.indexOfBytes(bytes("001"), "01"), 1],
    [() => p.lastIndexOfBytes(bytes("a"), "abc"), -1],
    [() => [p.indexOfBytes(far, "needle"), p.lastIndexOfBytes(far, "needle")], [80000, 80000]],
    [() => [p.indexOfBytes(far, "!", 7), p.lastIndexOfBytes(far, "!", 7)], [80006, 80006]],
    [() => [p.indexOfBytes(far, "!", 7, 80006), p.lastIndexOfBytes(far, "!", 80007)], [-1, -1]],
    [() => ["the", " "].map((needle) => new p.Finder(needle).count(far)), [40000, 40000]],
    [
      async () => (await through(["ab\nc", "d\n"].map(bytes), new p.SplitStream("\n"))).map(text),
      ["ab", "cd"],
    ],
    [() => p.split("k=a=b", "=", { max: 2 }), ["k", "a=b"]],
    [() => [p.basename("sbin/a///"), p.dirname("a//b//")], ["a", "a"]],
    [() => [p.reverse("abcd"), p.reverse("e\u0301😀")], ["dcba", "😀e\u0301"]],
    [() => p.readCString(p.toCString("aé", 2)), "a"],
    [() => p.decodeBase64("aaa}"), SyntaxError],
    [() => p.decodeBase64("===="), SyntaxError],
    [() => p.decodeBase64("+/8=", { alphabet: "base64url" }), SyntaxError],
    [() => p.decodeBase64(`${"AAAA".repeat(5000)}-_8=`), SyntaxError],
    [() => p.decodeBase64(`${"AAAA".repeat(5000)}AA\u0141A`), SyntaxError],
    [() => p.encodeBase64("ß"), "w58="],
    [() => p.decodeBase64("w5 8").buffer.byteLength, 2],
    [() => p.compareBytes(p.decodeBase64(p.encodeBase64(random)), random), 0],
    [
      async () => (await through(["a", "bcd"].map(bytes), new p.Base64EncoderStream())).join(""),
      "YWJjZA==",
    ],
    [() => [p.encodeImapMailbox("AT&T"), p.decodeImapMailbox("&AOk- 1+2")], ["AT&-T", "é 1+2"]],
    [() => p.unquote("&amp;lt;", "html"), "&lt;"],
    [() => p.quote("Büro, a\\", "ldap-rdn"), "Büro\\2C\\20a\\5C"],
    [() => p.quote("\ud800 ", "uri"), "%EF%BF%BD%20"],
    [() => p.sprintf("%.3f %.0f %.14g %.f", 0.9999, 42.5, 0.000001, 2), "1.000 42 1e-06 2"],
    [() => p.sprintf("%+.1f %+010d %x", -0.01, -123, 150460469257), "-0.0 -000000123 2308249009"],
    [() => new p.StringBuffer("ad").insert(1, "bc").appendFormat("%d", 5).toString(), "abcd5"],
  ];
}

function unitCases(p) {
  return [
    [() => p.formatSizeCompact(8192, { base: 1024, cutoff: 8192 }), "8k"],
    [() => [1001, 9951, 999999].map((size) => p.formatDiskSize(size)), ["1.1k", "10k", "1.0M"]],
    [() => [p.formatSize(999999), p.formatSize(1023, { base: 1024 })], ["1 MB", "1023 B"]],
    [() => p.formatSize(1340, { locale: "de" }), "1,34 kB"],
    [() => [p.parseSize("250Mi"), p.parseSize("4.1M")], [262144000, 4100000]],
    [() => p.parseSize("250Kg"), SyntaxError],
    [() => p.parseSize("16E"), RangeError],
    [() => `${p.parseSize("16E", { bigint: true })}`, "16000000000000000000"],
    [() => p.parseDuration("5000ms", "s"), 5],
    [() => p.parseDuration("-1h30m", "ms", { signed: true }), -5400000],
    [() => p.parseDuration("PT0.5H0.5S", "s"), SyntaxError],
    [() => p.formatDuration(2812, "ms", { style: "iso" }), "PT2.812S"],
    [() => p.formatDuration(1e-6, "ms"), "1ns"],
  ];
}

function collectionCases(p) {
  const listCases = (List) => [
    [() => new List("abc").takeRange(-2, 2), ["b", "c"]],
    [() => new List([1, 2]).union(new p.Deque([2, 3])).toArray(), [1, 2, 3]],
    [() => {
      const list = new List([3, 1, 2]);
      list.sort();
      const seen = [];
      for (const c = list.cursor(-1); c.valid; c.previous()) seen.push(c.take());
      return [seen, list.size];
    }, [[3, 2, 1], 0]],
  ];
  return [
    ...[p.Deque, p.ArrayList, p.LinkedList, p.KeyValueList].flatMap(listCases),
    [() => {
      const list = new p.LinkedList([1, 2]);
      const cursor = list.cursor();
      list.popFront();
      return cursor.value;
    }, p.ConcurrentModificationError],
    [() => {
      const dropped = [];
      new p.Deque([1], { dispose: (value) => dropped.push(value) })[Symbol.dispose]();
      return dropped;
    }, [1]],
    [() => [...p.KeyValueList.fromEntries([["a", 1]]).asMap()], [["a", 1]]],
    [() => new p.HashMap([[Uint8Array.of(0xfe), 1], [Uint8Array.of(0xff), 2]]).size, 2],
    [() => new p.HashMap([[[1, "a"], 5]]).get([1, "a"]), 5],
    [() => p.murmurHash2(null), 1574210520],
    [() => new p.SortedMap([[Infinity, 1]], { compare: (a, b) => a - b }).get(Infinity), 1],
    [() => new p.SortedMultiMap([[1, "a"], [0, "b"], [1, "c"]]).getAll(1), ["a", "c"]],
    [() => [...new p.SortedSet([3, 1]).union(new Set([2]))], [1, 2, 3]],
    [() => new p.TreeNode("root").size, 1],
  ];
}

function logCases(p) {
  const logged = (action) => {
    const lines = [];
    const registry = new p.LogRegistry();
    registry.setDefaultHandler(p.jsonHandler({ write: (line) => lines.push(JSON.parse(line)) }));
    action(registry.getLogger("db"), registry);
    return lines;
  };
  const message = (...args) => logged((log) => log.info(...args))[0].msg;
  return [
    [() => [message("50%% of %s", "disk"), message("100% done")], ["50% of disk", "100% done"]],
    [() => message("retry %d failed", 2, new Error("boom")).includes("boom"), true],
    [() => logged((log) => log.info({ big: 1n, self: log }, "odd")).length, 1],
    [() => {
      const lines = logged((_, registry) => {
        registry.configure("db.io=debug");
        for (const domain of ["db.io", "dbxio"]) registry.getLogger(domain).debug("x");
      });
      return lines.map(({ domain }) => domain);
    }, ["db.io"]],
    [() => logged((log) => log.fatal("the end")), p.FatalLogError],
  ];
}

/** Runs every case on the package's exports. */
export async function runCases(plinth) {
  const cases = [stringCases, unitCases, collectionCases, logCases].flatMap((of) => of(plinth));
  const failures = [];
  for (const [action, expected] of cases) {
    try {
      const actual = JSON.stringify(await action());
      if (typeof expected === "function" || actual !== JSON.stringify(expected)) {
        failures.push(`${action} gave ${actual}`);
      }
    } catch (error) {
      if (typeof expected !== "function" || !(error instanceof expected)) {
        failures.push(`${action} threw ${error}`);
      }
    }
  }
  return { ran: cases.length, failures };
}
