// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { pathToFileURL } from "node:url";
import { openLogFile } from "@plinth/log/file";
import { assertEquals, assertMatch, assertStringIncludes, assertThrows } from "@std/assert";
import { captureStreams } from "./_capture.ts";
import { temporaryFolder } from "./_folder.ts";
import { fakeClock } from "./_globals.ts";

const isWindows = Deno.build.os === "windows";
// Windows lets only an administrator make a link, has no modes, and moves no folder that is in use.
const [NEEDS_LINKS, NEEDS_MODES, MOVES_ITS_FOLDER] = Array(3).fill({ ignore: isWindows });
// Nobody else may give a file away.
const NEEDS_ROOT = { ignore: Deno.uid() !== 0 };

const modeOf = (path) => Deno.statSync(path).mode & 0o777;

function writeAll(path, options, lines) {
  using file = openLogFile(path, options);
  for (const line of lines) file.write(line);
}

Deno.test("a log file is created, appended to, and written before write returns", () => {
  using folder = temporaryFolder();
  writeAll(folder.log, undefined, ["one\n"]);
  using file = openLogFile(pathToFileURL(folder.log));
  file.write("twö\n");
  assertEquals(folder.read(), { log: "one\ntwö\n" });
});

Deno.test("rotation counts bytes, with those already there, and falls between lines", () => {
  using folder = temporaryFolder();
  writeAll(folder.log, {}, ["é\n"]);
  writeAll(folder.log, { maxBytes: 6 }, ["ö\n", "a\n", "longer than the limit\n", "b\n"]);
  assertEquals(folder.read(), {
    "log.3": "é\nö\n",
    "log.2": "a\n",
    "log.1": "longer than the limit\n",
    log: "b\n",
  });
});

Deno.test("keep is the number of rotated files", () => {
  const lines = [..."abcdefgh"].map((letter) => `${letter}\n`);
  for (const [keep, kept] of [[0, 0], [1, 1], [2, 2], [undefined, 5], [Infinity, 7]]) {
    using folder = temporaryFolder();
    writeAll(folder.log, { maxBytes: 1, keep }, lines);
    const expected = lines.toReversed().slice(0, kept + 1).map((
      line,
      i,
    ) => [i ? `log.${i}` : "log", line]);
    assertEquals(folder.read(), Object.fromEntries(expected));
  }
});

Deno.test("a rotation that fails is reported once, loses no line, and is tried again", () => {
  using folder = temporaryFolder();
  Deno.mkdirSync(`${folder.log}.1`);
  using file = openLogFile(folder.log, { maxBytes: 2, keep: 1 });
  const { stderr } = captureStreams(() => ["a\n", "b\n", "c\n"].forEach(file.write));
  assertStringIncludes(stderr, "Cannot rotate the log file");
  assertEquals(stderr.split("\n").length, 2);
  Deno.removeSync(`${folder.log}.1`);
  file.write("d\n");
  assertEquals(folder.read(), { "log.1": "a\nb\nc\n", log: "d\n" });
});

Deno.test("a file that was deleted comes back at the next rotation", () => {
  using folder = temporaryFolder();
  using file = openLogFile(folder.log, { maxBytes: 2 });
  file.write("a\n");
  Deno.removeSync(folder.log);
  file.write("b\n");
  assertEquals(folder.read(), { log: "b\n" });
});

Deno.test("a link stays a link, and its target is rotated", NEEDS_LINKS, () => {
  using folder = temporaryFolder();
  Deno.symlinkSync("log", `${folder.log}-inner`);
  Deno.symlinkSync(`${folder.log}-inner`, `${folder.log}-link`);
  writeAll(`${folder.log}-link`, { maxBytes: 2 }, ["a\n", "b\n"]);
  assertEquals(folder.read(), {
    "log.1": "a\n",
    log: "b\n",
    "log-inner": "b\n",
    "log-link": "b\n",
  });
});

Deno.test("a new file has no permission that the old one or mode lacks", NEEDS_MODES, () => {
  const cases = [
    // The file that is there, the option, and then the first file and the one after it.
    [undefined, 0o600, 0o600, 0o600],
    [undefined, 0o666, 0o666, 0o666],
    [0o600, undefined, 0o600, 0o600],
    [0o664, undefined, 0o664, 0o664],
    [0o644, 0o640, 0o644, 0o640],
    [0o600, 0o644, 0o600, 0o600],
  ];
  for (const [existing, mode, ...expected] of cases) {
    using folder = temporaryFolder();
    if (existing) Deno.writeTextFileSync(folder.log, "", { mode: existing });
    writeAll(folder.log, { maxBytes: 2, mode }, ["a\n", "b\n"]);
    assertEquals([`${folder.log}.1`, folder.log].map(modeOf), expected);
  }
});

Deno.test("a mode set later passes to the file that follows a deletion", NEEDS_MODES, () => {
  using folder = temporaryFolder();
  using file = openLogFile(folder.log);
  Deno.chmodSync(folder.log, 0o440);
  Deno.removeSync(folder.log);
  file.reopen();
  assertEquals(modeOf(folder.log), 0o640);
});

Deno.test("a new file keeps the old one's owner and group", NEEDS_ROOT, () => {
  using folder = temporaryFolder();
  Deno.writeTextFileSync(folder.log, "a\n", { mode: 0o640 });
  Deno.chownSync(folder.log, 1234, 5678);
  writeAll(folder.log, { maxBytes: 2 }, ["b\n"]);
  const { uid, gid, size } = Deno.statSync(folder.log);
  assertEquals([uid, gid, modeOf(folder.log), size], [1234, 5678, 0o640, 2]);
});

