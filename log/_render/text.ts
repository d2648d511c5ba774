/** Renders a record for people: one line, then its errors, indented. */
import { escapeControls } from "../_base/escape.ts";
import { bySeverity } from "../_base/levels.ts";
import type { LogRecord } from "../_base/types.ts";
import { type ErrorCopy, FACTS, isErrorDetail, summarize, textOf } from "../_value/errors.ts";
import { REDACTED } from "../_value/limits.ts";
import type { Secrets } from "../_value/secrets.ts";
import { snapshotFields } from "../_value/snapshot.ts";
import { inspect, word } from "./inspect.ts";
import { isoTime } from "./time.ts";

interface TextStyle {
  readonly color: boolean;
  readonly timestamps: boolean;
  readonly secrets: Secrets;
}

type Paint = (code: string, text: string) => string;

const BOLD = "1";
const DIM = "2";
const RED = "31";
const CYAN = "36";
/** From `Fatal` to `Trace`. Only the basic colours, which a terminal's theme keeps legible. */
const LEVEL_COLORS = ["1;7;31", "1;31", RED, "33", "1;32", "32", "34", "35"];

/** The length of the longest built-in name. */
const LEVEL_WIDTH = 8;
const INDENT = "    ";

/** A line of a stack as V8 writes it, or as Firefox and Safari do. */
const FRAME = /^\s+at |^[^\s@]*@\S/;

const painted: Paint = (code, text) => `\x1b[${code}m${text}\x1b[0m`;
const unpainted: Paint = (_, text) => text;

/** `record` has been through `viewOf`, so only its fields still hold secrets. */
export function textLines(record: LogRecord, { color, timestamps, secrets }: TextStyle): string {
  const paint = color ? painted : unpainted;
  const label = escapeControls(record.levelName.toUpperCase());
  const levelColor = bySeverity(LEVEL_COLORS, record.level) ?? BOLD;
  const message = escapeControls(record.message);
  const { pairs, errors } = properties(snapshotFields(record.fields, secrets), paint, 0);

  let rest = record.domain && ` ${paint(BOLD, `${escapeControls(record.domain)}:`)}`;
  if (message) rest += ` ${message}`;
  rest += pairs;
  const time = timestamps ? `${paint(DIM, isoTime(record.time))} ` : "";
  const padding = rest && " ".repeat(Math.max(0, LEVEL_WIDTH - label.length));
  return `${time}${paint(levelColor, label)}${padding}${rest}\n${errors}`;
}

/** Splits a snapshot into ` key=value` pairs for the current line, and errors to go under it. */
function properties(owner: object, paint: Paint, depth: number): { pairs: string; errors: string } {
  let pairs = "";
  let errors = "";
  for (const [key, value] of Object.entries(owner)) {
    if (depth > 0 && !isErrorDetail(key, value)) continue;
    if (value instanceof Error) {
      const isCause = depth > 0 && key === "cause";
      const label = isCause ? "caused by " : depth === 0 && key === "error" ? "" : `${word(key)}: `;
      // A chain of causes reads as a list, and does not drift to the right.
      errors += errorLines(label, value, paint, isCause ? depth : depth + 1);
    } else if (Array.isArray(value) && value[0] instanceof Error) {
      value.forEach((item, index) => {
        const label = `${word(key)}[${index}]: `;
        errors += item instanceof Error
          ? errorLines(label, item, paint, depth + 1)
          : `${INDENT.repeat(depth + 1)}${label}${inspect(item)}\n`;
      });
    } else {
      const shown = typeof value === "string" ? word(value) : inspect(value);
      pairs += ` ${paint(CYAN, `${word(key)}=`)}${shown}`;
    }
  }
  return { pairs, errors };
}

function errorLines(label: string, error: Error, paint: Paint, depth: number): string {
  const indent = INDENT.repeat(depth);
  const { pairs, errors } = properties(error, paint, depth);
  let text = `${indent}${label}${paint(RED, escapeControls(summarize(error)))}${pairs}\n`;
  for (const frame of framesOf(error)) {
    text += `${indent}${INDENT}${paint(DIM, escapeControls(frame))}\n`;
  }
  return text + errors;
}

/** The stack without its heading. Text that is not a frame never gets a line to itself. */
function framesOf(error: Error): string[] {
  const [message, stack] = [textOf(error, "message"), textOf(error, "stack")];
  if (stack === REDACTED || (error as ErrorCopy)[FACTS].hidden.includes("stack")) return [];
  const heading = message === "" ? textOf(error, "name") : `: ${message}`;
  const start = stack.indexOf(heading);
  const hasHeading = start >= 0 && !stack.slice(0, start).includes("\n");
  const frames: string[] = [];
  for (const line of stack.slice(hasHeading ? start + heading.length : 0).split("\n")) {
    if (line === "") continue;
    if (FRAME.test(line)) frames.push(line.trim());
    else if (frames.length === 0) frames.push(`stack: ${line}`);
    else frames[frames.length - 1] += `\n${line}`;
  }
  return frames;
}
