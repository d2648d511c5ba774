// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
/** The oracles for many needles. Each gives matches as `MultiFinder` does. */
import { matchesAt } from "./_search.ts";

const WORD = "[\\p{Alphabetic}\\p{M}\\p{Nd}_]";

const escaped = (text) =>
  Array.from(text, (each) => `\\u{${each.codePointAt(0).toString(16)}}`).join("");

const inWord = new RegExp(WORD, "uy");
const afterWord = new RegExp(`(?<=${WORD})`, "uy");
const holdsAt = (pattern, text, at) => (pattern.lastIndex = at, pattern.test(text));

/** Every occurrence, by end and then by start, found with a `RegExp` for each needle. */
export function occurrences(needles, text, { ignoreCase, wholeWords } = {}) {
  const found = new Map();
  needles.forEach((source, needle) => {
    const pattern = new RegExp(escaped(source), ignoreCase ? "giu" : "gu");
    for (let match; (match = pattern.exec(text));) {
      const [start, end] = [match.index, pattern.lastIndex];
      pattern.lastIndex = start + (text.codePointAt(start) > 0xffff ? 2 : 1);
      if (wholeWords && (holdsAt(afterWord, text, start) || holdsAt(inWord, text, end))) continue;
      const order = end * (text.length + 1) + start;
      if (!found.has(order)) found.set(order, { start, end, needle });
    }
  });
  return [...found.keys()].sort((a, b) => a - b).map((order) => found.get(order));
}

const byStart = (all) => all.toSorted((a, b) => a.start - b.start || b.end - a.end);

/** The matches that `all` leaves when the leftmost wins, and the longest there. */
export function leftmost(all) {
  let reached = 0;
  return byStart(all).filter(({ start, end }) => start >= reached && (reached = end));
}

/** Each run of overlapping occurrences, as one match. */
export function runs(all) {
  const merged = [];
  for (const match of byStart(all)) {
    const last = merged.at(-1);
    if (last && match.start < last.end) last.end = Math.max(last.end, match.end);
    else merged.push({ ...match });
  }
  return merged;
}

export function replaced(text, matches, textFor) {
  const parts = matches.map((match, i) =>
    text.slice(matches[i - 1]?.end ?? 0, match.start) + textFor(match)
  );
  return parts.join("") + text.slice(matches.at(-1)?.end ?? 0);
}

/** The same matches, counted in the UTF-8 of `text`. */
export function inBytes(matches, text) {
  const positions = [0];
  let units = 0;
  for (const character of text) {
    const code = character.codePointAt(0);
    const width = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    positions[units + character.length] = positions[units] + width;
    units += character.length;
  }
  return matches.map(({ start, end, needle }) => ({
    start: positions[start],
    end: positions[end],
    needle,
  }));
}

/** Letters whose variants differ in width, in number, or not at all, and what parts words. */
export const ALPHABETS = [
  "ab",
  "abc",
  "aAbB .",
  "kK\u212asSſßẞ",
  "σςΣιΙ\u0345\u1fbeiIıİ",
  "éÉяЯ語😀😁𐐀𐐨\0",
  "abcdefghijklmnopqrstuvwxyz",
  "a- ",
  "я_—\u0301٣😀 ",
].map((letters) => [...letters]);

export function word(random, letters, length) {
  return Array.from({ length }, () => random.pick(letters)).join("");
}

/** Needles, options, and a text of up to `parts` whole needles, their beginnings and noise. */
export function randomSearch(random, parts) {
  const letters = random.pick(ALPHABETS);
  const longest = random.pick([2, 5, 12, 24]);
  const shortest = random.pick([1, longest >> 1]);
  const needles = Array.from(
    { length: random.below(random.pick([4, 10, 80])) },
    () => word(random, letters, random.between(shortest, longest)),
  );
  const beginnings = needles.map((needle) => [...needle].slice(0, -1).join(""));
  // With gaps, the prefilter does not give up.
  const gap = random.pick(["", " ", "-".repeat(60), "→".repeat(41), "z".repeat(30)]);
  const choices = [...needles, ...beginnings, ...letters, gap, gap, gap, " "];
  const text = word(random, choices, random.below(parts));
  const options = { ignoreCase: random.chance(), wholeWords: random.chance(0.4) };
  return { needles, options, text: random.chance(0.3) ? text.toUpperCase() : text };
}

/** For bytes that are no text. */
export function naiveMatches(needles, haystack) {
  const order = [...needles.keys()].sort((a, b) => needles[b].length - needles[a].length);
  const matches = [];
  for (let start = 0; start < haystack.length;) {
    const needle = order.find((index) => matchesAt(haystack, needles[index], start));
    if (needle === undefined) start++;
    else matches.push({ start, end: start += needles[needle].length, needle });
  }
  return matches;
}
