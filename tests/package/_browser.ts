import { assert, assertEquals } from "@std/assert";
import { chromium } from "playwright-core";
import { readFileSync } from "node:fs";
import { outputOf } from "../_process.ts";
import { assertCasesPassed } from "./_checks.ts";

const FIND_BROWSER = "command -v chromium || command -v google-chrome";

const POLICIES = {
  "with Wasm": { policy: "script-src 'self' 'wasm-unsafe-eval'", instances: 1 },
  "under a policy that forbids Wasm": { policy: "script-src 'self'", instances: 0 },
};

/** Loads the package's own files, unbundled, and counts the kernels that they manage to make. */
function pageScript(entry) {
  return `import * as plinth from "${entry}";
    import { runCases } from "./cases.mjs";
    let instances = 0;
    WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
      construct: (target, args) => (instances++, new target(...args)),
    });
    plinth.getLogger("page").warn("to the %s", "console");
    globalThis.result = runCases(plinth).then((result) => ({ ...result, instances }));`;
}

function serve(folder, policy) {
  return Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    const { pathname } = new URL(request.url);
    if (/\.m?js$/.test(pathname)) {
      const headers = { "content-type": "text/javascript" };
      return new Response(readFileSync(folder + pathname), { headers });
    }
    const headers = { "content-type": "text/html", "content-security-policy": policy };
    return new Response('<script type="module" src="page.mjs"></script>', { headers });
  });
}

export function testBrowser(project, manifest) {
  for (const [name, { policy, instances }] of Object.entries(POLICIES)) {
    Deno.test(`Chromium: the cases pass ${name}`, async () => {
      project.write(
        "page.mjs",
        pageScript(`./node_modules/plinth/${manifest.exports["."].import.default}`),
      );
      await using server = serve(project.path, policy);
      await using browser = await chromium.launch({
        executablePath: (await outputOf("sh", ["-c", FIND_BROWSER])).trim(),
        args: ["--disable-gpu", "--disable-quic"],
      });
      const page = await browser.newPage();
      const messages = [];
      page.on("console", (message) => messages.push(message.text()));
      page.on("pageerror", (error) => messages.push(`${error}`));
      await page.goto(`http://127.0.0.1:${server.addr.port}/`);
      const result = await page.evaluate("globalThis.result");
      assert(messages.some((message) => message.includes("to the console")), `${messages}`);
      assertCasesPassed(result);
      assertEquals(result.instances, instances);
    });
  }
}
