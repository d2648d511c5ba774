import { assertEquals, assertMatch } from "@std/assert";
import { entryPoints } from "../../tools/_packages.mjs";
import { executableOf, outputOf, ROOT, RUNTIMES } from "../_process.ts";
import { assertCasesPass } from "./_checks.ts";

const LINES = 10000;

export function testRuntimes(project) {
  for (const runtime of Object.keys(RUNTIMES)) {
    Deno.test(`${runtime}: the cases pass in ESM and CommonJS`, async () => {
      for (const format of ["mjs", "cjs"]) await assertCasesPass(project, runtime, format);
    });

    Deno.test(`${runtime}: every subpath has its source's exports, and adds no global`, async () => {
      const expected = {};
      for (const { name, path } of entryPoints()) {
        expected[`plinth${name.slice(1)}`] = Object.keys(await import(`file://${ROOT}${path}`));
      }
      project.write(
        "subpaths.cjs",
        `const { deepStrictEqual } = require("node:assert");
        const globals = () => [globalThis, Object, Array.prototype, Promise, String.prototype]
          .map(Reflect.ownKeys);
        (async () => {
          const before = globals();
          const found = {};
          for (const name of ${JSON.stringify(Object.keys(expected))}) {
            found[name] = Object.keys(await import(name));
            deepStrictEqual(Object.keys(require(name)).sort(), found[name]);
          }
          deepStrictEqual(globals(), before);
          console.log(JSON.stringify(found));
        })();`,
      );
      assertEquals(JSON.parse(await project.run(runtime, "subpaths.cjs")), expected);
    });

    Deno.test(`${runtime}: an export is one object from every subpath, under its own name`, async () => {
      const subpaths = entryPoints().map(({ name }) => `plinth${name.slice(1)}`);
      project.write(
        "identity.cjs",
        `(async () => {
          const faults = [];
          for (const load of [require, (name) => import(name)]) {
            const first = {};
            for (const subpath of ${JSON.stringify(subpaths)}) {
              for (const [name, value] of Object.entries(await load(subpath))) {
                const renamed = typeof value === "function" && value.name !== name;
                if (renamed || (first[name] ??= value) !== value) faults.push(subpath + ": " + name);
              }
            }
          }
          console.log(JSON.stringify(faults));
        })();`,
      );
      assertEquals(JSON.parse(await project.run(runtime, "identity.cjs")), []);
    });

    Deno.test(`${runtime}: a stack trace names the function and its module`, async () => {
      project.write(
        "trace.mjs",
        `import { parseSize } from "plinth";
        Error.stackTraceLimit = 50;
        try { parseSize("many"); } catch (error) { console.log(error.stack); }`,
      );
      assertMatch(
        await project.run(runtime, "trace.mjs"),
        /at parse\w+ .*plinth\/.*units.*\.js:\d/,
      );
    });

    Deno.test(`${runtime}: exiting at once loses no line in a slow pipe or a file`, async () => {
      project.write(
        "exit.mjs",
        `import { getLogger, jsonHandler, logging, tee } from "plinth/log";
        import { openLogFile } from "plinth/log/file";
        // Touching the stream makes the pipe non-blocking, as it is in most programs.
        process.stdout.write("");
        logging.setDefaultHandler(tee(jsonHandler(), jsonHandler(openLogFile("exit.log"))));
        for (let i = 0; i < ${LINES}; i++) getLogger("exit").info({ i }, "line");
        process.exit(0);`,
      );
      const slowReader = "{ read -r first; sleep 0.5; echo $first; cat; }";
      const script = `rm -f exit.log; "${await executableOf(runtime)}" exit.mjs | ${slowReader}`;
      const piped = await outputOf("sh", ["-c", script], { cwd: project.path });
      for (const output of [piped, Deno.readTextFileSync(`${project.path}/exit.log`)]) {
        const numbers = output.trimEnd().split("\n").map((line) => JSON.parse(line).i);
        assertEquals(numbers, Array.from({ length: LINES }, (_, i) => i));
      }
    });

    Deno.test(`${runtime}: the ESM and CommonJS copies share one registry`, async () => {
      project.write(
        "copies.cjs",
        `const cjs = require("plinth/log");
        import("plinth/log").then((esm) => {
          const early = cjs.getLogger("db");
          const audit = cjs.defineLevel("audit");
          const seen = [];
          esm.logging.configure("db=debug");
          esm.logging.setDefaultHandler((record) => seen.push(record.levelName));
          early.debug("one");
          esm.getLogger("db").log(audit, "two");
          const twoCopies = esm.getLogger !== cjs.getLogger;
          console.log(JSON.stringify([twoCopies, seen, esm.defineLevel("other") !== audit]));
        });`,
      );
      const result = JSON.parse(await project.run(runtime, "copies.cjs"));
      assertEquals(result, [true, ["debug", "audit"], true]);
    });
  }
}
