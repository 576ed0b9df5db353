// The training and holdout rows as the dense matrix that models other than trees read.

import type { CompletedRun } from "../automl/completed-run.ts";
import type { RunPlan } from "../automl/plan/index.ts";
import { preprocessingOf } from "../automl/plan/specs.ts";
import { uniqueName } from "../data/names.ts";
import { countColumn } from "../data/profile/counts.ts";
import { rowsPerBatch } from "../data/readers/batches.ts";
import type { Column } from "../data/table.ts";
import { take } from "../math/arrays.ts";
import type { DenseMatrix } from "../math/matrix.ts";
import { deriveSeed } from "../math/random.ts";
import { sampleTraining } from "../ml/evaluation/job.ts";
import { rowOf } from "../ml/features/clusters/unit-rows.ts";
import { applyFeatures, type FittedFeatures, fitFeatures } from "../ml/features/pipeline.ts";
import { estimateWidth, specifyFeatures, usedColumnNames } from "../ml/features/plan.ts";
import type { Preprocessing } from "../ml/features/preprocessing.ts";

export type SplitPart = "train" | "test";

/** Fitting holds several copies of its rows, so beyond this many cells it learns from a sample. */
export const MAX_FITTED_CELLS = 10_000_000;

interface Fit {
  features: FittedFeatures;
  matrix: DenseMatrix;
  /** For each row of the table, its row in the matrix, or -1. */
  matrixRows: Int32Array;
}

/** The run's preprocessing, with any changes that the pipeline grid made for a single winning model. */
export function winnerPreprocessing({ plan, winner }: CompletedRun): Preprocessing {
  const members = winner?.members ?? [];
  return {
    ...preprocessingOf(plan.config),
    ...(members.length === 1 && members[0].spec.preprocess),
  };
}

function usedIn({ table, summary }: RunPlan): Column[] {
  const names = usedColumnNames(summary.columns);
  return table.columns.filter(({ name }) => names.has(name));
}

/** About how many features there are. It reads no row, so that leaving the files out costs no time. */
export function preparedWidth(run: CompletedRun): number {
  const used = usedIn(run.plan).map((column) => ({
    ...column,
    missing: 0,
    distinct: column.storage === "labels" ? column.labels.length : Infinity,
  }));
  return estimateWidth(used, specifyFeatures(used, winnerPreprocessing(run), "dense"), run.plan.rows.target);
}

function fit(run: CompletedRun): Fit {
  const { config, table, rows, problem, holdout } = run.plan;
  const used = usedIn(run.plan).map((column) => countColumn(column, holdout.train));
  const spec = specifyFeatures(used, winnerPreprocessing(run), "dense");
  const widest = estimateWidth(used, { ...spec, steps: [] }, rows.target);
  const count = Math.min(holdout.train.length, Math.ceil(MAX_FITTED_CELLS / widest));
  const training = sampleTraining(rows, problem, holdout.train, count, deriveSeed(config.seed, "fit"));
  const { fitted, matrix } = fitFeatures(table, spec, training);
  const matrixRows = new Int32Array(table.rows).fill(-1);
  for (const [at, row] of training.rows.entries()) matrixRows[row] = at;
  return { features: fitted, matrix: matrix as DenseMatrix, matrixRows };
}

const fits = new WeakMap<RunPlan, Fit>();

function fitOf(run: CompletedRun): Fit {
  const known = fits.get(run.plan) ?? fit(run);
  fits.set(run.plan, known);
  return known;
}

/** The features' names, then the target's. A feature with the target's name is renamed. */
export function preparedNames(run: CompletedRun): string[] {
  const { target } = run.plan.summary;
  const taken = new Set([target]);
  const names = fitOf(run).features.names.map((preferred) => {
    const name = uniqueName(preferred, (each) => taken.has(each));
    taken.add(name);
    return name;
  });
  return [...names, target];
}

export interface PreparedBatch {
  /** The features of each row. */
  rows: Float32Array[];
  /** Values, or class numbers. */
  truth: Float64Array;
}

export function targetValuesOf({ rows, holdout, holdoutTruth }: RunPlan, side: SplitPart): Float64Array {
  return side === "train" ? take(rows.target.values, holdout.train) : holdoutTruth;
}

/** A row that was fitted on keeps its cross-fitted values, so that no row's own target is in its features. */
export function* preparedBatches(run: CompletedRun, side: SplitPart): Iterable<PreparedBatch> {
  const { table, holdout } = run.plan;
  const { features, matrix, matrixRows } = fitOf(run);
  const source = side === "test" ? (holdout.testTable ?? table) : table;
  const matrixRowOf = (row: number): number => (side === "train" ? matrixRows[row] : -1);
  const truth = targetValuesOf(run.plan, side);
  const size = rowsPerBatch(matrix.columns);
  for (let start = 0; start < truth.length; start += size) {
    const batch = holdout[side].subarray(start, start + size);
    const unseen = batch.filter((row) => matrixRowOf(row) < 0);
    const applied = applyFeatures(features, source, unseen) as DenseMatrix;
    let next = 0;
    yield {
      rows: Array.from(batch, (row) =>
        matrixRowOf(row) < 0 ? rowOf(applied, next++) : rowOf(matrix, matrixRowOf(row)),
      ),
      truth: truth.subarray(start, start + size),
    };
  }
}
