import { quote } from "../../data/input-error.ts";
import type { Column, Table } from "../../data/table.ts";
import { type DenseMatrix, takeRows } from "../../math/matrix.ts";
import {
  applyBins,
  type BinnedMatrix,
  type Binning,
  binFitter,
  joinBinnedColumns,
  takeBinnedRows,
} from "./bins.ts";
import type { Training } from "./encoders/encoder.ts";
import { type EncoderName, encoders } from "./encoders/index.ts";
import { type Feature, toMatrix, type View } from "./feature.ts";
import type { FeatureSpec } from "./plan.ts";
import { steps } from "./steps/index.ts";

export type Matrix = DenseMatrix | BinnedMatrix;

export function takeMatrixRows(x: Matrix, rows: Int32Array): Matrix {
  return "bins" in x ? takeBinnedRows(x, rows) : takeRows(x, rows);
}

/** All that is needed to prepare new rows, as plain data. */
export interface FittedFeatures {
  columns: { name: string; encoder: EncoderName; state: unknown }[];
  steps: { name: string; state: unknown }[];
  /** Present when the model reads bins. */
  binnings?: Binning[];
  /** Of the matrix's columns. */
  names: string[];
}

/** Returns what was computed under this key before, or computes it. */
export type Remember = <Value>(key: string, compute: () => Value) => Value;

interface Stage extends Pick<FittedFeatures, "columns" | "steps"> {
  features: Feature[];
}

function columnFinder(table: Table): (name: string) => Column {
  const byName = new Map(table.columns.map((column) => [column.name, column]));
  return (name) => {
    const column = byName.get(name);
    if (!column) throw new RangeError(`The table has no column ${quote(name)}.`);
    return column;
  };
}

function encodeColumn(
  { name, encoder }: FeatureSpec["columns"][number],
  column: Column,
  view: View,
  training: Training,
): { fitted: FittedFeatures["columns"][number]; features: Feature[] } {
  const { state, features } = encoders[encoder].fit(column, training, view);
  return {
    fitted: { name, encoder, state },
    features: features ?? encoders[encoder].apply(state, column, training.rows),
  };
}

function encode(table: Table, spec: FeatureSpec, training: Training): Stage {
  const find = columnFinder(table);
  const encoded = spec.columns.map((column) => encodeColumn(column, find(column.name), spec.view, training));
  return {
    columns: encoded.map(({ fitted }) => fitted),
    steps: [],
    features: encoded.flatMap(({ features }) => features),
  };
}

/** The features after the first `count` steps. Pipelines that begin alike share those stages through `remember`. */
function fitUpTo(
  count: number,
  table: Table,
  spec: FeatureSpec,
  training: Training,
  remember: Remember,
): Stage {
  return remember(JSON.stringify({ ...spec, steps: spec.steps.slice(0, count) }), () => {
    if (count === 0) return encode(table, spec, training);
    const before = fitUpTo(count - 1, table, spec, training, remember);
    const { name, option } = spec.steps[count - 1];
    const step = steps.get(name);
    const state = step.fit(before.features, training.target, option);
    return {
      ...before,
      steps: [...before.steps, { name, state }],
      features: step.apply(state, before.features),
    };
  });
}

/** With no step to need them together, only one column's numbers are in memory at a time. */
function binEachColumn(
  table: Table,
  spec: FeatureSpec,
  training: Training,
): { fitted: FittedFeatures; matrix: Matrix } {
  const find = columnFinder(table);
  const rows = training.rows.length;
  const fitBins = binFitter(rows, training.seed);
  const parts = spec.columns.map((column) => {
    const { fitted, features } = encodeColumn(column, find(column.name), spec.view, training);
    return {
      fitted,
      names: features.map(({ name }) => name),
      matrix: applyBins(features.map(fitBins), features, rows),
    };
  });
  const matrix = joinBinnedColumns(
    parts.map((part) => part.matrix),
    rows,
  );
  return {
    fitted: {
      columns: parts.map(({ fitted }) => fitted),
      steps: [],
      binnings: [...matrix.binnings],
      names: parts.flatMap(({ names }) => names),
    },
    matrix,
  };
}

/** Fits every step on the training rows, and returns their matrix too. */
export function fitFeatures(
  table: Table,
  spec: FeatureSpec,
  training: Training,
  remember: Remember = (_key, compute) => compute(),
): { fitted: FittedFeatures; matrix: Matrix } {
  if (spec.view === "bins" && spec.steps.length === 0) return binEachColumn(table, spec, training);
  const { features, ...stage } = fitUpTo(spec.steps.length, table, spec, training, remember);
  const rows = training.rows.length;
  const binnings = spec.view === "bins" ? features.map(binFitter(rows, training.seed)) : undefined;
  return {
    fitted: { ...stage, binnings, names: features.map(({ name }) => name) },
    matrix: finish(features, rows, binnings),
  };
}

export function applyFeatures(fitted: FittedFeatures, table: Table, rows: Int32Array): Matrix {
  const find = columnFinder(table);
  let features = fitted.columns.flatMap(({ name, encoder, state }) =>
    encoders[encoder].apply(state, find(name), rows),
  );
  for (const { name, state } of fitted.steps) features = steps.get(name).apply(state, features);
  return finish(features, rows.length, fitted.binnings);
}

function finish(features: readonly Feature[], rows: number, binnings: Binning[] | undefined): Matrix {
  return binnings ? applyBins(binnings, features, rows) : toMatrix(features, rows);
}
