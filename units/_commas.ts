/** Tells what the commas in a number are for, where they have only one reading. */

/** Commas between thousands, or between the lakhs and crores of `12,34,567`. */
const COMMAS_BETWEEN_GROUPS = /^(?!0)(\d{1,3}(,\d{3})+|\d\d?(,\d\d)+,\d{3})(\.\d+)?$/;
/** A decimal comma, as in `1,5` or `1.234,5`. */
const COMMA_BEFORE_FRACTION = /^(\d+(_\d+)*|(?!0)\d{1,3}(\.\d{3})+),\d+$/;
/** A number such as `1,024`, which matches both of those. */
const AMBIGUOUS_COMMA = /^(?!0,)\d{1,3},\d{3}$/;

/** The decimal mark of `number`, or `undefined` if it has no comma or is in doubt. */
export function decimalMarkOf(number: string): string | undefined {
  if (AMBIGUOUS_COMMA.test(number)) return undefined;
  return COMMAS_BETWEEN_GROUPS.test(number)
    ? "."
    : COMMA_BEFORE_FRACTION.test(number)
    ? ","
    : undefined;
}
