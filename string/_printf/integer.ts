/** The conversions `d i u o x X b B`. */
import { groupThousands, padNumber, signOf, zeros } from "./layout.ts";
import { ALTERNATE, type Directive, GROUP, NONE, ZERO } from "./directive.ts";

/** `value` has no fraction. */
export function formatInteger(
  value: number | bigint,
  directive: Directive,
  flags: number,
  width: number,
  precision: number,
): string {
  const { radix, signed, bits } = directive;
  // A number prints exactly only while it is safe.
  const fits = Number.isSafeInteger(value) && (bits === 0 || bits === 64) && (signed || value >= 0);
  const whole = fits ? value : wrap(BigInt(value), bits, signed);
  const negative = whole < 0;
  const magnitude = negative ? -whole : whole;
  let digits = radix === 10 ? `${magnitude}` : magnitude.toString(radix);

  let prefix = signed ? signOf(negative, flags) : "";
  if (flags & ALTERNATE && (radix === 16 || radix === 2) && digits !== "0") {
    prefix = `0${directive.conversion}`;
  }
  if (flags & GROUP && radix === 10) digits = groupThousands(digits);
  if (precision !== NONE) {
    digits = precision === 0 && digits === "0" ? "" : zeros(precision - digits.length) + digits;
    flags &= ~ZERO;
  }
  if (flags & ALTERNATE && radix === 8 && digits[0] !== "0") digits = `0${digits}`;
  const text = padNumber(prefix, digits, width, flags);
  return directive.upperCase ? text.toUpperCase() : text;
}

/**
 * The value that C would see in a type of `bits` bits. With no length modifier `bits` is 0, and
 * only a negative value under an unsigned conversion changes: to its two's complement.
 */
function wrap(value: bigint, bits: number, signed: boolean): bigint {
  const MIN_INT32 = -0x80000000;
  if (signed) return bits ? BigInt.asIntN(bits, value) : value;
  if (bits === 0 && value >= 0) return value;
  return BigInt.asUintN(bits || (value >= MIN_INT32 ? 32 : 64), value);
}
