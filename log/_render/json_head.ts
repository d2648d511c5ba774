/**
 * The head of a JSON line: its text up to the message. Copying a head whole, and changing only its
 * milliseconds, is what keeps a short line cheap ("Log: a JSON line with two fields and two format
 * arguments").
 */
import type { LogRecord } from "../_base/types.ts";
import { copyAscii } from "./json_bytes.ts";
import type { Shape } from "./json_shapes.ts";
import type { JsonWriter } from "./json_writer.ts";

/** Serves one domain and level, for one second. */
interface Head {
  readonly level: number;
  readonly levelName: string;
  /** When that second starts. */
  readonly start: number;
  /** Absent unless the text is short and in ASCII. */
  readonly bytes: Uint8Array | undefined;
  readonly millisecondsAt: number;
}

/** Far more than a program has domains, unless it names them after data. */
const MAX_DOMAINS = 1024;

export class Heads {
  readonly #shape: Shape;
  /** By domain, and then by the level's bit. */
  readonly #known = new Map<string, Head[]>();

  constructor(shape: Shape) {
    this.#shape = shape;
  }

  write(out: JsonWriter, record: LogRecord): void {
    const { time, domain, level, levelName } = record;
    let head = this.#known.get(domain)?.[Math.clz32(level)];
    const isKnown = head?.level === level && head.levelName === levelName;
    if (!head || !isKnown || !(time >= head.start && time < head.start + 1000)) {
      head = this.#renew(record);
    }
    const milliseconds = time - head.start;
    if (head.bytes && milliseconds === (milliseconds | 0)) {
      out.startWithBytes(head.bytes, head.millisecondsAt, milliseconds | 0);
    } else {
      out.startWithText(this.#shape.frame(record).join(this.#shape.time(time)));
    }
  }

  #renew(record: LogRecord): Head {
    const { domain, level, levelName } = record;
    const [before, after] = this.#shape.frame(record);
    const start = Math.floor(record.time / 1000) * 1000;
    const upToTime = before + this.#shape.time(start);
    const text = upToTime + after;
    const isAscii = start > 0 && /^[ -~]{0,256}$/.test(text);
    const bytes = isAscii ? new Uint8Array(text.length) : undefined;
    if (bytes) copyAscii(bytes, 0, text);
    const head = { level, levelName, start, bytes, millisecondsAt: upToTime.lastIndexOf("000") };
    if (this.#known.size === MAX_DOMAINS) this.#known.clear();
    if (!this.#known.has(domain)) this.#known.set(domain, []);
    return this.#known.get(domain)![Math.clz32(level)] = head;
  }
}
