/**
 * A mutable string, for building text and for editing it in place.
 *
 * ```ts
 * import { StringBuffer } from "@plinth/string/string-buffer";
 * import { assertEquals } from "@std/assert";
 *
 * const line = new StringBuffer("total").resize(8, ".").appendFormat("%6.2f", 9.5);
 * assertEquals(line.prepend("> ").toString(), "> total...  9.50");
 * ```
 *
 * @module
 */
import { charSetFor, endOfCharacter } from "./_search/char_set.ts";
import { SubstringFinder } from "./_split/substring.ts";
import { viewContents } from "./_string_buffer/contents.ts";
import { GapBuffer } from "./_string_buffer/gap_buffer.ts";
import { compareUnits } from "./_text/ascii.ts";
import { join, PIECES_PER_JOIN, TextBuilder } from "./_text/builder.ts";
import { checkNonNegative, excerpt, wrongType } from "./_text/checks.ts";
import { encodeUtf8 } from "./_text/utf8.ts";
import {
  compareIgnoreAsciiCase,
  toAsciiLowerCase,
  toAsciiUpperCase,
  trimAsciiEnd,
  trimAsciiStart,
} from "./ascii.ts";
import { chomp, reverse } from "./extract.ts";
import { type FormatArguments, type UncountedArguments, vsprintf } from "./printf.ts";

export type { FormatArguments, UncountedArguments };

type Print = (text: string, options: object) => string;

/** Deno, Node and Bun all call the method under this symbol to print an object. */
const INSPECT: symbol = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

/** How many units a trim reads at a time. A search starts with as many, and keeps doubling. */
const FIRST_WINDOW = 32;

/**
 * A mutable string. Positions count UTF-16 units, as in a string, and every change returns `this`.
 *
 * An append costs amortised O(1) a character. Any other edit costs the length of the text it adds
 * or removes, plus at most one step for each 512 units from the previous edit: it never copies the
 * whole text. A call that throws has changed nothing.
 *
 * Two buffers are deeply equal exactly when their texts are. `structuredClone` and `postMessage`
 * refuse one, so send its `toString()`.
 *
 * @example
 * ```ts
 * import { StringBuffer } from "@plinth/string/string-buffer";
 * import { assertEquals } from "@std/assert";
 *
 * const text = new StringBuffer("Hello, world\n");
 * text.chomp().erase(7, 5).insert(7, "there").append("!");
 * assertEquals(`${text}`, "Hello, there!");
 * ```
 */
export class StringBuffer {
  /** The text before `#tail`. It is made only when needed, so a few appends never pay for it. */
  #pieces: GapBuffer | undefined;
  /** The latest appends, left to the engine's own concatenation until a position is needed. */
  #tail = "";
  #appendsInTail = 0;
  /** @ignore What deep equality compares. */
  private readonly "[[contents]]": object = viewContents(this);

  /** Starts with `text`, or empty. */
  constructor(text: string | StringBuffer = "") {
    this.#tail = stringOf(text, "create a StringBuffer");
  }

