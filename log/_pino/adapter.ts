/** A logger with pino's interface. A class, since a framework makes one for each request. */
import { checkOptions, checkType, isObject } from "../_base/checks.ts";
import { emitCall, messageOfError, type Source } from "../_record/logger.ts";
import { formatFor } from "../_render/format.ts";
import { hideCredentialsIn } from "../_value/credentials.ts";
import { checkedFields, copyFields, readFields } from "../_value/fields.ts";
import { isReadableError } from "../_value/kinds.ts";
import { applySerializers } from "../_value/serializers.ts";
import { flushAll } from "../_write/batch.ts";
import { attempt } from "../_write/runtime.ts";
import { Level } from "../level.ts";
import { leastSevereIn, levelNamed, levelTables, maskFrom } from "./levels.ts";
import { addSerializers } from "./serializers.ts";
import type { PinoChildOptions } from "./types.ts";

/** What to use in place of each refused option. Ignoring one would leak a secret or lose a line. */
const INSTEAD = {
  redact: "give redact to the handler, as in jsonHandler({ redact })",
  formatters: "use serializers, or the option shape of jsonHandler",
  customLevels: "use defineLevel with a logger of Plinth's own",
};

export class PinoAdapter {
  #source: Source;
  readonly #parent: PinoAdapter | undefined;
  #ownMask: number | undefined;
  #prefix: string | undefined;
  #onChild: ((child: object) => void) | undefined;

  constructor(source: Source, parent?: PinoAdapter) {
    this.#source = source;
    this.#parent = parent;
    if (!parent) return;
    this.#prefix = parent.#prefix;
    this.#onChild = parent.#onChild;
  }

