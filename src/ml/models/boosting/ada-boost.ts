import { ascendingOrder, countBelow, indexOfMax } from "../../../math/arrays.ts";
import { exp, log, pow } from "../../../math/elementary.ts";
import { withArena } from "../../../math/kernels/arena.ts";
import { Random } from "../../../math/random.ts";
import { dot, sum } from "../../../math/statistics.ts";
import type { BinnedMatrix } from "../../features/bins.ts";
import { choice, float, int } from "../../search/params.ts";
import { type Target, taskOf, weightsOf } from "../../target.ts";
import { BOTH_TASKS, type DataShape, dataShapeOf, defineModel, scaleByResource } from "../model.ts";
import { TYPICAL_TAGS } from "../tags.ts";
import { CartGrower, type CartSettings, type LeafFormat, readLeaves } from "../tree/cart.ts";
import { treeCost } from "../tree/params.ts";
import { sumTrees, type Tree } from "../tree/tree.ts";

interface AdaBoostState {
  trees: Tree[];
  /** Each tree's weight in the vote or the median. */
  says: number[];
  format: LeafFormat;
}

const LOSSES = {
  linear: (error: number): number => error,
  square: (error: number): number => error * error,
  exponential: (error: number): number => 1 - exp(-error),
};

function treeSettings(maxDepth: number | null, { columns, task }: DataShape): CartSettings {
  return {
    entropy: false,
    randomCuts: false,
    maxFeatures: columns,
    maxDepth: maxDepth ?? (task !== "regression" ? 1 : 3),
    minSplitRows: 2,
    minLeafRows: 1,
  };
}

/** A value or a class for each row. */
function predictTree(tree: Tree, format: LeafFormat, x: BinnedMatrix): Float64Array {
  const { classes, width } = format;
  const outputs = readLeaves(format, sumTrees([tree], width, x));
  return taskOf(classes) === "regression"
    ? outputs
    : new Float64Array(x.rows).map((_, row) => indexOfMax(outputs, row * classes, classes));
}

/** How often each row is drawn when rows are drawn by weight. */
function weightedBootstrap(weights: Float64Array, random: Random): Float64Array {
  let total = 0;
  const cumulative = weights.map((weight) => {
    total += weight;
    return total;
  });
  const counts = new Float64Array(weights.length);
  for (let draw = 0; draw < weights.length; draw++)
    counts[countBelow(cumulative, random.uniform() * total)]++;
  return counts;
}

/** Each row's loss, from 0 to 1. */
function lossesOf(
  predictions: Float64Array,
  { values, task }: Target,
  loss: keyof typeof LOSSES,
): Float64Array {
  if (task !== "regression") return predictions.map((label, row) => Number(label !== values[row]));
  const errors = predictions.map((prediction, row) => Math.abs(prediction - values[row]));
  const largest = errors[indexOfMax(errors)] || 1;
  return errors.map((error) => LOSSES[loss](error / largest));
}

function weightedMedians(predictions: readonly Float64Array[], treeWeights: readonly number[]): Float64Array {
  const half = sum(treeWeights) / 2;
  return predictions[0].map((_, row) => {
    const order = ascendingOrder(predictions.map((ofTree) => ofTree[row]));
    let place = 0;
    for (let cumulative = treeWeights[order[0]]; cumulative < half; cumulative += treeWeights[order[place]])
      place++;
    return predictions[order[place]][row];
  });
}

function votes(
  predictions: readonly Float64Array[],
  treeWeights: readonly number[],
  classes: number,
): Float64Array {
  const total = sum(treeWeights);
  const dissent = -1 / (classes - 1);
  const scores = new Float64Array(predictions[0].length * classes).fill(dissent);
  predictions.forEach((labels, tree) => {
    for (let row = 0; row < labels.length; row++)
      scores[row * classes + labels[row]] += ((1 - dissent) * treeWeights[tree]) / total;
  });
  return taskOf(classes) === "binary"
    ? predictions[0].map((_, row) => scores[row * 2 + 1] - scores[row * 2])
    : scores;
}

/** SAMME for classes, and Drucker's AdaBoost.R2 for numbers. */
export const adaBoost = defineModel({
  name: "AdaBoost",
  about:
    "Trains tiny trees in turn, each paying more attention to the rows that the others got wrong, and lets them vote.",
  family: "boosting",
  tags: { ...TYPICAL_TAGS.boosting, interpolates: true, predictionRule: "adaBoost" },
  tasks: BOTH_TASKS,
  input: "bins",
  weighted: true,
  params: {
    n_estimators: int({
      default: 50,
      min: 1,
      max: 10_000,
      search: [25, 400],
      log: true,
      grid: [50, 200],
      about: "The most trees.",
    }),
    learning_rate: float({
      default: 1,
      min: 1e-6,
      max: 2,
      search: [0.01, 2],
      log: true,
      grid: [0.1, 0.5, 1],
      about: "How sharply attention moves to the errors.",
    }),
    max_depth: int({
      default: null,
      min: 1,
      values: [null],
      search: [1, 8],
      grid: [null, 2, 5],
      about: "The depth of each tree. null is 1 for classes and 3 for numbers.",
    }),
    loss: choice({
      default: "linear",
      values: ["linear", "square", "exponential"],
      about: "For numbers: how an error's size becomes attention.",
    }),
  },
  cost: (shape, { n_estimators, max_depth }) =>
    n_estimators * (treeCost(shape, treeSettings(max_depth, shape)) + shape.rows * 150),
  hasDecisionFunction: () => true,
  fit: (x, target, { n_estimators, learning_rate, max_depth, loss }, context) =>
    withArena((arena): AdaBoostState => {
      const { task, classes } = target;
      const grower = new CartGrower(arena, x, target, treeSettings(max_depth, dataShapeOf(x, target)));
      const state: AdaBoostState = { trees: [], says: [], format: grower.format };
      const random = new Random(context.seed);
      const chanceError = task !== "regression" ? 1 - 1 / classes : 0.5;
      let weights = weightsOf(target);
      for (let round = 0; round < scaleByResource(n_estimators, context); round++) {
        grower.setWeights(task !== "regression" ? weights : weightedBootstrap(weights, random));
        const tree = grower.grow(random.word());
        const losses = lossesOf(predictTree(tree, grower.format, x), target, loss);
        const error = dot(losses, weights) / sum(weights);
        if (error >= chanceError && round > 0) break;
        state.trees.push(tree);
        const odds = ((1 - error) / error) * Math.max(1, classes - 1);
        const isFinal = error <= 0 || error >= chanceError;
        state.says.push(isFinal ? 1 : learning_rate * log(odds));
        if (isFinal) break;
        const updated = weights.map((weight, row) => weight * pow(odds, (losses[row] - 1) * learning_rate));
        const scale = updated.length / sum(updated);
        weights = updated.map((weight) => weight * scale);
      }
      return state;
    }),
  predict({ trees, says: treeWeights, format }, x) {
    const predictions = trees.map((tree) => predictTree(tree, format, x));
    return taskOf(format.classes) === "regression"
      ? weightedMedians(predictions, treeWeights)
      : votes(predictions, treeWeights, format.classes);
  },
  details: ({ trees }) => ({ n_iter: trees.length }),
});
