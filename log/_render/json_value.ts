/** Writes JSON: straight from a walk, or from a snapshot. */
import { isObject } from "../_base/checks.ts";
import { escapeJson, quote } from "../_base/escape.ts";
import type { ErrorCopy } from "../_value/errors.ts";
import type { Bag } from "../_value/kinds.ts";
import type { Key, ValueWriter } from "../_value/writer.ts";

/** Writes an error's members in another form than its properties. */
export type ErrorForm = (out: JsonWriter, error: ErrorCopy) => void;

// Joining its pieces is most of what a line costs. So a brace or a closing quotation mark waits, and
// is written in one piece with what follows it. These say what an object's text ends with so far.
const AFTER_VALUE = 0;
export const IN_STRING = 1;
const EMPTY = 2;
const BEFORE_KEY = [',"', '","', '{"'];
const OBJECT_END = ["}", '"}', "{}"];

export class JsonWriter implements ValueWriter {
  text = "";
  ending = EMPTY;
  /** The errors that were added to this very object. */
  errors: Error[] | undefined;
  readonly #errorForm: ErrorForm | undefined;
  readonly #isList: boolean;

  constructor(errorForm: ErrorForm | undefined, isList = false) {
    this.#errorForm = errorForm;
    this.#isList = isList;
  }

  add(key: Key, value: unknown): void {
    if (typeof value === "string" && !this.#isList) {
      this.text = this.#upTo(key) + '":"' + escapeJson(value);
      this.ending = IN_STRING;
    } else if (typeof value === "number" && value - value === 0) {
      this.#addJson(key, `${value}`);
    } else if (value !== undefined || this.#isList) {
      if (value instanceof Error) (this.errors ??= []).push(value);
      this.#addJson(key, json(value, this.#errorForm));
    }
  }

  open(isList: boolean): JsonWriter {
    return new JsonWriter(this.#errorForm, isList);
  }

  close(key: Key, inner: JsonWriter): void {
    this.#addJson(key, inner.end());
  }

  end(): string {
    return this.#isList ? `${this.text || "["}]` : this.text + OBJECT_END[this.ending];
  }

  #upTo(key: Key): string {
    return this.text + BEFORE_KEY[this.ending] + escapeJson(key as string);
  }

  #addJson(key: Key, text: string): void {
    if (this.#isList) this.text = this.text + (this.text ? "," : "[") + text;
    else this.text = this.#upTo(key) + '":' + text;
    this.ending = AFTER_VALUE;
  }
}

/** What JSON has no form for becomes a string, where `JSON.stringify` would drop it or throw. */
export function json(value: unknown, errorForm?: ErrorForm): string {
  if (value === undefined || value === null) return "null";
  if (typeof value === "boolean" || Number.isFinite(value)) return `${value}`;
  if (!isObject(value)) return quote(String(value));
  if (value instanceof Date) return quote(value.toJSON() ?? "Invalid Date");
  if (value instanceof Set) return json([...value], errorForm);
  if (value instanceof Map) {
    const entries = [...value];
    const hasNames = entries.every(([key]) => typeof key === "string");
    return json(hasNames ? Object.fromEntries(entries) : entries, errorForm);
  }
  const writer = new JsonWriter(errorForm, Array.isArray(value));
  if (errorForm && value instanceof Error) errorForm(writer, value as ErrorCopy);
  else for (const key of Object.keys(value)) writer.add(key, (value as Bag)[key]);
  return writer.end();
}
