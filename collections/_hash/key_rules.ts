/** The options `hash` and `equals`, with which a caller replaces the built-in rules for keys. */
import { checkFunction } from "../_checks.ts";

export interface KeyRules<K> {
  hash(key: K): number;
  equals(a: K, b: K): boolean;
}

/** The two as options. */
export type KeyOptions<K> = { [Name in keyof KeyRules<K>]?: KeyRules<K>[Name] | undefined };

/** Checks the two options, which come together or not at all. */
export function keyRules<K>(
  action: string,
  { hash, equals }: KeyOptions<K>,
): KeyRules<K> | undefined {
  return hash === undefined && equals === undefined ? undefined : {
    hash: checkFunction(action, "hash, which equals needs,", hash!),
    equals: checkFunction(action, "equals, which hash needs,", equals!),
  };
}
