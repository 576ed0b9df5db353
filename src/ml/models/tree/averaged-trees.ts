import { indexOfMax, indicesWhere, take } from "../../../math/arrays.ts";
import { type Arena, withArena } from "../../../math/kernels/arena.ts";
import { deriveSeed, Random } from "../../../math/random.ts";
import { mean, variance } from "../../../math/statistics.ts";
import type { BinnedMatrix } from "../../features/bins.ts";
import { type Target, weightsOf } from "../../target.ts";
import { CartGrower, type CartSettings, type LeafFormat, readLeaves } from "./cart.ts";
import { addTree, sumTrees, type Tree } from "./tree.ts";

/** One tree or many, whose answers are averaged. */
export interface AveragedTrees {
  trees: Tree[];
  format: LeafFormat;
  /** Accuracy or R² of each row under the trees that never saw it. */
  outOfBagScore?: number;
}

export interface Sampling {
  trees: number;
  /** The rows drawn for each tree, as a share of all. */
  share: number;
  withReplacement: boolean;
  scoreOutOfBag: boolean;
}

export const ONE_TREE: Sampling = { trees: 1, share: 1, withReplacement: false, scoreOutOfBag: false };

function drawWeights(
  weights: Float64Array,
  { share, withReplacement }: Sampling,
  random: Random,
): Float64Array {
  const rows = weights.length;
  const draws = Math.max(1, Math.round(rows * share));
  if (!withReplacement && draws >= rows) return weights;
  const drawn = new Float64Array(rows);
  if (withReplacement) for (let draw = 0; draw < draws; draw++) drawn[random.below(rows)]++;
  else random.shuffle(drawn.fill(1, 0, draws));
  for (let row = 0; row < rows; row++) drawn[row] *= weights[row];
  return drawn;
}

class OutOfBag {
  readonly #arena: Arena;
  readonly #grower: CartGrower;
  readonly #sums: number;
  readonly #votes: Int32Array;

  constructor(arena: Arena, grower: CartGrower) {
    this.#arena = arena;
    this.#grower = grower;
    this.#sums = arena.reserve(grower.bins.rows * grower.format.width * 4);
    this.#votes = new Int32Array(grower.bins.rows);
  }

  add(tree: Tree, drawn: Float64Array): void {
    const unseen = indicesWhere(drawn.length, (row) => drawn[row] === 0);
    for (const row of unseen) this.#votes[row]++;
    const { format, bins } = this.#grower;
    withArena((arena) => addTree(tree, format.width, bins, arena.put(unseen), unseen.length, this.#sums));
  }

  score({ values, classes }: Target): number | undefined {
    const { format } = this.#grower;
    const rows = indicesWhere(values.length, (row) => this.#votes[row] > 0);
    const sums = new Float64Array(
      take(this.#arena.f32(this.#sums, values.length * format.width), rows, format.width),
    );
    const predicted = readLeaves(
      format,
      sums.map((sum, at) => sum / this.#votes[rows[Math.floor(at / format.width)]]),
    );
    const truth = take(values, rows);
    const score =
      classes > 0
        ? mean(truth.map((label, at) => Number(label === indexOfMax(predicted, at * classes, classes))))
        : 1 - mean(truth.map((value, at) => (value - predicted[at]) ** 2)) / variance(truth);
    return Number.isFinite(score) ? score : undefined;
  }
}

export function growTrees(
  x: BinnedMatrix,
  target: Target,
  settings: CartSettings,
  sampling: Sampling,
  seed: number,
): AveragedTrees {
  return withArena((arena) => {
    const grower = new CartGrower(arena, x, target, settings);
    const outOfBag = sampling.scoreOutOfBag ? new OutOfBag(arena, grower) : undefined;
    const weights = weightsOf(target);
    const trees = Array.from({ length: sampling.trees }, (_, number) => {
      const random = new Random(deriveSeed(seed, number));
      const drawn = drawWeights(weights, sampling, random);
      const tree = grower.grow(drawn, random.word());
      outOfBag?.add(tree, drawn);
      return tree;
    });
    return { trees, format: grower.format, outOfBagScore: outOfBag?.score(target) };
  });
}

export function predictAveraged({ trees, format }: AveragedTrees, x: BinnedMatrix): Float64Array {
  return readLeaves(
    format,
    sumTrees(trees, format.width, x).map((sum) => sum / trees.length),
  );
}
