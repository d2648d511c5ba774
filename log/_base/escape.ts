/** Makes logged text safe to put on a line. */

// What can end a line, drive a terminal or reorder what it shows, and lone surrogates.
const UNSAFE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
// Most text needs no escape, which these show more cheaply.
const BEYOND_ASCII = /[^ -~]/;
// deno-lint-ignore no-control-regex
const UNSAFE_IN_JSON = /["\\\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]/;

/** For running text. Backslashes stay as they are, so that a Windows path reads as one. */
export function escapeControls(text: string): string {
  return BEYOND_ASCII.test(text) ? text.replace(UNSAFE, escapeCharacter) : text;
}

/** The inside of a JSON string. */
export function escapeJson(text: string): string {
  return UNSAFE_IN_JSON.test(text) ? escapeControls(JSON.stringify(text).slice(1, -1)) : text;
}

export function quote(text: string): string {
  return `"${escapeJson(text)}"`;
}

function escapeCharacter(character: string): string {
  if (character < " ") return JSON.stringify(character).slice(1, -1);
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
