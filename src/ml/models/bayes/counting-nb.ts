import { tally } from "../../../math/arrays.ts";
import { clamp, log } from "../../../math/elementary.ts";
import type { DenseMatrix } from "../../../math/matrix.ts";
import type { SparseMatrix } from "../../../math/sparse.ts";
import { sum } from "../../../math/statistics.ts";
import { addScaled, difference, splitEvenly } from "../../../math/vectors.ts";
import type { TermMatrix } from "../../features/text/terms.ts";
import { bool, float, type ValuesOf } from "../../search/params.ts";
import { type Target, weightsOf } from "../../target.ts";
import { predictSparse, type SparseWeights, toSparseWeights } from "../linear/sparse.ts";
import { type LinearWeights, predictLinear, predictLogistic } from "../linear/weights.ts";
import { type DataShape, defineModel, type SparseForm } from "../model.ts";
import { scoresToProbabilities } from "../scores.ts";
import { TYPICAL_TAGS } from "../tags.ts";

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
  cost: ({ rows, columns, classes }: DataShape) =>
    rows * (columns * (45 + 0.3 * classes) + 15 * classes + 200) + 60 * columns * classes,
} as const;

/** Each class's column totals: classes × columns. */
function totalsOf(x: DenseMatrix | SparseMatrix, target: Target): Float64Array {
  const { rows, columns } = x;
  const rowWeights = weightsOf(target);
  const totals = new Float64Array(target.classes * columns);
  for (let row = 0; row < rows; row++) {
    const first = target.values[row] * columns;
    if ("starts" in x) {
      for (let at = x.starts[row]; at < x.starts[row + 1]; at++)
        totals[first + x.indices[at]] += rowWeights[row] * x.entries[at];
    } else {
      for (let column = 0; column < columns; column++)
        totals[first + column] += rowWeights[row] * x.values[row * columns + column];
    }
  }
  return totals;
}

/** `classScore` turns one class's column totals and row count into its linear score. */
function fitCounts(
  totals: Float64Array,
  target: Target,
  hasPrior: boolean,
  classScore: (totals: Float64Array, size: number) => { weights: Float64Array; intercept: number },
): LinearWeights {
  const columns = totals.length / target.classes;
  const weights = new Float64Array(totals.length);
  const intercepts = tally(target.values, target.classes, weightsOf(target)).map((size, label) => {
    const own = classScore(totals.subarray(label * columns, (label + 1) * columns), size);
    weights.set(own.weights, label * columns);
    return own.intercept + (hasPrior ? log(size) : 0);
  });
  return { weights, intercepts };
}

function binarized(x: DenseMatrix, threshold: number | null): DenseMatrix {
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
  tags: { ...TYPICAL_TAGS.bayes, predictionRule: "bernoulliNb" },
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
    ...fitCounts(totalsOf(binarized(x, binarize), target), target, fit_prior, (present, size) => {
      const absent = present.map((count) => Math.max(0, size - count) + alpha);
      return {
        weights: present.map((count, column) => log((count + alpha) / absent[column])),
        intercept: sum(absent.map((count) => log(count / (size + 2 * alpha)))),
      };
    }),
  }),
  predict: (state, x) => predictLogistic(state, binarized(x, state.threshold)),
});

function termsAsCounts(x: TermMatrix, origins: Float32Array): TermMatrix {
  const entries = x.entries.map((entry, at) =>
    x.indices[at] < x.firstTerm ? Math.max(0, entry - origins[x.indices[at]]) : entry,
  );
  return { ...x, entries };
}

/** For each column that is not a term, its lowest value if that is negative. */
function originsOf(x: DenseMatrix | TermMatrix): Float32Array {
  const origins = new Float32Array("starts" in x ? x.firstTerm : x.columns);
  for (let row = 0; row < x.rows; row++) {
    const cells = "starts" in x ? x.entries.subarray(x.starts[row]) : x.values.subarray(row * x.columns);
    for (let at = 0; at < origins.length; at++) if (cells[at] < origins[at]) origins[at] = cells[at];
  }
  return origins;
}

type Shifted<Weights> = Weights & { origins: Float32Array };

/** The dense and sparse forms of a model that is linear in counts. `link` turns its scores into its output. */
function countModel<Values>(
  fitWeights: (totals: Float64Array, target: Target, params: Values) => LinearWeights,
  link: (scores: Float64Array, outputs: number) => Float64Array,
) {
  const sparse: SparseForm<Values, Shifted<SparseWeights>> = {
    cost: ({ rows, columns, classes, terms }) =>
      rows * (columns + terms.perRow) * (25 + 0.1 * classes) + 50 * classes * (columns + terms.total + rows),
    fit(x, target, params) {
      const origins = originsOf(x);
      return {
        ...toSparseWeights(fitWeights(totalsOf(termsAsCounts(x, origins), target), target, params)),
        origins,
      };
    },
    predict: (state, x) =>
      link(predictSparse(state, termsAsCounts(x, state.origins)), state.intercepts.length),
  };
  return {
    sparse,
    fit(x: DenseMatrix, target: Target, params: Values): Shifted<LinearWeights> {
      const origins = originsOf(x);
      return { ...fitWeights(totalsOf(asCounts(x, origins), target), target, params), origins };
    },
    predict: (state: Shifted<LinearWeights>, x: DenseMatrix): Float64Array =>
      link(predictLinear(state, asCounts(x, state.origins)), state.intercepts.length),
  };
}

function logProbabilities(counts: Float64Array, alpha: number): Float64Array {
  const total = sum(counts) + alpha * counts.length;
  return counts.map((count) => log((count + alpha) / total));
}

export const multinomialNb = defineModel({
  ...countingModel,
  name: "MultinomialNB",
  about:
    "Reads each row as counts, like words in a text, and asks which class has that mix; a column with negative values is counted up from its lowest.",
  tags: { ...TYPICAL_TAGS.bayes, predictionRule: "multinomialNb" },
  params: smoothing,
  ...countModel<ValuesOf<typeof smoothing>>(
    (totals, target, { alpha, fit_prior }) =>
      fitCounts(totals, target, fit_prior, (counts) => ({
        weights: logProbabilities(counts, alpha),
        intercept: 0,
      })),
    scoresToProbabilities,
  ),
});

function fitComplement(totals: Float64Array, target: Target, { alpha }: { alpha: number }): LinearWeights {
  const overall = new Float64Array(totals.length / target.classes);
  for (const own of splitEvenly(totals, target.classes)) addScaled(overall, own, 1);
  const linear = fitCounts(totals, target, false, (own) => {
    const others = overall.map((count, column) => Math.max(0, count - own[column]));
    return { weights: logProbabilities(others, alpha).map((share) => -share), intercept: 0 };
  });
  const lines = splitEvenly(linear.weights, target.classes);
  if (target.task === "binary")
    return { weights: difference(lines[1], lines[0]), intercepts: new Float64Array(1) };
  // The mean over the classes reflects only a row's length, and would dominate when rows are ranked.
  const shared = new Float64Array(overall.length);
  for (const line of lines) addScaled(shared, line, 1 / lines.length);
  for (const line of lines) addScaled(line, shared, -1);
  return linear;
}

export const complementNb = defineModel({
  ...countingModel,
  name: "ComplementNB",
  about:
    "Reads each row as counts, and picks the class whose rivals it resembles least, which suits text with uneven classes.",
  tags: { ...TYPICAL_TAGS.bayes, predictionRule: "complementNb" },
  params: { alpha: smoothing.alpha },
  hasDecisionFunction: () => true,
  ...countModel(fitComplement, (scores) => scores),
});
