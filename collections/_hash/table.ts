/**
 * The hash table: entries in insertion order, and indexes from a key to its position among them.
 * A removal leaves a hole, so positions hold until a rebuild closes the holes.
 */
import { wrongType } from "../_checks.ts";
import { copyKey, sameKey } from "../_keys.ts";
import { ABSENT, type Absent, type ValueRules } from "../_map/values.ts";
import { ConcurrentModificationError } from "../cursor.ts";
import { ByteArena } from "./byte_arena.ts";
import { sharedHasher, SHORT_BYTES } from "./hasher.ts";
import { NativeIndex, suitsNativeIndex } from "./native_index.ts";

export interface KeyRules<K> {
  hash(key: K): number;
  equals(a: K, b: K): boolean;
}

/** Marks in the array of keys. */
const HOLE = /* @__PURE__ */ Symbol("hole");
const IN_ARENA = /* @__PURE__ */ Symbol("in the arena");

/**
 * A slot is empty, or vacated, or holds a position plus one in the bits of the mask and the rest of
 * the entry's hash above them. A probe thus passes nearly every wrong entry without reading it.
 */
const EMPTY = 0;
const VACATED = -1;

const MIN_CAPACITY = 8;
/** V8 ends the process when an array nears 2²⁷ elements, and holes need half as much again. */
export const MAX_CAPACITY = 2 ** 26;
/** V8 makes a longer `new Array(n)` a slow dictionary, but lets this one grow. */
const LONGEST_PREALLOCATION = 2 ** 25;
/** A table that has drained to this fraction gives three quarters of its memory back. */
const SPARSE = 1 / 16;
const SMALLEST_WORTH_SHRINKING = 256;

const NO_INTS = /* @__PURE__ */ new Int32Array(0);
const NO_STAMPS = /* @__PURE__ */ new Float64Array(0);

export class HashTable<K, V> {
  readonly rules: ValueRules<V>;
  readonly keyRules: KeyRules<K> | undefined;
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
  values: (V | number)[] = newArray(MIN_CAPACITY);
  #keys: unknown[] = newArray(MIN_CAPACITY);
  /** There are only holes before this position. */
  #head = 0;
  /** The `end` at which the holes are closed. */
  #limit = MIN_CAPACITY;

  // Each index is made when the first key needs it.
  #native: NativeIndex | undefined;
  #slots: Int32Array = NO_INTS;
  #hashes: Int32Array = NO_INTS;
  #arena: ByteArena | undefined;
  #offsets: Int32Array = NO_INTS;

  /** The stamps of the entries that the last rebuild moved. Later ones follow from the position. */
  #stamps: Float64Array = NO_STAMPS;
  #stampShift = 0;

  readonly #hasher = sharedHasher();
  /** The hash of the key that `find` last missed, for `#append`. */
  #missedHash = 0;

  constructor(rules: ValueRules<V>, keyRules: KeyRules<K> | undefined) {
    this.rules = rules;
    this.keyRules = keyRules;
  }

  /** The key's position, or -1. */
  find(key: K): number {
    if (this.keyRules !== undefined) return this.#findByRules(key, this.keyRules);
    if (typeof key === "number") return this.#probe(key, this.#hasher.hashNumber(key));
    if (suitsNativeIndex(key)) return this.#native === undefined ? -1 : this.#native.find(key);
    if (isShortBytes(key)) return this.#probe(IN_ARENA, this.#hasher.hashBytes(key));
    return this.#probe(key, this.#hasher.hash(key));
  }

  /** Adds or overwrites an entry, and gives the old value. */
  put(key: K, value: V): V | Absent {
    const position = this.find(key);
    if (position < 0) {
      this.#append(key, value);
      return ABSENT;
    }
    const old = this.values[position] as V;
    this.values[position] = value;
    return old;
  }

  keyAt(position: number): K {
    const key = this.#keys[position];
    return (key === IN_ARENA ? this.#arena!.read(this.#offsets[position]) : key) as K;
  }

  removeAt(position: number): V {
    const key = this.#keys[position];
    const value = this.values[position] as V;
    if (this.#isNative(key)) this.#native!.delete(key);
    else this.#vacate(position);
    this.#keys[position] = HOLE;
    this.values[position] = position - 1;
    this.size--;
    this.version++;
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
    this.#native = this.#arena = undefined;
    this.#slots = this.#hashes = this.#offsets = NO_INTS;
    this.size = 0;
    this.version++;
    this.#rebuild(capacityFor(this.reserved));
  }

  #isNative(key: unknown): boolean {
    return this.keyRules === undefined && key !== IN_ARENA && suitsNativeIndex(key);
  }

  #findByRules(key: K, { hash, equals }: KeyRules<K>): number {
    const code = hash(key);
    if (typeof code !== "number") throw wrongType("hash a key", "the hash", code, "a number");
    return this.#probe(key, this.#hasher.hashNumber(code), equals);
  }

