// Builds the ensemble from out-of-fold predictions, and judges it on rows that did not choose its weights.

import { mean, sum } from "../../math/statistics.ts";
import {
  applyCombiner,
  type Combiner,
  type EnsembleMethod,
  fitCombiner,
} from "../../ml/ensemble/combiner.ts";
import { type BlendLoss, lossInputsOf, selectGreedily } from "../../ml/ensemble/greedy.ts";
import type { JobResult } from "../../ml/evaluation/job.ts";
import { merit } from "../../ml/metrics/metric.ts";
import { DEFAULT_ENSEMBLE } from "../config.ts";
import type { OutOfFold } from "../execution/out-of-fold.ts";
import { type EvaluatedModel, foldScoresIn, rankByScore } from "../model-spec.ts";
import type { RunPlan } from "../plan/index.ts";
import { findSpec } from "../plan/searches.ts";
import { BASELINE, ENSEMBLE } from "../row-names.ts";
import { postRow, scoredRow } from "./leaderboard.ts";
import type { Stage } from "./stage.ts";
import { pValueOf } from "./ties.ts";

const DEFAULT_MEMBERS = 3;
const LOSS_METRICS: Record<BlendLoss, string> = { log: "log_loss", squared: "rmse", absolute: "mae" };
/** Members are picked in hindsight, which alone puts them a few percent ahead on a small table. */
const MAX_EXCESS_LOSS = 0.05;

function methodOf({ config: { ensemble } }: RunPlan): EnsembleMethod | undefined {
  return ensemble === true ? DEFAULT_ENSEMBLE : ensemble || undefined;
}

function lossFor({ summary, metric }: RunPlan): BlendLoss {
  if (summary.task === "classification") return "log";
  return ["mae", "median_absolute_error", "mape"].includes(metric.name) ? "absolute" : "squared";
}

/** What the ensemble may draw on: the named or best rows, and for voting and stacking only each one's best setting. */
function eligibleMembers(evaluated: readonly EvaluatedModel[], plan: RunPlan): EvaluatedModel[] {
  const isGreedy = methodOf(plan) === "greedy";
  const { members = isGreedy ? undefined : DEFAULT_MEMBERS } = plan.config;
  if (members === undefined) return [...evaluated];
  const rowOf = ({ spec }: EvaluatedModel): string => spec.id;
  const ranked = rankByScore(evaluated, plan.metric);
  const rows = Array.isArray(members)
    ? members.map((name) => findSpec(plan.specs, name, "members").id)
    : [...new Set(ranked.filter(({ spec }) => spec.model !== BASELINE).map(rowOf))].slice(0, members);
  const chosen = ranked.filter((each) => rows.includes(rowOf(each)));
  return isGreedy
    ? chosen
    : chosen.filter((each) => each === chosen.find((other) => rowOf(other) === rowOf(each)));
}

/** The members that the ensemble would have now, with their weights. Without an ensemble, the best model. */
export function likelyMembers(
  evaluated: readonly EvaluatedModel[],
  outOfFold: OutOfFold,
  plan: RunPlan,
): Map<EvaluatedModel, number> {
  const method = methodOf(plan);
  const eligible = method
    ? eligibleMembers(evaluated, plan)
    : rankByScore(evaluated, plan.metric).slice(0, 1);
  const weights =
    method === "greedy" && eligible.length > 0
      ? selectGreedily(
          eligible.map(({ results }) => lossInputsOf(outOfFold.pool(results), outOfFold.truth)),
          lossFor(plan),
        )
      : eligible.map(() => 1 / eligible.length);
  return new Map(
    eligible
      .map((each, at): [EvaluatedModel, number] => [each, weights[at]])
      .filter(([, weight]) => weight > 0),
  );
}

/**
 * By Jensen's inequality a weighted average loses no more than its members do on average. If the cross-fitted ensemble does,
 * each fold chose other members, as when the folds of a time series favour different models, and its score describes
 * no model that could be saved.
 */
function isUnstable(
  results: readonly JobResult[],
  eligible: readonly EvaluatedModel[],
  weights: number[],
  loss: BlendLoss,
): boolean {
  const lossOf = (each: readonly JobResult[]): number =>
    mean(each.map(({ scores }) => scores[LOSS_METRICS[loss]]));
  const bound = sum(
    eligible.map((member, at) => (weights[at] > 0 ? weights[at] * lossOf(member.results) : 0)),
  );
  return lossOf(results) > bound * (1 + MAX_EXCESS_LOSS);
}

/** Adds nothing unless two different models gain from being combined. */
export const buildEnsemble: Stage = async (
  plan,
  { outOfFold, reporter, signal },
  { shortlist, leaderboard },
) => {
  const method = methodOf(plan);
  const eligible = method ? eligibleMembers(shortlist, plan) : [];
  const rows = new Set(eligible.filter(({ spec }) => spec.model !== BASELINE).map(({ spec }) => spec.id));
  if (!method || rows.size < 2 || !outOfFold.canValidate) return {};
  reporter.begin("ensemble", `Building a ${method} ensemble from ${eligible.length} candidates.`);
  const loss = lossFor(plan);
  const sources = eligible.map(({ results }) => results);
  const { state, results } = await outOfFold.validate(
    sources,
    { fit: (all, truth) => fitCombiner(method, all, truth, loss), apply: applyCombiner },
    signal,
  );
  // The same cross-fitting with one round of selection scores the choice of a single model.
  const single = await outOfFold.validate<Combiner>(
    sources,
    {
      fit: (all, truth) => ({
        weights: selectGreedily(
          all.map((each) => lossInputsOf(each, truth)),
          loss,
          1,
        ),
      }),
      apply: applyCombiner,
    },
    signal,
  );
  const members = "weights" in state ? eligible.filter((_, at) => state.weights[at] > 0) : eligible;
  if (members.length < 2) return {};
  // Random folds are alike, so there the cross-fitted score does describe the final ensemble, however it compares.
  const isOrdered = plan.summary.validation.scheme === "time";
  if (isOrdered && "weights" in state && isUnstable(results, eligible, state.weights, loss)) {
    reporter.note(
      "There is no ensemble: weights chosen on some folds did worse on the others than its members do alone.",
    );
    return {};
  }
  const secondsOf = (fold: number, kind: "fitSeconds" | "predictSeconds"): number =>
    members.reduce((total, member) => total + member.results[fold][kind], 0);
  const timed = results.map((result, fold) => ({
    ...result,
    fitSeconds: secondsOf(fold, "fitSeconds"),
    predictSeconds: secondsOf(fold, "predictSeconds"),
  }));
  const [score, singleScore] = [results, single.results].map((each) => foldScoresIn(each, plan.metric.name));
  // Tuning on these folds favours a single model more than an average, so only a significant lead beats the ensemble.
  const isPreferred =
    merit(plan.metric, score.mean - singleScore.mean) >= 0 ||
    pValueOf(score, singleScore, plan, "corrected-t") > 0.05;
  const combiner = "weights" in state ? { weights: state.weights.filter((weight) => weight > 0) } : state;
  const name = { id: ENSEMBLE, model: ENSEMBLE };
  return {
    leaderboard: postRow(plan, reporter, leaderboard, scoredRow({ ...name, params: {} }, timed, plan)),
    ensemble: {
      ...name,
      members,
      combiner,
      postProcessing: {},
      results: timed,
      score,
      method,
      singleScore,
      isPreferred,
    },
  };
};
