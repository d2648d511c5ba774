/** What one handler hides: its `redact`, compiled to names and paths, its `scrub` and its `censor`. */
import { checkType, describe, wrongType } from "../_base/checks.ts";
import { complain } from "../_write/output.ts";
import { isErrorField } from "./errors.ts";
import { cutText, detached, REDACTED, splitAtCut } from "./limits.ts";

type NameTest = (name: string) => boolean;

/** What is left of a path. */
interface Step {
  readonly matches: NameTest;
  /** Whether any number of levels may come first, as after `**`. */
  readonly isDeep: boolean;
  readonly next: Step | undefined;
}

/** The paths that have led to an object. There are never more than `redact` has steps. */
export type Paths = readonly Step[] | undefined;

/** What an object is to the output, which may show some keys of the first two under other names. */
export type Owner = "fields" | "error" | undefined;

/** The names other than `key` under which an output may show it. */
export type Aliases = (key: string, owner: Owner) => readonly string[] | undefined;

export interface Secrets {
  /** Whether a key is hidden at any depth. It is absent only if nothing is. */
  readonly hidesName?: NameTest | undefined;
  /** The paths that start at the fields, or at an object in the message. */
  readonly paths?: Paths;
  readonly aliases?: Aliases | undefined;
  /** Whether the line's whole message is hidden. */
  readonly hidesMessage?: boolean | undefined;
  readonly scrub?: ((text: string) => string) | undefined;
  readonly censor?: string | ((value: unknown, path: string[]) => unknown) | undefined;
}

export interface HidingOptions extends Pick<Secrets, "scrub" | "censor"> {
  readonly redact?: readonly string[] | undefined;
}

export const NO_SECRETS: Secrets = {};

/** How much is left out before a cut that `scrub` came too late for. A private key fits in it. */
const LONGEST_SECRET = 4096;

/** Far more than a program has keys, unless it makes them from data. Later ones are tested each time. */
const MAX_REMEMBERED = 4096;
const MAX_REMEMBERED_LENGTH = 64;

