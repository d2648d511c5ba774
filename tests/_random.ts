/** Seeded random input for tests and benchmarks, the same on every run and runtime. */
export class Random {
  #state: number;

  constructor(seed = 1) {
    this.#state = seed | 0;
  }

  /** An unsigned 32-bit integer: a Weyl sequence through an integer mixer. */
  uint32(): number {
    let mixed = this.#state = (this.#state + 0x9e3779b9) | 0;
    mixed = Math.imul(mixed ^ (mixed >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return (mixed ^ (mixed >>> 15)) >>> 0;
  }

  /** A number in `[0, 1)`. */
  float(): number {
    return this.uint32() / 2 ** 32;
  }

  /** An integer in `[0, limit)`. */
  below(limit: number): number {
    return Math.floor(this.float() * limit);
  }

  /** An integer in `[low, high]`. */
  between(low: number, high: number): number {
    return low + this.below(high - low + 1);
  }

  /** True with the given probability. */
  chance(probability = 0.5): boolean {
    return this.float() < probability;
  }

  pick<T>(choices: ArrayLike<T>): T {
    return choices[this.below(choices.length)];
  }

  /** Random bytes, drawn from `alphabet` if one is given. */
  bytes(length: number, alphabet?: ArrayLike<number>): Uint8Array<ArrayBuffer> {
    const bytes = new Uint8Array(length);
    for (let i = 0; i < length; i++) bytes[i] = alphabet ? this.pick(alphabet) : this.uint32();
    return bytes;
  }
}
