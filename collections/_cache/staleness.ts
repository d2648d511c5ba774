/** Stale values: those that have expired, and that the cache keeps a while for `getOrLoad` alone. */
import { ABSENT, type Absent } from "../_map/values.ts";
import type { BoundedCache } from "./bounded_cache.ts";

/**
 * The key's value, if it expired less than `window` milliseconds ago. The entry counts as used even
 * if it is older, so that the cache does not evict it while a load that may fail is under way.
 */
export function useStale<K, V>(cache: BoundedCache<K, V>, key: K, window: number): V | Absent {
  if (cache.grace === 0) return ABSENT;
  const now = cache.now();
  const slot = cache.index.find(key);
  if (slot < 0) return ABSENT;
  cache.touch(slot);
  return cache.isLive(slot, now, window) ? cache.values[slot] : ABSENT;
}
