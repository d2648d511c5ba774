/** The options and bounds that the three sorted containers share. */
import type { MapOptions } from "../base_map.ts";

/** Options of the sorted containers. In a set, each key is also the value. */
export interface SortedOptions<K, V = K> extends MapOptions<V> {
  /**
   * A three-way comparator; NaN counts as equal. The default is `ascend`, and with the default,
   * byte arrays, arrays and dates are copied when they are stored as keys.
   */
  compare?(a: K, b: K): number;
  /**
   * The destructor of keys. It gets the stored key of each entry that is deleted or cleared.
   * Overwriting keeps the stored key, and `take…` and `pop…` call no destructor. If it makes a key
   * unfit to compare, do not add an entry right beside a just-deleted key inside `for…of`, since
   * the iterator then has to compare that key to find its place.
   */
  disposeKey?(key: K): void;
  /** The most entries to hold. Adding one more is a `RangeError`. */
  maxSize?: number | undefined;
}

/**
 * Limits on keys. Each one given applies, and with none every key is within them. "Above" means
 * later in the container's order, so under `descend`, `{ gte: 10 }` takes 10, 9, 8 and so on.
 */
export interface Bounds<K> {
  /** Keys are above this one. */
  gt?: K | undefined;
  /** Keys are equal to this one, or above it. */
  gte?: K | undefined;
  /** Keys are below this one. */
  lt?: K | undefined;
  /** Keys are equal to this one, or below it. */
  lte?: K | undefined;
}

/** The bounds and the direction of a walk. */
export interface RangeOptions<K> extends Bounds<K> {
  /** Starts from the last key in the container's order. */
  reverse?: boolean | undefined;
}
