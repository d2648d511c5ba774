/** Renders a record as one line of JSON. */
import { isObject } from "./_checks.ts";
import { escapeJson, quote } from "./_escape.ts";
import { messageOf } from "./_message.ts";
import { type Secrets, snapshotFields } from "./_snapshot.ts";
import { isoTime } from "./_time.ts";
import type { LogFields, LogRecord } from "./_types.ts";

export function jsonLine(record: LogRecord, secrets: Secrets | undefined): string {
  return `{"time":"${isoTime(record.time)}","level":"${escapeJson(record.levelName)}","domain":"${
    escapeJson(record.domain)
  }","msg":"${escapeJson(messageOf(record, secrets))}"${
    jsonFields(snapshotFields(record.fields, secrets))
  }}\n`;
}

function isReserved(key: string): boolean {
  return key === "time" || key === "level" || key === "domain" || key === "msg";
}

function jsonFields(fields: LogFields): string {
  let text = "";
  for (const key of Object.keys(fields)) {
    if (fields[key] === undefined) continue;
    let name = key;
    if (isReserved(key)) {
      do name = `_${name}`; while (Object.hasOwn(fields, name));
    }
    text += `,${quote(name)}:${json(fields[key])}`;
  }
  return text;
}

/** What JSON has no form for becomes a string, where `JSON.stringify` would drop it or throw. */
function json(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (value === undefined || value === null) return "null";
  if (typeof value === "boolean" || Number.isFinite(value)) return `${value}`;
  if (!isObject(value)) return quote(String(value));
  if (Array.isArray(value)) return `[${value.map(json).join(",")}]`;
  if (value instanceof Error) {
    const { name, message, stack } = value;
    return jsonObject([...Object.entries({ name, message, stack }), ...Object.entries(value)]);
  }
  if (value instanceof Date) return quote(value.toJSON() ?? "Invalid Date");
  if (value instanceof Set) return json([...value]);
  if (!(value instanceof Map)) return jsonObject(Object.entries(value));
  const entries = [...value];
  return entries.every(([key]) => typeof key === "string") ? jsonObject(entries) : json(entries);
}

function jsonObject(entries: [string, unknown][]): string {
  let text = "";
  for (const [key, value] of entries) {
    if (value !== undefined) text += `${text && ","}${quote(key)}:${json(value)}`;
  }
  return `{${text}}`;
}
