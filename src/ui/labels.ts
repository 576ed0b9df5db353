// Display labels for the engine's names, so that each reads the same on every screen.

import type { Stage } from "../automl/events.ts";
import type { ColumnKind } from "../data/table.ts";
import { formatNumber, quote } from "../format/index.ts";
import type { EnsembleMethod } from "../ml/ensemble/combiner.ts";
import type { ModelFamily } from "../ml/models/tags.ts";
import type { TaskKind } from "../ml/target.ts";

export const KIND_LABELS: Record<ColumnKind, string> = {
  numeric: "Number",
  categorical: "Category",
  boolean: "Yes or no",
  datetime: "Date",
  text: "Text",
  id: "ID",
};

export const TASK_LABELS: Record<TaskKind, string> = {
  classification: "Classification",
  regression: "Regression",
};

export const FAMILY_LABELS: Record<ModelFamily, string> = {
  baseline: "Baseline",
  linear: "Linear",
  kernel: "Kernel",
  neighbors: "Neighbours",
  bayes: "Bayes and discriminant",
  tree: "Trees and forests",
  boosting: "Boosting",
  neural: "Neural networks",
};

export const STAGE_LABELS: Record<Stage, string> = {
  prepare: "Preparing",
  compare: "Comparing models",
  portfolio: "Trying presets",
  tune: "Tuning",
  ensemble: "Ensemble",
  holdout: "Scoring the holdout",
  refit: "Final training",
  diagnose: "Diagnosing",
};

export function direction(higherIsBetter: boolean): string {
  return higherIsBetter ? "higher is better" : "lower is better";
}

/** Scripts find the run bar's select by any label that contains "target", so other labels say "y". */
export function controlLabel(name: string): string {
  return name.replace(/target/gi, "y");
}

const OPTIMIZER_LABELS = new Map([
  ["pruned-grid", "Pruned grid"],
  ["grid", "Full grid"],
  ["random", "Random"],
  ["halving", "Successive halving"],
  ["tpe", "TPE"],
]);

export const optimizerLabel = (name: string): string => OPTIMIZER_LABELS.get(name) ?? name;

export const ENSEMBLE_LABELS: Record<EnsembleMethod, { label: string; about: string }> = {
  greedy: {
    label: "Greedy",
    about: "Adds whichever model helps most, again and again. Repeats become weights.",
  },
  voting: { label: "Voting", about: "Averages its members with equal weights." },
  stacking: { label: "Stacking", about: "A linear model learns to combine its members' predictions." },
};

export function describeThreshold(threshold: number, classes: readonly string[]): string {
  return `Predicts ${quote(classes[1])} when its probability is above ${formatNumber(threshold)}.`;
}
