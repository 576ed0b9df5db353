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
import type { Predictions } from "../../ml/target.ts";
import { DEFAULT_ENSEMBLE } from "../config.ts";
import type { OutOfFold } from "../execution/out-of-fold.ts";
import { type EvaluatedModel, foldScoresIn, rankByScore } from "../model-spec.ts";
import type { RunPlan } from "../plan/index.ts";
import { findSpec } from "../plan/searches.ts";
import { BASELINE, ENSEMBLE } from "../row-names.ts";
import { postRow, scoredRow } from "./leaderboard.ts";
import type { RunStage } from "./stage.ts";
import { pValueOf } from "./ties.ts";

const DEFAULT_MEMBERS = 3;
const LOSS_METRICS: Record<BlendLoss, string> = { log: "log_loss", squared: "rmse", absolute: "mae" };
/** A rule of thumb. Members are picked in hindsight, which alone puts them a few percent ahead on a small table. */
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
  const method = methodOf(plan);
  if (!method) return rankByScore(evaluated, plan.metric).slice(0, 1);
  const isGreedy = method === "greedy";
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
  const eligible = eligibleMembers(evaluated, plan);
  const weights =
    methodOf(plan) === "greedy" && eligible.length > 0
      ? selectGreedily(
          eligible.map(({ results }) => lossInputsOf(outOfFold.pool(results), outOfFold.truth)),
          lossFor(plan),
        )
      : eligible.map(() => 1 / eligible.length);
  return new Map(eligible.flatMap((each, at) => (weights[at] > 0 ? [[each, weights[at]]] : [])));
}

/**
 * By Jensen's inequality a weighted average loses no more than its members do on average. If the cross-fitted
 * ensemble does, each fold chose other members, as when the folds of a time series favour different models, and its
 * score describes no model that could be saved.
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
export const buildEnsemble: RunStage = async (plan, context, { shortlist, leaderboard }) => {
  const { outOfFold, reporter, signal } = context;
  const method = methodOf(plan);
  const eligible = eligibleMembers(shortlist, plan);
  const rows = new Set(eligible.filter(({ spec }) => spec.model !== BASELINE).map(({ spec }) => spec.id));
  if (!method || rows.size < 2 || !outOfFold.canValidate) return {};
  reporter.begin("ensemble", `Building a ${method} ensemble from ${eligible.length} candidates.`);
  const loss = lossFor(plan);
  const sources = eligible.map(({ results }) => results);
  const crossFit = (fit: (all: Predictions[], truth: Float64Array) => Combiner) =>
    outOfFold.validate(sources, { fit, apply: applyCombiner }, signal);
  const { state, results } = await crossFit((all, truth) => fitCombiner(method, all, truth, loss));
  // One round of greedy selection is the choice of a single model.
  const single = await crossFit((all, truth) => {
    const inputs = all.map((each) => lossInputsOf(each, truth));
    return { weights: selectGreedily(inputs, loss, 1) };
  });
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
  const selected = { ...name, members, combiner, postProcessing: {}, results: timed, score };
  return {
    leaderboard: postRow(plan, reporter, leaderboard, scoredRow({ ...name, params: {} }, timed, plan)),
    ensemble: { ...selected, method, singleScore, isPreferred },
  };
};
