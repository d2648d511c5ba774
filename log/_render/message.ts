/** Turns a format and its arguments into a message. */
import { vsprintf } from "@plinth/string/printf";
import { isObject } from "../_base/checks.ts";
import { createErrorCopy, summarize } from "../_value/errors.ts";
import { isReadableError, readProperty, tagOf } from "../_value/kinds.ts";
import { detached, isCut, isTooLong, MAX_SIZE, TOO_LARGE } from "../_value/limits.ts";
import { safeTextOf, snapshot } from "../_value/snapshot.ts";
import { type Directive, type Format, formatFor } from "./format.ts";
import { inspect } from "./inspect.ts";
import { json } from "./json_writer.ts";
import {
  type MessagePart,
  originalErrors,
  type Show,
  showValue,
  textOfPart,
} from "./message_parts.ts";
import { ownTextOf } from "./own_text.ts";

/**
 * Formats `args[start]` with the arguments after it. Throws only if no string can hold the result.
 *
 * @param likePino Makes a bare `%d` or `%f` write any number as it is.
 */
export function formatMessage(
  args: unknown[],
  start: number,
  likePino = false,
  limit = MAX_SIZE,
): string | Draft {
  // What stands before a format need not be fields: a program can throw a number, and log that.
  const hasLead = typeof args[start] !== "string" && typeof args[start + 1] === "string";
  const at = hasLead ? start + 1 : start;
  const text = args[at];
  const hasArguments = args.length > at + 1;
  const format = typeof text === "string" && hasArguments ? formatFor(text, args, at + 1) : null;
  if (typeof text === "string" && !hasLead) {
    const usual = hasArguments ? format && formatPrimitives(format, args, at + 1, likePino) : text;
    if (usual !== null) return usual;
  }
  const draft = new Draft(limit, likePino);
  if (hasLead) draft.append([args[start]]);
  if (!format || !draft.format(format, args.slice(at + 1))) draft.append(args.slice(at));
  return draft;
}

/** The usual message, which has nothing to hide or to cut. `null` if it needs a `Draft`. */
function formatPrimitives(
  format: Format,
  args: unknown[],
  first: number,
  likePino: boolean,
): string | null {
  const count = args.length - first;
  if (format.arity !== count || format.used.size !== count) return null;
  const { directives } = format;
  let text = "";
  for (let index = 0; index < directives.length; index++) {
    const directive = directives[index];
    const value = args[first + directive.argument];
    if (typeof value === "string" && directive.spec === "%s") {
      text = text + directive.before + value;
    } else if (Number.isSafeInteger(value) && directive.spec === "%d") {
      text = text + directive.before + `${value}`;
    } else if (isObject(value) || directive.altersText || directive.stars.length > 0) {
      return null;
    } else {
      try {
        text = text + directive.before + formatPrimitive(directive, [], value, likePino);
      } catch {
        return null;
      }
    }
    if (text.length > MAX_SIZE) return null;
  }
  return text + format.after;
}

function formatPrimitive(
  directive: Directive,
  stars: unknown[],
  value: unknown,
  likePino: boolean,
): string {
  const isNumeric = typeof value === "number" || typeof value === "string";
  if (likePino && isNumeric && /^%[dfo]$/.test(directive.spec)) return `${Number(value)}`;
  if (typeof value === "bigint" && isTooLong(value)) return padded(directive, stars)(TOO_LARGE);
  return vsprintf(directive.spec, [...stars, value]);
}

/** A message that is kept in parts, since it is long or a handler may find secrets in it. */
class Draft {
  readonly parts: MessagePart[] = [];
  /** The errors among the arguments, as they were passed. */
  readonly errors: Error[] = [];
  /** How many more characters the values that are not strings may take. Later ones are not read. */
  #room: number;
  /** The snapshot of each argument that has been read, so that none is read twice. */
  #copies: Map<unknown, unknown> | undefined;
  readonly #limit: number;
  readonly #likePino: boolean;

  constructor(limit: number, likePino: boolean) {
    this.#room = this.#limit = limit;
    this.#likePino = likePino;
  }

