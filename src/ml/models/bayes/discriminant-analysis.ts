import { log } from "../../../math/elementary.ts";
import { type DenseMatrix, takeRows } from "../../../math/matrix.ts";
import { dot } from "../../../math/statistics.ts";
import { concatenate } from "../../../math/vectors.ts";
import { float } from "../../search/params.ts";
import type { Target } from "../../target.ts";
import { predictLogistic } from "../linear/weights.ts";
import { defineModel } from "../model.ts";
import { overallMoments, rowsByClass } from "../moments.ts";
import { scoresToProbabilities } from "../scores.ts";
import { TYPICAL_TAGS } from "../tags.ts";
import {
  type Covariance,
  covarianceCost,
  covarianceOf,
  factorCovariance,
  shrinkCovariance,
  solveCovariance,
} from "./covariance.ts";

/** A class's covariance counts as singular when a column has less than this share of its variance unexplained. */
const SINGULAR_SHARE = 1e-7;
/** Rows are predicted in blocks of about this many cells, to bound the memory. */
const BLOCK_CELLS = 1 << 16;

const shrinkage = float({
  default: null,
  values: [null, "auto"],
  min: 0,
  max: 1,
  about: 'How far the links between columns are played down; "auto" estimates it by Ledoit and Wolf\'s rule.',
});

const classCovariances = (x: DenseMatrix, target: Target, share: number | "auto" | null) =>
  rowsByClass(target).map((rows) => covarianceOf(takeRows(x, rows), share));

const positiveVariances = (x: DenseMatrix): Float64Array =>
  overallMoments(x).variances.map((each) => each || 1);

/** Shrinks a singular covariance toward the diagonal, and more so with fewer rows. */
const regularized = (covariance: Covariance, rows: number, overall: Float64Array): Covariance =>
  shrinkCovariance(covariance, overall.length / (overall.length + rows), overall);

/** The classes' covariances, averaged by their sizes. */
function pool(covariances: readonly Covariance[], { rows, columns }: DenseMatrix): Covariance {
  const values = new Float32Array(rows * columns);
  const weights = new Float64Array(rows);
  const diagonal = new Float64Array(columns);
  let first = 0;
  for (const own of covariances) {
    const prior = own.centered.rows / rows;
    values.set(own.centered.values, first * columns);
    for (const weight of own.weights) weights[first++] = weight * prior;
    for (let column = 0; column < columns; column++) diagonal[column] += own.diagonal[column] * prior;
  }
  return { centered: { rows, columns, values }, weights, diagonal };
}

export const linearDiscriminantAnalysis = defineModel({
  name: "LinearDiscriminantAnalysis",
  aliases: ["LDA"],
  about:
    "Pictures the classes as clouds of one shape in different places, and draws straight lines between them.",
  family: "bayes",
  tags: { ...TYPICAL_TAGS.bayes, hasCoefficients: true, predictionRule: "logistic" },
  tasks: ["classification"],
  input: "dense",
  params: { shrinkage: { ...shrinkage, search: [1e-4, 1], log: true, grid: [null, "auto", 0.1, 0.5] } },
  cost: ({ rows, columns, classes }, params) =>
    covarianceCost(rows, columns) * (params.shrinkage === "auto" ? 2 : 1) +
    classes * (columns * Math.min(rows, columns) + rows * (10 + 0.1 * columns)),
  fit(x, target, params) {
    const { columns } = x;
    const classes = classCovariances(x, target, params.shrinkage);
    const overall = positiveVariances(x);
    const pooled = pool(classes, x);
    const isUndetermined = !params.shrinkage && x.rows - classes.length < columns;
    const covariance = isUndetermined ? regularized(pooled, x.rows, overall) : pooled;
    const factored = factorCovariance(covariance, overall);
    // Measured from a point among the rows, the centres have no part along directions that no row takes.
    const origin = classes[0].center;
    const offsets = classes.map(({ center }) => center.map((place, column) => place - origin[column]));
    const weights = solveCovariance(factored, concatenate(offsets));
    const intercepts = Float64Array.from(classes, ({ centered }, label) => {
      const own = weights.subarray(label * columns, (label + 1) * columns);
      return log(centered.rows) - dot(own, origin) - dot(own, offsets[label]) / 2;
    });
    return { weights, intercepts };
  },
  predict: predictLogistic,
});

export const quadraticDiscriminantAnalysis = defineModel({
  name: "QuadraticDiscriminantAnalysis",
  aliases: ["QDA"],
  about:
    "Pictures each class as a cloud with a shape of its own, and asks which one a row most likely came from.",
  family: "bayes",
  tags: {
    ...TYPICAL_TAGS.bayes,
    whyNoOnnx: "solves equations for each class as it predicts, which Tabfit does not write as ONNX",
  },
  tasks: ["classification"],
  input: "dense",
  params: {
    reg_param: float({
      default: 0,
      min: 0,
      max: 1,
      search: [1e-4, 1],
      log: true,
      grid: [0, 0.01, 0.1, 0.5],
      about: "How far each cloud is rounded toward a ball. Flat clouds are rounded somewhat in any case.",
    }),
    shrinkage,
  },
  cost: ({ rows, columns, classes }) =>
    classes *
    (1.5 * covarianceCost(rows / classes, columns) +
      (rows / 4) * (50 + columns * (10 + 0.6 * Math.min(rows / classes, columns)))),
  fit(x, target, params) {
    const overall = positiveVariances(x);
    const classes = classCovariances(x, target, params.shrinkage);
    const identity = new Float64Array(x.columns).fill(1);
    const covariances = classes.map((each) => shrinkCovariance(each, params.reg_param, identity));
    let factored = covariances.map((each) => factorCovariance(each, overall));
    // Regularise every class, or the most singular one would claim every row in its subspace.
    if (factored.some(({ leastShare }) => leastShare < SINGULAR_SHARE)) {
      factored = covariances.map((each) =>
        factorCovariance(regularized(each, x.rows / classes.length, overall), overall),
      );
    }
    return classes.map(({ center, centered }, label) => ({
      center,
      shape: factored[label],
      offset: log(centered.rows) - factored[label].logDeterminant / 2,
    }));
  },
  predict(gaussians, { rows, columns, values }) {
    const scores = new Float64Array(rows * gaussians.length);
    const blockRows = Math.ceil(BLOCK_CELLS / columns);
    for (let first = 0; first < rows; first += blockRows) {
      const count = Math.min(blockRows, rows - first);
      const centered = new Float64Array(count * columns);
      gaussians.forEach(({ center, shape, offset }, label) => {
        for (let at = 0; at < centered.length; at++)
          centered[at] = values[first * columns + at] - center[at % columns];
        const solved = solveCovariance(shape, centered);
        for (let row = 0, at = 0; row < count; row++) {
          let distance = 0;
          for (const end = at + columns; at < end; at++) distance += centered[at] * solved[at];
          scores[(first + row) * gaussians.length + label] = offset - distance / 2;
        }
      });
    }
    return scoresToProbabilities(scores, gaussians.length);
  },
});
