// A benchmark, which is a saved model or a pinned leaderboard row, wins unless the run finds something better.
import { messageOf } from "../../data/input-error.ts";
import { yieldToEventLoop } from "../../data/yielding.ts";
import { counted, formatScore } from "../../format/index.ts";
import { take } from "../../math/arrays.ts";
import { assemblePredictions } from "../../ml/ensemble/predictor.ts";
import type { Fold } from "../../ml/evaluation/job.ts";
import { merit } from "../../ml/metrics/metric.ts";
import { type Predictions, predictionWidth } from "../../ml/target.ts";
import { predictionsIn, selectSingle } from "../model-spec.ts";
import type { SavedBenchmark } from "../plan/benchmark.ts";
import { benchmarkRecipe } from "../plan/benchmark-recipe.ts";
import type { RunPlan } from "../plan/index.ts";
import { findSpec } from "../plan/searches.ts";
import { SAVED_BENCHMARK } from "../row-names.ts";
import { judgeOnHoldout } from "./holdout.ts";
import { postRow, scoredRow, unscoredRow } from "./leaderboard.ts";
import type { RunContext, RunStage } from "./stage.ts";
import { pValueOf } from "./ties.ts";

/** The saved model predicts the test rows that are new to it. A copy retrained on the fold predicts the others. */
async function predictSaved(
  plan: RunPlan,
  { evaluator }: RunContext,
  benchmark: SavedBenchmark,
  fold: Fold,
): Promise<{ predictions: Predictions; seenRows: number }> {
  const saved = benchmark.predict(fold.test, fold.testTable);
  const seen = benchmark.seenAmong(fold.test, fold.testTable);
  if (seen.length === 0) return { predictions: saved, seenRows: 0 };
  const { problem, members } = benchmarkRecipe(benchmark, plan);
  const folds = [{ ...fold, testTable: fold.testTable && benchmark.withOwnColumns(fold.testTable) }];
  const results = await Promise.all(
    members.map((spec) =>
      evaluator.onFolds({ spec, problem, essential: true, returns: "predictions" }, folds),
    ),
  );
  const ofMembers = results.map((each) => each.map(predictionsIn));
  const retrained = benchmark.inRunOrder(assemblePredictions(benchmark.model.predictor, ofMembers));
  const width = predictionWidth(saved.classes);
  const [values, replacements] = [saved.values.slice(), take(retrained.values, seen, width)];
  seen.forEach((index, at) => {
    values.set(replacements.subarray(at * width, (at + 1) * width), index * width);
  });
  return { predictions: { ...saved, values }, seenRows: seen.length };
}

export const scoreSavedBenchmark: RunStage = async (plan, context, { leaderboard }) => {
  const { benchmark, folds } = plan;
  const { reporter, signal, outOfFold } = context;
  if (!benchmark) return {};
  const spec = { id: SAVED_BENCHMARK, model: SAVED_BENCHMARK, params: benchmark.model.info.params };
  try {
    const results = [];
    for (const [at, fold] of folds.entries()) {
      await yieldToEventLoop(signal);
      const { predictions } = await predictSaved(plan, context, benchmark, fold);
      results.push(outOfFold.resultOf(at, predictions, []));
    }
    const reason =
      benchmark.overlapRows > 0
        ? "On the rows that it has seen, a copy retrained without them is scored."
        : undefined;
    const row = scoredRow({ ...spec, reason }, results, plan);
    return { leaderboard: postRow(plan, reporter, leaderboard, row), benchmarkResults: results };
  } catch (error) {
    signal.throwIfAborted();
    const withFailure = postRow(plan, reporter, leaderboard, unscoredRow(spec, "failed", messageOf(error)));
    reporter.warn(`The benchmark has no score, so nothing was compared with it. ${messageOf(error)}`);
    return { leaderboard: withFailure };
  }
};

/** Compares the best model with the benchmark on the same folds. A pinned row that holds its own is ranked first. */
export const challengeBenchmark: RunStage = (plan, { reporter }, { leaderboard, untuned, ranking }) => {
  const { config, specs, metric } = plan;
  const pinnedId =
    config.benchmark === undefined ? undefined : findSpec(specs, config.benchmark, "benchmark").id;
  const pinned = untuned.find(({ id }) => id === pinnedId);
  if (pinnedId !== undefined && !pinned)
    reporter.warn(`The benchmark ${pinnedId} has no score, so nothing was compared with it.`);
  const score = pinned?.score ?? leaderboard.find(({ id }) => id === SAVED_BENCHMARK)?.metrics[metric.name];
  if (!score) return {};
  const [challenger] = ranking;
  const replaced = merit(metric, challenger.score.mean - score.mean) > 0;
  const benchmark = {
    id: pinned?.id ?? SAVED_BENCHMARK,
    score,
    challenger: { id: challenger.id, score: challenger.score },
    p: pValueOf(challenger.score, score, plan),
    replaced,
    overlapRows: plan.benchmark?.overlapRows ?? 0,
  };
  reporter.note(
    `${challenger.id} scores ${formatScore(challenger.score.mean)} against the benchmark's ${formatScore(score.mean)}, so the benchmark ${replaced ? "is replaced" : "stays"}.`,
  );
  return { benchmark, ranking: pinned && !replaced ? [selectSingle(pinned), ...ranking] : ranking };
};

/** A saved model that was not beaten stays as it is, and is scored on the holdout like any winner. */
export const keepSavedBenchmark: RunStage = async (plan, context, { benchmark: challenge }) => {
  if (!plan.benchmark || !challenge || challenge.replaced) return {};
  const { model } = plan.benchmark;
  const { params, threshold, bounds } = model.info;
  const { mean, std } = challenge.score;
  context.reporter.begin(
    "holdout",
    `Scoring the benchmark on ${counted(plan.holdoutTruth.length, "holdout row")}.`,
  );
  const { predictions, seenRows } = await predictSaved(plan, context, plan.benchmark, plan.holdout);
  const name = seenRows > 0 ? "the benchmark, retrained without them," : "the benchmark";
  const id = SAVED_BENCHMARK;
  return {
    best: { id, model: id, params, mean, std, calibrated: false, threshold, bounds, averaged: [] },
    ...judgeOnHoldout(plan, context, name, model.info, predictions),
    model,
  };
};
