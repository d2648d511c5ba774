/** What sizes and durations have in common: spaces, signs, numbers, units and their errors. */
import { badArgument, checkInteger, excerpt, MAX_QUANTITY_LENGTH } from "./_check.ts";
import { decimalMarkOf } from "./_commas.ts";
import { columnOf, ROOT_STATE, type UnitTrie } from "./_unit_trie.ts";

/** A size or a duration found in a longer text. */
export interface ScannedQuantity<T> {
  /** What was read. */
  value: T;
  /** The index just past its last character. */
  end: number;
}

const MAX_EXPONENT = 1024;

const SPACE = 0x20;
export const PLUS = 0x2b;
export const COMMA = 0x2c;
export const POINT = 0x2e;
const UNDERSCORE = 0x5f;
const LOWER_E = 0x65;

/** Set this bit in an ASCII letter to get its lower case. */
export const LOWER_CASE_BIT = 0x20;

export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

/** The hyphen, or the minus sign that typeset text has. */
export function isMinus(code: number): boolean {
  return code === 0x2d || code === 0x2212;
}

export function isSign(code: number): boolean {
  return code === PLUS || isMinus(code);
}

const SPACES = /[\s\x85]*/y;

/** A cursor over one quantity. A `read…` method that finds nothing leaves it where it was. */
export class QuantityReader {
  readonly action: string;
  readonly text: string;
  /**
   * True when parsing, where the text is one quantity. False when scanning, where a comma or a full
   * stop may belong to the text around the quantity, and is left unread.
   */
  readonly isWhole: boolean;
  /** Where the quantity begins, after any white space. */
  readonly start: number;
  at: number;
  /** The last number's digits as an integer. Above `MAX_SAFE`, only `exactDigits()` is exact. */
  digits = 0;
  /** The power of ten that the last number's digits are multiplied by. */
  exponent = 0;
  #digitsStart = 0;
  #digitsEnd = 0;

  constructor(action: string, text: string, start: number, isWhole: boolean) {
    if (typeof text !== "string") throw badArgument(action, "text must be a string", text);
    this.action = action;
    this.text = text;
    this.isWhole = isWhole;
    this.at = start;
    this.skipSpace();
    this.start = this.at;
  }

  /**
   * The code unit at `index`, or 0 past the end, where `charCodeAt` would deoptimize. The
   * full-width form of an ASCII character, as East Asian keyboards type it, is narrowed to that
   * character.
   */
  peek(index = this.at): number {
    const code = index < this.text.length ? this.text.charCodeAt(index) : 0;
    return code > 0xff00 && code < 0xff5f ? code - 0xfee0 : code;
  }

  /**
   * Part of the text, with full-width characters narrowed as `peek` does. By default it is as long
   * as a quantity can be.
   */
  slice(from: number, to = from + MAX_QUANTITY_LENGTH): string {
    return this.text.slice(from, to)
      .replace(/[！-～]/g, (_, offset) => String.fromCharCode(this.peek(from + offset)));
  }

  /** The first index from the cursor on that is not white space. */
  afterSpace(): number {
    const at = this.peek() === SPACE ? this.at + 1 : this.at;
    const code = this.peek(at);
    if (code === 0 || (code > SPACE && code < 0x80)) return at;
    SPACES.lastIndex = at;
    SPACES.test(this.text);
    return SPACES.lastIndex;
  }

  skipSpace(): void {
    this.at = this.afterSpace();
  }

  /** Reads a sign if there is one, and tells whether it was a minus. */
  readSign(): boolean {
    const code = this.peek();
    if (isSign(code)) this.at++;
    return isMinus(code);
  }

  /** Reads a number as people type one: `12`, `1.5`, `.25`, `1_000`, `1,5`, `1e-3`. */
  readNumber(): boolean {
    const from = this.at;
    if (!this.readDecimal(true)) return false;
    const next = this.peek();
    if (this.isWhole && (next === COMMA || next === POINT)) this.#readCommas(from);
    if ((this.peek() | LOWER_CASE_BIT) === LOWER_E) this.#readExponent();
    return true;
  }