  /** False if the arguments do not go with the format. Nothing is then added. */
  format(format: Format, args: unknown[]): boolean {
    if (format.arity > args.length) return false;
    const before = [this.parts.length, this.errors.length, this.#room];
    try {
      if (this.parts.length > 0) this.parts.push(" ");
      for (const directive of format.directives) {
        const value = args[directive.argument];
        const stars = directive.stars.map((index) => args[index]);
        this.parts.push(directive.before);
        this.#add(
          value,
          directive.conversion === "s",
          () => this.#formatted(directive, stars, value),
        );
      }
      this.parts.push(format.after);
    } catch {
      // An argument does not suit its directive.
      [this.parts.length, this.errors.length, this.#room] = before;
      return false;
    }
    this.append(args.filter((_, index) => !format.used.has(index)));
    return true;
  }

  append(values: unknown[]): void {
    for (const value of values) {
      if (this.parts.length > 0) this.parts.push(" ");
      this.#add(value, true, () => this.#appended(value));
    }
  }

  /** A string that is shown as text costs nothing to join, so it takes no room. */
  #add(value: unknown, asText: boolean, render: () => MessagePart): void {
    const isFree = asText && typeof value === "string";
    const part = isFree || this.#room > 0 ? render() : TOO_LARGE;
    this.parts.push(part);
    if (!isFree) this.#room -= textOfPart(part).length;
    if (isReadableError(value)) this.errors.push(value);
  }

  #appended(value: unknown): MessagePart {
    if (typeof value === "string") return value;
    if (!isReadableError(value)) return showValue(this.#copyOf(value), show, true);
    const text = summarize(value, safeTextOf);
    return isCut(text) ? showValue(this.#copyOf(value), show) : text;
  }

  #formatted(directive: Directive, stars: unknown[], value: unknown): MessagePart {
    const { conversion } = directive;
    const showAs = (form: Show) =>
      showValue(this.#copyOf(value, form === json), padded(directive, stars, form));
    const isNumber = typeof value === "number" || typeof value === "bigint";
    if (conversion === "j") return showAs(json);
    if (conversion === "O" || (conversion === "o" && !isNumber)) return showAs(inspect);
    if (conversion !== "s" || (!isObject(value) && typeof value !== "string")) {
      return formatPrimitive(directive, stars, value, this.#likePino);
    }

    const tag = tagOf(value);
    const form = tag === "URLSearchParams" ? showQuery : show;
    const text = isObject(value) ? ownTextOf(value, tag, this.#limit) : value as string;
    if (text === undefined) return showAs(form);
    // A handler finds the whole message of an error by itself, but not what a precision leaves of it.
    const quotesContents = form === showQuery || tag === "Array" || (isReadableError(value) &&
      (directive.altersText || typeof readProperty(value, "message") !== "string"));
    if (quotesContents) {
      return showAs(unlessHidden(detached(text), form(this.#copyOf(value)), form));
    }
    const pad = padded(directive, stars);
    return directive.altersText || (isObject(value) && isCut(text))
      ? showValue(text, pad)
      : pad(text);
  }

  #copyOf(value: unknown, isWhole = false): unknown {
    if (!isObject(value)) return snapshot(value);
    const isError = isReadableError(value);
    // Only `%j` shows more of an error than these two. The rest is read when it is shown as a field.
    if (isError && !isWhole) {
      return snapshot(
        createErrorCopy(value, readProperty(value, "name"), readProperty(value, "message")),
      );
    }
    this.#copies ??= new Map();
    if (!this.#copies.has(value)) this.#copies.set(value, snapshot(value));
    const copy = this.#copies.get(value);
    if (isError && isObject(copy)) originalErrors.set(copy, value);
    return copy;
  }
}

// A held record keeps these two closures. Made inside `Draft`, they would keep its arguments alive.
/** `form`, with the directive's width and precision. */
function padded({ textSpec }: Directive, stars: unknown[], form = show): Show {
  return textSpec === "%s" ? form : (copy) => vsprintf(textSpec, [...stars, form(copy)]);
}

/** Shows an object's own text, for as long as a handler hides nothing in its snapshot. */
function unlessHidden(ownText: string, unhidden: string, form: Show): Show {
  return (copy) => form(copy) === unhidden ? ownText : form(copy);
}

/** A snapshot as running text: a string has no quotation marks, and an error no brackets. */
function show(copy: unknown): string {
  return typeof copy === "string" ? copy : copy instanceof Error ? summarize(copy) : inspect(copy);
}

function showQuery(copy: unknown): string {
  if (!(copy instanceof Map)) return show(copy);
  return Array.from(copy, ([name, value]) => `${name}=${show(value)}`).join("&");
}
