// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { Buffer } from "node:buffer";
import { readLines } from "@plinth/string/lines";
import { UnexpectedEndError } from "@plinth/string/reader";
import { saveParts } from "../../examples/upload.ts";
import { outputOf, ROOT, temporaryFolder } from "../_process.ts";
import { Random } from "../_random.ts";

const CONTENTS = [
  Buffer.from(""),
  Buffer.from("\r\n\r\n--\r\n"),
  Buffer.from(new Random(1).bytes(500_000)),
  Buffer.from(""),
];

function assertSaved({ folder, headers }) {
  assertEquals(headers.length, CONTENTS.length + 1);
  CONTENTS.forEach((content, i) => {
    assertStringIncludes(headers[i], `filename="größe ${i}"`);
    assert(content.equals(Deno.readFileSync(`${folder}/${i}`)));
  });
  assertEquals(Deno.readTextFileSync(`${folder}/${CONTENTS.length}`), "");
}

Deno.test("the upload server saves what FormData and curl send, empty parts too", async () => {
  using folder = temporaryFolder();
  await using server = new Deno.Command(Deno.execPath(), {
    args: ["run", "-RW", "--allow-net=127.0.0.1", "examples/upload.ts", folder.path, "0"],
    cwd: ROOT,
    env: { NO_COLOR: "1" },
    stderr: "piped",
  }).spawn();
  const lines = readLines(server.stderr);
  let url;
  while (!url) url = /http:\/\/127\.0\.0\.1:\d+/.exec((await lines.next()).value.trim())?.[0];

  const form = new FormData();
  const flags = [];
  CONTENTS.forEach((content, i) => {
    form.append("file", new Blob([content]), `größe ${i}`);
    Deno.writeFileSync(`${folder.path}/größe ${i}`, content);
    flags.push("-F", `file=@größe ${i}`);
  });
  form.append("note", "");
  assertSaved(await (await fetch(url, { method: "POST", body: form })).json());
  const curl = ["-sSf", "--noproxy", "*", ...flags, "-F", "note=", url];
  assertSaved(JSON.parse(await outputOf("curl", curl, { cwd: folder.path })));
  await lines.return();
});

const BODY = "preamble\r\n--b\r\nA: 1\r\n\r\n--b \r\n\r\nbare\r\n--b\r\nB: 2\r\n\r\n\r\n--b--";

Deno.test("an upload may have a preamble, and parts with no body or no headers", async () => {
  using folder = temporaryFolder();
  assertEquals(await saveParts([...BODY], "b", folder.path), ["A: 1", "", "B: 2"]);
  assertEquals([0, 1, 2].map((i) => Deno.readTextFileSync(`${folder.path}/${i}`)), [
    "",
    "bare",
    "",
  ]);
});

Deno.test("an upload that is cut short anywhere is an error", async () => {
  for (let length = 0; length < BODY.length; length++) {
    using folder = temporaryFolder();
    const start = [BODY.slice(0, length)];
    await assertRejects(() => saveParts(start, "b", folder.path), UnexpectedEndError);
  }
});
