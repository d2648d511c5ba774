/** Finds what an object has to show, whatever its class. A walk then reads that, within its limits. */
import { isObject } from "../_base/checks.ts";
import {
  ALL_CREDENTIALS,
  type Guards,
  HEADERS,
  hidePassword,
  isPrivateKeyFile,
} from "./credentials.ts";
import { holdsMessage, joinRepeats, roleOf, summarizeMessage } from "./http.ts";
import {
  firstItems,
  hasToJson,
  isContainer,
  isError,
  isMapLike,
  isPlain,
  isPlainArray,
  itemsOf,
  keysOf,
  PAIRS,
  tagOf,
} from "./kinds.ts";
import { MAX_ITEMS, REDACTED } from "./limits.ts";

/** Items to be shown as an array, as an array of `[key, value]` in which a key hides its value, or as a `Set`. */
export interface Items {
  readonly kind: "list" | "pairs" | "set";
  readonly source: ArrayLike<unknown>;
  readonly guards: Guards;
  /** How many there are. `source` may have only those that can be shown. */
  readonly count: number;
}

/** Each comes with the guards that hold inside it. */
export type Contents =
  | Items
  | { readonly kind: "properties"; readonly source: object; readonly guards: Guards }
  | { readonly kind: "error"; readonly source: Error; readonly guards: Guards }
  | { readonly kind: "map"; readonly source: Map<unknown, unknown>; readonly guards: Guards }
  | { readonly kind: "date"; readonly source: Date; readonly guards: Guards }
  | { readonly kind: "primitive"; readonly source: unknown; readonly guards: Guards };

/** Runs the object's `toJSON`, once, and throws what that or a proxy does. */
export function contentsOf(source: object, guards: Guards, useToJson = true): Contents {
  if (isPlain(source)) return { kind: "properties", source, guards };
  if (isPlainArray(source)) return listOf(source, guards, PAIRS in source);
  if (isError(source)) return { kind: "error", source, guards: guards | ALL_CREDENTIALS };
  // These come before `toJSON`, with which a `Buffer` would copy all of itself.
  if (ArrayBuffer.isView(source) && "length" in source) {
    const bytes = source as Uint8Array;
    return guards !== 0 && isPrivateKeyFile(bytes) ? shownAs(REDACTED) : listOf(bytes, guards);
  }
  if (isContainer(source)) {
    const items = firstItems(itemsOf(source));
    const count = items.length > MAX_ITEMS ? source.size : items.length;
    return listOf(items, guards, isMapLike(source), count);
  }
  const tag = tagOf(source);
  if (tag === "Date") {
    return { kind: "date", source: new Date(Date.prototype.getTime.call(source)), guards };
  }
  if (tag === "Headers") guards |= HEADERS;
  if (!useToJson || !hasToJson(source)) return contentsByTag(source, tag, guards);

  // Nothing in the result would tell that it came from a request's or a response's headers.
  if (tag.endsWith("Headers") || holdsMessage(source)) guards |= ALL_CREDENTIALS;
  const chosen = source.toJSON();
  if (typeof chosen === "string" && tag === "URL") return shownAs(hidePassword(chosen));
  if (!isObject(chosen)) return shownAs(chosen);
  return Array.isArray(chosen) && isMapLike(source)
    ? listOf(chosen, guards, true)
    : contentsOf(chosen, guards, false);
}

function contentsByTag(source: object, tag: string, guards: Guards): Contents {
  switch (tag) {
    case "Array":
      return listOf(source as unknown[], guards, PAIRS in source);
    case "Set": {
      const set = source as Set<unknown>;
      return { kind: "set", source: firstItems(set), guards, count: set.size };
    }
    case "Headers":
    case "URLSearchParams":
      return { kind: "map", source: joinRepeats(source as Map<string, string>), guards };
    case "Map":
      return { kind: "map", source: source as Map<unknown, unknown>, guards };
    case "URL":
      return shownAs(hidePassword(String(source)));
    case "String":
    case "Number":
    case "Boolean":
    case "BigInt":
      return shownAs(source.valueOf());
  }
  if (roleOf(source, tag)) {
    const summary = summarizeMessage(source);
    return { kind: "properties", source: summary, guards: guards | ALL_CREDENTIALS };
  }
  // A `RegExp`, a `Promise` and their like keep everything out of sight, and `{}` would say nothing.
  const isOpaque = tag !== "Object" && tag !== "Cursor" && keysOf(source).length === 0;
  return isOpaque ? shownAs(String(source)) : { kind: "properties", source, guards };
}

function listOf(
  source: ArrayLike<unknown>,
  guards: Guards,
  isPairs = false,
  count = source.length,
): Items {
  return { kind: isPairs ? "pairs" : "list", source, guards, count };
}

function shownAs(primitive: unknown): Contents {
  return { kind: "primitive", source: primitive, guards: 0 };
}
