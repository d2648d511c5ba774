/**
 * A framework's serializers make plain objects of requests and errors, which the handlers can then no
 * longer tell from other data. These keep what the handlers would have done for the originals.
 */
import { checkType, isObject, wrongType } from "../_base/checks.ts";
import type { LogSerializer } from "../_base/types.ts";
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
    all.set(
      name,
      serializer ? Object.assign(guarded(serializer), { unguarded: serializer }) : (value) => value,
    );
  }
  return all;
}

function guarded(serializer: LogSerializer): LogSerializer {
  return (value) => {
    const result = serializer(value) as Bag;
    if (!isObject(result)) return result;
    const copy = snapshotWithoutCredentials(result) as Bag;
    const isPinoError = result.raw === value && isError(value) && typeof copy.stack === "string";
    return isPinoError ? asError(value, copy) : copy;
  };
}

/** Makes an error again of pino's form of one, so that every handler shows its stack as a stack. */
function asError(original: Error, { type, ...rest }: Bag): Error {
  const error = createErrorCopy(original, rest.name ?? type, rest.message, rest.stack);
  for (const key of Object.keys(rest)) if (!isErrorText(key)) setField(error, key, rest[key]);
  return withOwnClass(error);
}
