/** The options that every handler with an output has: `redact`, `scrub`, `censor` and `serializers`. */
import { checkOptions, checkType, describe, wrongType } from "../_base/checks.ts";
import { shared } from "../_base/shared.ts";
import type { LogFields, LogHandler, LogRecord } from "../_base/types.ts";
import { copyFields } from "../_value/fields.ts";
import { type Aliases, compileRedact, hides, NO_SECRETS, type Secrets } from "../_value/secrets.ts";
import { applySerializers, checkedSerializers } from "../_value/serializers.ts";
import { snapshotFields } from "../_value/snapshot.ts";
import { complain } from "../_write/output.ts";
import { type Serialize, viewOf } from "./view.ts";

interface ViewOptions extends Pick<Secrets, "scrub" | "censor"> {
  readonly redact?: readonly string[] | undefined;
  readonly serializers?: object | undefined;
}

/** The names that an output gives to things, which `redact` and `serializers` may then use. */
export interface Naming {
  readonly aliases?: Aliases;
  /** What it calls the message, if not `msg`. */
  readonly messageKey?: string;
  /** Renames the field `error` to `err`. */
  arrange?(fields: LogFields): LogFields;
}

/** Applies one handler's secrets to a report on stderr, or to the error that a fatal record throws. */
export interface Concealer {
  message(record: LogRecord): string;
  error(error: unknown): unknown;
}

/** The serializers that a handler, or one behind it, applies. */
export const serializersOf = /* @__PURE__ */ new WeakMap<LogHandler, readonly Serialize[]>();
/** For the fields of a held record, what each serializer made of the originals. */
export const serializedEarly = /* @__PURE__ */ new WeakMap<LogFields, Map<Serialize, LogFields>>();

/**
 * Checks the options, and makes a handler whose records go through `viewOf`.
 *
 * @param create Makes what writes those records, which must hide `secrets` in their fields.
 */
export function viewingHandler(
  action: string,
  options: ViewOptions,
  create: (secrets: Secrets) => LogHandler,
  naming: Naming = {},
): LogHandler {
  checkOptions(action, options);
  const serialize = serializerFrom(action, options, naming);
  const secrets = secretsFrom(action, options, naming);
  const write = create(secrets);
  const concealer: Concealer = {
    message: (record) => viewOf(record, secrets).message,
    error: (error) => snapshotFields({ error }, secrets).error,
  };
  const handler: LogHandler = (record) => {
    if (secrets !== NO_SECRETS) announce(concealer);
    return write(viewOf(record, secrets, serialize));
  };
  if (serialize) serializersOf.set(handler, [serialize]);
  return handler;
}

function announce(concealer: Concealer): void {
  const state = shared();
  if (state.concealers?.includes(concealer) === false) {
    state.concealers = [...state.concealers, concealer];
  }
}

function secretsFrom(action: string, options: ViewOptions, naming: Naming): Secrets {
  const { redact = [], scrub, censor } = options;
  if (!Array.isArray(redact)) throw wrongType(action, "redact", "an array of names", redact);
  for (const name of redact) checkType(action, "each name in redact", name, "string");
  if (scrub !== undefined) checkType(action, "scrub", scrub, "function");
  if (censor !== undefined && typeof censor !== "string" && typeof censor !== "function") {
    throw wrongType(action, "censor", "a string or a function", censor);
  }
  if (redact.length === 0 && !scrub && censor === undefined) return NO_SECRETS;

  const warn = (entry: string) =>
    complain(
      `${describe(entry)} in redact is not a path`,
      "only a key of that very name is hidden",
    );
  // A bare `*` stands for every field, and the message is not one.
  const named = compileRedact(redact.filter((entry) => /[^*.[\]]|^$/.test(entry)), () => {});
  const hidesMessage = ["msg", naming.messageKey].some((key) =>
    key && hides(named, named.paths, key)
  );
  return { ...compileRedact(redact, warn), aliases: naming.aliases, hidesMessage, scrub, censor };
}

function serializerFrom(
  action: string,
  { serializers = {} }: ViewOptions,
  { arrange }: Naming,
): Serialize | undefined {
  const table = checkedSerializers(action, serializers);
  if (table.size === 0) return undefined;
  const renames = arrange && table.has("err") && !table.has("error");
  const serialize: Serialize = (fields) =>
    serializedEarly.get(fields)?.get(serialize) ??
      applySerializers(renames ? arrange(copyFields(fields)) : fields, table);
  return serialize;
}

/** Notes that `handler` passes its records on to `targets`. */
export function leadingTo(targets: readonly LogHandler[], handler: LogHandler): LogHandler {
  serializersOf.set(handler, targets.flatMap((target) => serializersOf.get(target) ?? []));
  return handler;
}
