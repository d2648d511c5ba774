import { UnitTrie } from "../_unit_trie.ts";
import {
  DAY,
  HOUR,
  MICROSECOND,
  MILLISECOND,
  MINUTE,
  MONTH,
  NANOSECOND,
  SECOND,
  WEEK,
  YEAR,
} from "./units.ts";

let names: UnitTrie | undefined;

/** The units by name, each meaning its nanoseconds. Case is ignored, so `M` is a minute here. */
export function durationNames(): UnitTrie {
  return names ??= buildNames();
}

function buildNames(): UnitTrie {
  const names = new UnitTrie(128);
  const add = (unit: number, spellings: string) => {
    for (const name of spellings.split(" ")) {
      names.add(name, unit);
      // Single letters have no plural, or `ms` would be minutes.
      if (/.[^s]$/.test(name)) names.add(`${name}s`, unit);
    }
  };
  add(YEAR, "y yr year");
  add(MONTH, "mo mon month");
  add(WEEK, "w wk week");
  add(DAY, "d day");
  add(HOUR, "h hr hour");
  add(MINUTE, "m min minute");
  add(SECOND, "s sec second");
  add(MILLISECOND, "ms msec millisecond");
  add(MICROSECOND, "us usec µs µsec microsecond");
  add(NANOSECOND, "ns nsec nanosecond");
  return names;
}
