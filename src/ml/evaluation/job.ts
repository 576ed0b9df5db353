// The one unit of work. Its result depends only on the job and the table, never on where or when it runs.

import { requireColumn } from "../../data/column-access.ts";
import type { Table } from "../../data/table.ts";
import { sequence, take } from "../../math/arrays.ts";
import { digest } from "../../math/hash.ts";
import { deriveSeed, Random } from "../../math/random.ts";
import type { TrainingSet } from "../features/encoders/encoder.ts";
import {
  applyFeatures,
  type FittedFeatures,
  fitFeatures,
  type Matrix,
  type Memoize,
  takeMatrixRows,
} from "../features/pipeline.ts";
import type { FeatureSpec } from "../features/plan.ts";
import {
  applyFormulas,
  completeTable,
  type FittedFormula,
  fitFormulas,
  withColumns,
} from "../formulas/derived.ts";
import { metrics, type Scores, scoreAll } from "../metrics/index.ts";
import { detailsOf, type Estimator, fitEstimator, predictEstimator } from "../models/estimator.ts";
import { models } from "../models/index.ts";
import type { Params } from "../search/params.ts";
import type { Split } from "../splitting/splitter.ts";
import { type Predictions, takeTarget } from "../target.ts";
import { encodeTarget } from "../target-column.ts";
import { ByteCache } from "./byte-cache.ts";
import { type ProblemRows, type ProblemSpec, readProblem, splitterFor } from "./problem.ts";

export interface Pipeline {
  model: string;
  /** Those that differ from the defaults. */
  params: Params;
  features: FeatureSpec;
  /** More training rows than this are sampled down. */
  maxRows?: number;
  /** For the baseline: the name of the metric that its answer should suit. */
  metric?: string;
}

export interface Fold extends Split {
  /** A hash of the rows on both sides. */
  key: string;
  /** Where the test rows are, when they are not in the training table. */
  testTable?: Table;
}

export interface Job {
  problem: ProblemSpec;
  pipeline: Pipeline;
  fold: Fold;
  /** The share of the training rows, and of the trees or epochs, to use. */
  resource: number;
  seed: number;
  /** What to return besides the test scores: nothing, predictions, those and training scores, or the fitted pipeline. */
  returns: "scores" | "predictions" | "report" | "model";
  /** Whether other pipelines begin with the same steps, so that each stage is worth keeping. */
  sharesSteps: boolean;
}

export interface FittedPipeline {
  /** Engineered columns, which are computed before the encoders. */
  formulas?: FittedFormula[];
  features: FittedFeatures;
  estimator: Estimator;
}

export interface JobResult {
  scores: Scores;
  trainScores?: Scores;
  predictions?: Predictions;
  fitted?: FittedPipeline;
  details: Record<string, number>;
  /** Preparing the features counts, even when another model had done it already. */
  fitSeconds: number;
  predictSeconds: number;
}

interface PreparedFold {
  training: TrainingSet;
  formulas?: FittedFormula[];
  features: FittedFeatures;
  train: Matrix;
  test?: Matrix;
  fitSeconds: number;
  predictSeconds: number;
}

const CACHE_BYTES = 128 * 2 ** 20;
/** A rule of thumb: on fewer rows, screening would rank settings by how well they suit a tiny table. */
const MIN_SCREENING_ROWS = 300;
const MAX_ROWS_FOR_TRAIN_SCORES = 1000;

export function foldOf(split: Split): Fold {
  return { ...split, key: `${digest(split.train)} ${digest(split.test)}` };
}

const withoutColumnData = (problem: ProblemSpec): object => ({ ...problem, added: problem.added?.hash });

export function jobKey({ fold, sharesSteps: _, ...rest }: Job): string {
  return JSON.stringify([fold.key, { ...rest, problem: withoutColumnData(rest.problem) }]);
}

export function trainingRowCount(available: number, resource: number, maxRows = Infinity): number {
  const full = Math.min(available, maxRows);
  return Math.min(full, Math.max(MIN_SCREENING_ROWS, Math.round(full * resource)));
}

/** What a pipeline is fitted on: `count` of the training rows, with their targets and the way to split them. */
export function sampleTraining(
  rows: ProblemRows,
  { stratified }: ProblemSpec,
  train: Int32Array,
  count: number,
  seed: number,
): TrainingSet {
  const whole = splitterFor(rows, stratified, train);
  const sample = whole.sample(count, deriveSeed(seed, "sample"));
  const chosen = take(train, sample);
  return { rows: chosen, target: takeTarget(rows.target, chosen), splitter: whole.subset(sample), seed };
}

