/**
 * Prints the request line and headers of an HTTP message as a table, with a Basic login decoded.
 *
 *     deno run examples/string.ts
 */
import {
  compareIgnoreAsciiCase,
  cut,
  decodeBase64,
  split,
  splitAny,
  StringBuffer,
  toAsciiLowerCase,
  trimAscii,
  unquote,
} from "@plinth/string";

const request = "GET /menu/caf%C3%A9 HTTP/1.1\r\n" +
  "Host: localhost:8000\r\n" +
  "AUTHORIZATION:  Basic Z3Vlc3Q6b3BlbjpzZXNhbWU=\r\n" +
  "Accept: text/html\r\n\r\n";

const [head] = cut(request, "\r\n\r\n");
const [requestLine, ...headers] = split(head, "\r\n");
const [method, target] = splitAny(requestLine, " \t");

const table = new StringBuffer();
for (const header of headers) {
  const [name, rest = ""] = cut(header, ":");
  let value = trimAscii(rest);
  if (compareIgnoreAsciiCase(name, "Authorization") === 0) {
    const [, login = ""] = cut(value, " ");
    const [user] = cut(decodeBase64(login), ":");
    value = `user ${new TextDecoder().decode(user)}`;
  }
  table.appendFormat("  %-15s%s\n", toAsciiLowerCase(name), value);
}
console.log(table.prepend(`${method} ${unquote(target, "uri")}\n`).chomp().toString());
