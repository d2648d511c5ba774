/** Replaces fields by what the user's functions make of them. */
import { checkType, isObject, owns, wrongType } from "../_base/checks.ts";
import type { GuardedSerializer, LogFields, LogSerializer } from "../_base/types.ts";
import { isErrorField } from "./errors.ts";
import { copyFields } from "./fields.ts";
import { holdsMessage, roleOf } from "./http.ts";
import { isError, isPlain, setField } from "./kinds.ts";
import { unreadable } from "./limits.ts";
import { snapshotWithoutCredentials } from "./snapshot.ts";

export type Serializers = ReadonlyMap<string, GuardedSerializer>;

/** @param copies Snapshots that stand for the fields with no serializer, so that none is read again. */
export type Serialize = (fields: LogFields, copies?: LogFields) => LogFields;

/** For the fields of a held record, what each handler's serializers made of the originals. */
export const serializedEarly = /* @__PURE__ */ new WeakMap<LogFields, Map<Serialize, LogFields>>();

/**
 * Checks and compiles a handler's option `serializers`. `undefined` if there are none.
 *
 * @param arrange Renames the field `error` to `err`, for a serializer of that name.
 */
export function serializerFrom(
  action: string,
  serializers: unknown = {},
  arrange?: (fields: LogFields) => LogFields,
): Serialize | undefined {
  if (!isObject(serializers) || Symbol.iterator in serializers) {
    throw wrongType(action, "serializers", "an object of functions", serializers);
  }
  // Inherited ones count, as in pino.
  const table = new Map<string, LogSerializer>();
  for (const name in serializers) {
    const serializer = (serializers as Record<string, LogSerializer>)[name];
    checkType(action, "each serializer", serializer, "function");
    table.set(name, serializer);
  }
  const renames = arrange && table.has("err") && !table.has("error");
  const named = (fields: LogFields) => renames ? arrange(copyFields(fields)) : fields;
  const serializeAll: Serialize = (fields, copies) =>
    serializedEarly.get(fields)?.get(serializeAll) ??
      applySerializers(named(fields), table, copies && named(copies));
  return table.size > 0 ? serializeAll : undefined;
}

/** A copy of `fields`. Never throws: a serializer that does leaves a mark in its field. */
export function applySerializers(
  fields: LogFields,
  serializers: Serializers,
  copies?: LogFields,
): LogFields {
  const copy = copyFields(fields);
  for (const key in copy) {
    const value = copy[key];
    if (value === undefined || !owns(copy, key)) continue;
    try {
      const serializer = serializers.get(key) ??
        (isErrorField(key) && isError(value) ? serializers.get("error") : undefined);
      if (serializer) setField(copy, key, serialize(serializer, value));
      else if (copies && owns(copies, key)) setField(copy, key, copies[key]);
    } catch (thrown) {
      setField(copy, key, unreadable(thrown));
    }
  }
  return copy;
}

/**
 * A serializer may copy a message's headers, as pino's do, and nothing then tells what they are. Any
 * error may wrap an HTTP client's.
 */
function serialize(serializer: LogSerializer, value: unknown): unknown {
  const result = serializer(value);
  if (!isObject(result) || !isObject(value) || isPlain(value)) return result;
  const isHttp = isError(value) || roleOf(value) || holdsMessage(value);
  return isHttp ? snapshotWithoutCredentials(result) : result;
}
