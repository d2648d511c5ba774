/**
 * Hashes any key, by spelling it out as 32-bit words for SipHash. Every value starts with its kind
 * and its length, so different keys give different words.
 */
import { isBytes } from "../_realm.ts";
import { strongSecret, weakSecret } from "./secret.ts";
import { hashInt32, sipHash } from "./sip_hash.ts";
import { wordAt } from "./word_at.ts";

/** A longer spelling is folded into its own hash each time it fills the buffer. */
const BUFFER_WORDS = 256;

// The kinds of value, in the low bits of a value's first word. A small integer is one word, and odd.
const FLOAT = 0;
const TEXT = 2;
const BYTES = 4;
const ARRAY = 6;
const BIGINT = 8;
const IDENTITY = 10;
const CONSTANT = 12;
const KIND_BITS = 4;

const FLOAT_CELL = /* @__PURE__ */ new Float64Array(1);
const FLOAT_WORDS = /* @__PURE__ */ (() => new Int32Array(FLOAT_CELL.buffer))();

let strong: Hasher | undefined;
let weak: Hasher | undefined;

/** An index must keep the hasher that it gets, since a weak one is replaced once `crypto` works. */
export function sharedHasher(): Hasher {
  if (strong) return strong;
  const secret = strongSecret();
  return secret ? strong = new Hasher(secret) : weak ??= new Hasher(weakSecret());
}

/** The two words of a number's bits, until the next call. */
export function wordsOfFloat(value: number): Int32Array {
  // NaN has many bit patterns, which are one key. It takes those of 0, which is hashed as an integer.
  FLOAT_CELL[0] = value === value ? value : 0;
  return FLOAT_WORDS;
}

export class Hasher {
  /** For a weaker hash. Someone who works it out learns nothing of the secret. */
  declare readonly seed: number;
  readonly #secret: Int32Array;
  /** The first `#count` are the spelling of the key that is being hashed. */
  readonly #words = new Int32Array(BUFFER_WORDS);
  #count = 0;
  readonly #identities = new WeakMap<object, number>();
  #nextIdentity = 0;

  constructor(secret: Int32Array) {
    this.#secret = secret;
    this.seed = this.hash("seed");
  }

  hashNumber(value: number): number {
    const secret = this.#secret;
    if ((value | 0) === value) return hashInt32(value, secret);
    const words = wordsOfFloat(value);
    return hashInt32(hashInt32(words[0], secret) + words[1], secret);
  }

  /** @throws {TypeError} For an array that contains itself. */
  hash(key: unknown): number {
    this.#count = 0;
    if (Array.isArray(key)) this.#addArray(key);
    else this.#addScalar(key);
    return sipHash(this.#words, this.#count, this.#secret);
  }

  #add(word: number): void {
    if (this.#count === BUFFER_WORDS) {
      this.#words[0] = sipHash(this.#words, BUFFER_WORDS, this.#secret);
      this.#count = 1;
    }
    this.#words[this.#count++] = word;
  }

  #addArray(array: unknown[]): void {
    let outer: [array: unknown[], next: number][] | undefined;
    this.#add(array.length << KIND_BITS | ARRAY);
    for (let i = 0;;) {
      if (i < array.length) {
        const item = array[i++];
        if (!Array.isArray(item)) {
          this.#addScalar(item);
          continue;
        }
        (outer ??= []).push([array, i]);
        // An endless descent repeats itself, so it meets the array half as deep (Floyd's method).
        if (outer[outer.length >> 1][0] === item) {
          throw new TypeError("Cannot use an array as a key: it contains itself");
        }
        this.#add(item.length << KIND_BITS | ARRAY);
        array = item;
        i = 0;
      } else if (outer?.length) [array, i] = outer.pop()!;
      else return;
    }
  }

  #addScalar(value: unknown): void {
    if (typeof value === "number") this.#addNumber(value);
    else if (typeof value === "string") this.#addText(TEXT, value);
    else if (isBytes(value)) this.#addBytes(value);
    else if (typeof value === "bigint") this.#addText(BIGINT, value.toString(16));
    else if (!canBeHeldWeakly(value)) this.#addText(CONSTANT, String(value));
    else {
      let identity = this.#identities.get(value as object);
      if (identity === undefined) {
        this.#identities.set(value as object, identity = this.#nextIdentity++);
      }
      this.#add(IDENTITY);
      this.#add(identity);
    }
  }

  #addNumber(value: number): void {
    if (value << 1 >> 1 === value) return this.#add(value << 1 | 1);
    this.#add(FLOAT);
    for (const word of wordsOfFloat(value)) this.#add(word);
  }

  #addText(kind: number, text: string): void {
    const { length } = text;
    this.#add(length << KIND_BITS | kind);
    let i = 0;
    for (; i + 1 < length; i += 2) this.#add(text.charCodeAt(i) | text.charCodeAt(i + 1) << 16);
    if (i < length) this.#add(text.charCodeAt(i));
  }

  #addBytes(bytes: Uint8Array): void {
    const { length } = bytes;
    this.#add(length << KIND_BITS | BYTES);
    for (let i = 0; i < length; i += 4) this.#add(wordAt(bytes, i, length));
  }
}

/** False for the constants, for a registered symbol, and for every symbol in older browsers. */
function canBeHeldWeakly(value: unknown): boolean {
  if (typeof value !== "symbol") return Object(value) === value;
  if (Symbol.keyFor(value) !== undefined) return false;
  try {
    new WeakSet().add(value as unknown as object);
    return true;
  } catch {
    return false;
  }
}
