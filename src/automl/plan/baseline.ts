// The guess that this run's models must beat.

import type { Notice } from "../../data/table.ts";
import { formatScore, quote } from "../../format/index.ts";
import { type Baseline, equivalentClass, fitBaseline, isUnbeatable } from "../../ml/evaluation/baseline.ts";
import type { Metric } from "../../ml/metrics/metric.ts";
import type { Target } from "../../ml/target.ts";
import type { SpecSummary } from "../result.ts";
import { BASELINE } from "../row-names.ts";

export interface RunBaseline {
  /** Learned from the training rows. */
  guess: Baseline;
  /** Follows "by" in a sentence, as in: by always answering "yes". */
  description: string;
  /** Whether it already has the best score that the metric can give. */
  isUnbeatable: boolean;
}

/** A Dummy that the user has set up keeps its own strategy. */
export const isAutomaticBaseline = ({ model, params }: SpecSummary): boolean =>
  model === BASELINE && Object.keys(params).length === 0;

function describeGuess(
  guess: Baseline,
  metric: Metric,
  training: Target,
  classes: readonly string[],
): string {
  if (guess.strategy === "random") return "answering at random";
  if (training.task === "regression") return `always answering ${formatScore(guess.answer[0])}`;
  const label = equivalentClass(guess.answer, metric, training);
  return label === undefined
    ? "giving every row the same probabilities"
    : `always answering ${quote(classes[label])}`;
}

export function planBaseline(
  metric: Metric,
  training: Target,
  classes: readonly string[],
  notices: Notice[],
): RunBaseline {
  const guess = fitBaseline(metric, training);
  const description = describeGuess(guess, metric, training, classes);
  if (!isUnbeatable(guess, metric, training)) return { guess, description, isUnbeatable: false };
  const instead = training.task === "regression" ? "RMSE or MAE" : "F1 or balanced accuracy";
  notices.push({
    setting: "metric",
    message: `${metric.label} gives its best score for ${description}, so by it no model can beat guessing. Choose a metric that counts every kind of mistake, such as ${instead}.`,
  });
  return { guess, description, isUnbeatable: true };
}