Deno.test("/dev/stdout and /dev/stderr are the descriptors, which stay open", () => {
  const output = captureStreams(() => {
    for (const line of ["a\n", "é\n"]) {
      writeAll("/dev/stdout", { maxBytes: 1 }, [line]);
      writeAll("/dev/stderr", { buffer: 100 }, [line, line]);
    }
  });
  assertEquals(output, { stdout: "a\né\n", stderr: "a\na\né\né\n" });
});

Deno.test("a closed file refuses a line, and can be closed again", () => {
  using folder = temporaryFolder();
  const { write, close } = openLogFile(folder.log);
  assertThrows(() => write({ message: "a record" }), TypeError, "line must be a string");
  close();
  close();
  assertThrows(() => write("late\n"), Error, "it is closed");
});

Deno.test("a bad path or option throws at once, and creates nothing", () => {
  using folder = temporaryFolder();
  assertThrows(() => openLogFile(`${folder.log}/missing/log`), Error, "missing");
  assertThrows(() => openLogFile(1), TypeError, "path must be a string or a URL");
  assertThrows(() => openLogFile(folder.log, { maxBytes: "1MB" }), TypeError, "maxBytes");
  assertThrows(() => openLogFile(folder.log, { mode: "600" }), TypeError, "mode must be a number");
  for (const mode of [-1, 0.5, 600, NaN]) {
    assertThrows(
      () => openLogFile(folder.log, { mode }),
      RangeError,
      "mode must be from 0 to 0o777",
    );
  }
  for (const options of [{ maxBytes: 0 }, { maxBytes: NaN }, { keep: -1 }, { keep: 0.5 }]) {
    assertThrows(() => openLogFile(folder.log, options), RangeError);
  }
  assertEquals(folder.read(), {});
});

Deno.test("a moved or deleted file is noticed once 10 ms have passed, or at reopen", () => {
  using folder = temporaryFolder();
  using clock = fakeClock();
  using file = openLogFile(folder.log);
  Deno.renameSync(folder.log, `${folder.log}.1`);
  Deno.writeTextFileSync(folder.log, "");
  clock.advance(9);
  file.write("a\n");
  clock.advance(1);
  file.write("b\n");
  Deno.renameSync(folder.log, `${folder.log}.2`);
  file.reopen();
  file.write("c\n");
  assertEquals(folder.read(), { "log.1": "a\n", "log.2": "b\n", log: "c\n" });
  Deno.removeSync(folder.log);
  clock.advance(-3_600_000);
  file.write("d\n");
  assertEquals(folder.read().log, "d\n");
});

Deno.test("the size comes from the file, after a truncation or another writer", () => {
  using folder = temporaryFolder();
  using clock = fakeClock();
  using file = openLogFile(folder.log, { maxBytes: 4 });
  using other = openLogFile(folder.log, { maxBytes: 4 });
  file.write("cut\n");
  Deno.truncateSync(folder.log);
  for (const [i, letter] of [..."abcde"].entries()) {
    (i % 2 ? other : file).write(`${letter}\n`);
    clock.advance(10);
  }
  assertEquals(folder.read(), { "log.2": "a\nb\n", "log.1": "c\nd\n", log: "e\n" });
});

Deno.test("mkdir makes the folders, also when they are deleted later", MOVES_ITS_FOLDER, () => {
  using folder = temporaryFolder();
  const path = `${folder.path}/a/b/log`;
  using file = openLogFile(pathToFileURL(path), { mkdir: true });
  Deno.removeSync(`${folder.path}/a`, { recursive: true });
  file.reopen();
  file.write("a\n");
  assertEquals(Deno.readTextFileSync(path), "a\n");
  assertThrows(() => openLogFile(path, { mkdir: "yes" }), TypeError, "mkdir must be a boolean");
});

Deno.test(
  "a path that cannot be opened again is reported once, and loses no line",
  MOVES_ITS_FOLDER,
  () => {
    using folder = temporaryFolder();
    Deno.mkdirSync(`${folder.path}/now`);
    const file = openLogFile(`${folder.path}/now/log`);
    Deno.renameSync(`${folder.path}/now`, `${folder.path}/old`);
    const { stderr } = captureStreams(() => [file.reopen(), file.write("a\n"), file.reopen()]);
    assertMatch(stderr, /^@plinth\/log: Cannot reopen the log file .*\n$/);
    file.close();
    assertEquals(captureStreams(file.reopen).stderr, "");
    assertEquals(Deno.readTextFileSync(`${folder.path}/old/log`), "a\n");
  },
);

Deno.test("half a line from an earlier run is ended once, and one's own is not", () => {
  using folder = temporaryFolder();
  Deno.writeTextFileSync(folder.log, "half");
  using file = openLogFile(folder.log);
  using other = openLogFile(folder.log);
  file.write("a\n");
  other.write("b");
  other.reopen();
  other.write("c");
  assertEquals(folder.read(), { log: "half\na\nbc" });
  writeAll(folder.log, { maxBytes: 11 }, ["d\n"]);
  assertEquals(folder.read(), { "log.1": "half\na\nbc", log: "d\n" });
});

Deno.test("a URL of another realm or a polyfill is a path", () => {
  using folder = temporaryFolder();
  const { href, protocol } = pathToFileURL(folder.log);
  writeAll({ href, protocol }, {}, ["a\n"]);
  assertEquals(folder.read(), { log: "a\n" });
});
