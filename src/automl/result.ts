// A run's outcome as plain JSON. `tabfit run --json` prints it, so fields may be added but never changed.

import type { Notice } from "../data/table.ts";
import type { EnsembleMethod } from "../ml/ensemble/combiner.ts";
import type { TestName } from "../ml/evaluation/significance.ts";
import type { Similarity } from "../ml/evaluation/similarity.ts";
import type { ColumnDecision } from "../ml/features/plan.ts";
import type { Preprocessing } from "../ml/features/preprocessing.ts";
import type { ParamImportance } from "../ml/search/importance.ts";
import type { Params } from "../ml/search/params.ts";
import type { Space } from "../ml/search/space.ts";
import type { FoldScores, Trial } from "../ml/search/study.ts";
import type { SchemeName } from "../ml/splitting/schemes.ts";
import type { Task, TaskKind } from "../ml/target.ts";
import type { Bounds } from "../ml/target-bounds.ts";
import type { EnsembleMember } from "../model/file/index.ts";
import type { Holdout, Verdict } from "../model/holdout.ts";
import type { Diagnosis } from "./diagnosis.ts";
import type { FeatureSearchReport } from "./features/report.ts";
import type { LanguageModelReport } from "./llm-report.ts";

export interface MetricSummary extends FoldScores {
  /** The mean score on each fold's own training rows, or on 1,000 of them. */
  train?: number;
}

/** The public fields of a `ModelSpec`. */
export interface SpecSummary {
  /** Unique on the leaderboard: the model's name, and the settings that distinguish it from others of that model. */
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

export interface LeaderboardRow extends SpecSummary {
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
  /** Its best setting's score on fresh folds, where single finalists were compared again. */
  fresh?: FoldScores;
}

export interface Tuning {
  /** The leaderboard row's name, or those of several joined by "or". */
  id: string;
  /** The best trial's. */
  model: string;
  rows: string[];
  optimizer: string;
  /** Over several rows it has the parameter `model`, and each row's own as `row.parameter`. */
  space: Space;
  /** The value of each of its parameters where a trial does not set it. */
  defaults: Params;
  gridSize: number;
  importance: ParamImportance[];
  trials: Trial[];
  /** The number of the best trial. */
  best: number;
}

export interface Selection {
  selector: string;
  about: string;
  /** Best first. A rating is in the metric's own units. */
  rows: { id: string; rating: number; reasoning: string; selected: boolean }[];
}

export interface Ties {
  test: TestName;
  level: number;
  best: string;
  /** Every other scored row against the best, in order. `adjusted` is Holm's. Only the first few can be `tied`. */
  rows: { id: string; p: number; adjusted: number; tied: boolean }[];
  /** Of the best and those tied with it; null when the folds are too few to tell. */
  simplest: string | null;
  /** Says so when the test could never find a difference. */
  tooFewFolds?: string;
}

interface NamedSetting {
  /** The leaderboard row's name, and which preset or trial it is. */
  id: string;
  model: string;
  params: Params;
}

export interface Ensemble {
  method: EnsembleMethod;
  members: EnsembleMember[];
  /** Each fold is scored with weights chosen on the other folds' rows. */
  score: FoldScores;
  /** The same for choosing a single one of its candidates. */
  singleScore: FoldScores;
}

export interface Benchmark {
  id: string;
  score: FoldScores;
  challenger: { id: string; score: FoldScores };
  /** Of their difference, by the run's test. */
  p: number;
  replaced: boolean;
  /** About how many of this table's rows a saved benchmark was trained on. */
  overlapRows: number;
}

/** The winner. `id` names its leaderboard row; `model` is "Ensemble", "Benchmark" or a model's name. */
export interface Best extends NamedSetting {
  mean: number;
  std: number;
  calibrated: boolean;
  /** The probability above which the positive class is predicted, where that was tuned. */
  threshold: number | null;
  /** For regression: the limits that its predictions keep within. */
  bounds?: Bounds;
  /** The members that are averages of fold models, not one refit. */
  averaged: string[];
}

interface RowCounts {
  total: number;
  /** Rows whose target is blank. */
  unlabelled: number;
  train: number;
  holdout: number;
}

/** The public part of a `RunPlan`. */
export interface PlanSummary {
  target: string;
  task: TaskKind;
  problem: Task;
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

/** What the stages found. */
export interface RunReport {
  /** Best first by `mean`; failed and skipped rows last. */
  leaderboard: LeaderboardRow[];
  selection: Selection;
  ties: Ties | null;
  /** Among the best scored rows. */
  similarity: (Similarity & { ids: string[] }) | null;
  portfolio: (NamedSetting & { score: FoldScores })[];
  tuning: Tuning[];
  ensemble: Ensemble | null;
  benchmark: Benchmark | null;
  /** These three are null when the run was cancelled before them. */
  best: Best | null;
  holdout: Holdout | null;
  verdict: Verdict | null;
}

/** What the summary, and a language model's explanation, are written from. */
export interface RunFacts extends PlanSummary, RunReport, Diagnosis {
  status: "finished" | "cancelled";
  /** Fits that were made, and fits taken from earlier runs on this table. */
  fits: { made: number; reused: number };
  budget: number | null;
}

export interface RunResult extends RunFacts {
  /** Present if the run searched for features. */
  engineering?: FeatureSearchReport;
  /** The run in plain words, written by a template. Blank lines separate its paragraphs. */
  summary: string;
  llm: LanguageModelReport;
  seconds: number;
  warnings: string[];
  /** The warnings again, each with the column and the setting that it concerns. */
  notices: Notice[];
}
