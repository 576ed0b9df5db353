// How the page writes numbers and the engine's names, so that each reads the same on every screen.
import { quote } from "../data/input-error.ts";
import { percent } from "../data/phrases.ts";
import type { ColumnKind } from "../data/table.ts";
import type { Stage } from "../experiment/events.ts";
import { formatScore } from "../experiment/format.ts";
import type { EnsembleMethod } from "../ml/ensemble/combiner.ts";
import type { Family } from "../ml/models/model.ts";
import type { Task } from "../ml/target.ts";

export const KIND_LABELS: Record<ColumnKind, string> = {
  numeric: "Number",
  categorical: "Category",
  boolean: "Yes or no",
  datetime: "Date",
  text: "Text",
  id: "ID",
};

export const TASK_LABELS: Record<Task, string> = {
  classification: "Classification",
  regression: "Regression",
};

export const FAMILY_LABELS: Record<Family, string> = {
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

export function formatCount(count: number): string {
  return count.toLocaleString("en-US");
}

/** To a tenth of a point, for shares that are compared or added up. */
export const formatPercent = (share: number): string => percent(share, 1);

/** A figure about the data, to four significant digits and without trailing zeros. */
export function formatNumber(value: number): string {
  if (!Number.isFinite(value)) return "–";
  const size = Math.abs(value);
  if (size >= 1e9 || (size > 0 && size < 1e-4)) return value.toExponential(2);
  return size >= 1000 ? formatCount(Math.round(value)) : String(Number(value.toPrecision(4)));
}

export function scoreOrDash(score: number | null | undefined): string {
  return typeof score === "number" && Number.isFinite(score) ? formatScore(score) : "–";
}

/** With as many decimals as the score that it stands beside. */
export function formatSpread(spread: number, score: number): string {
  const written = formatScore(score);
  if (written.includes("e")) return `± ${formatScore(spread)}`;
  const digits = written.split(".")[1]?.length ?? 0;
  return `± ${spread.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits })}`;
}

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

export const ENSEMBLE_METHODS: Record<EnsembleMethod, { label: string; about: string }> = {
  greedy: {
    label: "Greedy",
    about: "Adds whichever model helps most, again and again. Repeats become weights.",
  },
  voting: { label: "Voting", about: "Averages its members with equal weights." },
  stacking: { label: "Stacking", about: "A linear model learns to combine its members' predictions." },
};

export function formatP(p: number): string {
  return p < 0.001 ? "<0.001" : p.toFixed(3);
}

export function describeThreshold(threshold: number, classes: readonly string[]): string {
  return `Predicts ${quote(classes[1])} when its probability is above ${formatNumber(threshold)}.`;
}
