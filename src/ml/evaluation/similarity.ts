import { tally } from "../../math/arrays.ts";
import { correlation } from "../../math/statistics.ts";
import { classProbabilities, errorAt, type Predictions, predictedLabels } from "../target.ts";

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
  const cells = a.map((label, row) => label * classes + b[row]);
  let chiSquaredTerms = 0;
  tally(cells, classes * classes).forEach((count, cell) => {
    const margins = countsA[Math.floor(cell / classes)] * countsB[cell % classes];
    if (count > 0) chiSquaredTerms += (count * count) / margins;
  });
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
  const outputs = all.map((each) => (task === "binary" ? classProbabilities(each, 1) : each.values));
  const errors = all.map((each) => truth.map((actual, row) => errorAt(each, row, actual)));
  const agreement = (a: Float64Array, b: Float64Array): number => cramersV(a, b, classes);
  return {
    predictions: pairwise(outputs, correlation),
    errors: pairwise(errors, correlation),
    labels: task === "regression" ? undefined : pairwise(all.map(predictedLabels), agreement),
  };
}
