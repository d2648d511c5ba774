// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assert, assertEquals } from "@std/assert";
import { MultiFinder } from "@plinth/string/multi-finder";
import { outputOf, temporaryFolder } from "../_process.ts";
import { Random } from "../_random.ts";
import { word } from "../string/_multi.ts";

/**
 * Each match as `grep -bo` shows it: from grep, and from Plinth. Case is not ignored, since
 * `grep -iwoF -e я -e "я я"` misses the second word of "я—я яж".
 */
async function bothAnswers(needles, text) {
  using folder = temporaryFolder();
  const bytes = new TextEncoder().encode(text);
  Deno.writeFileSync(`${folder.path}/text`, bytes);
  const args = ["-woFb", ...needles.flatMap((needle) => ["-e", needle])];
  const options = { cwd: folder.path, env: { LC_ALL: "C.UTF-8" } };
  const fromGrep = (await outputOf("grep", [...args, "text"], options)).split("\n").slice(0, -1);
  const finder = new MultiFinder(needles, { wholeWords: true });
  const ours = Array.from(
    finder.matches(bytes),
    ({ start, end }) => `${start}:${new TextDecoder().decode(bytes.subarray(start, end))}`,
  );
  assertEquals(finder.count(text), ours.length);
  return [fromGrep, ours];
}

Deno.test("whole words are those of grep -woF, for words and phrases in several scripts", async () => {
  const random = new Random(1);
  const alphabets = ["ab", "aA_1", "éÉe", "яЯж", "語文a", "𐐀𐐨٣"].map((letters) => [...letters]);
  for (let round = 0; round < 60; round++) {
    const letters = random.pick(alphabets);
    const oneWord = () => word(random, letters, random.between(1, 2));
    const needles = Array.from(
      { length: random.between(1, 8) },
      () => Array.from({ length: random.between(1, 3) }, oneWord).join(random.pick(" -")),
    );
    const parts = [...needles, ...letters, " ", " ", " ", "-", "—", "😀", "\n"];
    const text = `${needles[0]}\n${word(random, parts, 400)}`;
    assertEquals(...await bothAnswers(needles, text));
  }
});

Deno.test("a needle that is no whole word hides no other, as in grep", async () => {
  const needles = ["notebook", "my note", "c++", "c", "-v"];
  const [fromGrep, ours] = await bothAnswers(needles, "in my notebook: c++ c++x -v a-v (-v)\n");
  assertEquals([ours, ours.length], [fromGrep, 5]);
});

Deno.test("the characters of words are grep's, and also every mark", async () => {
  // Unicode has added nothing to these blocks since the oldest C library in use.
  const blocks = [[0x20, 0x52f], [0x900, 0x97f], [0x2010, 0x205e], [0x2150, 0x2189], [
    0x2460,
    0x27bf,
  ]];
  const characters = blocks
    .flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, i) => first + i))
    .map((code) => String.fromCodePoint(code))
    .filter((character) => !/[\p{M}\p{Cn}]/u.test(character));
  const [fromGrep, ours] = await bothAnswers(
    ["x"],
    characters.map((each) => `x${each}\n`).join(""),
  );
  assert(ours.length > 500);
  assertEquals(ours, fromGrep);
  assertEquals(await bothAnswers(["cafe"], "cafe\u0301\n"), [["0:cafe"], []]);
});

Deno.test("unlike grep, a match that follows another still needs no letter before it", async () => {
  assertEquals(await bothAnswers(["a", "-b"], "a-b\n"), [["0:a", "1:-b"], ["0:a"]]);
});
