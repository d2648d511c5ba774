/** Reads a literal format in the type system. Whatever it cannot be sure of, it lets pass. */

type Digit = "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9";
type Modifier = Digit | "-" | "+" | " " | "#" | "'" | "." | "h" | "l" | "j" | "z" | "t" | "L";
type Integer = number | bigint;

type Conversions =
  & Record<"d" | "i" | "u" | "o" | "x" | "X" | "b" | "B", Integer>
  & Record<"e" | "E" | "f" | "F" | "g" | "G" | "a" | "A", number>
  & { c: Integer | string; s: unknown };

/** An argument's position as it is written, or `""` for the next in turn, and its type. */
type Use = [position: string, type: unknown];

/** The compiler gives up at 1,000 steps of one type, with an error. Each loop here stops sooner. */
type MaxSteps = 200;

/** `[position, rest]` of text that may start with a position such as `2$`. */
type ReadPosition<Text extends string, Digits extends string = "", Steps extends 0[] = []> =
  Steps["length"] extends MaxSteps ? ["", ""]
    : Text extends `${infer Next extends Digit}${infer Rest}`
      ? ReadPosition<Rest, `${Digits}${Next & string}`, [...Steps, 0]>
    : Text extends `$${infer Rest}` ? [Digits, Rest]
    : ["", `${Digits}${Text}`];

/** `[uses, rest]` of a directive from its flags on, or `undefined` if it is malformed. */
type ReadDirective<Text, Position extends string, Uses extends Use[], Steps extends 0[] = []> =
  Steps["length"] extends MaxSteps ? undefined
    : Text extends `${infer Next}${infer Rest}`
      ? Next extends keyof Conversions ? [[...Uses, [Position, Conversions[Next]]], Rest]
      : Next extends Modifier ? ReadDirective<Rest, Position, Uses, [...Steps, 0]>
      : Next extends "*"
        ? ReadPosition<Rest> extends [infer Star extends string, infer After]
          ? ReadDirective<After, Position, [...Uses, [Star, Integer]], [...Steps, 0]>
        : undefined
      : undefined
    : undefined;

/** Every use of an argument, in order, or `undefined` if the format cannot be read. */
type ReadFormat<Text, Uses extends Use[] = [], Steps extends 0[] = []> = Steps["length"] extends
  MaxSteps ? undefined
  : Text extends `${string}%${infer Directive}`
    ? Directive extends `%${infer Rest}` ? ReadFormat<Rest, Uses, [...Steps, 0]>
    : ReadPosition<Directive> extends [infer Position extends string, infer Flags]
      ? ReadDirective<Flags, Position, Uses> extends [infer All extends Use[], infer Rest]
        ? ReadFormat<Rest, All, [...Steps, 0]>
      : undefined
    : undefined
  : Uses;

/** The types of the uses that have no position. */
type InTurn<Uses, Types extends unknown[] = []> = Uses extends
  [infer First extends Use, ...infer Rest]
  ? InTurn<Rest, First[0] extends "" ? [...Types, First[1]] : Types>
  : Types;

/** What satisfies every use of `Position`. */
type TypeAt<Uses extends Use, Position> = (
  Uses extends [Position, infer Type] ? (value: Type) => void : (value: unknown) => void
) extends (value: infer All) => void ? All
  : never;

/** Builds the arguments one by one until no position is `Pending`. Others may follow them. */
type ByPosition<Uses extends Use, Pending, Queue extends unknown[], Types extends unknown[] = []> =
  [Pending] extends [never] ? [...Types, ...Queue, ...unknown[]]
    : Types["length"] extends MaxSteps ? unknown[]
    : `${[...Types, 0]["length"] & number}` extends infer Position ? ByPosition<
        Uses,
        Exclude<Pending, Position>,
        Queue extends [unknown, ...infer Rest] ? Rest : [],
        [
          ...Types,
          TypeAt<Uses, Position> & (Queue extends [infer Next, ...unknown[]] ? Next : unknown),
        ]
      >
    : never;

/**
 * The arguments of one format. The first test finds a format that is not a literal, such as
 * `string` or `` `id ${string}` ``: as a key it makes an index signature, which `{}` satisfies.
 *
 * @internal
 */
export type ArgumentsOf<Format extends string> = Record<never, never> extends Record<Format, 0>
  ? unknown[]
  : ReadFormat<Format> extends infer Uses extends Use[] ? Uses[number][0] extends "" ? InTurn<Uses>
    : ByPosition<Uses[number], Exclude<Uses[number][0], "">, InTurn<Uses>>
  : unknown[];