  /** The number of UTF-16 units. O(1). */
  get length(): number {
    return (this.#pieces?.length ?? 0) + this.#tail.length;
  }

  /** True if the length is 0. O(1). */
  get isEmpty(): boolean {
    return this.length === 0;
  }

  /** The unit at `index`, or `undefined`. A negative index counts from the end. O(log n). */
  at(index: number): string | undefined {
    const position = fromEitherEnd(index, this.length);
    if (position < 0 || position >= this.length) return undefined;
    return this.#flushTail().slice(position, position + 1);
  }

  /** As a string's `slice`. O(log n), plus the length of the result. */
  slice(start: number = 0, end: number = Infinity): string {
    const { length } = this;
    return this.#flushTail().slice(fromEitherEnd(start, length), fromEitherEnd(end, length));
  }

  /** The text. O(n), or O(1) if nothing has changed or been read since the last call. */
  toString(): string {
    if (this.#pieces !== undefined) this.set(this.slice());
    return this.#tail;
  }

  /** The text, so that `JSON.stringify` writes a string. */
  toJSON(): string {
    return this.toString();
  }

  /** The text as new UTF-8 bytes. A lone surrogate becomes U+FFFD. O(n). */
  toBytes(): Uint8Array<ArrayBuffer> {
    return encodeUtf8(this.toString());
  }

  /** An independent buffer with the same text. O(n). */
  clone(): StringBuffer {
    return new StringBuffer(this);
  }

  /**
   * The position of the first code point not in `chars`, or -1. Linear in the distance searched.
   */
  findFirstNotOf(chars: string): number {
    const set = charSetFor("", chars, "find a character");
    for (let size = FIRST_WINDOW;; size *= 2) {
      const found = set.first(this.slice(0, size), 0, false);
      // The unit at the window's edge may be half of a pair.
      if (size >= this.length || (found >= 0 && found < size - 1)) return found;
    }
  }

  /** The position of the last code point not in `chars`, or -1. Linear in the distance searched. */
  findLastNotOf(chars: string): number {
    const set = charSetFor("", chars, "find a character");
    for (let size = FIRST_WINDOW;; size *= 2) {
      const start = Math.max(this.length - size, 0);
      const found = set.last(this.slice(start), this.length - start - 1, false);
      if (start === 0 || found > 0) return start + found;
    }
  }

  /** True if `other` has the same text. O(n), or O(1) if the lengths differ. */
  equals(other: string | StringBuffer): boolean {
    if (other instanceof StringBuffer && other.length !== this.length) return false;
    const text = stringOf(other, "compare text", "other");
    return text.length === this.length && text === this.toString();
  }

  /** Gives -1, 0 or 1. The order is by code point, which is how `strcmp` sorts UTF-8. O(n). */
  compare(other: string | StringBuffer): number {
    return compareUnits(this.toString(), stringOf(other, "compare text", "other"), Infinity, false);
  }

  /** As `compare`, with A–Z in lower case, and over at most `length` units. O(n). */
  compareIgnoreAsciiCase(other: string | StringBuffer, length?: number): number {
    const text = stringOf(other, "compare text", "other");
    return compareIgnoreAsciiCase(this.toString(), text, length);
  }

  /** Replaces the whole text. O(1) for a string. */
  set(text: string | StringBuffer): this {
    this.#tail = stringOf(text, "set the text");
    this.#appendsInTail = 0;
    this.#pieces = undefined;
    return this;
  }

  /** Adds `text` at the end. Amortised O(1) a character. */
  append(text: string | StringBuffer): this {
    // Read first: turning this very buffer into a string changes its tail.
    const added = stringOf(text, "append text");
    if (++this.#appendsInTail < PIECES_PER_JOIN || added === "") {
      this.#tail += added;
    } else {
      this.#tail = join(this.#tail, added);
      this.#flushTail();
    }
    return this;
  }

  /** Adds `text` at the start. Costs what `insert` does. */
  prepend(text: string | StringBuffer): this {
    return this.#replace(0, 0, stringOf(text, "prepend text"));
  }

  /**
   * Puts `text` in front of `position`. Linear in `text` and in the distance from the last edit.
   *
   * @throws {RangeError} If `position` is negative or past the end.
   */
  insert(position: number, text: string | StringBuffer): this {
    const action = "insert text";
    this.#checkPosition(position, action);
    return this.#replace(position, position, stringOf(text, action));
  }

  /**
   * Removes `length` units at `position`, or as many as there are. Linear in their number and in
   * the distance from the last edit.
   *
   * @throws {RangeError} If `position` is past the end, or either argument is negative.
   */
  erase(position: number, length: number = Infinity): this {
    const action = "erase text";
    this.#checkPosition(position, action);
    checkNonNegative(length, action, "length");
    return this.#replace(position, Math.min(position + length, this.length), "");
  }

  /** Keeps at most the first `length` units. Costs what `erase` does. */
  truncate(length: number): this {
    checkNonNegative(length, "truncate text", "length");
    return length < this.length ? this.erase(length) : this;
  }

  /**
   * Truncates to `length` units, or pads to them with the character `fill`. Costs what `truncate`
   * or `extend` does.
   *
   * @throws {RangeError} If `fill` is not one code point, or only half of it would fit.
   */
  resize(length: number, fill: string): this {
    const action = "resize text";
    checkNonNegative(length, action, "length");
    checkCharacter(fill, action, "fill");
    if (length <= this.length) return this.truncate(length);
    const room = length - this.length;
    if (room % fill.length === 1) {
      throw new RangeError(
        `Cannot ${action}: ${
          excerpt(fill)
        } takes 2 units, which does not divide the ${room} to fill`,
      );
    }
    return this.#appendCopies(fill, room / fill.length, action);
  }

  /**
   * Appends `count` copies of the character `fill`. O(count).
   *
   * @throws {RangeError} If `fill` is not one code point.
   */
  extend(count: number, fill: string): this {
    const action = "extend text";
    checkNonNegative(count, action, "count");
    checkCharacter(fill, action, "fill");
    return this.#appendCopies(fill, count, action);
  }

  /** Removes all the text. O(1). */
  clear(): this {
    return this.set("");
  }

  /**
   * Replaces each character `from` in `[start, end)` with `to`. The range is clamped to the text.
   * Linear in the range and in its distance from the last edit.
   *
   * @throws {RangeError} If `from` or `to` is not one code point, or a bound is negative.
   */
  replaceCharacter(from: string, to: string, start: number = 0, end: number = Infinity): this {
    const action = "replace a character";
    checkCharacter(from, action, "from");
    checkCharacter(to, action, "to");
    checkNonNegative(start, action, "start");
    checkNonNegative(end, action, "end");
    const range = this.slice(start, end);
    if (range === "") return this;
    return this.#replace(start, start + range.length, replaceAll(range, from, to));
  }

  /** Replaces the whole text with what `sprintf` gives, at its cost and with its errors. */
  setFormat<F extends string, A extends unknown[] = []>(
    format: F,
    ...args: FormatArguments<F> | UncountedArguments<A>
  ): this {
    return this.set(vsprintf<string>(format, args));
  }

  /** Appends what `sprintf` gives, at its cost and with its errors. */
  appendFormat<F extends string, A extends unknown[] = []>(
    format: F,
    ...args: FormatArguments<F> | UncountedArguments<A>
  ): this {
    return this.append(vsprintf<string>(format, args));
  }

  /** Changes A–Z to lower case, and nothing else. O(n). */
  toAsciiLowerCase(): this {
    return this.set(toAsciiLowerCase(this.toString()));
  }

  /** Changes a–z to upper case, and nothing else. O(n). */
  toAsciiUpperCase(): this {
    return this.set(toAsciiUpperCase(this.toString()));
  }

  /** Drops space, tab, LF, VT, FF and CR from both ends. Costs an `erase` at each that has any. */
  trimAscii(): this {
    return this.trimAsciiStart().trimAsciiEnd();
  }

  /** As `trimAscii`, at the start only. */
  trimAsciiStart(): this {
    let end = 0;
    let kept = "";
    while (kept === "" && end < this.length) {
      const window = this.slice(end, end + FIRST_WINDOW);
      kept = trimAsciiStart(window);
      end += window.length - kept.length;
    }
    return this.erase(0, end);
  }

  /** As `trimAscii`, at the end only. */
  trimAsciiEnd(): this {
    return this.#trimEnd(trimAsciiEnd);
  }

  /** Drops every trailing CR and LF. Costs an `erase` if there are any. */
  chomp(): this {
    return this.#trimEnd(chomp);
  }

  /** Reverses the text by grapheme, so accents and emoji stay whole. O(n). */
  reverse(): this {
    return this.set(reverse(this.toString()));
  }

  /**
   * The class's name. Having one stops Vue from proxying a buffer, which would break its fields.
   */
  get [Symbol.toStringTag](): string {
    return this.constructor.name;
  }

  /** @ignore Chai and Vitest pass their printer among the options. */
  [INSPECT](_: number, options: { inspect?: Print } = {}, inspect?: Print): string {
    const text = this.toString();
    return `StringBuffer(${(inspect ?? options.inspect)?.(text, options) ?? JSON.stringify(text)})`;
  }

  /** Moves the tail into the gap buffer, and returns that, which then holds the whole text. */
  #flushTail(): GapBuffer {
    (this.#pieces ??= new GapBuffer()).append(this.#tail);
    this.#tail = "";
    this.#appendsInTail = 0;
    return this.#pieces;
  }

  #replace(start: number, end: number, text: string): this {
    if (start === this.length) return this.append(text);
    if (start < end || text !== "") this.#flushTail().replace(start, end, text);
    return this;
  }

  #appendCopies(fill: string, count: number, action: string): this {
    try {
      return this.append(fill.repeat(count));
    } catch (cause) {
      const message = `Cannot ${action}: ${count} more characters do not fit in a string`;
      throw new RangeError(message, { cause });
    }
  }

