/** What all pino loggers share: `EventEmitter`, constants, and private members that pino-http reads. */
import { json } from "../_render/json_writer.ts";
import { snapshot } from "../_value/snapshot.ts";
import { builtIn } from "../_write/runtime.ts";

export const CONSTANTS = {
  version: "10.0.0",
  customLevels: /* @__PURE__ */ Object.freeze({}),
  useOnlyCustomLevels: false,
  useLevelLabels: false,
};

/**
 * With `customProps`, pino-http reads two private members, to see whether the logger has those fields
 * already. These say that it has none, so pino-http adds them again, and they replace the old ones.
 */
const PRIVATE_MEMBERS: Readonly<Record<string, unknown>> = {
  "pino.stringify": (value: unknown) => json(snapshot(value)),
  "pino.chindings": "",
};

/**
 * A prototype with the runtime's `EventEmitter` methods, if any, and those members. Their symbols are
 * not registered, so only a proxy can answer for them without importing pino.
 */
export function createInheritance(): object {
  const emitter = Object.create(builtIn("node:events")?.prototype ?? Object.prototype);
  return new Proxy(Object.assign(emitter, CONSTANTS), {
    get(target, key, receiver) {
      const name = typeof key === "symbol" ? key.description : undefined;
      return name?.startsWith("pino.") ? PRIVATE_MEMBERS[name] : Reflect.get(target, key, receiver);
    },
  });
}
