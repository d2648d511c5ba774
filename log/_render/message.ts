/** Turns a format and its arguments into a message. */
import { isObject } from "../_base/checks.ts";
import { hideCredentialsIn, hidePassword } from "../_value/credentials.ts";
import { summarize } from "../_value/errors.ts";
import { isReadableError, readProperty, tagOf } from "../_value/kinds.ts";
import {
  cutText,
  detached,
  isTooLong,
  MAX_DEPTH,
  MAX_ITEMS,
  MAX_SIZE,
  MAX_STRING,
  splitAtCut,
  TOO_LARGE,
  VALUE_SIZE,
} from "../_value/limits.ts";
import { safeTextOf, snapshot } from "../_value/snapshot.ts";
import { attempt } from "../_write/runtime.ts";
import { type Directive, type Format, formatFor } from "./format.ts";
import { inspect } from "./inspect.ts";
import { json } from "./json_writer.ts";
import { type MessagePart, showValue, textOfPart } from "./message_parts.ts";

/** Bounds the text of an array for `print`, which has no limit of its own. */
const MAX_JOINED = 2 ** 26;

type Show = (snapshot: unknown) => string;

/** A message that is more than a short text. */
interface Draft {
  readonly parts: MessagePart[];
  /** The errors among the arguments, as they were passed. */
  readonly errors: Error[];
  /** How many more characters the values that are not strings may take. Later ones are not read. */
  room: number;
  /** The snapshot of each argument that has been read, so that none is read twice. */
  readonly copies: Map<unknown, unknown>;
}

/**
 * Formats `args[start]` with the arguments after it. Throws only if no string can hold the result.
 *
 * @param likePino Makes a bare `%d` or `%f` write any number as it is.
 */
export function formatMessage(
  args: unknown[],
  start: number,
  likePino = false,
  room = MAX_SIZE,
): string | Draft {
  const text = args[start];
  if (typeof text === "string") {
    if (args.length === start + 1) return text;
    const usual = renderPrimitives(text, args, start + 1, likePino);
    if (usual !== undefined) return usual;
  }
  const draft: Draft = { parts: [], errors: [], room, copies: new Map() };
  // What stands before a format need not be fields: a program can throw a number, and log that.
  const at = typeof text === "string" ? start : start + 1;
  if (typeof args[at] !== "string") return append(draft, args.slice(start));
  append(draft, args.slice(start, at));
  const rest = args.slice(at + 1);
  const format = rest.length > 0 && formatFor(args[at], rest, 0);
  const formatted = format && format.arity <= rest.length &&
    attempt(() => renderParts(draft, format, rest, likePino));
  return formatted || append(draft, args.slice(at));
}

/** The usual message, which has nothing to hide or to cut. `undefined` if it needs more than this. */
function renderPrimitives(
  source: string,
  args: unknown[],
  first: number,
  likePino: boolean,
): string | undefined {
  const format = formatFor(source, args, first);
  const count = args.length - first;
  if (!format || format.arity !== count || format.used.size !== count) return undefined;
  const { directives } = format;
  let text = "";
  for (let index = 0; index < directives.length; index++) {
    const directive = directives[index];
    const value = args[first + directive.argument];
    if (typeof value === "string" && directive.isBare && directive.conversion === "s") {
      text = text + directive.before + value;
    } else if (Number.isSafeInteger(value) && directive.isBare && directive.conversion === "d") {
      text = text + directive.before + `${value}`;
    } else if (isObject(value) || directive.altersText || directive.stars.length > 0) {
      return undefined;
    } else {
      try {
        text = text + directive.before + renderPrimitive(directive, [], value, likePino);
      } catch {
        return undefined;
      }
    }
    if (text.length > MAX_SIZE) return undefined;
  }
  return text + format.after;
}

/** A longer copy of `start`. Throws if an argument does not suit its directive. */
function renderParts(start: Draft, format: Format, args: unknown[], likePino: boolean): Draft {
  const parts = start.parts.length > 0 ? [...start.parts, " "] : [];
  const draft = { ...start, parts, errors: [...start.errors] };
  for (const directive of format.directives) {
    const value = args[directive.argument];
    const stars = directive.stars.map((index) => args[index]);
    parts.push(directive.before);
    const render = () => renderPart(draft, directive, stars, value, likePino, start.room);
    addPart(draft, value, render, directive.conversion === "s");
  }
  parts.push(format.after);
  return append(draft, args.filter((_, index) => !format.used.has(index)));
}

function append(draft: Draft, values: unknown[]): Draft {
  for (const value of values) {
    if (draft.parts.length > 0) draft.parts.push(" ");
    addPart(draft, value, () => {
      if (typeof value === "string") return value;
      if (!isReadableError(value)) return partFor(draft, value, show, true);
      const text = summarize(value, safeTextOf);
      return splitAtCut(text)[1] > 0 ? partFor(draft, value, show) : text;
    });
  }
  return draft;
}

/** A string that is shown as it is costs nothing to join, so it takes no room. */
function addPart(draft: Draft, value: unknown, render: () => MessagePart, asItIs = true): void {
  const isText = asItIs && typeof value === "string";
  const part = isText || draft.room > 0 ? render() : TOO_LARGE;
  draft.parts.push(part);
  if (!isText) draft.room -= textOfPart(part).length;
  if (isReadableError(value)) draft.errors.push(value);
}

/** Shows the value's snapshot, and keeps it for the handlers if it can hold a secret. */
function partFor({ copies }: Draft, value: unknown, form: Show, isAppended = false): MessagePart {
  const copy = copies.has(value) ? copies.get(value) : snapshot(value);
  if (isObject(value)) copies.set(value, copy);
  if (!isObject(copy) && typeof copy !== "string") return form(copy);
  const error = isReadableError(value) ? value : undefined;
  return { copy, show: form, text: form(copy), isAppended, error };
}

