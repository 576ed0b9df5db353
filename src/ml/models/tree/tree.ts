import { sequence } from "../../../math/arrays.ts";
import { withArena } from "../../../math/kernels/arena.ts";
import { kernels } from "../../../math/kernels/module.ts";
import type { BinnedMatrix } from "../../features/bins.ts";

/**
 * A node is three numbers: column, rule, next. The root comes first.
 * - Column −1 marks a leaf, and `next` says which run of `values` it gives.
 * - Otherwise `next` is the left child, and the right child follows it. A rule from 0 up sends bins above
 *   its low byte to the right, and missing values too if MISSING_RIGHT is set. A negative rule is ~n, and
 *   sends right the bins whose bit is set in the nth run of 32 bytes in `masks`.
 */
export interface Tree {
  nodes: Int32Array;
  values: Float32Array;
  masks?: Uint8Array;
}

export const MISSING_RIGHT = 256;
export const LEAF = -1;

/** A binned matrix in the arena. */
export interface ResidentBins {
  address: number;
  rows: number;
}

/** Adds a tree's `width` values to the f32 sums of the listed rows. The list and the sums are addresses. */
export function addTree(
  tree: Tree,
  width: number,
  x: ResidentBins,
  rowList: number,
  count: number,
  sums: number,
): void {
  withArena((arena) => {
    const masks = tree.masks ? arena.put(tree.masks) : 0;
    kernels.addTreeValues(
      arena.put(tree.nodes),
      masks,
      arena.put(tree.values),
      width,
      x.address,
      x.rows,
      rowList,
      count,
      sums,
    );
  });
}

/** For each row, the sum of the trees' `width` values. */
export function sumTrees(trees: readonly Tree[], width: number, x: BinnedMatrix): Float64Array {
  return withArena((arena) => {
    const bins = { address: arena.put(x.bins), rows: x.rows };
    const rowList = arena.put(sequence(x.rows));
    const sums = arena.reserve(x.rows * width * 4);
    for (const tree of trees) addTree(tree, width, bins, rowList, x.rows, sums);
    return new Float64Array(arena.f32(sums, x.rows * width));
  });
}
