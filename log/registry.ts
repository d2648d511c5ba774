/**
 * Decides which levels are on, which handler gets a record, and what is fatal. Changes reach
 * existing loggers at once.
 *
 * To set a threshold, use `logging.configure("db=debug")`, or
 * `logging.setLevelMask("db", atLeast(Level.Debug))`.
 *
 * ```ts
 * import { getLogger } from "@plinth/log/logger";
 * import { Level } from "@plinth/log/level";
 * import { logging } from "@plinth/log/registry";
 * import { assert } from "@std/assert";
 *
 * const log = getLogger("db.pool");
 * logging.configure("warning,db=debug");
 * assert(log.isEnabled(Level.Debug));
 * ```
 *
 * @module
 */
import { checkMask, checkType, wrongType } from "./_base/checks.ts";
import { withDispose } from "./_base/dispose.ts";
import { BUILT_IN_LEVELS } from "./_base/levels.ts";
import type { LogHandler, LogRecord, LogWriter } from "./_base/types.ts";
import { loggerNamed } from "./_record/logger.ts";
import { runInContext, setProvider } from "./_route/context.ts";
import {
  createState,
  defaultState,
  domainNamed,
  type Printer,
  refreshMasks,
  type RegistryState,
} from "./_route/domains.ts";
import { printTo } from "./_route/print.ts";
import { adoptStorage, bindFunction, bindSteps } from "./_route/scope.ts";
import { parseSpec } from "./_route/spec.ts";
import { checkedFields } from "./_value/fields.ts";
import { flushAll } from "./_write/batch.ts";
import { writeStderr, writeStdout } from "./_write/output.ts";
import { atLeast, Level } from "./level.ts";
import type { Logger } from "./logger.ts";

export { FatalLogError } from "./_record/fatal_error.ts";
export type { LogFields, LogHandler, LogRecord, LogWriter } from "./_base/types.ts";
export type { Logger, LogMethod } from "./logger.ts";

/** Runs after a fatal record is written, for instance to exit. It is not awaited. */
export type FatalAction = (record: LogRecord) => void;

/** Gives the fields to add to a record that is being made, or nothing. */
export type ContextProvider = () => object | null | undefined;

/** The class `AsyncLocalStorage` of `node:async_hooks`, as far as contexts use it. */
export type AsyncLocalStorageClass = new <Store>() => {
  getStore(): Store | undefined;
  run<Result>(store: Store, run: () => Result): Result;
};

/** A handler's place in a registry. Disposing of it, as `using` does, removes the handler. */
export interface HandlerRegistration extends
  Record<
    SymbolConstructor extends { dispose: infer Key extends symbol } ? Key : never,
    () => void
  > {
  /** Removes the handler. Later calls do nothing. O(1). */
  remove(): void;
}

/**
 * A set of domains with their levels and handlers. Most programs use {@linkcode logging}; a new
 * registry is isolated from it, which suits tests.
 *
 * ```ts
 * import { LogRegistry } from "@plinth/log/registry";
 * import { assertEquals } from "@std/assert";
 *
 * const registry = new LogRegistry();
 * const messages: string[] = [];
 * registry.setDefaultHandler((record) => messages.push(record.message));
 *
 * registry.getLogger("app").info("50%% of %s", "disk");
 * assertEquals(messages, ["50% of disk"]);
 * ```
 */
export class LogRegistry {
  #loaded: RegistryState | undefined;

