// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assert, assertEquals } from "@std/assert";
import { outputOf, ROOT, temporaryFolder } from "../_process.ts";

const HEADERS = "/usr/include";

const QUERIES = [
  ...["#define", "__", "  ", "**", "unsigned long int", "e"].map((text) => [text]),
  ["unsigned", "unsigned long", "long int", "int"],
  ["_", "__", "___", "a_b"],
];

/** `grepFlags` is `-i`, `-w` or empty. */
async function compare(texts, grepFlags, locale, folder) {
  const grep = `LC_ALL=${locale} grep -raohF ${grepFlags} "$@" | wc -l`;
  const grepArgs = [...texts.flatMap((text) => ["-e", text]), folder];
  const scan = ["run", "--allow-read", "examples/scan.ts", folder, "--json"];
  scan.push(...texts.map((text) => `--contains=${text}`));
  if (grepFlags) scan.push(grepFlags === "-i" ? "--ignore-case" : grepFlags);
  const [expected, report] = await Promise.all([
    outputOf("sh", ["-c", grep, "sh", ...grepArgs]),
    outputOf(Deno.execPath(), scan, { cwd: ROOT }),
  ]);
  assert(Number(expected) > 0);
  assertEquals(JSON.parse(report).matches, Number(expected));
}

for (const texts of QUERIES) {
  Deno.test(`scan counts ${JSON.stringify(texts)} in the system's C headers as grep does`, () =>
    compare(texts, "", "C", HEADERS));
}

Deno.test("scan ignores case in the system's C headers as grep does", () =>
  compare(["file", "File_Name", "errno", "TODO"], "-i", "C", HEADERS));

Deno.test("scan counts whole words in the system's C headers as grep does", () =>
  compare(["int", "long int", "unsigned long", "FILE"], "-w", "C.UTF-8", HEADERS));

Deno.test("scan ignores case in other scripts as grep does", async () => {
  using folder = temporaryFolder();
  Deno.writeTextFileSync(`${folder.path}/text`, "Été ÉTÉ ete\nОШИБКА ошибкаОш ΟΔΟΣ οδος οδοσ\n");
  await compare(["été", "Ош", "ошибка", "οδος"], "-i", "C.UTF-8", folder.path);
});
