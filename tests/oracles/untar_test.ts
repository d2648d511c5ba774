// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { existsSync } from "node:fs";
import { outputOf, ROOT, run, temporaryFolder } from "../_process.ts";
import { Random } from "../_random.ts";

const env = { LC_ALL: "C.UTF-8" };
const sh = (script, cwd) => outputOf("sh", ["-ec", script], { cwd, env });
const untar = (cwd, ...args) =>
  run(Deno.execPath(), ["run", "-RW", `${ROOT}examples/untar.ts`, ...args], { cwd });

/** Every path under `folder`, with its kind, mode, number of names and what it points to. */
const treeOf = (folder) => sh(`find . -mindepth 1 -printf '%p %y %m %n %l\\n' | sort`, folder);

for (const format of ["gnu", "pax", "ustar"]) {
  Deno.test(`untar lists and extracts the ${format} format as GNU tar does`, async () => {
    using folder = temporaryFolder();
    const { path } = folder;
    const deep = `in/${"d".repeat(70)}/${"e".repeat(70)}`;
    await sh(`mkdir -p ${deep} in/empty theirs`, path);
    const random = new Random(1);
    for (const size of [0, 1, 511, 512, 513, 300_000]) {
      Deno.writeFileSync(`${path}/in/${size} größe %s`, random.bytes(size));
    }
    const long = "n".repeat(format === "ustar" ? 90 : 200);
    await sh(
      `echo deep >${deep}/${long}; echo run >in/run; chmod 755 in/run; ln in/run in/hard
      ln -s ${long} ${deep}/soft
      tar --format=${format} -czf a.tgz -C in .; tar -xzf a.tgz -C theirs --no-same-permissions`,
      path,
    );
    assertEquals((await untar(path, "a.tgz")).stdout, await sh("tar -tzf a.tgz", path));
    assertEquals(await untar(path, "a.tgz", "ours"), { code: 0, stdout: "", stderr: "" });
    assertEquals(await treeOf(`${path}/ours`), await treeOf(`${path}/theirs`));
    await sh("diff -r ours theirs", path);
  });
}

/** Each makes a.tgz, with an entry that would create or link to a file beside the folder. */
const LEAVING = {
  "..": `tar -czPf a.tgz --transform 's,^file,a/../../escaped,' file`,
  "an absolute path": `tar -czPf a.tgz --transform "s,^file,$PWD/escaped," file`,
  "a symbolic link": `ln -s .. up; tar -czf a.tgz --transform 's,^file,up/escaped,' up file`,
  "a hard link": `ln file twin; tar -czPf a.tgz --transform 's,^file,../file,RS' file twin`,
  "a link that points up": `ln -s .. twin; tar -czf a.tgz twin`,
  "a link to an absolute path": `ln -s "$PWD/file" twin; tar -czf a.tgz twin`,
  "a link through a link": `mkdir d; ln -s .. d/up; ln -s d/up/.. twin; tar -czf a.tgz twin d`,
  "a hard link to a link": `mkdir d; ln -s .. d/up; ln -P d/up twin; tar -czf a.tgz d twin`,
  "a link that was there":
    `mkdir out; ln -s .. out/up; tar -czf a.tgz --transform 's,^file,up/escaped,' file`,
};

for (const [way, script] of Object.entries(LEAVING)) {
  Deno.test(`untar refuses a path that leaves the folder by ${way}`, async () => {
    using folder = temporaryFolder();
    await sh(`echo text >file; ${script}`, folder.path);
    const { code, stderr } = await untar(folder.path, "a.tgz", "out");
    assertEquals(code, 1);
    assertStringIncludes(stderr, "leaves the folder");
    assert(!existsSync(`${folder.path}/escaped`) && !existsSync(`${folder.path}/out/twin`));
  });
}

Deno.test("untar replaces a link, and does not write through it", async () => {
  using folder = temporaryFolder();
  const { path } = folder;
  await sh(
    `echo old >kept; echo new >link; mkdir out; ln -s ../kept out/link
    tar -czf a.tgz link`,
    path,
  );
  assertEquals((await untar(path, "a.tgz", "out")).code, 0);
  assertEquals(await sh("cat kept out/link", path), "old\nnew\n");
});

Deno.test("untar keeps a file that was stored twice, and a link that stays inside", async () => {
  using folder = temporaryFolder();
  const { path } = folder;
  await sh(`mkdir d; echo text >file; ln -s ../file d/soft; tar -czf a.tgz file file d`, path);
  assertEquals((await untar(path, "a.tgz", "out")).code, 0);
  assertEquals(await sh("cat out/file out/d/soft", path), "text\ntext\n");
});

Deno.test("untar reports an archive that is cut short, or is none", async () => {
  using folder = temporaryFolder();
  await sh(
    `seq 9999 >file; tar -cf - file | head -c 2000 | gzip >short.tgz; gzip <file >text.tgz`,
    folder.path,
  );
  for (const [name, error] of [["short", "ends at byte 2000"], ["text", "no tar header"]]) {
    const { code, stderr } = await untar(folder.path, `${name}.tgz`, "out");
    assertEquals([code, stderr.includes(error)], [1, true], stderr);
  }
});
