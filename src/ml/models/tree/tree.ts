import { sequence } from "../../../math/arrays.ts";
import { withArena } from "../../../math/kernels/arena.ts";
import { kernels } from "../../../math/kernels/module.ts";
import type { BinnedMatrix } from "../../features/bins.ts";

/**
 * A node is three numbers: column, rule, next. The root comes first, and every node before its children.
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

/** A byte holds the number of any node in a tree this small. */
const MAX_SWEPT_NODES = 256;

/** Rows listed in the arena. */
export interface RowList {
  address: number;
  count: number;
}

/** Whether `addTree` uses the `sweepTree` kernel, which updates every row and not only the listed ones. */
export const isSwept = ({ nodes }: Pick<Tree, "nodes">, width: number): boolean =>
  width === 1 && nodes.length <= MAX_SWEPT_NODES * 3;

/** Adds a tree's `width` values to the f32 sums at an address: of the listed rows, or of all if it `isSwept`. */
export function addTree(tree: Tree, width: number, x: ResidentBins, listed: RowList, sums: number): void {
  withArena((arena) => {
    const nodes = arena.put(tree.nodes);
    const values = arena.put(tree.values);
    const masks = tree.masks ? arena.put(tree.masks) : 0;
    const { address: bins, rows } = x;
    if (isSwept(tree, width))
      kernels.sweepTree(nodes, tree.nodes.length / 3, masks, values, bins, rows, sums);
    else kernels.addTreeValues(nodes, masks, values, width, bins, rows, listed.address, listed.count, sums);
  });
}

/** For each row, the sum of the trees' `width` values. */
export function sumTrees(trees: readonly Tree[], width: number, x: BinnedMatrix): Float64Array {
  return withArena((arena) => {
    const bins = { address: arena.put(x.bins), rows: x.rows };
    const all = { address: arena.put(sequence(x.rows)), count: x.rows };
    const sums = arena.reserve(x.rows * width * 4);
    for (const tree of trees) addTree(tree, width, bins, all, sums);
    return new Float64Array(arena.f32(sums, x.rows * width));
  });
}
