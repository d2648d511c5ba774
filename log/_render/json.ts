/** Renders a record as one line of JSON. */
import { owns } from "../_base/checks.ts";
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
import { JsonWriter } from "./json_writer.ts";
import { pinoErrorsOf } from "./message_parts.ts";

/** The text of a line up to its message, for one domain and level, in one second. */
interface Head {
  readonly domain: string;
  readonly level: number;
  readonly levelName: string;
  readonly second: number;
  /** Absent unless the text is short and in ASCII. */
  readonly bytes: Uint8Array | undefined;
  readonly millisecondsAt: number;
}

/** Far more than a program has domains, unless it names them after data. */
const MAX_DOMAINS = 1024;

const NO_FIELDS: LogFields = {};

/** A request's logger writes too few lines in a row to repay keeping the text of its fields. */
const LINES_BEFORE_KEEPING = 3;

/** The result takes records that have been through `viewOf`, and gives their lines to `send`. */
export function createJsonHandler(
  shape: Shape,
  secrets: Secrets,
  send: (line: string, record: LogRecord) => void,
): (record: LentRecord) => void {
  const headOf = createHeads(shape);
  // A getter may call this very handler, so a line takes the writer and the walk while it uses them.
  let idle: { out: JsonWriter; walk: ValueWalk } | undefined;
  // A `scrub` or `censor` function may give another answer each time.
  const mayKeepBound = !secrets.scrub && typeof secrets.censor !== "function";
  let lastBound: LogFields | undefined;
  let linesInARow = 0;
  // Bound fields are a private copy, so if all are primitives their text cannot change.
  let kept: { domain: string; text: string; room: number } | undefined;

  /** False if the fields need a snapshot first. Then nothing has been read or written. */
  function writeDirectly(out: JsonWriter, walk: ValueWalk, record: LentRecord): boolean {
    const { fields, bound, serializers, domain } = record;
    if (!keepsOrder(shape, domain, fields, bound)) return false;
    if (bound !== lastBound) {
      lastBound = bound;
      linesInARow = 0;
      kept = undefined;
    }
    walk.restart();
    if (kept?.domain === domain) {
      // This spares the walk of each field ("Log: a line from a logger with five fields").
      out.flush(kept.text);
      walk.room = kept.room;
    } else if (bound) {
      if (!keepsOrder(shape, domain, bound, NO_FIELDS)) return false;
      const start = ++linesInARow === LINES_BEFORE_KEEPING && mayKeepBound && out.flush().length;
      // Two sets of fields stand for a merged copy, to which no value can lead back.
      walk.writeFields(out, bound, record);
      if (start && !walk.hasMetObject) {
        kept = { domain, text: out.flush().slice(start), room: walk.room };
      }
    }
    walk.writeFields(out, fields, bound ? record : fields, serializers);
    return true;
  }

  function writeSnapshot(out: JsonWriter, record: LentRecord): Bag {
    const { fields, bound, serializers, domain } = record;
    const own = serializers ? applySerializers(fields, serializers) : fields;
    const copy = snapshotFields(bound ? { ...bound, ...copyFields(own) } : own, secrets);
    const arranged = pinoErrorsOf(record)?.error ? copy : shape.arrange?.(copy) ?? copy;
    writeRenamed(out, arranged, shape, domain);
    return copy;
  }

  return (record) => {
    const tools = idle ?? { out: new JsonWriter(shape.errorForm), walk: new ValueWalk(secrets) };
    const { out, walk } = tools;
    idle = undefined;
    const { bytes, second, millisecondsAt } = headOf(record);
    const milliseconds = record.time - second * 1000;
    if (bytes && milliseconds === (milliseconds | 0)) {
      out.startLine(bytes, millisecondsAt, milliseconds | 0);
    } else {
      out.flush(shape.frame(record).join(shape.time(record.time)));
    }
    out.add(0, record.message);
    let copy: Bag | undefined;
    try {
      if (!writeDirectly(out, walk, record)) copy = writeSnapshot(out, record);
    } catch (thrown) {
      out.add("fields", unreadable(thrown));
    }
    shape.addLast?.(out, copy ?? NO_FIELDS, secrets);
    out.addAscii("}\n");
    const line = out.end();
    idle = tools;
    return send(line, record);
  };
}

function createHeads(shape: Shape): (record: LogRecord) => Head {
  /** By domain, and then by the level's bit. */
  const heads = new Map<string, Head[]>();
  let last: Head | undefined;
  return (record) => {
    const { domain, level, levelName } = record;
    const second = Math.floor(record.time / 1000);
    if (last?.level !== level || last.domain !== domain) {
      last = heads.get(domain)?.[Math.clz32(level)];
    }
    if (last?.second === second && last.level === level && last.levelName === levelName) {
      return last;
    }

    const [before, after] = shape.frame(record);
    const start = before + shape.time(second * 1000);
    const text = start + after;
    const isAscii = second > 0 && /^[ -~]{0,256}$/.test(text);
    const bytes = isAscii
      ? Uint8Array.from(text, (character) => character.charCodeAt(0))
      : undefined;
    last = { domain, level, levelName, second, bytes, millisecondsAt: start.lastIndexOf("000") };
    if (heads.size === MAX_DOMAINS) heads.clear();
    if (!heads.has(domain)) heads.set(domain, []);
    return heads.get(domain)![Math.clz32(level)] = last;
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
    if (earlier === undefined) continue;
    // An object lists its indexes first, and the options of a request guard the fields beside them.
    if (key.charCodeAt(0) <= 0x39 || key === REQUEST_OPTIONS_KEY || owns(earlier, key)) {
      return false;
    }
    if (++count > MAX_ITEMS / 2) return false;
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
