// Chooses what to deliver, from training rows alone.

import { messageOf } from "../../data/input-error.ts";
import { formatScore } from "../../format/scores.ts";
import { sum } from "../../math/statistics.ts";
import type { Combiner } from "../../ml/ensemble/combiner.ts";
import {
  applyPostProcessing,
  fitCalibration,
  fitThreshold,
  type PostProcessing,
} from "../../ml/ensemble/post-processing.ts";
import type { JobResult } from "../../ml/evaluation/job.ts";
import { merit } from "../../ml/metrics/metric.ts";
import { type FoldScores, foldScores } from "../../ml/search/study.ts";
import type { Predictions } from "../../ml/target.ts";
import { type Evaluator, scoresIn, workOf } from "../execution/evaluator.ts";
import { type EvaluatedModel, type OutOfFold, predictionsIn } from "../execution/out-of-fold.ts";
import { boundsOf } from "../plan/bounds.ts";
import type { RunPlan } from "../plan/index.ts";
import { splitFolds } from "../plan/rows.ts";
import { BASELINE, ENSEMBLE } from "../row-names.ts";
import { type Blend, bestFirst } from "./ensemble.ts";

/** Something that could be delivered, with its out-of-fold results. */
export interface SelectedModel {
  /** Its leaderboard row's. */
  id: string;
  model: string;
  members: EvaluatedModel[];
  combiner: Combiner;
  finish: PostProcessing;
  results: JobResult[];
  score: FoldScores;
}

/** Calibration must lower the log loss by this share to be worth its two more numbers. */
const MIN_CALIBRATION_GAIN = 0.01;

export function singleChoice(candidate: EvaluatedModel): SelectedModel {
  const { spec, results, score } = candidate;
  return {
    id: spec.entry.id,
    model: spec.entry.model,
    members: [candidate],
    combiner: { weights: [1] },
    finish: {},
    results,
    score,
  };
}

export function ensembleChoice({ members, combiner, results, score }: Blend): SelectedModel {
  return { id: ENSEMBLE, model: ENSEMBLE, members, combiner, finish: {}, results, score };
}

/** The best of many trials flatters its folds, so the finalists meet again on new ones where that is affordable. */
export async function scoreOnFreshFolds(
  finalists: readonly EvaluatedModel[],
  evaluator: Evaluator,
): Promise<Map<string, FoldScores>> {
  const { plan, reporter, clock } = evaluator;
  const { config, rows, problem, compared, folds, summary, effort } = plan;
  const work = sum(finalists.map((finalist) => workOf(finalist, folds)));
  const wasTuned = finalists.some(({ params }) => Object.keys(params).length > 0);
  const isAffordable = !clock && work <= effort.tuningSeconds;
  if (finalists.length < 2 || !wasTuned || summary.validation.scheme === "time" || !isAffordable)
    return new Map();
  reporter.note(`Comparing the ${finalists.length} finalists on fresh folds.`);
  const fresh = splitFolds(rows, problem, compared, config, "fresh folds");
  const outcomes = await Promise.allSettled(
    finalists.map(async (finalist) => evaluator.scoresOf(await evaluator.onFolds(finalist, fresh))),
  );
  evaluator.signal.throwIfAborted();
  for (const [at, outcome] of outcomes.entries()) {
    if (outcome.status === "rejected")
      reporter.warn(
        `${finalists[at].spec.entry.id} failed on the fresh folds, so the finalists are ranked on the folds that tuned them. ${messageOf(outcome.reason)}`,
      );
  }
  return new Map(
    outcomes.flatMap((outcome, at) =>
      outcome.status === "fulfilled" ? [[finalists[at].spec.entry.id, outcome.value]] : [],
    ),
  );
}