function timed<Value>(work: () => Value): [Value, number] {
  const start = performance.now();
  return [work(), (performance.now() - start) / 1000];
}

function finitePredictions(estimator: Estimator, x: Matrix): Predictions {
  const predictions = predictEstimator(estimator, x);
  if (!predictions.values.every(Number.isFinite))
    throw new RangeError("It did not converge: some predictions are not numbers.");
  return predictions;
}

export function predictRows(
  { formulas = [], features, estimator }: FittedPipeline,
  table: Table,
  rows: Int32Array,
): Predictions {
  return finitePredictions(estimator, applyFeatures(features, completeTable(formulas, table, rows), rows));
}

/** Runs jobs on one table, and keeps the folds' prepared matrices for the next model. */
export class JobRunner {
  readonly #table: Table;
  #cache = new ByteCache(CACHE_BYTES);
  /** The problem and seed that the cache is for. */
  #scope = "";

  constructor(table: Table) {
    this.#table = table;
  }

  run(job: Job): JobResult {
    const { problem, pipeline, fold, resource, returns } = job;
    const scope = JSON.stringify([withoutColumnData(problem), job.seed]);
    if (scope !== this.#scope) [this.#scope, this.#cache] = [scope, new ByteCache(CACHE_BYTES)];
    const rows = this.#cache.getOrCompute("rows", () => readProblem(this.#table, problem));
    const prepared = this.#prepare(job, rows);
    const { target, splitter, seed } = prepared.training;
    const metric = pipeline.metric === undefined ? undefined : metrics.get(pipeline.metric);
    const context = { splitter, resource, metric, seed: deriveSeed(seed, pipeline.model) };
    const [estimator, fitSeconds] = timed(() =>
      fitEstimator(models.get(pipeline.model), pipeline.params, prepared.train, target, context),
    );
    const { test } = prepared;
    const [predictions, predictSeconds] = timed(() => test && finitePredictions(estimator, test));
    const features = pipeline.features.columns.length;
    const tested = fold.testTable
      ? encodeTarget(requireColumn(fold.testTable, problem.target.column, "target"), problem.target)
      : rows.target;
    return {
      scores: predictions
        ? scoreAll({ truth: take(tested.values, fold.test), predictions, features }, problem.customMetric)
        : {},
      trainScores: returns === "report" ? trainScoresOf(estimator, prepared, features, problem) : undefined,
      predictions: returns === "predictions" || returns === "report" ? predictions : undefined,
      fitted:
        returns === "model"
          ? { formulas: prepared.formulas, features: prepared.features, estimator }
          : undefined,
      details: detailsOf(estimator),
      fitSeconds: fitSeconds + prepared.fitSeconds,
      predictSeconds: predictSeconds + prepared.predictSeconds,
    };
  }

  #prepare({ problem, pipeline, fold, resource, seed, sharesSteps }: Job, rows: ProblemRows): PreparedFold {
    const count = trainingRowCount(fold.train.length, resource, pipeline.maxRows);
    const scope = JSON.stringify([fold.key, count]);
    return this.#cache.getOrCompute(`${scope} matrices ${JSON.stringify(pipeline.features)}`, () => {
      const training = sampleTraining(rows, problem, fold.train, count, seed);
      const table = withColumns(this.#table, problem.added?.columns ?? []);
      const formulas = problem.formulas && fitFormulas(problem.formulas, table, training.rows);
      const derive = (from: Table, listed: Int32Array): Table => applyFormulas(formulas ?? [], from, listed);
      const memoize: Memoize = (key, fit) =>
        sharesSteps ? this.#cache.getOrCompute(scope + key, fit) : fit();
      const [{ fitted, matrix }, fitSeconds] = timed(() =>
        fitFeatures(derive(table, training.rows), pipeline.features, training, memoize),
      );
      const prepareTest = () => applyFeatures(fitted, derive(fold.testTable ?? table, fold.test), fold.test);
      const [test, predictSeconds] = timed(() => (fold.test.length > 0 ? prepareTest() : undefined));
      return { training, formulas, features: fitted, train: matrix, test, fitSeconds, predictSeconds };
    });
  }
}

/** On the matrix that the model saw, or a sample of it. */
function trainScoresOf(
  estimator: Estimator,
  { train, training }: PreparedFold,
  features: number,
  { customMetric }: ProblemSpec,
): Scores {
  const sample = new Random(training.seed).sample(sequence(train.rows), MAX_ROWS_FOR_TRAIN_SCORES);
  const predictions = predictEstimator(estimator, takeMatrixRows(train, sample));
  return scoreAll({ truth: take(training.target.values, sample), predictions, features }, customMetric);
}
