// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Writers of one path, stopped at each system call in turn. tests/hosts/ has real processes.
import fs from "node:fs";
import process from "node:process";
import { assert, assertEquals, assertMatch } from "@std/assert";
import { createFile, endsInHalfALine } from "../../log/_write/file_system.ts";
import { FollowedFile } from "../../log/_write/followed_file.ts";
import { captureStreams } from "./_capture.ts";
import { temporaryFolder } from "./_folder.ts";
import { fakeClock, fakeGlobals } from "./_globals.ts";

// Windows has no modes, and closes a file before it opens the path again.
const POSIX_ONLY = { ignore: Deno.build.os === "windows" };
const failure = (code) => Object.assign(new Error(code), { code });

/** A log that holds one line of two bytes. `before` runs ahead of each call to the file system. */
function writer(path, { keep = 99, maxBytes = 2, before = () => {} } = {}) {
  const watched = new Proxy(fs, {
    get: (_, name) =>
      name === "constants" ? fs.constants : (...args) => {
        before(name);
        return fs[name](...args);
      },
  });
  const file = new FollowedFile(watched, path, { name: "the log", maxBytes, keep });
  return { write: (text) => file.append(`${text}\n`), [Symbol.dispose]: () => file.close() };
}

/** Writes `text`, and runs `interrupt` before call number `step`. False if there are fewer calls. */
function writeUntil(step, path, keep, text, interrupt) {
  let calls = -Infinity;
  const before = (name) => {
    if (++calls >= step && name !== "closeSync") interrupt();
  };
  using log = writer(path, { keep, before });
  calls = 0;
  log.write(text);
  const isInterrupted = calls >= step;
  calls = -Infinity;
  return isInterrupted;
}

/** As `writeUntil`, but no later call reaches the file system. */
function dieAt(step, path, keep) {
  let isDead = false;
  captureStreams(() => {
    isDead = writeUntil(step, path, keep, "!", () => {
      throw failure("killed");
    });
  });
  return isDead;
}

function writeAll(path, keep, letters) {
  using log = writer(path, { keep });
  for (const letter of letters) log.write(letter);
}

/** A folder with a private log of the lines a, b and c, in which no time passes. */
function startedLog(keep) {
  const folder = temporaryFolder();
  const fakes = [fakeGlobals({ Atomics: undefined }), fakeClock(), folder];
  Deno.writeTextFileSync(folder.log, "", { mode: 0o600 });
  writeAll(folder.log, keep, "abc");
  return { ...folder, [Symbol.dispose]: () => fakes.forEach((fake) => fake[Symbol.dispose]()) };
}

/** The letters of each file, oldest first. Nothing else may be left in the folder. */
function lettersIn(folder) {
  const files = folder.read();
  const names = Object.keys(files).map((_, i) => i ? `log.${i}` : "log").reverse();
  assertEquals(Object.keys(files).sort(), names.toSorted());
  for (const name of POSIX_ONLY.ignore ? [] : names) {
    assertEquals(Deno.statSync(`${folder.path}/${name}`).mode & 0o777, 0o600, name);
  }
  return names.map((name) => files[name].replaceAll("\n", ""));
}

Deno.test("a writer that dies at any step loses no line, and blocks no later rotation", () => {
  for (const keep of [2, 0]) {
    for (let step = 1, isDead = true; isDead; step++) {
      using folder = startedLog(keep);
      isDead = dieAt(step, folder.log, keep);
      writeAll(folder.log, keep, "de");
      assertEquals(lettersIn(folder), [...isDead ? "abcde" : "abc!de"].slice(-keep - 1));
      assert(isDead || step > 10);
    }
  }
});

Deno.test("so does one that dies while it finishes the work of another", () => {
  // These steps of the first leave an old file, and then the live one, inside the lock.
  for (const renames of [1, 5]) {
    for (let step = 1, isDead = true; isDead; step++) {
      using folder = startedLog();
      let [seen, calls] = [-Infinity, -Infinity];
      const dying = (isDead) => (name) => {
        if (isDead(name) && name !== "closeSync") throw failure("killed");
      };
      using first = writer(folder.log, {
        before: dying((name) => (seen += name === "renameSync") > renames),
      });
      using second = writer(folder.log, { before: dying(() => ++calls >= step) });
      seen = calls = 0;
      captureStreams(() => [first, second].forEach((log) => log.write("!")));
      isDead = calls >= step;
      first[Symbol.dispose]();
      second[Symbol.dispose]();
      writeAll(folder.log, 99, "de");
      assertMatch(lettersIn(folder).join(), /^a,b,c,(!,)?d,e$/);
      // The 50 tries at the lock are all alike.
      if (step === 5) step += 45;
    }
  }
});

