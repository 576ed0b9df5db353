import { kernels } from "../../../math/kernels/module.ts";
import { LEAF, MISSING_RIGHT } from "../tree/tree.ts";
import type { TreeGrower } from "./grower.ts";
import type { GradientSums, NodeRows } from "./histograms.ts";

/** A leaf whose best split is known but not yet made. */
interface PendingSplit {
  number: number;
  rows: NodeRows;
  depth: number;
  histogram: number;
  gain: number;
  column: number;
  /** Negative for a split by category. */
  threshold: number;
  leftSums: GradientSums;
  /** A byte a bin, 1 for right. */
  sides: Uint8Array;
}

/** Extra L2 on splits among many categories, which overfit easily. LightGBM's `cat_l2` has the same default. */
const CATEGORY_L2 = 10;
const SIDES_OFFSET = 20;

/** The node's rule. A split by category adds its sides to `masks`. */
function encodeRule({ threshold, sides }: PendingSplit, masks: number[]): number {
  if (threshold >= 0) return threshold + sides[0] * MISSING_RIGHT;
  for (let byte = 0; byte < 32; byte++) {
    let bits = 0;
    for (let bit = 0; bit < 8; bit++) bits |= sides[byte * 8 + bit] << bit;
    masks.push(bits);
  }
  return -masks.length / 32;
}

const indexOfMaxGain = (pending: readonly PendingSplit[]): number =>
  pending.reduce((best, { gain }, at) => (gain > pending[best].gain ? at : best), 0);

/** Splits the leaf that gains most, until a limit is met: leaf-wise with a cap on leaves, depth-wise without. */
export const bestFirstGrower: TreeGrower = (histograms, growth) => {
  const { arena } = histograms;
  const { maxLeaves, maxDepth, minLeafRows, minLeafHessian, minGain, l1, l2, nodeColumns } = growth;
  const found = arena.reserve(SIDES_OFFSET + 256);
  const sidesAt = found + SIDES_OFFSET;
  const canSplit = ({ count }: NodeRows, depth: number): boolean =>
    depth < maxDepth && count >= 2 * minLeafRows;

  return (root, rootHistogram, random) => {
    const { gradientScale, hessianScale } = histograms;
    const columns = histograms.allowColumns(growth.treeColumns, random);
    const nodes = [0, 0, 0];
    const masks: number[] = [];
    const leaves: NodeRows[] = [];
    const pending: PendingSplit[] = [];

    function makeLeaf(number: number, rows: NodeRows, histogram?: number): void {
      if (histogram !== undefined) histograms.release(histogram);
      nodes[number * 3] = LEAF;
      nodes[number * 3 + 2] = leaves.push(rows) - 1;
    }

    function findSplit(number: number, rows: NodeRows, depth: number, histogram: number): void {
      if (nodeColumns < 1) histograms.allowColumns(nodeColumns, random, columns);
      const gain = canSplit(rows, depth)
        ? kernels.findSplit(
            histogram,
            histograms.columns,
            histograms.offsets,
            histograms.modes,
            rows.gradient,
            rows.hessian,
            rows.count,
            l1 * gradientScale,
            l2 * hessianScale,
            CATEGORY_L2 * hessianScale,
            minLeafRows,
            Math.min(minLeafHessian * hessianScale, 2 ** 31 - 1),
            found,
          )
        : 0;
      if ((gain * hessianScale) / (gradientScale * gradientScale) > minGain) {
        const best = arena.i32(found, 4);
        const sides = arena.u8(sidesAt, 256).slice();
        const leftSums = { gradient: best[2], hessian: best[3] };
        const [column, threshold] = [best[0], best[1]];
        pending.push({ number, rows, depth, histogram, gain, column, threshold, leftSums, sides });
      } else makeLeaf(number, rows, histogram);
    }

    function split(parent: PendingSplit, hasRoom: boolean): void {
      const first = nodes.length / 3;
      nodes.splice(parent.number * 3, 3, parent.column, encodeRule(parent, masks), first);
      nodes.push(0, 0, 0, 0, 0, 0);
      arena.u8(sidesAt, 256).set(parent.sides);
      const [left, right] = histograms.divide(parent.rows, parent.column, sidesAt, parent.leftSums);
      const depth = parent.depth + 1;
      if (hasRoom && (canSplit(left, depth) || canSplit(right, depth))) {
        const [leftHistogram, rightHistogram] = histograms.forChildren(parent.histogram, left, right);
        findSplit(first, left, depth, leftHistogram);
        findSplit(first + 1, right, depth, rightHistogram);
      } else {
        makeLeaf(first, left, parent.histogram);
        makeLeaf(first + 1, right);
      }
    }

    findSplit(0, root, 0, rootHistogram);
    for (let leafCount = 1; leafCount < maxLeaves && pending.length > 0; leafCount++) {
      // Without a cap on leaves any order gives the same tree, and depth first holds the fewest histograms.
      const next = maxLeaves === Infinity ? pending.length - 1 : indexOfMaxGain(pending);
      split(pending.splice(next, 1)[0], leafCount + 1 < maxLeaves);
    }
    for (const { number, rows, histogram } of pending) makeLeaf(number, rows, histogram);
    return {
      nodes: Int32Array.from(nodes),
      masks: masks.length > 0 ? Uint8Array.from(masks) : undefined,
      leaves,
    };
  };
};
