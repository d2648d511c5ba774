/** The `chars` argument: a set that is built in linear time and asked in constant time. */
import { checkText, excerpt, wrongType } from "../_text/checks.ts";
import { type StringOrBytes, unitAt } from "../_text/kinds.ts";
import { cutsPair } from "../_text/utf16.ts";

/** Bounds the memory that the remembered set can keep alive. */
const LONGEST_REMEMBERED = 65_536;

/**
 * How many units a plain loop tries before a `RegExp` is called. Chosen with
 * "findFirstOf: each bracket in turn".
 */
export const NEAR = 32;

/** A `RegExp` takes long to compile, so only a search that passes this many units makes one. */
export const WORTH_COMPILING = 2048;

/** A larger set compiles slowly, and runs no faster than the plain loop. */
const LONGEST_COMPILED = 256;

/** A length that covers any string, since no engine has a longer one. */
const WHOLE_STRING = 2 ** 31 - 1;

/** The longest slice that a backward search tests. Chosen with "findLastOf: a far character". */
const LONGEST_STRETCH = 32768;

/** The last set that was built, since a loop tends to pass the same `chars` each time. */
let remembered: { chars: string; set: CharSet } | undefined;

/** Code points or bytes, as one bit each up to the largest. */
export class CharSet {
  readonly largest: number = 0;
  readonly #bits: Int32Array;
  /** The set as it was given, if it may be compiled. */
  readonly #chars: string = "";
  /** How far into a string the plain loop goes. */
  #reach = WHOLE_STRING;
  #members: RegExp | undefined;
  #others: RegExp | undefined;

  constructor(chars: StringOrBytes) {
    if (typeof chars === "string" && chars.length <= LONGEST_COMPILED) {
      this.#chars = chars;
      this.#reach = WORTH_COMPILING;
    }
    for (let i = 0; i < chars.length; i += width(codeAt(chars, i))) {
      this.largest = Math.max(this.largest, codeAt(chars, i));
    }
    this.#bits = new Int32Array((this.largest >> 5) + 1);
    for (let i = 0; i < chars.length; i += width(codeAt(chars, i))) {
      const code = codeAt(chars, i);
      this.#bits[code >> 5] |= 1 << code;
    }
  }

  /** The first character that starts at or after `from` and is, or is not, a member. */
  first(text: StringOrBytes, from: number, member: boolean): number {
    const { length } = text;
    const end = typeof text === "string" && length - from > this.#reach
      ? from + this.#reach
      : length;
    let position = typeof text === "string" && cutsPair(text, from) ? from + 1 : from;
    while (position < end) {
      const code = codeAt(text, position);
      if (this.#has(code) === member) return position;
      position += width(code);
    }
    return position < length ? this.#firstFar(text as string, position, member) : -1;
  }

  /** The last character that starts at or before `from` and is, or is not, a member. */
  last(text: StringOrBytes, from: number, member: boolean): number {
    if (typeof text !== "string" || from < this.#reach) {
      return this.#lastAfter(text, from, 0, member);
    }
    const start = startOfCharacter(text, from + 1 - this.#reach);
    const found = this.#lastAfter(text, from, start, member);
    return found >= 0 ? found : this.#lastFar(text, start, member);
  }

  #firstFar(text: string, from: number, member: boolean): number {
    const pattern = this.#pattern(member);
    pattern.lastIndex = from;
    return pattern.exec(text)?.index ?? -1;
  }

  #lastFar(text: string, end: number, member: boolean): number {
    // A `RegExp` searches only forward, so it tests stretches. They grow until one holds such a
    // character, and then halve around it.
    for (let size = 4 * NEAR, growth = 4; end > 0;) {
      const start = startOfCharacter(text, Math.max(end - size, 0));
      const pattern = this.#pattern(member);
      pattern.lastIndex = 0;
      if (!pattern.test(text.slice(start, end))) {
        end = start;
        size = Math.min(growth * size, LONGEST_STRETCH);
      } else if (size > NEAR) {
        size /= 2;
        growth = 1;
      } else {
        return this.#lastAfter(text, end - 1, start, member);
      }
    }
    return -1;
  }

  #lastAfter(text: StringOrBytes, from: number, start: number, member: boolean): number {
    for (let position = from; position >= start; position--) {
      if (typeof text === "string" && cutsPair(text, position)) position--;
      if (this.#has(codeAt(text, position)) === member) return position;
    }
    return -1;
  }

  #has(code: number): boolean {
    return code <= this.largest && (this.#bits[code >> 5] & (1 << code)) !== 0;
  }

  #pattern(member: boolean): RegExp {
    this.#reach = NEAR;
    return member
      ? this.#members ??= compile(this.#chars, "")
      : this.#others ??= compile(this.#chars, "^");
  }
}

/** Checks `text` and `chars` against each other, and gives the set to search `text` with. */
export function charSetFor(text: unknown, chars: unknown, action: string): CharSet {
  checkText(text, action);
  if (typeof chars !== "string") {
    if (typeof text === "string") throw wrongType(action, "chars", "a string, as text is", chars);
    checkText(chars, action, "chars");
    return new CharSet(chars);
  }
  let set = remembered?.chars === chars ? remembered.set : undefined;
  if (set === undefined) {
    set = new CharSet(chars);
    if (chars.length <= LONGEST_REMEMBERED) remembered = { chars, set };
  }
  if (typeof text !== "string" && set.largest > 0x7f) {
    throw new RangeError(
      `Cannot ${action}: chars must be ASCII or a Uint8Array when text is bytes, ` +
        `found ${excerpt(chars)}`,
    );
  }
  return set;
}

/** The position after the character at `position`. */
export function endOfCharacter(text: StringOrBytes, position: number): number {
  return position + width(codeAt(text, position));
}

function startOfCharacter(text: string, position: number): number {
  return cutsPair(text, position) ? position - 1 : position;
}

function compile(chars: string, negation: string): RegExp {
  // The flag `u` is slower, and changes nothing unless the set holds a surrogate.
  const flags = /[\ud800-\udfff]/.test(chars) ? "gu" : "g";
  return new RegExp(`[${negation}${chars.replace(/[\\\]^-]/g, "\\$&")}]`, flags);
}

function codeAt(text: StringOrBytes, position: number): number {
  const unit = unitAt(text, position);
  return unit < 0xd800 ? unit : (text as string).codePointAt(position)!;
}

function width(code: number): number {
  return code > 0xffff ? 2 : 1;
}
