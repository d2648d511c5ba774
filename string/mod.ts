/**
 * Searching, splitting, quoting and formatting for strings and byte arrays, and a mutable string.
 * Each part also has a subpath of its own, such as `@plinth/string/printf`.
 *
 * ```ts
 * import { cut, quote, sprintf, trimAscii } from "@plinth/string";
 * import { assertEquals } from "@std/assert";
 *
 * const [name, value = ""] = cut("title: Q&A", ":");
 * assertEquals(sprintf("%-6s%s", name, quote(trimAscii(value), "html")), "title Q&amp;A");
 * ```
 *
 * @module
 */
export type { CopyOf, PartOf, PatternFor } from "./_kinds.ts";
export type { StringOrBytes } from "./_text.ts";
export {
  compareIgnoreAsciiCase,
  toAsciiLowerCase,
  toAsciiUpperCase,
  trimAscii,
  trimAsciiEnd,
  trimAsciiStart,
} from "./ascii.ts";
export {
  type Base64Alphabet,
  Base64DecoderStream,
  Base64EncoderStream,
  decodeBase64,
  type DecodeBase64Options,
  encodeBase64,
  type EncodeBase64Options,
} from "./base64.ts";
export {
  appendCString,
  type CStringResult,
  readCString,
  toCString,
  writeCString,
} from "./c_string.ts";
export { chomp, mid, reverse } from "./extract.ts";
export { findFirstNotOf, findFirstOf, findLastNotOf, findLastOf } from "./find.ts";
export { decodeImapMailbox, encodeImapMailbox } from "./imap_mailbox.ts";
export { Finder, indexOfBytes, lastIndexOfBytes } from "./memmem.ts";
export { basename, type BasenameOptions, dirname } from "./path.ts";
export {
  type CompiledFormat,
  compileFormat,
  type FormatArguments,
  sprintf,
  type UncountedArguments,
  vsprintf,
} from "./printf.ts";
export { quote, type QuoteStyle, unquote, unquoteBytes } from "./quote.ts";
export { cut, split, splitAny, splitAnyInto, type SplitOptions } from "./split.ts";
export { SplitStream, Splitter, type SplitterOptions } from "./splitter.ts";
export { StringBuffer } from "./string_buffer.ts";
