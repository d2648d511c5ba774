/** Reads a size's number as a locale writes it: `1.234,5`, `١٬٢٣٤٫٥`. */
import type { LocaleNotation } from "../_locale.ts";
import { isDigit, type QuantityReader, scanReader } from "../_quantity_reader.ts";

/**
 * Group marks that look alike: every kind of space, and both apostrophes. A keyboard has only one
 * of each kind, so any may stand for the locale's own.
 */
const LOOK_ALIKES = [/\s/, /['’]/];

function isGroupMark(character: string, { groupMark }: LocaleNotation): boolean {
  return character === groupMark ||
    LOOK_ALIKES.some((kind) => kind.test(character) && kind.test(groupMark));
}

/** What `character` would be in English, if it can be part of a number. */
function translate(character: string, locale: LocaleNotation): string | undefined {
  const digit = locale.digits.indexOf(character);
  if (digit >= 0) return `${digit}`;
  if (character === locale.decimalMark) return ".";
  if (isGroupMark(character, locale)) return ",";
  return /[\d_eE+−-]/.test(character) ? character : undefined;
}

/** Reads all that precedes the digits, such as marks of direction, and tells if it has a minus. */
export function readLocalSign(reader: QuantityReader, { prefix }: LocaleNotation): boolean {
  const skipMarks = () =>
    reader.at += /^\p{Bidi_Control}*/u.exec(reader.slice(reader.at))![0].length;
  skipMarks();
  const minus = reader.readSign();
  skipMarks();
  if (reader.text.startsWith(prefix, reader.at)) reader.at += prefix.length;
  return minus;
}

/**
 * Moves `reader` over a local number. Returns a second reader, which has read the same number
 * rewritten with ASCII digits and marks.
 */
export function readLocalNumber(
  reader: QuantityReader,
  locale: LocaleNotation,
): QuantityReader | undefined {
  let english = "";
  let at = reader.at;
  const indexes = [at];
  for (const character of reader.slice(at)) {
    const translated = translate(character, locale);
    if (translated === undefined) break;
    english += translated;
    indexes.push(at += character.length);
  }
  // A group mark counts only in its place, or the German `1.5 GB` would be fifteen gigabytes.
  const plain = english.replace(locale.groups, (groups) => groups.replaceAll(",", "_"));
  const number = scanReader(reader.action, plain);
  if (!number.readNumber()) return undefined;
  reader.endAt(indexes[number.at]);
  return number;
}

/** The error for a mark at the cursor that the locale does not put there, if there is one. */
export function misplacedMark(reader: QuantityReader, locale: LocaleNotation): Error | undefined {
  const [mark = "", next = ""] = reader.slice(reader.at);
  const isMark = /[.,]/.test(mark + (translate(mark, locale) ?? ""));
  if (!isMark || !(isDigit(next.charCodeAt(0)) || locale.digits.includes(next))) return undefined;
  const advice = `this locale writes ${locale.writeNumber("1234567.5")}`;
  return reader.error(SyntaxError, `misplaced "${mark}"`, reader.at, advice);
}
