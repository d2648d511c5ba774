import { assert, assertEquals } from "@std/assert";
import { outputOf, ROOT } from "../_process.ts";

const HEADERS = "/usr/include";

for (const text of ["#define", "__", "  ", "**", "unsigned long int", "e"]) {
  Deno.test(`scan counts "${text}" in the system's C headers as grep does`, async () => {
    const grep = 'LC_ALL=C grep -raohF -- "$0" "$1" | wc -l';
    const expected = Number(await outputOf("sh", ["-c", grep, text, HEADERS]));
    const scan = ["run", "--allow-read", "examples/scan.ts", HEADERS, "--contains", text, "--json"];
    assert(expected > 0);
    assertEquals(
      JSON.parse(await outputOf(Deno.execPath(), scan, { cwd: ROOT })).matches,
      expected,
    );
  });
}