  /** Reads the number at `from` again with its commas, if they have only one reading. */
  #readCommas(from: number): void {
    const [number] = /^[\d_.,]*\d/.exec(this.slice(from))!;
    const mark = decimalMarkOf(number);
    if (mark) this.takeNumber(from, from + number.length, number.split(mark)[1]?.length);
  }

  /** Reads all the digits between two indexes as one number, of which `places` are a fraction. */
  takeNumber(from: number, to: number, places = 0): void {
    this.#digitsStart = from;
    this.#digitsEnd = to;
    this.digits = Number(this.exactDigits());
    this.exponent = 0 - places;
    this.endAt(to);
  }

  /**
   * Reads digits and a fraction. With `loose`, they may have underscores or begin at the point.
   * `otherPoint` is a second decimal mark, such as the comma of ISO 8601.
   */
  readDecimal(loose: boolean, otherPoint = POINT): boolean {
    const from = this.at;
    let at = from;
    let digits = 0;
    let exponent = 0;
    let fractionStep = 0;
    // One character past the limit is enough to refuse the number.
    for (; at <= from + MAX_QUANTITY_LENGTH; at++) {
      const code = this.peek(at);
      if (isDigit(code)) {
        digits = digits * 10 + (code - 0x30);
        exponent -= fractionStep;
      } else if (code === POINT || code === otherPoint) {
        if (fractionStep || !(loose || at > from) || !isDigit(this.peek(at + 1))) break;
        fractionStep = 1;
      } else if (!(code === UNDERSCORE && loose && at > from && isDigit(this.peek(at + 1)))) break;
    }
    if (at === from) return false;
    this.digits = digits;
    this.exponent = exponent;
    this.#digitsStart = from;
    this.#digitsEnd = at;
    this.endAt(at);
    return true;
  }

  #readExponent(): void {
    const mark = this.at++;
    const minus = this.readSign();
    const from = this.at;
    while (isDigit(this.peek())) this.endAt(this.at + 1);
    if (this.at === from) {
      this.at = mark;
      return;
    }
    const exponent = Number(this.slice(from, this.at));
    if (exponent > MAX_EXPONENT) {
      throw this.error(RangeError, `an exponent beyond ±${MAX_EXPONENT}`, mark);
    }
    this.exponent += minus ? -exponent : exponent;
  }

  /** The last number's digits as an integer, however many there are. */
  exactDigits(): bigint {
    return BigInt(this.slice(this.#digitsStart, this.#digitsEnd).replace(/\D/g, ""));
  }

  /**
   * Reads spaces and a whole run of letters, if that run is a unit in `names`. Returns the unit's
   * size, or 0 if there is no such unit.
   */
  readUnit(names: UnitTrie): number {
    let at = this.afterSpace();
    let code = this.peek(at);
    let state = ROOT_STATE;
    for (let column = columnOf(code); column !== 0; column = columnOf(code = this.peek(++at))) {
      state = names.step(state, column);
    }
    const meaning = names.meaning(state);
    if (meaning === 0 || (code > 0x7f && this.wordAt(at) !== "")) return 0;
    this.endAt(at);
    return meaning;
  }

  /** Reads a full stop after a unit, as in `1 hr. 30 min.`, and returns the cursor's index. */
  readFullStop(): number {
    if (this.isWhole && this.peek() === POINT && !isDigit(this.peek(this.at + 1))) this.at++;
    return this.at;
  }

  /** The run of letters at `index`, in any script, or as much of it as a message can show. */
  wordAt(index: number): string {
    return /^[\p{L}\p{M}]*/u.exec(this.slice(index, index + 64))![0];
  }

  /** Refuses a quantity that would reach as far as `index`, if that is too long. */
  checkEnd(index: number): void {
    if (index - this.start > MAX_QUANTITY_LENGTH) {
      throw this.error(
        RangeError,
        `a quantity of over ${MAX_QUANTITY_LENGTH} characters`,
        this.start,
      );
    }
  }

  /** Extends the quantity to `index`. */
  endAt(index: number): void {
    this.checkEnd(index);
    this.at = index;
  }

  /** Whether only white space is left. */
  isDone(): boolean {
    return this.afterSpace() === this.text.length;
  }

  error(Kind: new (message: string) => Error, found: string, index: number, advice = ""): Error {
    const problem = `${found} at index ${index}${advice && `; ${advice}`}`;
    return new Kind(`Cannot ${this.action} ${excerpt(this.text, index)}: ${problem}`);
  }

  /**
   * The error for text at the cursor that cannot be read. `found` is whether a quantity precedes
   * it, and `unitAdvice` may add advice about an unknown unit.
   */
  unreadable(found: boolean, unitAdvice?: (word: string) => string): Error {
    const stop = this.at;
    const afterDigit = found && isDigit(this.peek(stop - 1));
    if (found) this.skipSpace();
    const { at, text } = this;
    const word = this.wordAt(at);
    const point = text.codePointAt(at) ?? 0;
    // The code point tells apart characters that are invisible or look like ASCII.
    const name = point > 0x7e && !word
      ? ` (U+${point.toString(16).toUpperCase().padStart(4, "0")})`
      : "";
    const next = at < text.length ? excerpt(word || String.fromCodePoint(point)) + name : "the end";
    let problem = found ? `unexpected ${next}` : `expected a number but found ${next}`;
    let advice = "";
    if (this.peek() === COMMA && (afterDigit || !found) && isDigit(this.peek(at + 1))) {
      problem = "ambiguous comma";
      advice = `write "." before a fraction, and "_" or nothing between thousands`;
    } else if (afterDigit && word) {
      problem = `unknown unit ${next}`;
      advice = unitAdvice?.(word) ?? "";
    } else if (afterDigit && at > stop && isDigit(this.peek())) {
      problem = "a second number";
    }
    return this.error(SyntaxError, problem, at, advice);
  }
}

/** A reader for a `parse…` function. Text that is too long is refused before any of it is read. */
export function wholeReader(action: string, text: string): QuantityReader {
  const reader = new QuantityReader(action, text, 0, true);
  if (text.length > MAX_QUANTITY_LENGTH) reader.checkEnd(text.trimEnd().length);
  return reader;
}

/** A reader for a `scan…` function. */
export function scanReader(action: string, text: string, start = 0): QuantityReader {
  // The constructor reports a text of the wrong type.
  if (typeof text === "string") checkInteger(action, "start", start, 0, text.length);
  return new QuantityReader(action, text, start, false);
}
