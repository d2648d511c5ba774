/**
 * The hash table: entries in insertion order, and indexes from a key to its position among them.
 * A removal leaves a hole, so positions hold until a rebuild closes the holes.
 */
import { checkFunction, wrongType } from "../_checks.ts";
import { copyKey, countsByContent, sameKey } from "../_keys.ts";
import { ABSENT, type Absent, type ValueRules } from "../_map/values.ts";
import { ConcurrentModificationError } from "../cursor.ts";
import { type Hasher, sharedHasher } from "./hasher.ts";
import { KeyArena } from "./key_arena.ts";
import {
  LONGEST_NATIVE_STRING,
  NativeIndex,
  RepeatDetector,
  suitsNativeIndex,
} from "./native_index.ts";
import { nextMatch, occupy, positionIn, vacate } from "./slots.ts";

export interface KeyRules<K> {
  hash(key: K): number;
  equals(a: K, b: K): boolean;
}

/** Checks the options `hash` and `equals`, which come together or not at all. */
export function keyRules<K>(
  action: string,
  { hash, equals }: { [Name in keyof KeyRules<K>]?: KeyRules<K>[Name] | undefined },
): KeyRules<K> | undefined {
  return hash === undefined && equals === undefined ? undefined : {
    hash: checkFunction(action, "hash, which equals needs,", hash!),
    equals: checkFunction(action, "equals, which hash needs,", equals!),
  };
}

/** Marks in the array of keys. */
const HOLE = /* @__PURE__ */ Symbol("hole");
const IN_ARENA = /* @__PURE__ */ Symbol("in the arena");

const MIN_CAPACITY = 8;
/** Up to this position, keys are found by a scan. From "HashMap: make one, set three". */
const MOST_SCANNED = 4;
/** Below this, a table grows fourfold. Chosen by "HashMap: set 1,000 number keys". */
const SMALL_CAPACITY = 512;
/** V8 ends the process when an array nears 2²⁷ elements, and holes need half as much again. */
export const MAX_CAPACITY = 2 ** 26;
/** V8 turns an array into a slow dictionary if given a greater length, but lets it grow past it. */
const LONGEST_PREALLOCATION = 2 ** 25;
/** A table that has drained to this fraction gives three quarters of its memory back. */
const SPARSE = 1 / 16;
const SMALLEST_WORTH_SHRINKING = 256;

/** Past this, the slots find strings faster than native maps. Chosen by the 20-million-entry run. */
export const MOST_NATIVE_STRINGS = 2 ** 21;

const NO_INTS = /* @__PURE__ */ new Int32Array(0);
const NO_STAMPS = /* @__PURE__ */ new Float64Array(0);

export class HashTable<K, V> {
  readonly rules: ValueRules<V>;
  readonly keyRules: KeyRules<K> | undefined;
  /** The options as they were given, for a subclass's constructor. */
  readonly given: object | undefined;
  size = 0;
  /** A power of two. There are twice as many slots. */
  capacity = MIN_CAPACITY;
  /** The capacity that was asked for, which draining does not give back. */
  reserved = 0;
  /** Changes whenever an entry is added or removed. */
  version = 0;
  /** Changes whenever positions lose their meaning. */
  layout = 0;
  /** The position that the next entry takes. */
  end = 0;
  /** By position. At a hole, it holds an earlier position with nothing but holes in between. */
  values: (V | number)[] = newArray();
  #keys: unknown[] = newArray();
  /** There are only holes before this position. */
  #head = 0;
  /** The `end` at which the holes are closed. */
  #limit = MIN_CAPACITY;

  /** A table starts with no index, and scans its first few keys unless they count by content. */
  #scans: boolean;
  // Each index is made when the first key needs it.
  #native: NativeIndex | undefined;
  /** It is -1 once strings have moved to the slots. */
  #longestNative = LONGEST_NATIVE_STRING;
  #repeats: RepeatDetector | undefined;
  #slots: Int32Array = NO_INTS;
  #hashes: Int32Array = NO_INTS;
  #arena: KeyArena | undefined;
  #offsets: Int32Array = NO_INTS;

  /** The stamps of the entries that the last rebuild moved. Later ones follow from the position. */
  #stamps: Float64Array = NO_STAMPS;
  #stampShift = 0;

  #chosenHasher: Hasher | undefined;
  /** The hash of the key that `find` last missed, for `#findOrAppend`. */
  #missedHash = 0;

  constructor(rules: ValueRules<V>, keyRules: KeyRules<K> | undefined, given?: object) {
    this.given = given;
    this.rules = rules;
    this.keyRules = keyRules;
    this.#scans = keyRules === undefined;
  }

