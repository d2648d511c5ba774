/** Loggers, and the way of a record from the call to its handler. */
import { checkType, describe, isObject, owns } from "../_base/checks.ts";
import { BUILT_IN_LEVELS, nameOfLevel, severitiesOf } from "../_base/levels.ts";
import type { Logger } from "../_base/logger_types.ts";
import { shared } from "../_base/shared.ts";
import type { LentRecord, LogFields, LogHandler, LogRecord } from "../_base/types.ts";
import { formatMessage } from "../_render/message.ts";
import { attachParts, joinParts, PINO_ERRORS } from "../_render/message_parts.ts";
import { contextFields } from "../_route/context.ts";
import { type Domain, domainNamed, handlerFor, type RegistryState } from "../_route/domains.ts";
import { reportFailure, watchResult, writeFallback } from "../_route/fallback.ts";
import { addErrors, summarize } from "../_value/errors.ts";
import { checkedFields, copyFields, readFields } from "../_value/fields.ts";
import { MAX_SIZE, unreadable } from "../_value/limits.ts";
import { applySerializers, type Serializers } from "../_value/serializers.ts";
import { safeTextOf } from "../_value/snapshot.ts";
import { flushAll } from "../_write/batch.ts";
import { Level } from "../level.ts";
import { FatalLogError } from "./fatal_error.ts";

/** A getter may log, but one that logs its own object must not go on for ever. */
const MAX_NESTING = 2;

const NO_CONCEALERS: readonly object[] = [];

/** Registered, because a logger may come from another copy of the package than its adapter. */
const SOURCE = /* @__PURE__ */ Symbol.for("@plinth/log/source/1");

/** Where a logger's records go, and what it adds to each. */
export interface Source {
  readonly state: RegistryState;
  readonly domain: Domain;
  readonly name: string;
  readonly fields: LogFields | undefined;
  /** Whether `%d` keeps a fraction, and a call at `Level.Fatal` returns. */
  readonly likePino: boolean;
  /** Applied to the fields of each call. Only an adapter has any. */
  readonly serializers?: Serializers | undefined;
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

/** The methods spread their arguments to this, and only here do they become an array. */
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
    const result: unknown = handler(record);
    if (result !== undefined) watchResult(result, record);
  } catch (error) {
    reportFailure(record, error);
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
  const safeArgs = state.building < MAX_NESTING ? args : args.filter((arg) => Object(arg) !== arg);
  const context = state.context && contextFields(state);
  const bound = context && source.fields
    ? { ...context, ...source.fields }
    : context ?? source.fields;
  state.building++;
  try {
    return createRecord(source, bound, level, fatal, safeArgs, mayLend);
  } catch (thrown) {
    // The message is longer than a string can be.
    return createRecord(source, bound, level, fatal, [unreadable(thrown)], false);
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

const BORROWS = /* @__PURE__ */ Symbol("borrows");

/**
 * Marks a handler that neither changes nor keeps a record, and guards its own reading of the fields.
 * It can be lent the caller's object and the logger's, which spares copying and merging them.
 */
export function asBorrower(handler: (record: LentRecord) => void): LogHandler {
  return Object.defineProperty(handler, BORROWS, { value: true });
}

function isBorrower(handler: LogHandler): boolean {
  return (handler as { [BORROWS]?: true })[BORROWS] === true;
}

/** @param bound The fields of the context and of the logger. */
function createRecord(
  source: Source,
  bound: LogFields | undefined,
  level: number,
  fatal: boolean,
  args: unknown[],
  mayLend: boolean,
): LentRecord {
  const time = Date.now();
  const domain = source.name;
  const levelName = nameOfLevel(level)!;
  const first = args[0];
  // Lent fields may have a getter that throws, so they are kept from the paths that read them here.
  let own = isObject(first) ? readFields(first, mayLend && typeof args[1] === "string") : undefined;
  const start = own || ((first === undefined || first === null) && args.length > 1) ? 1 : 0;
  const message = own && args[1] === undefined && args.length <= 2
    ? own.error === first ? messageOfError(first as Error) : ""
    : formatMessage(args, start, source.likePino);

  const { serializers } = source;
  const hasErrors = source.likePino && own && (owns(own, "err") || owns(own, "error"));
  const given = hasErrors ? errorsGiven(own = copyFields(own!)) : undefined;
  if (typeof message === "string" && mayLend && !given) {
    const fields = own ?? {};
    return { time, domain, level, levelName, message, fields, fatal, bound, serializers };
  }
  if (own && serializers) own = applySerializers(own, serializers);
  else if (own === first) own &&= copyFields(own);
  const fields = bound ? { ...bound, ...own } : own ?? {};
  const text = typeof message === "string" ? message : joinParts(message.parts);
  const record = { time, domain, level, levelName, message: text, fields, fatal };
  if (given) Object.assign(record, { [PINO_ERRORS]: given });
  if (typeof message === "string") return record;

  const { parts, errors } = message;
  // The message has room for an error's text only. As a field it keeps its stack and causes.
  if (errors.length > 0) addErrors(fields, errors);
  if (text.length <= MAX_SIZE && !parts.some(isObject)) return record;
  return attachParts(record, Object.assign(parts, { message: text }));
}

/** What `pinoErrorsOf` gives. */
function errorsGiven({ err, error }: LogFields): LogFields {
  const quote = (value: unknown) =>
    isObject(value) && { message: safeTextOf(value as Error, "message") };
  return { err: quote(err), error: quote(error) };
}

/** The message of a record that has only an error. Never throws. */
export function messageOfError(error: Error): string {
  return safeTextOf(error, "message") || summarize(error, safeTextOf);
}
