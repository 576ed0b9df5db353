// The words of a simulation's configuration, apart from its schema so that the page can list them cheaply.
import type { Fault } from "../faults/faulty-tables.ts";

export const CURVES = ["growth", "decline", "seasonal", "spike", "steady"] as const;
export const PERIOD_STEPS = ["day", "week", "month", "quarter"] as const;
export const METRIC_KINDS = ["number", "count", "amount", "score"] as const;
export const ATTRIBUTE_STORAGES = ["column", "dimension", "bridge"] as const;

export const FAULT_KINDS = [
  "none",
  "data_leakage",
  "overfitting",
  "underfitting",
  "high_variance",
  "label_noise",
  "class_imbalance",
  "feature_redundancy",
] as const satisfies readonly Fault[];

/** Stands for the trajectory wherever a metric may be followed. */
export const POSITION = "position";
/** The target that is not a metric. */
export const ARCHETYPE = "archetype";

export const OUTPUT_FORMATS = ["csv", "parquet"] as const;
