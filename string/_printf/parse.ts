/** Reads a format into directives, once, so that formatting never looks at its text again. */
import { excerpt } from "../_text/checks.ts";
import { CHARACTER, type Directive, FLOAT, type Format, INTEGER, NONE, TEXT } from "./directive.ts";
import { MAX_DIRECTIVES, MAX_FIELD } from "./limits.ts";

/** Each flag's bit is 1 shifted by its place here. */
const FLAGS = "-+ #0'";

/** Ends the message of a fault that a percent sign in prose may have caused. */
export const PERCENT_ADVICE = '; a percent sign is "%%"';

/** For example: `Cannot format "%y": unsupported conversion "y" in "%y" at index 0`. */
export function formatMessage(source: string, problem: string, start: number, end: number): string {
  const directive = excerpt(source.slice(start, end));
  return `Cannot format ${excerpt(source)}: ${problem} in ${directive} at index ${start}`;
}

export function parseFormat(source: string): Format {
  const directives: Directive[] = [];
  const after = readFormat(source, (directive) => {
    if (directives.length < MAX_DIRECTIVES) directives.push(directive);
  });
  return { source, directives, after };
}

/** Hands each directive to `take`, and returns the plain text after the last. */
export function readFormat(source: string, take: (directive: Directive) => void): string {
  let plainStart = 0;
  let at = 0;
  let start: number;
  let nextArgument = 0;

  function plainText(end?: number): string {
    // V8's `replaceAll` holds memory for every match, which is too much for a huge format.
    return source.slice(plainStart, end).split("%%").join("%");
  }

  function skip(character: string): boolean {
    if (source[at] !== character) return false;
    at++;
    return true;
  }

  function readNumber(): number {
    let value = 0;
    for (let digit; (digit = source.charCodeAt(at) - 48) >= 0 && digit <= 9; at++) {
      value = value * 10 + digit;
    }
    return value;
  }

  function readField(name: string): number {
    const value = readNumber();
    if (value <= MAX_FIELD) return value;
    throw new RangeError(formatMessage(source, `${name} is over ${MAX_FIELD}`, start, at));
  }

  /** The index that a position such as `2$` names, if one comes next. */
  function readPosition(): number | undefined {
    const from = at;
    const position = readNumber();
    if (position > 0 && skip("$")) return position - 1;
    at = from;
    return undefined;
  }

  function readStar(): number {
    return skip("*") ? readPosition() ?? nextArgument++ : NONE;
  }

  function readBits(): number {
    if (skip("h")) return skip("h") ? 8 : 16;
    if (skip("l")) skip("l");
    else if (!(skip("j") || skip("z") || skip("t") || skip("L"))) return 0;
    return 64;
  }

  while ((start = source.indexOf("%", at)) >= 0) {
    at = start + 1;
    if (skip("%")) continue;
    const position = readPosition();
    let flags = 0;
    for (let flag; (flag = FLAGS.indexOf(source[at])) >= 0; at++) flags |= 1 << flag;
    const widthArgument = readStar();
    const width = widthArgument === NONE ? readField("width") : 0;
    const hasPrecision = skip(".");
    const precisionArgument = hasPrecision ? readStar() : NONE;
    const precision = hasPrecision && precisionArgument === NONE ? readField("precision") : NONE;
    const bits = readBits();
    const [letter = ""] = source.slice(at, at + 2);
    at += letter.length;
    const kind = kindOf(letter);
    if (kind === NONE) {
      const problem = letter ? `unsupported conversion ${excerpt(letter)}` : "no conversion";
      throw new SyntaxError(formatMessage(source, problem, start, at) + PERCENT_ADVICE);
    }
    const conversion = letter.toLowerCase();
    take({
      before: plainText(start),
      start,
      end: at,
      flags,
      width,
      precision,
      widthArgument,
      precisionArgument,
      argument: position ?? nextArgument++,
      bits,
      kind,
      conversion,
      upperCase: letter !== conversion,
      radix: conversion === "x" ? 16 : conversion === "o" ? 8 : conversion === "b" ? 2 : 10,
      signed: conversion === "d" || conversion === "i",
    });
    plainStart = at;
  }
  return plainText();
}

function kindOf(letter: string): number {
  if (letter === "") return NONE;
  if (letter === "s") return TEXT;
  if (letter === "c") return CHARACTER;
  return "diuoxXbB".includes(letter) ? INTEGER : "eEfFgGaA".includes(letter) ? FLOAT : NONE;
}