/** Best first, by the fresh folds if all have them. */
export function rankFinalists(
  finalists: readonly EvaluatedModel[],
  fresh: ReadonlyMap<string, FoldScores>,
  plan: RunPlan,
): EvaluatedModel[] {
  if (!finalists.every(({ spec }) => fresh.has(spec.entry.id))) return bestFirst(finalists, plan);
  const meritOf = ({ spec }: EvaluatedModel): number =>
    merit(plan.metric, fresh.get(spec.entry.id)?.mean ?? 0);
  return finalists.toSorted((a, b) => meritOf(b) - meritOf(a));
}

/** The baseline goes first only if it beats every choice. One that is random, or wins by a metric's blind spot, is of no use. */
export function withBaseline(
  choices: SelectedModel[],
  onBoard: readonly EvaluatedModel[],
  plan: RunPlan,
): SelectedModel[] {
  const { metric, baseline: planned } = plan;
  if (choices.length > 0 && (planned.isUnbeatable || planned.guess.strategy === "random")) return choices;
  const baseline = onBoard.find(({ spec }) => spec.entry.model === BASELINE);
  const leads = baseline && choices.every(({ score }) => merit(metric, baseline.score.mean - score.mean) > 0);
  return leads ? [singleChoice(baseline), ...choices] : choices;
}

/** Keeps numbers within the bounds that the training rows show. */
function withBounds(choice: SelectedModel, outOfFold: OutOfFold, evaluator: Evaluator): SelectedModel {
  const finish = { bounds: boundsOf(evaluator.plan, evaluator.plan.holdout.train) };
  const results = choice.results.map((result, fold) =>
    outOfFold.resultOf(fold, applyPostProcessing(finish, predictionsIn(result)), [result]),
  );
  return { ...choice, finish, results, score: evaluator.scoresOf(results) };
}

/** Bounds numbers. For classes it calibrates and tunes the decision threshold, where each helps on rows that it did not learn from. */
export async function finishChoice(
  choice: SelectedModel,
  outOfFold: OutOfFold,
  evaluator: Evaluator,
): Promise<SelectedModel> {
  const { config, summary, metric } = evaluator.plan;
  if (summary.task === "regression") return withBounds(choice, outOfFold, evaluator);
  if (!outOfFold.canValidate) return choice;
  const withFinish = async (
    base: SelectedModel,
    fit: (predictions: Predictions, truth: Float64Array) => PostProcessing,
  ): Promise<SelectedModel> => {
    const learner = {
      fit: ([only]: Predictions[], truth: Float64Array) => fit(only, truth),
      apply: (finish: PostProcessing, [only]: Predictions[]) => applyPostProcessing(finish, only),
    };
    const { state, results } = await outOfFold.validate([base.results], learner, () =>
      evaluator.yieldToEventLoop(),
    );
    return { ...base, finish: { ...base.finish, ...state }, results, score: evaluator.scoresOf(results) };
  };
  const leadOf = (changed: SelectedModel, base: SelectedModel): number =>
    merit(metric, changed.score.mean - base.score.mean);
  const logLossOf = ({ results }: SelectedModel): number => foldScores(scoresIn(results, "log_loss")).mean;
  let best = choice;
  if (config.calibrate) {
    const calibrated = await withFinish(best, (predictions, truth) => ({
      curves: fitCalibration(predictions, truth),
    }));
    const [before, after] = [best, calibrated].map(logLossOf);
    if (after < before * (1 - MIN_CALIBRATION_GAIN) && leadOf(calibrated, best) >= -1e-9) {
      evaluator.reporter.note(
        `Calibrating the probabilities lowers the log loss from ${formatScore(before)} to ${formatScore(after)}.`,
      );
      best = calibrated;
    }
  }
  if (config.tuneThreshold && metric.tunesThreshold && summary.problem === "binary") {
    const moved = await withFinish(best, (predictions, truth) => ({
      threshold: fitThreshold(predictions, truth, metric),
    }));
    if (leadOf(moved, best) > 0) {
      evaluator.reporter.note(
        `A threshold of ${moved.finish.threshold} takes ${metric.label} from ${formatScore(best.score.mean)} to ${formatScore(moved.score.mean)}.`,
      );
      best = moved;
    }
  }
  return best;
}
