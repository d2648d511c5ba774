/** The single pass that `quote` makes over text with characters to escape. */
import { TextBuilder } from "../_text/builder.ts";

/** Replaces each match of `specials`, a global pattern for one character below U+0100. */
export function escaper(
  specials: RegExp,
  escapeOf: (special: string) => string,
): (text: string) => string {
  const escapes: (string | undefined)[] = Array.from({ length: 256 });
  return (text) => {
    specials.lastIndex = 0;
    if (!specials.test(text)) return text;
    const quoted = new TextBuilder();
    let from = 0;
    do {
      const at = specials.lastIndex - 1;
      quoted.add(text.slice(from, at) + (escapes[text.charCodeAt(at)] ??= escapeOf(text[at])));
      from = at + 1;
    } while (specials.test(text));
    return quoted.end(text.slice(from));
  };
}

export function hexEscaper(specials: RegExp, marker: string): (text: string) => string {
  return escaper(
    specials,
    (special) => marker + special.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0"),
  );
}
