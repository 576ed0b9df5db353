import { indexOfMax, indicesWhere, take } from "../../../math/arrays.ts";
import { type Arena, withArena } from "../../../math/kernels/arena.ts";
import { kernels } from "../../../math/kernels/module.ts";
import { deriveSeed, Random } from "../../../math/random.ts";
import { mean, variance } from "../../../math/statistics.ts";
import { type BinnedMatrix, takeBinnedRows } from "../../features/bins.ts";
import { type Target, weightsOf } from "../../target.ts";
import { CartGrower, type CartSettings, type LeafFormat, readLeaves } from "./cart.ts";
import { sumTrees, type Tree } from "./tree.ts";

export interface AveragedTrees {
  trees: Tree[];
  format: LeafFormat;
  /** Accuracy or R² of each row under the trees that never saw it. */
  outOfBagScore?: number;
}

interface BaggingOptions {
  trees: number;
  /** The rows drawn for each tree, as a share of all. */
  share: number;
  withReplacement: boolean;
  scoreOutOfBag: boolean;
}

export const ONE_TREE: BaggingOptions = { trees: 1, share: 1, withReplacement: false, scoreOutOfBag: false };

/** Returns a function that samples the rows for the grower's next tree. */
function rowSampler(
  arena: Arena,
  grower: CartGrower,
  weights: Float64Array,
  { share, withReplacement }: BaggingOptions,
): (random: Random) => void {
  const rows = weights.length;
  const draws = Math.max(1, Math.round(rows * share));
  if (withReplacement) {
    const resident = arena.put(new Float32Array(weights));
    return (random) => kernels.bootstrap(resident, rows, draws, random.word(), grower.weights);
  }
  if (draws >= rows) return () => grower.setWeights(weights);
  return (random) =>
    grower.setWeights(
      random.shuffle(new Float64Array(rows).fill(1, 0, draws)).map((drawn, row) => drawn * weights[row]),
    );
}

/** Gathers each row's predictions from the trees that did not draw it. */
function outOfBagScorer(arena: Arena, { format, weights }: CartGrower, x: BinnedMatrix) {
  const { width } = format;
  const sums = new Float64Array(x.rows * width);
  const votes = new Int32Array(x.rows);
  return {
    /** For the tree that was grown last. */
    add(tree: Tree): void {
      const drawn = arena.f32(weights, x.rows);
      const rows = indicesWhere(x.rows, (row) => drawn[row] === 0);
      const leaves = sumTrees([tree], width, takeBinnedRows(x, rows));
      rows.forEach((row, at) => {
        votes[row]++;
        for (let k = 0; k < width; k++) sums[row * width + k] += leaves[at * width + k];
      });
    },
    score({ values, task, classes }: Target): number | undefined {
      const rows = indicesWhere(values.length, (row) => votes[row] > 0);
      const means = take(sums, rows, width).map((sum, at) => sum / votes[rows[Math.floor(at / width)]]);
      const predicted = readLeaves(format, means);
      const truth = take(values, rows);
      const score =
        task !== "regression"
          ? mean(truth.map((label, at) => Number(label === indexOfMax(predicted, at * classes, classes))))
          : 1 - mean(truth.map((value, at) => (value - predicted[at]) ** 2)) / variance(truth);
      return Number.isFinite(score) ? score : undefined;
    },
  };
}

export function growTrees(
  x: BinnedMatrix,
  target: Target,
  settings: CartSettings,
  sampling: BaggingOptions,
  seed: number,
): AveragedTrees {
  return withArena((arena) => {
    const weighted = sampling.withReplacement || target.weights !== undefined;
    const grower = new CartGrower(arena, x, target, settings, weighted);
    const outOfBag = sampling.scoreOutOfBag ? outOfBagScorer(arena, grower, x) : undefined;
    const drawRows = rowSampler(arena, grower, weightsOf(target), sampling);
    const trees = Array.from({ length: sampling.trees }, (_, number) => {
      const random = new Random(deriveSeed(seed, number));
      drawRows(random);
      const tree = grower.grow(random.word());
      outOfBag?.add(tree);
      return tree;
    });
    return { trees, format: grower.format, outOfBagScore: outOfBag?.score(target) };
  });
}

export function predictAveraged({ trees, format }: AveragedTrees, x: BinnedMatrix): Float64Array {
  const means = sumTrees(trees, format.width, x).map((sum) => sum / trees.length);
  return readLeaves(format, means);
}
