import { AhoCorasick } from "@monyone/aho-corasick/greedy/fast";
import { MultiFinder } from "@plinth/string/multi-finder";
import { ReplaceStream } from "@plinth/string/replace";
import { Buffer } from "node:buffer";
import replaceStream from "replacestream";
import { Random } from "../../tests/_random.ts";
import { workload } from "../_harness.ts";
import { chunksOf } from "./_chunks.ts";
import {
  englishText,
  identifiers,
  sourceCode,
  textInFourScripts,
  vocabularies,
} from "./_corpus.ts";

const MIB = 1 << 20;
const PACKAGE = "@monyone/aho-corasick";
const rivals = ["RegExp", PACKAGE];

const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];
const encode = (text: string) => encoder.encode(text);
const decode = (bytes: Uint8Array) => decoder.decode(bytes);

/** Reads a character, so that a string that is still a tree of pieces pays for being joined. */
const used = (text: string) => text.charCodeAt(text.length >> 1) >= 0 ? text : "";

/** The needles hold no special character. The flag `u` would change no match, and costs time. */
function regExpOf(needles: string[]): RegExp {
  return new RegExp([...needles].sort((a, b) => b.length - a.length).join("|"), "g");
}

/** Prepares each contender, once every kind of haystack and option has been used. */
function searchersFor(needles: string[]) {
  const text = textInFourScripts(4096);
  for (const options of [{}, { ignoreCase: true }, { wholeWords: true }]) {
    const finder = new MultiFinder(vocabularies(20).flat(), options);
    for (let i = 0; i < 10; i++) finder.mask(finder.replace(i % 2 ? text : encode(text), "x"));
  }
  return [new MultiFinder(needles), regExpOf(needles), new AhoCorasick(needles)] as const;
}

type Searchers = ReturnType<typeof searchersFor>;
type Haystack = string | Uint8Array;

/** Each contender sums the lengths of the needles that it finds. */
function matching(needles: string[], [finder, regExp, automaton]: Searchers) {
  return {
    plinth(haystack: Haystack) {
      let sum = 0;
      for (const { needle } of finder.matches(haystack)) sum += needles[needle].length;
      return sum;
    },
    RegExp(text: string) {
      let sum = 0;
      for (let match; (match = regExp.exec(text));) sum += match[0].length;
      return sum;
    },
    [PACKAGE]: (text: string) =>
      automaton.matchInText(text).reduce((sum, { keyword }) => sum + keyword.length, 0),
  };
}

function replacing([finder, regExp, automaton]: Searchers) {
  return {
    plinth: (haystack: Haystack) => finder.replace(haystack, "[hidden]"),
    RegExp: (text: string) => text.replace(regExp, "[hidden]"),
    [PACKAGE]: (text: string) => automaton.replaceInText(text, () => "[hidden]"),
  };
}

/** `count` words that are past the commonest few, from each list in turn. */
function keywords(lists: string[][], count: number): string[] {
  return Array.from({ length: count }, (_, i) => lists[i % lists.length][20 + i]);
}

// Half source code and half prose in four scripts, with half of the words from each.
for (const [kind, target] of [["a string", 2], ["bytes", 4]] as const) {
  workload(`MultiFinder: match and replace 2,500 words in ${kind}`, { target, rivals }, () => {
    const bytes = encode(sourceCode(MIB / 4) + textInFourScripts(MIB / 4));
    const haystack = kind === "bytes" ? bytes : decode(bytes);
    const words = [...keywords([identifiers(5000)], 1250), ...keywords(vocabularies(), 1250)];
    const searchers = searchersFor(words);
    const [match, replace] = [matching(words, searchers), replacing(searchers)];
    const finished = (output: Haystack) =>
      typeof output !== "string" ? output : kind === "bytes" ? encode(output) : used(output);
    /** A rival decodes bytes once for both steps, and encodes its result. */
    const rival = (name: "RegExp" | typeof PACKAGE) => () => {
      const text = typeof haystack === "string" ? haystack : decode(haystack);
      return [match[name](text), finished(replace[name](text))];
    };
    return {
      plinth: () => [match.plinth(haystack), finished(replace.plinth(haystack))],
      rivals: { RegExp: rival("RegExp"), [PACKAGE]: rival(PACKAGE) },
    };
  });
}

workload("MultiFinder: replace five words in a string of 1 MB", { target: 1.5, rivals }, () => {
  const text = decode(encode(sourceCode(MIB / 2) + decode(englishText(MIB / 2))));
  const replace = replacing(searchersFor(["return", "throw", "TODO", "people", "water"]));
  return {
    plinth: () => used(replace.plinth(text) as string),
    rivals: {
      RegExp: () => used(replace.RegExp(text)),
      [PACKAGE]: () => used(replace[PACKAGE](text)),
    },
  };
});

