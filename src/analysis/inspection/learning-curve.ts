import { Evaluator } from "../../automl/execution/evaluator.ts";
import { predictionsIn, type SelectedModel } from "../../automl/model-spec.ts";
import { fitSecondsOf } from "../../automl/schedule/cost.ts";
import { InputError, messageOf } from "../../data/input-error.ts";
import { sequence, take } from "../../math/arrays.ts";
import { mean, standardDeviation, sum } from "../../math/statistics.ts";
import { assemblePredictions } from "../../ml/ensemble/predictor.ts";
import { scoreRows } from "../../ml/evaluation/intervals.ts";
import { type Fold, foldOf } from "../../ml/evaluation/job.ts";
import { type InspectedModel, pauseFor } from "./inspected-model.ts";

interface LearningPoint {
  rows: number;
  /** The run's metric over the folds: on the rows that it trained on, and on the fold's test rows. */
  train: { mean: number; std: number };
  test: { mean: number; std: number };
}

export interface LearningCurve {
  points: LearningPoint[];
  folds: number;
  /** Whether it ends before the folds' full size, to stay affordable. */
  isCutShort: boolean;
  /** Why a size above the first point's has no point. */
  failure?: string;
}

const SHARES = [0.1, 0.2, 0.4, 0.7, 1];
/** Estimated seconds of training for the whole curve. */
const CURVE_SECONDS = 20;
const MIN_ROWS = 10;
/** The curve is never cut short below this. */
const MIN_FINAL_ROWS = 1000;
const SCORED_ROWS = { train: 1000, test: 10_000 };

/** The share of a fold's training rows at which the curve ends. */
function maxShareOf({ members }: SelectedModel, { train }: Fold): number {
  const sizesUpTo = (rows: number): number[] => SHARES.map((share) => Math.ceil(share * rows));
  const secondsUpTo = (rows: number): number =>
    sum(
      members.flatMap(({ spec, params }) => sizesUpTo(rows).map((size) => fitSecondsOf(spec, params, size))),
    );
  const maxRows = Math.max(...members.map(({ spec }) => spec.pipeline?.maxRows ?? Infinity));
  let rows = Math.min(train.length, maxRows);
  while (rows > 2 * MIN_FINAL_ROWS && secondsUpTo(rows) > CURVE_SECONDS) rows /= 2;
  return rows / train.length;
}

/** One fit predicts both sides: the fold's test rows, and after them some of its own training rows. */
function subsampleFold(
  inspected: InspectedModel,
  { train, test }: Fold,
  share: number,
): Fold & { unseen: number } {
  const sampled = inspected.sample(train, Math.max(MIN_ROWS, Math.round(train.length * share)), "learning");
  const unseen = inspected.sample(test, SCORED_ROWS.test, "learning");
  const seen = inspected.sample(sampled, SCORED_ROWS.train, "learning");
  return {
    ...foldOf({ train: sampled, test: Int32Array.from([...unseen, ...seen]) }),
    unseen: unseen.length,
  };
}

async function pointAt(
  inspected: InspectedModel,
  selected: SelectedModel,
  folds: ReturnType<typeof subsampleFold>[],
  signal: AbortSignal,
): Promise<LearningPoint> {
  const { metric, rows } = inspected.plan;
  const evaluator = new Evaluator(inspected.plan, inspected.run.backend, { signal });
  const all = await Promise.all(
    selected.members.map((member) => evaluator.onFolds({ ...member, returns: "predictions" }, folds)),
  );
  const scores = folds.map(({ test, unseen }, at) => {
    const both = assemblePredictions(
      { combiner: selected.combiner, finish: selected.postProcessing },
      all.map((results) => [predictionsIn(results[at])]),
    );
    const places = sequence(test.length);
    const scored = {
      truth: take(rows.target.values, test),
      predictions: both,
      features: inspected.columns.length,
    };
    return [places.subarray(0, unseen), places.subarray(unseen)].map((side) =>
      scoreRows(metric, scored, side),
    );
  });
  const [test, train] = [0, 1].map((side) => {
    const finite = scores.map((pair) => pair[side]).filter(Number.isFinite);
    if (finite.length === 0) throw new RangeError(`So few rows do not give ${metric.label}.`);
    return { mean: mean(finite), std: standardDeviation(finite) };
  });
  return { rows: Math.round(mean(folds.map((fold) => fold.train.length))), train, test };
}

export function learningCurveOf(inspected: InspectedModel, signal: AbortSignal): Promise<LearningCurve> {
  return inspected.memoize("learning", async () => {
    const { selected } = inspected;
    if (!selected) throw new InputError("A saved model is not trained again, so it has no learning curve.");
    const pause = pauseFor(signal);
    const folds = inspected.foldsWithin(CURVE_SECONDS / sum(SHARES));
    const maxShare = maxShareOf(selected, folds[0]);
    const points: LearningPoint[] = [];
    let failure: string | undefined;
    for (const share of SHARES) {
      await pause();
      const smaller = folds.map((fold) => subsampleFold(inspected, fold, share * maxShare));
      try {
        const point = await pointAt(inspected, selected, smaller, signal);
        // A model may refuse the smallest sizes, which only makes the curve start later.
        if (points.length === 0) failure = undefined;
        if (point.rows !== points.at(-1)?.rows) points.push(point);
      } catch (error) {
        signal.throwIfAborted();
        failure = messageOf(error);
      }
    }
    if (points.length === 0) throw new InputError(`There is no learning curve. ${failure}`);
    return { points, folds: folds.length, isCutShort: maxShare < 1, failure };
  });
}
