/**
 * The index behind every container that finds keys by hash. It stores the keys, and gives each a
 * slot: a small number under which the container keeps the rest of the entry. No call depends on an
 * earlier one, other than through the keys that are stored.
 *
 * The first few keys are scanned. After that, strings and keys that count by identity go in native
 * maps, and the others are hashed here. Numbers and bigints are among those, because V8 hashes them
 * with no seed. When keys come in a pattern that would slow the map of strings or the quick hashes,
 * the index hardens: until it is cleared, it uses SipHash in place of both.
 */
import { wrongType } from "../_checks.ts";
import { copyKey, countsByContent, sameKey, withoutMinusZero } from "../_keys.ts";
import { isBytes } from "../_realm.ts";
import { ConcurrentModificationError } from "../cursor.ts";
import { Buckets } from "./buckets.ts";
import { ByteArena, LONGEST_IN_ARENA } from "./byte_arena.ts";
import { newColumn, packColumn } from "./columns.ts";
import { type FlatTuple, isFlatTuple, TupleColumns } from "./flat_tuples.ts";
import { type Hasher, sharedHasher } from "./hasher.ts";
import type { KeyRules } from "./key_rules.ts";
import { RepeatDetector, SMALLEST_WORTH_WATCHING, SpillingMap } from "./native_maps.ts";
import { hashBytes, hashFlatTuple } from "./quick_hash.ts";

/** A scan of so few keys beats making a map. From "HashMap: make one, set three string keys". */
const MOST_SCANNED = 4;
/** V8 gives every longer string of one length the same hash. */
const LONGEST_NATIVE_STRING = 16_383;
/** Past this, buckets find strings faster than a native map. Measured with 20 million entries. */
const MOST_NATIVE_STRINGS = 2 ** 21;
/** With at most one key for two buckets, chance makes a longer bucket once in 10¹² additions. */
export const LONGEST_BUCKET = 12;

// These stand in the column of keys. As arrays, they are never taken for keys of a native map.
const VACANT: unknown[] = [];
const IN_TUPLES: unknown[] = [];
const IN_ARENA: unknown[] = [];

export class KeyIndex<K> {
  size = 0;
  /** Every slot in use is below this. */
  end = 0;
  declare readonly rules: KeyRules<K> | undefined;
  #keys: unknown[] = newColumn();
  /** The slots that `recycle` has given back. */
  #spare: number[] | undefined;
  /** Changes whenever a key is hashed into a slot, removed or moved, which `equals` must not cause. */
  #version = 0;
  #isScanning: boolean;
  /** Present while the fast paths are on: after scanning, before hardening, and with no `rules`. */
  #strings: Map<string, number> | undefined;
  // Each of these is made when the first key needs it.
  #identities: SpillingMap | undefined;
  #buckets: Buckets | undefined;
  #tuples: TupleColumns | undefined;
  #arena: ByteArena | undefined;
  #repeats: RepeatDetector | undefined;
  /** Chosen late, so that a map made where `crypto` is forbidden may still get a strong secret. */
  #hasher: Hasher | undefined;

  constructor(rules: KeyRules<K> | undefined) {
    this.rules = rules;
    this.#isScanning = !rules;
  }

