import type { Arena } from "../../../math/kernels/arena.ts";

/** A step reads two rows, so fetching the second must never evict the first. */
const MIN_SLOTS = 3;
const SLOTS_AT_ONCE = 64;

/**
 * The kernel cache: rows of a square f32 matrix, each computed on first use. Memory is reserved as needed, so use the
 * cache in the arena scope that made it, or call `reserveAll` before opening a deeper one.
 */
export class RowCache {
  readonly #arena: Arena;
  readonly #rowBytes: number;
  readonly #capacity: number;
  readonly #compute: (row: number, address: number) => void;
  readonly #slotOfRow: Int32Array;
  readonly #rowInSlot: Int32Array;
  /** Whether a slot has been read since the hand last passed it. */
  readonly #wasRead: Uint8Array;
  readonly #addresses: number[] = [];
  #hand = 0;
  #latest = -1;

  constructor(
    arena: Arena,
    size: { rows: number; stride: number; maxBytes: number },
    compute: (row: number, address: number) => void,
  ) {
    this.#arena = arena;
    this.#rowBytes = size.stride * 4;
    this.#capacity = Math.max(MIN_SLOTS, Math.min(size.rows, Math.floor(size.maxBytes / this.#rowBytes)));
    this.#compute = compute;
    this.#slotOfRow = new Int32Array(size.rows).fill(-1);
    this.#rowInSlot = new Int32Array(this.#capacity).fill(-1);
    this.#wasRead = new Uint8Array(this.#capacity);
  }

  /** Reserves all the memory that the cache will ever use. */
  reserveAll(): void {
    this.#reserveUpTo(this.#capacity);
  }

  /** The row's address, which holds until the next but one call. */
  addressOf(row: number): number {
    let slot = this.#slotOfRow[row];
    if (slot >= 0) this.#wasRead[slot] = 1;
    else {
      slot = this.#freeSlot();
      this.#slotOfRow[row] = slot;
      this.#rowInSlot[slot] = row;
      this.#compute(row, this.#addresses[slot]);
    }
    this.#latest = slot;
    return this.#addresses[slot];
  }

  /** The clock algorithm: a row that was read again gets a second chance. */
  #freeSlot(): number {
    for (;;) {
      const slot = this.#hand;
      this.#hand = (slot + 1) % this.#capacity;
      if (slot === this.#addresses.length) this.#reserveUpTo(Math.min(slot + SLOTS_AT_ONCE, this.#capacity));
      if (this.#wasRead[slot] || slot === this.#latest) {
        this.#wasRead[slot] = 0;
        continue;
      }
      if (this.#rowInSlot[slot] >= 0) this.#slotOfRow[this.#rowInSlot[slot]] = -1;
      return slot;
    }
  }

  #reserveUpTo(slots: number): void {
    const count = slots - this.#addresses.length;
    const first = this.#arena.reserve(count * this.#rowBytes);
    for (let k = 0; k < count; k++) this.#addresses.push(first + k * this.#rowBytes);
  }
}
