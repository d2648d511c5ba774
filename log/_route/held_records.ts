/** The buffers of `bufferUntil`, and the copies of records that they hold. */
import type { LogFields, LogHandler, LogRecord } from "../_base/types.ts";
import {
  attachParts,
  isRewritten,
  joinParts,
  type MessagePart,
  partsOf,
  valuesOf,
  withErrorsRead,
  withinLimit,
} from "../_render/message_parts.ts";
import { viewsOf } from "../_render/view.ts";
import { withOwnClass } from "../_value/errors.ts";
import { cutText, detached, MAX_SIZE } from "../_value/limits.ts";
import { NO_SECRETS } from "../_value/secrets.ts";
import { type Serialize, serializedEarly } from "../_value/serializers.ts";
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
  const parts = partsOf(record) ??
    (record.message.length > MAX_SIZE ? [record.message] : undefined);
  const fields = copyOf(parts ? withErrorsRead(record.fields, parts) : record.fields);
  for (const { serialize } of viewsOf.get(handler) ?? []) {
    if (!serialize) continue;
    const results = serializedEarly.get(fields) ?? new Map<Serialize, LogFields>();
    serializedEarly.set(fields, results.set(serialize, copyOf(serialize(record.fields, fields))));
  }

  if (!parts) return { ...record, message: detached(record.message), fields };
  if (isRewritten(record, parts)) {
    // This message is not cut, since an object's text that was cut could no longer be found in it.
    const objects = valuesOf(parts).map(detachedPart);
    return attachParts({ ...record, message: detached(record.message), fields }, objects);
  }
  const kept = withinLimit(parts).map(detachedPart);
  const message = cutText(joinParts(kept), MAX_SIZE);
  return attachParts({ ...record, message, fields }, Object.assign(kept, { message }));
}

function copyOf(fields: LogFields): LogFields {
  return snapshotFields(fields, NO_SECRETS, (value) => withOwnClass(detached(value)));
}

function detachedPart(part: MessagePart): MessagePart {
  if (typeof part === "string") return detached(part);
  const copy = snapshot(part.copy, NO_SECRETS, detached);
  return { ...part, copy, text: detached(part.text) };
}
