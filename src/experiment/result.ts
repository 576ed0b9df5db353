// A run's outcome as plain JSON. `tabfit run --json` prints it, so fields may be added but never changed.
import type { Estimate } from "../ml/evaluation/intervals.ts";
import type { Scores } from "../ml/evaluation/metrics/index.ts";
import type { SchemeName } from "../ml/evaluation/schemes.ts";
import type { ColumnDecision } from "../ml/features/plan.ts";
import type { Preprocessing } from "../ml/features/preprocessing.ts";
import type { Params } from "../ml/search/params.ts";
import type { FoldScores, Trial } from "../ml/search/study.ts";
import type { Problem, Task } from "../ml/target.ts";

export interface MetricSummary extends FoldScores {
  /** The mean score on each fold's own training rows, or on 1,000 of them. */
  train?: number;
}

/** A model with its settings, before it is evaluated. */
export interface Entry {
  /** Unique on the board: the model's name, and what sets this entry apart from others of that model. */
  id: string;
  model: string;
  /** Those that the user set. */
  params: Params;
  /** Its choices from the pipeline grid. */
  preprocess?: Partial<Preprocessing>;
  /** Set when it trains on a sample of this many rows. */
  sampledRows?: number;
  /** Why it is skipped, failed or sampled. */
  reason?: string;
}

export interface LeaderboardRow extends Entry {
  status: "ok" | "failed" | "skipped";
  /** Of the run's metric over the folds, before any tuning. null unless the status is "ok". */
  mean: number | null;
  std: number | null;
  /** One fold's mean, preparing the features included. */
  fitSeconds: number | null;
  predictSeconds: number | null;
  /** Every metric that applies, by name. */
  metrics: Record<string, MetricSummary>;
  /** Means over the folds of the model's own figures, such as `n_iter` or `oob_score`. */
  details: Record<string, number>;
  /** The best trial, for a model that was tuned. */
  tuned?: FoldScores & { params: Params };
}

export interface Tuning {
  /** The leaderboard row's. */
  id: string;
  model: string;
  gridSize: number;
  trials: Trial[];
  /** The number of the best trial. */
  best: number;
  /** That trial's score on fresh folds, where the finalists were compared again. */
  fresh?: FoldScores;
}

export interface Holdout {
  /** null when the holdout's rows cannot give the metric. */
  score: number | null;
  low: number | null;
  high: number | null;
  rows: number;
  /** Dummy's score on the same rows. */
  baseline: number | null;
  /** The margin over Dummy, where above 0 is better. */
  lead: Estimate | null;
  /** Every metric that applies, by name. */
  metrics: Scores;
  /** How many different winners have been scored on these rows since the table was opened. */
  looks: number;
}

export interface Verdict {
  kind: "better" | "no-better" | "unknown";
  sentence: string;
}

export interface RowCounts {
  total: number;
  /** Rows whose target is blank. */
  unlabelled: number;
  train: number;
  holdout: number;
}

/** What is settled before any model is trained. */
export interface Plan {
  target: string;
  task: Task;
  problem: Problem;
  /** Of two, the second is the positive class. */
  classes: string[];
  metric: string;
  higherIsBetter: boolean;
  /** The plainer metric shown beside the main one. */
  secondaryMetric: string;
  validation: { scheme: SchemeName; folds: number; group?: string; time?: string; testFile: boolean };
  rows: RowCounts;
  columns: ColumnDecision[];
}

export interface RunResult extends Plan {
  status: "finished" | "cancelled";
  /** Best first by `mean`; failed and skipped rows last. */
  leaderboard: LeaderboardRow[];
  tuning: Tuning[];
  /** These three are null when the run was cancelled before them. */
  best: { id: string; model: string; params: Params; mean: number; std: number } | null;
  holdout: Holdout | null;
  verdict: Verdict | null;
  /** Fits that were made, and fits taken from earlier runs on this table. */
  fits: { made: number; reused: number };
  seconds: number;
  warnings: string[];
}
