// The epoch loop of the online learners, with early stopping.
import { sequence, take } from "../../../math/arrays.ts";
import { type DenseMatrix, squaredNorms } from "../../../math/matrix.ts";
import { deriveSeed, Random } from "../../../math/random.ts";
import { mean, variance } from "../../../math/statistics.ts";
import { concatenate } from "../../../math/vectors.ts";
import { bool, float, int, type ValuesOf } from "../../search/params.ts";
import { type Target, weightsOf } from "../../target.ts";
import { type DataShape, type FitContext, scaleByResource } from "../model.ts";
import { outputCount } from "../scores.ts";
import { unpackWeights } from "./solvers/design-matrix.ts";
import { OnlineLearner, type UpdateRule } from "./solvers/online.ts";
import { fitIntercept, type LinearWeights, signedOutputs } from "./weights.ts";

export const epochParams = {
  fit_intercept: fitIntercept,
  max_iter: int({ default: 1000, min: 1, about: "The most passes over the rows." }),
  tol: float({
    default: 1e-3,
    min: 0,
    values: [null],
    about: "A pass that gains less than this is no progress; null makes every pass.",
  }),
  n_iter_no_change: int({
    default: 5,
    min: 1,
    about: "Learning stops after this many passes with no progress.",
  }),
  shuffle: bool({ default: true, about: "Whether each pass takes the rows in a new order." }),
  early_stopping: bool({
    default: false,
    about: "Whether progress is judged on rows set aside, rather than by the training loss.",
  }),
  validation_fraction: float({
    default: 0.1,
    min: 0.001,
    max: 0.9,
    about: "The share of rows to set aside.",
  }),
};

type EpochSettings = ValuesOf<typeof epochParams>;

export interface OnlineFit extends LinearWeights {
  /** The most that any output took. */
  epochs: number;
}

/** The adaptive schedule divides its rate by five at each plateau, until it is this small. */
const MIN_RATE = 1e-6;

/** One minus the accuracy, or one minus R². */
function heldOutLoss(
  learner: OnlineLearner,
  targets: Float64Array,
  rows: Int32Array,
  target: Target,
): number {
  const losses = Float64Array.from(rows, (row) => {
    const score = learner.score(row);
    return target.task !== "regression"
      ? Number(score > 0 !== targets[row] > 0)
      : (score - targets[row]) * (score - targets[row]);
  });
  if (target.task !== "regression") return mean(losses, target.weights && take(target.weights, rows));
  return mean(losses) / (variance(take(targets, rows)) || 1);
}

/** Learns the target, or each class against the rest. */
export function fitOnline(
  matrix: DenseMatrix,
  target: Target,
  rule: Omit<UpdateRule, "hasIntercept">,
  settings: EpochSettings,
  context: FitContext,
): OnlineFit {
  const { tol, early_stopping, validation_fraction } = settings;
  const rows = { matrix, norms: squaredNorms(matrix), rowWeights: weightsOf(target) };
  const split = early_stopping
    ? context.splitter.holdOut(validation_fraction, deriveSeed(context.seed, "early stopping"))
    : undefined;
  const heldOut = split?.train.length && split.test.length ? split : undefined;
  const limit = scaleByResource(settings.max_iter, context);
  let epochs = 0;
  const points = signedOutputs(target).map((targets, output) => {
    const learner = new OnlineLearner({ ...rule, hasIntercept: settings.fit_intercept }, rows, targets);
    const random = new Random(deriveSeed(context.seed, "order", output));
    const order = heldOut?.train.slice() ?? sequence(matrix.rows);
    let [best, stalled] = [Infinity, 0];
    for (let epoch = 1; epoch <= limit; epoch++) {
      epochs = Math.max(epochs, epoch);
      const trainingLoss = learner.epoch(settings.shuffle ? random.shuffle(order) : order);
      const loss = heldOut ? heldOutLoss(learner, targets, heldOut.test, target) : trainingLoss;
      stalled = tol !== null && loss > best - tol ? stalled + 1 : 0;
      best = Math.min(best, loss);
      if (stalled < settings.n_iter_no_change) continue;
      if (rule.schedule !== "adaptive" || learner.rate <= MIN_RATE) break;
      learner.rate /= 5;
      stalled = 0;
    }
    return learner.point;
  });
  return { ...unpackWeights(concatenate(points), matrix.columns), epochs };
}

export function onlineCost(
  { rows, columns, classes }: DataShape,
  { max_iter, tol }: EpochSettings,
  typicalEpochs: number,
): number {
  const epochs = tol === null ? max_iter : Math.min(max_iter, typicalEpochs);
  return epochs * outputCount(classes) * rows * (2.5 * columns + 160);
}