function renderPrimitive(
  directive: Directive,
  stars: unknown[],
  value: unknown,
  likePino: boolean,
): string {
  const { conversion, isBare } = directive;
  const isNumeric = typeof value === "number" || typeof value === "string";
  if (likePino && isBare && isNumeric && "dfo".includes(conversion)) return `${Number(value)}`;
  if (typeof value === "bigint" && isTooLong(value)) return padding(directive, stars)(TOO_LARGE);
  return directive.render(...stars, value);
}

function renderPart(
  draft: Draft,
  directive: Directive,
  stars: unknown[],
  value: unknown,
  likePino: boolean,
  room: number,
): MessagePart {
  const { conversion, isBare, altersText } = directive;
  const pad = padding(directive, stars);
  const showAs = (form: Show) => partFor(draft, value, padded(pad, form));
  const isNumber = typeof value === "number" || typeof value === "bigint";
  if (conversion === "j") return showAs(json);
  if (conversion === "O" || (conversion === "o" && !isNumber)) return showAs(inspect);
  if (altersText && typeof value === "string") return showValue(value, padded(pad, show));
  if (conversion !== "s" || !isObject(value)) {
    return renderPrimitive(directive, stars, value, likePino);
  }

  const tag = tagOf(value);
  const text = ownTextOf(value, tag, room);
  const form = tag === "URLSearchParams" ? showQuery : show;
  if (text === undefined) return showAs(form);
  // A handler finds the whole message of an error by itself, but not what a precision leaves of it.
  const quotesContents = form === showQuery || tag === "Array" ||
    (isReadableError(value) && (!isBare || typeof readProperty(value, "message") !== "string"));
  if (!quotesContents) {
    return altersText || splitAtCut(text)[1] > 0 ? showValue(text, padded(pad, show)) : pad(text);
  }
  const unhidden = textOfPart(partFor(draft, value, form));
  return showAs(unlessHidden(detached(text), unhidden, form));
}

// A held record keeps these three closures. Made inside `renderPart`, they would keep its value alive.
function padding({ isBare, renderText }: Directive, stars: unknown[]): (text: string) => string {
  return (text) => isBare ? text : renderText(...stars, text);
}

function padded(pad: (text: string) => string, form: Show): Show {
  return (copy) => pad(form(copy));
}

/** Shows an object's own text, for as long as a handler hides nothing in its snapshot. */
function unlessHidden(ownText: string, unhidden: string, form: Show): Show {
  return (copy) => form(copy) === unhidden ? ownText : form(copy);
}

/** What the object's `toString` says, unless that is `[object Object]` or the like, is too long, or lists headers. */
function ownTextOf(value: object, tag: string, room: number): string | undefined {
  if (typeof value.toString !== "function" && !(Symbol.toPrimitive in value)) return undefined;
  if (ArrayBuffer.isView(value) && "length" in value && value.byteLength > room) {
    const items = value as Uint8Array;
    const [start, rest] = [`${items.subarray(0, MAX_STRING)}`, items.length - MAX_STRING];
    // A `Buffer` has a `toString` of its own, which decodes it.
    return items.toString === [].toString
      ? `${start}[${rest} more]`
      : cutText(start, Infinity, rest);
  }
  if (tag.endsWith("Headers") || (tag === "BigInt" && isTooLong(value.valueOf() as bigint))) {
    return undefined;
  }
  if (tag === "URLSearchParams" && (value as { size: number }).size > MAX_ITEMS) return undefined;
  if (Array.isArray(value) && hasArrayText(value)) {
    return joinedText(value, Math.min(room, MAX_JOINED));
  }
  const text = String(value);
  if (text === `[object ${tag}]`) return undefined;
  if (isReadableError(value)) return hideCredentialsIn(text);
  return tag === "URL" ? hidePassword(text) : text;
}

/** In any realm, the `toString` of an array is on a prototype that is itself an array. */
function hasArrayText(array: unknown[]): boolean {
  let owner = Object.getPrototypeOf(array);
  while (owner && !Array.isArray(owner)) owner = Object.getPrototypeOf(owner);
  return array.toString === owner?.toString;
}

/** The array's text, unless that would be too long, say nothing of an item, or show a password. */
function joinedText(array: unknown[], room: number): string | undefined {
  const ancestors: unknown[] = [];
  const fits = (item: unknown): boolean => {
    if (typeof item === "bigint") return !isTooLong(item) && (room -= `${item}`.length) > 0;
    const isSized = typeof item === "string" || Array.isArray(item) || ArrayBuffer.isView(item);
    room -= (isSized ? (item as string).length : 0) + (isObject(item) ? VALUE_SIZE : 1);
    if (room <= 0 || !Array.isArray(item) || ancestors.includes(item)) return room > 0;
    const result = ancestors.push(item) <= MAX_DEPTH && item.every(fits);
    ancestors.pop();
    return result;
  };
  if (!fits(array)) return undefined;
  if (!array.some(isObject)) return String(array);
  const text = array.length > MAX_ITEMS ? undefined : attempt(() => String(array));
  return text && (text.includes("[object ") || hideCredentialsIn(text) !== text) ? undefined : text;
}

/** A snapshot as running text: a string has no quotation marks, and an error no brackets. */
function show(copy: unknown): string {
  return typeof copy === "string" ? copy : copy instanceof Error ? summarize(copy) : inspect(copy);
}

function showQuery(copy: unknown): string {
  if (!(copy instanceof Map)) return show(copy);
  return Array.from(copy, ([name, value]) => `${name}=${show(value)}`).join("&");
}