workload("MultiFinder: count 50 keywords", { rivals: ["RegExp"] }, () => {
  const bytes = encode(sourceCode(MIB / 2));
  const [finder, regExp] = searchersFor(keywords([identifiers(5000)], 50));
  return {
    plinth: () => finder.count(bytes),
    rivals: { RegExp: () => decode(bytes).match(regExp)!.length },
  };
});

/** Passwords and tokens of 8 to 50 characters, and a log in which every tenth line has one. */
function secretsAndLines(): [secrets: string[], lines: string[]] {
  const count = 10_000;
  const random = new Random(1);
  const letters = encode("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789");
  const secrets = Array.from(
    { length: 20 },
    (_, i) => ["", "ghp_", "sk_live_", "AKIA"][i % 4] + decode(random.bytes(8 + 2 * i, letters)),
  );
  const texts = [sourceCode(MIB), decode(englishText(MIB)), textInFourScripts(MIB)];
  const lines = Array.from({ length: count }, (_, i) => {
    const time = new Date(1.7e12 + 137 * i).toISOString();
    const text = texts[i % 20 === 0 ? 2 : i % 2].slice(100 * i, 100 * i + 75).replaceAll("\n", " ");
    const secret = random.chance(0.1) ? random.pick(secrets) : "";
    const at = random.below(75 - secret.length);
    return decode(encode(`${time} ${text.slice(0, at)}${secret}${text.slice(at + secret.length)}`));
  });
  return [secrets, lines];
}

workload("MultiFinder: mask 20 secrets in each line", { target: 1, rivals }, () => {
  const [secrets, lines] = secretsAndLines();
  const [finder, regExp, automaton] = searchersFor(secrets);
  return {
    plinth: () => lines.map((line) => used(finder.mask(line))),
    rivals: {
      RegExp: () => lines.map((line) => used(line.replace(regExp, "***"))),
      [PACKAGE]: () => lines.map((line) => used(automaton.replaceInText(line, () => "***"))),
    },
  };
});

/** Decodes each chunk, and holds back as much as the longest secret could still need. */
function maskByHand(regExp: RegExp, longest: number): TransformStream<Uint8Array, Uint8Array> {
  const decoder = new TextDecoder();
  let held = "";
  return new TransformStream({
    transform(chunk, output) {
      const text = held + decoder.decode(chunk, { stream: true });
      const certain = Math.max(text.length - longest + 1, 0);
      let [masked, from] = ["", regExp.lastIndex = 0];
      for (let match; (match = regExp.exec(text)) && match.index < certain;) {
        masked += `${text.slice(from, match.index)}***`;
        from = regExp.lastIndex;
      }
      held = text.slice(Math.max(from, certain));
      output.enqueue(encode(masked + text.slice(from, certain)));
    },
    flush: (output) => output.enqueue(encode(held.replace(regExp, "***"))),
  });
}

workload("ReplaceStream: mask 20 secrets in chunks of 64 KiB", {
  target: 4,
  rivals: ["replacestream", "a loop by hand"],
}, () => {
  const [secrets, lines] = secretsAndLines();
  const chunks = chunksOf(Buffer.from(lines.join("\n")));
  const [finder, regExp] = searchersFor(secrets);
  const longest = Math.max(...secrets.map(({ length }) => length));
  const through = (stream: TransformStream<Uint8Array, Uint8Array>) => {
    const writer = stream.writable.getWriter();
    for (const chunk of chunks) writer.write(chunk);
    writer.close();
    return Array.fromAsync(stream.readable);
  };
  return {
    plinth: () => through(new ReplaceStream<Uint8Array>(finder, "***", { mask: true })),
    rivals: {
      replacestream() {
        const stream = replaceStream(regExp, () => "***", { maxMatchLen: longest });
        const parts: Uint8Array[] = [];
        for (const chunk of chunks) stream.write(chunk);
        stream.on("data", (part: Uint8Array) => parts.push(part)).end();
        return new Promise((resolve) => stream.on("end", () => resolve(parts)));
      },
      "a loop by hand": () => through(maskByHand(regExp, longest)),
    },
    check(parts, contender) {
      // replacestream breaks a character that two chunks share, so only its ASCII is compared.
      const [output, expected] = [
        Buffer.concat(parts as Uint8Array[]).toString(),
        lines.join("\n").replace(regExp, "***"),
      ].map((text) => contender === "replacestream" ? text.replace(/[^ -~]/g, "") : text);
      if (output !== expected) throw new Error(`${contender} gave the wrong output`);
    },
  };
});
