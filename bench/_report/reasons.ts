/** Why a row falls short. The report prints the first reason whose pattern matches its name. */
export const REASONS: [RegExp, string][] = [
  [
    /^Search: .*on Node or Bun$/,
    "**Search on Node and Bun.** Their `Buffer` searches in place with native code, while the " +
    "kernel has 16-byte vectors and must copy each piece first. Where the needle has a rare byte " +
    "Plinth calls the same `memchr`, and is behind by its own set-up. Short haystacks and near " +
    "matches are a JavaScript loop against a native one.",
  ],
  [
    /^Search: a run of a in runs one shorter/,
    "**A run in runs one shorter.** No few bytes of this needle rule a position out, so the kernel " +
    "hands over to Two-Way in JavaScript. It is also the best case of the rivals' skip rule, which " +
    "Two-Way shares. The target would leave no more time than the kernel takes at its fastest.",
  ],
  [
    /^Search: each line end/,
    "**Each line end in turn.** A line is too short to pay for a copy, so this is a JavaScript loop " +
    "against a native one. `Finder.count` does not have that cost.",
  ],
  [
    /^Search: (English text, absent phrase|random bytes)/,
    "**Search with a long needle.** The rivals skip further the longer the needle is, while the " +
    "kernel copies and reads every byte. These rows lie within the noise of their targets.",
  ],
  [
    /Base64: .*on Node or Bun$/,
    "**Base64 on Node and Bun.** Long input goes to the runtime's own codec. On Node, `Buffer` " +
    "takes the other alphabet's digits too, and rejecting them takes two more scans. On short " +
    "input the argument checks, and a result that owns its memory, show.",
  ],
  [
    /^decodeBase64: 32 bytes/,
    "**Decoding 32 bytes.** The result owns its memory, and on Deno allocating it takes longer " +
    "than the whole call of `Buffer`, which returns a view of a shared pool.",
  ],
  [
    /^encodeBase64: 32 bytes/,
    "**Encoding 32 bytes.** Calling `Buffer`'s own encoder behind Plinth's checks was hardly " +
    "faster than the JavaScript loop, and loading it adds about 5 ms on Deno.",
  ],
  [
    /^sprintf: mixed/,
    "**`sprintf`.** It is ahead of its rivals, but within the noise of its target.",
  ],
  [
    /^split/,
    "**`split` and `splitAny`.** They loop in JavaScript, to keep surrogate pairs whole and the " +
    "worst case linear, where the rival is one native call.",
  ],
  [
    /^Deque: (fill and drain|window|queue|random reads)/,
    "**`Deque`.** Each call goes through the ring that it shares with `ArrayList`, and it gives " +
    "memory back as it drains. The profile spreads the time over push, pop and growth, with no " +
    "hot spot.",
  ],
  [
    /^ArrayList: /,
    "**`ArrayList`.** `array[i]` is one load, at a site that sees one kind of element. `at(i)` " +
    "checks its index and serves every list in the program. A wrapper with nothing but a size " +
    "check also misses the target for reads.",
  ],
  [
    /^Deque of .* fractions/,
    "**A `Deque` of fractions.** V8 boxes them once the same code has stored objects, in `denque` " +
    "too. Before that they take the memory of an array.",
  ],
  [
    /^HashMap: .*(string|number) keys/,
    "**`HashMap` with strings or numbers.** Only a native `Map` can use a string's cached hash, so " +
    "a string costs that lookup and one more load. Numbers are hashed in JavaScript, with a seed.",
  ],
  [
    /^HashMap: .*(16-byte|\]) keys/,
    "**`HashMap` with bytes or tuples.** Each key is hashed in JavaScript, with a seed, and copied " +
    "when stored. The gain is in memory traffic, so a small map shows less of it, and it varies between runs.",
  ],
  [
    /^SortedMap: walk ranges/,
    "**Walking a range.** Plinth is timed through `for…of` over pairs, and `sorted-btree` through " +
    "its callback, which makes none. The two are within the noise of each other.",
  ],
  [
    /^SortedMap: (insert|get|delete) /,
    "**`SortedMap`.** Of an insert with a comparator, about 30% is in the comparator, 25% in " +
    "bisecting and 15% in shifting a node's entries. `js-sdsl`'s red-black tree shifts nothing, " +
    "which wins while it fits the cache. Other node widths gained nothing.",
  ],
  [
    /^Log: a call at a disabled level, on four/,
    "**A disabled call on several loggers** takes a few nanoseconds. `pino` swaps in one empty " +
    "function, whereas a Plinth method tests a bit, so that it follows level changes even when " +
    "detached from its logger.",
  ],
  [
    /^Log: a JSON line/,
    "**A JSON line.** The time goes to joining the line (27%), building the record and reading " +
    "the clock (19%), the fields (10%) and the format (10%).",
  ],
  [
    /^(encodeBase64 and|sprintf: digits).* to ten times that$/,
    "**Growth of large results.** V8 maps fresh pages for a large string or buffer, and the extra " +
    "time is the system's, in page faults. It varies with the state of the heap.",
  ],
  [
    / to ten times that$/,
    "**Growth of maps and trees.** The larger size no longer fits the processor's cache. The rows " +
    "for comparison show the same in a native `Map` and `sorted-btree`, while the count of " +
    "comparisons grows as a logarithm.",
  ],
  [
    /^Start-up/,
    "**Start-up.** The cost is for each file loaded, and every build keeps one file for each " +
    "source file. The larger subpaths are near the limit on Deno, and over it on Node. A program that is bundled does not pay it.",
  ],
];
