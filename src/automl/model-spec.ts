// A model passes through three forms in a run: specified, evaluated, selected.
import type { Combiner } from "../ml/ensemble/combiner.ts";
import type { PostProcessing } from "../ml/ensemble/post-processing.ts";
import type { JobResult, Pipeline } from "../ml/evaluation/job.ts";
import { merit } from "../ml/metrics/metric.ts";
import type { DataShape } from "../ml/models/model.ts";
import type { Params } from "../ml/search/params.ts";
import { type FoldScores, foldScores } from "../ml/search/study.ts";
import type { Predictions } from "../ml/target.ts";
import type { SpecSummary } from "./result.ts";

/** What one leaderboard row trains: a model, its parameters and its preprocessing. */
export interface ModelSpec extends Readonly<SpecSummary> {
  /** Absent when the row is skipped. */
  readonly pipeline?: Pipeline;
  /** The size of its input, for cost estimates. */
  readonly shape: Omit<DataShape, "rows">;
}

/** A spec, cross-validated on every fold at one setting. */
export interface EvaluatedModel {
  /** The spec's id, followed by the preset or trial if it is one. */
  readonly id: string;
  readonly spec: ModelSpec;
  /** Overrides of the spec's parameters. */
  readonly params: Params;
  readonly score: FoldScores;
  /** One a fold, with predictions. */
  readonly results: readonly JobResult[];
}

/** A single model or an ensemble, ready to be refitted and saved. */
export interface SelectedModel {
  /** Its leaderboard row. */
  readonly id: string;
  readonly model: string;
  readonly members: readonly EvaluatedModel[];
  readonly combiner: Combiner;
  readonly postProcessing: PostProcessing;
  readonly results: readonly JobResult[];
  readonly score: FoldScores;
}

export const summarizeSpec = ({ pipeline: _, shape: _shape, ...summary }: ModelSpec): SpecSummary => summary;

export function selectSingle(evaluated: EvaluatedModel): SelectedModel {
  const { spec, results, score } = evaluated;
  const { id, model } = spec;
  return { id, model, members: [evaluated], combiner: { weights: [1] }, postProcessing: {}, results, score };
}

export function rankByScore(
  evaluated: readonly EvaluatedModel[],
  metric: { higherIsBetter: boolean },
): EvaluatedModel[] {
  return evaluated.toSorted((a, b) => merit(metric, b.score.mean - a.score.mean));
}

/** A study repeats its row and presets among its trials. They share their results, and the first is kept. */
export function withoutRepeats(all: readonly EvaluatedModel[]): EvaluatedModel[] {
  return all.filter((each, at) => all.findIndex(({ results }) => results === each.results) === at);
}

export const scoresIn = (results: readonly JobResult[], metric: string): (number | null)[] =>
  results.map(({ scores }) => scores[metric] ?? null);

/** Throws if no fold has a score. */
export const foldScoresIn = (results: readonly JobResult[], metric: string): FoldScores =>
  foldScores(scoresIn(results, metric));

export function predictionsIn({ predictions }: JobResult): Predictions {
  if (!predictions) throw new TypeError("The job was not asked for its predictions.");
  return predictions;
}

/** Stored runs and the record of holdout looks hold a pipeline's fields under these names, and in this order. */
export type StoredPipeline = Omit<Pipeline, "maxRows"> & { mostRows?: number };

export function toStoredPipeline({ model, params, features, maxRows, metric }: Pipeline): StoredPipeline {
  return { model, params, features, mostRows: maxRows, metric };
}
