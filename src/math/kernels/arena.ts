import { kernels } from "./module.ts";

const PAGE_BYTES = 65_536;
const SPARE_BYTES = 32 * 2 ** 20;
const CACHE_LINE = 64;
/** A kernel may read this far past an array, to fill its last vectors. */
const OVERREAD = 64;

export type Numbers = Uint8Array | Int32Array | Float32Array | Float64Array;

let buffer = kernels.memory.buffer;
let top = kernels.heapBase();

/**
 * The kernels' memory, handed out as a stack. Reserving can move the memory, which empties every view
 * taken before: keep addresses, and take a view only for the moment it is used.
 */
const arena = {
  /** The address of `bytes` zeroed bytes. */
  reserve(bytes: number): number {
    const address = Math.ceil(top / CACHE_LINE) * CACHE_LINE;
    const shortfall = address + bytes + OVERREAD - buffer.byteLength;
    if (shortfall > 0) grow(shortfall);
    top = address + bytes;
    arena.u8(address, bytes).fill(0);
    return address;
  },
  /** Copies an array in, with zeros after it up to `length` entries. */
  put(array: Numbers, length: number = array.length): number {
    const address = arena.reserve(length * array.BYTES_PER_ELEMENT);
    arena.u8(address, array.byteLength).set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
    return address;
  },
  u8: (address: number, length: number): Uint8Array => new Uint8Array(buffer, address, length),
  i32: (address: number, length: number): Int32Array => new Int32Array(buffer, address, length),
  f32: (address: number, length: number): Float32Array => new Float32Array(buffer, address, length),
  f64: (address: number, length: number): Float64Array => new Float64Array(buffer, address, length),
};

export type Arena = typeof arena;

function grow(bytes: number): void {
  try {
    // Growing is slow, and pages cost nothing until they are touched, so take more than is needed.
    kernels.memory.grow(Math.ceil((bytes + SPARE_BYTES) / PAGE_BYTES));
    buffer = kernels.memory.buffer;
  } catch (cause) {
    throw new RangeError("It ran out of memory. Use fewer rows or columns.", { cause });
  }
}

/** Runs synchronous work, and frees whatever it reserved. */
export function withArena<Result>(work: (memory: Arena) => Result): Result {
  const mark = top;
  try {
    return work(arena);
  } finally {
    top = mark;
  }
}

export function roundUp(count: number, multiple: number): number {
  return Math.ceil(count / multiple) * multiple;
}
