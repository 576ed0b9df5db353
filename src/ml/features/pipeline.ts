import { columnFinder } from "../../data/column-access.ts";
import type { Column, Table } from "../../data/table.ts";
import { take } from "../../math/arrays.ts";
import { type DenseMatrix, takeRows } from "../../math/matrix.ts";
import { takeSparseRows } from "../../math/sparse.ts";
import {
  applyBins,
  type BinnedMatrix,
  type Binning,
  binFitter,
  joinBinnedColumns,
  takeBinnedRows,
} from "./bins.ts";
import { clusterFeatures, type FittedClusters, fitClusters } from "./clusters/features.ts";
import type { TrainingSet } from "./encoders/encoder.ts";
import { type EncoderName, encoders } from "./encoders/index.ts";
import { type Feature, type FeatureView, toMatrix } from "./feature.ts";
import type { FeatureSpec } from "./plan.ts";
import { steps } from "./steps/index.ts";
import {
  TEXT_BATCH_SIZE,
  type TermMatrix,
  termsOf,
  textsAt,
  type Vocabularies,
  withTerms,
} from "./text/terms.ts";

/** Rows whose terms might not fit in memory together. A model is given a few of them at a time. */
interface LazyMatrix {
  rows: number;
  prepare(places: Int32Array): TermMatrix;
}

export type Matrix = DenseMatrix | BinnedMatrix | TermMatrix | LazyMatrix;

export function takeMatrixRows(x: Matrix, rows: Int32Array): Matrix {
  if ("prepare" in x) return x.prepare(rows);
  if ("starts" in x) return takeSparseRows(x, rows);
  return "bins" in x ? takeBinnedRows(x, rows) : takeRows(x, rows);
}

/** All that is needed to prepare new rows, as plain data. */
export interface FittedFeatures {
  columns: { name: string; encoder: EncoderName; state: unknown }[];
  clusters?: FittedClusters;
  steps: { name: string; state: unknown }[];
  /** Present when the model reads bins. */
  binnings?: Binning[];
  /** The names of the matrix's columns, without the terms that follow them in a sparse one. */
  names: string[];
}

/** Returns what was computed under this key before, or computes it. */
export type Memoize = <Value>(key: string, compute: () => Value) => Value;

interface Stage extends Pick<FittedFeatures, "columns" | "clusters" | "steps"> {
  features: Feature[];
}

function encodeColumn(
  { name, encoder, reading }: FeatureSpec["columns"][number],
  column: Column,
  view: FeatureView,
  training: TrainingSet,
): { fitted: FittedFeatures["columns"][number]; features: Feature[] } {
  const { state, features } = encoders[encoder].fit(column, training, view, reading);
  return {
    fitted: { name, encoder, state },
    features: features ?? encoders[encoder].apply(state, column, training.rows),
  };
}

function encode(table: Table, spec: FeatureSpec, training: TrainingSet): Stage {
  const find = columnFinder(table);
  const encoded = spec.columns.map((column) => encodeColumn(column, find(column.name), spec.view, training));
  const columns = encoded.map(({ fitted }) => fitted);
  const features = encoded.flatMap((each) => each.features);
  const clusters = spec.clusters && fitClusters(table, spec.clusters, training.rows, training.seed);
  if (clusters) features.push(...clusterFeatures(clusters, table, training.rows));
  return { columns, clusters, steps: [], features };
}

/** The features after the first `count` steps. Pipelines with a common prefix share its stages through `memoize`. */
function fitUpTo(
  count: number,
  table: Table,
  spec: FeatureSpec,
  training: TrainingSet,
  memoize: Memoize,
): Stage {
  return memoize(JSON.stringify({ ...spec, steps: spec.steps.slice(0, count) }), () => {
    if (count === 0) return encode(table, spec, training);
    const before = fitUpTo(count - 1, table, spec, training, memoize);
    const { name, option } = spec.steps[count - 1];
    const step = steps.get(name);
    const state = step.fit(before.features, training.target, option);
    const features = step.apply(state, before.features);
    return { ...before, steps: [...before.steps, { name, state }], features };
  });
}

