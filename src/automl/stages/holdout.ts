// Scores the winner on the holdout, and gives the verdict on whether it beats the baseline.

import { counted, formatScore } from "../../format/index.ts";
import { take } from "../../math/arrays.ts";
import { deriveSeed } from "../../math/random.ts";
import { mean, variance } from "../../math/statistics.ts";
import { fitBaseline, predictBaseline } from "../../ml/evaluation/baseline.ts";
import { estimateLead, estimateScore } from "../../ml/evaluation/intervals.ts";
import { permutationPValue } from "../../ml/evaluation/permutation-test.ts";
import { quantileSample } from "../../ml/metrics/best-constant.ts";
import { metricsFor, type Scores, scoreAll } from "../../ml/metrics/index.ts";
import { merit, type Scored } from "../../ml/metrics/metric.ts";
import { indicator, type Predictions, takeTarget } from "../../ml/target.ts";
import type { Holdout, Verdict } from "../../model/holdout.ts";
import { labelWithClass } from "../metric-label.ts";
import type { RunPlan } from "../plan/index.ts";
import type { RunContext } from "./stage.ts";

/** On fewer rows, no interval can be trusted. */
const MIN_ROWS_TO_JUDGE = 10;
/** One side of a 95% interval. */
const SIGNIFICANCE = 0.025;
/** Above this many rows, the permutation test makes the fewest shuffles that can reach that level. */
const LARGE_HOLDOUT = 2000;
/** In standard errors. Chance gives as much about once in 2,000 times. */
const MIN_TARGET_SHIFT = 3.5;

function scoredOnHoldout({ holdoutTruth: truth, summary }: RunPlan, predictions: Predictions): Scored {
  return { truth, predictions, features: summary.columns.filter(({ used }) => used).length };
}

/** Each metric's score for the guess that suits that metric best. */
function scoreBaselines(plan: RunPlan): Scores {
  const { summary, rows, holdout, holdoutTruth, baseline } = plan;
  const training = takeTarget(rows.target, holdout.train);
  const sample = quantileSample(training);
  const entries = metricsFor(summary.problem, summary.metric).map((metric) => {
    const guess = metric.name === summary.metric ? baseline.guess : fitBaseline(metric, training, sample);
    const guessed = predictBaseline(guess, metric, holdoutTruth);
    return [metric.name, metric.score(scoredOnHoldout(plan, guessed))] as const;
  });
  return Object.fromEntries(entries.filter(([, score]) => Number.isFinite(score)));
}

function scoreHoldout(plan: RunPlan, scored: Scored, looks: number): Holdout {
  const { metric, holdout, rows, config, baseline } = plan;
  const baselines = scoreBaselines(plan);
  const facts = {
    rows: scored.truth.length,
    baseline: baselines[metric.name] ?? null,
    guess: baseline.description,
    metrics: scoreAll(scored, metric.name),
    baselines,
    looks,
  };
  if (!(metric.name in facts.metrics)) return { score: null, low: null, high: null, lead: null, ...facts };
  const groups = rows.groups && !holdout.testTable ? take(rows.groups, holdout.test) : undefined;
  const seed = deriveSeed(config.seed, "interval");
  const guessed = { ...scored, predictions: predictBaseline(baseline.guess, metric, scored.truth) };
  return {
    ...estimateScore(metric, scored, seed, groups),
    lead: facts.baseline !== null ? estimateLead(metric, scored, guessed, seed, groups) : null,
    ...facts,
  };
}

/** Whether later rows, or a test file, have another mean or other class shares than the training rows. */
function hasTargetShift({ summary, rows, holdout, holdoutTruth }: RunPlan): boolean {
  if (summary.validation.scheme !== "time" && !summary.validation.testFile) return false;
  const sides = [take(rows.target.values, holdout.train), holdoutTruth];
  const differ = ([before, after]: Float64Array[]): boolean =>
    Math.abs(mean(after) - mean(before)) >
    MIN_TARGET_SHIFT *
      Math.sqrt(Math.max(variance(before), variance(after)) * (1 / before.length + 1 / after.length));
  if (summary.task === "regression") return differ(sides);
  return summary.classes.some((_, label) => differ(sides.map((side) => indicator(side, label))));
}

/** Permutation test: whether the predictions depend on the rows, and are not just a luckier guess than the baseline's. */
function beatsShuffling(plan: RunPlan, scored: Scored): boolean {
  const { metric, config } = plan;
  const isLarge = scored.truth.length > LARGE_HOLDOUT;
  // Shuffling preserves the predictions' mean, so it would give no credit for foreseeing a shift in the target.
  if (hasTargetShift(plan) || (isLarge && metric.priorIsOptimal)) return true;
  const seed = deriveSeed(config.seed, "permutation");
  return permutationPValue(metric, scored, isLarge ? 39 : 199, seed) <= SIGNIFICANCE;
}

const unknown = (sentence: string): Verdict => ({ kind: "unknown", sentence });

function verdictOn(name: string, plan: RunPlan, scored: Scored, holdout: Holdout): Verdict {
  const { metric, summary } = plan;
  const { score, low, high, baseline, guess, lead, rows } = holdout;
  const unseen = `${counted(rows, "row")} it never saw`;
  const label = labelWithClass(metric, summary.classes);
  if (score === null || low === null || high === null)
    return unknown(`There is no verdict on ${name}: the ${unseen} do not give ${label}.`);
  const found = `On ${unseen}, ${name} scores ${formatScore(score)} (${label}; 95% interval ${formatScore(low)} to ${formatScore(high)})`;
  if (baseline === null || lead === null)
    return unknown(`${found}. Guessing gets no score on these rows, so the two cannot be compared.`);
  const guessing = `guessing (${formatScore(baseline)}, by ${guess})`;
  if (rows < MIN_ROWS_TO_JUDGE)
    return unknown(`${found}, but so few rows cannot show whether that beats ${guessing}.`);
  // Resampling a near-perfect score shows no spread, so a metric's own formula must agree.
  const worstCase = metric.higherIsBetter ? low : high;
  const leads = lead.low > 0 && (!metric.interval || merit(metric, worstCase - baseline) > 0);
  if (leads && beatsShuffling(plan, scored))
    return { kind: "better", sentence: `${found}, reliably better than ${guessing}.` };
  return {
    kind: "no-better",
    sentence: `${found}: no better than ${guessing}, as far as these rows can tell.`,
  };
}

/** `name` is what the verdict calls the winner. `identity` tells it from other winners, to count the looks. */
export function judgeOnHoldout(
  plan: RunPlan,
  { reporter, countLook }: RunContext,
  name: string,
  identity: unknown,
  predictions: Predictions,
): { holdout: Holdout; verdict: Verdict } {
  const looks = countLook(`${plan.summary.target} ${plan.holdout.key}`, JSON.stringify(identity));
  const scored = scoredOnHoldout(plan, predictions);
  const holdout = scoreHoldout(plan, scored, looks);
  const verdict = verdictOn(name, plan, scored, holdout);
  reporter.note(verdict.sentence);
  if (looks > 1)
    reporter.warn(
      `${looks} different winners have now been scored on this holdout. Choosing among them by that score makes it optimistic.`,
    );
  return { holdout, verdict };
}