  /** Made on first use, so that importing the package touches no global. */
  get #state(): RegistryState {
    return this.#loaded ??= this === logging ? defaultState() : createState();
  }

  /** This registry's logger for a domain; the same one each time. Linear in the name's length. */
  getLogger(domain: string = ""): Logger {
    return loggerNamed(this.#state, domain);
  }

  /**
   * Sets which levels are on in a domain and below it. For a threshold, pass `atLeast(level)`, or
   * use {@linkcode LogRegistry.configure}. A bare level turns every other off, errors included.
   *
   * ```ts
   * import { atLeast, Level, LogRegistry } from "@plinth/log";
   * import { assert, assertFalse } from "@std/assert";
   *
   * const registry = new LogRegistry();
   * registry.setLevelMask("db", atLeast(Level.Debug));
   * assert(registry.getLogger("db").isEnabled(Level.Error));
   * registry.setLevelMask("db", Level.Debug);
   * assertFalse(registry.getLogger("db").isEnabled(Level.Error));
   * ```
   *
   * With `undefined` the domain inherits again, and the root returns to `atLeast(Level.Info)`.
   * Linear in the number of domains affected.
   *
   * @returns The mask that the domain had of its own, or `undefined` if it inherited.
   */
  setLevelMask(domain: string, mask: number | undefined): number | undefined {
    const action = "set a level mask";
    checkType(action, "domain", domain, "string");
    const levels = mask === undefined ? undefined : checkMask(action, mask);
    const target = domainNamed(this.#state, domain);
    const previous = target.ownLevels;
    target.ownLevels = domain === "" ? levels ?? atLeast(Level.Info) : levels;
    refreshMasks(this.#state, target);
    return previous;
  }

  /**
   * Sets thresholds from text such as `warning,db=debug,db.pool=off`, for a flag or an environment
   * variable. An entry with no domain is for the root. Level names may be in any case, and include
   * custom ones, `warn`, `all`, and `off`, `none` or `silent`. Other domains keep their settings.
   * Each entry costs one {@linkcode LogRegistry.setLevelMask}.
   *
   * `*=debug` is for the root, and `db.*=debug` is the same as `db=debug`. A star anywhere else is
   * part of a name. `undefined`, as from an unset variable, does nothing.
   *
   * @throws {SyntaxError} If an entry cannot be read. Nothing has changed then.
   */
  configure(spec: string | undefined): void {
    if (spec === undefined) return;
    checkType("configure logging", "spec", spec, "string");
    for (const [domain, mask] of parseSpec(spec)) this.setLevelMask(domain, mask);
  }

  /**
   * Sends the records of a domain and those below it to `handler`, for the levels in `mask`. This
   * turns no level on.
   *
   * A record goes to one handler: the newest whose mask matches, in its domain or else the nearest
   * ancestor, or else the default handler. Use `tee` for more. O(1); the next record of each domain
   * and level then searches once.
   */
  addHandler(domain: string, mask: number, handler: LogHandler): HandlerRegistration {
    const action = "add a handler";
    checkType(action, "domain", domain, "string");
    checkType(action, "handler", handler, "function");
    const route = { mask: checkMask(action, mask), handler };
    const state = this.#state;
    const routes = domainNamed(state, domain).routes ??= new Set();
    routes.add(route);
    state.routesVersion++;
    const remove = () => {
      if (routes.delete(route)) state.routesVersion++;
    };
    return withDispose({ remove }, remove);
  }

  /** Sets the handler of last resort, at first `textHandler()`, and returns the previous one. O(1). */
  setDefaultHandler(handler: LogHandler): LogHandler {
    checkType("set the default handler", "handler", handler, "function");
    const previous = this.#state.defaultHandler;
    this.#state.defaultHandler = handler;
    this.#state.routesVersion++;
    return previous;
  }

  /**
   * Makes more levels fatal in a domain and below it. A fatal record is delivered even if its level
   * is off. Linear in the number of domains affected.
   *
   * @returns The domain's own previous mask, which always has `Level.Fatal`.
   */
  setFatalMask(domain: string, mask: number): number {
    const action = "set a fatal mask";
    checkType(action, "domain", domain, "string");
    const levels = checkMask(action, mask);
    const target = domainNamed(this.#state, domain);
    const previous = target.ownFatal;
    target.ownFatal = levels | Level.Fatal;
    refreshMasks(this.#state, target);
    return previous;
  }

  /**
   * Makes more built-in levels fatal everywhere, and ignores custom ones. Linear in the number of
   * domains.
   *
   * @returns The previous mask, which always has `Level.Fatal`.
   */
  setAlwaysFatal(mask: number): number {
    const levels = checkMask("set the levels that are always fatal", mask);
    const state = this.#state;
    const previous = state.alwaysFatal;
    state.alwaysFatal = (levels & BUILT_IN_LEVELS) | Level.Fatal;
    refreshMasks(state, state.root);
    return previous;
  }

  /**
   * Sets what runs after a fatal record is written, and returns the previous action. If it returns,
   * or there is none, the call that logged throws {@linkcode FatalLogError}. O(1).
   */
  setFatalAction(action: FatalAction | undefined): FatalAction | undefined {
    if (action !== undefined) checkType("set the fatal action", "action", action, "function");
    const previous = this.#state.fatalAction;
    this.#state.fatalAction = action;
    return previous;
  }

  /** As the function {@linkcode withContext}, for the records of this registry alone. */
  withContext<Result>(fields: object, run: () => Result): Result {
    const action = "run with a context";
    const added = checkedFields(action, fields);
    checkType(action, "run", run, "function");
    return runInContext(this.#state, added, run);
  }

  /**
   * Hands over the class from `node:async_hooks` that carries contexts past an `await`, where it can
   * only be imported: in a Cloudflare Worker with `nodejs_als`, or with `nodejs_compat` and an older
   * date. It serves every registry, and does nothing if one is in use already. O(1).
   */
  setAsyncLocalStorage(storageClass: AsyncLocalStorageClass): void {
    const { run, getStore } = storageClass?.prototype ?? {};
    if (typeof run !== "function" || typeof getStore !== "function") {
      throw wrongType("set AsyncLocalStorage", "storageClass", "the class itself", storageClass);
    }
    adoptStorage(storageClass);
  }

  /**
   * Sets a function that gives fields for each record from someone else's store, such as a trace
   * id. `undefined` removes it. It is called as a record is made, and not at a disabled level. Every
   * other field of the same name wins over its own, those of {@linkcode withContext} too.
   *
   * If it throws, records go on without its fields, and the first failure of a run is reported on
   * stderr. O(1).
   *
   * ```ts
   * import { type LogRecord, LogRegistry } from "@plinth/log/registry";
   * import { assertEquals } from "@std/assert";
   *
   * const records: LogRecord[] = [];
   * const registry = new LogRegistry();
   * registry.setDefaultHandler((record) => records.push(record));
   *
   * let traceId: string | undefined;
   * registry.setContextProvider(() => traceId ? { traceId } : undefined);
   * registry.getLogger().info("idle");
   * traceId = "4bf9";
   * registry.getLogger().info("busy");
   * assertEquals(records.map((record) => record.fields), [{}, { traceId: "4bf9" }]);
   * ```
   *
   * @returns The previous provider.
   */
  setContextProvider(provider: ContextProvider | undefined): ContextProvider | undefined {
    if (provider !== undefined) {
      checkType("set the context provider", "provider", provider, "function");
    }
    return setProvider(this.#state, provider) as ContextProvider | undefined;
  }

  /**
   * Writes, before it returns, the lines that handlers and log files hold because of their option
   * `buffer`. A buffer belongs to no registry, so this empties all those of the thread. Records that
   * `bufferUntil` keeps are not released. Linear in what is held.
   */
  flush(): void {
    flushAll();
  }

  /** The names asked for or configured, in the order of their first use. Linear in their number. */
  domains(): string[] {
    return [...this.#state.named.keys()];
  }

  /** Formats text as a logger does, and gives it to the print handler with no newline added. */
  print(format: string, ...args: unknown[]): void {
    printTo(this.#state.out, writeStdout, [format, ...args]);
  }

  /** As {@linkcode LogRegistry.print}, but through the handler for error text. */
  printErr(format: string, ...args: unknown[]): void {
    printTo(this.#state.err, writeStderr, [format, ...args]);
  }

  /** Sets where `print` writes, at first stdout, and returns the previous handler. O(1). */
  setPrintHandler(handler: LogWriter): LogWriter {
    return replaceHandler(this.#state.out, handler);
  }

  /** Sets where `printErr` writes, at first stderr, and returns the previous handler. O(1). */
  setPrintErrHandler(handler: LogWriter): LogWriter {
    return replaceHandler(this.#state.err, handler);
  }
}

/** The default registry. Every loaded copy of the package shares its state. */
export const logging: LogRegistry = /* @__PURE__ */ new LogRegistry();

/**
 * Adds a shallow copy of `fields` to every record of the default registry that is made while `run`,
 * and all that it starts or awaits, is running. Returns or throws what `run` does. Contexts nest,
 * and concurrent ones never mix. A call's own fields win over those of `Logger.with`, and those
 * over the context's. Linear in the number of fields.
 *
 * With no `AsyncLocalStorage`, as in a browser, it covers `run` only up to its first `await`, and
 * warns on stderr the first time that `run` returns a promise. It never gives a record another
 * task's fields. See {@linkcode LogRegistry.setAsyncLocalStorage}.
 *
 * ```ts
 * import { getLogger } from "@plinth/log/logger";
 * import { Level } from "@plinth/log/level";
 * import { logging, type LogRecord, withContext } from "@plinth/log/registry";
 * import { assertEquals } from "@std/assert";
 *
 * const records: LogRecord[] = [];
 * using _ = logging.addHandler("db", Level.All, (record) => records.push(record));
 *
 * await withContext({ request: "r42" }, async () => {
 *   const rows = await Promise.resolve(3);
 *   getLogger("db").info({ rows }, "found");
 * });
 * assertEquals(records[0].fields, { request: "r42", rows: 3 });
 * ```
 *
 * @throws {TypeError} If `fields` is not an object of named values.
 */
export function withContext<Result>(fields: object, run: () => Result): Result {
  return logging.withContext(fields, run);
}

/**
 * A function that runs `target` in the present context of every registry, wherever it is called
 * from. Use it for a listener, or a job in a queue. If `target` is an async generator function, its
 * steps run in that context too. A context provider still reads its own store. O(1).
 *
 * ```ts
 * import { bindContext, getLogger, Level, logging, withContext } from "@plinth/log";
 * import { assertEquals } from "@std/assert";
 *
 * const seen: unknown[] = [];
 * using _ = logging.addHandler("jobs", Level.All, ({ fields }) => seen.push(fields));
 *
 * const job = withContext({ request: "r42" }, () => bindContext(getLogger("jobs").info));
 * job("done");
 * assertEquals(seen, [{ request: "r42" }]);
 * ```
 *
 * @throws {TypeError} If `target` is neither a function nor an async iterable.
 */
export function bindContext<Target extends (...args: never[]) => unknown>(target: Target): Target;
/** A generator whose steps run in the present context, as the body of a streamed response needs. */
export function bindContext<Item, Return, Next>(
  target: AsyncGenerator<Item, Return, Next>,
): AsyncGenerator<Item, Return, Next>;
/** An async iterable whose steps run in the present context. */
export function bindContext<Item>(target: AsyncIterable<Item>): AsyncIterable<Item>;
export function bindContext(target: object): object {
  if (typeof target === "function") return bindFunction(target as () => unknown);
  if (typeof Object(target)[Symbol.asyncIterator] === "function") return bindSteps(target);
  throw wrongType("bind a context", "target", "a function or an async iterable", target);
}

/**
 * Prints formatted text through the default registry, to stdout at first. No newline is added.
 *
 * ```ts
 * import { logging, print } from "@plinth/log/registry";
 * import { assertEquals } from "@std/assert";
 *
 * let output = "";
 * const previous = logging.setPrintHandler((text) => output += text);
 * print("%5.1f%%", 99.5);
 * logging.setPrintHandler(previous);
 * assertEquals(output, " 99.5%");
 * ```
 */
export function print(format: string, ...args: unknown[]): void {
  logging.print(format, ...args);
}

/** As {@linkcode print}, but to stderr at first. */
export function printErr(format: string, ...args: unknown[]): void {
  logging.printErr(format, ...args);
}

function replaceHandler(printer: Printer, handler: LogWriter): LogWriter {
  checkType("set a print handler", "handler", handler, "function");
  const previous = printer.handler;
  printer.handler = handler;
  return previous;
}
