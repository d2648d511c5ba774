// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { ROOT, run, temporaryFolder } from "../_process.ts";

function scan(args, permissions = []) {
  const command = ["run", "--allow-read", ...permissions, "examples/scan.ts", ...args];
  return run(Deno.execPath(), command, { cwd: ROOT });
}

async function report(...args) {
  const { code, stdout, stderr } = await scan([...args, "--json"]);
  assertEquals([code, stderr], [0, ""]);
  return JSON.parse(stdout);
}

function tree(files) {
  const folder = temporaryFolder();
  Deno.mkdirSync(`${folder.path}/sub/.git`, { recursive: true });
  for (const [name, text] of Object.entries(files)) {
    Deno.writeTextFileSync(`${folder.path}/${name}`, text);
  }
  return folder;
}

Deno.test("scan ranks files by matches, and follows no link", async () => {
  using folder = tree({ one: "é", "sub/three": "éé\0é", "sub/.git/two": "é\né", none: "e" });
  // On Windows only an administrator may make a link.
  if (Deno.build.os !== "windows") {
    Deno.symlinkSync(`${folder.path}/one`, `${folder.path}/file-link`);
    Deno.symlinkSync(folder.path, `${folder.path}/loop`);
  }
  const { matches, files, top } = await report(folder.path, "--contains", "é");
  assertEquals([matches, files], [6, 4]);
  assertEquals(top.map(({ path, matches }) => [path.slice(folder.path.length), matches]), [
    ["/sub/three", 3],
    ["/sub/.git/two", 2],
    ["/one", 1],
  ]);
});

Deno.test("scan counts several texts, the longest at each place, in any case if asked", async () => {
  using folder = tree({ text: "Unsigned int; unsigned; int ÉTÉ été" });
  const args = ["unsigned", "unsigned int", "int", "été"].flatMap((text) => ["--contains", text]);
  const reports = [report(folder.path, ...args), report(folder.path, ...args, "--ignore-case")];
  assertEquals((await Promise.all(reports)).map(({ matches }) => matches), [4, 5]);
});

Deno.test("scan -w counts whole words, also at the edge of a piece", async () => {
  const filler = " ".repeat(2 ** 20 - 3);
  using folder = tree({
    text: "int; print é_int int",
    cut: `${filler}into`,
    whole: `${filler} int`,
  });
  assertEquals((await report(folder.path, "--contains", "int", "-w")).matches, 3);
});

Deno.test("scan counts a match across two pieces once", async () => {
  const size = 1_100_003;
  using folder = tree({
    run: "k".repeat(size),
    wide: "\u212a".repeat(size),
    lines: "kkk\n".repeat(size),
  });
  await Promise.all([3, 7, 1000].map(async (length) => {
    const { matches, bytes } = await report(
      folder.path,
      "--contains",
      "K".repeat(length),
      "--ignore-case",
    );
    assertEquals(matches, 2 * Math.floor(size / length) + (length === 3 ? size : 0));
    assertEquals(bytes, 8 * size);
  }));
});

Deno.test("scan counts lines by default, and filters by size and age", async () => {
  using folder = tree({ small: "\n", big: "\n".repeat(10240), old: "\n\n", "sub/.git/x": "\n" });
  Deno.utimeSync(`${folder.path}/old`, 0, new Date(Date.now() - 15 * 86400_000));
  assertEquals((await report(folder.path)).matches, 10243);
  assertEquals((await report(folder.path, "--min-size", "10k")).matches, 10240);
  assertEquals((await report(folder.path, "--max-age", "2weeks")).matches, 10241);
  assertMatch((await scan([folder.path])).stdout, /^ +10,240 +10K {2}\S+\/big$/m);
});

Deno.test("scan describes the repository when given nothing", async () => {
  assertMatch(
    (await scan([])).stdout,
    /lines +size +file\n(.+\.\/.+\n){10}.+total of [\d,]+ files, in/,
  );
});

Deno.test("scan warns of what it cannot read, unless told not to", async () => {
  using folder = tree({ open: "x", secret: "x" });
  const denied = [`--deny-read=${folder.path}/secret,${folder.path}/sub`];
  const args = [folder.path, "--contains", "x", "--json"];
  const { code, stdout, stderr } = await scan(args, denied);
  assertEquals([code, JSON.parse(stdout).matches], [0, 1]);
  assertStringIncludes(stderr, `cannot read ${folder.path}/secret`);
  assertStringIncludes(stderr, `cannot read ${folder.path}/sub`);
  assertEquals((await scan([...args, "--log", "error"], denied)).stderr, "");
});

const MISTAKES = [
  ["--colour"],
  ["--contains"],
  ["--contains", "--json"],
  ["--contains", ""],
  ["--contains", "a", "--contains", "b\nc"],
  ["--min-size", "1.5.0G"],
  ["--max-age", "2 mangoes"],
  ["--log", "loud"],
  ["-w"],
  ["no/such/folder"],
  ["LICENSE"],
  ["log", "units"],
];

Deno.test("scan answers a mistake with one line and a failure", async () => {
  for (const { code, stdout, stderr } of await Promise.all(MISTAKES.map((args) => scan(args)))) {
    assert(code !== 0);
    assertEquals(stdout, "");
    assertMatch(stderr, /^scan: .+\n$/);
  }
});

Deno.test("scan says how to give a text that starts with a dash", async () => {
  assertStringIncludes((await scan(["--contains", "--json"])).stderr, "--contains=-");
});
