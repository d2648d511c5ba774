/** Renders a record as one line of JSON. */
import { owns } from "../_base/checks.ts";
import type { LentRecord, LogFields, LogRecord } from "../_base/types.ts";
import { REQUEST_OPTIONS_KEY } from "../_value/credentials.ts";
import { copyFields } from "../_value/fields.ts";
import { MAX_ITEMS } from "../_value/limits.ts";
import type { Secrets } from "../_value/secrets.ts";
import { applySerializers } from "../_value/serializers.ts";
import { ValueWalk } from "../_value/value_walk.ts";
import { CopyWriter } from "../_value/writer.ts";
import { Heads } from "./json_head.ts";
import type { Shape } from "./json_shapes.ts";
import { JsonWriter } from "./json_writer.ts";
import { pinoErrorsOf } from "./message_parts.ts";

const NO_FIELDS: LogFields = {};

/** The result takes records that have been through `viewOf`, and gives their lines to `send`. */
export function createJsonHandler(
  shape: Shape,
  secrets: Secrets,
  send: (line: string, record: LogRecord) => void,
): (record: LentRecord) => void {
  const heads = new Heads(shape);
  // A getter may call this very handler, so a line takes the writer and the walk while it uses them.
  let idle: { out: JsonWriter; walk: ValueWalk } | undefined;
  return (record) => {
    const tools = idle ?? { out: new JsonWriter(shape.errorForm), walk: new ValueWalk(secrets) };
    const { out, walk } = tools;
    idle = undefined;
    heads.write(out, record);
    out.add(0, record.message);
    let copy = NO_FIELDS;
    if (keepsOrder(shape, record)) {
      walk.writeFields(out, record.fields, record.bound, record.serializers);
    } else {
      copy = mergedSnapshot(walk, record);
      writeRenamed(out, shape, record, copy);
    }
    shape.addLast?.(out, copy, secrets);
    const line = out.end("}\n");
    idle = tools;
    return send(line, record);
  };
}

/**
 * Whether the bound fields and then the call's can be written as they come, with none replaced, moved
 * or renamed. That spares their copy. It reads no value, so each is read once whatever the answer.
 */
function keepsOrder(shape: Shape, { domain, bound, fields }: LentRecord): boolean {
  try {
    return hasFreeKeys(shape, domain, fields, bound) &&
      (bound === undefined || hasFreeKeys(shape, domain, bound, NO_FIELDS));
  } catch {
    // The fields cannot be listed, and the walk will say so.
    return false;
  }
}

/** @param others The fields that these would be merged with, if any. */
function hasFreeKeys(shape: Shape, domain: string, fields: LogFields, others?: LogFields): boolean {
  let count = 0;
  for (const key in fields) {
    if (shape.isReserved(key, domain) || shape.isArranged(key)) return false;
    if (others === undefined) continue;
    // An object lists its indexes first, and the options of a request guard the fields beside them.
    if (key.charCodeAt(0) <= 0x39 || key === REQUEST_OPTIONS_KEY || owns(others, key)) return false;
    if (++count > MAX_ITEMS / 2) return false;
  }
  return true;
}

function mergedSnapshot(walk: ValueWalk, { bound, fields, serializers }: LentRecord): LogFields {
  const own = serializers ? applySerializers(fields, serializers) : fields;
  const writer = new CopyWriter({}, undefined);
  walk.writeFields(writer, bound ? { ...bound, ...copyFields(own) } : own);
  return writer.copy;
}

function writeRenamed(out: JsonWriter, shape: Shape, record: LogRecord, copy: LogFields): void {
  const fields = pinoErrorsOf(record)?.error ? copy : shape.arrange?.(copy) ?? copy;
  for (const key of Object.keys(fields)) {
    let name = key;
    if (shape.isReserved(key, record.domain)) {
      do name = `_${name}`; while (owns(fields, name));
    }
    out.add(name, fields[key]);
  }
}
