import type { Random } from "../../../math/random.ts";
import type { Tree } from "../tree/tree.ts";
import type { Histograms, NodeRows } from "./histograms.ts";

/** Limits on one tree. Penalties and hessians are in the loss's own units. */
export interface GrowthLimits {
  maxLeaves: number;
  maxDepth: number;
  minLeafRows: number;
  minLeafHessian: number;
  minGain: number;
  l1: number;
  l2: number;
  /** The share of columns drawn for each tree, and of those for each node. */
  treeColumns: number;
  nodeColumns: number;
}

/** A tree's shape. Its leaves are in the order that the nodes number them. */
export interface GrownTree extends Omit<Tree, "values"> {
  leaves: NodeRows[];
}

/** Grows one tree from a root's rows and histogram. */
type GrowTree = (root: NodeRows, histogram: number, random: Random) => GrownTree;

export type TreeGrower = (histograms: Histograms, growth: GrowthLimits) => GrowTree;

export const NO_LIMITS: GrowthLimits = {
  maxLeaves: Infinity,
  maxDepth: Infinity,
  minLeafRows: 1,
  minLeafHessian: 1e-3,
  minGain: 0,
  l1: 0,
  l2: 0,
  treeColumns: 1,
  nodeColumns: 1,
};