Deno.test("a writer that stalls at any step, while another rotates, overwrites nothing", () => {
  for (let step = 1, isStalled = true; isStalled; step++) {
    using folder = startedLog();
    let hasRun = false;
    const { stderr } = captureStreams(() => {
      isStalled = writeUntil(step, folder.log, 99, "!", () => {
        if (!hasRun) writeAll(folder.log, 99, "def");
        hasRun = true;
      });
    });
    const letters = lettersIn(folder).join("");
    assertEquals([letters.replace("!", ""), stderr], [hasRun ? "abcdef" : "abc", ""]);
    assert(letters.includes("!"));
  }
});

Deno.test("a writer waits longer after it loses a turn, and not at all after a fault", () => {
  using folder = startedLog();
  let [fault, waited] = [undefined, 0];
  using _ = fakeGlobals({ Atomics: { wait: (_array, _index, _value, time) => waited += time } });
  const before = (name) => {
    if (name === "renameSync" && fault) throw failure(fault);
  };
  using log = writer(folder.log, { before });
  const waits = ["ENOENT", "ENOENT", undefined, "EACCES", "EACCES"].map((code) => {
    [fault, waited] = [code, 0];
    Deno.mkdirSync(`${folder.log}.rotating`);
    captureStreams(() => log.write("x"));
    return waited;
  });
  assertEquals(waits, [100, 300, 700, 100, 0]);
});

Deno.test("writers that fill one file together keep to maxBytes, with no time between lines", () => {
  using folder = temporaryFolder();
  using _ = fakeClock();
  const logs = Array.from({ length: 4 }, () => writer(folder.log, { maxBytes: 400 }));
  for (let i = 0; i < 1000; i++) logs[i % 4].write("x");
  for (const log of logs) log[Symbol.dispose]();
  assertEquals(Object.values(folder.read()).map(({ length }) => length), Array(5).fill(400));
});

Deno.test(
  "with no descriptor to spare, a rotation is reported and leaves no lock",
  POSIX_ONLY,
  () => {
    using folder = startedLog();
    let isShort = false;
    const before = (name) => {
      if (isShort && /^(open|readdir)/.test(name)) throw failure("EMFILE");
    };
    using log = writer(folder.log, { before });
    isShort = true;
    const { stderr } = captureStreams(() => [..."de"].forEach(log.write));
    assertMatch(stderr, /^@plinth\/log: Cannot rotate the log.*EMFILE\n$/);
    assertEquals(lettersIn(folder), ["a", "b", "cde"]);
  },
);

Deno.test("on Windows, lines go to stderr while the path cannot be opened", () => {
  using folder = temporaryFolder();
  using clock = fakeClock();
  const { getBuiltinModule } = process;
  using _ = fakeGlobals({ process: { platform: "win32", getBuiltinModule } });
  let isRefused = false;
  const before = (name) => {
    if (isRefused && name === "openSync") throw failure("EPERM");
  };
  using log = writer(folder.log, { maxBytes: Infinity, before });
  isRefused = true;
  clock.advance(10);
  const { stderr } = captureStreams(() => [..."ab"].forEach(log.write));
  isRefused = false;
  log.write("c");
  assertMatch(stderr, /^@plinth\/log: Cannot reopen the log, so its lines go to stderr.*\na\nb\n$/);
  assertEquals(folder.read(), { log: "c\n" });
});

Deno.test("a group that cannot be kept gets no more than everybody", POSIX_ONLY, () => {
  for (const [old, expected] of [[0o640, 0o600], [0o664, 0o644]]) {
    using folder = temporaryFolder();
    const refusing = { ...fs, fchownSync: () => assert(false) };
    const replaced = { mode: BigInt(old), uid: 1234n, gid: 5678n };
    fs.closeSync(createFile(refusing, folder.log, undefined, replaced));
    assertEquals(Deno.statSync(folder.log).mode & 0o777, expected);
  }
});

Deno.test("half a line that another process then finishes is left alone", () => {
  using folder = temporaryFolder();
  fs.writeFileSync(folder.log, "ha");
  assert(endsInHalfALine(fs, folder.log));
  using _ = fakeGlobals({ Atomics: { wait: () => fs.appendFileSync(folder.log, "lf\n") } });
  assert(!endsInHalfALine(fs, folder.log));
});
