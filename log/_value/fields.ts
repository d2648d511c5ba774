/** Reads what is passed as fields, whatever it is. */
import { isObject, owns, wrongType } from "../_base/checks.ts";
import type { LogFields } from "../_base/types.ts";
import { holdsMessage, roleOf } from "./http.ts";
import {
  type Bag,
  CONTENTS_KEY,
  hasToJson,
  isError,
  isPlain,
  keysOf,
  readProperty,
  setField,
  tagOf,
} from "./kinds.ts";
import { unreadable } from "./limits.ts";
import { snapshotWithoutCredentials } from "./snapshot.ts";

/**
 * A shallow copy, unless `lend` is set. `undefined` for an array, a `Date` or another object that is
 * just a value.
 */
export function readFields(source: object, lend = false): Bag | undefined {
  try {
    if (!isPlain(source)) return readInstance(source, true, lend);
  } catch {
    return copyFields(source);
  }
  return lend ? source as Bag : copyFields(source);
}

/** The fields to keep for later records. */
export function checkedFields(action: string, source: unknown): LogFields {
  const fields = isObject(source) ? readFields(source) : undefined;
  if (fields) return fields;
  if (isObject(source) && !isValue(source)) return { fields: source };
  throw wrongType(action, "fields", "an object of named values", source);
}

function readInstance(source: object, useToJson: boolean, lend: boolean): Bag | undefined {
  if (isError(source)) return { error: source };
  const role = hasToJson(source) ? undefined : roleOf(source);
  if (role) return { [role]: source };
  if (isValue(source)) return undefined;
  if (useToJson && hasToJson(source)) return readAsJson(source);
  if (!(CONTENTS_KEY in source)) return lend ? source as Bag : copyFields(source);
  return copyRest(source, {});
}

function readAsJson(source: { toJSON(): unknown }): Bag | undefined {
  try {
    const chosen = holdsMessage(source) ? snapshotWithoutCredentials(source) : source.toJSON();
    return isObject(chosen) ? readInstance(chosen, false, false) : undefined;
  } catch (thrown) {
    // The properties are no substitute, since `toJSON` may be there to omit some.
    return { fields: unreadable(thrown) };
  }
}

function isValue(source: object): boolean {
  if (source.constructor === Object) return false;
  if (Symbol.iterator in source) return true;
  return tagOf(source) !== "Object" && Object.keys(source).length === 0;
}

/** A shallow copy that never throws, and runs each getter once. One that throws leaves a mark. */
export function copyFields(source: object): Bag {
  const fields: Bag = {};
  try {
    // `Object.assign` would take this key for the prototype.
    return owns(source, "__proto__") ? copyRest(source, fields) : Object.assign(fields, source);
  } catch (thrown) {
    return copyRest(source, fields, unreadable(thrown));
  }
}

/** @param failure The mark for the first property that `fields` lacks, whose getter has thrown. */
function copyRest(source: object, fields: Bag, failure?: string): Bag {
  try {
    for (const key of keysOf(source)) {
      if (owns(fields, key)) continue;
      setField(fields, key, failure ?? readProperty(source, key));
      failure = undefined;
    }
  } catch (thrown) {
    fields.fields = unreadable(thrown);
  }
  return fields;
}
