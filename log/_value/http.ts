/**
 * Summarizes HTTP messages: the requests and responses of `fetch` and `node:http`. Shown whole, they
 * would lead to sockets and repeat their headers. They are known by their members, so that nothing
 * has to be imported.
 */
import { isObject } from "../_base/checks.ts";
import { type Bag, tagOf } from "./kinds.ts";

/** Where a framework's or a client's object keeps the request or response that it wraps. */
const WRAPPED_NAMES = ["request", "response", "req", "res", "raw"];

/** The field that an HTTP message is logged as, or `undefined` for any other object. */
export function roleOf(value: object, tag = tagOf(value)): "req" | "res" | undefined {
  if (tag === "Request" || tag === "Response") {
    if (isObject((value as Bag).headers)) return tag === "Request" ? "req" : "res";
  }
  if (!("on" in value)) return undefined;
  const message = unwrap(value as Bag);
  if (!isOutgoing(message) && !Array.isArray(message.rawHeaders)) return undefined;
  return typeof message.statusCode === "number" ? "res" : "req";
}

/** The streams of got and of follow-redirects, which axios uses, wrap the request under way. */
function unwrap(message: Bag): Bag {
  const inner = message._currentRequest ?? message._request;
  return isObject(inner) && isOutgoing(inner as Bag) ? inner as Bag : message;
}

function isOutgoing(message: Bag): message is Bag & { getHeaders(): Bag } {
  return typeof message.getHeaders === "function" && typeof message.setHeader === "function";
}

/** True of what a framework or a client wraps around a message, as Koa's context is. */
export function holdsMessage(value: object): boolean {
  return WRAPPED_NAMES.some((name) => {
    try {
      const member = name in value && (value as Bag)[name];
      return isObject(member) && roleOf(member);
    } catch {
      return false;
    }
  });
}

/** Method, URL, status and headers, as far as the message has them. The body is not touched. */
export function summarizeMessage(value: object): Bag {
  const message = unwrap(value as Bag);
  // A response of node:http knows its request.
  const request = !message.method && isObject(message.req) ? message.req as Bag : message;
  const url = urlOf(request);
  const status = message.statusCode ?? message.status;
  const summary: Bag = {};
  if (request.method) summary.method = request.method;
  if (typeof url === "string" && url !== "") summary.url = url;
  if (typeof status === "number") summary.status = status;
  summary.headers = Object.fromEntries(headersOf(message));
  return summary;
}

function urlOf(request: Bag): unknown {
  // Express shortens `url` inside a router.
  if (!isOutgoing(request)) return request.originalUrl ?? request.url;
  const { protocol, path } = request;
  // A request to a proxy has the whole URL as its path.
  if (typeof path !== "string" || !path.startsWith("/")) return path;
  return `${protocol}//${request.getHeaders().host ?? request.host}${path}`;
}

function headersOf(message: Bag): Iterable<[string, unknown]> {
  if (isOutgoing(message)) {
    const headers = Object.entries(message.getHeaders());
    return headers.length > 0 ? headers : sentHeaders(message._header);
  }
  const headers = Object(message.headers);
  return Symbol.iterator in headers ? headers : Object.entries(headers);
}

/** Headers that were all given to `writeHead` are kept only as the text that was sent. */
function sentHeaders(head: unknown): Map<string, string> {
  const lines = typeof head === "string" ? [...head.matchAll(/\r\n([^:\r]+): ([^\r]*)/g)] : [];
  return joinRepeats(lines.map(([, name, text]) => [name.toLowerCase(), text]));
}

/** Joins the values of a name that comes more than once, as HTTP does. */
export function joinRepeats(entries: Iterable<[string, string]>): Map<string, string> {
  const map = new Map<string, string>();
  for (const [key, value] of entries) {
    map.set(key, map.has(key) ? `${map.get(key)}, ${value}` : value);
  }
  return map;
}
