/**
 * Handlers write records as text or JSON, and combine with each other.
 *
 * By default lines are written synchronously, so none is lost at exit. A closed pipe is not an
 * error, any other failure is reported once on stderr, and a browser gets `console`.
 *
 * Rendering stops at 32 levels of nesting, 1,000 items of a collection, 65,536 characters of a
 * string, and about 1,048,576 characters of the message or of all the fields. Each cut is marked.
 *
 * @module
 */
import { checkLimit, checkMask, checkOptions, checkType, outOfRange } from "./_base/checks.ts";
import { severitiesOf } from "./_base/levels.ts";
import type { LogHandler, LogSerializer, LogWriter } from "./_base/types.ts";
import { asBorrower } from "./_record/logger.ts";
import { createJsonHandler } from "./_render/json.ts";
import { DEFAULT_SHAPE, GCP_SHAPE, PINO_SHAPE, type Shape } from "./_render/json_shapes.ts";
import { textLines } from "./_render/text.ts";
import { createTextHandler } from "./_render/text_handler.ts";
import { viewingHandler, viewsOf } from "./_render/view.ts";
import { forwardingHandler } from "./_route/fallback.ts";
import { copyToHold, HeldRecords } from "./_route/held_records.ts";
import { readProperty } from "./_value/kinds.ts";
import { recordWriter } from "./_write/destination.ts";
import { Level } from "./level.ts";

export type { LogFields, LogHandler, LogRecord, LogSerializer, LogWriter } from "./_base/types.ts";

/**
 * Names for `redact` that hide passwords, secrets, tokens, API keys, private keys, cookies and
 * authorization, in the usual spellings: `accessToken`, `db_password` and `X-Api-Key` among them.
 * Counts such as `max_tokens` stay. A later release may add to the list.
 *
 * ```ts
 * import { COMMON_SECRETS, jsonHandler } from "@plinth/log/handlers";
 * import { LogRegistry } from "@plinth/log/registry";
 * import { assertStringIncludes } from "@std/assert";
 *
 * let output = "";
 * const registry = new LogRegistry();
 * const redact = [...COMMON_SECRETS, "card.pin"];
 * registry.setDefaultHandler(jsonHandler({ write: (line) => output += line, redact }));
 *
 * registry.getLogger().info({ user: "ada", accessToken: "eyJh" }, "signed in");
 * assertStringIncludes(output, '"user":"ada","accessToken":"[Redacted]"');
 * ```
 */
export const COMMON_SECRETS: readonly string[] = /* @__PURE__ */ Object.freeze([
  "*password*",
  "*passwd",
  "passphrase",
  "*secret",
  "*secret*key",
  "*token",
  "*api*key",
  "*private*key",
  "*cookie",
  "cookies",
  "*authorization",
]);

/** Options of {@linkcode consoleHandler}, which the text and JSON handlers have too. */
export interface ConsoleHandlerOptions {
  /**
   * What to hide, in fields and in the objects of a message. Start from {@linkcode COMMON_SECRETS}.
   *
   * A name such as `password` or `*_pin` matches at any depth, and a path such as `cards[*].pin` or
   * `a..pin` from the top, both in any case. Each entry also hides a key that is spelled exactly like
   * it. One that cannot be a path, such as `a[`, hides only that, and gives a warning on stderr.
   *
   * A path may use the names that the line shows, such as `err.aggregateErrors` with the shape
   * `"pino"`. Of the line's own keys only the message can be hidden, by `msg`, or with the shape
   * `"gcp"` by `message`. What holds for `error` holds for `error2` and so on. Hiding an error's
   * message also hides its stack, and that text in the line's message.
   */
  readonly redact?: readonly string[] | undefined;
  /**
   * Gets each message, stack and string value, and returns what to show. Use it to hide a known value
   * or a pattern in free text. It does not get the keys of objects, and may get a text more than once.
   * If it throws, or returns anything but a string, the text shows as `[Redacted]`.
   *
   * A string in a message's object or in a held record is cut at the limit before `scrub` gets it. It
   * then loses about 4,096 characters more, so that the start of a halved secret does not show.
   */
  readonly scrub?: ((text: string) => string) | undefined;
  /**
   * What to show in place of `[Redacted]`. A function gets the hidden value and the keys that lead to
   * it. If it returns `undefined` the key is removed, and if it throws the value shows as
   * `[Redacted]`. A credential that is hidden with no set-up may reach it as `"[Redacted]"`,
   * and a password inside a URL is replaced only by a string.
   */
  readonly censor?: string | ((value: unknown, path: string[]) => unknown) | undefined;
  /**
   * A function for each field name, whose result is logged in place of the field's value, and then
   * redacted. If it throws, that field shows as `[Unreadable: …]`.
   */
  readonly serializers?: Readonly<Record<string, LogSerializer>> | undefined;
}

