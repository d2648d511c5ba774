/**
 * A framework's serializers turn requests and errors into plain objects, which a handler cannot tell
 * from other data. So their results have their credentials hidden here, and an error stays an error.
 */
import { checkType, isObject, wrongType } from "../_base/checks.ts";
import type { GuardedSerializer, LogSerializer } from "../_base/types.ts";
import { createErrorCopy, isErrorText, withOwnClass } from "../_value/errors.ts";
import { type Bag, isError, setField } from "../_value/kinds.ts";
import type { Serializers } from "../_value/serializers.ts";
import { snapshotWithoutCredentials } from "../_value/snapshot.ts";

/** As in pino, inherited properties of `added` count, and one with no function removes a serializer. */
export function addSerializers(inherited: Serializers | undefined, added: object): Serializers {
  const action = "make a child logger";
  if (!isObject(added) || Symbol.iterator in added) {
    throw wrongType(action, "serializers", "an object of functions", added);
  }
  const all = new Map(inherited);
  for (const name in added) {
    const serializer = (added as Bag)[name] as LogSerializer | undefined;
    if (serializer) checkType(action, "each serializer", serializer, "function");
    // The name stays, so that Fastify does not put its own serializer there.
    all.set(name, serializer ? guarded(serializer) : (value) => value);
  }
  return all;
}

function guarded(serializer: LogSerializer): GuardedSerializer {
  const guard: LogSerializer = (value) => {
    const result = serializer(value) as Bag;
    if (!isObject(result)) return result;
    const copy = snapshotWithoutCredentials(result) as Bag;
    const isPinoError = result.raw === value && isError(value) && typeof copy.stack === "string";
    return isPinoError ? asError(value, copy) : copy;
  };
  return Object.assign(guard, { unguarded: serializer });
}

/** Turns pino's plain form of an error back into an error, so that every handler shows its stack as a stack. */
function asError(original: Error, { type, ...rest }: Bag): Error {
  const error = createErrorCopy(original, rest.name ?? type, rest.message, rest.stack);
  for (const key of Object.keys(rest)) if (!isErrorText(key)) setField(error, key, rest[key]);
  return withOwnClass(error);
}
