/**
 * A snapshot is a walk's copy of a value. It is a primitive, a `Date`, or an array, `Set`, `Map`,
 * `Error` or plain object of snapshots. It has a bounded size and no cycle, getter or secret, so what
 * renders it needs no guards.
 *
 * A snapshot of a snapshot cuts nothing more, and hides what it would have hidden in the original.
 * `bufferUntil` and the objects in a message rely on that. Nothing here throws.
 */
import type { LogFields } from "../_base/types.ts";
import { ALL_CREDENTIALS } from "./credentials.ts";
import { withOwnClass } from "./errors.ts";
import { type Bag, readProperty } from "./kinds.ts";
import { NO_SECRETS, type Secrets } from "./secrets.ts";
import { ValueWalk } from "./value_walk.ts";
import { CopyWriter, type Finish } from "./writer.ts";

export function snapshot(value: unknown, secrets: Secrets = NO_SECRETS, finish?: Finish): unknown {
  return new ValueWalk(secrets, finish).copy(value, 0);
}

/** For what a program has made of a request, a response or an error, which may hold their headers. */
export function snapshotWithoutCredentials(value: unknown): unknown {
  return new ValueWalk(NO_SECRETS, withOwnClass).copy(value, ALL_CREDENTIALS);
}

/** The `name` or `message` of a logged error, as its snapshot would have it. `""` if that is no text. */
export function safeTextOf(error: Error, key: string): string {
  const text = new ValueWalk(NO_SECRETS).copy(readProperty(error, key), ALL_CREDENTIALS);
  return typeof text === "string" ? text : "";
}

export function snapshotFields(fields: LogFields, secrets: Secrets, finish?: Finish): Bag {
  const writer = new CopyWriter({}, finish);
  new ValueWalk(secrets, finish).writeFields(writer, fields);
  return writer.copy;
}
