// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Log lines reach their place beside the real logrotate, pm2, workerd, pipes and terminals.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { existsSync, readFileSync, statSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { gunzipSync } from "node:zlib";
import { executableOf, outputOf, run, temporaryFolder } from "../_process.ts";
import { linesOf, messagesOf, newLog, numbers, testFilesAndExit } from "./_log_files.ts";
import { commandOf, hostPath, project } from "./_project.ts";
import { assertPassesUnder, RUNNERS } from "./_runners.ts";
import { runWorker } from "./_workerd.ts";

const PROGRAM = "_log_program.mjs";
const SLOW_READER = "(sleep 0.3; cat)";
project.copy(PROGRAM);

function messagesIn(path) {
  const bytes = readFileSync(path);
  return messagesOf(`${path.endsWith(".gz") ? gunzipSync(bytes) : bytes}`);
}

for (const runtime of ["Node 20", "Node 24", "Bun", "Deno"]) {
  const test = (name, action) => Deno.test(`${runtime}: ${name}`, action);
  const scenario = (...args) => project.outputOf(runtime, [PROGRAM, ...args]);
  /** `$program` in the script runs a scenario. */
  const shell = async (script) => {
    const program = [...await commandOf(runtime), PROGRAM].join(" ");
    const options = { cwd: project.path, env: { program } };
    return await run("sh", ["-c", `unset NO_COLOR FORCE_COLOR; ${script}`], options);
  };

  testFilesAndExit(test, project.path, (...args) => project.run(runtime, [PROGRAM, ...args]));

  test("rotation keeps a file's mode, whatever the umask", async () => {
    const { path } = newLog(project.path);
    const file = `${project.path}/${path}`;
    Deno.writeTextFileSync(file, "a\n", { mode: 0o660 });
    await scenario("letters", path, '{"maxBytes":2}', "b");
    assertEquals([`${file}.1`, file].map((name) => statSync(name).mode & 0o777), [0o660, 0o660]);
  });

  for (const signal of ["", "with a signal"]) {
    test(`logrotate's create and compress lose no line ${signal}`, async () => {
      using folder = temporaryFolder();
      const path = `${folder.path}/app.log`;
      const script = signal && "postrotate\nkill -HUP $LOGGER_PID\nendscript\n";
      Deno.writeTextFileSync(`${path}.conf`, `${path} {\nrotate 3\ncreate\ncompress\n${script}}\n`);
      await scenario("logrotate", path, signal);
      const found = [`${path}.2.gz`, `${path}.1.gz`, path].map(messagesIn);
      assertEquals(found, [["first"], ["second"], ["third"]]);
    });
  }

  test("logrotate's copytruncate causes no early rotation", async () => {
    using folder = temporaryFolder();
    const path = `${folder.path}/app.log`;
    Deno.writeTextFileSync(`${path}.conf`, `${path} {\nrotate 3\ncopytruncate\n}\n`);
    await scenario("copytruncate", path);
    assertEquals([`${path}.1`, path].map(messagesIn), [["first"], ["second"]]);
    assert(!existsSync(`${path}.2`));
  });

  test("a missing folder, a deleted file and half a line", async () => {
    using folder = temporaryFolder();
    const text = JSON.parse(await scenario("awkwardFile", folder.path));
    assertMatch(text, /^\{.*"kept"\}\n\{"half\n\{.*"next run"\}\n$/);
  });

  test("an uncaught fatal record prints no secret of its error", async () => {
    const { stdout, stderr } = await shell("$program uncaughtFatal s3cret");
    assertEquals(JSON.parse(stdout).error.cause.pin, "[Redacted]");
    assert(stderr.includes("FatalLogError") && !stderr.includes("s3cret"), stderr);
  });

  test("a replaced write gets the records until it is put back", async () => {
    const [direct, seen] = linesOf(await scenario("replaced"));
    assertEquals(direct, "INFO     app: restored");
    assertEquals(JSON.parse(seen), ["INFO     app: out\n", "WARNING  app: err\n"]);
  });

  // Bun's stream cannot be made to wait for a slow reader.
  if (runtime !== "Bun") {
    test("logging leaves a pipe blocking for the program's own writes", async () => {
      const { stdout } = await shell(`$program ownWrite 2>&1 | ${SLOW_READER}`);
      assertEquals(JSON.parse(linesOf(stdout)[1]).length, 300_000);
    });

    test("a write that is only wrapped loses nothing at exit", async () => {
      const { stdout } = await shell(`$program wrapped | ${SLOW_READER}`);
      assertEquals(messagesOf(stdout), numbers(3000));
    });
  }

  test("a reader that closes early is not an error, also behind the stream", async () => {
    for (const args of ["wrapped", "afterLongLine return"]) {
      const { stderr } = await shell(`($program ${args}; echo $? >&2) | (sleep 0.3; head -c 1)`);
      assertEquals(stderr, "0\n");
    }
  });

  for (const ending of ["return", "exit"]) {
    test(`a worker's records go to its own stdout, on ${ending}`, async () => {
      // Deno's stream copies them to the parent's stdout as well.
      const lines = linesOf(await scenario("worker", ending));
      if (runtime !== "Deno") assertEquals(lines.length, 1);
      const captured = JSON.parse(lines.at(-1));
      assertEquals(messagesOf(captured), ["one", "two", "three"]);
    });
  }

  for (const ending of ["return", "exitFromWrite", "return stderr"]) {
    test(`records wait for a long console.log to a slow pipe: ${ending}`, async () => {
      const { stdout } = await shell(`$program afterLongLine ${ending} 2>&1 | ${SLOW_READER}`);
      const shown = linesOf(stdout).map((line) =>
        line[0] === "{" ? JSON.parse(line).msg : line.length
      );
      assertEquals(shown, [300_000, "one", 7, "two", "early listener", "late listener"]);
    });
  }

  test("records behind a long console.log survive an exit, each on its own line", async () => {
    const { stdout } = await shell(`$program afterLongLine exit | ${SLOW_READER}`);
    const records = stdout.replace(/^x+\n/, "").replace("between\n", "");
    assertEquals(messagesOf(records), ["one", "two", "early listener", "late listener"]);
  });

  test("processes that append long lines to one stdout file keep them whole", async () => {
    await shell("rm -f all.log; for n in a b c; do $program longLines $n >> all.log & done; wait");
    const messages = messagesIn(`${project.path}/all.log`);
    assertEquals([messages.length, new Set(messages).size], [3000, 3]);
  });

  test("TERM=dumb and FORCE_COLOR are honoured", async () => {
    const onTerminal = 'script -qec "$program colour" /dev/null';
    for (
      const [command, isColored] of [
        [`TERM=xterm ${onTerminal}`, true],
        [`TERM=dumb ${onTerminal}`, false],
        [`TERM=xterm FORCE_COLOR=0 ${onTerminal}`, false],
        ["TERM=dumb FORCE_COLOR=1 $program colour", true],
      ]
    ) {
      const { stdout } = await shell(command);
      assert(stdout.includes("plain or not"), stdout);
      assertEquals(stdout.includes("\x1b[32mINFO"), isColored, command);
    }
  });

  for (const ending of ["return", "exit", "ownExit", "throw", "reject", "fatal"]) {
    test(`buffered lines are written on ${ending}`, async () => {
      using folder = temporaryFolder();
      const path = `${folder.path}/app.log`;
      const [piped, { code }] = await Promise.all(
        ["-", path].map((place) => project.run(runtime, [PROGRAM, "buffered", place, ending])),
      );
      assertEquals(code, { throw: 1, reject: 1, fatal: 137 }[ending] ?? 0);
      const skipsListeners = ending === "fatal" ||
        runtime === "Deno" && ending !== "return" && ending !== "exit";
      const expected = [
        ...numbers(100),
        ...skipsListeners ? [] : ["early listener", "late listener"],
      ];
      assertEquals([messagesOf(piped.stdout), messagesIn(path)], [expected, expected]);
    });
  }

  test("the manual's handler for SIGTERM loses no line", async () => {
    const { code, stdout } = await project.run(runtime, [PROGRAM, "buffered", "-", "terminate"]);
    assertEquals([code, messagesOf(stdout)], [143, numbers(101)]);
  });

  test("concurrent contexts never mix", async () => {
    const records = linesOf(await scenario("contexts")).map((line) => JSON.parse(line));
    assertEquals(records.map(({ msg, id, inner }) => [msg, id, inner].join()).sort(), [
      "1,1,1",
      "2,2,2",
      "3,3,3",
    ]);
  });
}

for (const runtime of ["Node 20", "Node 24"]) {
  Deno.test(`${runtime}: pm2's cluster mode gets the records in its log files`, async () => {
    using home = temporaryFolder();
    // The second and third turn off its check for updates, and the last its monitoring agent.
    const env = {
      PM2_HOME: home.path,
      PM2_DISCRETE_MODE: "true",
      PM2_DISABLE_VERSION_CHECK: "true",
      PM2_NO_INTERACTION: "true",
    };
    const node = await executableOf(runtime);
    const pm2 = (...args) =>
      outputOf(node, [`${hostPath("pm2")}/bin/pm2`, ...args], { cwd: project.path, env });
    const [out, err] = [`${home.path}/out.log`, `${home.path}/err.log`];
    const linesIn = (path) => existsSync(path) ? linesOf(readFileSync(path, "utf8")) : [];
    try {
      await pm2("start", PROGRAM, "-i", "2", "--merge-logs", "-o", out, "-e", err, "--", "service");
      for (let i = 0; i < 1200 && linesIn(out).length + linesIn(err).length < 8; i++) {
        await sleep(50);
      }
    } finally {
      await pm2("kill");
    }
    assertEquals(messagesIn(out).sort(), ["one", "one", "three", "three", "two", "two"]);
    assertEquals(linesIn(err), ["on stderr", "on stderr"]);
  });
}

for (const [flags, date] of [[[], "2025-01-01"], [["nodejs_compat"], "2025-10-01"]]) {
  Deno.test(`workerd with [${flags}]: each record is one clean line`, async () => {
    const { code, stdout, stderr } = await runWorker(
      `import { getLogger, jsonHandler, logging } from "plinth/log";
      logging.setDefaultHandler(jsonHandler({ buffer: 4096 }));
      getLogger().info("at the top, 100%s");
      export default {
        async test() {
          await logging.withContext({ id: 7 }, async () => {
            getLogger().info("before");
            await scheduler.wait(1);
            getLogger().info("after");
          });
        },
      };`,
      flags,
      date,
    );
    assertEquals(code, 0, stderr);
    const records = linesOf(stdout).map((line) => JSON.parse(line));
    assertEquals(records.map(({ msg, id }) => [msg, id]), [
      ["at the top, 100%s", undefined],
      ["before", 7],
      ["after", flags.length > 0 ? 7 : undefined],
    ]);
  });
}

Deno.test("Jest's jsdom, with its own URL and no TextEncoder, writes a log file", async () => {
  await assertPassesUnder(
    Object.keys(RUNNERS).find((runner) => runner.includes("jsdom")),
    `test("a line", () => {
      const url = new URL("file://${project.path}/jsdom.log");
      const { write } = require("plinth/log/file").openLogFile(url);
      write("naïve € 😀\\n");
      expect(typeof TextEncoder).toBe("undefined");
    });`,
  );
  assertEquals(readFileSync(`${project.path}/jsdom.log`, "utf8"), "naïve € 😀\n");
});
