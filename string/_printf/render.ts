/** Checks the arguments of a parsed format and hands each to its conversion. */
import { describe } from "../_text/checks.ts";
import { type Directive, FLOAT, type Format, INTEGER, LEFT, NONE, TEXT } from "./directive.ts";
import { formatFloat } from "./float.ts";
import { formatInteger } from "./integer.ts";
import { MAX_CODE_POINT, MAX_DIRECTIVES, MAX_FIELD } from "./limits.ts";
import { formatMessage, PERCENT_ADVICE, readFormat } from "./parse.ts";
import { fitCodePoints, type FitText } from "./text.ts";

type Arguments = readonly unknown[];

export function render(format: Format, args: Arguments, fit: FitText = fitCodePoints): string {
  const { source, directives } = format;
  if (directives.length === MAX_DIRECTIVES) return renderWhileReading(source, args, fit);
  let output = "";
  for (let i = 0; i < directives.length; i++) {
    const directive = directives[i];
    output += directive.before;
    const value = args[directive.argument];
    // Most directives are a bare `%s` or `%d`. See the benchmark "sprintf: plain %s and %d".
    const isBare = directive.end - directive.start === 2;
    if (isBare && directive.kind === TEXT && typeof value === "string") output += value;
    else if (isBare && directive.signed && Number.isSafeInteger(value)) output += `${value}`;
    else output += convert(source, directive, args, fit);
  }
  return output + format.after;
}

/**
 * Renders a format that has too many directives to keep. It joins the pieces in batches by itself,
 * since importing `TextBuilder` would make every bundle of `sprintf` larger.
 */
function renderWhileReading(source: string, args: Arguments, fit: FitText): string {
  let output = "";
  const pieces: string[] = [];
  const after = readFormat(source, (directive) => {
    pieces.push(directive.before + convert(source, directive, args, fit));
    if (pieces.length === MAX_DIRECTIVES) output += pieces.splice(0).join("");
  });
  return output + pieces.join("") + after;
}

function convert(source: string, directive: Directive, args: Arguments, fit: FitText): string {
  let { flags, width, precision } = directive;
  const { kind, argument, widthArgument, precisionArgument } = directive;
  if (widthArgument !== NONE) {
    width = boundedArgument(source, directive, args, widthArgument, -MAX_FIELD, MAX_FIELD);
    if (width < 0) flags |= LEFT;
    width = Math.abs(width);
  }
  if (precisionArgument !== NONE) {
    precision = boundedArgument(source, directive, args, precisionArgument, -Infinity, MAX_FIELD);
    precision = Math.max(precision, NONE);
  }

  const value = args[argument];
  if (kind === INTEGER) {
    const whole = integerArgument(source, directive, args, argument);
    return formatInteger(whole, directive, flags, width, precision);
  }
  if (kind === FLOAT) {
    if (typeof value === "number") return formatFloat(value, directive, flags, width, precision);
    throw badArgument(TypeError, "a number", source, directive, args, argument);
  }
  if (kind === TEXT) {
    if (argument < args.length) return fit(stringify(value), flags, width, precision);
    throw badArgument(TypeError, "given", source, directive, args, argument);
  }
  const character = typeof value === "string"
    ? fitCodePoints(value, 0, 0, 1)
    : String.fromCodePoint(boundedArgument(source, directive, args, argument, 0, MAX_CODE_POINT));
  return fit(character, flags, width, NONE);
}

function stringify(value: unknown): string {
  try {
    return String(value);
  } catch (error) {
    // `String` refuses an object with no prototype, and an array that holds one or a symbol.
    if (error instanceof TypeError) return Object.prototype.toString.call(value);
    throw error;
  }
}

function integerArgument(
  source: string,
  directive: Directive,
  args: Arguments,
  index: number,
): number | bigint {
  const value = args[index];
  if (typeof value === "number") {
    if (Number.isFinite(value)) return Math.trunc(value);
    throw badArgument(RangeError, "finite", source, directive, args, index);
  }
  if (typeof value === "bigint") return value;
  throw badArgument(TypeError, "a number or a bigint", source, directive, args, index);
}

function boundedArgument(
  source: string,
  directive: Directive,
  args: Arguments,
  index: number,
  min: number,
  max: number,
): number {
  const value = Number(integerArgument(source, directive, args, index));
  if (value >= min && value <= max) return value;
  const wanted = value < min ? `at least ${min}` : `at most ${max}`;
  throw badArgument(RangeError, wanted, source, directive, args, index);
}

function badArgument(
  type: new (message: string) => Error,
  wanted: string,
  source: string,
  directive: Directive,
  args: Arguments,
  index: number,
): Error {
  const fault = index < args.length
    ? `must be ${wanted}, found ${describe(args[index])},`
    : "is missing";
  const problem = `argument ${index + 1} ${fault}`;
  // In "25% of %s", `% o` is a directive, and the fault may show only in a later one.
  const advice = /\d%|% /.test(source.split("%%").join("_")) ? PERCENT_ADVICE : "";
  return new type(formatMessage(source, problem, directive.start, directive.end) + advice);
}