/** One step: `.name`, `..name`, `[name]`, or a name in brackets and quotation marks. */
const STEP = /(^\.?|\.)(\.?)([^.[\]]+)|(\.\.)?\.?\[\s*(?:(["'`])(.*?)\5|([^\]"'`\s]+))\s*\]/gy;

/** Checks and compiles a handler's options. Each entry of `redact` hides a key of that very name too. */
export function secretsFrom(
  action: string,
  { redact = [], scrub, censor }: HidingOptions,
  aliases?: Aliases,
  messageKey = "msg",
): Secrets {
  if (!Array.isArray(redact)) throw wrongType(action, "redact", "an array of names", redact);
  for (const entry of redact) checkType(action, "each name in redact", entry, "string");
  if (scrub !== undefined) checkType(action, "scrub", scrub, "function");
  if (censor !== undefined && typeof censor !== "string" && typeof censor !== "function") {
    throw wrongType(action, "censor", "a string or a function", censor);
  }
  if (redact.length === 0) return scrub || censor !== undefined ? { scrub, censor } : NO_SECRETS;

  const names: string[] = [];
  const paths: Step[] = [];
  let hidesMessage = false;
  for (const entry of new Set<string>(redact)) {
    const isName = /^[^.[\]]+$/.test(entry) && entry !== "*";
    const path = parsePath(entry);
    names.push(isName ? patternOf(entry) : literal(entry));
    if (!path) {
      complain(
        `${describe(entry)} in redact is not a path`,
        "only a key of that very name is hidden",
      );
    } else if (!isName) paths.push(path);
    // An entry of stars alone stands for every field, and the message is not one.
    if (path && !path.next && /[^*.[\]]/.test(entry)) {
      hidesMessage ||= ["msg", messageKey].some(path.matches);
    }
  }
  return {
    hidesName: testOf(names),
    paths: paths[0] && paths,
    aliases,
    hidesMessage,
    scrub,
    censor,
  };
}

function parsePath(text: string): Step | undefined {
  const steps = [...text.matchAll(STEP)];
  if (steps.map(([step]) => step).join("") !== text) return undefined;
  let next: Step | undefined;
  for (const [, , dot, dotted, dots, , quoted, bare] of steps.reverse()) {
    const name = dotted ?? quoted ?? bare;
    const matches = name === "*" ? () => true : testOf([patternOf(name)]);
    next = name === "**" && next
      ? { ...next, isDeep: true }
      : { matches, isDeep: !!(dot || dots), next };
  }
  return next;
}

/** One form for all the cases of a name, in any script: `ß` is `SS`, and Turkish `İ` and `ı` are `I`. */
function foldCase(name: string): string {
  return name.toLowerCase().toUpperCase().normalize("NFD").replaceAll("I\u0307", "I");
}

function literal(name: string): string {
  return foldCase(name).replace(/[$(-+.?[-^{-}]/g, "\\$&");
}

/** Each piece between two stars takes its first place in the key, so matching takes linear time. */
function patternOf(name: string): string {
  const [first, ...pieces] = name.split(/\*+/).map(literal);
  const last = pieces.pop();
  const middle = pieces.map((piece) => `(?:(?!${piece}).)*${piece}`).join("");
  return last === undefined ? first : `${first}${middle}.*${last}`;
}

/**
 * A program logs the same keys again and again, and a pattern with a `*` costs more than
 * writing the key. So each answer is remembered ("Log: a line with redaction").
 */
function testOf(patterns: string[]): NameTest {
  const pattern = new RegExp(`^(?:${patterns.join("|")})$`, "s");
  const answers = new Map<string, boolean>();
  return (name) => {
    let answer = answers.get(name);
    if (answer !== undefined) return answer;
    answer = pattern.test(/[^ -~]/.test(name) ? foldCase(name) : name.toUpperCase());
    if (answers.size < MAX_REMEMBERED && name.length <= MAX_REMEMBERED_LENGTH) {
      answers.set(detached(name), answer);
    }
    return answer;
  };
}

/** What holds for the field `error` holds for `error2` and so on. */
function aliasesOf(secrets: Secrets, key: string, owner: Owner): readonly string[] | undefined {
  if (owner !== "fields" || key === "error" || !isErrorField(key)) {
    return secrets.aliases?.(key, owner);
  }
  return ["error", ...secrets.aliases?.("error", owner) ?? []];
}

/** Whether `redact` names `key`, in an object that `paths` have led to. Only a path names an index. */
export function hides(
  secrets: Secrets,
  paths: Paths,
  key: string | number,
  owner?: Owner,
): boolean {
  if (secrets.hidesName === undefined) return false;
  if (paths) { for (const { next, matches } of paths) if (!next && matches(`${key}`)) return true; }
  if (typeof key !== "string") return false;
  if (secrets.hidesName(key)) return true;
  return !!owner && !!aliasesOf(secrets, key, owner)?.some((name) => hides(secrets, paths, name));
}

/** The paths that go on into the value at `key`. */
export function pathsBelow(
  secrets: Secrets,
  paths: Paths,
  key: string | number,
  owner?: Owner,
): Paths {
  if (paths === undefined) return undefined;
  const name = `${key}`;
  const aliases = owner && aliasesOf(secrets, name, owner);
  let below: Step[] | undefined;
  for (const step of paths) {
    const { matches, isDeep, next } = step;
    if (isDeep && !below?.includes(step)) (below ??= []).push(step);
    if (!next || (next.isDeep && below?.includes(next))) continue;
    if (matches(name) || aliases?.some(matches)) (below ??= []).push(next);
  }
  return below;
}

/** What stands for a hidden value. `undefined` removes its key. */
export function censored({ censor = REDACTED }: Secrets, value: unknown, path: string[]): unknown {
  try {
    return typeof censor === "string" ? censor : censor(value, path);
  } catch {
    return REDACTED;
  }
}

/**
 * The text after `scrub`. A `censor` string also replaces the marks that an earlier walk left.
 *
 * @param mayBeCut Whether a mark at the end of the text can be that of an earlier cut.
 */
export function scrubbed({ scrub, censor }: Secrets, text: string, mayBeCut = true): string {
  if (scrub) {
    const [kept, omitted] = mayBeCut ? splitAtCut(text) : [text, 0];
    text = tryScrub(scrub, kept);
    // The cut may have halved a secret, which `scrub` cannot then find. So it moves further back.
    if (omitted > 0) text = cutText(text, text.length - LONGEST_SECRET, omitted);
  }
  return typeof censor === "string" ? text.replaceAll(REDACTED, () => censor) : text;
}

function tryScrub(scrub: (text: string) => string, text: string): string {
  try {
    const shown = scrub(text);
    return typeof shown === "string" ? shown : REDACTED;
  } catch {
    return REDACTED;
  }
}
