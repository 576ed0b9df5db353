// The best guess that ignores the columns. It is usually a constant, but for macro F1 and its like a random answer scores more.
import { ascendingOrder, indexOfMax } from "../../math/arrays.ts";
import { pow } from "../../math/elementary.ts";
import { mean, quantile } from "../../math/statistics.ts";
import {
  bestConstant,
  constantPredictions,
  meritOn,
  priorOf,
  quantileSample,
} from "../metrics/best-constant.ts";
import type { Metric } from "../metrics/metric.ts";
import { normalizeRows, type Predictions, type Target, taskOf } from "../target.ts";

export type Baseline = { classes: number } & (
  | { strategy: "constant"; answer: Float64Array }
  /** `distribution` holds each class's share of the answers, or sorted values to draw from. */
  | { strategy: "random"; distribution: Float64Array }
);

const DRAWS = 9;
/** A small table is repeated up to this size, so that rounding to whole rows does not decide between guesses. */
const MIN_ROWS = 1000;
/** A random guess must close this share of the gap to a perfect score, so that rounding cannot make it win. */
const MIN_GAIN = 0.01;
/** Exponents of the class shares to draw by: stratified, uniform, and skewed to the frequent classes. */
const SHARE_POWERS = [1, 0, 2];
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** The values as they are, or one-hot probabilities of the classes. */
function hardPredictions(answers: Float64Array, classes: number): Predictions {
  const task = taskOf(classes);
  if (task === "regression") return { task, classes, values: answers };
  const values = new Float64Array(answers.length * classes);
  answers.forEach((label, row) => {
    values[row * classes + label] = 1;
  });
  return { task, classes, values };
}

function classAt(shares: Float64Array, point: number): number {
  let label = 0;
  for (let total = shares[0]; total <= point && label < shares.length - 1; total += shares[label]) label++;
  return label;
}

/**
 * Draws by a low-discrepancy (golden ratio) sequence over the rows sorted by target. Every class gets the same mix of
 * answers, so the score is close to a random guess's expected one.
 */
function drawAnswers(distribution: Float64Array, classes: number, truth: Float64Array): Predictions[] {
  const order = ascendingOrder(truth);
  const answerAt = taskOf(classes) === "regression" ? quantile : classAt;
  return Array.from({ length: DRAWS }, (_, draw) => {
    const answers = new Float64Array(truth.length);
    order.forEach((row, place) => {
      const point = ((draw + 0.5) / DRAWS + place * GOLDEN_RATIO) % 1;
      answers[row] = answerAt(distribution, point);
    });
    return hardPredictions(answers, classes);
  });
}

/** The baseline's answers for these rows. Of a random guess, the draw whose score is nearest the average. */
export function predictBaseline(baseline: Baseline, metric: Metric, truth: Float64Array): Predictions {
  if (baseline.strategy === "constant")
    return constantPredictions(baseline.answer, baseline.classes, truth.length);
  const draws = drawAnswers(baseline.distribution, baseline.classes, truth);
  const merits = draws.map((draw) => meritOn(metric, truth, draw));
  const typical = mean(merits.filter(Number.isFinite));
  return draws[indexOfMax(merits.map((each) => -Math.abs(each - typical)))];
}

/** Pass the `quantileSample` when fitting for several metrics, so that the target is sorted once. */
export function fitBaseline(metric: Metric, target: Target, presorted?: Float64Array): Baseline {
  const { task, classes } = target;
  if (metric.priorIsOptimal) return { classes, strategy: "constant", answer: priorOf(target) };
  const sample = presorted ?? quantileSample(target);
  let best: Baseline = { classes, strategy: "constant", answer: bestConstant(metric, target, sample) };
  const copies = Math.ceil(MIN_ROWS / sample.length);
  const truth = new Float64Array(sample.length * copies).map((_, at) => sample[at % sample.length]);
  const meritOf = (baseline: Baseline): number =>
    meritOn(metric, truth, predictBaseline(baseline, metric, truth));
  const [constant, perfect] = [meritOf(best), meritOn(metric, truth, hardPredictions(truth, classes))];
  const headroom = Math.abs(perfect - constant);
  const margin = Number.isFinite(headroom) ? MIN_GAIN * headroom + 1e-12 : 0;
  const prior = priorOf(target);
  const raised = (power: number): Float64Array => prior.map((share) => (share > 0 ? pow(share, power) : 0));
  const distributions =
    task === "regression" ? [sample] : SHARE_POWERS.map((power) => normalizeRows(raised(power), classes));
  let highest = constant;
  for (const distribution of distributions) {
    const random: Baseline = { classes, strategy: "random", distribution };
    const value = meritOf(random);
    if (value > highest + margin) [best, highest] = [random, value];
  }
  return best;
}

/** The one class that a constant guess amounts to, unless the metric reads its probabilities. */
export function equivalentClass(answer: Float64Array, metric: Metric, target: Target): number | undefined {
  const truth = quantileSample(target);
  const label = indexOfMax(answer);
  const [given, hard] = [answer, answer.map((_, at) => Number(at === label))].map((each) =>
    meritOn(metric, truth, constantPredictions(each, target.classes, truth.length)),
  );
  return given === hard ? label : undefined;
}

/** Whether guessing scores as well as knowing every answer, as always "yes" does by recall. */
export function isUnbeatable(baseline: Baseline, metric: Metric, target: Target): boolean {
  if (metric.priorIsOptimal) return false;
  const truth = quantileSample(target);
  const perfect = meritOn(metric, truth, hardPredictions(truth, target.classes));
  return perfect > -Infinity && meritOn(metric, truth, predictBaseline(baseline, metric, truth)) >= perfect;
}
