import { tally } from "../../../math/arrays.ts";
import { clamp, log } from "../../../math/elementary.ts";
import type { DenseMatrix } from "../../../math/matrix.ts";
import { sum } from "../../../math/statistics.ts";
import { bool, float } from "../../search/params.ts";
import { type Target, weightsOf } from "../../target.ts";
import { type LinearWeights, predictLinear, scoresToProbabilities } from "../linear/weights.ts";
import { defineModel, type Shape } from "../model.ts";

const smoothing = {
  alpha: float({
    default: 1,
    min: 1e-10,
    search: [1e-3, 100],
    log: true,
    grid: [0.01, 0.1, 1, 10],
    about: "Added to every count, so that nothing unseen is thought impossible.",
  }),
  fit_prior: bool({ default: true, about: "Whether common classes start out more likely than rare ones." }),
};

const countingModel = {
  family: "bayes",
  tasks: ["classification"],
  input: "dense",
  weighted: true,
  cost: ({ rows, columns, classes }: Shape) =>
    rows * (columns * (45 + 0.3 * classes) + 15 * classes + 200) + 60 * columns * classes,
} as const;

/** Counts each class's rows and column totals, from which `evidence` makes that class's linear score. */
function fitCounts(
  { rows, columns, values }: DenseMatrix,
  target: Target,
  hasPrior: boolean,
  evidence: (totals: Float64Array, size: number) => { weights: Float64Array; intercept: number },
): LinearWeights {
  const rowWeights = weightsOf(target);
  const totals = new Float64Array(target.classes * columns);
  for (let row = 0; row < rows; row++) {
    const first = target.values[row] * columns;
    for (let column = 0; column < columns; column++) {
      totals[first + column] += rowWeights[row] * values[row * columns + column];
    }
  }
  const weights = new Float64Array(totals.length);
  const intercepts = tally(target.values, target.classes, rowWeights).map((size, label) => {
    const own = evidence(totals.subarray(label * columns, (label + 1) * columns), size);
    weights.set(own.weights, label * columns);
    return own.intercept + (hasPrior ? log(size) : 0);
  });
  return { weights, intercepts };
}

const probabilities = (state: LinearWeights, counts: DenseMatrix): Float64Array =>
  scoresToProbabilities(predictLinear(state, counts), state.intercepts.length);

function asFlags(x: DenseMatrix, threshold: number | null): DenseMatrix {
  const values = x.values.map((value) =>
    threshold === null ? clamp(value, 0, 1) : Number(value > threshold),
  );
  return { ...x, values };
}

function asCounts(x: DenseMatrix, origins: Float32Array): DenseMatrix {
  return { ...x, values: x.values.map((value, at) => Math.max(0, value - origins[at % x.columns])) };
}

export const bernoulliNb = defineModel({
  ...countingModel,
  name: "BernoulliNB",
  about:
    "Turns each column into yes or no (above zero, which once standardised means above average), and weighs each answer as separate evidence.",
  params: {
    ...smoothing,
    binarize: float({
      default: 0,
      values: [null],
      search: [-1, 1],
      grid: [0, 0.5],
      about: "Values above this count as yes; null takes them as they are, cut to between 0 and 1.",
    }),
  },
  fit: (x, target, { alpha, fit_prior, binarize }) => ({
    threshold: binarize,
    ...fitCounts(asFlags(x, binarize), target, fit_prior, (yeses, size) => {
      const noes = yeses.map((count) => Math.max(0, size - count) + alpha);
      return {
        weights: yeses.map((count, column) => log((count + alpha) / noes[column])),
        intercept: sum(noes.map((count) => log(count / (size + 2 * alpha)))),
      };
    }),
  }),
  predict: (state, x) => probabilities(state, asFlags(x, state.threshold)),
});

export const multinomialNb = defineModel({
  ...countingModel,
  name: "MultinomialNB",
  about:
    "Reads each row as counts, like words in a text, and asks which class has that mix; a column with negative values is counted up from its lowest.",
  params: smoothing,
  fit(x, target, { alpha, fit_prior }) {
    const origins = new Float32Array(x.columns);
    for (let at = 0; at < x.values.length; at++) {
      if (x.values[at] < origins[at % x.columns]) origins[at % x.columns] = x.values[at];
    }
    const linear = fitCounts(asCounts(x, origins), target, fit_prior, (counts) => {
      const total = sum(counts) + alpha * x.columns;
      return { weights: counts.map((count) => log((count + alpha) / total)), intercept: 0 };
    });
    return { ...linear, origins };
  },
  predict: (state, x) => probabilities(state, asCounts(x, state.origins)),
});
