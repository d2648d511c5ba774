/** Breaks base64 into lines, as PEM and MIME want. */
import { TextBuilder } from "../_text/builder.ts";
import { checkInteger, wrongType } from "../_text/checks.ts";
import { ENCODE, type EncodeBase64Options } from "./alphabet.ts";

/** Takes the pieces of one text in turn, and gives each with its line ends. */
export type WrapLines = (piece: string) => string;

/** Reads `lineLength` and `lineEnd`. Returns `undefined` if the options ask for one line. */
export function lineWrapperFor(options: EncodeBase64Options | undefined): WrapLines | undefined {
  if (options === undefined) return undefined;
  const { lineLength = Infinity, lineEnd = "\n" } = options;
  checkInteger(lineLength, ENCODE, "lineLength");
  if (lineLength < 1) {
    throw new RangeError(`Cannot ${ENCODE}: lineLength must be at least 1, found ${lineLength}`);
  }
  if (typeof lineEnd !== "string") throw wrongType(ENCODE, "lineEnd", "a string", lineEnd);
  return lineLength === Infinity ? undefined : wrapper(lineLength, lineEnd);
}

/** A line end is written only once more text follows it, so the last line gets none. */
function wrapper(lineLength: number, lineEnd: string): WrapLines {
  let room = lineLength;
  return (piece) => {
    const lines = new TextBuilder();
    let from = 0;
    for (; piece.length - from > room; from += room, room = lineLength) {
      lines.add(piece.slice(from, from + room) + lineEnd);
    }
    room -= piece.length - from;
    return lines.end(piece.slice(from));
  };
}
