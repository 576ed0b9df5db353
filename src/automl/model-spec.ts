import { counted } from "../format/text.ts";
import { mean } from "../math/statistics.ts";
import { type Fold, type JobResult, type Pipeline, trainingRowCount } from "../ml/evaluation/job.ts";
import { estimateSeconds, withDefaults } from "../ml/models/estimator.ts";
import { models } from "../ml/models/index.ts";
import type { DataShape } from "../ml/models/model.ts";
import { tagsOf } from "../ml/models/tags.ts";
import type { Params } from "../ml/search/params.ts";
import type { SpecSummary } from "./result.ts";

/** A leaderboard entry, ready to be evaluated. */
export interface ModelSpec {
  entry: SpecSummary;
  /** Absent when it is skipped. */
  pipeline?: Pipeline;
  shape: Omit<DataShape, "rows">;
}

/** What any job costs besides its model: messages, features and metrics. */
export const overheadSeconds = (rows: number): number => 0.003 + 1e-6 * rows;

/** The estimated seconds of one fit, with some parameters changed, on a share of this many rows. */
export function fitSecondsOf(
  { pipeline, shape }: ModelSpec,
  changed: Params,
  rows: number,
  resource = 1,
): number {
  if (!pipeline) return 0;
  const model = models.get(pipeline.model);
  const used = trainingRowCount(rows, resource, pipeline.maxRows);
  const rounds = tagsOf(model).costScalesWithResource ? resource : 1;
  return (
    overheadSeconds(rows) +
    rounds * estimateSeconds(model, { ...pipeline.params, ...changed }, { ...shape, rows: used })
  );
}

/**
 * How long early stopping goes on depends on the table far more than on its shape. The count of rounds is the
 * same on every machine, so later estimates may use it.
 */
export function learnPace(
  { pipeline, shape }: ModelSpec,
  results: readonly JobResult[],
  folds: readonly Fold[],
): void {
  if (!pipeline) return;
  const model = models.get(pipeline.model);
  const rows = trainingRowCount(folds[0].train.length, 1, pipeline.maxRows);
  const usual = model.usualRounds?.({ ...shape, rows }, withDefaults(model, pipeline.params));
  if (usual) shape.pace = mean(results.map(({ details }) => details.n_iter ?? usual)) / usual;
}

export function onSample(spec: ModelSpec, rows: number, why: string): ModelSpec {
  const { entry, pipeline } = spec;
  return {
    ...spec,
    entry: {
      ...entry,
      sampledRows: rows,
      reason: `It trains on a sample of ${counted(rows, "row")}, because ${why}.`,
    },
    pipeline: pipeline && { ...pipeline, maxRows: rows },
  };
}

/** A pipeline under the field names, and in the order, that stored runs and the record of holdout looks use. */
export type StoredPipeline = Omit<Pipeline, "maxRows"> & { mostRows?: number };

export function toStoredPipeline({ model, params, features, maxRows, metric }: Pipeline): StoredPipeline {
  return { model, params, features, mostRows: maxRows, metric };
}
