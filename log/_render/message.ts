/** Turns a format and its arguments into a message. */
import { isObject } from "../_base/checks.ts";
import { hideCredentialsIn, hidePassword } from "../_value/credentials.ts";
import { summarize } from "../_value/errors.ts";
import { isReadableError, tagOf } from "../_value/kinds.ts";
import {
  detached,
  isTooLong,
  MAX_DEPTH,
  MAX_ITEMS,
  MAX_SIZE,
  MAX_STRING,
  TOO_LARGE,
  VALUE_SIZE,
} from "../_value/limits.ts";
import { safeTextOf, snapshot } from "../_value/snapshot.ts";
import { attempt } from "../_write/runtime.ts";
import { type Directive, type Format, formatFor } from "./format.ts";
import { inspect } from "./inspect.ts";
import { json } from "./json_writer.ts";
import { type MessagePart, showObject, textOfPart } from "./message_parts.ts";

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
  const first = start + 1;
  if (typeof text !== "string") {
    // What stands before a format need not be fields: a program can throw a number, and log that.
    const hasFormat = typeof args[first] === "string";
    const draft = append({ parts: [], errors: [], room }, hasFormat ? [text] : args.slice(start));
    if (!hasFormat) return draft;
    const rest = formatMessage(args, first, likePino, draft.room);
    if (typeof rest === "string") return append(draft, [rest]);
    const parts = [...draft.parts, " ", ...rest.parts];
    return { parts, errors: [...draft.errors, ...rest.errors], room };
  }
  const count = args.length - first;
  if (count === 0) return text;
  const format = formatFor(text, args, first);
  if (format && format.arity <= count) {
    try {
      return (format.used.size === count && renderPrimitives(format, args, first, likePino)) ||
        renderParts(format, args.slice(first), likePino, room);
    } catch {
      // An argument does not suit its directive.
    }
  }
  return append({ parts: [text], errors: [], room }, args.slice(first));
}

/** The usual message, which has nothing to hide or to cut. `undefined` if it needs more than this. */
function renderPrimitives(
  { directives, after }: Format,
  args: unknown[],
  first: number,
  likePino: boolean,
): string | undefined {
  let text = "";
  for (let index = 0; index < directives.length; index++) {
    const directive = directives[index];
    const value = args[first + directive.argument];
    if (typeof value === "string" && directive.isBare && directive.conversion === "s") {
      text = text + directive.before + value;
    } else if (Number.isSafeInteger(value) && directive.isBare && directive.conversion === "d") {
      text = text + directive.before + `${value}`;
    } else if (isObject(value) || directive.stars.length > 0) {
      return undefined;
    } else {
      text = text + directive.before + renderPart(directive, [], value, likePino, MAX_SIZE);
    }
    if (text.length > MAX_SIZE) return undefined;
  }
  return text + after;
}

function renderParts(format: Format, args: unknown[], likePino: boolean, room: number): Draft {
  const draft: Draft = { parts: [], errors: [], room };
  for (const directive of format.directives) {
    const value = args[directive.argument];
    const stars = directive.stars.map((index) => args[index]);
    draft.parts.push(directive.before);
    const render = () => renderPart(directive, stars, value, likePino, room);
    addPart(draft, value, render, directive.conversion === "s");
  }
  draft.parts.push(format.after);
  return append(draft, args.filter((_, index) => !format.used.has(index)));
}

function append(draft: Draft, values: unknown[]): Draft {
  for (const value of values) {
    if (draft.parts.length > 0) draft.parts.push(" ");
    addPart(draft, value, () => {
      if (typeof value === "string") return value;
      if (isReadableError(value)) return summarize(value, safeTextOf);
      return showObject(snapshot(value), show, true);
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

function renderPart(
  directive: Directive,
  stars: unknown[],
  value: unknown,
  likePino: boolean,
  room: number,
): MessagePart {
  const { conversion, isBare } = directive;
  const isReadAsNumber = typeof value === "number" ||
    (typeof value === "string" && conversion !== "o");
  if (likePino && isBare && isReadAsNumber && "dfo".includes(conversion)) return `${Number(value)}`;
  const pad = padding(directive, stars);
  const showAs = (form: Show) => showObject(snapshot(value), padded(pad, form));
  const isNumber = typeof value === "number" || typeof value === "bigint";
  if (conversion === "j") return showAs(json);
  if (conversion === "O" || (conversion === "o" && !isNumber)) return showAs(inspect);
  if (typeof value === "bigint" && isTooLong(value)) return pad(TOO_LARGE);
  if (conversion !== "s" || !isObject(value)) return directive.render(...stars, value);

  const tag = tagOf(value);
  const text = ownTextOf(value, tag, room);
  const form = tag === "URLSearchParams" ? showQuery : show;
  if (text === undefined) return showAs(form);
  // A handler finds the whole text of an error by itself, but not what a precision leaves of it.
  const quotesContents = form === showQuery || tag === "Array" ||
    (!isBare && isReadableError(value));
  if (!quotesContents) return pad(text);
  const copy = snapshot(value);
  return showObject(copy, padded(pad, unlessHidden(detached(text), form(copy), form)));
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
    return `${items.subarray(0, MAX_STRING)}[${items.length - MAX_STRING} more]`;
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