  /**
   * Chosen late, so that a map made where `crypto` is forbidden may still get a strong secret. As a
   * private getter it would slow "HashMap: get 100,000 number keys" by a fifth on V8.
   */
  #hasher(): Hasher {
    return this.#chosenHasher ??= sharedHasher();
  }

  get(key: K): V | undefined {
    // A path this short lets the processor overlap the cache misses of successive calls, which takes
    // "HashMap: get 100,000 string keys" from 0.7× to 0.85×.
    if (
      typeof key === "string" && key.length <= this.#longestNative && this.#native !== undefined
    ) {
      const position = this.#native.map.get(key);
      return position === undefined ? undefined : this.values[position] as V;
    }
    const position = this.find(key);
    return position < 0 ? undefined : this.values[position] as V;
  }

  /** The key's position, or -1. */
  find(key: K): number {
    if (this.#scans && !countsByContent(key)) return this.#scan(key);
    if (this.keyRules !== undefined) return this.#findByRules(key, this.keyRules);
    if (typeof key === "number") return this.#findNumber(key);
    if (suitsNativeIndex(key, this.#longestNative)) return this.#native?.find(key) ?? -1;
    const hasher = this.#hasher();
    const hash = hasher.hash(key);
    return this.#probe(hasher.isCompact ? IN_ARENA : key, hash);
  }

  /** The key's position. A new key is appended, and the caller then writes its value. */
  claim(key: K): number {
    const position = this.#findOrAppend(key);
    if (position === this.end) {
      this.values[position] = undefined as V;
      this.#countAppended();
    }
    return position;
  }

  /** Adds or overwrites an entry, and gives the old value. */
  put(key: K, value: V): V | Absent {
    const position = this.#findOrAppend(key);
    const old = position === this.end ? ABSENT : this.values[position] as V;
    this.values[position] = value;
    if (position === this.end) this.#countAppended();
    return old;
  }

  /**
   * Adds an entry if its key is a string that a scan shows to be new, and says whether it did. Unlike
   * `put`, it is short enough to be inlined. From "HashMap: make one, set three string keys".
   */
  tryAppend(key: K, value: V): boolean {
    const { end } = this;
    if (!this.#scans || end >= MOST_SCANNED || typeof key !== "string") return false;
    if (scanForString(this.#keys, end, key) >= 0) return false;
    this.#keys[end] = key;
    this.values[end] = value;
    this.#countAppended();
    return true;
  }

  keyAt(position: number): K {
    const key = this.#keys[position];
    return (key === IN_ARENA ? this.#arena!.read(this.#offsets[position]) : key) as K;
  }

  removeAt(position: number): V {
    const key = this.#keys[position];
    const value = this.values[position] as V;
    const isNative = !this.#scans && this.#isNative(key);
    if (isNative) this.#native!.delete(key);
    else if (!this.#scans) vacate(this.#slots, this.#hashes[position], position);
    this.#keys[position] = HOLE;
    this.values[position] = position - 1;
    this.size--;
    this.version++;
    if (
      isNative && typeof key === "string" && (this.#repeats ??= new RepeatDetector()).trips(key)
    ) {
      this.#moveStringsToSlots();
    }
    const { capacity } = this;
    if (this.size < capacity * SPARSE && capacity >= SMALLEST_WORTH_SHRINKING) {
      if (capacity > this.reserved) this.#rebuild(Math.max(capacity / 4, this.reserved));
    }
    return value;
  }

  /** The first entry at or after `position`, or `end`. */
  seekForward(position: number): number {
    const fromHead = position <= this.#head;
    let at = fromHead ? this.#head : position;
    while (at < this.end && this.#keys[at] === HOLE) at++;
    if (fromHead) this.#head = at;
    return at;
  }

  /** The last entry at or before `position`, or -1. A run of holes is crossed only once. */
  seekBackward(position: number): number {
    let at = position;
    while (at >= 0 && this.#keys[at] === HOLE) at = this.values[at] as number;
    if (at !== position) this.values[position] = at;
    return at;
  }

  /** A number that rises with the position, and stays with an entry when a rebuild moves it. */
  stampAt(position: number): number {
    return position < this.#stamps.length ? this.#stamps[position] : position + this.#stampShift;
  }

  /** The first position whose stamp is at least `stamp`, or `end`. */
  positionOf(stamp: number): number {
    let low = 0;
    for (let high = this.end; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.stampAt(middle) < stamp) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  reserve(count: number): void {
    const capacity = capacityFor(count);
    if (capacity > this.capacity) this.#rebuild(capacity);
    this.reserved = Math.max(this.reserved, capacity);
  }

  shrink(): void {
    this.reserved = 0;
    this.#rebuild(capacityFor(this.size));
  }

  clear(): void {
    if (this.size === 0) return;
    this.#keys.fill(HOLE, 0, this.end);
    this.#native = this.#repeats = this.#arena = undefined;
    this.#longestNative = LONGEST_NATIVE_STRING;
    this.#slots = this.#hashes = this.#offsets = NO_INTS;
    this.size = 0;
    this.version++;
    this.#rebuild(capacityFor(this.reserved));
  }

  #countAppended(): void {
    this.end++;
    this.size++;
    this.version++;
  }

  #isNative(key: unknown): boolean {
    return this.keyRules === undefined && key !== IN_ARENA &&
      suitsNativeIndex(key, this.#longestNative);
  }

  #findByRules(key: K, { hash, equals }: KeyRules<K>): number {
    const code = hash(key);
    if (typeof code !== "number") throw wrongType("hash a key", "the hash", "a number", code);
    return this.#probe(key, this.#hasher().hashNumber(code), equals);
  }

  /** `#probe` with the comparison inline, which is a third faster for the commonest of keys. */
  #findNumber(key: number): number {
    const hash = this.#missedHash = this.#hasher().hashNumber(key);
    const i = nextMatch(this.#slots, hash, hash);
    if (i < 0) return -1;
    const position = positionIn(this.#slots, i);
    const stored = this.#keys[position];
    return typeof stored === "number" && stored === key ? position : this.#probe(key, hash);
  }

  #probe(key: unknown, hash: number, equals?: (a: K, b: K) => boolean): number {
    const slots = this.#slots;
    for (let i = nextMatch(slots, hash, hash); i >= 0; i = nextMatch(slots, hash, i + 1)) {
      const at = positionIn(slots, i);
      if (equals ? this.#equalsAt(at, key, equals) : this.#isAt(at, key)) return at;
    }
    this.#missedHash = hash;
    return -1;
  }

  #isAt(position: number, key: unknown): boolean {
    if (key === IN_ARENA) {
      const { words, count } = this.#hasher();
      return this.#arena?.matches(this.#offsets[position], words, count) === true;
    }
    return sameKey(this.#keys[position], key);
  }

  #equalsAt(position: number, key: unknown, equals: (a: K, b: K) => boolean): boolean {
    const { version, layout } = this;
    const equal = equals(this.#keys[position] as K, key as K);
    if (version !== this.version || layout !== this.layout) throw new ConcurrentModificationError();
    return equal;
  }

  /** The key's position. That is `end` for a new key, which is then stored and indexed there. */
  #findOrAppend(key: K): number {
    if (!this.#scans) return this.#findOrIndex(key);
    // The first test spares most keys a call. From "HashMap: make one".
    if (typeof key !== "object" || !countsByContent(key)) {
      const position = this.#scan(key);
      if (position >= 0) return position;
      if (this.end < MOST_SCANNED) {
        this.#keys[this.end] = key === 0 ? 0 : key; // Turns -0 into 0, as a native `Map` does.
        return this.end;
      }
    }
    this.#stopScanning();
    return this.#findOrIndex(key);
  }

  #scan(key: unknown): number {
    const keys = this.#keys;
    const { end } = this;
    // With the types known, a comparison needs no call.
    if (typeof key === "string") return scanForString(keys, end, key);
    if (typeof key === "number") {
      for (let at = 0; at < end; at++) {
        const stored = keys[at];
        if (typeof stored === "number" && (stored === key || stored !== stored && key !== key)) {
          return at;
        }
      }
    } else for (let at = 0; at < end; at++) if (keys[at] === key) return at;
    return -1;
  }

  #stopScanning(): void {
    this.#scans = false;
    for (let at = this.seekForward(0); at < this.end; at = this.seekForward(at + 1)) {
      const key = this.#keys[at];
      if (this.#isNative(key)) (this.#native ??= new NativeIndex()).findOrAdd(key, at);
      else if (typeof key === "number") this.#addToSlots(at, this.#hasher().hashNumber(key));
      else this.#addToSlots(at, this.#hasher().hash(key));
    }
  }

  #findOrIndex(key: K): number {
    if (this.#hasRoom() && this.#isNative(key)) {
      if (this.size >= MOST_NATIVE_STRINGS && typeof key === "string") {
        this.#moveStringsToSlots();
        return this.#findOrIndex(key);
      }
      const position = (this.#native ??= new NativeIndex()).findOrAdd(key, this.end);
      if (position === this.end) this.#keys[position] = key;
      return position;
    }
    const position = this.find(key);
    if (position >= 0) return position;
    if (!this.#hasRoom()) {
      this.#makeRoom();
      if (this.#isNative(key)) return this.#findOrIndex(key);
    }
    // No other search may come in between, for this uses the hash and spelling that `find` left.
    const { end } = this;
    this.#keys[end] = this.keyRules === undefined ? this.#ownKey(key, end) : key;
    this.#addToSlots(end, this.#missedHash);
    return end;
  }

  #addToSlots(position: number, hash: number): void {
    if (this.#slots === NO_INTS) {
      this.#slots = new Int32Array(2 * this.capacity);
      this.#hashes = new Int32Array(this.#limit);
    }
    this.#hashes[position] = hash;
    occupy(this.#slots, hash, position);
  }

  /** Takes strings out of the native index until the table is cleared. O(n). */
  #moveStringsToSlots(): void {
    this.#native = this.#repeats = undefined;
    for (let at = this.seekForward(0); at < this.end; at = this.seekForward(at + 1)) {
      const key = this.#keys[at];
      if (!this.#isNative(key)) continue;
      if (typeof key === "string") this.#addToSlots(at, this.#hasher().hash(key));
      else (this.#native ??= new NativeIndex()).findOrAdd(key, at);
    }
    this.#longestNative = -1;
  }

  #ownKey(key: unknown, position: number): unknown {
    if (typeof key === "number") return key + 0; // Turns -0 into 0, as a native `Map` does.
    const { words, count, isCompact } = this.#hasher();
    if (!isCompact) return copyKey(key);
    if (this.#arena === undefined) {
      this.#arena = new KeyArena();
      this.#offsets = new Int32Array(this.#limit);
    }
    this.#offsets[position] = this.#arena.add(words, 0, count);
    return IN_ARENA;
  }

  #hasRoom(): boolean {
    return this.size < this.capacity && this.end < this.#limit;
  }

  #makeRoom(): void {
    const { size, capacity } = this;
    if (size === MAX_CAPACITY) {
      throw new RangeError(`Cannot add an entry: a HashMap holds at most ${MAX_CAPACITY}`);
    }
    this.#rebuild(size < capacity ? capacity : capacity * (capacity < SMALL_CAPACITY ? 4 : 2));
  }

  /** Closes the holes and refills the slots. It runs none of the caller's code. */
  #rebuild(capacity: number): void {
    if (this.#scans) this.#stopScanning();
    const { size, end } = this;
    // At least a third of the capacity is free afterwards, which pays for the next rebuild.
    this.#limit = Math.max(capacity, size + (size >> 1));
    if (size < end) this.#closeHoles();
    if (capacity !== this.capacity) {
      const length = Math.max(size, Math.min(capacity, LONGEST_PREALLOCATION));
      this.#keys.length = this.values.length = length;
      this.capacity = capacity;
    }
    if (this.#offsets !== NO_INTS) this.#offsets = resized(this.#offsets, this.#limit);
    if (this.#slots === NO_INTS) return;
    const hashes = this.#hashes = resized(this.#hashes, this.#limit);
    const slots = this.#slots = this.#slots.length === 2 * capacity
      ? this.#slots.fill(0)
      : new Int32Array(2 * capacity);
    const allHashed = this.#native === undefined;
    for (let position = 0; position < size; position++) {
      if (allHashed || !this.#isNative(this.#keys[position])) {
        occupy(slots, hashes[position], position);
      }
    }
  }

  #closeHoles(): void {
    const { values, end } = this;
    const keys = this.#keys;
    const stamps = new Float64Array(this.size);
    const offsets = this.#offsets;
    let to = 0;
    for (let from = this.#head; from < end; from++) {
      const key = keys[from];
      if (key === HOLE) continue;
      if (!this.#isNative(key)) this.#hashes[to] = this.#hashes[from];
      else if (to !== from) this.#native!.move(key, to);
      if (offsets !== NO_INTS) offsets[to] = offsets[from];
      keys[to] = key;
      values[to] = values[from];
      stamps[to++] = this.stampAt(from);
    }
    keys.fill(HOLE, to, end);
    values.fill(0, to, end);
    offsets.fill(0, to, end);
    this.#arena?.compact(offsets.subarray(0, to));
    this.#stamps = stamps;
    this.#stampShift += end - to;
    this.#head = 0;
    this.end = to;
    this.layout++;
  }
}

function scanForString(keys: unknown[], end: number, key: string): number {
  for (let at = 0; at < end; at++) {
    const stored = keys[at];
    if (typeof stored === "string" && stored === key) return at;
  }
  return -1;
}

function capacityFor(count: number): number {
  return count <= MIN_CAPACITY ? MIN_CAPACITY : 1 << (32 - Math.clz32(count - 1));
}

function resized(array: Int32Array, length: number): Int32Array {
  if (array.length === length) return array;
  const result = new Int32Array(length);
  result.set(array.subarray(0, length));
  return result;
}

function newArray<T>(): T[] {
  // Gives every table's arrays the same, general kind of elements, so the code sees only one.
  // A literal, of `MIN_CAPACITY` elements, is several times as quick to make as `fill` is.
  // deno-lint-ignore no-sparse-arrays
  return [undefined, , , , , , , undefined] as T[];
}
