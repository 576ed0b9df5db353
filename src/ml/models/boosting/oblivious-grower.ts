import { kernels } from "../../../math/kernels/module.ts";
import { LEAF, MISSING_RIGHT } from "../tree/tree.ts";
import type { GrownTree, TreeGrower } from "./grower.ts";
import type { NodeRows } from "./histograms.ts";

interface LevelNode {
  rows: NodeRows;
  /** Absent for a node with no rows, and on the last level. */
  histogram?: number;
}

interface LevelSplit {
  column: number;
  threshold: number;
  missingRight: number;
}

/** A complete binary tree, numbered level by level, with one split for each level. */
function toTree(splits: readonly LevelSplit[], leaves: NodeRows[]): GrownTree {
  const branches = leaves.length - 1;
  const nodes = new Int32Array((branches + leaves.length) * 3);
  for (let node = 0; node < branches; node++) {
    const { column, threshold, missingRight } = splits[31 - Math.clz32(node + 1)];
    nodes.set([column, threshold + missingRight * MISSING_RIGHT, 2 * node + 1], node * 3);
  }
  for (let leaf = 0; leaf < leaves.length; leaf++) nodes.set([LEAF, 0, leaf], (branches + leaf) * 3);
  return { nodes, leaves };
}

/** Grows oblivious trees: every node of a level makes the same split. */
export const obliviousGrower: TreeGrower = (histograms, { maxDepth, l2, nodeColumns }) => {
  const { arena, columns, offsets, modes } = histograms;
  const nodeList = arena.reserve(16 << maxDepth);
  const found = arena.reserve(12);
  const sides = arena.reserve(256);

  function divide(node: LevelNode, split: LevelSplit, isLast: boolean): LevelNode[] {
    const { rows, histogram } = node;
    if (histogram === undefined) return [node, node];
    const upToCut = histograms.sumBins(histogram, split.column, split.threshold + 1);
    const sentRight = histograms.sumBins(histogram, split.column, split.missingRight);
    const leftSums = {
      gradient: upToCut.gradient - sentRight.gradient,
      hessian: upToCut.hessian - sentRight.hessian,
    };
    const [left, right] = histograms.divide(rows, split.column, sides, leftSums);
    if (isLast) {
      histograms.release(histogram);
      return [{ rows: left }, { rows: right }];
    }
    if (left.count === 0) return [{ rows: left }, { rows: right, histogram }];
    if (right.count === 0) return [{ rows: left, histogram }, { rows: right }];
    const children = histograms.forChildren(histogram, left, right);
    return [left, right].map((side, at) => ({ rows: side, histogram: children[at] }));
  }

  return (root, rootHistogram, random) => {
    let level: LevelNode[] = [{ rows: root, histogram: rootHistogram }];
    const splits: LevelSplit[] = [];
    while (splits.length < maxDepth) {
      const open = level.flatMap(({ rows, histogram }) =>
        histogram === undefined ? [] : [histogram, rows.gradient, rows.hessian, 0],
      );
      arena.i32(nodeList, open.length).set(open);
      if (nodeColumns < 1) histograms.allowColumns(nodeColumns, random);
      const penalty = l2 * histograms.hessianScale;
      const gain = kernels.findLevelSplit(nodeList, open.length / 4, columns, offsets, modes, penalty, found);
      if (gain <= 0) break;
      const [column, threshold, missingRight] = arena.i32(found, 3);
      const split = { column, threshold, missingRight };
      const isLast = splits.push(split) === maxDepth;
      arena
        .u8(sides, 256)
        .fill(0)
        .fill(1, threshold + 1)
        .fill(missingRight, 0, 1);
      level = level.flatMap((node) => divide(node, split, isLast));
    }
    for (const { histogram } of level) if (histogram !== undefined) histograms.release(histogram);
    const leaves = level.map(({ rows }) => rows);
    return toTree(splits, leaves);
  };
};
