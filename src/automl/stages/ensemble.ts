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
import type { FoldScores } from "../../ml/search/study.ts";
import type { Evaluator } from "../execution/evaluator.ts";
import type { EvaluatedModel, OutOfFold } from "../execution/out-of-fold.ts";
import type { RunPlan } from "../plan/index.ts";
import { findContender } from "../plan/searches.ts";
import { BASELINE } from "../row-names.ts";
import { pValueOf } from "./ties.ts";

const DEFAULT_MEMBERS = 3;
const LOSS_METRICS: Record<BlendLoss, string> = { log: "log_loss", squared: "rmse", absolute: "mae" };
/** Members are picked in hindsight, which alone puts them a few percent ahead on a small table. */
const MAX_EXCESS_LOSS = 0.05;

export interface Blend {
  method: EnsembleMethod;
  members: EvaluatedModel[];
  combiner: Combiner;
  results: JobResult[];
  score: FoldScores;
  /** The score of choosing one of the same candidates instead, judged the same way. */
  singleScore: FoldScores;
}

function methodOf({ config: { ensemble } }: RunPlan): EnsembleMethod | undefined {
  return ensemble === true ? "greedy" : ensemble || undefined;
}

function lossFor({ summary, metric }: RunPlan): BlendLoss {
  if (summary.task === "classification") return "log";
  return ["mae", "median_absolute_error", "mape"].includes(metric.name) ? "absolute" : "squared";
}

export function bestFirst(candidates: readonly EvaluatedModel[], { metric }: RunPlan): EvaluatedModel[] {
  return candidates.toSorted((a, b) => merit(metric, b.score.mean - a.score.mean));
}

/** What the ensemble may draw on: the named or best rows, and for voting and stacking only each one's best setting. */
function eligible(candidates: readonly EvaluatedModel[], plan: RunPlan): EvaluatedModel[] {
  const isGreedy = methodOf(plan) === "greedy";
  const { members = isGreedy ? undefined : DEFAULT_MEMBERS } = plan.config;
  if (members === undefined) return [...candidates];
  const rowOf = ({ spec }: EvaluatedModel): string => spec.entry.id;
  const ranked = bestFirst(candidates, plan);
  const rows = Array.isArray(members)
    ? members.map((name) => findContender(plan.specs, name, "members").entry.id)
    : [...new Set(ranked.filter(({ spec }) => spec.entry.model !== BASELINE).map(rowOf))].slice(0, members);
  const chosen = ranked.filter((each) => rows.includes(rowOf(each)));
  return isGreedy
    ? chosen
    : chosen.filter((each) => each === chosen.find((other) => rowOf(other) === rowOf(each)));
}

/** The members that the ensemble would have now, with their weights. Without an ensemble, the best candidate. */
export function likelyMembers(
  candidates: readonly EvaluatedModel[],
  outOfFold: OutOfFold,
  plan: RunPlan,
): Map<EvaluatedModel, number> {
  const method = methodOf(plan);
  const field = method ? eligible(candidates, plan) : bestFirst(candidates, plan).slice(0, 1);
  const weights =
    method === "greedy" && field.length > 0
      ? selectGreedily(
          field.map(({ results }) => lossInputsOf(outOfFold.pool(results), outOfFold.truth)),
          lossFor(plan),
        )
      : field.map(() => 1 / field.length);
  return new Map(
    field.map((each, at): [EvaluatedModel, number] => [each, weights[at]]).filter(([, weight]) => weight > 0),
  );
}

/**
 * By Jensen's inequality a weighted average loses no more than its members do on average. If the validated blend does,
 * each fold chose other members, as when the folds of a time series favour different models, and its score describes
 * no model that could be delivered.
 */
function isUnstable(
  results: readonly JobResult[],
  field: readonly EvaluatedModel[],
  weights: number[],
  loss: BlendLoss,
): boolean {
  const lossOf = (each: readonly JobResult[]): number =>
    mean(each.map(({ scores }) => scores[LOSS_METRICS[loss]]));
  const bound = sum(field.map((member, at) => (weights[at] > 0 ? weights[at] * lossOf(member.results) : 0)));
  return lossOf(results) > bound * (1 + MAX_EXCESS_LOSS);
}

/** Undefined when there are not two different models that gain from a blend. */
export async function blend(
  candidates: readonly EvaluatedModel[],
  outOfFold: OutOfFold,
  evaluator: Evaluator,
): Promise<Blend | undefined> {
  const { plan, reporter } = evaluator;
  const method = methodOf(plan);
  const field = method ? eligible(candidates, plan) : [];
  const rivals = new Set(
    field
      .map(({ spec }) => spec.entry)
      .filter(({ model }) => model !== BASELINE)
      .map(({ id }) => id),
  );
  if (!method || rivals.size < 2 || !outOfFold.canValidate) return undefined;
  reporter.begin("ensemble", `Building a ${method} ensemble from ${field.length} candidates.`);
  const loss = lossFor(plan);
  const sources = field.map(({ results }) => results);
  const pause = (): Promise<void> => evaluator.yieldToEventLoop();
  const { state, results } = await outOfFold.validate(
    sources,
    { fit: (all, truth) => fitCombiner(method, all, truth, loss), apply: applyCombiner },
    pause,
  );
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
    pause,
  );
  const members = "weights" in state ? field.filter((_, at) => state.weights[at] > 0) : field;
  if (members.length < 2) return undefined;
  // Random folds are alike, so there the validated score does stand for the delivered blend, however it compares.
  const isOrdered = plan.summary.validation.scheme === "time";
  if (isOrdered && "weights" in state && isUnstable(results, field, state.weights, loss)) {
    reporter.note(
      "There is no ensemble: weights chosen on some folds did worse on the others than its members do alone.",
    );
    return undefined;
  }
  const secondsOf = (fold: number, kind: "fitSeconds" | "predictSeconds"): number =>
    members.reduce((total, member) => total + member.results[fold][kind], 0);
  return {
    method,
    members,
    combiner: "weights" in state ? { weights: state.weights.filter((weight) => weight > 0) } : state,
    results: results.map((result, fold) => ({
      ...result,
      fitSeconds: secondsOf(fold, "fitSeconds"),
      predictSeconds: secondsOf(fold, "predictSeconds"),
    })),
    score: evaluator.scoresOf(results),
    singleScore: evaluator.scoresOf(single.results),
  };
}

/**
 * The candidates were tuned on these folds, which flatters a single one more than an average. So the ensemble
 * gives way only to a lead that chance does not explain.
 */
export function isWorthDelivering({ score, singleScore }: Blend, plan: RunPlan): boolean {
  return (
    merit(plan.metric, score.mean - singleScore.mean) >= 0 ||
    pValueOf(score, singleScore, plan, "corrected-t") > 0.05
  );
}
