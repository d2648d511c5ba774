/**
 * Escapes text for string literals, HTML, shells, LDAP and URIs, and reads it back.
 *
 * | Style | Escapes |
 * | --- | --- |
 * | `"single"`, `"double"` | That quotation mark and the backslash, with a backslash |
 * | `"html"` | `& < > "` as named entities, and `'` as `&#39;` |
 * | `"shell"` | One POSIX word, in single quotation marks where it needs them |
 * | `"ldap-filter"` | RFC 4515: `* ( ) \`, LF and NUL, as `\XX` |
 * | `"ldap-rdn"` | RFC 4514: space, `" # + , ; < = > \`, LF and NUL, as `\XX` |
 * | `"uri"` | All but RFC 3986's unreserved characters, as `%XX` |
 * | `"base64"`, `"base64url"`, `"base64imap"` | Everything, as `encodeBase64` does |
 *
 * ```ts
 * import { quote, unquote } from "@plinth/string/quote";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(quote("<b>Q&A</b>", "html"), "&lt;b&gt;Q&amp;A&lt;/b&gt;");
 * assertEquals(unquote("caf%C3%A9", "uri"), "café");
 * ```
 *
 * @module
 */
import { type QuoteStyle, styleNamed } from "./_quote/styles.ts";
import { checkText } from "./_text/checks.ts";

export type { QuoteStyle };

/**
 * Escapes `text` in linear time. Hex digits are in upper case.
 *
 * Only `"shell"` adds quotation marks. It leaves them off a word of `A-Z a-z 0-9 _ @ % + = : , . /
 * -`, unless that starts with `%` or `=`, or could be an assignment (`A=1`) or a reserved word
 * (`if`).
 *
 * The LDAP styles leave a string's non-ASCII characters alone. In a byte array they escape every
 * byte outside printable ASCII, so binary values survive. In `"uri"` and the base64 styles, a lone
 * surrogate becomes U+FFFD.
 *
 * ```ts
 * import { quote } from "@plinth/string/quote";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(quote("my file", "shell"), "'my file'");
 * assertEquals(quote("Büro (2*)", "ldap-filter"), "Büro \\282\\2A\\29");
 * assertEquals(quote(new Uint8Array([0x41, 0xff]), "ldap-filter"), "A\\FF");
 * ```
 *
 * @throws {TypeError} For an unknown style, or bytes that are not UTF-8 in `"single"`, `"double"`,
 * `"html"` or `"shell"`.
 * @throws {RangeError} For a NUL in `"shell"`.
 */
export function quote(text: string | Uint8Array, style: QuoteStyle): string {
  checkText(text, "quote");
  return styleNamed(style, "quote").quote(text);
}

/**
 * Reverses {@linkcode quote} in one linear pass, so what an escape yields is never read again.
 *
 * `"html"` also reads `&apos;` and numeric references, and `"ldap-rdn"` the `\,` form. Hex digits
 * may be in either case. A leading BOM is kept, unless it stands before base64.
 *
 * Numeric references follow the HTML standard's table: `&#0;` is U+FFFD, and `&#128;` to `&#159;`
 * are read as Windows-1252. A surrogate, or a number past U+10FFFF, is malformed.
 *
 * `"shell"` reads one word with any mix of single marks, double marks and backslashes. It expands
 * nothing, so what a shell would expand, split or take as a comment is malformed: `a b`, `"$HOME"`,
 * `*`, `~`, `#`. So is empty text.
 *
 * ```ts
 * import { unquote } from "@plinth/string/quote";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * assertEquals(unquote("&amp;lt; &#x20AC;", "html"), "&lt; €");
 * assertEquals(unquote("it&#146;s", "html"), "it’s");
 * assertEquals(unquote(`"it's"\\ 'here'`, "shell"), "it's here");
 * assertThrows(() => unquote("&nbsp;", "html"), SyntaxError, 'unknown entity "&nbsp;"');
 * ```
 *
 * @throws {SyntaxError} For a malformed escape, with its index.
 * @throws {TypeError} For an unknown style, bytes that `quote` would refuse, or a result that is
 * not UTF-8.
 */
export function unquote(text: string | Uint8Array, style: QuoteStyle): string {
  checkText(text, "unquote");
  return styleNamed(style, "unquote").unquote(text);
}

/**
 * As {@linkcode unquote}, but gives new bytes. In the LDAP, URI and base64 styles they need not be
 * UTF-8.
 *
 * ```ts
 * import { unquoteBytes } from "@plinth/string/quote";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(unquoteBytes("A%FF", "uri"), new Uint8Array([0x41, 0xff]));
 * ```
 */
export function unquoteBytes(
  text: string | Uint8Array,
  style: QuoteStyle,
): Uint8Array<ArrayBuffer> {
  checkText(text, "unquote");
  return styleNamed(style, "unquote").unquoteBytes(text);
}
