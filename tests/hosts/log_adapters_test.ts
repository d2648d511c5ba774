// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// The adapters stand outside the main entry point, so the shared cases do not reach them.
import { assert, assertEquals } from "@std/assert";
import { project } from "./_project.ts";
import { bundled, runWorker } from "./_workerd.ts";

const PROGRAM = `import { LogRegistry } from "plinth/log";
  import { otelHandler } from "plinth/log/otel";
  import { asPino } from "plinth/log/pino";
  function use() {
    const seen = [];
    const registry = new LogRegistry();
    const emit = ({ body, attributes }) => seen.push(body, attributes);
    registry.setDefaultHandler(otelHandler({ getLogger: () => ({ emit }) }));
    const log = asPino(registry.getLogger("http")).child({ id: 1 }, { serializers: { id: String } });
    log.level = "debug";
    log.debug("took %d ms", 1.5);
    return JSON.stringify(seen);
  }`;
const EXPECTED = '["took 1.5 ms",{"id":"1"}]\n';

for (const runtime of ["Node 20", "Node 24", "Bun", "Deno"]) {
  Deno.test(`${runtime}: asPino logs through otelHandler`, async () => {
    project.write("adapters.mjs", `${PROGRAM}\nconsole.log(use());`);
    assertEquals(await project.outputOf(runtime, ["adapters.mjs"]), EXPECTED);
  });
}

Deno.test("workerd: asPino logs through otelHandler", async () => {
  const { stdout } = await runWorker(
    `${PROGRAM}\nexport default { test() { console.log(use()); } };`,
  );
  assertEquals(stdout, EXPECTED);
});

Deno.test("a bare context: asPino logs through otelHandler", async () => {
  const script = await bundled(`${PROGRAM}\nglobalThis.result = use();`);
  project.write(
    "adapters.cjs",
    `console.log(require("node:vm").runInNewContext(${JSON.stringify(`${script}result`)}));`,
  );
  assertEquals(await project.outputOf("Node 24", ["adapters.cjs"]), EXPECTED);
});

/** Two requests at once, each with a line after an `await` and one from a streamed body. */
function workerWithContexts(setUp) {
  return `import { bindContext, getLogger, logging, withContext } from "plinth/log";
    ${setUp}
    const seen = [];
    logging.setDefaultHandler(({ message, fields }) => seen.push(message + ":" + fields.id));
    async function* body(id) {
      await scheduler.wait(1);
      getLogger().info("body %d", id);
      yield new Uint8Array(1);
    }
    const handle = (id) =>
      withContext({ id }, async () => {
        await scheduler.wait(3 - id);
        getLogger().info("handler %d", id);
        return new Response(ReadableStream.from(bindContext(body(id))));
      });
    export default {
      async test() {
        await Promise.all([1, 2].map(async (id) => (await handle(id)).arrayBuffer()));
        console.log(seen.sort().join());
      },
    };`;
}

const HAND_OVER = `import { AsyncLocalStorage } from "node:async_hooks";
  logging.setAsyncLocalStorage(AsyncLocalStorage);`;
const KEPT = "body 1:1,body 2:2,handler 1:1,handler 2:2\n";

for (
  const [flag, date, isFound] of [
    ["nodejs_als", "2025-10-01", false],
    ["nodejs_compat", "2024-01-01", false],
    ["nodejs_compat", "2025-10-01", true],
  ]
) {
  Deno.test(`workerd with ${flag} of ${date}: a context is kept, or one warning says how`, async () => {
    const outcome = async (setUp) => {
      const { code, stdout, stderr } = await runWorker(workerWithContexts(setUp), [flag], date);
      assert(code === 0, stderr);
      return [stdout, stderr.split("logging.setAsyncLocalStorage").length - 1];
    };
    assertEquals(await outcome(HAND_OVER), [KEPT, 0]);
    assertEquals(await outcome(""), isFound ? [KEPT, 0] : [KEPT.replace(/:\d/g, ":undefined"), 1]);
  });
}
