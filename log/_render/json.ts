/** Renders a record as one line of JSON. */
import { owns } from "../_base/checks.ts";
import { escapeJson } from "../_base/escape.ts";
import type { LentRecord, LogFields, LogRecord } from "../_base/types.ts";
import { REQUEST_OPTIONS_KEY } from "../_value/credentials.ts";
import { copyFields } from "../_value/fields.ts";
import type { Bag } from "../_value/kinds.ts";
import { MAX_ITEMS, unreadable } from "../_value/limits.ts";
import type { Secrets } from "../_value/secrets.ts";
import { applySerializers } from "../_value/serializers.ts";
import { snapshotFields } from "../_value/snapshot.ts";
import { ValueWalk } from "../_value/value_walk.ts";
import type { Shape } from "./json_shapes.ts";
import { IN_STRING, JsonWriter } from "./json_value.ts";
import { pinoErrorsOf } from "./message_parts.ts";

/** The text of a line before its time, and from there to its message. */
interface Frame {
  readonly levelName: string;
  readonly before: string;
  readonly after: string;
}

/** Far more than a program has domains, unless it names them after data. */
const MAX_FRAMED_DOMAINS = 1024;

const LINE_END = ["}\n", '"}\n'];

/** The result takes records that have been through `viewOf`. */
export function createJsonRenderer(shape: Shape, secrets: Secrets): (record: LentRecord) => string {
  /** By domain, and then by level. */
  const frames = new Map<string, Frame[]>();

  function frameOf(record: LogRecord): Frame {
    const { domain, level, levelName } = record;
    let byLevel = frames.get(domain);
    if (!byLevel) {
      if (frames.size === MAX_FRAMED_DOMAINS) frames.clear();
      frames.set(domain, byLevel = []);
    }
    const index = Math.clz32(level);
    if (byLevel[index]?.levelName === levelName) return byLevel[index];
    // Unlike `+`, `join` gives a flat string, which each line then copies in one step.
    const [before, after] = shape.frame(record).map((pieces) => pieces.join(""));
    return byLevel[index] = { levelName, before, after };
  }

  return (record) => {
    const { before, after } = frameOf(record);
    const { fields, bound, serializers, domain } = record;
    const out = new JsonWriter(shape.errorForm);
    out.text = before + shape.time(record.time) + after + escapeJson(record.message);
    out.ending = IN_STRING;
    let copy: Bag | undefined;
    try {
      if (
        keepsOrder(shape, domain, fields, bound) && (!bound || keepsOrder(shape, domain, bound))
      ) {
        const walk = new ValueWalk(secrets);
        // Two sets of fields stand for a merged copy, to which no value can lead back.
        if (bound) walk.writeFields(out, bound, record);
        walk.writeFields(out, fields, bound ? record : fields, serializers);
      } else {
        const own = serializers ? applySerializers(fields, serializers) : fields;
        copy = snapshotFields(bound ? { ...bound, ...copyFields(own) } : own, secrets);
        const arranged = pinoErrorsOf(record)?.error ? copy : shape.arrange?.(copy) ?? copy;
        writeRenamed(out, arranged, shape, domain);
      }
    } catch (thrown) {
      out.add("fields", unreadable(thrown));
    }
    shape.addLast?.(out, copy ?? {}, secrets);
    return out.text + LINE_END[out.ending];
  };
}

/**
 * Whether the fields can be written as they come, after `earlier`, with none renamed or moved. That
 * spares their copy. It reads no value, so each is read once whatever the answer.
 */
function keepsOrder(shape: Shape, domain: string, fields: LogFields, earlier?: LogFields): boolean {
  let count = 0;
  for (const key in fields) {
    if (shape.isReserved(key, domain) || shape.isArranged(key)) return false;
    // An object lists its indexes first, and the options of a request guard the fields beside them.
    if (key.charCodeAt(0) <= 0x39 || key === REQUEST_OPTIONS_KEY) return false;
    if (++count > MAX_ITEMS / 2 || (earlier !== undefined && owns(earlier, key))) return false;
  }
  return true;
}

function writeRenamed(out: JsonWriter, fields: LogFields, shape: Shape, domain: string): void {
  for (const key of Object.keys(fields)) {
    let name = key;
    if (shape.isReserved(key, domain)) {
      do name = `_${name}`; while (owns(fields, name));
    }
    out.add(name, fields[key]);
  }
}
