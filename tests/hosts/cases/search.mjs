const ascii = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));

const FAR = ".".repeat(40_000);

export default {
  "bytes are searched far, both ways, for short and long needles": (plinth, { equal }) => {
    const long = "0123456789abcdef".repeat(10);
    const haystack = ascii(`${FAR}#ab${long}${FAR}`);
    for (const [needle, at] of [["#", 40_000], ["#ab", 40_000], [ascii(long), 40_003]]) {
      equal([plinth.indexOfBytes(haystack, needle), plinth.lastIndexOfBytes(haystack, needle)], [
        at,
        at,
      ]);
    }
  },

  "a Finder lists matches that are close together": ({ Finder }, { equal }) => {
    const positions = [...new Finder("ab").positions(ascii("ab.".repeat(10_000)))];
    equal([positions.length, positions.at(-1)], [10_000, 29_997]);
  },

  "a MultiFinder searches strings and bytes, in any case": ({ MultiFinder }, { equal, throws }) => {
    const finder = new MultiFinder(["été", ascii("kelvin"), "k"], { ignoreCase: true });
    equal([...finder.matches(`${FAR}ÉTÉ \u212aelvin`)], [
      { start: 40_000, end: 40_003, needle: 0 },
      { start: 40_004, end: 40_010, needle: 1 },
    ]);
    equal(finder.find(ascii(`${FAR}\xe2\x84\xaa`)), { start: 40_000, end: 40_003, needle: 2 });
    equal(new MultiFinder(["a", "ab"]).count(ascii("ab a ".repeat(10_000))), 20_000);
    throws(() => new MultiFinder([""]), RangeError);
  },

  "a MultiFinder replaces and masks whole words": ({ MultiFinder }, { equal }) => {
    const finder = new MultiFinder(["été", "my note", "note book"], { wholeWords: true });
    equal(finder.replace(`${FAR}été étés`, ["1", "2", "3"]), `${FAR}1 étés`);
    equal([...finder.mask(ascii("my note book!"), "é")], [0xc3, 0xa9, 0x21]);
  },

  "a long string is searched in any script, among few needles or many": (plinth, { equal }) => {
    for (const count of [2, 100]) {
      const finder = new plinth.MultiFinder(Array.from({ length: count }, (_, i) => `я${i}ab`));
      equal(finder.replace(`${FAR}я1ab O1ab${FAR}я0ab`, "-"), `${FAR}- O1ab${FAR}-`);
    }
  },

  "a Replacer and a StreamFinder follow a match across chunks": (plinth, { equal }) => {
    const finder = new plinth.MultiFinder(["secret"], { ignoreCase: true });
    const replacer = new plinth.Replacer(finder, "***", { mask: true });
    equal([replacer.push("a SEC"), replacer.push("RET s"), replacer.end()], ["a ", "*** ", "s"]);
    const stream = new plinth.StreamFinder(finder);
    equal([stream.push(ascii("a \xc5")), stream.push(ascii("\xbfecret"))], [
      [],
      [{ start: 2, end: 9, needle: 0 }],
    ]);
  },

  "a character is found in a long string": ({ findFirstOf, findLastNotOf }, { equal }) => {
    equal([findFirstOf(`${FAR}😀`, "#😀"), findLastNotOf(`.x${FAR}`, ".")], [40_000, 1]);
  },
};
