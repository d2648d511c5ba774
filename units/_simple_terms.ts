/**
 * The fast path for the commonest text, such as `30s`, `1h 30m` or `1.5 GB`. It allocates nothing,
 * and leaves all unusual or bad text to `QuantityReader`. See the benchmarks "parseDuration: one
 * term" and "parseSize: sizes with a unit".
 */
import { MAX_SAFE, POWERS_OF_TEN } from "./_decimal.ts";
import { isDigit } from "./_quantity_reader.ts";
import { columnOf, ROOT_STATE, type UnitTrie } from "./_unit_trie.ts";

// These repeat QuantityReader's constants, because V8 inlines a file's own constants but loads
// imported ones at each use.
const SPACE = 0x20;
const POINT = 0x2e;
const UPPER_M = 0x4d;

/** Long enough for a few terms with their units spelled out. */
const MAX_SIMPLE_LENGTH = 64;

/**
 * The most decimals. With three, a count of microseconds is still whole nanoseconds, so no fraction
 * of a nanosecond has to be dropped.
 */
const MAX_PLACES = 3;

/**
 * Reads a text that is only a number, at most one space and a unit. A duration may be several such
 * terms, if none has a fraction. Returns the nearest double to its value in units of `resultUnit`
 * nanoseconds or bytes, or -1 for any other text.
 */
export function readSimpleTerms(
  text: string,
  names: UnitTrie,
  resultUnit: number,
  isDuration: boolean,
): number {
  if (typeof text !== "string" || text.length > MAX_SIMPLE_LENGTH) return -1;
  const { length } = text;
  let sum = 0;
  for (let at = 0;;) {
    const start = at;
    let code = 0;
    let digits = 0;
    let fractionStart = start;
    for (; at < length; at++) {
      code = text.charCodeAt(at);
      if (isDigit(code)) digits = digits * 10 + (code - 0x30);
      // Only the first term starts at 0, so only it can have a point.
      else if (code === POINT && fractionStart === 0) fractionStart = at + 1;
      else break;
    }
    const places = fractionStart === start ? 0 : at - fractionStart;
    // The first test catches both a missing number and a point with no digit after it.
    if (at === fractionStart || places > MAX_PLACES) break;
    if (code === SPACE) at++;
    let state = ROOT_STATE;
    for (; at < length; at++) {
      const next = text.charCodeAt(at);
      const column = columnOf(next);
      if (!column) break;
      state = names.step(state, column);
      code = next;
    }
    const unit = names.meaning(state);
    sum += digits * (unit / resultUnit);
    // An unknown unit is 0, so it stops here too. `M` is a month, but the trie ignores case.
    if (unit < resultUnit || sum > MAX_SAFE || (isDuration && code === UPPER_M)) break;
    if (at === length) return sum / POWERS_OF_TEN[places];
    if (!isDuration || places) break;
    if (text.charCodeAt(at) === SPACE) at++;
  }
  return -1;
}
