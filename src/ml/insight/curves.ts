// How well one class's probabilities separate it from the rest, and how far they can be believed.
import { countBelow, sortedPresent, tally } from "../../math/arrays.ts";
import { labelAt, type Predictions } from "../target.ts";

export interface Curve {
  x: number[];
  y: number[];
}

/** What is found when the class is predicted above a threshold. */
export interface Cut {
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
  cuts: Cut[];
}

const CALIBRATION_BINS = 10;
/** No point of a curve is further than this from one that is kept. */
const RESOLUTION = 1 / 200;
/** Hundredths, and finer at the ends, where a rare class is. */
const THRESHOLDS = [0.001, 0.002, 0.005, 0.995, 0.998, 0.999].concat(
  Array.from({ length: 101 }, (_, at) => at / 100),
);

function thinned({ x, y }: Curve, resolution: number): Curve {
  const kept = [0];
  for (let at = 1; at < x.length; at++) {
    const last = kept[kept.length - 1];
    const nextIsNear = Math.abs(x[at + 1] - x[last]) + Math.abs(y[at + 1] - y[last]) <= resolution;
    if (!nextIsNear) kept.push(at);
  }
  return { x: kept.map((at) => x[at]), y: kept.map((at) => y[at]) };
}

/** Lowers the threshold past each distinct score. Both lists ascend. */
function sweep(
  positives: Float64Array,
  negatives: Float64Array,
  resolution: number,
): Pick<ClassCurves, "roc" | "auc" | "precisionRecall" | "averagePrecision"> {
  if (positives.length === 0 || negatives.length === 0)
    return { roc: { x: [], y: [] }, auc: null, precisionRecall: { x: [], y: [] }, averagePrecision: null };
  const [alarms, recalls, precisions] = [[0], [0], [1]];
  let [auc, averagePrecision] = [0, 0];
  for (let p = positives.length, n = negatives.length, last = 0; p + n > 0; last++) {
    const score = Math.max(p > 0 ? positives[p - 1] : -Infinity, n > 0 ? negatives[n - 1] : -Infinity);
    while (p > 0 && positives[p - 1] === score) p--;
    while (n > 0 && negatives[n - 1] === score) n--;
    const [found, mistaken] = [positives.length - p, negatives.length - n];
    const [alarm, recall] = [mistaken / negatives.length, found / positives.length];
    const precision = found / (found + mistaken);
    auc += ((alarm - alarms[last]) * (recall + recalls[last])) / 2;
    averagePrecision += (recall - recalls[last]) * precision;
    alarms.push(alarm);
    recalls.push(recall);
    precisions.push(precision);
  }
  return {
    roc: thinned({ x: alarms, y: recalls }, resolution),
    auc,
    precisionRecall: thinned({ x: recalls, y: precisions }, resolution),
    averagePrecision,
  };
}

function calibrationOf(chances: Float64Array, isPositive: Float64Array): ClassCurves["calibration"] {
  const edges = Array.from({ length: CALIBRATION_BINS - 1 }, (_, at) => (at + 1) / CALIBRATION_BINS);
  const bins = chances.map((chance) => countBelow(edges, chance));
  const [sizes, expected, found] = [undefined, chances, isPositive].map((weights) =>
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
  { classes, values, threshold = 0.5 }: Predictions,
  label: number,
  resolution = RESOLUTION,
): ClassCurves {
  const chances = truth.map((_, row) => values[row * classes + label]);
  const isPositive = truth.map((each) => Number(each === label));
  const [positives, negatives] = [1, 0].map((side) =>
    sortedPresent(chances.map((chance, row) => (isPositive[row] === side ? chance : Number.NaN))),
  );
  return {
    label,
    positives: positives.length,
    negatives: negatives.length,
    ...sweep(positives, negatives, resolution),
    calibration: calibrationOf(chances, isPositive),
    cuts: [...new Set([...THRESHOLDS, threshold])]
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
  truth.forEach((label, row) => {
    counts[label][labelAt(predictions, row)]++;
  });
  return counts;
}
