// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// What each runtime prints of an uncaught FatalLogError.
import { assertEquals, assertFalse, assertStringIncludes } from "@std/assert";
import { project } from "./_project.ts";

project.write(
  "fatal.mjs",
  `import { getLogger, jsonHandler, logging } from "plinth";
  import process from "node:process";
  const [kind, secret] = process.argv.slice(2);
  const makers = {
    request: () => new Request("http://u:" + secret + "@h/") && new URL("pg://u:" + secret + "#@h"),
    message() { throw new Error(secret); },
    object() { throw { pin: secret }; },
  };
  const redact = kind === "request" ? [] : ["error.message", "pin"];
  logging.setDefaultHandler(jsonHandler({ redact }));
  let error;
  try { makers[kind](); } catch (thrown) { error = thrown; }
  try {
    getLogger().fatal(error instanceof Error ? error : { error });
  } catch (thrown) {
    console.log(thrown.cause === error);
    throw thrown;
  }`,
);

for (const runtime of ["Node 20", "Node 24", "Bun", "Deno"]) {
  Deno.test(`${runtime} prints no more of an uncaught fatal record than its line`, async () => {
    for (const kind of ["request", "message", "object"]) {
      const { stdout, stderr } = await project.run(runtime, ["fatal.mjs", kind, "S3CRET"]);
      assertFalse((stdout + stderr).includes("S3CRET"), stdout + stderr);
      assertStringIncludes(stderr, "FatalLogError");
      assertEquals(stdout.split("\n")[1], "true");
    }
  });
}
