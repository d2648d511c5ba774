/**
 * What `KeyIndex` needs in order to rely on native maps. The engine keeps the hash of a string or an
 * object in the thing itself, which JavaScript code cannot do, but V8's maps have limits.
 */
import { sharedHasher } from "./hasher.ts";

/** V8 throws once a `Map` of over 2²³ entries has seen enough deletions and insertions. */
const ENTRIES_PER_MAP = 8_000_000;

/** A native `Map` that spills into another when it is full. */
export class SpillingMap {
  readonly #map = new Map<unknown, number>();
  readonly #limit: number;
  #spill: SpillingMap | undefined;

  constructor(limit = ENTRIES_PER_MAP) {
    this.#limit = limit;
  }

  get(key: unknown): number | undefined {
    return this.#map.get(key) ?? this.#spill?.get(key);
  }

  set(key: unknown, slot: number): void {
    const map = this.#map;
    const isHere = map.size < this.#limit ? this.#spill?.get(key) === undefined : map.has(key);
    (isHere ? map : this.#spill ??= new SpillingMap(this.#limit)).set(key, slot);
  }

  delete(key: unknown): void {
    if (!this.#map.delete(key)) this.#spill?.delete(key);
  }
}

/** A smaller `Map` sheds its deleted entries before they can slow it much. */
export const SMALLEST_WORTH_WATCHING = 512;
/** One deleted string in so many is hashed, to see whether it is among the recent samples. */
const SAMPLE_INTERVAL = 31;
const RECENT_SAMPLES = 256;
const TOLERATED_REPEATS = 16;

/**
 * Notices that the same strings are deleted again and again. V8 leaves each deleted entry in its
 * bucket until the map is next rehashed, so deleting one key and adding it back costs O(n) there.
 */
export class RepeatDetector {
  #deletions = 0;
  #repeats = 0;
  readonly #recent = new Int32Array(RECENT_SAMPLES);

  /** Notes a deletion from a map of `size` entries, and gives whether repeats have piled up. */
  trips(key: string, size: number): boolean {
    if (++this.#deletions % SAMPLE_INTERVAL !== 0) return false;
    const recent = this.#recent;
    // Every cache drops the same keys in the long run. Only repeats between two rehashes do harm.
    if (this.#deletions > size) recent.fill(this.#deletions = this.#repeats = 0);
    const hash = sharedHasher().hash(key);
    const at = hash & (RECENT_SAMPLES - 1);
    if (recent[at] === hash) this.#repeats++;
    recent[at] = hash;
    return this.#repeats > TOLERATED_REPEATS;
  }
}
