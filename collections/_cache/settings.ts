/** Checks a cache's options, and the numbers that its callbacks give. */
import {
  checkFunction,
  checkOptionalFunction,
  checkOptions,
  checkSize,
  wrongType,
} from "../_checks.ts";
import { type KeyRules, keyRules } from "../_hash/key_rules.ts";
import { checkTimers } from "./host.ts";
import type { EvictionReason, LruCacheLoadOptions, LruCacheOptions } from "./options.ts";

// The actions that errors name.
export const SET_ENTRY = "set an entry";
export const LOAD = "load a value";

/** The checked options, in a form that the constructor also accepts. */
export interface CacheSettings<K, V> extends Partial<KeyRules<K>> {
  maxSize: number;
  maxWeight: number | undefined;
  readonly ttl: number;
  readonly renewOnRead: boolean;
  readonly staleWhileRevalidate: number;
  readonly staleIfError: number;
  onLoadError?(error: unknown, key: K): void;
  weigh?(value: V, key: K): number;
  now?(): number;
  onEvict?(value: V, key: K, reason: EvictionReason): void;
  dispose?(value: V): void;
}

export function readSettings<K, V>(
  action: string,
  options: LruCacheOptions<K, V> = {},
): CacheSettings<K, V> {
  const { maxSize, maxWeight, weigh, ttl, renewOnRead = false } = checkOptions(action, options);
  if (maxSize === undefined && maxWeight === undefined && ttl === undefined) {
    throw new TypeError(
      `Cannot ${action}: its second argument needs maxSize, maxWeight or ttl; write new LruCache([], { maxSize: 100 })`,
    );
  }
  if (typeof renewOnRead !== "boolean") {
    throw wrongType(action, "renewOnRead", "a boolean", renewOnRead);
  }
  const settings = {
    maxSize: maxSize === undefined ? Infinity : checkSize(action, "maxSize", maxSize),
    maxWeight: maxWeight === undefined ? undefined : checkMaxWeight(action, maxWeight, weigh),
    ttl: ttl === undefined ? Infinity : checkAmount(action, "ttl", ttl),
    renewOnRead,
    ...keyRules(action, options),
  } as Record<string, unknown>;
  for (const name of ["staleWhileRevalidate", "staleIfError"] as const) {
    const { [name]: window = 0 } = options;
    settings[name] = checkAmount(action, name, window);
  }
  for (const name of ["weigh", "now", "onEvict", "onLoadError", "dispose"] as const) {
    settings[name] = checkOptionalFunction(action, name, options[name]);
  }
  return settings as unknown as CacheSettings<K, V>;
}

export function checkMaxWeight(action: string, maxWeight: number, weigh: unknown): number {
  checkFunction(action, "weigh, which maxWeight needs,", weigh);
  return checkAmount(action, "maxWeight", maxWeight);
}

/** Checks the options of `getOrLoad`, and throws the reason of a signal that has aborted. */
export function checkLoadOptions<V>(options: LruCacheLoadOptions<V>): void {
  const { timeout = Infinity, signal, ttl = 0 } = checkOptions(LOAD, options);
  if (checkAmount(LOAD, "timeout", timeout) < Infinity) checkTimers(LOAD);
  if (typeof ttl !== "function") checkAmount(LOAD, "ttl", ttl);
  if (signal !== undefined && typeof signal?.addEventListener !== "function") {
    throw wrongType(LOAD, "signal", "an AbortSignal", signal);
  }
  if (signal?.aborted) throw signal.reason;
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
