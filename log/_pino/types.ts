/** pino's interface, as far as frameworks use it or ask for it in their types. */
import type { LogSerializer } from "../_base/types.ts";

/** Takes optional fields or an error, then a format and its arguments. It needs its `this`. */
export type PinoLogMethod = (...args: unknown[]) => void;

/** Options of {@linkcode PinoLogger.child}. */
export interface PinoChildOptions {
  /** A level for the child and its own children, in place of the parent's. */
  readonly level?: string | number | undefined;
  /** Added to the parent's, by field name; `undefined` removes one. They run before a handler's. */
  readonly serializers?: Readonly<Record<string, LogSerializer | undefined>> | undefined;
  /** Goes before each message, after the parent's. */
  readonly msgPrefix?: string | undefined;
}

/** Adds or removes a listener. */
export type PinoListenerMethod = (
  event: string | symbol,
  listener: (...args: never[]) => void,
) => PinoLogger;

/**
 * The methods of Node's `EventEmitter`, which a {@linkcode PinoLogger} is wherever the runtime has
 * `node:events`. Its one event is pino's `level-change`.
 */
export interface PinoEvents extends
  Record<
    | "on"
    | "once"
    | "off"
    | "addListener"
    | "removeListener"
    | "prependListener"
    | "prependOnceListener",
    PinoListenerMethod
  >,
  Record<
    "listeners" | "rawListeners",
    (event: string | symbol) => ((...args: unknown[]) => void)[]
  > {
  /** Calls an event's listeners. */
  emit(event: string | symbol, ...args: unknown[]): boolean;
  /** The events that have listeners. */
  eventNames(): (string | symbol)[];
  /** How many listeners an event has. */
  listenerCount(event: string | symbol): number;
  /** Removes the listeners of one event, or of all. */
  removeAllListeners(event?: string | symbol): PinoLogger;
  /** How many listeners an event may have before Node warns. */
  getMaxListeners(): number;
  /** Changes that number. */
  setMaxListeners(count: number): PinoLogger;
}

/** What {@linkcode asPino} gives. */
export interface PinoLogger
  extends
    PinoEvents,
    Record<"fatal" | "error" | "warn" | "info" | "debug" | "trace" | "silent", PinoLogMethod> {
  /**
   * The least severe level that is on, or `"silent"`. It follows the parent, and so the registry,
   * until it is set. Setting it leaves the registry alone. As in pino, untyped code may also set it
   * to a level's number. An unknown level is a `RangeError`.
   */
  level: string;
  /** pino's number for `level`. */
  readonly levelVal: number;
  /** pino's numbers by name, and its names by number. */
  readonly levels: { values: Record<string, number>; labels: Record<number, string> };
  /** Whether a call at that level would make a record. As in pino, it is true of `"silent"`. */
  isLevelEnabled(level: string): boolean;
  /**
   * A logger that adds `bindings`, which go through its serializers now. The registry keeps nothing
   * of it. pino's options `redact`, `formatters` and `customLevels` are a `TypeError`.
   *
   * @typeParam Custom Only there to match pino's own type.
   */
  child<Custom extends string = never>(
    bindings: object,
    options?: PinoChildOptions & { readonly customLevels?: Record<Custom, number> | undefined },
  ): PinoLogger & Record<Custom, PinoLogMethod> & { readonly customLevels: Record<Custom, number> };
  /** A copy of the fields that every record gets. */
  bindings(): Record<string, unknown>;
  /** Adds to them. */
  setBindings(bindings: object): void;
  /** Called with each child that this logger or a descendant makes. */
  onChild(child: object): void;
  /** Writes what every buffer holds, then calls `done`. */
  flush(done?: (error?: Error) => void): void;
  /** What goes before each message. */
  readonly msgPrefix: string | undefined;
  /** The release of pino whose interface this follows. */
  readonly version: string;
  /** Always empty. */
  readonly customLevels: Record<never, number>;
  /** Always false. */
  readonly useOnlyCustomLevels: boolean;
  /** Always false. */
  readonly useLevelLabels: boolean;
}
