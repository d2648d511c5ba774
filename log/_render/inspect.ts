/** Shows a snapshot on one line, much as `console.log` would. */
import { isObject } from "../_base/checks.ts";
import { escapeControls, quote } from "../_base/escape.ts";
import { summarize } from "../_value/errors.ts";

export function inspect(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "bigint") return `${value}n`;
  if (!isObject(value)) return Object.is(value, -0) ? "-0" : escapeControls(String(value));
  if (Array.isArray(value)) return enclose("[", value.map(inspect), "]");
  if (value instanceof Error) return `[${escapeControls(summarize(value))}]`;
  if (value instanceof Date) return value.toJSON() ?? "Invalid Date";
  if (value instanceof Set) return enclose("Set {", Array.from(value, inspect), "}");
  if (value instanceof Map) {
    const entries = Array.from(value, ([key, item]) => `${inspect(key)} => ${inspect(item)}`);
    return enclose("Map {", entries, "}");
  }
  const entries = Object.entries(value).map(([key, item]) => `${word(key)}: ${inspect(item)}`);
  return enclose("{", entries, "}");
}

/** Text as it is if a reader can tell where it ends, and otherwise in quotation marks. */
export function word(text: string): string {
  return text === "" || /[\s"=\p{C}]/u.test(text) ? quote(text) : text;
}

function enclose(open: string, items: string[], close: string): string {
  if (items.length === 0) return open + close;
  // `join` would copy the innermost text again at each level of nesting.
  return `${open} ${items.reduce((text, item) => `${text}, ${item}`)} ${close}`;
}
