// Part of a run's JSON, so fields may be added but never changed.
export type FindingKind =
  | "overfitting"
  | "underfitting"
  | "high_variance"
  | "label_noise"
  | "feature_redundancy"
  | "class_imbalance"
  | "data_leakage";

export interface Advice {
  text: string;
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

export interface Diagnosed {
  diagnosis: Finding[];
}
