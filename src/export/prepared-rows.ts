// The holdout's two sides as the models that read numbers see them.
import { countColumn } from "../data/profile/counts.ts";
import { rowsPerBatch } from "../data/readers/batches.ts";
import { preprocessingOf } from "../experiment/design/contenders.ts";
import type { Design } from "../experiment/design/index.ts";
import type { RunRecord } from "../experiment/record.ts";
import { take } from "../math/arrays.ts";
import type { DenseMatrix } from "../math/matrix.ts";
import { deriveSeed } from "../math/random.ts";
import { splitterFor } from "../ml/evaluation/problem.ts";
import { applyFeatures, type FittedFeatures, fitFeatures } from "../ml/features/pipeline.ts";
import { estimateWidth, type FeatureSpec, specifyFeatures } from "../ml/features/plan.ts";
import type { Preprocessing } from "../ml/features/preprocessing.ts";
import { takeTarget } from "../ml/target.ts";

export type Side = "train" | "test";

/** Fitting holds several copies of its rows, so beyond this many cells it learns from a sample. */
const MOST_FITTED_CELLS = 10_000_000;

interface Recipe {
  choices: Preprocessing;
  spec: FeatureSpec;
  /** About how many features it gives. */
  width: number;
  /** How many of the training rows it learns from. */
  fittedRows: number;
}

interface Fit {
  features: FittedFeatures;
  matrix: DenseMatrix;
  /** For each row of the table, its row in the matrix, or -1. */
  places: Int32Array;
}

function once<Value>(compute: (record: RunRecord) => Value): (record: RunRecord) => Value {
  const known = new WeakMap<RunRecord, Value>();
  return (record) => {
    const value = known.get(record) ?? compute(record);
    known.set(record, value);
    return value;
  };
}

/** The run's choices, with those that a single winner took from the pipeline grid. */
export const recipeOf = once(({ design, findings }): Recipe => {
  const { config, table, plan, holdout } = design;
  const members = findings.delivered?.members ?? [];
  const choices = {
    ...preprocessingOf(config),
    ...(members.length === 1 && members[0].contender.entry.preprocess),
  };
  const names = new Set(plan.columns.filter(({ used }) => used).map(({ column }) => column));
  const used = table.columns
    .filter(({ name }) => names.has(name))
    .map((column) => countColumn(column, holdout.train));
  const spec = specifyFeatures(used, choices, "dense");
  const widest = estimateWidth(used, { ...spec, steps: [] }, plan.classes.length);
  return {
    choices,
    spec,
    width: estimateWidth(used, spec, plan.classes.length),
    fittedRows: Math.min(holdout.train.length, Math.ceil(MOST_FITTED_CELLS / widest)),
  };
});

const fitOf = once((record): Fit => {
  const { config, table, rows, problem, holdout } = record.design;
  const { spec, fittedRows } = recipeOf(record);
  const seed = deriveSeed(config.seed, "fit");
  const whole = splitterFor(rows, problem.stratified, holdout.train);
  const sample = whole.sample(fittedRows, deriveSeed(seed, "sample"));
  const chosen = take(holdout.train, sample);
  const target = takeTarget(rows.target, chosen);
  const { fitted, matrix } = fitFeatures(table, spec, {
    rows: chosen,
    target,
    splitter: whole.subset(sample),
    seed,
  });
  const places = new Int32Array(table.rows).fill(-1);
  chosen.forEach((row, place) => {
    places[row] = place;
  });
  return { features: fitted, matrix: matrix as DenseMatrix, places };
});

/** The features' names and then the target's, which a feature's gives way to. */
export function preparedNames(record: RunRecord): string[] {
  const { target } = record.design.plan;
  const taken = new Set([target]);
  const names = fitOf(record).features.names.map((wanted) => {
    let name = wanted;
    for (let number = 2; taken.has(name); number++) name = `${wanted}_${number}`;
    taken.add(name);
    return name;
  });
  return [...names, target];
}

export interface PreparedBatch {
  /** A row's features each. */
  rows: Float32Array[];
  /** Values, or class numbers. */
  truth: Float64Array;
}

function truthOf({ rows, holdout, holdoutTruth }: Design, side: Side): Float64Array {
  return side === "train" ? take(rows.target.values, holdout.train) : holdoutTruth;
}

/** A row that was fitted on keeps its cross-fitted values, so that no row's own target is in its features. */
export function* preparedBatches(record: RunRecord, side: Side): Iterable<PreparedBatch> {
  const { table, holdout } = record.design;
  const { features, matrix, places } = fitOf(record);
  const source = side === "test" ? (holdout.testTable ?? table) : table;
  const placeOf = (row: number): number => (side === "train" ? places[row] : -1);
  const rowOf = ({ values, columns }: DenseMatrix, row: number): Float32Array =>
    values.subarray(row * columns, (row + 1) * columns);
  const truth = truthOf(record.design, side);
  const size = rowsPerBatch(matrix.columns);
  for (let start = 0; start < truth.length; start += size) {
    const batch = holdout[side].subarray(start, start + size);
    const unseen = batch.filter((row) => placeOf(row) < 0);
    const applied = applyFeatures(features, source, unseen) as DenseMatrix;
    let next = 0;
    yield {
      rows: Array.from(batch, (row) =>
        placeOf(row) < 0 ? rowOf(applied, next++) : rowOf(matrix, placeOf(row)),
      ),
      truth: truth.subarray(start, start + size),
    };
  }
}
