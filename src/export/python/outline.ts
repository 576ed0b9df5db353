// Which of a run's models the Python project has, and which it searches.

import { bestSettingOf, type CompletedRun } from "../../automl/completed-run.ts";
import { type EvaluatedModel, rankByScore } from "../../automl/model-spec.ts";
import { BASELINE, ENSEMBLE } from "../../automl/row-names.ts";
import { quote } from "../../format/index.ts";
import { errorMetrics } from "../../ml/metrics/errors.ts";
import { DEFAULT_METRICS, metrics } from "../../ml/metrics/index.ts";
import { labelMetrics } from "../../ml/metrics/labels.ts";
import { probabilityMetrics } from "../../ml/metrics/probabilities.ts";
import { rankingMetrics } from "../../ml/metrics/ranking.ts";
import { BUILT_IN_MODELS, models } from "../../ml/models/index.ts";
import { tagsOf } from "../../ml/models/tags.ts";

export interface ProjectOutline {
  metric: string;
  higherIsBetter: boolean;
  /** The leaderboard's rows that have a counterpart, best first. */
  rows: string[];
  /** Those that the study chooses among. With none, there is no project. */
  searched: string[];
  leftOut: { name: string; reason: string }[];
}

const OWN_METRICS = [...rankingMetrics, ...probabilityMetrics, ...labelMetrics, ...errorMetrics];
const OWN_STEPS = ["flagMissing", "clip", "impute", "scale", "select", "pca"];
const FROM_PLUGIN = "comes from a plug-in, which is JavaScript.";

function whyLeftOut({ spec: { model: name, pipeline } }: EvaluatedModel): string | undefined {
  const model = models.get(name);
  const { whyNoPython } = tagsOf(model);
  if (whyNoPython) return whyNoPython;
  if (!BUILT_IN_MODELS.includes(model)) return `It ${FROM_PLUGIN}`;
  if (pipeline?.features.clusters) return "The project does not rebuild its cluster features.";
  const step = pipeline?.features.steps.find(({ name }) => !OWN_STEPS.includes(name));
  return step && `Its step ${quote(step.name)} ${FROM_PLUGIN}`;
}

export function outlineProject(run: CompletedRun): ProjectOutline {
  const { plan } = run;
  const ranked = rankByScore(
    run.untuned.map(({ id }) => bestSettingOf(run, id)),
    plan.metric,
  ).map((best) => ({ ...best.spec, reason: whyLeftOut(best) }));
  const kept = ranked.filter(({ reason }) => reason === undefined);
  const leftOut = ranked.flatMap(({ id, reason }) => (reason ? [{ name: id, reason }] : []));
  if (run.ensemble) leftOut.push({ name: ENSEMBLE, reason: "The project tunes and trains single models." });
  const isOwnMetric = OWN_METRICS.some(({ name }) => name === plan.metric.name);
  const { name, higherIsBetter } = isOwnMetric
    ? plan.metric
    : metrics.get(DEFAULT_METRICS[plan.summary.problem].main);
  if (!isOwnMetric)
    leftOut.push({
      name: plan.metric.name,
      reason: `A custom or plug-in metric has no counterpart in Python. The project uses ${name}.`,
    });
  return {
    metric: name,
    higherIsBetter,
    rows: kept.map(({ id }) => id),
    searched: kept
      .filter(({ model }) => model !== BASELINE)
      .slice(0, plan.config.topK)
      .map(({ id }) => id),
    leftOut,
  };
}
