/** What differs between the shapes of a JSON line. */
import { owns } from "../_base/checks.ts";
import { quote } from "../_base/escape.ts";
import { bySeverity } from "../_base/levels.ts";
import type { LogFields, LogRecord } from "../_base/types.ts";
import { type ErrorCopy, FACTS, hasChosenName, isErrorDetail, textOf } from "../_value/errors.ts";
import { type Bag, isReadableError, setField } from "../_value/kinds.ts";
import { REDACTED } from "../_value/limits.ts";
import { hides, type Secrets } from "../_value/secrets.ts";
import { type ErrorForm, json, type JsonWriter } from "./json_writer.ts";
import { isoTime } from "./time.ts";
import type { Naming } from "./view.ts";

export interface Shape extends Naming {
  /** The text of a line before its time, and from there to its message. */
  frame(record: LogRecord): [before: string, after: string];
  time(time: number): string;
  /** Whether the line has a member of its own by this name. */
  isReserved(key: string, domain: string): boolean;
  /** Whether `arrange` or `addLast` looks at the field of this name. */
  isArranged(key: string): boolean;
  /** Renames fields in their snapshot. */
  arrange?(fields: LogFields): LogFields;
  /** Adds members after the fields. `fields` has at least those for which `isArranged` is true. */
  addLast?(out: JsonWriter, fields: LogFields, secrets: Secrets): void;
  readonly errorForm?: ErrorForm;
}

/** A field with the name of one of the line's own members is shown with a leading `_`. */
function reservedAlias(shape: Shape, key: string): string[] | undefined {
  return shape.isReserved(key, "any") ? [`_${key}`] : undefined;
}

export const DEFAULT_SHAPE: Shape = {
  frame: ({ levelName, domain }) => [
    '{"time":"',
    `","level":${quote(levelName)},"domain":${quote(domain)},"msg":`,
  ],
  time: isoTime,
  isReserved: (key) => key === "time" || key === "level" || key === "domain" || key === "msg",
  isArranged: () => false,
  aliases: (key, owner) => owner === "fields" ? reservedAlias(DEFAULT_SHAPE, key) : undefined,
};

/** From `Fatal` to `Trace`. Tools know only pino's own six numbers. */
const PINO_LEVELS = [60, 60, 50, 40, 30, 30, 20, 10];

export const PINO_SHAPE: Shape = {
  frame: ({ level, domain }) => [
    `{"level":${bySeverity(PINO_LEVELS, level) ?? 30},"time":`,
    `${domain && `,"name":${quote(domain)}`},"msg":`,
  ],
  time: json,
  isReserved: (key, domain) =>
    key === "time" || key === "level" || key === "msg" || (key === "name" && domain !== ""),
  isArranged: (key) => key === "error",
  arrange: withErr,
  errorForm: pinoError,
  aliases(key, owner) {
    if (owner === "fields") return key === "error" ? ["err"] : reservedAlias(PINO_SHAPE, key);
    return key === "errors" ? ["aggregateErrors"] : key === "type" ? ["_type"] : undefined;
  },
};

/** From `Fatal` to `Trace`, as Cloud Logging's `LogSeverity`. */
const GCP_SEVERITIES = /* @__PURE__ */ "ALERT CRITICAL ERROR WARNING NOTICE INFO DEBUG DEBUG"
  .split(" ");

export const GCP_SHAPE: Shape = {
  frame: ({ level, domain }) => [
    `{"severity":"${bySeverity(GCP_SEVERITIES, level) ?? "DEFAULT"}","time":"`,
    `","domain":${quote(domain)},"message":`,
  ],
  time: isoTime,
  isReserved: (key) =>
    key === "time" || key === "severity" || key === "domain" || key === "message",
  isArranged: (key) => key === "error" || key === "err" || key === "stack_trace",
  addLast: addStackTrace,
  messageKey: "message",
  aliases: (key, owner) => owner === "fields" ? reservedAlias(GCP_SHAPE, key) : undefined,
};

/** Renames an error in the field `error` to `err`, if that is free. */
function withErr(fields: LogFields): LogFields {
  if (fields.err !== undefined || !isReadableError(fields.error)) return fields;
  const renamed = {};
  for (const key of Object.keys(fields)) {
    if (key !== "err") setField(renamed, key === "error" ? "err" : key, fields[key]);
  }
  return renamed;
}

/**
 * The message or stack of an error in a snapshot, and then those of its causes. They are shown as one
 * value, so hiding the first hides them all.
 */
export function withCauses(error: Error, key: "message" | "stack"): string | undefined {
  const isHidden = isHiddenIn(error, key);
  if (isHidden && !owns(error, key)) return undefined;
  let text = textOf(error, key);
  for (let { cause } = error; cause instanceof Error; { cause } = cause) {
    if (isHidden && !isHiddenIn(cause, key)) break;
    text += (key === "stack" ? "\ncaused by: " : ": ") + textOf(cause, key);
  }
  return text;
}

/** A serializer may have made a plain object of the error, which has no facts. */
function isHiddenIn(error: object, key: string): boolean {
  return (error as Partial<ErrorCopy>)[FACTS]?.hidden.includes(key) === true;
}

function pinoError(out: JsonWriter, error: ErrorCopy): void {
  out.add("type", error[FACTS].type ?? error.name ?? null);
  out.add("message", withCauses(error, "message"));
  out.add("stack", withCauses(error, "stack"));
  for (const key of Object.keys(error)) {
    const value = error[key];
    if (key === "cause" && value instanceof Error) continue;
    if (!isErrorDetail(key, value) && !(key === "name" && hasChosenName(error))) continue;
    const isAggregate = key === "errors" && Array.isArray(value) && value[0] instanceof Error;
    const isTaken = key === "type" || key === "message" || key === "stack";
    out.add(isAggregate ? "aggregateErrors" : isTaken ? `_${key}` : key, value);
  }
}

/** Given a `message`, Error Reporting does not search nested objects. It reads `stack_trace` first. */
function addStackTrace(out: JsonWriter, fields: LogFields, secrets: Secrets): void {
  const error = [fields.error, fields.err, ...out.errors ?? []].map(Object).find(hasStack);
  if (!error || fields.stack_trace !== undefined) return;
  if (!hides(secrets, secrets.paths, "stack_trace")) out.add("stack_trace", error.stack);
}

function hasStack(error: Bag): boolean {
  const { stack } = error;
  return typeof stack === "string" && stack !== "" && stack !== REDACTED &&
    !isHiddenIn(error, "stack");
}
