import { cos, log } from "./elementary.ts";
import { hashText, mixBits } from "./hash.ts";

/** A seed for one named purpose, so that a result never depends on what was drawn before it. */
export function deriveSeed(seed: number, ...purpose: readonly (string | number)[]): number {
  return hashText(JSON.stringify([seed, ...purpose]));
}

/** Seeded random numbers (the sfc32 generator). */
export class Random {
  #a: number;
  #b: number;
  #c: number;
  #counter = 1;

  constructor(seed: number) {
    this.#a = mixBits(seed) | 0;
    this.#b = mixBits(this.#a + 0x9e3779b9) | 0;
    this.#c = mixBits(this.#b + 0x9e3779b9) | 0;
    for (let warmUp = 0; warmUp < 12; warmUp++) this.word();
  }

  /** 32 random bits, unsigned. */
  word(): number {
    const result = (this.#a + this.#b + this.#counter) | 0;
    this.#counter = (this.#counter + 1) | 0;
    this.#a = this.#b ^ (this.#b >>> 9);
    this.#b = (this.#c + (this.#c << 3)) | 0;
    this.#c = (((this.#c << 21) | (this.#c >>> 11)) + result) | 0;
    return result >>> 0;
  }

  /** From 0 up to, but not including, 1. */
  uniform(): number {
    return this.word() / 4_294_967_296;
  }

  below(limit: number): number {
    return Math.floor(this.uniform() * limit);
  }

  /** The Box–Muller transform. */
  normal(): number {
    return Math.sqrt(-2 * log(1 - this.uniform())) * cos(2 * Math.PI * this.uniform());
  }

  /** Fisher–Yates, in place. With `count`, only that many leading items are drawn. */
  shuffle<List extends { length: number; [index: number]: unknown }>(
    items: List,
    count = items.length,
  ): List {
    for (let at = 0; at < count; at++) {
      const other = at + this.below(items.length - at);
      const item = items[at];
      items[at] = items[other];
      items[other] = item;
    }
    return items;
  }

  /** At most `count` of the items, drawn without replacement, in ascending order. */
  sample(items: Int32Array, count: number): Int32Array {
    if (count >= items.length) return items;
    return this.shuffle(items.slice(), count).slice(0, count).sort();
  }
}
