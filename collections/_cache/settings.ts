/** Checks a cache's options, and the numbers that its callbacks give. */
import {
  checkFunction,
  checkOptionalFunction,
  checkOptions,
  checkSize,
  wrongType,
} from "../_checks.ts";
import { type KeyRules, keyRules } from "../_hash/table.ts";
import type { EvictionReason, LruCacheOptions } from "./options.ts";

/** The checked options, in a form that the constructor also accepts. */
export interface Settings<K, V> extends Partial<KeyRules<K>> {
  readonly maxSize: number;
  readonly maxWeight: number | undefined;
  readonly ttl: number;
  weigh?(value: V, key: K): number;
  now?(): number;
  onEvict?(value: V, key: K, reason: EvictionReason): void;
  dispose?(value: V): void;
}

export function readSettings<K, V>(
  action: string,
  options: LruCacheOptions<K, V> = {},
): Settings<K, V> {
  const { maxSize, maxWeight, weigh, ttl, now, onEvict, dispose } = checkOptions(action, options);
  if (maxSize === undefined && maxWeight === undefined && ttl === undefined) {
    throw new TypeError(
      `Cannot ${action}: its second argument needs maxSize, maxWeight or ttl; write new LruCache([], { maxSize: 100 })`,
    );
  }
  if (maxWeight !== undefined) checkFunction(action, "weigh, which maxWeight needs,", weigh);
  const rules = keyRules(action, options);
  return {
    maxSize: maxSize === undefined ? Infinity : checkSize(action, "maxSize", maxSize),
    maxWeight: maxWeight === undefined ? undefined : checkAmount(action, "maxWeight", maxWeight),
    ttl: ttl === undefined ? Infinity : checkAmount(action, "ttl", ttl),
    weigh: checkOptionalFunction(action, "weigh", weigh),
    now: checkOptionalFunction(action, "now", now),
    onEvict: checkOptionalFunction(action, "onEvict", onEvict),
    dispose: checkOptionalFunction(action, "dispose", dispose),
    hash: rules?.hash,
    equals: rules?.equals,
  };
}

export function keyRulesOf<K, V>(settings: Settings<K, V>): KeyRules<K> | undefined {
  return settings.hash && settings as KeyRules<K>;
}

/** Passes any number from 0 to `Infinity`. */
export function checkAmount(action: string, name: string, value: number): number {
  if (typeof value !== "number") throw wrongType(action, name, "a number", value);
  if (value >= 0) return value;
  throw new RangeError(`Cannot ${action}: ${name} is ${value}, not 0 or more`);
}

export function checkTime(time: number): number {
  if (Number.isFinite(time)) return time;
  const error = wrongType("read the clock", "the result of now", "a finite number", time);
  throw typeof time === "number" ? new RangeError(error.message) : error;
}
