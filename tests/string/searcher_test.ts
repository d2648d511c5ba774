import { assert, assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { MAX_WINDOW } from "../../string/_search/filter.ts";
import { GAVE_UP, Kernel, loadKernel, PIECE } from "../../string/_search/kernel.ts";
import { byteSearchOf } from "../../string/_search/native_byte.ts";
import {
  countMatches,
  createSearcher,
  FIRST_PIECE,
  NEAR,
  search,
} from "../../string/_search/searcher.ts";
import { TwoWay } from "../../string/_search/two_way.ts";
import { Random } from "../_random.ts";
import { binaryWords, bytes, naivePositions, naiveSearch } from "./_search.ts";

const none = () => null;
const quitter = { prepare() {}, find: () => GAVE_UP, count: () => GAVE_UP };

const PATHS = {
  portable: { kernel: none, byteSearch: none },
  kernel: { kernel: loadKernel, byteSearch: none },
  "kernel that always gives up": { kernel: () => quitter, byteSearch: none },
  "native byte search": { kernel: loadKernel, byteSearch: () => byteSearchOf(Buffer.prototype) },
};

/** The distances from the start of a search at which one stretch ends and the next begins. */
const SEAMS = [NEAR, PIECE, 2 * PIECE];
for (let size = FIRST_PIECE, at = NEAR; size <= PIECE; size *= 2) SEAMS.push(at += size);

function agree(paths, haystack, needle, start = 0, end = haystack.length) {
  const searcher = createSearcher(needle, paths);
  for (const step of [1, -1]) {
    assertEquals(
      search(searcher, haystack, start, end, step),
      naiveSearch(haystack, needle, start, end, step),
      `${needle.length} bytes in [${start}, ${end}), step ${step}`,
    );
  }
  assertEquals(countMatches(searcher, haystack), naivePositions(haystack, needle).length);
}

function repeating(unit, length) {
  const result = new Uint8Array(length);
  for (let i = 0; i < length; i++) result[i] = unit[i % unit.length];
  return result;
}

Deno.test("the kernel loads, once", () => {
  assert(loadKernel() instanceof Kernel);
  assert(loadKernel() === loadKernel());
});

Deno.test("Two-Way agrees with a naive search on every short binary word", () => {
  const haystacks = [...binaryWords(11, 11)];
  for (const needle of binaryWords(1, 7)) {
    const positions = 12 - needle.length;
    for (const step of [1, -1]) {
      const twoWay = new TwoWay(needle, step);
      for (const haystack of haystacks) {
        const found = twoWay.find(haystack, step > 0 ? 0 : positions - 1, positions);
        assertEquals(found, naiveSearch(haystack, needle, 0, 11, step));
      }
    }
  }
});

for (const [name, paths] of Object.entries(PATHS)) {
  Deno.test(`${name}: random input over small and large alphabets`, () => {
    const random = new Random(1);
    for (let round = 0; round < 1200; round++) {
      const alphabet = random.bytes(random.pick([1, 2, 3, 4, 20, 256]));
      const length = random.below(random.pick([20, 400, 3000, 20000]));
      const haystack = random.bytes(length + 7, alphabet).subarray(random.below(8));
      const at = random.below(length);
      const needle = haystack.slice(at, at + random.below(random.pick([3, 8, 20, 70])));
      if (random.chance(0.3)) needle[random.below(needle.length)] = random.pick(alphabet);
      const start = random.chance() ? 0 : random.below(length);
      agree(paths, haystack, needle, start, random.between(start, haystack.length));
    }
  });

  Deno.test(`${name}: a match on each side of every seam, and cut by a bound`, () => {
    const haystack = new Uint8Array(2 * PIECE + 200).fill(46);
    for (const needle of ["x", "xy", "x..............yz", "x".repeat(65)].map(bytes)) {
      const searcher = createSearcher(needle, paths);
      const last = haystack.length - needle.length;
      const shifts = [-needle.length, 1 - needle.length, -1, 0, 1, 63, 64];
      for (const distance of SEAMS.flatMap((seam) => shifts.map((shift) => seam + shift))) {
        for (const [at, step] of [[distance, 1], [last - distance, -1]]) {
          const end = at + needle.length;
          haystack.set(needle, at);
          assertEquals(search(searcher, haystack, 0, haystack.length, step), at);
          assertEquals(countMatches(searcher, haystack), 1);
          // The kernel's memory now holds the match, just past these shorter pieces.
          assertEquals(search(searcher, haystack, 0, end - 1, step), -1);
          assertEquals(search(searcher, haystack, at + 1, haystack.length, step), -1);
          haystack.fill(46, at, end);
        }
      }
    }
  });

  Deno.test(`${name}: periodic text with a few flaws`, () => {
    const random = new Random(2);
    for (let round = 0; round < 150; round++) {
      const unit = random.bytes(random.between(1, 12), [97, 98]);
      const haystack = repeating(unit, random.between(200, 20000));
      const needle = repeating(unit, random.between(2, 100));
      if (random.chance(0.7)) needle[random.below(needle.length)] ^= 3;
      for (let flaws = random.pick([0, 3, haystack.length / 20]); flaws > 0; flaws--) {
        haystack[random.below(haystack.length)] ^= 3;
      }
      agree(paths, haystack, needle);
    }
  });

  Deno.test(`${name}: needles around and beyond the kernel's window and a piece`, () => {
    const random = new Random(3);
    for (const length of [MAX_WINDOW - 1, MAX_WINDOW, MAX_WINDOW + 1, PIECE + 1, 5 * PIECE]) {
      const needle = random.bytes(length, bytes("eta"));
      needle[random.below(length)] = 90;
      const haystack = random.bytes(6 * length + 999, bytes("eta"));
      for (const copy of [0, 1, 2, 3, 4]) haystack.set(needle, 500 + copy * (length + 77));
      // The outer copies are near misses, at the needle's last and first byte.
      haystack[500 + length - 1] = haystack[500 + 4 * (length + 77)] = 0;
      agree(paths, haystack, needle);
    }
  });
}

Deno.test("the kernel gives up on text that beats its filters, and the answer stands", () => {
  const haystack = new Uint8Array(3 * PIECE).fill(97);
  for (let i = 0; i < haystack.length; i += 500) haystack[i] = 98;
  haystack[40000] = 97;
  const needle = new Uint8Array(600).fill(97);
  const kernel = new Kernel();
  const answers = [];
  for (const method of ["find", "count"]) {
    kernel[method] = (...args) => {
      answers.push(`${method} ${Kernel.prototype[method].apply(kernel, args)}`);
      return Number(answers.at(-1).split(" ")[1]);
    };
  }
  agree({ kernel: () => kernel, byteSearch: none }, haystack, needle);
  assert(answers.includes(`find ${GAVE_UP}`) && answers.includes(`count ${GAVE_UP}`));
});

Deno.test("the portable path reads each byte a bounded number of times", () => {
  const run = "a".repeat(500);
  for (const needle of [`${run}b`, `b${run}`, `${run}b${run}`, `${"ab".repeat(200)}ba`]) {
    for (const unit of ["a", "ab", `${run.slice(1)}b`]) {
      for (const step of [1, -1]) {
        let reads = 0;
        const haystack = new Proxy(repeating(bytes(unit), 10000), {
          get: (target, key) => (reads++, target[key]),
        });
        assertEquals(
          search(createSearcher(bytes(needle), PATHS.portable), haystack, 0, 10000, step),
          -1,
        );
        assert(reads < 5 * 10000, `${reads} reads`);
      }
    }
  }
});

Deno.test("a near match copies nothing, and a farther one little more than its distance", () => {
  const haystack = new Uint8Array(1 << 20);
  for (const distance of [0, NEAR - 1, NEAR, 5000, 100000]) {
    let copied = 0;
    const kernel = new Kernel();
    kernel.find = (...args) => (copied += args[2], Kernel.prototype.find.apply(kernel, args));
    haystack.fill(0).set([1, 2], distance);
    const searcher = createSearcher(Uint8Array.of(1, 2), {
      kernel: () => kernel,
      byteSearch: none,
    });
    assertEquals(search(searcher, haystack, 0, haystack.length, 1), distance);
    assert(copied <= (distance < NEAR ? 0 : 2 * distance + FIRST_PIECE), `${copied} bytes`);
  }
});
