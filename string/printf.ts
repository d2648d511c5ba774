/**
 * C's `printf` formatting, with glibc's results to the byte and arguments that TypeScript checks.
 *
 * A directive is `%[position$][flags][width][.precision][length]conversion`, or `%%`.
 *
 * | Part | Values |
 * | --- | --- |
 * | Flags | `-` left, `+` or space for a sign, `#` alternate form, `0` zeros, `'` commas |
 * | Width, precision | Up to 1,000,000, or `*` or `*2$` to read an argument |
 * | Length | `hh` wraps an integer to 8 bits, `h` to 16, and `l ll j z t L` to 64 |
 * | `d i u o x X b B` | A number, less its fraction, or a bigint |
 * | `e E f F g G a A` | A number, exact at any precision, ties to even |
 * | `s` | Any value, as `String` gives it. Width and precision count code points. |
 * | `c` | A code point, or the first one of a string |
 *
 * With no length an integer is never cut, and a negative one under `u o x X b B` is shown in two's
 * complement: in 32 bits where it fits, and else in 64. Other conversions ignore a length. Where
 * `String` throws a `TypeError`, as for an object with no prototype, `%s` gives a tag such as
 * `[object Object]`. Up to 512 parsed formats of up to 256 characters are cached.
 *
 * ```ts
 * import { sprintf } from "@plinth/string/printf";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(sprintf("%-6s|%6.2f|%#06x", "pi", Math.PI, 255), "pi    |  3.14|0x00ff");
 * ```
 *
 * @module
 */
import { isCompact, renderCompact } from "./_printf/compact.ts";
import type { Format } from "./_printf/directive.ts";
import { MAX_CACHED_FORMATS, MAX_CACHED_LENGTH } from "./_printf/limits.ts";
import { parseFormat } from "./_printf/parse.ts";
import { render } from "./_printf/render.ts";
import { fitMeasured } from "./_printf/text.ts";
import type { ArgumentsOf } from "./_printf/types.ts";
import { checkOptions, wrongType } from "./_text/checks.ts";

/**
 * The arguments that a format takes: a tuple for a literal, and `unknown[]` for any other string.
 * Use it to give a function of your own the checks that {@linkcode sprintf} has.
 *
 * A format of 200 directives or more is checked only when the call runs. A type parameter is judged
 * by its constraint, and a union of formats takes the arguments of any one of them.
 *
 * ```ts
 * import { type FormatArguments, sprintf } from "@plinth/string/printf";
 * import { assertEquals } from "@std/assert";
 *
 * function warning<F extends string>(format: F, ...args: FormatArguments<F>): string {
 *   return `warning: ${sprintf(format, ...args)}`;
 * }
 * assertEquals(warning("%d left", 3), "warning: 3 left");
 * ```
 */
export type FormatArguments<F extends string> = (
  // Where `F` is a caller's type parameter, the compiler leaves a bare conditional type undecided,
  // and rejects every call. It does resolve a property of one, by the constraint of `F`.
  F extends unknown ? { args: ArgumentsOf<F> extends infer Types extends unknown[] ? Types : never }
    : never
)["args"];

/** An array whose length the compiler does not know. It is checked when the call runs. */
export type UncountedArguments<A extends readonly unknown[]> =
  & A
  & (A extends unknown ? { args: number extends A["length"] ? unknown : never } : never)["args"];

/** A format that {@linkcode compileFormat} has read. It takes the format's arguments. */
export type CompiledFormat<F extends string = string> = <A extends unknown[] = []>(
  ...args: FormatArguments<F> | UncountedArguments<A>
) => string;

/** How {@linkcode compileFormat} lays text out. */
export interface CompileFormatOptions {
  /**
   * Measures a string, such as in terminal columns, and gives a whole number from 0 up. The width
   * of `%s` and `%c` and the precision of `%s` are then in that unit. The default counts code
   * points.
   *
   * A precision keeps the longest run of whole code points that fits, at the cost of O(log n)
   * calls. It knows nothing of escape sequences, so cut text before you colour it.
   */
  width?: ((text: string) => number) | undefined;
}

