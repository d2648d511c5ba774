/** Long text, and many small steps, in splitting, lines, `ByteReader` and `StringBuffer`. */
import process from "node:process";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

const MANY = 10_000_000;

function* repeated(chunk, count) {
  while (count-- > 0) yield chunk;
}

/** A case that builds a buffer of `MANY` units, one `step` for each. */
const built = (step) => ({ StringBuffer }, { equal }) => {
  const buffer = new StringBuffer(".");
  for (let i = 1; i < MANY; i++) step(buffer, i);
  equal(buffer.toString().lastIndexOf("."), MANY - 1);
};

export default {
  "a StringBuffer is built by appends": built((buffer) => buffer.append(".")),
  "a StringBuffer is built by prepends": built((buffer) => buffer.prepend(".")),
  "a StringBuffer is built by inserts": built((buffer, i) => buffer.insert(i - 1, ".")),
  "a StringBuffer is read while it grows": built((buffer) => buffer.append(".").at(0)),
  "a StringBuffer is trimmed and rewritten"({ StringBuffer }, { equal }) {
    const spaces = " ".repeat(3e7);
    equal(`${new StringBuffer(`${spaces}a${spaces}`).trimAscii()}`, "a");
    equal(new StringBuffer().extend(2e7, "a").replaceCharacter("a", "b").at(-1), "b");
  },
  "long text is reversed and changes case"({ reverse, toAsciiUpperCase }, { equal }) {
    equal(reverse("aé".repeat(1e7)).slice(0, 2), "éa");
    equal(reverse("я字".repeat(1e7)).slice(0, 2), "字я");
    equal(toAsciiUpperCase("aя".repeat(1e7)).slice(-2), "Aя");
  },
  "a limit on long text is applied first"(plinth, { equal }) {
    const text = ",".repeat(1e8);
    equal(plinth.split(text, ",", { max: 2 }).length, 2);
    equal(plinth.splitAnyInto(text, ",", ["", ""]), 2);
    equal(plinth.toCString(text, 3).length, 4);
    equal(plinth.writeCString(new Uint8Array(4), text).length, 3);
    equal(plinth.compareIgnoreAsciiCase(text, Uint8Array.of(0x2c), 1), 0);
  },
  "text is split into 20 million fields"({ split }, { equal }) {
    equal(split(",".repeat(2e7), ",").length, 2e7 + 1);
  },
  async "an endless line is refused or cut"({ readLines }, { equal }) {
    const chunk = new Uint8Array(65_536).fill(0x61);
    const error = await readLines(repeated(chunk, Infinity)).next().catch((error) => error);
    equal(error.name, "RangeError");
    const cut = readLines(repeated(chunk, 16_384), { maxLength: 3, overflow: "truncate" });
    equal((await cut.next()).value, "aaa");
  },
  "truncated lines are kept without what was cut off"({ LineSplitter }, { equal }) {
    const splitter = new LineSplitter({ maxLength: 80, overflow: "truncate" });
    const line = new Uint8Array(60_000).fill(0x61).fill(0x0a, -1);
    const kept = Array.from(repeated(line, 8000), (chunk) => splitter.push(chunk)[0]);
    equal(kept.join("").length, 8000 * 80);
  },
  "a long line comes a character at a time"({ LineSplitter }, { equal }) {
    const splitter = new LineSplitter();
    for (let i = 0; i < MANY; i++) splitter.push(".");
    equal(splitter.end()[0].length, MANY);
  },
  async "lines and records of a huge chunk are made as they are read"(plinth, { equal }) {
    const chunk = new Uint8Array(5e7).fill(0x0a);
    equal((await plinth.readLines([chunk]).next()).value, "");
    const { readable, writable } = new plinth.SplitStream("\n");
    writable.getWriter().write(chunk.subarray(0, 1e7));
    equal((await readable.getReader().read()).value.length, 0);
  },
  async "a stream of 2 GiB passes through a ByteReader in 100 MB"({ ByteReader }, { equal }) {
    // Left alone, V8 lets 60 MB or more of dead chunks pile up, with or without a reader.
    setFlagsFromString("--expose-gc");
    const collect = runInNewContext("gc");
    const chunk = new Uint8Array(65_536).fill(0x61).fill(0x0d, -1);
    let peak = 0;
    function* chunks() {
      for (let i = 0; i < 32_768; i++) {
        if (i % 1024 === 0) {
          peak = Math.max(peak, process.memoryUsage.rss());
          collect();
        }
        // The new chunks would come to 256 MiB, if the reader kept them.
        yield i % 8 === 0 ? chunk.slice() : chunk;
      }
      yield "\r\n--boundary";
    }
    let size = 0;
    for await (const chunk of new ByteReader(chunks()).chunksUntil("\r\n--boundary")) {
      size += chunk.length;
    }
    equal(size, 2 ** 31);
    equal(Math.max(peak, 100e6), 100e6);
  },
  async "a ByteReader refuses an endless line, and skips past it"({ ByteReader }, { equal }) {
    const reader = new ByteReader(repeated(new Uint8Array(65_536), Infinity));
    equal(await reader.readLine().catch((error) => error.name), "RangeError");
    await reader.skip(2 ** 32);
    equal([await reader.read(1), reader.position], [Uint8Array.of(0), 2 ** 32 + 1]);
  },
  "an upload of 2 GiB is cut"({ PieceSplitter }, { equal }) {
    const splitter = new PieceSplitter("\r\n--boundary");
    let size = 0;
    for (const chunk of repeated(new Uint8Array(65_536).fill(0x0d), 32_768)) {
      for (const { bytes } of splitter.push(chunk)) size += bytes.length;
    }
    equal(size + splitter.end()[0].bytes.length, 2 ** 31);
  },
};
