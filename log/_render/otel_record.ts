/** Renders a record in OpenTelemetry's data model. */
import { bySeverity } from "../_base/levels.ts";
import type { LogRecord } from "../_base/types.ts";
import { type ErrorCopy, FACTS, hasChosenName, isErrorDetail, textOf } from "../_value/errors.ts";
import { type Bag, setField } from "../_value/kinds.ts";
import type { Aliases, Secrets } from "../_value/secrets.ts";
import { snapshotFields } from "../_value/snapshot.ts";
import { withCauses } from "./json_shapes.ts";
import { json } from "./json_writer.ts";

/** An attribute's value. */
export type OtelValue = string | number | boolean | null | OtelValue[] | {
  [key: string]: OtelValue;
};

/** What {@linkcode otelHandler} emits. */
export interface OtelRecord {
  /** When it was logged. */
  timestamp: Date;
  /** From 1 for `Trace` to 21 for `Fatal`. */
  severityNumber: number;
  /** The level's name. */
  severityText: string;
  /** The message. */
  body: string;
  /** The fields as JSON shows them, and the attributes of the exception. */
  attributes: Record<string, OtelValue>;
}

/** From `Fatal` to `Trace`. `Critical` and `Message` are where it puts syslog's critical and notice. */
const SEVERITY_NUMBERS = [21, 18, 17, 13, 10, 9, 5, 1];

/** Lets `redact` name the attributes of the exception, such as `exception.stacktrace`. */
export const otelAliases: Aliases = (key, owner) => {
  if (owner === "fields") return key === "error" || key === "err" ? ["exception"] : undefined;
  return key === "stack" ? ["stacktrace"] : undefined;
};

/** `record` has been through `viewOf`, so only its fields still hold secrets. */
export function otelRecord(record: LogRecord, secrets: Secrets): OtelRecord {
  const fields = snapshotFields(record.fields, secrets);
  const name = ["error", "err"].find((name) => isException(fields[name]));
  const exception = name && takeException(fields, name);
  return {
    timestamp: new Date(record.time),
    severityNumber: bySeverity(SEVERITY_NUMBERS, record.level) ?? 0,
    severityText: record.levelName,
    body: record.message,
    // The exception comes first, since the SDK drops the attributes past its limit of 128.
    attributes: JSON.parse(json({ ...exception, ...fields, ...exception })),
  };
}

/** A serializer may have made a plain object of the error. */
function isException(value: unknown): boolean {
  return value instanceof Error || typeof Object(value).stack === "string";
}

/** Takes the error's texts for the standard attributes. Its other properties stay in its field. */
function takeException(fields: Bag, name: string): Bag {
  const error = fields[name] as ErrorCopy;
  const className = error instanceof Error ? error[FACTS].type : undefined;
  const keepsName = className !== undefined && className !== error.name && hasChosenName(error);
  const details: Bag = {};
  for (const [key, value] of Object.entries(error)) {
    if (isErrorDetail(key, value) || (key === "name" && keepsName)) setField(details, key, value);
  }
  fields[name] = Object.keys(details).length > 0 ? details : undefined;
  return {
    "exception.type": fields["exception.type"] ?? className ??
      (textOf(error, "name") || error.type),
    "exception.message": fields["exception.message"] ?? textOf(error, "message"),
    "exception.stacktrace": fields["exception.stacktrace"] ?? withCauses(error, "stack"),
  };
}
