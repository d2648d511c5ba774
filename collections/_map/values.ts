/** How the maps and the sorted set apply the options `copy` and `dispose`. */
import { checkIterable, checkOptionalFunction, checkOptions, wrongType } from "../_checks.ts";

/** Written as methods, so that a map of a narrower type passes for a wider one, as a `Map` does. */
export interface ValueRules<V> {
  copy?(value: V): V;
  dispose?(value: V): void;
}

/** What no options resolve to. */
export const NO_RULES = { copy: undefined, dispose: undefined } as object;

/**
 * The method that gives a map's options. The built-in maps override it, since theirs travel with
 * the contents. A symbol keeps it out of the API.
 */
export const RULES: unique symbol = /* @__PURE__ */ Symbol("rules");

/**
 * The method that gives a key as it is now, for a map to store after a callback has run. A map that
 * copies its keys overrides it, since the callback may reuse the caller's array.
 */
export const PRESERVE_KEY: unique symbol = /* @__PURE__ */ Symbol("preserve key");

/** Stands for "no entry" where `undefined` would be a value. */
export const ABSENT: unique symbol = /* @__PURE__ */ Symbol("absent");
export type Absent = typeof ABSENT;

/** Checks the two options, and takes them out of an object that the caller may go on to change. */
export function valueRules<V>(action: string, options: ValueRules<V>): ValueRules<V> {
  const { copy, dispose } = checkOptions(action, options);
  return {
    copy: checkOptionalFunction(action, "copy", copy),
    dispose: checkOptionalFunction(action, "dispose", dispose),
  };
}

/** The rules for a container made from another. Shared values must not be disposed of twice. */
export function derivedRules<V>(rules: ValueRules<V>, copied: boolean): ValueRules<V> {
  return { copy: rules.copy, dispose: copied ? rules.dispose : undefined };
}

/** The function that a clone passes its values through, if there is one. */
export function cloneCopier<V>(
  rules: ValueRules<V>,
  copy: ((value: V) => V) | undefined,
): ((value: V) => V) | undefined {
  return checkOptionalFunction("clone", "copy", copy) ?? rules.copy;
}

export function toStored<V>({ copy }: ValueRules<V>, value: V): V {
  return copy === undefined ? value : copy(value);
}

export function disposeOverwritten<V>({ dispose }: ValueRules<V>, old: V | Absent, value: V): void {
  if (dispose !== undefined && old !== ABSENT && !Object.is(old, value)) dispose(old);
}

/** Calls `visit` with each `[key, value]` of an iterable, and rejects anything else in it. */
export function forEachPair<K, V>(
  action: string,
  pairs: Iterable<readonly [K, V]>,
  visit: (key: K, value: V) => void,
): void {
  for (const pair of checkIterable(action, "the source", pairs)) {
    if (typeof pair !== "object" || pair === null) {
      throw wrongType(action, "an entry", "a [key, value] pair", pair);
    }
    visit(pair[0], pair[1]);
  }
}
