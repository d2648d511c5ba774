/**
 * Renders a record as one line of JSON. Joining the pieces of a line is a large part of its cost, so
 * all the text between two values is kept ready as one piece.
 */
import { isObject } from "./_checks.ts";
import { escapeJson, quote } from "./_escape.ts";
import { indexOfLevel } from "./_levels.ts";
import { messageOf } from "./_message.ts";
import { MAX_ITEMS, REDACTED, type Secrets, SHORT_STRING, snapshotFields } from "./_snapshot.ts";
import { isoTime } from "./_time.ts";
import type { LogFields, LogRecord } from "./_types.ts";

/** The start of a line, up to its message. */
interface Head {
  readonly levelName: string;
  readonly afterTime: string;
  time: number;
  text: string;
}

/** For example `,"user":`, then with a quotation mark after it, before it, and on both sides. */
type Labels = readonly string[];

const OPENS_STRING = 1;
const CLOSES_STRING = 2;

/** Bounds each cache. Names made from data would otherwise fill them for ever. */
const MAX_CACHED = 1024;

/** By domain, and then by the level's index. */
const heads = /* @__PURE__ */ new Map<string, Head[]>();
const labels = /* @__PURE__ */ new Map<string, Labels>();

export function jsonLine(record: LogRecord, secrets: Secrets | undefined): string {
  const start = headOf(record) + escapeJson(messageOf(record, secrets));
  return finishFlat(start, record.fields, secrets) ?? finish(start, record.fields, secrets);
}

/** Ends a line whose message is still open. */
export function finish(line: string, fields: LogFields, secrets: Secrets | undefined): string {
  const copy = snapshotFields(fields, secrets);
  line += '"';
  for (const key of Object.keys(copy)) {
    if (copy[key] === undefined) continue;
    let name = key;
    if (isReserved(key)) {
      do name = `_${name}`; while (Object.hasOwn(copy, name));
    }
    line += labelsOf(name)[0] + json(copy[key]);
  }
  return `${line}}\n`;
}

/**
 * As `finish`, for the usual fields: short primitives, which no limit cuts and so need no snapshot.
 * Gives up on anything else. "Log: a JSON line with two fields" shows the gain.
 */
export function finishFlat(
  line: string,
  fields: LogFields,
  secrets: Secrets | undefined,
): string | undefined {
  let quotes = CLOSES_STRING;
  let count = 0;
  try {
    for (const key in fields) {
      // V8 makes this form, unlike `Object.hasOwn`, free inside `for…in`.
      if (!Object.prototype.hasOwnProperty.call(fields, key)) continue;
      if (++count > MAX_ITEMS || key.length > SHORT_STRING || isReserved(key)) return undefined;
      const value = secrets?.has(key) ? REDACTED : fields[key];
      if (typeof value === "string" && value.length <= SHORT_STRING) {
        line = line + labelsOf(key)[quotes | OPENS_STRING] + escapeJson(value);
        quotes = CLOSES_STRING;
      } else if (isLiteral(value)) {
        line = line + labelsOf(key)[quotes] + `${value}`;
        quotes = 0;
      } else if (value !== undefined) {
        return undefined;
      }
    }
  } catch {
    return undefined;
  }
  return line + (quotes ? '"}\n' : "}\n");
}

function isReserved(key: string): boolean {
  return key === "time" || key === "level" || key === "domain" || key === "msg";
}

function isLiteral(value: unknown): boolean {
  return Number.isFinite(value) || typeof value === "boolean" || value === null;
}

function remember<T>(cache: Map<string, T>, key: string, value: T): T {
  if (cache.size === MAX_CACHED) cache.clear();
  if (key.length <= SHORT_STRING) cache.set(key, value);
  return value;
}

/** Unlike `+`, this gives a flat string, which later lines copy in one step. */
function joinFlat(...pieces: string[]): string {
  return pieces.join("");
}

function headOf({ time, domain, level, levelName }: LogRecord): string {
  const byLevel = heads.get(domain) ?? remember(heads, domain, []);
  let head = byLevel[indexOfLevel(level)];
  if (head?.levelName !== levelName) {
    const afterTime = `","level":${quote(levelName)},"domain":${quote(domain)},"msg":"`;
    head = byLevel[indexOfLevel(level)] = { levelName, afterTime, time: NaN, text: "" };
  }
  if (head.time !== time) {
    head.text = joinFlat('{"time":"', isoTime(time), head.afterTime);
    head.time = time;
  }
  return head.text;
}

function labelsOf(key: string): Labels {
  return labels.get(key) ?? remember(labels, key, createLabels(`,${quote(key)}:`));
}

function createLabels(label: string): Labels {
  return [label, joinFlat(label, '"'), joinFlat('"', label), joinFlat('"', label, '"')];
}

/** What JSON has no form for becomes a string, where `JSON.stringify` would drop it or throw. */
function json(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (value === undefined || isLiteral(value)) return `${value ?? null}`;
  if (!isObject(value)) return quote(String(value));
  if (Array.isArray(value)) return `[${value.map(json).join(",")}]`;
  if (value instanceof Error) {
    const { name, message, stack } = value;
    return jsonObject({ name, message, stack, ...(value as object) });
  }
  if (value instanceof Date) return quote(value.toJSON() ?? "Invalid Date");
  if (value instanceof Set) return json([...value]);
  if (!(value instanceof Map)) return jsonObject(value as LogFields);
  const entries = [...value];
  const hasNames = entries.every(([key]) => typeof key === "string");
  return hasNames ? jsonObject(Object.fromEntries(entries)) : json(entries);
}

function jsonObject(object: LogFields): string {
  let text = "";
  for (const key of Object.keys(object)) {
    const value = object[key];
    if (value !== undefined) text += (text ? labelsOf(key)[0] : `${quote(key)}:`) + json(value);
  }
  return `{${text}}`;
}
