/** Loggers, and the way of a record from the call to its handler. */
import { checkType, describe } from "../_base/checks.ts";
import { BUILT_IN_LEVELS, nameOfLevel, severitiesOf } from "../_base/levels.ts";
import type { Logger } from "../_base/logger_types.ts";
import { shared } from "../_base/shared.ts";
import type { LogFields, LogHandler, LogRecord } from "../_base/types.ts";
import { contextFields } from "../_route/context.ts";
import { type Domain, domainNamed, handlerFor, type RegistryState } from "../_route/domains.ts";
import { deliver, writeFallback } from "../_route/fallback.ts";
import { checkedFields } from "../_value/fields.ts";
import { unreadable } from "../_value/limits.ts";
import { flushAll } from "../_write/batch.ts";
import { Level } from "../level.ts";
import { FatalLogError } from "./fatal_error.ts";
import { createRecord, isBorrower, type Origin } from "./record.ts";

/** A getter may log, but one that logs its own object must not go on for ever. */
const MAX_NESTING = 2;

const NO_CONCEALERS: readonly object[] = [];

/** Registered, because a logger may come from another copy of the package than its adapter. */
const SOURCE = /* @__PURE__ */ Symbol.for("@plinth/log/source/1");

export interface Source extends Origin {
  readonly state: RegistryState;
  readonly domain: Domain;
}

type OwnLogger = Logger & { [SOURCE]?: () => Source };

export function loggerNamed(state: RegistryState, name: string): Logger {
  checkType("get a logger", "domain", name, "string");
  const domain = domainNamed(state, name);
  if (domain.logger && SOURCE in domain.logger) return domain.logger;
  const logger = createLogger({
    state,
    domain,
    name,
    fields: undefined,
    likePino: false,
    serializers: undefined,
  });
  // One that version 0.1 made would ignore contexts. It keeps its identity, and gets these methods.
  const isMendable = domain.logger && Object.isExtensible(domain.logger);
  return domain.logger = isMendable ? Object.assign(domain.logger!, logger) : logger;
}

/** What an adapter needs to log as `logger` does. `undefined` for anything but a logger. */
export function sourceOf(logger: Logger): Source | undefined {
  return (logger as OwnLogger | undefined)?.[SOURCE]?.();
}

/**
 * The methods are closures, so that `promise.catch(log.error)` works. Written out, they share one
 * scope. Spreading the arguments onward lets the compiler build no array unless the level is on
 * ("Log: a call at a disabled level").
 */
function createLogger(source: Source): OwnLogger {
  const { state, domain } = source;
  const logger: OwnLogger = {
    fatal: (...args: unknown[]) => emit(source, Level.Fatal, ...args) as never,
    critical: (...args: unknown[]) => {
      if (domain.active & Level.Critical) emit(source, Level.Critical, ...args);
    },
    error: (...args: unknown[]) => {
      if (domain.active & Level.Error) emit(source, Level.Error, ...args);
    },
    warn: (...args: unknown[]) => {
      if (domain.active & Level.Warning) emit(source, Level.Warning, ...args);
    },
    message: (...args: unknown[]) => {
      if (domain.active & Level.Message) emit(source, Level.Message, ...args);
    },
    info: (...args: unknown[]) => {
      if (domain.active & Level.Info) emit(source, Level.Info, ...args);
    },
    debug: (...args: unknown[]) => {
      if (domain.active & Level.Debug) emit(source, Level.Debug, ...args);
    },
    trace: (...args: unknown[]) => {
      if (domain.active & Level.Trace) emit(source, Level.Trace, ...args);
    },
    log(level: Level, ...args: unknown[]) {
      if (nameOfLevel(level) === undefined) reportBadLevel(source, level, args);
      else if (isOn(domain, level)) emit(source, level, ...args);
    },
    isEnabled: (level) => typeof level === "number" && isOn(domain, level),
    child(part) {
      checkType("get a child logger", "name", part, "string");
      const name = source.name && part ? `${source.name}.${part}` : source.name || part;
      if (source.fields === undefined) return loggerNamed(state, name);
      return createLogger({ ...source, domain: domainNamed(state, name), name });
    },
    with(fields) {
      const { name, likePino, serializers } = source;
      const all = extend(source, fields);
      return createLogger({ state, domain, name, fields: all, likePino, serializers });
    },
  };
  // As a computed key in the literal, this would make `with` much slower.
  logger[SOURCE] = () => source;
  return logger;
}

function extend(source: Source, added: unknown): LogFields {
  const fields = checkedFields("add fields to a logger", added);
  return source.fields ? { ...source.fields, ...fields } : fields;
}

function isOn(domain: Domain, level: Level): boolean {
  if (domain.active & level) return true;
  return level > BUILT_IN_LEVELS && (domain.levels & severitiesOf(level)) !== 0;
}

function emit(source: Source, level: Level, ...args: unknown[]): void {
  emitCall(source, level, args);
}

/** Makes and delivers a record, whether or not its level is on. */
export function emitCall(source: Source, level: Level, args: unknown[]): void {
  const { state, domain } = source;
  const fatal = (domain.fatal & level) !== 0 && !(source.likePino && level === Level.Fatal);
  const handler = state.inHandler ? undefined : handlerFor(state, domain, level);
  // A fatal record outlives its handler.
  const record = build(source, level, fatal, args, !fatal && !!handler && isBorrower(handler));
  const common = shared();
  const outer = common.concealers;
  // A report of a failure, and the error that a fatal record throws, hide what the handlers did.
  common.concealers = outer ?? NO_CONCEALERS;
  try {
    if (handler) deliverOnce(state, handler, record);
    else writeFallback("Logged inside a handler", record, record.fields.error);
    if (fatal) abort(state, record);
  } finally {
    common.concealers = outer;
  }
  if (level === Level.Fatal) flushAll();
}

/** Meanwhile the registry's records go to stderr, since a handler that logs would never end. */
function deliverOnce(state: RegistryState, handler: LogHandler, record: LogRecord): void {
  state.inHandler = true;
  try {
    deliver(handler, record);
  } finally {
    state.inHandler = false;
  }
}

function build(
  source: Source,
  level: Level,
  fatal: boolean,
  args: unknown[],
  mayLend: boolean,
): LogRecord {
  const { state } = source;
  const name = nameOfLevel(level)!;
  const safeArgs = state.building < MAX_NESTING ? args : args.filter((arg) => Object(arg) !== arg);
  const context = contextFields(state);
  const bound = context && source.fields
    ? { ...context, ...source.fields }
    : context ?? source.fields;
  state.building++;
  try {
    return createRecord(source, bound, level, name, fatal, safeArgs, mayLend);
  } catch (thrown) {
    // The message is longer than a string can be.
    return createRecord(source, bound, level, name, fatal, [unreadable(thrown)], false);
  } finally {
    state.building--;
  }
}

function reportBadLevel(source: Source, level: unknown, args: unknown[]): void {
  const record = build(source, Level.Error, false, args, false);
  writeFallback(`Logged at ${describe(level)}, which is not a level`, record, record.fields.error);
}

function abort(state: RegistryState, record: LogRecord): never {
  flushAll();
  const action = state.fatalAction;
  if (action && !state.inFatalAction) {
    state.inFatalAction = true;
    try {
      action(record);
    } finally {
      state.inFatalAction = false;
    }
  }
  throw new FatalLogError(record);
}