  #probe(key: unknown, hash: number, equals?: (a: K, b: K) => boolean): number {
    const slots = this.#slots;
    const mask = slots.length - 1;
    // The search ends, since at most three quarters of the slots are ever in use.
    for (let i = hash & mask; mask > 0 && slots[i] !== EMPTY; i = (i + 1) & mask) {
      const slot = slots[i];
      if (((slot ^ hash) & ~mask) !== 0 || slot === VACATED) continue;
      const position = (slot & mask) - 1;
      if (equals ? this.#equalsAt(position, key, equals) : this.#isAt(position, key)) {
        return position;
      }
    }
    this.#missedHash = hash;
    return -1;
  }

  #isAt(position: number, key: unknown): boolean {
    if (key === IN_ARENA) {
      return this.#arena?.matches(this.#offsets[position], this.#hasher.words) === true;
    }
    const stored = this.#keys[position];
    return stored === key || sameKey(stored, key);
  }

  #equalsAt(position: number, key: unknown, equals: (a: K, b: K) => boolean): boolean {
    const { version, layout } = this;
    const equal = equals(this.#keys[position] as K, key as K);
    if (version !== this.version || layout !== this.layout) throw new ConcurrentModificationError();
    return equal;
  }

  /** Must directly follow the `find` that missed, whose hash and spelling it uses. */
  #append(key: K, value: V): void {
    if (this.size === this.capacity) this.#grow();
    else if (this.end === this.#limit) this.#rebuild(this.capacity);
    const position = this.end;
    if (this.#isNative(key)) {
      (this.#native ??= new NativeIndex()).add(key, position);
      this.#keys[position] = key;
    } else {
      this.#keys[position] = this.keyRules === undefined ? this.#ownKey(key, position) : key;
      if (this.#slots === NO_INTS) this.#makeSlots();
      this.#occupy(position, this.#missedHash);
    }
    this.values[position] = value;
    this.end++;
    this.size++;
    this.version++;
  }

  #ownKey(key: unknown, position: number): unknown {
    if (typeof key === "number") return key + 0; // Turns -0 into 0, as a native `Map` does.
    if (!isShortBytes(key)) return copyKey(key);
    if (this.#arena === undefined) {
      this.#arena = new ByteArena();
      this.#offsets = new Int32Array(this.#limit);
    }
    this.#offsets[position] = this.#arena.add(this.#hasher.words);
    return IN_ARENA;
  }

  #makeSlots(): void {
    this.#slots = new Int32Array(2 * this.capacity);
    this.#hashes = new Int32Array(this.#limit);
  }

  #occupy(position: number, hash: number): void {
    const slots = this.#slots;
    const mask = slots.length - 1;
    let i = hash & mask;
    while (slots[i] !== EMPTY && slots[i] !== VACATED) i = (i + 1) & mask;
    slots[i] = (hash & ~mask) | (position + 1);
    this.#hashes[position] = hash;
  }

  #vacate(position: number): void {
    const slots = this.#slots;
    const mask = slots.length - 1;
    let i = this.#hashes[position] & mask;
    while ((slots[i] & mask) !== position + 1) i = (i + 1) & mask;
    slots[i] = VACATED;
  }

  #grow(): void {
    if (this.capacity === MAX_CAPACITY) {
      throw new RangeError(`Cannot add an entry: a HashMap holds at most ${MAX_CAPACITY}`);
    }
    this.#rebuild(2 * this.capacity);
  }

  /** Closes the holes and refills the slots. It runs none of the caller's code. */
  #rebuild(capacity: number): void {
    const { size, end } = this;
    // At least a third of the capacity is free afterwards, which pays for the next rebuild.
    this.#limit = Math.max(capacity, size + (size >> 1));
    if (size < end) this.#closeHoles();
    if (capacity !== this.capacity) {
      this.#keys = resized(this.#keys, size, capacity);
      this.values = resized(this.values, size, capacity);
      this.capacity = capacity;
    }
    if (this.#arena !== undefined) {
      const offsets = this.#offsets;
      this.#offsets = new Int32Array(this.#limit);
      this.#offsets.set(offsets.subarray(0, size));
    }
    if (this.#slots === NO_INTS) return;
    const hashes = this.#hashes;
    this.#makeSlots();
    const allHashed = this.#native === undefined;
    for (let position = 0; position < size; position++) {
      if (allHashed || !this.#isNative(this.#keys[position])) {
        this.#occupy(position, hashes[position]);
      }
    }
  }

  #closeHoles(): void {
    const { values, end } = this;
    const keys = this.#keys;
    const stamps = new Float64Array(this.size);
    const arena = this.#arena && new ByteArena();
    let to = 0;
    for (let from = this.#head; from < end; from++) {
      const key = keys[from];
      if (key === HOLE) continue;
      if (!this.#isNative(key)) this.#hashes[to] = this.#hashes[from];
      else if (to !== from) this.#native!.move(key, to);
      if (arena) {
        this.#offsets[to] = key === IN_ARENA ? this.#arena!.copyTo(arena, this.#offsets[from]) : 0;
      }
      keys[to] = key;
      values[to] = values[from];
      stamps[to++] = this.stampAt(from);
    }
    keys.fill(HOLE, to, end);
    values.fill(0, to, end);
    this.#arena = arena;
    this.#stamps = stamps;
    this.#stampShift += end - to;
    this.#head = 0;
    this.end = to;
    this.layout++;
  }
}

function isShortBytes(key: unknown): key is Uint8Array {
  return key instanceof Uint8Array && key.length <= SHORT_BYTES;
}

function capacityFor(count: number): number {
  return count <= MIN_CAPACITY ? MIN_CAPACITY : 1 << (32 - Math.clz32(count - 1));
}

function newArray<T>(length: number): T[] {
  const array = new Array(Math.min(length, LONGEST_PREALLOCATION));
  // Gives every table's arrays the same, general kind of elements, so the code sees only one.
  array[0] = undefined;
  return array;
}

function resized<T>(array: T[], count: number, length: number): T[] {
  const result = newArray<T>(length);
  for (let i = 0; i < count; i++) result[i] = array[i];
  return result;
}
