// Estimates of work, in seconds of one core. They read no clock.
import { mean, sum } from "../../math/statistics.ts";
import { type Fold, type JobResult, trainingRowCount } from "../../ml/evaluation/job.ts";
import { estimateSeconds, withDefaults } from "../../ml/models/estimator.ts";
import { models } from "../../ml/models/index.ts";
import { tagsOf } from "../../ml/models/tags.ts";
import type { Params } from "../../ml/search/params.ts";
import type { ModelSpec } from "../model-spec.ts";

/** What any job costs besides its model: messages, features and metrics. */
export const overheadSeconds = (rows: number): number => 0.003 + 1e-6 * rows;

/** One fit, with some parameters overridden, on a share (`resource`) of this many rows. */
export function fitSecondsOf(
  { pipeline, shape }: ModelSpec,
  params: Params,
  rows: number,
  resource = 1,
): number {
  if (!pipeline) return 0;
  const model = models.get(pipeline.model);
  const used = trainingRowCount(rows, resource, pipeline.maxRows);
  const rounds = tagsOf(model).costScalesWithResource ? resource : 1;
  return (
    overheadSeconds(rows) +
    rounds * estimateSeconds(model, { ...pipeline.params, ...params }, { ...shape, rows: used })
  );
}

/** One fit on each of these folds. */
export function workOf(
  { spec, params = {}, resource }: { spec: ModelSpec; params?: Params; resource?: number },
  folds: readonly Fold[],
): number {
  return sum(folds.map(({ train }) => fitSecondsOf(spec, params, train.length, resource)));
}

/**
 * A copy whose later estimates allow for how long early stopping ran, which depends on the table far more than on
 * its shape. The count of rounds is the same on every machine, so the estimates stay deterministic.
 */
export function withLearnedPace(
  spec: ModelSpec,
  results: readonly JobResult[],
  folds: readonly Fold[],
): ModelSpec {
  const { pipeline, shape } = spec;
  if (!pipeline) return spec;
  const model = models.get(pipeline.model);
  const rows = trainingRowCount(folds[0].train.length, 1, pipeline.maxRows);
  const usual = model.usualRounds?.({ ...shape, rows }, withDefaults(model, pipeline.params));
  if (!usual) return spec;
  const pace = mean(results.map(({ details }) => details.n_iter ?? usual)) / usual;
  return { ...spec, shape: { ...shape, pace } };
}
