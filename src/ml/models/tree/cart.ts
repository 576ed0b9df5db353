import { sequence, tally } from "../../../math/arrays.ts";
import { type Arena, roundUp } from "../../../math/kernels/arena.ts";
import { kernels } from "../../../math/kernels/module.ts";
import { standardizer } from "../../../math/statistics.ts";
import type { BinnedMatrix } from "../../features/bins.ts";
import { bothClasses, normalizeRows, type Target, taskOf } from "../../target.ts";
import type { ResidentBins, Tree } from "./tree.ts";

export interface CartSettings {
  entropy: boolean;
  /** One random cut a column, as in extremely randomised trees, instead of the best. */
  randomCuts: boolean;
  /** How many columns each node tries. */
  maxFeatures: number;
  maxDepth: number;
  minSplitRows: number;
  minLeafRows: number;
}

/** How to read a leaf's values. */
export interface LeafFormat {
  classes: number;
  /** 1 for a standardised number or the positive class's share; otherwise a share for each class. */
  width: number;
  center: number;
  scale: number;
}

/** Turns leaf values, or their means over trees, into predictions. */
export function readLeaves(
  { classes, width, center, scale }: LeafFormat,
  leaves: Float64Array,
): Float64Array {
  if (taskOf(classes) === "regression") return leaves.map((value) => center + scale * value);
  return width === 1 ? bothClasses(leaves.map((share) => Math.min(share, 1))) : normalizeRows(leaves, width);
}

function paddedCenters({ binnings }: BinnedMatrix): Float64Array {
  const centers = new Float64Array(binnings.length * 256).fill(Infinity);
  binnings.forEach((binning, column) => {
    centers.set(binning.centers, column * 256 + 1);
  });
  return centers;
}

function inClassOrder({ values, classes }: Target): Int32Array {
  let filled = 0;
  const starts = tally(values, classes).map((size) => {
    filled += size;
    return filled - size;
  });
  const order = new Int32Array(values.length);
  for (let row = 0; row < values.length; row++) order[starts[values[row]]++] = row;
  return order;
}

const NO_BLOCK_SPACE = { rowBins: 0, stride: 0, blocks: 0, runs: 0 };

/** Random cuts read sixteen columns of a row at once. */
function blockSpace(
  arena: Arena,
  { rows, columns, bins }: BinnedMatrix,
  classes: number,
): typeof NO_BLOCK_SPACE {
  const stride = roundUp(columns, 16);
  const rowBins = arena.reserve(rows * stride);
  const cells = arena.u8(rowBins, rows * stride);
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < columns; column++) cells[row * stride + column] = bins[column * rows + row];
  return {
    rowBins,
    stride,
    blocks: arena.reserve(stride * 8),
    runs: arena.reserve(Math.max(1, classes) * 8),
  };
}

/** Grows CART trees on one matrix, each with its own row weights. */
export class CartGrower {
  readonly format: LeafFormat;
  readonly bins: ResidentBins;
  /** The address of the f32 weights that the next tree gives the rows. Those of weight 0 are left out. */
  readonly weights: number;
  readonly #arena: Arena;
  readonly #job: number;
  readonly #jobFields: number;
  readonly #nodes: number;
  readonly #values: number;

  /** `weighted` is whether any weight will be other than 0 and 1. */
  constructor(arena: Arena, x: BinnedMatrix, target: Target, settings: CartSettings, weighted = true) {
    const { rows, columns } = x;
    // For two classes Gini impurity is the variance of a 0-or-1 target, which needs no class counts.
    const classes = target.task === "multiclass" || settings.entropy ? target.classes : 0;
    const { center, scale } =
      target.task === "regression" ? standardizer(target.values) : { center: 0, scale: 1 };
    const classBytes = roundUp(classes, 4) * 4;
    this.format = { classes: target.classes, width: classes || 1, center, scale };
    this.bins = { address: arena.put(x.bins), rows };
    this.#arena = arena;
    this.weights = arena.reserve(rows * 4);
    this.#nodes = arena.reserve(2 * rows * 12);
    // Only a mixed leaf needs its own class shares, and it holds at least two rows.
    this.#values = arena.reserve(classes ? (classes + Math.ceil(rows / 2)) * classes * 4 : rows * 4);
    // In the order of CartJob's fields.
    const job = {
      bins: this.bins.address,
      rows,
      columns,
      centers: arena.put(paddedCenters(x)),
      targets: arena.put(new Float32Array(target.values.map((value) => (value - center) / scale))),
      weights: this.weights,
      classes,
      hasLabels: Number(target.task !== "regression"),
      entropy: Number(settings.entropy),
      randomCuts: Number(settings.randomCuts),
      maxFeatures: settings.maxFeatures,
      maxDepth: Math.min(settings.maxDepth, rows),
      minSplitRows: Math.min(settings.minSplitRows, rows + 1),
      minLeafRows: Math.min(settings.minLeafRows, rows),
      weighted: Number(weighted),
      rowOrder: arena.put(
        settings.randomCuts && target.task !== "regression" ? inClassOrder(target) : sequence(rows),
      ),
      ...(settings.randomCuts ? blockSpace(arena, x, target.classes) : NO_BLOCK_SPACE),
      rowList: arena.reserve((rows + 1) * 4),
      scratch: arena.reserve((rows + 1) * 4),
      rowEntries: arena.reserve(rows * 16),
      columnOrder: arena.reserve(columns * 4),
      histogram: arena.reserve(256 * (16 + classBytes)),
      classSums: arena.reserve(2 * classBytes),
      stack: arena.reserve((rows + 1) * 16),
      nodes: this.#nodes,
      values: this.#values,
      leafSlots: 0,
    };
    const fields = Int32Array.from(Object.values(job));
    this.#job = arena.put(fields);
    this.#jobFields = fields.length;
  }

  setWeights(weights: ArrayLike<number>): void {
    this.#arena.f32(this.weights, weights.length).set(weights);
  }

  /** At least one row must have a weight. */
  grow(seed: number): Tree {
    const arena = this.#arena;
    const nodeCount = kernels.growCart(this.#job, seed);
    const leafSlots = arena.i32(this.#job, this.#jobFields)[this.#jobFields - 1];
    return {
      nodes: arena.i32(this.#nodes, nodeCount * 3).slice(),
      values: arena.f32(this.#values, leafSlots * this.format.width).slice(),
    };
  }
}