  fatal(...args: unknown[]): void {
    if (this.#mask() & Level.Fatal) this.#log(Level.Fatal, ...args);
  }

  error(...args: unknown[]): void {
    if (this.#mask() & Level.Error) this.#log(Level.Error, ...args);
  }

  warn(...args: unknown[]): void {
    if (this.#mask() & Level.Warning) this.#log(Level.Warning, ...args);
  }

  info(...args: unknown[]): void {
    if (this.#mask() & Level.Info) this.#log(Level.Info, ...args);
  }

  debug(...args: unknown[]): void {
    if (this.#mask() & Level.Debug) this.#log(Level.Debug, ...args);
  }

  trace(...args: unknown[]): void {
    if (this.#mask() & Level.Trace) this.#log(Level.Trace, ...args);
  }

  silent(): void {}

  get level(): string {
    return leastSevereIn(this.#mask()).name;
  }

  set level(level: string | number) {
    const before = leastSevereIn(this.#mask());
    this.#ownMask = maskFrom(level);
    (this as { emit?(...args: unknown[]): void })
      .emit?.("level-change", this.level, this.levelVal, before.name, before.value, this);
  }

  get levelVal(): number {
    return leastSevereIn(this.#mask()).value;
  }

  get levels(): ReturnType<typeof levelTables> {
    return levelTables();
  }

  isLevelEnabled(name: string): boolean {
    const bit = levelNamed(name)?.bit;
    return bit !== undefined && (this.#mask() & bit) === bit;
  }

  child(bindings: object, options?: PinoChildOptions): PinoAdapter {
    const child = new PinoAdapter(this.#source, this);
    if (options !== undefined && options !== null) child.#configure(options);
    child.setBindings(bindings);
    this.#onChild?.(child);
    return child;
  }

  bindings(): Record<string, unknown> {
    return { ...this.#source.fields };
  }

  setBindings(bindings: object): void {
    const { state, domain, name, fields: inherited, serializers } = this.#source;
    const given = checkedFields("add fields to a logger", bindings);
    // Fastify makes a child with no fields, and of that one a child for each request. Neither needs
    // more than the one copy above.
    const keys = Object.keys(given);
    if (keys.length === 0) return;
    const isSerialized = serializers && keys.some((key) => serializers.has(key));
    const added = isSerialized ? applySerializers(given, serializers) : given;
    const fields = inherited ? { ...inherited, ...added } : added;
    this.#source = { state, domain, name, fields, likePino: true, serializers };
  }

  get onChild(): (child: object) => void {
    return this.#onChild ?? this.silent;
  }

  set onChild(listener: (child: object) => void) {
    this.#onChild = listener;
  }

  flush(done?: () => void): void {
    flushAll();
    done?.();
  }

  get msgPrefix(): string | undefined {
    return this.#prefix;
  }

  /** Fastify looks here, so that its own serializers do not replace the application's. */
  get [Symbol.for("pino.serializers")](): object {
    const entries = [...this.#source.serializers ?? []];
    return Object.fromEntries(entries.map(([name, each]) => [name, each.unguarded ?? each]));
  }

  #configure(options: PinoChildOptions & { [Name in keyof typeof INSTEAD]?: unknown }): void {
    const action = "make a child logger";
    checkOptions(action, options);
    const { level, serializers, msgPrefix, redact, formatters, customLevels } = options;
    if (redact || formatters || customLevels) {
      const name = redact ? "redact" : formatters ? "formatters" : "customLevels";
      throw new TypeError(`Cannot ${action} with the option ${name}: ${INSTEAD[name]}`);
    }
    // Fastify passes "" for a route that has no level of its own.
    if (level) this.#ownMask = maskFrom(level);
    if (serializers) {
      const all = addSerializers(this.#source.serializers, serializers);
      this.#source = { ...this.#source, serializers: all };
    }
    if (msgPrefix === undefined || msgPrefix === null) return;
    checkType(action, "msgPrefix", msgPrefix, "string");
    this.#prefix = (this.#prefix ?? "") + msgPrefix;
  }

  #mask(): number {
    let mask = this.#ownMask;
    for (let above = this.#parent; mask === undefined && above; above = above.#parent) {
      mask = above.#ownMask;
    }
    return mask ?? this.#source.domain.active;
  }

  #log(level: Level, ...args: unknown[]): void {
    const first = args[0];
    let fields = isObject(first) ? readFields(first, typeof args[1] === "string") : undefined;
    if (fields !== first && isReadableError(first)) fields = { err: first };
    const at = fields || first === undefined || first === null ? 1 : 0;
    if (fields) {
      // An error's field is read several times, and a getter must run only once.
      const hasError = mayHaveError(fields);
      args[0] = fields = hasError && fields === first ? copyFields(fields) : fields;
      if (args[1] === undefined) args[1] = takeMessage(fields);
      // The message may be the error's own: Fastify passes that one.
      if (hasError && typeof args[1] === "string" && isObject(fields.err)) {
        args[1] = hideCredentialsIn(args[1]);
      }
    }
    if (args.length > at + 1 && args.at(-1) === undefined) dropUnusedUndefined(args, at);
    if (this.#prefix && typeof args[at] === "string") args[at] = this.#prefix + args[at];
    emitCall(this.#source, level, args);
  }
}

function mayHaveError(fields: object): boolean {
  return attempt(() => "err" in fields || "error" in fields) !== false;
}

/** With no message of its own, a call has the field `msg`, or else the `message` of the field `err`. */
function takeMessage(fields: Record<string, unknown>): string | undefined {
  const { msg, err } = fields;
  if (typeof msg === "string") {
    delete fields.msg;
    return msg;
  }
  if (isReadableError(err)) return messageOfError(err);
  const message = attempt(() => (err as Error | undefined)?.message);
  return typeof message === "string" ? message : undefined;
}

/**
 * NestJS passes `undefined` for a stack that it does not have. pino ignores any argument that the
 * format at `args[at]` has no directive for, while Plinth appends it.
 */
function dropUnusedUndefined(args: unknown[], at: number): void {
  const format = args[at];
  const directives = typeof format === "string" ? formatFor(format, args, at + 1)?.arity ?? 0 : 0;
  while (args.length > at + 1 + directives && args.at(-1) === undefined) args.pop();
}