/** Options of {@linkcode jsonHandler}. */
export interface JsonHandlerOptions extends ConsoleHandlerOptions {
  /** Takes each line, newline included, in place of the standard streams. */
  readonly write?: LogWriter | undefined;
  /**
   * Holds up to this many bytes of lines, and writes them together: when it is full, when the event
   * loop turns, at a record of `Error` or above, at `logging.flush()` and at exit. 0, the default,
   * holds none. A worker holds no lines for a file or a standard stream.
   */
  readonly buffer?: number | undefined;
  /** Writes lines as pino does, or as Google Cloud Logging reads them, in place of Plinth's own. */
  readonly shape?: "pino" | "gcp" | undefined;
}

/** Options of {@linkcode textHandler}. */
export interface TextHandlerOptions extends Omit<JsonHandlerOptions, "shape"> {
  /**
   * By default on for a terminal, and off with `write`. `FORCE_COLOR`, `NO_COLOR` and `TERM=dumb`
   * are honoured.
   */
  readonly color?: boolean | undefined;
  /** Whether a line starts with its time, in UTC. On by default. */
  readonly timestamps?: boolean | undefined;
  /** Sends every level to stderr, which leaves stdout to the program's results. Off by default. */
  readonly stderrOnly?: boolean | undefined;
}

/** Options of {@linkcode bufferUntil}. */
export interface BufferUntilOptions {
  /** How many records each buffer keeps. 1,000 by default. */
  readonly capacity?: number | undefined;
  /**
   * A field's name, such as `"requestId"`. Each value of that field has its own buffer, and a record
   * releases that one alone. Values are compared as the keys of a `Map` are, and the records without
   * the field share one buffer. Beyond 1,000 buffers, the one that has been idle longest is dropped.
   */
  readonly by?: string | undefined;
}

/**
 * Writes one readable line for a record, then each error's stack and causes, indented. `Warning`
 * and above go to stderr, the rest to stdout. Newlines and control characters in logged text are
 * escaped, so it cannot forge a line. Linear in the size of the output.
 *
 * ```ts
 * import { textHandler } from "@plinth/log/handlers";
 * import { LogRegistry } from "@plinth/log/registry";
 * import { assertEquals } from "@std/assert";
 *
 * let output = "";
 * const registry = new LogRegistry();
 * registry.setDefaultHandler(textHandler({ write: (line) => output += line, timestamps: false }));
 *
 * registry.getLogger("db").warn({ user: "ada" }, "slow query");
 * assertEquals(output, "WARNING  db: slow query user=ada\n");
 * ```
 */
export function textHandler(options: TextHandlerOptions = {}): LogHandler {
  const action = "make a text handler";
  const { write, buffer } = checkedOutput(action, options);
  const { color, timestamps, stderrOnly } = options;
  for (const [name, flag] of Object.entries({ color, timestamps, stderrOnly })) {
    if (flag !== undefined) checkType(action, name, flag, "boolean");
  }
  return viewingHandler(
    action,
    options,
    (secrets) => createTextHandler({ write, buffer, secrets, color, timestamps, stderrOnly }),
  );
}

/**
 * Writes JSON Lines to stdout: `time` (ISO 8601), `level` (the name), `domain`, `msg`, then the
 * fields. A field with one of those names gets a leading `_`. `shape` chooses other members. Linear
 * in the size of the output.
 *
 * ```ts
 * import { jsonHandler } from "@plinth/log/handlers";
 * import { LogRegistry } from "@plinth/log/registry";
 * import { assertStringIncludes } from "@std/assert";
 *
 * let output = "";
 * const registry = new LogRegistry();
 * registry.setDefaultHandler(jsonHandler({ write: (line) => output += line }));
 *
 * registry.getLogger("db").info({ rows: 3 }, "done");
 * assertStringIncludes(output, '"level":"info","domain":"db","msg":"done","rows":3}\n');
 * ```
 */
export function jsonHandler(options: JsonHandlerOptions = {}): LogHandler {
  const action = "make a JSON handler";
  const { write, buffer } = checkedOutput(action, options);
  const shape = shapeNamed(action, options.shape);
  const handler = viewingHandler(
    action,
    options,
    (secrets) => createJsonHandler(shape, secrets, recordWriter(write ?? "stdout", buffer)),
    shape,
  );
  // A serializer needs the logger's fields merged with the call's.
  return viewsOf.get(handler)![0].serialize ? handler : asBorrower(handler);
}

