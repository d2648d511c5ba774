/** The bytes that have come from a reader's source, and have not been consumed. */
import type { SeparatorScanner } from "../_split/separator_scanner.ts";

const NOTHING = /* @__PURE__ */ new Uint8Array(0);

/**
 * The unread bytes lie in the latest chunk, and may begin before it. Those from earlier chunks are
 * kept in the carry, an array that is only ever appended to, so that every view of it stays valid.
 * The start of the latest chunk is appended too, but only as far as a read spans the two.
 *
 * No earlier chunk is looked at again, so a source may fill one buffer over and over.
 */
export class UnreadBytes {
  #chunk: Uint8Array = NOTHING;
  // Asking the chunk for these three each time would cost more than making a view does.
  #end = 0;
  #buffer: ArrayBufferLike = NOTHING.buffer;
  #byteOffset = 0;
  /** The number of bytes in the input before the chunk. */
  #chunkPosition = 0;
  /** The index in the chunk of the first unread byte. It is negative while that is in the carry. */
  #start = 0;
  #carry: Uint8Array = NOTHING;
  /** The index in the carry at which the chunk's first byte belongs. */
  #seam = 0;
  /** How many of the chunk's first bytes have been appended to the carry. */
  #appended = 0;

  /** The number of bytes consumed. */
  get position(): number {
    return this.#chunkPosition + this.#start;
  }

  get length(): number {
    return this.#end - this.#start;
  }

  /** How many of the first bytes can be viewed with no copy. */
  get adjacentLength(): number {
    return this.#start < 0 ? -this.#start : this.length;
  }

  /** Moves what is unread to the carry, before the next chunk. `wanted` is as for `#join`. */
  leaveChunk(wanted: number): void {
    const length = this.#end;
    if (this.length > 0) this.#join(length, wanted);
    this.#seam += length;
    this.#appended = 0;
    this.#start -= length;
    this.#chunkPosition += length;
    this.enterChunk(NOTHING);
  }

  /** Adds the source's next chunk, after `leaveChunk`. */
  enterChunk(chunk: Uint8Array): void {
    this.#chunk = chunk;
    this.#end = chunk.length;
    this.#buffer = chunk.buffer;
    this.#byteOffset = chunk.byteOffset;
  }

  /** The byte at `offset` from the first unread one. */
  at(offset: number): number {
    const index = this.#start + offset;
    return index < 0 ? this.#carry[this.#seam + index] : this.#chunk[index];
  }

  /** The first `length` bytes. `wanted` is as for `#join`. */
  view(length: number, wanted = length): Uint8Array {
    const start = this.#start;
    // Not `subarray`, which on a Node `Buffer` runs a slow constructor.
    if (start >= 0) return new Uint8Array(this.#buffer, this.#byteOffset + start, length);
    this.#join(start + length, wanted);
    return this.#carry.subarray(this.#seam + start, this.#seam + start + length);
  }

  consume(length: number): void {
    const start = this.#start;
    this.#start += length;
    if (start < 0 && this.#start >= 0) this.#carry = NOTHING;
  }

  take(length: number): Uint8Array {
    const bytes = this.view(length);
    this.consume(length);
    return bytes;
  }

  /** Scans from the offset `from` up to `limit`. Returns the offset past a separator, or -1. */
  scan(scanner: SeparatorScanner, from: number, limit: number): number {
    const start = this.#start;
    const to = limit < this.length ? limit : this.length;
    if (start + from < 0) {
      const first = this.#seam + start;
      const end = scanner.scan(this.#carry, first + from, Math.min(first + to, this.#seam));
      if (end >= 0) return end - first;
      if (start + to <= 0) return -1;
      from = -start;
    }
    const end = scanner.scan(this.#chunk, start + from, start + to);
    return end < 0 ? -1 : end - start;
  }

  /**
   * Makes the carry hold the unread bytes up to the index `end` of the chunk. A new carry has room
   * for twice as many, so that growth takes linear time, but for no more than the read has `wanted`.
   */
  #join(end: number, wanted: number): void {
    const start = this.#start;
    if (start >= 0 || this.#seam + end > this.#carry.length) {
      const length = end - start;
      const carry = new Uint8Array(Math.max(length, Math.min(2 * length, wanted)));
      if (start < 0) carry.set(this.#carry.subarray(this.#seam + start, this.#seam));
      this.#carry = carry;
      this.#seam = 0 - start;
      this.#appended = Math.max(start, 0);
    }
    if (end <= this.#appended) return;
    this.#carry.set(this.#chunk.subarray(this.#appended, end), this.#seam + this.#appended);
    this.#appended = end;
  }
}
