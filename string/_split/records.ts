/** Joins a cutter's pieces into whole records, up to a limit. */
import { checkNonNegative, checkOptions } from "../_text/checks.ts";
import { ACTION, type PieceCutter } from "./cutter.ts";

/** In bytes for a record, and in UTF-16 units for a line. */
export const DEFAULT_MAX_LENGTH = 64 * 1024 * 1024;

/** A larger buffer is dropped after use, so that one long record does not hold memory for good. */
const MAX_IDLE_BUFFER = 64 * 1024;

export class RecordJoiner {
  readonly #cutter: PieceCutter;
  readonly #maxLength: number;
  /** Holds the unfinished record, in its first `#buffered` bytes. */
  #buffer = new Uint8Array(0);
  #buffered = 0;
  /** Where the unfinished record starts in the whole input. */
  #recordStart = 0;
  #failure: RangeError | undefined;

  constructor(cutter: PieceCutter, options: { maxLength?: number | undefined } = {}) {
    checkOptions(options, ACTION);
    const { maxLength = DEFAULT_MAX_LENGTH } = options;
    checkNonNegative(maxLength, ACTION, "maxLength");
    this.#cutter = cutter;
    this.#maxLength = maxLength;
  }

  /**
   * Returns the records that `chunk` completes, up to `most` of them. `skip` is told where in
   * `chunk` each of the others lies.
   */
  push(
    chunk: Uint8Array,
    most = Infinity,
    skip?: (start: number, end: number) => void,
  ): Uint8Array[] {
    if (this.#failure) throw this.#failure;
    const records: Uint8Array[] = [];
    const { buffer, byteOffset } = chunk;
    this.#cutter.cut(chunk, (bytes, start, end, ends) => {
      const length = this.#buffered + end - start;
      if (!this.#allows(length)) return;
      if (!ends || this.#buffered > 0 || bytes !== chunk) {
        this.#append(bytes.subarray(start, end));
        if (ends) records.push(this.#takeBuffered());
      } else if (records.length < most) {
        records.push(new Uint8Array(buffer, byteOffset + start, length));
      } else {
        skip!(start, end);
      }
      if (ends) this.#recordStart += length + this.#cutter.scanner.separator.length;
    });
    if (this.#failure && records.length === 0) throw this.#failure;
    return records;
  }

  end(): Uint8Array[] {
    const held = this.#cutter.release();
    if (!this.#allows(this.#buffered + held.length)) throw this.#failure;
    this.#append(held);
    this.#recordStart = 0;
    return this.#buffered > 0 ? [this.#takeBuffered()] : [];
  }

  /** Whether a record may be this long. After one that is too long, the answer is always no. */
  #allows(length: number): boolean {
    if (this.#failure) return false;
    if (length <= this.#maxLength) return true;
    this.#buffer = new Uint8Array(0);
    this.#failure = new RangeError(
      `Cannot ${ACTION}: the record at byte ${this.#recordStart} is longer than maxLength ` +
        `(${this.#maxLength})`,
    );
    return false;
  }

  #append(bytes: Uint8Array): void {
    const needed = this.#buffered + bytes.length;
    if (needed > this.#buffer.length) {
      const grown = new Uint8Array(Math.max(needed, this.#buffer.length * 2));
      grown.set(this.#buffer.subarray(0, this.#buffered));
      this.#buffer = grown;
    }
    this.#buffer.set(bytes, this.#buffered);
    this.#buffered = needed;
  }

  #takeBuffered(): Uint8Array {
    const record = this.#buffer.slice(0, this.#buffered);
    this.#buffered = 0;
    if (this.#buffer.length > MAX_IDLE_BUFFER) this.#buffer = new Uint8Array(0);
    return record;
  }
}
