/**
 * Lines, search, splitting, quoting and formatting for strings and bytes, and a mutable string.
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
export * from "./ascii.ts";
export * from "./base64.ts";
export * from "./c_string.ts";
export * from "./extract.ts";
export * from "./find.ts";
export * from "./imap_mailbox.ts";
export * from "./lines.ts";
export * from "./memmem.ts";
export * from "./multi_finder.ts";
export * from "./path.ts";
export * from "./printf.ts";
export * from "./quote.ts";
export * from "./reader.ts";
export * from "./replace.ts";
export * from "./split.ts";
export * from "./splitter.ts";
export * from "./string_buffer.ts";
