/** The types that loggers, registries and handlers have in common. */

/** Named values that go with a message. */
export type LogFields = Readonly<Record<string, unknown>>;

/** One logged event. */
export interface LogRecord {
  /** When it was logged, in milliseconds since the epoch. */
  readonly time: number;
  /** The logger's domain. The root is `""`. */
  readonly domain: string;
  /** The level's bit. */
  readonly level: number;
  /** The level's lower-case name. */
  readonly levelName: string;
  /** The formatted message, not yet escaped. */
  readonly message: string;
  /** A shallow copy of the logger's fields and then the call's. */
  readonly fields: LogFields;
  /** Whether the call will run the fatal action and throw, once the handler returns. */
  readonly fatal: boolean;
}

/** Receives records. If it throws or rejects, that is reported on stderr and goes no further. */
export type LogHandler = (record: LogRecord) => void;

/** Takes text to its destination. A handler passes one record a call, final newline included. */
export type LogWriter = (text: string) => void;

/**
 * Gives what is logged in place of a field's value. Declare the parameter with the type that the
 * field has.
 */
export type LogSerializer = {
  /** A method, so that a function of a narrower parameter fits. */
  serialize(value: unknown): unknown;
}["serialize"];

/** A logger's own serializer, whose result has no credentials. */
export type GuardedSerializer = LogSerializer & {
  /** The same without that guard, for a walk, which hides the credentials as it writes. */
  readonly unguarded?: LogSerializer;
};

/** A record for a built-in handler that only reads it, and so can do without merged fields. */
export interface LentRecord extends LogRecord {
  /** The fields of the context and of the logger, which `fields` then lacks. */
  readonly bound?: LogFields | undefined;
  /** The logger's own serializers, which are still to be applied to `fields`. */
  readonly serializers?: ReadonlyMap<string, GuardedSerializer> | undefined;
}
