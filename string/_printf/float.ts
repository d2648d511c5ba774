/** The conversions `e E f F g G a A`. */
import { groupThousands, padNumber, signOf, zeros } from "./layout.ts";
import { ALTERNATE, DEFAULT_PRECISION, type Directive, GROUP, NONE, ZERO } from "./directive.ts";
import { decompose, divideToEven, FRACTION_BITS, scaledDigits } from "./round.ts";

export function formatFloat(
  value: number,
  directive: Directive,
  flags: number,
  width: number,
  precision: number,
): string {
  const { conversion } = directive;
  const magnitude = Math.abs(value);
  const places = precision === NONE ? DEFAULT_PRECISION : precision;
  let prefix = signOf(value < 0 || Object.is(value, -0), flags);
  let digits: string;
  if (!Number.isFinite(value)) {
    digits = Number.isNaN(value) ? "nan" : "inf";
    flags &= ~ZERO;
  } else if (conversion === "f") {
    digits = withPoint(scaledDigits(magnitude, places), places, flags, false);
  } else if (conversion === "a") {
    prefix += "0x";
    digits = hexadecimal(magnitude, precision, flags);
  } else if (conversion === "e") {
    digits = withSignificantDigits(magnitude, places + 1, flags, false);
  } else {
    digits = withSignificantDigits(magnitude, places || 1, flags, true);
  }
  const text = padNumber(prefix, digits, width, flags);
  return directive.upperCase ? text.toUpperCase() : text;
}

/** Puts the point before the last `places` digits. `trim` drops the fraction's trailing zeros. */
function withPoint(digits: string, places: number, flags: number, trim: boolean): string {
  if (digits.length <= places) digits = zeros(places + 1 - digits.length) + digits;
  const point = digits.length - places;
  let end = digits.length;
  while (trim && end > point && digits[end - 1] === "0") end--;
  const whole = flags & GROUP ? groupThousands(digits.slice(0, point)) : digits.slice(0, point);
  return end > point || flags & ALTERNATE ? `${whole}.${digits.slice(point, end)}` : whole;
}

/** `value` to `count` significant digits: as `%g` writes it if `general`, else as `%e` does. */
function withSignificantDigits(
  value: number,
  count: number,
  flags: number,
  general: boolean,
): string {
  // `%g` turns to an exponent below this one.
  const MIN_PLAIN_EXPONENT = -4;
  // This exceeds the error of any `Math.log10`, so the estimated exponent is never too high.
  const LOG_MARGIN = 1e-9;
  let exponent = value && Math.floor(Math.log10(value) - LOG_MARGIN);
  let digits: string;
  // One digit too many means that the estimate was low, or that rounding carried.
  while ((digits = scaledDigits(value, count - 1 - exponent)).length > count) exponent++;

  const trim = general && !(flags & ALTERNATE);
  if (general && exponent >= MIN_PLAIN_EXPONENT && exponent < count) {
    return withPoint(digits, count - 1 - exponent, flags, trim);
  }
  // When rounding up is what gives `%#g` an exponent, glibc drops the zeros: 999999.5 is `1.e+06`.
  const carried = general && exponent === count && value < Number(`1e${count}`);
  const size = Math.abs(exponent);
  return `${withPoint(digits, count - 1, flags, trim || carried)}e${exponent < 0 ? "-" : "+"}` +
    (size < 10 ? `0${size}` : size);
}

/** As in glibc, the first digit is 0 for a subnormal and may round up to 2. */
function hexadecimal(value: number, precision: number, flags: number): string {
  const HEX_FRACTION_DIGITS = 13;
  const [mantissa, scale] = decompose(value);
  const exponent = value && scale + FRACTION_BITS;
  const places = precision === NONE ? HEX_FRACTION_DIGITS : precision;
  const dropped = Math.max(HEX_FRACTION_DIGITS - places, 0);
  const digits = divideToEven(mantissa, 1n << BigInt(4 * dropped)).toString(16) +
    zeros(places - HEX_FRACTION_DIGITS);
  const sign = exponent < 0 ? "" : "+";
  return `${withPoint(digits, places, flags, precision === NONE)}p${sign}${exponent}`;
}