/** With no step to need them together, only one column's numbers are in memory at a time. */
function binEachColumn(
  table: Table,
  spec: FeatureSpec,
  training: TrainingSet,
): { fitted: FittedFeatures; matrix: Matrix } {
  const find = columnFinder(table);
  const rows = training.rows.length;
  const fitBins = binFitter(rows, training.seed);
  const columns: FittedFeatures["columns"] = [];
  const names: string[] = [];
  const parts = spec.columns.map((column) => {
    const { fitted, features } = encodeColumn(column, find(column.name), spec.view, training);
    columns.push(fitted);
    names.push(...features.map(({ name }) => name));
    return applyBins(features.map(fitBins), features, rows);
  });
  const matrix = joinBinnedColumns(parts, rows);
  return { fitted: { columns, steps: [], binnings: [...matrix.binnings], names }, matrix };
}

/** Fits every step on the training rows, and returns their matrix too. */
export function fitFeatures(
  table: Table,
  spec: FeatureSpec,
  training: TrainingSet,
  memoize: Memoize = (_key, compute) => compute(),
): { fitted: FittedFeatures; matrix: Matrix } {
  if (spec.view === "bins" && spec.steps.length === 0 && !spec.clusters)
    return binEachColumn(table, spec, training);
  const { features, ...stage } = fitUpTo(spec.steps.length, table, spec, training, memoize);
  const rows = training.rows.length;
  const binnings = spec.view === "bins" ? features.map(binFitter(rows, training.seed)) : undefined;
  const fitted = { ...stage, binnings, names: features.map(({ name }) => name) };
  if (isSparse(fitted)) return { fitted, matrix: joinTerms(features, fitted, table, training.rows) };
  return { fitted, matrix: toModelInput(features, rows, binnings) };
}

/** The text columns whose terms the model reads, in the order of the matrix. */
export function termColumns({ columns }: FittedFeatures): (Vocabularies & { name: string })[] {
  return columns.flatMap(({ name, encoder, state }) =>
    encoder === "terms" ? [{ name, ...(state as Vocabularies) }] : [],
  );
}

const isSparse = (fitted: FittedFeatures): boolean => termColumns(fitted).length > 0;

function joinTerms(
  features: readonly Feature[],
  fitted: FittedFeatures,
  table: Table,
  rows: Int32Array,
): TermMatrix {
  const find = columnFinder(table);
  return withTerms(
    toMatrix(features, rows.length),
    termColumns(fitted).map(({ name, vocabularies }) => termsOf(vocabularies, textsAt(find(name), rows))),
  );
}

function featuresAt(fitted: FittedFeatures, table: Table, rows: Int32Array): Feature[] {
  const find = columnFinder(table);
  let features = fitted.columns.flatMap(({ name, encoder, state }) =>
    encoders[encoder].apply(state, find(name), rows),
  );
  if (fitted.clusters) features.push(...clusterFeatures(fitted.clusters, table, rows));
  for (const { name, state } of fitted.steps) features = steps.get(name).apply(state, features);
  return features;
}

export function applyFeatures(fitted: FittedFeatures, table: Table, rows: Int32Array): Matrix {
  if (!isSparse(fitted)) return toModelInput(featuresAt(fitted, table, rows), rows.length, fitted.binnings);
  const prepare = (some: Int32Array): TermMatrix =>
    joinTerms(featuresAt(fitted, table, some), fitted, table, some);
  if (rows.length <= TEXT_BATCH_SIZE) return prepare(rows);
  return { rows: rows.length, prepare: (places) => prepare(take(rows, places)) };
}

function toModelInput(features: readonly Feature[], rows: number, binnings: Binning[] | undefined): Matrix {
  return binnings ? applyBins(binnings, features, rows) : toMatrix(features, rows);
}
