import { z } from "zod";
import { checkSettings } from "../data/check-settings.ts";
import { InputError } from "../data/input-error.ts";
import { readOptionsSchema } from "../data/read-options.ts";
import { ENSEMBLE_METHODS } from "../ml/ensemble/combiner.ts";
import { TEST_NAMES } from "../ml/evaluation/significance.ts";
import { pipelineGridSchema, preprocessingSchema } from "../ml/features/preprocessing.ts";
import { spaceSchema } from "../ml/search/space.ts";
import { SCHEME_NAMES } from "../ml/splitting/schemes.ts";
import { TASK_KINDS } from "../ml/target.ts";
import { relatedSchema } from "../model/related-settings.ts";
import { featureSchema, MAX_FEATURES, searchSchema } from "./feature-settings.ts";
import { EFFORT_NAMES } from "./schedule/effort.ts";

/** What a language model is told only if the user allows it. */
export const SHAREABLE = ["categories", "labels", "extremes", "rows"] as const;

const trials = z.int().min(1).max(10_000);

const modelSchema = z.union([
  z.string(),
  z.strictObject({ name: z.string(), params: z.record(z.string(), z.unknown()).optional() }),
]);

/** The one description of a run: the page's form, the flags and `--config` all produce it. */
export const configSchema = z.strictObject({
  target: z.string(),
  /** Guessed from the target when absent. */
  task: z.enum(TASK_KINDS).optional(),
  /** When absent, 1, yes or true, and otherwise the rarer of two classes. */
  positiveClass: z.string().optional(),
  /** Columns to leave out, and columns to use that would be left out. */
  drop: z.array(z.string()).default([]),
  keep: z.array(z.string()).default([]),
  /** What to do when a column seems to give the target away. */
  leakage: z.enum(["warn", "refuse", "off"]).default("warn"),

  /** Columns worked out by formula. */
  features: z.array(featureSchema).max(MAX_FEATURES).optional(),
  /** How a second table is matched to this one. */
  related: relatedSchema.optional(),
  /** Whether, and how, the run first searches for more features. */
  engineer: z.union([z.boolean(), searchSchema]).optional(),

  /** Dummy is always added. */
  models: z.union([z.literal("all"), z.array(modelSchema).min(1)]).optional(),
  /** A metric's name, or "minimize" or "maximize" and a formula. */
  metric: z.string().optional(),

  /** Follows from `time` or `group` when absent, and is otherwise "stratified". */
  validation: z.enum(SCHEME_NAMES).optional(),
  folds: z.int().min(2).max(100).default(5),
  repeats: z.int().min(1).max(100).default(3),
  testSize: z.number().min(0.01).max(0.9).default(0.2),
  group: z.string().optional(),
  time: z.string().optional(),
  /** Uses only a stratified sample of this many rows. */
  sampleRows: z.int().min(10).optional(),

  /** false for none. */
  preprocess: z.union([z.boolean(), preprocessingSchema]).default(true),
  pipelineGrid: pipelineGridSchema.optional(),

  tune: z.boolean().default(true),
  selector: z.string().default("topk"),
  topK: z.int().min(1).default(3),
  stabilityWeight: z.number().min(0).default(0.2),
  gapPenalty: z.number().min(0).default(0.5),
  /** When absent, "pruned-grid", or "tpe" under a budget. */
  optimizer: z.string().optional(),
  /** The most trials for each tuned model, the defaults among them. Follows from `effort` when absent. */
  trials: trials.optional(),
  pruneRatio: z.number().min(0).max(0.99).default(0.5),
  /** Each replaces the search space of a model, or of one leaderboard row. */
  spaces: z.array(z.strictObject({ model: z.string(), space: spaceSchema })).default([]),
  /** Rows to tune besides the selected ones. Several in one study make the choice among them a parameter. */
  studies: z
    .array(
      z.strictObject({
        models: z.array(z.string()).min(1),
        trials: trials.optional(),
        optimizer: z.string().optional(),
      }),
    )
    .default([]),

  /** How models are marked as tied with the best. */
  tieTest: z.enum(TEST_NAMES).default("corrected-t"),
  tieLevel: z.number().gt(0).lt(1).default(0.05),

  /** true is `DEFAULT_ENSEMBLE`. */
  ensemble: z.union([z.boolean(), z.enum(ENSEMBLE_METHODS)]).default(true),
  /** The rows to draw on, or how many of the best. When absent, all for "greedy" and three otherwise. */
  members: z.union([z.int().min(2), z.array(z.string()).min(2)]).optional(),
  /** Each is done only where it helps. */
  calibrate: z.boolean().default(true),
  tuneThreshold: z.boolean().default(true),
  /** false lets a predicted number pass the bounds that the target shows, such as 0. */
  boundPredictions: z.boolean().optional(),
  /** A leaderboard row that wins unless a challenger is better. */
  benchmark: z.string().optional(),

  /** Wall-clock seconds for the whole run, in place of the effort's plan. */
  budget: z.number().min(1).max(1e6).optional(),
  effort: z.enum(EFFORT_NAMES).default("standard"),
  /** The estimated seconds that any one fit may take before its rows are sampled. Follows from `effort` when absent. */
  costLimit: z.number().positive().optional(),
  /** The real seconds after which one fit is stopped. */
  timeout: z.number().positive().max(1e6).default(600),
  seed: z.int().default(42),
  /** The number of workers. It never changes a result. */
  jobs: z.int().min(1).max(64).optional(),

  /** The task in the user's own words, for a language model. */
  description: z.string().optional(),
  share: z.array(z.enum(SHAREABLE)).default([]),
  /** Whether a language model, if there is one, proposes the search spaces. */
  proposeSpaces: z.boolean().default(true),

  read: readOptionsSchema.default({}),
  /** How the user's own test file is read. Its columns take their kinds from the table. */
  testRead: readOptionsSchema.omit({ kinds: true }).optional(),
});

export const DEFAULT_ENSEMBLE = "greedy";

export type Config = z.output<typeof configSchema>;
export type ConfigInput = z.input<typeof configSchema>;
export type ModelChoice = z.input<typeof modelSchema>;

/** Lets a setting be spelled as in Python or as a flag: `prune_ratio` and `prune-ratio` are `pruneRatio`. */
export function inCamelCase(settings: object): Record<string, unknown> {
  const respell = (key: string): string =>
    key.replace(/(?<=[a-z])[_-]([a-z])/g, (_, letter) => letter.toUpperCase());
  return Object.fromEntries(Object.entries(settings).map(([key, value]) => [respell(key), value]));
}

export const CONFIG_VERSION = 1;

export function parseConfig(given: object): Config {
  const { version = CONFIG_VERSION, ...settings } = inCamelCase(given);
  if (version !== CONFIG_VERSION)
    throw new InputError(
      `This configuration is of version ${JSON.stringify(version)}, and this Tabfit reads version ${CONFIG_VERSION}. A later one needs a newer Tabfit.`,
    );
  return checkSettings(configSchema, settings);
}
