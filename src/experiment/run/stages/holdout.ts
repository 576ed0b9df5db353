// Scores the winner on the rows that no choice has seen, and says in a sentence what that shows.
import { counted } from "../../../data/input-error.ts";
import { take } from "../../../math/arrays.ts";
import { deriveSeed } from "../../../math/random.ts";
import { type Estimate, estimateLead, estimateScore } from "../../../ml/evaluation/intervals.ts";
import { scoreAll } from "../../../ml/evaluation/metrics/index.ts";
import { type Metric, merit, type Scored } from "../../../ml/evaluation/metrics/metric.ts";
import type { Predictions } from "../../../ml/target.ts";
import type { Design } from "../../design/index.ts";
import { formatScore } from "../../format.ts";
import type { Holdout, Verdict } from "../../result.ts";

/** On fewer rows, no interval can be trusted. */
const FEWEST_ROWS_TO_JUDGE = 10;

export function judgeHoldout(
  design: Design,
  winner: Predictions,
  baseline: Predictions,
  looks: number,
): Holdout {
  const { metric, holdout, holdoutTruth: truth, rows, config, plan } = design;
  const features = plan.columns.filter(({ used }) => used).length;
  const [scored, guessed] = [winner, baseline].map(
    (predictions): Scored => ({ truth, predictions, features }),
  );
  const facts = {
    rows: truth.length,
    baseline: scoreAll(guessed, metric.name)[metric.name] ?? null,
    metrics: scoreAll(scored, metric.name),
    looks,
  };
  if (!(metric.name in facts.metrics)) return { score: null, low: null, high: null, lead: null, ...facts };
  const groups = rows.groups && !holdout.testTable ? take(rows.groups, holdout.test) : undefined;
  const seed = deriveSeed(config.seed, "interval");
  return {
    ...estimateScore(metric, scored, seed, groups),
    lead: facts.baseline !== null ? estimateLead(metric, scored, guessed, seed, groups) : null,
    ...facts,
  };
}

function beatsGuessing(metric: Metric, { low, high }: Estimate, baseline: number, lead: Estimate): boolean {
  // Resampling a near-perfect score shows no spread, so a metric's own formula must agree.
  const worstCase = metric.higherIsBetter ? low : high;
  return lead.low > 0 && (!metric.interval || merit(metric, worstCase - baseline) > 0);
}

export function verdictOn(
  name: string,
  metric: Metric,
  { score, low, high, baseline, lead, rows }: Holdout,
): Verdict {
  const unseen = `${counted(rows, "row")} it never saw`;
  if (score === null || low === null || high === null) {
    return {
      kind: "unknown",
      sentence: `There is no verdict on ${name}: the ${unseen} do not give ${metric.label}.`,
    };
  }
  const found = `On ${unseen}, ${name} scores ${formatScore(score)} (${metric.label}; 95% interval ${formatScore(low)} to ${formatScore(high)})`;
  if (baseline === null || lead === null || rows < FEWEST_ROWS_TO_JUDGE) {
    return {
      kind: "unknown",
      sentence: `${found}, but so few rows cannot show whether that beats guessing.`,
    };
  }
  const guessing = `guessing (${formatScore(baseline)})`;
  if (beatsGuessing(metric, { score, low, high }, baseline, lead))
    return { kind: "better", sentence: `${found}, reliably better than ${guessing}.` };
  return {
    kind: "no-better",
    sentence: `${found}: no better than ${guessing}, as far as these rows can tell.`,
  };
}
