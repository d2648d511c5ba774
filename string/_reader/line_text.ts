/** Decodes the lines that a reader finds. */
import { codeList } from "../_text/utf16.ts";
import { decodeUtf8, isValidUtf8 } from "../_text/utf8.ts";
import { ACTION } from "./errors.ts";
import type { UnreadBytes } from "./unread_bytes.ts";

/**
 * Up to this length, ASCII is decoded sooner than a `TextDecoder` can be called. The gain shows in
 * "ByteReader: Redis replies" in bench/string/reader_bench.ts.
 */
const LONGEST_SHORT_LINE = 24;

/** The first `length` unread bytes, as text. */
export function decodeLine(unread: UnreadBytes, length: number): string {
  if (length <= LONGEST_SHORT_LINE) {
    const codes = codeList(length);
    let bits = 0;
    for (let i = 0; i < length; i++) bits |= codes[i] = unread.at(i);
    if (bits < 0x80) return String.fromCharCode.apply(null, codes);
  }
  const bytes = unread.view(length);
  const text = decodeUtf8(bytes, ACTION);
  if (!isValidUtf8(bytes, text)) {
    throw new TypeError(
      `Cannot ${ACTION}: the line at byte ${unread.position} is not valid UTF-8. ` +
        `Read its bytes with readUntil("\\n")`,
    );
  }
  return unread.position === 0 && text.startsWith("\ufeff") ? text.slice(1) : text;
}
