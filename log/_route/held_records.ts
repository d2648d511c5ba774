/** The buffers of `bufferUntil`, and the copies of records that they hold. */
import type { LogFields, LogHandler, LogRecord } from "../_base/types.ts";
import {
  attachParts,
  joinParts,
  type MessagePart,
  partsOf,
  textOfPart,
  withMessage,
} from "../_render/message_parts.ts";
import { serializedEarly, serializersOf } from "../_render/view.ts";
import { withOwnClass } from "../_value/errors.ts";
import { cutText, detached, MAX_SIZE, MAX_STRING } from "../_value/limits.ts";
import { NO_SECRETS } from "../_value/secrets.ts";
import { snapshot, snapshotFields } from "../_value/snapshot.ts";

/** Nothing says when a request is over, so the buffer that has been idle longest makes way. */
const MAX_BUFFERS = 1000;

interface Ring {
  readonly key: unknown;
  readonly records: LogRecord[];
  count: number;
}

/** The latest `capacity` records for each key. */
export class HeldRecords {
  /** In the order of their last use. */
  readonly #rings = new Map<unknown, Ring>();
  readonly #capacity: number;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  add(key: unknown, record: LogRecord): void {
    const ring = this.#remove(key) ?? { key: detached(key), records: [], count: 0 };
    if (this.#rings.size === MAX_BUFFERS) this.#remove(this.#rings.keys().next().value);
    this.#rings.set(ring.key, ring);
    ring.records[ring.count++ % this.#capacity] = record;
  }

  /** Removes the key's records, and gives them oldest first. */
  take(key: unknown): LogRecord[] {
    const { records = [], count = 0 } = this.#remove(key) ?? {};
    const oldest = count > this.#capacity ? count % this.#capacity : 0;
    return [...records.slice(oldest), ...records.slice(0, oldest)];
  }

  #remove(key: unknown): Ring | undefined {
    const ring = this.#rings.get(key);
    this.#rings.delete(key);
    return ring;
  }
}

/**
 * A copy in depth, for `handler` to get later. Its serializers run now, since they expect the logged
 * objects with their methods, and not copies.
 */
export function copyToHold(handler: LogHandler, record: LogRecord): LogRecord {
  const copyOf = (fields: LogFields) =>
    snapshotFields(fields, NO_SECRETS, (value) => withOwnClass(detached(value)));
  const fields = copyOf(record.fields);
  const serializers = serializersOf.get(handler);
  if (serializers?.length) {
    const results = serializers.map((each) => [each, copyOf(each(record.fields))] as const);
    serializedEarly.set(fields, new Map(results));
  }

  const parts = partsOf(record);
  if (!parts) return { ...record, fields, message: detached(cutText(record.message, MAX_SIZE)) };
  const isChanged = record.message !== (parts.message ?? joinParts(parts));
  const kept = isChanged ? parts.filter((part) => typeof part !== "string") : withinLimit(parts);
  const copies = kept.map((part) =>
    typeof part === "string" ? detached(part) : {
      ...part,
      copy: snapshot(part.copy, NO_SECRETS, detached) as object,
      text: detached(part.text),
    }
  );
  // A changed message is not cut, since an object's text that was cut could no longer be found in it.
  const message = isChanged ? detached(record.message) : joinParts(copies);
  return attachParts({ ...withMessage(record, message), fields }, copies);
}

/** The parts of a message that can be shown, and a mark for the rest. */
function withinLimit(parts: readonly MessagePart[]): readonly MessagePart[] {
  let rest = parts.reduce((sum, part) => sum + textOfPart(part).length, 0);
  if (rest <= MAX_SIZE) return parts;
  const kept: MessagePart[] = [];
  // What a handler puts in place of the secrets may be longer, and must leave room for the mark.
  let room = MAX_SIZE - MAX_STRING;
  for (const part of parts) {
    const { length } = textOfPart(part);
    if (length > room) {
      const start = typeof part === "string" ? part.slice(0, room) : "";
      return [...kept, cutText(start, MAX_SIZE, rest - start.length)];
    }
    kept.push(part);
    room -= length;
    rest -= length;
  }
  return kept;
}