/**
 * Gives each record to `console.error`, `warn`, `info` or `debug`, by its level. It suits browsers,
 * edge runtimes, and test runners that capture the console. The one argument is the text of
 * {@linkcode textHandler}, without the time, colour or a final newline.
 *
 * ```ts
 * import { consoleHandler } from "@plinth/log/handlers";
 * import { LogRegistry } from "@plinth/log/registry";
 * import { assertEquals } from "@std/assert";
 *
 * const registry = new LogRegistry();
 * registry.setDefaultHandler(consoleHandler({ redact: ["pin"] }));
 *
 * const { warn } = console;
 * const seen: string[] = [];
 * console.warn = (text) => seen.push(text);
 * registry.getLogger("shop").warn({ pin: 1234 }, "declined");
 * console.warn = warn;
 * assertEquals(seen, ["WARNING  shop: declined pin=[Redacted]"]);
 * ```
 */
export function consoleHandler(options: ConsoleHandlerOptions = {}): LogHandler {
  return viewingHandler("make a console handler", options, (secrets) => {
    const style = { color: false, timestamps: false, secrets };
    return (record) =>
      console[consoleMethodFor(record.level)](textLines(record, style).slice(0, -1));
  });
}

/**
 * Gives each record to every handler in turn, even if one throws. Linear in their number.
 *
 * ```ts
 * import { tee } from "@plinth/log/handlers";
 * import { LogRegistry } from "@plinth/log/registry";
 * import { assertEquals } from "@std/assert";
 *
 * const seen: string[] = [];
 * const registry = new LogRegistry();
 * registry.setDefaultHandler(tee(() => seen.push("first"), () => seen.push("second")));
 *
 * registry.getLogger().info("hello");
 * assertEquals(seen, ["first", "second"]);
 * ```
 */
export function tee(...handlers: LogHandler[]): LogHandler {
  for (const handler of handlers) checkType("make a tee", "each handler", handler, "function");
  return forwardingHandler(handlers, (record, deliver) => deliver(record));
}

/**
 * Holds back the latest records. When one matches `mask` or is fatal, `handler` gets those held,
 * oldest first, and then that one. Then the holding starts again.
 *
 * Fields are copied in depth, within the limits of rendering, so a record shows them as they were
 * when it was logged. Errors, dates, maps and sets keep their kind, and other instances become plain
 * data. The serializers of `handler`, also inside a `tee`, run then too, on the logged objects.
 * Holding a record is linear in the size of that copy. Records still held at exit are dropped.
 *
 * ```ts
 * import { bufferUntil } from "@plinth/log/handlers";
 * import { atLeast, Level } from "@plinth/log/level";
 * import { LogRegistry } from "@plinth/log/registry";
 * import { assertEquals } from "@std/assert";
 *
 * const seen: string[] = [];
 * const registry = new LogRegistry();
 * registry.setDefaultHandler(bufferUntil(atLeast(Level.Error), (record) => seen.push(record.message)));
 *
 * registry.getLogger().info("connecting");
 * assertEquals(seen, []);
 * registry.getLogger().error("refused");
 * assertEquals(seen, ["connecting", "refused"]);
 * ```
 */
export function bufferUntil(
  mask: number,
  handler: LogHandler,
  options: BufferUntilOptions = {},
): LogHandler {
  const action = "make a buffering handler";
  const triggers = checkMask(action, mask);
  checkType(action, "handler", handler, "function");
  checkOptions(action, options);
  const { capacity = 1000, by } = options;
  checkLimit(action, "capacity", capacity, 0);
  if (by !== undefined) checkType(action, "by", by, "string");

  const held = new HeldRecords(capacity);
  return forwardingHandler([handler], (record, deliver) => {
    const key = by === undefined ? undefined : readProperty(record.fields, by);
    if (record.fatal || record.level & (triggers | Level.Fatal)) {
      for (const each of [...held.take(key), record]) deliver(each);
    } else if (capacity > 0) {
      held.add(key, copyToHold(handler, record));
    }
  });
}

function checkedOutput(
  action: string,
  options: TextHandlerOptions,
): { write: LogWriter | undefined; buffer: number } {
  checkOptions(action, options);
  const { write, buffer = 0 } = options;
  if (write !== undefined) checkType(action, "write", write, "function");
  checkLimit(action, "buffer", buffer, 0);
  return { write, buffer };
}

function shapeNamed(action: string, name: unknown): Shape {
  if (name === undefined) return DEFAULT_SHAPE;
  checkType(action, "shape", name, "string");
  if (name === "pino") return PINO_SHAPE;
  if (name === "gcp") return GCP_SHAPE;
  throw outOfRange(action, "shape", '"pino" or "gcp"', name);
}

function consoleMethodFor(level: Level): "error" | "warn" | "info" | "debug" {
  const severity = severitiesOf(level);
  if (severity >= Level.Debug) return "debug";
  return severity > Level.Warning ? "info" : severity === Level.Warning ? "warn" : "error";
}
