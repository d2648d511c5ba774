/**
 * A registry's tree of domains. A change of masks is pushed down the tree at once, and a handler is
 * looked up on first use and remembered, so that a call to a logger searches nothing.
 */
import { indexOfLevel } from "../_base/levels.ts";
import type { Logger } from "../_base/logger_types.ts";
import { shared } from "../_base/shared.ts";
import type { LogFields, LogHandler, LogRecord, LogWriter } from "../_base/types.ts";
import { createTextHandler } from "../_render/text_handler.ts";
import { viewOf } from "../_render/view.ts";
import { NO_SECRETS } from "../_value/secrets.ts";
import { writeStderr, writeStdout } from "../_write/output.ts";
import { atLeast, Level } from "../level.ts";

interface Route {
  readonly mask: number;
  readonly handler: LogHandler;
}

export interface Domain {
  /** `levels | fatal`: all that a call at a disabled level reads. */
  active: number;
  /** The masks in force, with what is inherited. */
  levels: number;
  fatal: number;
  /** The masks set on this very domain. */
  ownLevels: number | undefined;
  ownFatal: number;
  readonly parent: Domain | undefined;
  /** By the next part of the name. */
  children: Map<string, Domain> | undefined;
  /** Oldest first. */
  routes: Set<Route> | undefined;
  /** Handlers by level index. Good while `chosenAt` equals the registry's `routesVersion`. */
  chosen: (LogHandler | undefined)[];
  chosenAt: number;
  logger: Logger | undefined;
}

export interface Printer {
  handler: LogWriter;
  busy: boolean;
}

export interface ContextState {
  /** The fields that `withContext` has put in force. */
  scoped: (() => LogFields | undefined) | undefined;
  provider: (() => unknown) | undefined;
  /** Calls the provider, and never throws. */
  provided: (() => LogFields | undefined) | undefined;
}

export interface RegistryState {
  readonly root: Domain;
  /** The domains asked for or configured, without those that only lie on the way to one. */
  readonly named: Map<string, Domain>;
  routesVersion: number;
  defaultHandler: LogHandler;
  alwaysFatal: number;
  fatalAction: ((record: LogRecord) => void) | undefined;
  readonly out: Printer;
  readonly err: Printer;
  /** How many records are being built, one inside another's getter or `toString`. */
  building: number;
  inHandler: boolean;
  inFatalAction: boolean;
  /** Absent until a context or a provider is first used, and in a state that release 0.1 made. */
  context?: ContextState | undefined;
}

/** The state of the default registry, which every loaded copy of the package shares. */
export function defaultState(): RegistryState {
  return (shared().registry ??= createState()) as RegistryState;
}

export function createState(): RegistryState {
  const writeText = createTextHandler({ secrets: NO_SECRETS });
  return {
    root: createDomain(),
    named: new Map(),
    routesVersion: 0,
    defaultHandler: (record) => writeText(viewOf(record, NO_SECRETS)),
    alwaysFatal: Level.Fatal,
    fatalAction: undefined,
    out: { handler: writeStdout, busy: false },
    err: { handler: writeStderr, busy: false },
    building: 0,
    inHandler: false,
    inFatalAction: false,
    context: undefined,
  };
}

function createDomain(parent?: Domain): Domain {
  const levels = parent?.levels ?? atLeast(Level.Info);
  const fatal = parent?.fatal ?? Level.Fatal;
  return {
    active: levels | fatal,
    levels,
    fatal,
    ownLevels: parent ? undefined : levels,
    ownFatal: Level.Fatal,
    parent,
    children: undefined,
    routes: undefined,
    chosen: [],
    chosenAt: 0,
    logger: undefined,
  };
}

/** Finds a domain, creating it and its ancestors if need be. */
export function domainNamed(state: RegistryState, name: string): Domain {
  const known = state.named.get(name);
  if (known) return known;
  let domain = state.root;
  for (const part of name === "" ? [] : name.split(".")) {
    const children = domain.children ??= new Map<string, Domain>();
    if (!children.has(part)) children.set(part, createDomain(domain));
    domain = children.get(part)!;
  }
  state.named.set(name, domain);
  return domain;
}

/** Works out the masks in force at `top`, and below it as far as they change. */
export function refreshMasks(state: RegistryState, top: Domain): void {
  const pending = [top];
  for (let domain; (domain = pending.pop());) {
    const levels = domain.ownLevels ?? domain.parent!.levels;
    const fatal = domain.ownFatal | (domain.parent?.fatal ?? state.alwaysFatal);
    if (levels === domain.levels && fatal === domain.fatal) continue;
    domain.levels = levels;
    domain.fatal = fatal;
    domain.active = levels | fatal;
    domain.children?.forEach((child) => pending.push(child));
  }
}

export function handlerFor(state: RegistryState, domain: Domain, level: Level): LogHandler {
  if (domain.chosenAt !== state.routesVersion) {
    domain.chosen = [];
    domain.chosenAt = state.routesVersion;
  }
  return domain.chosen[indexOfLevel(level)] ??= findHandler(domain, level) ?? state.defaultHandler;
}

function findHandler(start: Domain, level: Level): LogHandler | undefined {
  let newest: LogHandler | undefined;
  for (let domain: Domain | undefined = start; domain && !newest; domain = domain.parent) {
    for (const { mask, handler } of domain.routes ?? []) {
      if (mask & level) newest = handler;
    }
  }
  return newest;
}