  #trimEnd(trim: (text: string) => string): this {
    let end = this.length;
    let kept = "";
    while (kept === "" && end > 0) {
      const window = this.slice(Math.max(end - FIRST_WINDOW, 0), end);
      kept = trim(window);
      end -= window.length - kept.length;
    }
    return this.truncate(end);
  }

  #checkPosition(position: number, action: string): void {
    checkNonNegative(position, action, "position");
    if (position > this.length) {
      throw new RangeError(
        `Cannot ${action}: position ${position} is past the end, which is at ${this.length}`,
      );
    }
  }
}

function stringOf(text: unknown, action: string, name = "text"): string {
  if (typeof text === "string") return text;
  if (text instanceof StringBuffer) return text.toString();
  throw wrongType(action, name, "a string or a StringBuffer", text);
}

/** Reads an index as a string's methods do: NaN is 0, and a fraction is dropped. */
function fromEitherEnd(index: number, length: number): number {
  const whole = Math.trunc(index) || 0;
  return whole < 0 ? whole + length : whole;
}

/** Unlike a string's own method, this never replaces half of a surrogate pair. */
function replaceAll(text: string, from: string, to: string): string {
  const finder = new SubstringFinder(from);
  const replaced = new TextBuilder();
  let start = 0;
  for (let end; (end = finder.indexIn(text, start)) >= 0; start = end + from.length) {
    replaced.add(text.slice(start, end) + to);
  }
  return replaced.end(text.slice(start));
}

function checkCharacter(value: string, action: string, name: string): void {
  if (typeof value !== "string") throw wrongType(action, name, "a string", value);
  if (value === "" || endOfCharacter(value, 0) !== value.length) {
    throw new RangeError(
      `Cannot ${action}: ${name} must be one character, found ${excerpt(value)}`,
    );
  }
}