/** A parsed format, and whether to try the fast path in compact.ts on it. */
interface Plan {
  format: Format;
  compact: boolean;
}

const cache = /* @__PURE__ */ new Map<string, Plan>();

function planFor(source: string): Plan {
  let plan = cache.get(source);
  if (plan !== undefined) return plan;
  if (typeof source !== "string") throw wrongType("format", "format", "a string", source);
  const format = parseFormat(source);
  const isShort = source.length <= MAX_CACHED_LENGTH;
  plan = { format, compact: isShort && isCompact(format) };
  if (isShort) {
    if (cache.size === MAX_CACHED_FORMATS) cache.clear();
    cache.set(source, plan);
  }
  return plan;
}

function run({ format, compact }: Plan, args: readonly unknown[]): string {
  return (compact ? renderCompact(format, args) : undefined) ?? render(format, args);
}

/**
 * Formats `args` as C's `sprintf` does. Time is linear in the format and the result, except that
 * the engine needs more to write a bigint in decimal: seconds, for millions of digits.
 *
 * Extra arguments are ignored, though the compiler reports them for a literal with no positions.
 *
 * ```ts
 * import { sprintf } from "@plinth/string/printf";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(sprintf("%s has %'d bytes", "a.txt", 1234567), "a.txt has 1,234,567 bytes");
 * assertEquals(sprintf("%2$s %1$.0f", 42.5, "even:"), "even: 42");
 * ```
 *
 * @throws {SyntaxError} For a malformed directive, `%n` or `%p`. Write a percent sign as `%%`.
 * @throws {TypeError} For a missing or wrongly typed argument.
 * @throws {RangeError} For a width or precision over 1,000,000, `NaN` or an infinity where an
 * integer is needed, or a `%c` that is no code point.
 */
export function sprintf<F extends string, A extends unknown[] = []>(
  format: F,
  ...args: FormatArguments<F> | UncountedArguments<A>
): string {
  return run(planFor(format), args);
}

/**
 * As {@linkcode sprintf}, with the arguments in an array.
 *
 * ```ts
 * import { vsprintf } from "@plinth/string/printf";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(vsprintf("%02d:%02d", [9, 5]), "09:05");
 * ```
 */
export function vsprintf<F extends string, A extends readonly unknown[] | [] = []>(
  format: F,
  args: FormatArguments<F> | Readonly<FormatArguments<F>> | UncountedArguments<A>,
): string {
  if (!Array.isArray(args)) throw wrongType("format", "args", "an array", args);
  return run(planFor(format), args);
}

/**
 * Reads `format` now, and returns a function that does what {@linkcode sprintf} would with it.
 * A malformed format throws here, and a wrong argument in the call that passes it.
 *
 * ```ts
 * import { compileFormat } from "@plinth/string/printf";
 * import { assertEquals } from "@std/assert";
 *
 * const row = compileFormat("%-5s%4d");
 * assertEquals(row("ab", 12), "ab     12");
 *
 * const columns = (text: string) => text.replace(/\p{Script=Han}/gu, "..").length;
 * assertEquals(compileFormat("%-5s|", { width: columns })("東京"), "東京 |");
 * ```
 *
 * @param options A number is ignored, so that `formats.map(compileFormat)` works.
 */
export function compileFormat<F extends string>(
  format: F,
  options?: CompileFormatOptions | number,
): CompiledFormat<F> {
  const plan = planFor(format);
  const width = readWidth(options);
  if (width === undefined) return (...args: readonly unknown[]) => run(plan, args);
  const fit = fitMeasured(width);
  return (...args: readonly unknown[]) => render(plan.format, args, fit);
}

function readWidth(options?: CompileFormatOptions | number): CompileFormatOptions["width"] {
  if (options === undefined || typeof options === "number") return undefined;
  checkOptions(options, "compile a format");
  const { width } = options;
  if (width === undefined || typeof width === "function") return width;
  throw wrongType("compile a format", "width", "a function", width);
}
