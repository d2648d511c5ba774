/** One word of a POSIX shell, written and read. */
import { TextBuilder } from "../_text/builder.ts";
import { excerpt } from "../_text/checks.ts";
import type { MakeError } from "./unescape.ts";
import { escaper } from "./escape.ts";

/**
 * Matches a word that needs quotation marks: the empty one, or one with a character that is special
 * in some shell or locale. At the start of a word, `%` names a job and zsh expands `=`.
 */
const NEEDS_MARKS = /[^\w@%+=:,./-]|^[%=]|^$/;

/** As a command's first word, these are grammar unless they are quoted. */
const ASSIGNMENT = /^[A-Za-z_]\w*\+?=/;
const RESERVED =
  /^(?:case|coproc|do|done|elif|else|esac|fi|for|function|if|in|select|then|time|until|while)$/;

export function shellQuoter(): (text: string) => string {
  const escape = escaper(/'/g, () => "'\\''");
  return (text) => {
    if (!NEEDS_MARKS.test(text) && !ASSIGNMENT.test(text) && !RESERVED.test(text)) return text;
    if (text.includes("\0")) {
      throw new RangeError(`Cannot quote ${excerpt(text)} as shell: no word can hold a NUL`);
    }
    return `'${escape(text)}'`;
  };
}

/** Outside quotation marks, a shell ends the word at these or expands them. */
const SPECIAL = " \t\n|&;<>()$`*?[{";

/** Where a run of characters that stand for themselves may end. */
const BARE_END = /[ \t\n|&;<>()$`*?[{'"\\#~=:]/g;
const DOUBLE_QUOTED_END = /["\\$`]/g;

/** Removes the quoting from one word. Whatever a shell would expand, split or skip is a fault. */
export function readShellWord(text: string, makeError: MakeError): string {
  const nul = text.indexOf("\0");
  if (nul >= 0) throw makeError("a NUL", nul);
  const word = new TextBuilder();
  // The first character of the previous plain run, quoted string or escape.
  let previous = "";
  for (let at = 0; at < text.length;) {
    const character = text[at];
    if (character === "'") {
      const close = text.indexOf("'", at + 1);
      if (close < 0) throw makeError("no closing mark for the quotation", at);
      word.add(text.slice(at + 1, close));
      at = close + 1;
    } else if (character === '"') {
      at = readDoubleQuoted(text, at, word, makeError);
    } else if (character === "\\") {
      if (++at === text.length) throw makeError("malformed escape", at - 1);
      if (text[at++] === "\n") continue;
      word.add(text[at - 1]);
    } else if (isSpecial(character, previous)) {
      throw makeError(`unquoted ${excerpt(character)}`, at);
    } else {
      const end = character === "=" || character === ":" ? at + 1 : search(BARE_END, text, at + 1);
      word.add(text.slice(at, end));
      at = end;
    }
    previous = character;
  }
  if (previous === "") throw makeError("no word (the empty one is '')", 0);
  return word.end("");
}

/** `#` starts a comment, and `~` a home folder, which bash also expands after `=` and `:`. */
function isSpecial(character: string, previous: string): boolean {
  if (character === "#") return previous === "";
  if (character === "~") return previous === "" || previous === "=" || previous === ":";
  return SPECIAL.includes(character);
}

/** Adds what the marks that open at `start` hold to `word`, and returns the index after them. */
function readDoubleQuoted(
  text: string,
  start: number,
  word: TextBuilder,
  makeError: MakeError,
): number {
  for (let from = start + 1;;) {
    const at = search(DOUBLE_QUOTED_END, text, from);
    if (at === text.length) throw makeError("no closing mark for the quotation", start);
    word.add(text.slice(from, at));
    if (text[at] === '"') return at + 1;
    if (text[at] !== "\\") throw makeError(`unescaped ${excerpt(text[at])}`, at);
    const next = text.charAt(at + 1);
    if (next !== "\n") word.add('"\\$`'.includes(next) ? next : `\\${next}`);
    from = at + 2;
  }
}

/** The index of the next character that the global `pattern` matches, or the text's length. */
function search(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex - 1 : text.length;
}
