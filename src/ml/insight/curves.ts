// One-vs-rest ROC, precision-recall and calibration curves, and the confusion matrix.
import { countBelow, sortedPresent, tally } from "../../math/arrays.ts";
import { classProbabilities, indicator, labelAt, type Predictions } from "../target.ts";

export interface Curve {
  x: number[];
  y: number[];
}

/** The counts when the class is predicted above a threshold. */
export interface OperatingPoint {
  threshold: number;
  truePositives: number;
  falsePositives: number;
}

export interface ClassCurves {
  /** The class's number. */
  label: number;
  positives: number;
  negatives: number;
  /** False positive rate against recall. The areas are null, and their curves empty, if a side has no rows. */
  roc: Curve;
  auc: number | null;
  /** Recall against precision. */
  precisionRecall: Curve;
  averagePrecision: number | null;
  /** The mean probability against the class's share, for each tenth of the scale that has rows. */
  calibration: Curve & { rows: number[] };
  /** By rising threshold. */
  cuts: OperatingPoint[];
}

const CALIBRATION_BINS = 10;
/** No point of a curve is further than this from one that is kept. */
const RESOLUTION = 1 / 200;
/** Hundredths, and finer at the ends, where a rare class is. */
const THRESHOLDS = [0.001, 0.002, 0.005, 0.995, 0.998, 0.999].concat(
  Array.from({ length: 101 }, (_, at) => at / 100),
);

function thinned({ x, y }: Curve, resolution: number): Curve {
  const indices = [0];
  for (let at = 1; at < x.length; at++) {
    const last = indices[indices.length - 1];
    const nextIsNear = Math.abs(x[at + 1] - x[last]) + Math.abs(y[at + 1] - y[last]) <= resolution;
    if (!nextIsNear) indices.push(at);
  }
  return { x: indices.map((at) => x[at]), y: indices.map((at) => y[at]) };
}

/** Lowers the threshold past each distinct score. Both lists ascend. */
function sweep(
  positives: Float64Array,
  negatives: Float64Array,
  resolution: number,
): Pick<ClassCurves, "roc" | "auc" | "precisionRecall" | "averagePrecision"> {
  if (positives.length === 0 || negatives.length === 0)
    return { roc: { x: [], y: [] }, auc: null, precisionRecall: { x: [], y: [] }, averagePrecision: null };
  const [falsePositiveRates, recalls, precisions] = [[0], [0], [1]];
  let [auc, averagePrecision] = [0, 0];
  for (let p = positives.length, n = negatives.length, last = 0; p + n > 0; last++) {
    const score = Math.max(p > 0 ? positives[p - 1] : -Infinity, n > 0 ? negatives[n - 1] : -Infinity);
    while (p > 0 && positives[p - 1] === score) p--;
    while (n > 0 && negatives[n - 1] === score) n--;
    const [found, falsePositives] = [positives.length - p, negatives.length - n];
    const [falsePositiveRate, recall] = [falsePositives / negatives.length, found / positives.length];
    const precision = found / (found + falsePositives);
    auc += ((falsePositiveRate - falsePositiveRates[last]) * (recall + recalls[last])) / 2;
    averagePrecision += (recall - recalls[last]) * precision;
    falsePositiveRates.push(falsePositiveRate);
    recalls.push(recall);
    precisions.push(precision);
  }
  return {
    roc: thinned({ x: falsePositiveRates, y: recalls }, resolution),
    auc,
    precisionRecall: thinned({ x: recalls, y: precisions }, resolution),
    averagePrecision,
  };
}

function calibrationOf(probabilities: Float64Array, isPositive: Float64Array): ClassCurves["calibration"] {
  const edges = Array.from({ length: CALIBRATION_BINS - 1 }, (_, at) => (at + 1) / CALIBRATION_BINS);
  const bins = probabilities.map((probability) => countBelow(edges, probability));
  const [sizes, expected, found] = [undefined, probabilities, isPositive].map((weights) =>
    tally(bins, CALIBRATION_BINS, weights),
  );
  const filled = [...sizes.keys()].filter((bin) => sizes[bin] > 0);
  return {
    x: filled.map((bin) => expected[bin] / sizes[bin]),
    y: filled.map((bin) => found[bin] / sizes[bin]),
    rows: filled.map((bin) => sizes[bin]),
  };
}

function countAbove(sorted: Float64Array, threshold: number): number {
  let first = countBelow(sorted, threshold);
  while (sorted[first] === threshold) first++;
  return sorted.length - first;
}

export function classCurves(
  truth: Float64Array,
  predictions: Predictions,
  label: number,
  resolution = RESOLUTION,
): ClassCurves {
  const probabilities = classProbabilities(predictions, label);
  const isPositive = indicator(truth, label);
  const [positives, negatives] = [1, 0].map((side) =>
    sortedPresent(probabilities.filter((_, row) => isPositive[row] === side)),
  );
  return {
    label,
    positives: positives.length,
    negatives: negatives.length,
    ...sweep(positives, negatives, resolution),
    calibration: calibrationOf(probabilities, isPositive),
    cuts: [...new Set([...THRESHOLDS, predictions.threshold ?? 0.5])]
      .sort((a, b) => a - b)
      .map((each) => ({
        threshold: each,
        truePositives: countAbove(positives, each),
        falsePositives: countAbove(negatives, each),
      })),
  };
}

/** Counts, by actual class and then by predicted class. */
export function confusionMatrix(truth: Float64Array, predictions: Predictions): number[][] {
  const { classes } = predictions;
  const counts = Array.from({ length: classes }, () => new Array<number>(classes).fill(0));
  for (let row = 0; row < truth.length; row++) counts[truth[row]][labelAt(predictions, row)]++;
  return counts;
}
