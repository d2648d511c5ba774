/** Classes and order of UTF-16 units or bytes, as C's locale has them. */
import { type StringOrBytes, unitAt } from "./kinds.ts";

/** Space, tab, LF, VT, FF or CR. */
export function isSpace(unit: number): boolean {
  return unit === 0x20 || (unit >= 0x09 && unit <= 0x0d);
}

export function isLineEnd(unit: number): boolean {
  return unit === 0x0a || unit === 0x0d;
}

function lowerCase(unit: number): number {
  return unit >= 0x41 && unit <= 0x5a ? unit + 0x20 : unit;
}

/** Orders at most `length` units of two texts of one kind, as `strncmp` orders their UTF-8. */
export function compareUnits(
  a: StringOrBytes,
  b: StringOrBytes,
  length: number,
  ignoreCase: boolean,
): number {
  const shared = Math.min(a.length, b.length, length);
  for (let i = 0; i < shared; i++) {
    const left = ignoreCase ? lowerCase(unitAt(a, i)) : unitAt(a, i);
    const right = ignoreCase ? lowerCase(unitAt(b, i)) : unitAt(b, i);
    if (left !== right) return codePointRank(left) < codePointRank(right) ? -1 : 1;
  }
  return shared === length ? 0 : Math.sign(a.length - b.length);
}

/** Ranks a surrogate above every other unit, since its code point is above U+FFFF. */
function codePointRank(unit: number): number {
  return (unit & 0xf800) === 0xd800 ? unit + 0x10000 : unit;
}
