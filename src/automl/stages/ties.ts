// Finds the models that the folds cannot tell from the best.

import { counted } from "../../format/index.ts";
import { mean } from "../../math/statistics.ts";
import { holmCorrection, significanceTests } from "../../ml/evaluation/significance.ts";
import { merit } from "../../ml/metrics/metric.ts";
import { models } from "../../ml/models/index.ts";
import { tagsOf } from "../../ml/models/tags.ts";
import type { FoldScores } from "../../ml/search/study.ts";
import type { RunPlan } from "../plan/index.ts";
import type { LeaderboardRow, Ties } from "../result.ts";
import { BASELINE } from "../row-names.ts";
import { workOf } from "../schedule/cost.ts";
import type { RunState } from "./stage.ts";

/** Nearly all of the best row's own folds score within this many standard deviations of its mean. */
const MAX_TIED_DEVIATIONS = 2;

/** The run's test, over the folds on which both have a score. */
export function pValueOf(
  a: FoldScores,
  b: FoldScores,
  { config, folds }: RunPlan,
  test = config.tieTest,
): number {
  const [ours, theirs] = [a, b].map((scores) =>
    scores.folds.filter(
      (score, fold): score is number => score !== null && a.folds[fold] !== null && b.folds[fold] !== null,
    ),
  );
  const testToTrain = mean(folds.map(({ train, test }) => test.length / train.length));
  return significanceTests[test].pValue(ours, theirs, testToTrain);
}

/**
 * Few folds give a test so little power that it may fail to tell even the baseline from the best. So once the best is
 * known to beat guessing, a tie must also be close: nearer to it than to guessing, and within its spread over the folds.
 */
function lowestTiedMerit(
  best: LeaderboardRow,
  others: readonly LeaderboardRow[],
  plan: RunPlan,
  verdict: RunState["verdict"],
): number {
  const { metric, config } = plan;
  const baseline = others.find((row) => row.model === BASELINE);
  if (!baseline || verdict?.kind === "no-better") return -Infinity;
  const [top, guessed] = [best, baseline].map((row) => row.metrics[metric.name]);
  const beatsGuessing = verdict?.kind === "better" || pValueOf(top, guessed, plan) <= config.tieLevel;
  if (!beatsGuessing) return -Infinity;
  const lead = merit(metric, top.mean - guessed.mean);
  return merit(metric, top.mean) - Math.min(lead / 2, MAX_TIED_DEVIATIONS * top.std);
}

/** Ties run down from the top without a gap: they end at the first row that is worse, or too far behind. */
export function findTies(plan: RunPlan, { leaderboard, untuned, verdict }: RunState): Ties | null {
  const { config, metric, folds } = plan;
  // If the holdout shows a model to beat guessing, or guessing always wins by this metric, Dummy cannot be the best.
  const skipsBaseline = verdict?.kind === "better" || plan.baseline.isUnbeatable;
  const scored = leaderboard.filter((row) => row.status === "ok");
  const [best, ...others] = skipsBaseline && scored[0]?.model === BASELINE ? scored.slice(1) : scored;
  if (others.length === 0) return null;
  const test = significanceTests[config.tieTest];
  const pValues = others.map((row) => pValueOf(best.metrics[metric.name], row.metrics[metric.name], plan));
  const adjusted = holmCorrection(pValues);
  const lowest = lowestTiedMerit(best, others, plan, verdict);
  const firstUntied = others.findIndex(
    (row, at) => adjusted[at] <= config.tieLevel || merit(metric, row.metrics[metric.name].mean) < lowest,
  );
  const rows = others.map((row, at) => ({
    id: row.id,
    p: pValues[at],
    adjusted: adjusted[at],
    tied: firstUntied < 0 || at < firstUntied,
  }));
  const canReject = test.minPValue(folds.length) * others.length <= config.tieLevel;
  const complexity = ({ id }: LeaderboardRow): number[] => {
    const single = untuned.find((each) => each.id === id);
    return single
      ? [tagsOf(models.get(single.spec.model)).complexity, workOf(single, folds)]
      : [Number.MAX_VALUE, 0];
  };
  const [simplest] = [best, ...others.filter((_, at) => rows[at].tied)].sort(
    (a, b) => complexity(a)[0] - complexity(b)[0] || complexity(a)[1] - complexity(b)[1],
  );
  return {
    test: config.tieTest,
    level: config.tieLevel,
    best: best.id,
    rows,
    simplest: canReject ? simplest.id : null,
    tooFewFolds: canReject
      ? undefined
      : `With ${counted(folds.length, "fold")} and ${counted(others.length, "comparison")}, the ${test.label} can never find a difference at the ${config.tieLevel} level. Repeated cross-validation gives it more folds.`,
  };
}
