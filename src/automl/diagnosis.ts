// Part of a run's JSON, so fields may be added but never changed.
import type { Config } from "./config.ts";

export type FindingKind =
  | "overfitting"
  | "underfitting"
  | "high_variance"
  | "label_noise"
  | "feature_redundancy"
  | "class_imbalance"
  | "data_leakage";

/** In the order in which they are shown. */
export const KIND_TITLES: Record<FindingKind, string> = {
  data_leakage: "Data leakage",
  overfitting: "Overfitting",
  underfitting: "Underfitting",
  high_variance: "High variance",
  label_noise: "Label noise",
  class_imbalance: "Class imbalance",
  feature_redundancy: "Redundant columns",
};

/** How each of the guard's warnings begins. */
export const LEAK_WARNING = "Possible leak:";

/** How the warning and the finding begin when rows of one entity lie on both sides of the split. */
export const ENTITY_WARNING = "The score holds only for known values of";

/** A change to the configuration. */
export interface Change {
  /** Columns to leave out, besides those that are already. */
  drop?: string[];
  /** Models to try, besides those that are already. */
  addModels?: { name: string; params: Record<string, string | number> }[];
  /** Settings to replace. */
  set?: Partial<Pick<Config, "metric" | "validation" | "group" | "time" | "tune" | "ensemble">>;
}

export interface Advice {
  text: string;
  /** Where a setting can carry the advice out. `label` is a few words for a button: "Leave this column out". */
  action?: { label: string; change: Change };
}

export interface Finding {
  kind: FindingKind;
  severity: "low" | "medium" | "high";
  /** From 0 to 1. */
  confidence: number;
  /** In numbers and column names. It quotes no cell and no class label. */
  evidence: string;
  columns: string[];
  figures: Record<string, number>;
  /** Best first. */
  advice: Advice[];
}

/** What came of looking for one kind of finding. */
export interface Check {
  kind: FindingKind;
  outcome: "found" | "clear" | "not_enough_evidence" | "not_applicable";
  /** One or two sentences. Like evidence, they quote no cell and no class label. */
  summary: string;
}

/** What the findings are drawn from: numbers, and the names of columns and models. No cell and no class label. */
export interface Signals {
  trainRows: number;
  usedColumns: number;
  /** Of the winner or, where that is the baseline or an ensemble, of the best single model. */
  scores: {
    model: string;
    metric: "r2" | "roc_auc";
    /** For a tuned model, that of its setting before tuning. */
    train: number | null;
    crossValidated: number;
    /** One a fold that can give the metric, and their standard deviation. */
    folds: number[];
    foldSpread: number;
    /** The winner's. */
    holdout: number | null;
  } | null;
  /** Rarest first, and at most 20. Recall is out of fold; null for a class that was never tested. */
  classes: { share: number; rows: number; recall: number | null }[];
  /** The share of the target's variation that one column explains alone, from 0 to 1. The 20 strongest. */
  columnPower: { column: string; power: number }[];
  /** Rank correlation, or for categories how well each tells the other. The 20 closest, from 0.8 up. */
  correlatedPairs: { columns: [string, string]; strength: number }[];
  /** The share of the out-of-fold errors' variation that one column, or a pair, still explains. */
  residualPattern: { columns: string[]; share: number } | null;
  /** For classes: the error rate in the surest, middle and least sure third of the out-of-fold predictions. */
  errorsByConfidence: [number, number, number] | null;
  /** For numbers: the share of rows that are missed by far more than is usual, and their share of the squared error. */
  outliers: { share: number; errorShare: number } | null;
  /** The share of holdout rows that have a copy among the training rows. */
  duplicateShare: number;
  /** Columns that the run does not use, and that would give the target away. */
  leftOutLeaks: string[];
}

export interface Diagnosis {
  /** Most severe first. */
  diagnosis: Finding[];
  /** One for each kind, whether it was found or not. */
  checks: Check[];
  /** null when the run was cancelled. */
  signals: Signals | null;
}

/** Whether a warning, or a finding's evidence, says that the score holds only for known entities. */
export const isAboutEntity = (text: string): boolean => text.startsWith(ENTITY_WARNING);

/** The leaks that make a run's scores meaningless. */
export function severeLeaks(findings: readonly Finding[]): Finding[] {
  return findings.filter(({ kind, severity }) => kind === "data_leakage" && severity === "high");
}