  /** The key's slot, or -1. */
  find(key: K): number {
    const strings = this.#strings;
    // Knowing that the slot is an integer gains 4% on Bun.
    if (strings !== undefined && isNativeString(key)) return (strings.get(key) ?? -1) | 0;
    if (this.#isScanning && !countsByContent(key)) return this.#scan(key);
    if (this.#countsByIdentity(key)) return this.#identities?.get(key) ?? -1;
    return this.#search(key, this.#hash(key));
  }

  /**
   * The key's slot. A new key is stored, and its slot comes as `~slot`, which is negative.
   *
   * @param victim A slot in use, which a new key takes over from its present one. Do not pass it
   * with `rules`, since the caller's `hash` may change the index.
   */
  claim(key: K, victim = -1): number {
    const strings = this.#strings;
    if (strings === undefined || !isNativeString(key)) {
      return this.#isScanning ? this.#claimByScan(key, victim) : this.#claimOther(key, victim);
    }
    const found = strings.get(key);
    if (found !== undefined) return found;
    const slot = this.#takeSlot(victim);
    strings.set(this.#keys[slot] = key, slot);
    if (this.size > MOST_NATIVE_STRINGS) this.#reindex(undefined);
    return ~slot;
  }

  keyAt(slot: number): K {
    const key = this.#keys[slot];
    if (key === IN_TUPLES) return this.#tuples!.read(slot) as K;
    return (key === IN_ARENA ? this.#arena!.read(slot) : key) as K;
  }

  /** Whether a slot below `end` has lost its key. */
  isVacant(slot: number): boolean {
    return this.#keys[slot] === VACANT;
  }

  /** The key as it is now, to store later. Its owner may reuse an array or bytes meanwhile. */
  preserve(key: K): K {
    return this.rules ? key : copyKey(key);
  }

  /** Removes a key, and leaves its slot vacant until `pack`. It runs none of the caller's code. */
  remove(slot: number): void {
    const key = this.#keys[slot];
    this.#unindex(slot);
    this.#keys[slot] = VACANT;
    this.#version++;
    if (--this.size < SMALLEST_WORTH_WATCHING || !this.#strings || !isNativeString(key)) return;
    if ((this.#repeats ??= new RepeatDetector()).trips(key, this.size)) this.#reindex(undefined);
  }

  /** Removes a key, and lets a later one have its slot. */
  recycle(slot: number): void {
    this.remove(slot);
    (this.#spare ??= []).push(slot);
  }

  /**
   * Moves the keys to the lowest slots, in order, and gives the slots that they had. It runs none of
   * the caller's code. O(`end`).
   */
  pack(): number[] {
    const kept = this.#slotsInUse();
    packColumn(this.#keys, kept);
    for (let slot = 0; slot < kept.length; slot++) {
      const key = this.#keys[slot];
      if (kept[slot] !== slot) this.#nativeMapFor(key)?.set(key as string, slot);
    }
    this.#buckets?.rebuild(1.5 * kept.length, kept);
    this.#tuples?.pack(kept);
    this.#arena?.pack(kept);
    this.#spare = undefined;
    this.end = kept.length;
    this.#version++;
    return kept;
  }

  /** Sets room aside for `count` slots, at least `end`, so that it need not grow step by step. */
  reserve(count: number): void {
    this.#keys.length = count;
  }

  clear(): void {
    this.size = this.end = 0;
    this.#version++;
    this.#keys = newColumn();
    this.#isScanning = !this.rules;
    this.#strings =
      this.#identities =
      this.#buckets =
      this.#repeats =
        undefined;
    this.#spare = this.#tuples = this.#arena = undefined;
  }

  #claimByScan(key: K, victim: number): number {
    if (this.end === MOST_SCANNED || countsByContent(key)) {
      this.#reindex(new Map());
      return this.claim(key, victim);
    }
    const found = this.#scan(key);
    if (found >= 0) return found;
    const slot = this.#takeSlot(victim);
    this.#keys[slot] = withoutMinusZero(key);
    return ~slot;
  }

  #claimOther(key: K, victim: number): number {
    const map = this.#nativeMapFor(key);
    const hash = map ? 0 : this.#hash(key);
    const found = map ? map.get(key as string) ?? -1 : this.#search(key, hash);
    if (found >= 0) return found;
    // Copying may throw, so it comes before any change.
    const held = this.rules ? key : heldFormOf(key);
    const slot = this.#takeSlot(victim);
    this.#keys[slot] = held;
    this.#version++;
    if (held === IN_TUPLES) (this.#tuples ??= new TupleColumns()).write(slot, key as FlatTuple);
    else if (held === IN_ARENA) (this.#arena ??= new ByteArena()).write(slot, key as Uint8Array);
    if (map) map.set(key as string, slot);
    else if (this.#link(slot, hash) > LONGEST_BUCKET && this.#strings) this.#reindex(undefined);
    return ~slot;
  }

  /** The native map that a key belongs in, if any does. While scanning, none does. */
  #nativeMapFor(key: unknown): Map<string, number> | SpillingMap | undefined {
    if (isNativeString(key)) return this.#strings;
    if (this.#countsByIdentity(key) && !this.#isScanning) {
      return this.#identities ??= new SpillingMap();
    }
  }

  #countsByIdentity(key: unknown): boolean {
    return typeof key !== "number" && typeof key !== "string" && typeof key !== "bigint" &&
      !countsByContent(key) && !this.rules;
  }

  #scan(key: unknown): number {
    const keys = this.#keys;
    let slot = this.end;
    while (--slot >= 0) {
      const held = keys[slot];
      // With the types known, a comparison needs no call.
      if (typeof key === "string" ? typeof held === "string" && held === key : sameKey(held, key)) {
        break;
      }
    }
    return slot;
  }

  #hash(key: K): number {
    const hasher = this.#hasher ??= sharedHasher();
    const hashed = this.rules ? callHash(this.rules, key) : key;
    if (typeof hashed === "number") return hasher.hashNumber(hashed);
    if (!this.#strings) return hasher.hash(key);
    if (isFlatTuple(key)) return hashFlatTuple(key, hasher.seed);
    return isBytes(key) ? hashBytes(key, hasher.seed) : hasher.hash(key);
  }

  #search(key: K, hash: number): number {
    const buckets = this.#buckets;
    if (!buckets) return -1;
    for (let slot = buckets.first(hash); slot >= 0; slot = buckets.after(slot)) {
      if (buckets.hashAt(slot) === hash && this.#holds(slot, key)) return slot;
    }
    return -1;
  }

  #holds(slot: number, key: K): boolean {
    const held = this.#keys[slot];
    if (this.rules) return this.#callEquals(this.rules, held as K, key);
    if (typeof held === "number" && held === key) return true;
    if (held === IN_TUPLES) return Array.isArray(key) && this.#tuples!.holds(slot, key);
    return held === IN_ARENA ? isBytes(key) && this.#arena!.holds(slot, key) : sameKey(held, key);
  }

  #callEquals({ equals }: KeyRules<K>, held: K, key: K): boolean {
    const version = this.#version;
    const isEqual = equals(held, key);
    if (version === this.#version) return isEqual;
    throw new ConcurrentModificationError();
  }

  /** Takes `victim` from its key, or else takes a vacant slot. */
  #takeSlot(victim: number): number {
    if (victim >= 0) {
      this.#unindex(victim);
      return victim;
    }
    this.size++;
    return this.#spare?.pop() ?? this.end++;
  }

  /** Gives the length of the slot's bucket. */
  #link(slot: number, hash: number): number {
    return (this.#buckets ??= new Buckets()).add(slot, hash, this.#keys.length);
  }

  #unindex(slot: number): void {
    const key = this.#keys[slot];
    if (typeof key === "string" && this.#strings?.delete(key)) return;
    if (key === IN_TUPLES) this.#tuples!.erase(slot);
    else if (key === IN_ARENA) this.#arena!.erase(slot);
    else if (this.#countsByIdentity(key)) return this.#identities?.delete(key);
    this.#buckets?.remove(slot);
  }

  /** Indexes every key anew: with a map for strings to end scanning, and with none to harden. */
  #reindex(strings: Map<string, number> | undefined): void {
    this.#isScanning = false;
    this.#strings = strings;
    this.#buckets = undefined;
    for (const slot of this.#slotsInUse()) {
      const key = this.keyAt(slot);
      const map = this.#nativeMapFor(key);
      if (map) map.set(key as string, slot);
      else this.#link(slot, this.#hash(key));
    }
  }

  #slotsInUse(): number[] {
    const slots = [];
    for (let slot = 0; slot < this.end; slot++) if (!this.isVacant(slot)) slots.push(slot);
    return slots;
  }
}

function callHash<K>({ hash }: KeyRules<K>, key: K): number {
  const code = hash(key);
  if (typeof code !== "number") throw wrongType("hash a key", "the hash", "a number", code);
  return code;
}

function isNativeString(key: unknown): key is string {
  return typeof key === "string" && key.length <= LONGEST_NATIVE_STRING;
}

/** What the column of keys holds for a key. */
function heldFormOf(key: unknown): unknown {
  if (typeof key !== "object") return withoutMinusZero(key);
  if (isFlatTuple(key)) return IN_TUPLES;
  return isBytes(key) && key.length <= LONGEST_IN_ARENA ? IN_ARENA : copyKey(key);
}
