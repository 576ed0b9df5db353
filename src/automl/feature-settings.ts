// The part of the configuration that is about engineered features.
import { z } from "zod";

export const ENGINES = ["tabular", "time", "relational", "text", "llm"] as const;
export type Engine = (typeof ENGINES)[number];

export const SELECTION_METHODS = [
  "boosting",
  "forest",
  "mutual_info",
  "f_test",
  "chi2",
  "correlation",
] as const;

export const MAX_FEATURES = 200;

/** Other fields are ignored, so that a catalogue's entries can be pasted in. */
export const featureSchema = z.object({
  name: z.string().trim().min(1).max(200),
  formula: z.string(),
  /** Of a feature that a search found: the key of the holdout that the search did not see. */
  holdout: z.string().optional(),
});

export const searchSchema = z.strictObject({
  /** Each runs only where the table has what it needs. */
  engines: z
    .array(z.enum(ENGINES))
    .min(1)
    .default([...ENGINES]),
  method: z.enum(SELECTION_METHODS).default("boosting"),
  maxFeatures: z.int().min(1).max(MAX_FEATURES).default(10),
  /** Whose history a row belongs to, such as a shop. Guessed when absent. */
  entity: z.string().optional(),
  /** false keeps the selected features even where they do not help. */
  gate: z.boolean().default(true),
});

export type FeatureSetting = z.output<typeof featureSchema>;
export type SearchSettings = z.output<typeof searchSchema>;
