const LIMIT = 4 * 2 ** 20;

function* generate(count, needleAt) {
  for (let i = 0; i < count; i++) yield needleAt(i);
}

/** Seven characters, spread evenly. */
const word = (i) => (Math.imul(i + 1, 0x9e3779b1) >>> 2).toString(32).padStart(7, "_");

export default {
  "a MultiFinder stops reading endless needles": ({ MultiFinder }, { throws }) => {
    throws(() => new MultiFinder(generate(Infinity, () => "a")), RangeError);
    throws(() => new MultiFinder(["a".repeat(1e8)]), RangeError);
  },

  "a MultiFinder holds 100,000 words": ({ MultiFinder }, { equal }) => {
    const finder = new MultiFinder(generate(100_000, word), { ignoreCase: true });
    equal(finder.find(`- ${word(99_999).toUpperCase()}`), { start: 2, end: 9, needle: 99_999 });
  },

  "a MultiFinder holds words up to its limit": ({ MultiFinder }, { equal }) => {
    const finder = new MultiFinder(generate(Math.floor(LIMIT / 7), word));
    equal(finder.count(`${word(5)} ${word(500_000)}`), 2);
  },

  "a MultiFinder holds millions of short needles": ({ MultiFinder }, { equal }) => {
    const finder = new MultiFinder(generate(LIMIT, (i) => "abcdefgh"[i % 8]));
    equal(finder.count("a-b"), 2);
  },

  "a MultiFinder is linear with one needle at its limit": ({ MultiFinder }, { equal }) => {
    const finder = new MultiFinder(["a", `${"a".repeat(LIMIT - 2)}b`]);
    equal(finder.count("a".repeat(2 * LIMIT)), 2 * LIMIT);
  },

  "matches and positions hold one piece at a time": ({ Finder, MultiFinder }, { equal }) => {
    const haystack = new Uint8Array(8e6).fill(97);
    let count = 0;
    for (const _ of new MultiFinder(["a", "b"]).matches(haystack)) count++;
    for (const _ of new Finder("a").positions(haystack)) count++;
    equal(count, 16e6);
  },

  "replace and mask are linear with needles that end in one another": (plinth, { equal }) => {
    const needles = Array.from({ length: 2000 }, (_, i) => "a".repeat(i + 1));
    const text = "a".repeat(1e7);
    const finder = new plinth.MultiFinder(needles);
    equal([finder.mask(text), finder.replace(text, "b").length], ["***", 5000]);
    equal(new plinth.MultiFinder(["a"]).replace(text, "bc").length, 2e7);
  },

  "a Replacer holds little of an endless run, and is linear in small chunks": (
    plinth,
    { equal },
  ) => {
    const finder = new plinth.MultiFinder(["aa", `${"a".repeat(200_000)}b`]);
    const [masker, replacer] = [true, false].map((mask) =>
      new plinth.Replacer(finder, "*", { mask })
    );
    const chunk = "a".repeat(2 ** 16);
    let [masked, replaced] = [0, 0];
    for (let i = 0; i < 400; i++) masked += masker.push(chunk).length;
    for (let i = 0; i < 400_000; i++) replaced += replacer.push("a").length;
    equal([masked + masker.end().length, replaced + replacer.end().length], [1, 200_000]);
  },

  "a character set searches long text, and may be long itself": (plinth, { equal }) => {
    const text = `😀${"é語".repeat(5e6)}`;
    equal([plinth.findFirstNotOf(text, "é語😀"), plinth.findLastOf(text, "😀")], [-1, 0]);
    equal(plinth.findFirstOf("a語", text), 1);
  },
};
