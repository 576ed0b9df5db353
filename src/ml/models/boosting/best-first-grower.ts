import { kernels } from "../../../math/kernels/module.ts";
import type { Random } from "../../../math/random.ts";
import { LEAF, MISSING_RIGHT } from "../tree/tree.ts";
import type { GrownTree, GrowthLimits, TreeGrower } from "./grower.ts";
import type { GradientSums, Histograms, NodeRows } from "./histograms.ts";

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

class BestFirstTree {
  readonly #histograms: Histograms;
  readonly #growth: GrowthLimits;
  readonly #result: number;
  readonly #random: Random;
  readonly #columns: Int32Array;
  readonly #nodes = [0, 0, 0];
  readonly #masks: number[] = [];
  readonly #leaves: NodeRows[] = [];
  readonly #pending: PendingSplit[] = [];

  constructor(histograms: Histograms, growth: GrowthLimits, found: number, random: Random) {
    this.#histograms = histograms;
    this.#growth = growth;
    this.#result = found;
    this.#random = random;
    this.#columns = histograms.allowColumns(growth.treeColumns, random);
  }

  grow(root: NodeRows, histogram: number): GrownTree {
    const { maxLeaves } = this.#growth;
    this.#findSplit(0, root, 0, histogram);
    for (let leafCount = 1; leafCount < maxLeaves && this.#pending.length > 0; leafCount++) {
      // Without a cap on leaves any order gives the same tree, and depth first holds the fewest histograms.
      const next = maxLeaves === Infinity ? this.#pending.length - 1 : this.#indexOfMaxGain();
      this.#split(this.#pending.splice(next, 1)[0], leafCount + 1 < maxLeaves);
    }
    for (const { number, rows, histogram: unused } of this.#pending) this.#makeLeaf(number, rows, unused);
    const masks = this.#masks.length > 0 ? Uint8Array.from(this.#masks) : undefined;
    return { nodes: Int32Array.from(this.#nodes), masks, leaves: this.#leaves };
  }

  #indexOfMaxGain(): number {
    return this.#pending.reduce((best, { gain }, at) => (gain > this.#pending[best].gain ? at : best), 0);
  }

  #canSplit({ count }: NodeRows, depth: number): boolean {
    return depth < this.#growth.maxDepth && count >= 2 * this.#growth.minLeafRows;
  }

  #findSplit(number: number, rows: NodeRows, depth: number, histogram: number): void {
    const histograms = this.#histograms;
    const { arena, gradientScale, hessianScale } = histograms;
    const { l1, l2, minLeafRows, minLeafHessian, minGain, nodeColumns } = this.#growth;
    if (nodeColumns < 1) histograms.allowColumns(nodeColumns, this.#random, this.#columns);
    const gain = this.#canSplit(rows, depth)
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
          this.#result,
        )
      : 0;
    if (!((gain * hessianScale) / (gradientScale * gradientScale) > minGain)) {
      this.#makeLeaf(number, rows, histogram);
      return;
    }
    const found = arena.i32(this.#result, 4);
    const sides = arena.u8(this.#result + SIDES_OFFSET, 256).slice();
    const leftSums = { gradient: found[2], hessian: found[3] };
    const [column, threshold] = [found[0], found[1]];
    this.#pending.push({ number, rows, depth, histogram, gain, column, threshold, leftSums, sides });
  }

  #split(parent: PendingSplit, hasRoom: boolean): void {
    const histograms = this.#histograms;
    const first = this.#nodes.length / 3;
    this.#nodes.splice(parent.number * 3, 3, parent.column, this.#ruleOf(parent), first);
    this.#nodes.push(0, 0, 0, 0, 0, 0);
    const sides = this.#result + SIDES_OFFSET;
    histograms.arena.u8(sides, 256).set(parent.sides);
    const [left, right] = histograms.divide(parent.rows, parent.column, sides, parent.leftSums);
    const depth = parent.depth + 1;
    if (hasRoom && (this.#canSplit(left, depth) || this.#canSplit(right, depth))) {
      const [leftHistogram, rightHistogram] = histograms.forChildren(parent.histogram, left, right);
      this.#findSplit(first, left, depth, leftHistogram);
      this.#findSplit(first + 1, right, depth, rightHistogram);
    } else {
      this.#makeLeaf(first, left, parent.histogram);
      this.#makeLeaf(first + 1, right);
    }
  }

  #ruleOf({ threshold, sides }: PendingSplit): number {
    if (threshold >= 0) return threshold + sides[0] * MISSING_RIGHT;
    for (let byte = 0; byte < 32; byte++) {
      let bits = 0;
      for (let bit = 0; bit < 8; bit++) bits |= sides[byte * 8 + bit] << bit;
      this.#masks.push(bits);
    }
    return -this.#masks.length / 32;
  }

  #makeLeaf(number: number, rows: NodeRows, histogram?: number): void {
    if (histogram !== undefined) this.#histograms.release(histogram);
    this.#nodes[number * 3] = LEAF;
    this.#nodes[number * 3 + 2] = this.#leaves.push(rows) - 1;
  }
}

/** Splits the leaf that gains most, until a limit is met: leaf-wise with a cap on leaves, depth-wise without. */
export const bestFirstGrower: TreeGrower = (histograms, growth) => {
  const found = histograms.arena.reserve(SIDES_OFFSET + 256);
  return (root, histogram, random) =>
    new BestFirstTree(histograms, growth, found, random).grow(root, histogram);
};
