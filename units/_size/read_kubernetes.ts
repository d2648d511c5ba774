/** Reads a Kubernetes quantity: `128974848`, `129e6`, `129M`, `123Mi`, `128974848000m`. */
import { MAX_QUANTITY_LENGTH } from "../_check.ts";
import { type QuantityReader, scanReader } from "../_quantity_reader.ts";
import { sizeNames } from "./names.ts";
import { ParsedSize } from "./parsed_size.ts";

const QUANTITY =
  /^([+-]?(?:\d+\.?\d*|\.\d+))(?:([eE][+-]?\d+)|([KMGTPE]i|[numkMGTPE])(?![\p{L}\p{M}]))?/u;

/** The suffixes below one, each a thousandth of the last. */
const SMALL_SUFFIXES = ["m", "u", "n"];

export function readKubernetesQuantity(reader: QuantityReader): ParsedSize | undefined {
  const match = QUANTITY.exec(reader.text.slice(reader.at, reader.at + MAX_QUANTITY_LENGTH + 1));
  if (!match) return undefined;
  const [quantity, decimal, exponent = "", suffix] = match;
  const number = scanReader(reader.action, decimal.replace(/\.$/, "") + exponent);
  const negative = number.readSign();
  number.readNumber();

  const end = reader.at + quantity.length;
  reader.at += decimal.length;
  const steps = SMALL_SUFFIXES.indexOf(suffix) + 1;
  const unit = suffix && steps === 0 ? reader.readUnit(sizeNames(1000)) : 1;
  reader.endAt(end);
  return new ParsedSize(reader, negative, number, unit, -3 * steps);
}

export function malformedKubernetesQuantity(reader: QuantityReader): Error {
  const form = "write a number, and straight after it an exponent or one of " +
    "n u m k M G T P E Ki Mi Gi Ti Pi Ei";
  return reader.error(SyntaxError, "malformed Kubernetes quantity", reader.at, form);
}
