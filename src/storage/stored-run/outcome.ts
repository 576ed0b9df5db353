// The stored form of a completed run. Nothing is replayed, so budgeted runs and later engines open it too.

import { z } from "zod";
import type { ConfigInput } from "../../automl/config.ts";
import type { RunEvent } from "../../automl/events.ts";
import type { EvaluatedModel, ModelSpec, SelectedModel, StoredPipeline } from "../../automl/model-spec.ts";
import type { LeaderboardRow, RunResult, SpecSummary } from "../../automl/result.ts";
import type { Fold, JobResult } from "../../ml/evaluation/job.ts";
import type { FoldScores } from "../../ml/search/study.ts";
import { withTask } from "../../ml/target.ts";
import { unpack } from "./packing.ts";
import {
  anyNumber,
  anyObject,
  completeResult,
  foldScoresSchema,
  rowSchema,
  storedResultSchema,
} from "./stored-result.ts";

// The field names are the file format. An object that is shared in memory is listed once, and referred to by index.

export interface StoredSpec {
  entry: SpecSummary;
  pipeline?: StoredPipeline;
  shape: ModelSpec["shape"];
}

export interface StoredSelectedModel extends Pick<SelectedModel, "id" | "model" | "combiner" | "score"> {
  /** Indices into `candidates`. */
  members: number[];
  finish: SelectedModel["postProcessing"];
  results: number;
}

/** Predictions and folds are large, so each is stored as a piece of its own, and only its name is here. */
export interface StoredRun {
  result: RunResult;
  events: readonly RunEvent[];
  config: ConfigInput;
  folds: string[];
  holdout: string;
  contenders: StoredSpec[];
  /** Lists of job results, one a fold. */
  results: string[][];
  /** The leaderboard before tuning. */
  board: { contender?: number; row: LeaderboardRow; results: number }[];
  /** Evaluated models. */
  candidates: (Omit<EvaluatedModel, "spec" | "results"> & { contender: number; results: number })[];
  /** The ensemble. */
  blended?: StoredSelectedModel;
  /** The winner. */
  delivered?: StoredSelectedModel;
  fresh: [string, FoldScores][];
}

const index = z.int().min(0);
const selectedSchema = z.object({
  id: z.string(),
  members: z.array(index).min(1),
  combiner: anyObject,
  finish: anyObject,
  results: index,
  score: foldScoresSchema,
});

const outcomeSchema = z.object({
  result: storedResultSchema,
  events: z.array(z.object({ type: z.string(), seconds: anyNumber, message: z.string().optional() })),
  config: anyObject,
  folds: z.array(z.string()).min(1),
  holdout: z.string(),
  contenders: z.array(z.object({ entry: z.object({ id: z.string(), model: z.string() }) })),
  results: z.array(z.array(z.string())),
  board: z.array(z.object({ contender: index.optional(), row: rowSchema, results: index })),
  candidates: z.array(
    z.object({
      id: z.string(),
      contender: index,
      params: anyObject,
      score: foldScoresSchema,
      results: index,
    }),
  ),
  blended: selectedSchema.optional(),
  delivered: selectedSchema.optional(),
  fresh: z.array(z.tuple([z.string(), foldScoresSchema])),
});

const foldSchema = z.object({
  key: z.string(),
  train: z.instanceof(Int32Array),
  test: z.instanceof(Int32Array),
});

const jobResultSchema = z.object({
  scores: anyObject,
  details: anyObject,
  predictions: z.object({ classes: z.int(), values: z.instanceof(Float64Array) }).optional(),
  fitSeconds: anyNumber,
  predictSeconds: anyNumber,
});

export function readOutcome(packed: Uint8Array | undefined): StoredRun {
  const outcome = unpack<StoredRun>(packed, outcomeSchema);
  return { ...outcome, result: completeResult(outcome.result) };
}

/** The run's settings with the positive class that it had, which another version might not choose by itself. */
export function storedConfigOf({ config, result: { problem, classes } }: StoredRun): ConfigInput {
  return problem === "binary" ? { ...config, positiveClass: classes[1] } : config;
}

/** Stored predictions may lack their task. */
export function readJobResult(packed: Uint8Array | undefined): JobResult {
  const result = unpack<JobResult>(packed, jobResultSchema);
  return result.predictions ? { ...result, predictions: withTask(result.predictions) } : result;
}

export const pieceNamesOf = ({ folds, holdout, results }: StoredRun): string[] => [
  ...new Set([...folds, holdout, ...results.flat()]),
];

export const readFold = (packed: Uint8Array | undefined): Fold => unpack(packed, foldSchema);
