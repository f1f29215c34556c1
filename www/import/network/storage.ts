// A list and a hash table in typed arrays. Millions of entries cost a few bytes each, and none of them on the heap.

export class NumberList {
  length = 0;
  #values = new Float64Array(16);
  readonly #unset: number;

  /** `unset` is the value wherever none has been set. */
  constructor(unset = NaN) {
    this.#unset = unset;
  }

  get(index: number): number {
    return index < this.length ? this.#values[index] : this.#unset;
  }

  set(index: number, value: number): void {
    if (index >= this.#values.length) {
      const values = new Float64Array(2 * index);
      values.set(this.#values);
      this.#values = values;
    }
    while (this.length <= index) this.#values[this.length++] = this.#unset;
    this.#values[index] = value;
  }

  push(value: number): void {
    this.set(this.length, value);
  }
}

/** It differs from run to run, so that no file can be made to collide. Nothing else depends on it. */
const SEED = Math.floor(Math.random() * 2 ** 31);

function mixed(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

export function hashOfText(text: string): number {
  let hash = SEED;
  for (let at = 0; at < text.length; at++) hash = mixed(hash, text.charCodeAt(at));
  return hash;
}

const floats = new Float64Array(3);
const words = new Int32Array(floats.buffer);

export function hashOfNumbers(a: number, b: number, c = 0): number {
  // Adding 0 turns -0 into 0.
  floats[0] = a + 0;
  floats[1] = b + 0;
  floats[2] = c + 0;
  let hash = SEED;
  for (let at = 0; at < words.length; at++) hash = mixed(hash, words[at]);
  return mixed(hash, 0);
}

/** Finds the index of an item that the caller stores. Open addressing, at most half full. */
export class HashIndex {
  /** Two numbers for each slot: the hash, and the index plus 1, or 0 if the slot is free. */
  #slots = new Int32Array(32);
  #size = 0;

  find(hash: number, isWanted: (index: number) => boolean): number | undefined {
    const slots = this.#slots;
    const mask = slots.length - 2;
    for (let at = (2 * hash) & mask; slots[at + 1] > 0; at = (at + 2) & mask) {
      if (slots[at] === hash && isWanted(slots[at + 1] - 1)) return slots[at + 1] - 1;
    }
    return undefined;
  }

  add(hash: number, index: number): void {
    if (4 * ++this.#size > this.#slots.length) {
      const old = this.#slots;
      this.#slots = new Int32Array(2 * old.length);
      for (let at = 0; at < old.length; at += 2) if (old[at + 1] > 0) this.#place(old[at], old[at + 1] - 1);
    }
    this.#place(hash, index);
  }

  #place(hash: number, index: number): void {
    const slots = this.#slots;
    const mask = slots.length - 2;
    let at = (2 * hash) & mask;
    while (slots[at + 1] > 0) at = (at + 2) & mask;
    slots[at] = hash;
    slots[at + 1] = index + 1;
  }
}

/** Union-find on the numbers from 0. The least member of a set leads it. */
export class DisjointSets {
  readonly #parent = new NumberList(-1);

  leader(member: number): number {
    const parent = this.#parent;
    let at = member;
    for (let up = parent.get(at); up >= 0; up = parent.get(at)) {
      const above = parent.get(up);
      if (above < 0) return up;
      parent.set(at, above);
      at = above;
    }
    return at;
  }

  /** Returns whether they were apart. */
  join(a: number, b: number): boolean {
    const first = this.leader(a);
    const second = this.leader(b);
    if (first !== second) this.#parent.set(Math.max(first, second), Math.min(first, second));
    return first !== second;
  }
}
