import { tally } from "../../math/arrays.ts";
import { correlation } from "../../math/statistics.ts";
import { labelAt, type Predictions } from "../target.ts";

/** For each pair of models; null where one of the two is constant. */
type PairwiseMatrix = (number | null)[][];

export interface Similarity {
  /** Pearson's r of the predicted numbers or probabilities. */
  predictions: PairwiseMatrix;
  /** Pearson's r of the residuals, or of the probability denied to the true class. */
  errors: PairwiseMatrix;
  /** For classes: Cramér's V of the predicted classes. */
  labels?: PairwiseMatrix;
}

export function cramersV(a: Float64Array, b: Float64Array, classes: number): number {
  const [countsA, countsB] = [tally(a, classes), tally(b, classes)];
  const joint = tally(
    a.map((label, row) => label * classes + b[row]),
    classes * classes,
  );
  const chiSquaredTerms = joint.reduce(
    (total, count, cell) =>
      count > 0
        ? total + (count * count) / (countsA[Math.floor(cell / classes)] * countsB[cell % classes])
        : total,
    0,
  );
  const degreesOfFreedom = Math.min(countsA.filter(Boolean).length, countsB.filter(Boolean).length) - 1;
  return degreesOfFreedom > 0 ? Math.sqrt(Math.max(0, chiSquaredTerms - 1) / degreesOfFreedom) : Number.NaN;
}

function pairwise(
  series: readonly Float64Array[],
  measure: (a: Float64Array, b: Float64Array) => number,
): PairwiseMatrix {
  const lower = series.map((a, i) => series.slice(0, i + 1).map((b) => measure(a, b)));
  return series
    .map((_a, i) => series.map((_b, j) => lower[Math.max(i, j)][Math.min(i, j)]))
    .map((row) => row.map((value) => (Number.isNaN(value) ? null : value)));
}

/** How alike models are on the same rows. */
export function similarityOf(all: readonly Predictions[], truth: Float64Array): Similarity {
  const { task, classes } = all[0];
  const errors = all.map(({ values }) =>
    truth.map((actual, row) =>
      task !== "regression" ? 1 - values[row * classes + actual] : values[row] - actual,
    ),
  );
  return {
    predictions: pairwise(
      all.map(({ values }) => (task === "binary" ? values.filter((_, at) => at % 2 === 1) : values)),
      correlation,
    ),
    errors: pairwise(errors, correlation),
    labels:
      task !== "regression"
        ? pairwise(
            all.map((each) => truth.map((_, row) => labelAt(each, row))),
            (a, b) => cramersV(a, b, classes),
          )
        : undefined,
  };
}
