import { UnitTrie } from "../_unit_trie.ts";
import { PREFIXES } from "./units.ts";

let decimalNames: UnitTrie | undefined;
let binaryNames: UnitTrie | undefined;

/** The units by name, each meaning the nearest double to its number of bytes. */
export function sizeNames(base: 1000 | 1024): UnitTrie {
  return base === 1000 ? decimalNames ??= buildNames(1000n) : binaryNames ??= buildNames(1024n);
}

function buildNames(base: bigint): UnitTrie {
  const names = new UnitTrie(512);
  const words = " kilo mega giga tera peta exa zetta yotta ronna quetta".split(" ");
  const binaryWords = " kibi mebi gibi tebi pebi exbi zebi yobi robi quebi".split(" ");
  const add = (symbol: string, word: string, bytes: bigint) => {
    const spellings = [symbol, `${symbol}b`, `${symbol}byte`, `${word}byte`];
    for (const name of [...spellings, `${symbol}bytes`, `${word}bytes`]) {
      if (name) names.add(name, Number(bytes));
    }
  };
  PREFIXES.forEach((prefix, power) => {
    add(prefix, words[power], base ** BigInt(power));
    if (prefix) add(`${prefix}i`, binaryWords[power], 1024n ** BigInt(power));
  });
  return names;
}
