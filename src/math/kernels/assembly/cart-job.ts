/** The arguments of `growCart`, as 32-bit fields in the order that ml/models/tree/cart.ts writes them. */
@unmanaged
export class CartJob {
  bins: usize;
  rows: usize;
  columns: i32;
  /** 256 f64 a column: the value that each bin stands for. That of missing values is working space. */
  centers: usize;
  /** f32: the value, or the class number. */
  targets: usize;
  weights: usize;
  /** 0 when the target is one number: a value, or 0 and 1 under the Gini criterion. */
  classes: i32;
  entropy: i32;
  randomCuts: i32;
  maxFeatures: i32;
  maxDepth: i32;
  minSplitRows: i32;
  minLeafRows: i32;
  // Working space.
  rowList: usize;
  scratch: usize;
  rowEntries: usize;
  columnOrder: usize;
  histogram: usize;
  classSums: usize;
  stack: usize;
  // Results.
  nodes: usize;
  values: usize;
  leafSlots: i32;
}

let state: u32 = 1;

export function seedRandom(seed: u32): void {
  state = seed | 1;
}

/** Xorshift, from 0 up to 1. */
export function random(): f64 {
  state ^= state << 13;
  state ^= state >> 17;
  state ^= state << 5;
  return f64(state) * (1.0 / 4294967296.0);
}
