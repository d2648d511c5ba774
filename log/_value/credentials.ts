/** What is hidden with no set-up: by its name in some places, and by its own form in others. */

export const REDACTED = "[Redacted]";

/** The guards that are in force for a value, as bits. Each holds for everything inside the value. */
export type Guards = number;

/** In an error, a request or a response: every credential is hidden. */
export const ALL_CREDENTIALS = 1;
/** In a `Headers`, or under a key named `headers`: the four credential headers are hidden. */
export const HEADERS = 2;
/** Under a key named `key`: a PEM private key is hidden. */
const PRIVATE_KEYS = 4;

/** An object with this key holds the options of a request, as axios's `config` does. */
export const REQUEST_OPTIONS_KEY = "transformRequest";

const CREDENTIAL_HEADER = /^(?:(?:proxy-)?authorization|(?:set-)?cookie)$/i;
const CREDENTIAL =
  /^(?:(?:proxy-)?authorization|(?:set-)?cookie|cookies|pass(?:word|phrase)|pfx)$/i;
/** A bit for each length that those names have, so that most keys need no pattern. */
const CREDENTIAL_LENGTHS = 1 << 3 | 1 << 6 | 1 << 7 | 1 << 8 | 1 << 10 | 1 << 13 | 1 << 19;

/**
 * A password that was not encoded may hold `/`, `?`, `#` or a space. The second choice takes those,
 * unless what follows the colon is a port or an IPv6 address.
 */
const PASSWORD =
  /(:\/\/[^\s"/?#:]*:)(?:[^\s"/?#]+|(?<!\[\w*:)(?!\d{0,5}[.,:;)'"]*[\s/?#])(?:(?!:\/\/)[^\n@]){1,4096}(?:@[^\s"/?#]*)?)@/g;
const PRIVATE_KEY = /PRIVATE KEY-----(?:[\r\n\\]|[^-]+-----END)/;
/** A PEM file may have some lines of attributes before its key. */
const SEARCHED_BYTES = 1024;

export function isCredential(name: string, guards: Guards): boolean {
  if ((CREDENTIAL_LENGTHS >> name.length & 1) === 0) return false;
  if (guards & ALL_CREDENTIALS) return CREDENTIAL.test(name);
  return (guards & HEADERS) !== 0 && CREDENTIAL_HEADER.test(name);
}

/** The guards that an object's own keys call for. */
export function guardsFromKeys(value: object): Guards {
  for (const key in value) if (key === REQUEST_OPTIONS_KEY) return ALL_CREDENTIALS;
  return 0;
}

/** The guards for the value at `key`. */
export function guardsBelow(guards: Guards, key: string): Guards {
  if (key.length === 7 && isSpelled(key, "headers")) return guards | HEADERS;
  if (key.length === 10 && key === "rawHeaders") return guards | HEADERS;
  return key.length === 3 && isSpelled(key, "key") ? guards | PRIVATE_KEYS : guards;
}

/** In any case. Most keys are settled by their first letter, with no new string. */
function isSpelled(key: string, name: string): boolean {
  return (key.charCodeAt(0) | 0x20) === name.charCodeAt(0) &&
    (key === name || key.toLowerCase() === name);
}

/** Hides the password of each URL in the text. */
export function hidePassword(text: string): string {
  return text.includes("@") ? text.replace(PASSWORD, `$1${REDACTED}@`) : text;
}

/** Hides what its own form shows to be a credential: a private key, or the password of a URL. */
export function hideCredentialsIn(text: string, guards = ALL_CREDENTIALS): string {
  // No shorter text holds a URL with a password.
  if (text.length < "://:x@".length) return text;
  if (guards !== HEADERS && text.includes("KEY-") && PRIVATE_KEY.test(text)) return REDACTED;
  return guards & ALL_CREDENTIALS ? hidePassword(text) : text;
}

/** True of the bytes of a PEM private key, as `readFileSync` gives them. */
export function isPrivateKeyFile(bytes: Uint8Array): boolean {
  return bytes.BYTES_PER_ELEMENT === 1 &&
    PRIVATE_KEY.test(String.fromCharCode(...bytes.subarray(0, SEARCHED_BYTES)));
}

/**
 * What stands for one of Node's agents or streams, which lead to private keys and to other requests'
 * raw headers. They are known by their data, since a `toJSON` may have dropped their methods.
 */
export function markOfTransport(value: object): string | undefined {
  if ("freeSockets" in value) return "[Agent]";
  return "_readableState" in value ? "[Stream]" : undefined;
}
