// The configuration's enumerations, apart from its schema so that the page can list them without loading zod.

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
] as const;
/** The diagnosis's kinds, and "none". */
export type Fault = (typeof FAULT_KINDS)[number];

/** Names the entity's latent trajectory, wherever a metric's name is accepted. */
export const POSITION = "position";
/** As a target: predict each entity's archetype. */
export const ARCHETYPE = "archetype";

export const OUTPUT_FORMATS = ["csv", "parquet"] as const;
