// Cross-validates every spec at its own parameters.
import { messageOf } from "../../data/input-error.ts";
import { counted } from "../../format/index.ts";
import { take } from "../../math/arrays.ts";
import { predictBaseline } from "../../ml/evaluation/baseline.ts";
import type { JobResult } from "../../ml/evaluation/job.ts";
import { scoreAll } from "../../ml/metrics/index.ts";
import { OutOfTime } from "../../ml/search/study.ts";
import { type EvaluatedModel, foldScoresIn, type ModelSpec, summarizeSpec } from "../model-spec.ts";
import { isAutomaticBaseline } from "../plan/baseline.ts";
import type { RunPlan } from "../plan/index.ts";
import { onSample } from "../plan/specs.ts";
import type { LeaderboardRow } from "../result.ts";
import { BASELINE } from "../row-names.ts";
import { withLearnedPace, workOf } from "../schedule/cost.ts";
import { racingRows } from "../schedule/row-limits.ts";
import { postRow, scoredRow, unscoredRow } from "./leaderboard.ts";
import { type RunContext, type RunStage, untilCancelled } from "./stage.ts";
import { updateReserve } from "./time-reserve.ts";

const RACING_REASON = "the table is large, and only the better half of the models get all of it";

/** A fitted model is deterministic, so a random baseline is scored here and not by a job. */
function withRandomGuessScores(results: readonly JobResult[], plan: RunPlan): JobResult[] {
  const { baseline, metric, folds, rows } = plan;
  return results.map((result, fold) => {
    const truth = take(rows.target.values, folds[fold].test);
    const predictions = predictBaseline(baseline.guess, metric, truth);
    const scores = scoreAll({ truth, predictions, features: 0 }, metric.name);
    return { ...result, scores, trainScores: undefined };
  });
}

async function crossValidate(
  plan: RunPlan,
  { evaluator, signal }: RunContext,
  spec: ModelSpec,
  essential: boolean,
): Promise<{ row: LeaderboardRow; evaluated?: EvaluatedModel }> {
  const summary = summarizeSpec(spec);
  if (!spec.pipeline) return { row: unscoredRow(summary, "skipped", spec.reason) };
  try {
    const fitted = await evaluator.onFolds({ spec, essential, returns: "report" }, plan.folds);
    const isRandom = isAutomaticBaseline(spec) && plan.baseline.guess.strategy === "random";
    const results = isRandom ? withRandomGuessScores(fitted, plan) : fitted;
    const score = foldScoresIn(results, plan.metric.name);
    return {
      row: scoredRow(summary, results, plan),
      evaluated: { id: spec.id, spec: withLearnedPace(spec, fitted, plan.folds), params: {}, score, results },
    };
  } catch (error) {
    signal.throwIfAborted();
    return { row: unscoredRow(summary, error instanceof OutOfTime ? "skipped" : "failed", messageOf(error)) };
  }
}

export const compareModels: RunStage = async (plan, context, state) => {
  const { specs, folds, config } = plan;
  const { reporter, signal } = context;
  reporter.begin(
    "compare",
    `Cross-validating ${counted(specs.length, "model")} on ${counted(folds.length, "fold")}.`,
  );
  const cheapestFirst = specs.toSorted((a, b) => workOf({ spec: a }, folds) - workOf({ spec: b }, folds));
  const learners = cheapestFirst.filter(({ model, pipeline }) => pipeline && model !== BASELINE);
  const raceRows = racingRows(folds[0].train.length, learners.length, config) ?? Infinity;
  const racers = learners.filter(({ pipeline }) => (pipeline?.maxRows ?? Infinity) > raceRows);

  let { leaderboard } = state;
  const scored = new Map<string, EvaluatedModel>();
  const untunedSoFar = (): EvaluatedModel[] => leaderboard.flatMap(({ id }) => scored.get(id) ?? []);
  const firstRound = async (spec: ModelSpec): Promise<void> => {
    // However short the budget, there must be a model to save and a baseline to judge it by.
    const isEssential = spec.model === BASELINE || spec === learners[0];
    const entered = racers.includes(spec) ? onSample(spec, raceRows, RACING_REASON) : spec;
    const { row, evaluated } = await crossValidate(plan, context, entered, isEssential);
    if (evaluated) scored.set(row.id, evaluated);
    leaderboard = postRow(plan, reporter, leaderboard, row);
    updateReserve(plan, context, untunedSoFar);
  };
  // A racer that fails on all rows keeps its score from the sample.
  const secondRound = async (spec: ModelSpec): Promise<void> => {
    const { shape } = scored.get(spec.id)?.spec ?? spec;
    const { row, evaluated } = await crossValidate(plan, context, { ...spec, shape }, false);
    if (evaluated) {
      scored.set(row.id, evaluated);
      leaderboard = postRow(plan, reporter, leaderboard, row);
    }
    updateReserve(plan, context, untunedSoFar);
  };
  const isCancelled = await untilCancelled(signal, async () => {
    await Promise.all(cheapestFirst.map(firstRound));
    const leaders = leaderboard
      .filter(({ status }) => status === "ok")
      .slice(0, Math.ceil(learners.length / 2));
    await Promise.all(racers.filter((spec) => leaders.some(({ id }) => id === spec.id)).map(secondRound));
  });
  const untuned = untunedSoFar();
  return { leaderboard, untuned, evaluated: untuned, isCancelled };
};
