import { randomBelow } from "./random";

/** The arguments of `growCart`, as 32-bit fields in the order that ml/models/tree/cart.ts writes them. */
@unmanaged
export class CartJob {
  bins: usize;
  rows: usize;
  columns: i32;
  /** 256 f64 a column: the value that each bin stands for. */
  centers: usize;
  /** f32: the value, or the class number. */
  targets: usize;
  weights: usize;
  /** 0 when the target is one number: a value, or 0 and 1 under the Gini criterion. */
  classes: i32;
  hasLabels: i32;
  entropy: i32;
  randomCuts: i32;
  maxFeatures: i32;
  maxDepth: i32;
  minSplitRows: i32;
  minLeafRows: i32;
  /** 0 when every row in the tree weighs 1. */
  weighted: i32;
  /** Every row, in the order in which the root lists them. */
  rowOrder: usize;
  // For random cuts only: the bins again, in rows of `stride` bytes, and working space.
  rowBins: usize;
  stride: usize;
  blocks: usize;
  runs: usize;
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

/** One step of a Fisher–Yates shuffle: the next random column, after `drawn` others. */
export function drawColumn(job: CartJob, drawn: i32): i32 {
  const next = job.columnOrder + drawn * 4;
  const pick = next + usize(randomBelow(job.columns - drawn)) * 4;
  const column = load<i32>(pick);
  store<i32>(pick, load<i32>(next));
  store<i32>(next, column);
  return column;
}
